// Tests of whether a shape is a roof, which narrows toward its top. Reading by lines and reading by paint both use them.

import { best } from "../../base/lists.ts";
import { range } from "../../base/numbers.ts";
import { areaOf, type Box, centreX, heightOf, shortSide, widthOf } from "../../geometry/box.ts";
import {
  areaWithin,
  boxAround,
  lerp,
  type Point,
  type Ring,
  sidesOf,
  spansAt,
  widthAt,
} from "../../geometry/polygon.ts";
import type { Mask } from "../../read/mask.ts";

/** A part of a drawing, y up, and the box round it. */
export interface Contour {
  readonly outline: Ring;
  readonly box: Box;
}

const ROOF = {
  /** A roof on a wall is narrower near its top than this share of its width near its base. */
  taper: 0.75,
  /** Over an open space it could be a table top, so it must narrow to `steepTaper`, and its height be over `low` × its width. */
  steepTaper: 0.5,
  low: 0.25,
  /** When reading by paint, the eaves are the highest row in which the subject reaches this share of its width. */
  eaves: 0.88,
};

const GABLE = {
  /** A gable begins at the highest point where the shape has this share of its wall's width. */
  shoulder: 0.88,
  /** The least and the greatest share of the shape's height that a gable takes. */
  lowest: 0.15,
  highest: 0.6,
  /** The greatest share of its box that a gable fills. */
  fill: 0.66,
  /** Its peak is this near the middle, as a share of its width. */
  offCentre: 0.3,
  /** The number of heights at which the shape's width is measured. */
  probes: 24,
};

/** A pointed shape is `widening` times as wide at 4 × `depth` below its top as at `depth`, and fills under `fill` of its box. */
const POINTED = { depth: 0.06, widening: 2.7, fill: 0.9 };

/** A contour's width at a given share of its height, from the bottom. */
export const widthUp = ({ outline, box }: Contour, share: number): number =>
  widthAt(outline, box.bottom + share * heightOf(box));

/** Whether a part that stands on a wall is its roof. */
export const isRoofOnWall = (part: Contour): boolean =>
  widthUp(part, 0.85) < ROOF.taper * Math.max(widthUp(part, 0.15), widthUp(part, 0.35));

/** Whether a part that covers a space which is open at the bottom is a roof. */
export const isRoofOverSpace = (part: Contour): boolean =>
  heightOf(part.box) > ROOF.low * widthOf(part.box) && widthUp(part, 0.85) / widthUp(part, 0.25) < ROOF.steepTaper;

/** Four times as far down, a gable is four times as wide, an arch only twice and a flat top no wider. */
export function isPointed({ outline, box }: Contour, area: number): boolean {
  const [near, far] = [1, 4].map((times) => widthAt(outline, box.top - times * (POINTED.depth * shortSide(box))));
  return far > POINTED.widening * near && area < POINTED.fill * areaOf(box);
}

/** Splits a shape with one peak into wall and roof, though no line divides them. A tent has no upright part, and is not split. */
export function cutAtEaves(part: Contour): [wall: Ring, roof: Ring] | undefined {
  const { outline, box } = part;
  const shares = range(GABLE.probes).map((step) => 1 - (step + 0.5) / GABLE.probes);
  const base = widthUp(part, 0.2);
  const shoulder = shares.find((share) => widthUp(part, share) > GABLE.shoulder * base) ?? 0;
  if (1 - shoulder < GABLE.lowest || 1 - shoulder > GABLE.highest) return undefined;
  const stopsWidening = (share: number): boolean =>
    widthUp(part, share - 1 / GABLE.probes) - widthUp(part, share) < base / GABLE.probes;
  const eaves = shares.find((share) => share <= shoulder && stopsWidening(share)) ?? shoulder;
  const heightAt = (share: number): number => box.bottom + share * heightOf(box);
  const [wall, top] = [-1, 1].map((side) => clipped(outline, heightAt(eaves), side));
  const roof = { outline: top, box: boxAround(top) };
  const [peak] = best(outline, ([, height]) => height);
  const isGable =
    shares.every((share) => share < eaves || spansAt([outline], heightAt(share)).length === 1) &&
    Math.abs(peak - centreX(roof.box)) < GABLE.offCentre * widthOf(roof.box) &&
    1 - eaves < GABLE.highest &&
    areaWithin(top) / areaOf(roof.box) < GABLE.fill &&
    widthUp(roof, 0.9) < widthUp(roof, 0.5) / 2;
  return isGable ? [wall, top] : undefined;
}

/** The part of a ring above (`side` 1) or below (−1) a height, by Sutherland and Hodgman's method. */
const clipped = (ring: Ring, y: number, side: number): Point[] =>
  sidesOf(ring).flatMap(([from, to]) => {
    const [isFromIn, isToIn] = [from, to].map((point) => side * (point[1] - y) > 0);
    const crossing = isFromIn === isToIn ? [] : [lerp(from, to, (y - from[1]) / (to[1] - from[1]))];
    return isFromIn ? [from, ...crossing] : crossing;
  });

/** The row of the eaves, where a painted body stops widening from the top down. */
export function eavesOf(body: Mask): number {
  const widths = body.widths();
  const { top, bottom } = body.extent();
  const widest = Math.max(...widths.subarray(top, top + Math.ceil(0.6 * (bottom - top))));
  return widths.findIndex((width) => width >= ROOF.eaves * widest);
}
