// Polygon splitting after Stephenson, Renz, Ge and Zhang: align the corners, then cut horizontally at the concave ones.

import type { Spend } from "../base/budget.ts";
import type { Box } from "../geometry/box.ts";
import { isAxisAligned, type Ring, type Segment, sidesOf, spansAt } from "../geometry/polygon.ts";
import { type Anchor, boxesOfLayers, dominantPlaces, merge, snap } from "./spans.ts";

export const isRectilinear = (rings: readonly Ring[]): boolean => rings.flatMap(sidesOf).every(isAxisAligned);

/** Where the upright sides (axis 0) or the flat ones (axis 1) lie. */
const levelsOf = (sides: readonly Segment[], axis: 0 | 1): Anchor[] =>
  sides.flatMap(([from, to]) =>
    from[axis] === to[axis] ? [{ at: from[axis], weight: Math.abs(to[1 - axis] - from[1 - axis]) }] : [],
  );

/** Moves each side onto the longest that is within `tolerance` of it. */
export function snapSides(rings: readonly Ring[], tolerance: number, spend: Spend): Ring[] {
  const sides = rings.flatMap(sidesOf);
  const [xs, ys] = [dominantPlaces(levelsOf(sides, 0), tolerance), dominantPlaces(levelsOf(sides, 1), tolerance)];
  spend(sides.length * (xs.length + ys.length));
  return rings.map((ring) => ring.map(([x, y]) => [snap(x, xs, tolerance) ?? x, snap(y, ys, tolerance) ?? y] as const));
}

export function cutRectilinear(rings: readonly Ring[], spend: Spend): Box[] {
  const corners = rings.flat();
  const ys = [...new Set(corners.map(([, y]) => y))].sort((a, b) => a - b);
  spend(3 * corners.length * ys.length);
  return boxesOfLayers(
    ys.slice(1).map((top, index) => {
      const spans = merge(spansAt(rings, (ys[index] + top) / 2), 0).filter(([left, right]) => left < right);
      return { bottom: ys[index], top, spans };
    }),
  );
}

/** Rounding error, as a share of a drawing. */
export const EXACT = 1e-7;
