// What makes a shape a roof: it narrows toward its top. Each reader asks that of the shapes that it has.

import { best } from "../../base/lists.ts";
import { range } from "../../base/numbers.ts";
import { areaOf, type Box, centreX, heightOf, shortSide, widthOf } from "../../geometry/box.ts";
import {
  areaWithin,
  between,
  boxAround,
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
  /** On a wall, it is narrower near its top than this share of its width near its base. */
  taper: 0.75,
  /** Over an open space, where a table's top may lie, it must narrow to this share, and be this high for its width. */
  steepTaper: 0.5,
  low: 0.25,
  /** In paint, the eaves are where the subject, from the top down, first has this share of its width. */
  eaves: 0.88,
};

const GABLE = {
  /** It begins where its wall has this share of its width, takes between these shares of its height, and fills at most this much of its box. */
  shoulder: 0.88,
  lowest: 0.15,
  highest: 0.6,
  fill: 0.66,
  /** Its peak is this near the middle, as a share of its width. */
  offCentre: 0.3,
  /** Heights at which its wall's width is taken. */
  probes: 24,
};

/** A pointed top widens this many times from this depth to four times it, and leaves its shape this share of its box at most. */
const POINTED = { depth: 0.06, widening: 2.7, fill: 0.9 };

/** Its width at a share of its height. */
export const widthUp = ({ outline, box }: Contour, share: number): number =>
  widthAt(outline, box.bottom + share * heightOf(box));

/** Whether a part that stands on a wall is its roof. */
export const isRoofOnWall = (part: Contour): boolean =>
  widthUp(part, 0.85) < ROOF.taper * Math.max(widthUp(part, 0.15), widthUp(part, 0.35));

/** The same for one that covers a space which is open at the bottom. */
export const isRoofOverSpace = (part: Contour): boolean =>
  heightOf(part.box) > ROOF.low * widthOf(part.box) && widthUp(part, 0.85) / widthUp(part, 0.25) < ROOF.steepTaper;

/** Four times as far down, a gable is four times as wide, an arch only twice and a flat top no wider. */
export function isPointed({ outline, box }: Contour, area: number): boolean {
  const [near, far] = [1, 4].map((times) => widthAt(outline, box.top - times * (POINTED.depth * shortSide(box))));
  return far > POINTED.widening * near && area < POINTED.fill * areaOf(box);
}

/** A wall that ends in one point, cut into wall and roof, though no line parts them. A tent has no upright part under it. */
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
    const crossing = isFromIn === isToIn ? [] : [between(from, to, (y - from[1]) / (to[1] - from[1]))];
    return isFromIn ? [from, ...crossing] : crossing;
  });

/** The row down to which a painted body widens. */
export function eavesOf(body: Mask): number {
  const widths = body.widths();
  const { top, bottom } = body.extent();
  const widest = Math.max(...widths.subarray(top, top + Math.ceil(0.6 * (bottom - top))));
  return widths.findIndex((width) => width >= ROOF.eaves * widest);
}
