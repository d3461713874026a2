import { greatest, least, median, range } from "../../base/numbers.ts";
import {
  areaOf,
  type Box,
  boundsOf,
  centreX,
  centreY,
  heightOf,
  overlapX,
  overlapY,
  shortSide,
  widthOf,
} from "../../geometry/box.ts";
import type { Sketch } from "../../model/sketch.ts";
import { type SketchBox, sketchBoxOf } from "../sketch-box.ts";

/** Tolerances for a hand drawing. A "unit" is `BoxScene.unit`, the usual thickness of a box, so they hold at any scale. */
export const TOLERANCE = {
  /** Lengths or places this many units apart were meant to be the same. */
  place: 0.35,
  /** The extra error in a position, as a share of the distance over which it was judged. */
  drift: 0.07,
  /** Multiplies `drift` for vertical errors, since a hand keeps a level better than a distance. */
  level: 0.4,
  /** Of two sides meant to be equal, the longer may exceed the shorter by this share, and by `ends` more. */
  size: 0.2,
  /** The extra error in a length, in units, since each of its two ends may be out of place. */
  ends: 0.7,
  /** A box still rests on another if the gap exceeds the drawing's usual one by up to this many units. */
  reach: 0.8,
  /** Feet on the ground may differ in height by this many units. */
  ground: 1.5,
  /** Boxes that overlap in x by less than this share of the narrower one's width are side by side. */
  graze: 0.15,
  /** A box is about to tip if its centre is within this share of the width from the edge of its support. */
  balance: 0.1,
  /** A post is more than this many times as high as wide. */
  post: 1.5,
  /** A lintel or a floor is more than this many times as wide as high. */
  flat: 2,
  /** A sturdy box is at most this many times as wide as what carries it. */
  overhang: 1.4,
  /** A copy may be pushed or trimmed by this share of a side to fit among the drawn boxes. */
  fitting: 0.4,
  /** Overlaps of less than this many units are the rounding of floating point. */
  rounding: 1e-9,
} as const;

/** A partial drawing, with what has been added so far and measures of how roughly it was drawn. */
export interface BoxScene {
  /** Those drawn, then those added. */
  readonly boxes: readonly SketchBox[];
  readonly added: readonly SketchBox[];
  /** The drawn boxes, or some of them if they are many. Hypotheses are formed and weighed on these, to bound the work. */
  readonly sample: readonly SketchBox[];
  /** The usual thickness of a box. */
  readonly unit: number;
  /** The usual space between a box and what it rests on. */
  readonly gap: number;
  /** How far above its support a box may be drawn. */
  readonly reach: number;
  /** The lowest and the highest foot on the ground, which is seldom drawn level. */
  readonly ground: readonly [low: number, high: number];
  /** Whether boxes must keep to whole cells. */
  readonly grid: boolean;
}

/** The most boxes in `sample`. Hypotheses compare pairs, so the work is quadratic in this. */
const SAMPLE_SIZE = 96;
/** At most this many of a box's supports are compared with the others, to bound the work on a heap. */
const COVERS = 8;

export type PartialSketch = Pick<Sketch, "rectangles" | "grid">;

export function sceneOf(sketch: PartialSketch): BoxScene {
  const boxes = sketch.rectangles.map(sketchBoxOf);
  const sample = subsample(boxes, SAMPLE_SIZE);
  const unit = median(boxes.map(shortSide));
  const gaps = sample.map((box) => box.bottom - floorUnder(box, boxes)).filter((gap) => gap < unit);
  const gap = gaps.length > 0 ? Math.max(0, median(gaps)) : 0;
  const low = least(boxes.map(({ bottom }) => bottom));
  const feet = sample
    .filter((box) => box.bottom < low + TOLERANCE.ground * unit && floorUnder(box, boxes) === -Infinity)
    .map(({ bottom }) => bottom);
  const reach = gap + TOLERANCE.reach * unit;
  return { boxes, added: [], sample, unit, gap, reach, ground: [low, greatest([low, ...feet])], grid: !!sketch.grid };
}

export const withBoxes = (scene: BoxScene, boxes: readonly SketchBox[]): BoxScene => ({
  ...scene,
  boxes: [...scene.boxes, ...boxes],
  added: [...scene.added, ...boxes],
});

/** At most `count` of some items, taken at even intervals. */
export const subsample = <T>(items: readonly T[], count: number): readonly T[] =>
  items.length <= count ? items : range(count).map((index) => items[Math.floor((index * items.length) / count)]);

/** Whether `lower` is somewhere beneath `upper`. They may be drawn a little into each other. */
const isUnder = (lower: Box, upper: Box): boolean =>
  (centreY(lower) < upper.bottom || lower.top < centreY(upper)) &&
  lower.bottom < upper.bottom &&
  lower.top < upper.top &&
  overlapX(lower, upper) > TOLERANCE.graze * Math.min(widthOf(lower), widthOf(upper));

/** The highest top beneath a box, or −∞. */
export const floorUnder = (box: Box, boxes: readonly Box[]): number =>
  boxes.reduce((floor, other) => (other.top > floor && isUnder(other, box) ? other.top : floor), -Infinity);

export const restsOn = (upper: Box, lower: Box, { reach }: BoxScene): boolean =>
  Math.abs(upper.bottom - lower.top) <= reach && isUnder(lower, upper);

export function supportsOf(box: Box, scene: BoxScene): SketchBox[] {
  const near = scene.boxes.filter((other) => restsOn(box, other, scene));
  // A box under a thin support is within reach too, so drop any that has another support above it.
  const covers = subsample(near, COVERS);
  return near.filter((lower) => !covers.some((upper) => isUnder(lower, upper)));
}

/** Whether nothing rests on a box. */
export const isBare = (box: Box, scene: BoxScene): boolean => !scene.boxes.some((other) => restsOn(other, box, scene));

const isGrounded = (box: Box, { ground, unit, boxes }: BoxScene): boolean =>
  box.bottom <= ground[1] + TOLERANCE.place * unit && floorUnder(box, boxes) === -Infinity;

export const isSupported = (box: Box, scene: BoxScene): boolean =>
  supportsOf(box, scene).length > 0 || isGrounded(box, scene);

/** Whether a box's middle is well within the span of its supports. */
export function balances(box: Box, scene: BoxScene): boolean {
  const supports = supportsOf(box, scene);
  if (supports.length === 0) return isGrounded(box, scene);
  const span = boundsOf(supports);
  const margin = TOLERANCE.balance * Math.min(widthOf(box), widthOf(span));
  return span.left + margin < centreX(box) && centreX(box) < span.right - margin;
}

export const overlaps = (a: Box, b: Box, { unit }: BoxScene): boolean =>
  overlapY(a, b) > TOLERANCE.rounding * unit && overlapX(a, b) > TOLERANCE.rounding * unit;

export const isClear = (box: Box, scene: BoxScene): boolean =>
  !scene.boxes.some((other) => overlaps(box, other, scene));

export const isPost = (box: Box): boolean => heightOf(box) > TOLERANCE.post * widthOf(box);

/** Whether a box lies down, like a lintel or a floor. */
export const isFlat = (box: Box): boolean => widthOf(box) > TOLERANCE.flat * heightOf(box);

/** Whether other boxes overlap so much of a box that it cannot be made to fit. */
export function isOccupied(box: Box, { boxes }: BoxScene): boolean {
  const shared = (other: Box): number => Math.max(0, overlapX(box, other)) * Math.max(0, overlapY(box, other));
  return boxes.reduce((area, other) => area + shared(other), 0) > TOLERANCE.fitting * areaOf(box);
}
