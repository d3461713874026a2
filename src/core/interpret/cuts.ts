// Cuts regions into the rectangles that a sketch reports, and that a structure is scored against.

import { LIMITS } from "../base/limits.ts";
import { clamp, range } from "../base/numbers.ts";
import { type Box, centreX, centreY, gapBetween, heightOf, longSide, shortSide } from "../geometry/box.ts";
import { boxAround, encloses, ringOf, type Span, sidesOf, spansAt } from "../geometry/polygon.ts";
import type { Material } from "../model/material.ts";
import { extentOf, isOpening, type Region, ringsOf } from "../model/sketch.ts";
import { withinBudget } from "../read/linework/drawing.ts";
import { isRoughRectangle } from "../read/linework/rough.ts";
import { cutRectilinear, isRectilinear } from "./rectilinear.ts";
import { type Anchor, boxesOfLayers, dominantPlaces, type Layer, merge, snap, subtract } from "./spans.ts";

/** The smallest feature, as a share of the drawing's size. A drawing is about 25 of the kit's smallest blocks across. */
const GRAIN = 1 / 25;
/** The number of courses in the drawing's height, where no level edge sets their joints. */
const COURSES = 12;
/** A side is level if its slope is under this. */
const LEVEL = 0.25;
/** In units of `GRAIN`: `STEP` is the smallest step between courses or gap in one, and `PIER` the least wall beside an opening. */
const STEP = 0.6;
const PIER = 1.5;

/** A rectangle of the sketch, with y up. */
export interface Cut extends Box {
  readonly material?: Material;
}

interface Outline extends Region {
  readonly box: Box;
}

/** Cuts regions into rectangles. These depend on the regions alone, so a client that sends the regions back gets the same ones. */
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
      return isPlain ? [{ ...box, material }] : inSteps([block, ...own], size);
    }),
    ...(freehand.length > openings.length || blocks.length === 0 ? inSteps(freehand, size) : []),
  ]);
  // Exceed the limit, and so be refused, only if that many blocks were drawn. Otherwise fall back to courses, which are far fewer.
  const isUsable = cuts && (cuts.length <= LIMITS.rectangles || blocks.length > LIMITS.rectangles);
  return (isUsable ? cuts : inSteps(regions)).filter((cut) => shortSide(cut) > 0);
}

/** Whether an opening has yet to be cut out of a block. */
function liesOn({ outline }: Region, block: Region): boolean {
  const y = centreY(boxAround(outline));
  return spansAt([outline], y).some(([left, right]) => encloses(ringsOf(block), [(left + right) / 2, y]));
}

/** Approximates freehand regions with stepped courses that have the same bounds, and leave doors and windows open. */
function inSteps(regions: readonly Region[], size = longSide(extentOf(regions))): Cut[] {
  const all = regions.map((region): Outline => ({ ...region, box: boxAround(region.outline) }));
  const [openings, solids] = [all.filter(isOpening), all.filter((region) => !isOpening(region))];
  if (all.length === 0 || !(size > 0)) return [];
  const [bounds, grain] = [extentOf(all), GRAIN * size];
  const joints = jointsOf(all, bounds, grain, size);

  const courses: Layer[] = [];
  for (const [index, top] of joints.slice(1).entries()) {
    const bottom = joints[index];
    const holes = openings.flatMap((opening) => spansAt([opening.outline], (bottom + top) / 2));
    const covered = (solids.length > 0 ? solids : all).flatMap((solid) => coverOf(solid, bottom, top));
    const below = [bounds.left, bounds.right, ...(courses.at(-1)?.spans.flat() ?? [])];
    const spans = merge(covered, STEP * grain)
      .map((span) => widened(span, grain, bounds))
      .flatMap((span) => cutOpenings(span, holes, grain))
      .map((span) => snapEnds(span, below, grain));
    courses.push({ bottom, top, spans: merge(spans, 0) });
  }
  const made = solids.filter(({ material }) => material);
  const materialAt = (box: Box): Cut["material"] =>
    made.findLast(({ outline }) => encloses([outline], [centreX(box), centreY(box)]))?.material ?? made[0]?.material;
  return stretched(boxesOfLayers(courses, materialAt), bounds).map((box) => ({ ...box, material: materialAt(box) }));
}

/** The heights of the joints between courses: one at each level edge, and evenly spaced between those. */
function jointsOf(regions: readonly Region[], bounds: Box, grain: number, size: number): number[] {
  const flats = regions
    .flatMap(ringsOf)
    .flatMap(sidesOf)
    .filter(([from, to]) => Math.abs(to[1] - from[1]) < LEVEL * Math.abs(to[0] - from[0]))
    .map(([from, to]): Anchor => ({ at: (from[1] + to[1]) / 2, weight: Math.abs(to[0] - from[0]) }))
    .filter(({ at, weight }) => weight > grain / 2 && at > bounds.bottom + grain && at < bounds.top - grain);
  const fixed = [bounds.bottom, ...dominantPlaces(flats, grain / 2), bounds.top];
  const height = Math.max(Math.min(heightOf(bounds), size) / COURSES, grain);
  return fixed.flatMap((top, index) => {
    if (index === 0) return [top];
    const rise = top - fixed[index - 1];
    const count = Math.max(1, Math.round(rise / height));
    return range(count).map((step) => top - (rise * (count - 1 - step)) / count);
  });
}

/** The spans of a course that a region covers. Lines and thin regions are handled so that they cannot slip between courses. */
function coverOf(region: Outline, bottom: number, top: number): Span[] {
  const { box, outline, role } = region;
  const middle = (bottom + top) / 2;
  if (box.top <= bottom || box.bottom >= top) return [];
  if (heightOf(box) <= top - bottom)
    return centreY(box) >= bottom && centreY(box) <= top ? [[box.left, box.right]] : [];
  if (role !== "line") return spansAt(ringsOf(region), middle);
  const heights = range(LINE_PROBES).map((probe) => bottom + ((probe + 0.5) * (top - bottom)) / LINE_PROBES);
  return heights.flatMap((y) => spansAt([outline], y));
}

/** The number of heights at which a course is sampled, so that a pen line cannot pass between two of them. */
const LINE_PROBES = 6;

function widened([left, right]: Span, width: number, bounds: Box): Span {
  if (right - left >= width) return [left, right];
  const from = clamp((left + right - width) / 2, bounds.left, Math.max(bounds.left, bounds.right - width));
  return [from, Math.min(from + width, bounds.right)];
}

/** Snaps each end of a span to a nearby end in the course below, unless that would lose half its width. */
function snapEnds([left, right]: Span, below: readonly number[], grain: number): Span {
  const [from, to] = [left, right].map((end) => snap(end, below, STEP * grain) ?? end);
  return 2 * (to - from) > right - left ? [from, to] : [left, right];
}

/** Cuts out doors and windows, narrowed where they would leave too little wall beside them to carry a lintel. */
function cutOpenings([left, right]: Span, holes: readonly Span[], grain: number): Span[] {
  const within = merge(holes, 0).map(
    ([from, to], index, all): Span => [
      Math.max(from, left + PIER * grain, (from + (all[index - 1]?.[1] ?? -Infinity) + PIER * grain) / 2),
      Math.min(to, right - PIER * grain, (to + (all[index + 1]?.[0] ?? Infinity) - PIER * grain) / 2),
    ],
  );
  return subtract(
    [left, right],
    within.filter(([from, to]) => to - from > STEP * grain),
  );
}

/** Extends the outermost edges to the bounds, which sampling at the middle of each course may have missed. */
function stretched(boxes: readonly Box[], bounds: Box): Box[] {
  const own = boxAround(boxes.flatMap(ringOf));
  return boxes.map((box) => {
    const edge = (side: keyof Box): number => (box[side] === own[side] ? bounds[side] : box[side]);
    return { left: edge("left"), right: edge("right"), bottom: edge("bottom"), top: edge("top") };
  });
}
