// The spatial planning of CAPS (K. Xu, 2002), seen from the side: a surface is a line, a footprint is an
// interval, and the safe positions are those that the surface permits less those that an obstacle forbids.

import { round } from "../../base/numbers.ts";
import type { Box, Size } from "../../geometry/box.ts";
import type { LevelObjects, PigSize, Pose } from "../../model/level/level.ts";
import { boxesOf, isBoxShaped, PIG_SHAPES, SKIN, TNT_SIZE } from "../../model/level/outlines.ts";
import { PLACE_DECIMALS } from "../../model/level/stage.ts";

/** What can be put into a level. */
export type Furniture = PigSize | "tnt";

export const FURNITURE: Readonly<Record<Furniture, Size & { readonly base: number }>> = {
  ...PIG_SHAPES,
  tnt: { ...TNT_SIZE, base: TNT_SIZE.width },
};

export interface Interval {
  readonly left: number;
  readonly right: number;
}

/** A level line: a surface, or the places that something's centre may have along one. */
interface Ledge extends Interval {
  readonly y: number;
}

/** Kept free beside and above, so that nothing is wedged in or made to carry a roof. */
export const CLEARANCE = 0.03;
/** Tops that differ by no more than this are one surface. */
const LEVEL = 0.011;
/** Level makers write a right angle as 89.99. */
const SQUARE_DEGREES = 1.5;
/** Nothing is balanced on less than this share of its base. */
const LEAST_FOOTING = 0.5;

/** Where the centre of a piece of furniture can be: on a surface that can support it, and clear of everything. */
export function safeLedges(contents: LevelObjects, furniture: Furniture, ground: Interval): Ledge[] {
  const { width, height, base } = FURNITURE[furniture];
  const boxes = boxesOf(contents);
  const reach = width / 2 + CLEARANCE;
  return [{ ...ground, y: 0 }, ...surfacesOf(contents, boxes)]
    .filter(({ left, right }) => right - left >= LEAST_FOOTING * base)
    .flatMap(({ left, right, y }) => {
      const inset = Math.min(base, right - left - CLEARANCE) / 2;
      const forbidden = boxes
        .filter((box) => box.top > y + LEVEL && box.bottom < y + SKIN + height + CLEARANCE)
        .map((box) => ({ left: box.left - reach, right: box.right + reach }));
      const centre = round(y + SKIN + height / 2, PLACE_DECIMALS);
      return without({ left: left + inset, right: right - inset }, forbidden).map((safe) => ({ ...safe, y: centre }));
    });
}

/** What is left of an interval when others are taken out of it. */
function without({ left, right }: Interval, cuts: readonly Interval[]): Interval[] {
  const parts: Interval[] = [];
  for (const cut of cuts.filter((each) => each.right > left && each.left < right).sort((a, b) => a.left - b.left)) {
    if (cut.left > left) parts.push({ left, right: cut.left });
    left = Math.max(left, cut.right);
  }
  return left <= right ? [...parts, { left, right }] : parts;
}

/** The tops of whatever can support: boxes that lie square. Pigs, triangles and circles cannot. */
function surfacesOf({ blocks, pigs, tnt, platforms }: LevelObjects, boxes: readonly Box[]): Ledge[] {
  const canSupport = [
    ...blocks.map((block) => isBoxShaped(block) && liesSquare(block)),
    ...pigs.map(() => false),
    ...[...tnt, ...platforms].map(liesSquare),
  ];
  const tops = boxes.filter((box, index) => canSupport[index] && box.top > LEVEL).sort((a, b) => a.left - b.left);
  const surfaces: { left: number; right: number; y: number }[] = [];
  for (const { left, right, top } of tops) {
    const joined = surfaces.findLast((each) => Math.abs(each.y - top) <= LEVEL && left <= each.right + CLEARANCE);
    if (joined) Object.assign(joined, { right: Math.max(joined.right, right), y: Math.max(joined.y, top) });
    else surfaces.push({ left, right, y: top });
  }
  return surfaces;
}

const liesSquare = ({ rotation }: Pose): boolean =>
  Math.abs(rotation - 90 * Math.round(rotation / 90)) <= SQUARE_DEGREES;
