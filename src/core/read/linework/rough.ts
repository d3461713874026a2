import { best } from "../../base/lists.ts";
import { clamp } from "../../base/numbers.ts";
import { areaOf, longSide, shortSide } from "../../geometry/box.ts";
import { areaWithin, boxAround, concavityOf, hullOf, type Point, type Ring, sidesOf } from "../../geometry/polygon.ts";
import type { Dimensions } from "./drawing.ts";

/** Limits for a hand-drawn rectangle. Lengths are shares of the drawing's size unless stated. */
export const ROUGH = {
  /** A plank, under `plankThickness` thick and over `plankAspect`, has no room for detail and need fill only `plankFill`. */
  plankThickness: 1 / 22,
  plankAspect: 2,
  plankFill: 0.45,
  /** A shape must fill from `smallFill` of its box at size `small`, up to `largeFill` at size `large`. A circle fills 0.79. */
  small: 1 / 9,
  large: 1 / 3,
  smallFill: 0.66,
  largeFill: 0.88,
  /** A dent rules a shape out if deeper than `dentPens` pen widths, and than either `dent` or `dentShare` × its shorter side. */
  dentPens: 1.5,
  dent: 1 / 22,
  dentShare: 0.3,
  /** In radians: how far from upright a rectangle may be. */
  tilt: 0.3,
};

/** Whether an outline was meant as a rectangle. The smaller it is in its drawing, the less care it is drawn with. */
export function isRoughRectangle(outline: Ring, { size, pen }: Pick<Dimensions, "size" | "pen">): boolean {
  const hull = hullOf(outline);
  if (hull.length < 3) return false;
  const upright = turned(outline, tiltOf(hull));
  const box = boxAround(upright);
  const short = shortSide(box);
  const fill = areaWithin(outline) / areaOf(box);

  const slender = short < ROUGH.plankThickness * size && longSide(box) > ROUGH.plankAspect * short;
  if (slender && fill > ROUGH.plankFill) return true;
  const largeness = clamp((short / size - ROUGH.small) / (ROUGH.large - ROUGH.small), 0, 1);
  if (fill < ROUGH.smallFill + largeness * (ROUGH.largeFill - ROUGH.smallFill)) return false;

  const deepest = Math.max(ROUGH.dentPens * pen, Math.min(ROUGH.dent * size, ROUGH.dentShare * short));
  return concavityOf(outline, hull) <= deepest;
}

/** The angle of the smallest box around a hull, among those that are nearly upright. */
function tiltOf(hull: Ring): number {
  const sides = sidesOf(hull).map(([from, to]) => [to[0] - from[0], to[1] - from[1]]);
  const longest = sides.sort((a, b) => Math.hypot(...b) - Math.hypot(...a)).slice(0, 4);
  const tilts = longest.map(([x, y]) => (Math.abs(x) > Math.abs(y) ? Math.atan(y / x) : -Math.atan(x / y)));
  return best(
    [0, ...tilts.filter((tilt) => Math.abs(tilt) < ROUGH.tilt)],
    (tilt) => -areaOf(boxAround(turned(hull, tilt))),
  );
}

function turned(ring: Ring, angle: number): Ring {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return ring.map(([x, y]): Point => [x * cos + y * sin, y * cos - x * sin]);
}
