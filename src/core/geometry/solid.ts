import { mean, range } from "../base/numbers.ts";
import { cross, crossing, distance, type Point, type Ring, type Segment, sidesOf, signedArea } from "./polygon.ts";

// A simple polygon, convex or not, taken as a solid.

/** True if a ring has some area and never crosses itself. */
export function isSimple(ring: Ring): boolean {
  const sides = sidesOf(ring);
  const crosses = ([a, b]: Segment, index: number): boolean =>
    sides.some(([c, d], other) => other > index + 1 && crossing(a, b, c, d));
  return signedArea(ring) !== 0 && !sides.some(crosses);
}

export function centroidOf(ring: Ring): Point {
  const [first] = ring;
  let [x, y] = [0, 0];
  for (const [a, b] of sidesOf(ring)) {
    x += cross(first, a, b) * (a[0] + b[0] - 2 * first[0]);
    y += cross(first, a, b) * (a[1] + b[1] - 2 * first[1]);
  }
  const area = signedArea(ring);
  return [first[0] + x / (6 * area), first[1] + y / (6 * area)];
}

/** Cuts a ring at the x of each corner into upright trapezoids, each anticlockwise. */
export function trapezoidsOf(ring: Ring): Ring[] {
  const sides = sidesOf(ring);
  const xs = [...new Set(ring.map(([x]) => x))].sort((a, b) => a - b);
  return xs.slice(1).flatMap((right, index) => {
    const ends = [xs[index], right];
    const cuts = sides
      .filter(([a, b]) => Math.min(a[0], b[0]) <= ends[0] && Math.max(a[0], b[0]) >= right)
      .map(([a, b]) =>
        ends.map((x): Point => [x, x === b[0] ? b[1] : a[1] + ((b[1] - a[1]) * (x - a[0])) / (b[0] - a[0])]),
      )
      .sort((p, q) => mean(p.map(([, y]) => y)) - mean(q.map(([, y]) => y)));
    return cuts.flatMap((top, rank) => (rank % 2 === 1 ? [[...cuts[rank - 1], top[1], top[0]]] : []));
  });
}

/** An anticlockwise ring as convex parts: itself, if it is convex. */
export function convexPartsOf(ring: Ring): Ring[] {
  const isConvex = sidesOf(ring).every(([a, b], index) => cross(a, b, ring[(index + 2) % ring.length]) >= 0);
  return isConvex ? [ring] : trapezoidsOf(ring);
}

/** The most corners that Box2D allows in one polygon. */
export const MOST_CORNERS = 8;

/** Splits an anticlockwise ring into polygons for a physics engine: convex, within `MOST_CORNERS`, no repeated corner. */
export const collidersOf = (ring: Ring): Ring[] =>
  convexPartsOf(ring)
    .map((part) => sidesOf(part).flatMap(([from, to]) => (distance(from, to) > 0 ? [from] : [])))
    .flatMap(cutIntoFan);

/** Cuts a polygon with too many corners into a fan of slices around its first corner. */
const cutIntoFan = ([first, ...rest]: Ring): Ring[] =>
  range(Math.ceil((rest.length - 1) / (MOST_CORNERS - 2))).map((slice) => [
    first,
    ...rest.slice(slice * (MOST_CORNERS - 2), (slice + 1) * (MOST_CORNERS - 2) + 1),
  ]);

/** True if two convex anticlockwise rings reach more than `depth` into each other: no side of either separates them. */
export function penetrate(a: Ring, b: Ring, depth: number): boolean {
  const reachesInto = (ring: Ring, other: Ring): boolean =>
    sidesOf(ring).every(([from, to]) => {
      const length = distance(from, to);
      return length === 0 || other.some((corner) => cross(from, to, corner) > depth * length);
    });
  return reachesInto(a, b) && reachesInto(b, a);
}
