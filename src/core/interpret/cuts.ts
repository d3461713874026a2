import { LIMITS } from "../base/limits.ts";
import { centreY, gapBetween, longSide, shortSide } from "../geometry/box.ts";
import { boxAround, encloses, spansAt } from "../geometry/polygon.ts";
import { extentOf, isOpening, type Region, ringsOf } from "../model/sketch.ts";
import { withinBudget } from "../read/linework/drawing.ts";
import { isRoughRectangle } from "../read/linework/rough.ts";
import { type Cut, layCourses } from "./courses.ts";
import { cutRectilinear, isRectilinear } from "./rectilinear.ts";

/** The rectangles of some regions. They depend on nothing else, so regions that are sent back give the same ones. */
export function cutsOf(regions: readonly Region[]): Cut[] {
  const [blocks, freehand] = [true, false].map((tidy) => regions.filter(({ role }) => (role === "block") === tidy));
  const size = longSide(extentOf(regions));
  const openings = regions.filter(isOpening);
  const cuts = withinBudget((spend) => [
    ...blocks.flatMap((block): Cut[] => {
      spend(openings.length * block.outline.length);
      const [rings, box, { material }] = [ringsOf(block), boxAround(block.outline), block];
      const own = openings
        .filter(({ outline }) => gapBetween(box, boxAround(outline)) < 0)
        .filter((opening) => liesOn(opening, block));
      if (isRectilinear(rings) && own.length === 0)
        return cutRectilinear(rings, spend).map((cut) => ({ ...cut, material }));
      const isPlain = own.length === 0 && rings.length === 1 && isRoughRectangle(block.outline, { size, pen: 0 });
      return isPlain ? [{ ...box, material }] : layCourses([block, ...own], size);
    }),
    ...(freehand.length > openings.length || blocks.length === 0 ? layCourses(freehand, size) : []),
  ]);
  // Only blocks that were drawn one by one are worth a refusal. Courses follow anything else in far fewer.
  const isUsable = cuts && (cuts.length <= LIMITS.rectangles || blocks.length > LIMITS.rectangles);
  return (isUsable ? cuts : layCourses(regions)).filter((cut) => shortSide(cut) > 0);
}

/** Whether an opening has yet to be cut out of a block. */
function liesOn({ outline }: Region, block: Region): boolean {
  const y = centreY(boxAround(outline));
  return spansAt([outline], y).some(([left, right]) => encloses(ringsOf(block), [(left + right) / 2, y]));
}
