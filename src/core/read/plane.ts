import { type Box, heightOf, overlapX, overlapY, widthOf } from "../geometry/box.ts";
import { boxAround, type Point } from "../geometry/polygon.ts";
import type { Polygon } from "../model/sketch.ts";

// Reading works with y up, as boxes do: a point of the sketch at (x, y) lies at (x, −y).

/** Rounding error, as a share of a drawing. */
export const EXACT = 1e-7;

export const flipped = (points: readonly Point[]): Point[] => points.map(([x, y]) => [x, 0 - y]);

/** A polygon with each of its rings changed. */
export function redrawn<T extends Polygon>(polygon: T, change: (ring: readonly Point[]) => Point[]): T {
  const { outline, holes } = polygon;
  return { ...polygon, outline: change(outline), ...(holes && { holes: holes.map(change) }) };
}

export const ringsOf = ({ outline, holes = [] }: Polygon): (readonly Point[])[] => [outline, ...holes];
export const extentOf = (polygons: readonly Polygon[]): Box => boxAround(polygons.flatMap(({ outline }) => outline));

export const longSide = (box: Box): number => Math.max(widthOf(box), heightOf(box));
export const shortSide = (box: Box): number => Math.min(widthOf(box), heightOf(box));

export const grown = ({ left, right, bottom, top }: Box, margin: number): Box => ({
  left: left - margin,
  right: right + margin,
  bottom: bottom - margin,
  top: top + margin,
});

export const holds = (box: Box, point: Point, margin = 0): boolean =>
  point[0] >= box.left - margin &&
  point[0] <= box.right + margin &&
  point[1] >= box.bottom - margin &&
  point[1] <= box.top + margin;

/** How far apart two boxes are; negative where they overlap. */
export const gapBetween = (a: Box, b: Box): number => -Math.min(overlapX(a, b), overlapY(a, b));

/** Cells of a grid, with y down. `right` and `bottom` are excluded. */
export interface Extent {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export const sideOf = ({ left, right, top, bottom }: Extent): number => Math.max(right - left, bottom - top);
