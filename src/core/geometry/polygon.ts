import { clamp, mean, sum } from "../base/numbers.ts";
import type { Box, PageBox, Size } from "./box.ts";

export type Point = readonly [x: number, y: number];
/** An open line through some points. */
export type Path = readonly Point[];
/** A closed line: its last point is joined to its first. */
export type Ring = readonly Point[];
export type Segment = readonly [from: Point, to: Point];
/** A stretch of the x axis. */
export type Span = readonly [left: number, right: number];

export const distance = (a: Point, b: Point): number => Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);

export const lerp = (a: Point, b: Point, share: number): Point => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
];

/** Positive if the way from `a` through `b` to `c` turns anticlockwise, with y up. */
export const cross = (a: Point, b: Point, c: Point): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

export const closed = (ring: Ring): Path => [...ring, ring[0]];

/** Negates y, to convert either way between sketch space (y down) and the plane that `read` works in (y up). */
export const flipped = (points: readonly Point[]): Point[] => points.map(([x, y]) => [x, 0 - y]);
export const segmentsOf = (path: Path): Segment[] => path.slice(1).map((to, index) => [path[index], to]);
export const lengthOf = (path: Path): number => sum(path.slice(1).map((to, index) => distance(path[index], to)));

/** The tangent of the angle between a segment and the nearer axis. */
export function leanOf([from, to]: Segment): number {
  const [across, up] = [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])];
  return Math.min(across, up) / Math.max(across, up);
}

/** Whether a segment is exactly horizontal or vertical, which one drawn by hand never is. */
export const isAxisAligned = ([from, to]: Segment): boolean => from[0] === to[0] || from[1] === to[1];

/** The share of the total length that is in segments which pass the test. */
export function shareOfLength(segments: readonly Segment[], passes: (segment: Segment) => boolean): number {
  const lengthIn = (some: readonly Segment[]): number => sum(some.map(([from, to]) => distance(from, to)));
  return lengthIn(segments.filter(passes)) / lengthIn(segments) || 0;
}

/** Positive for a ring that runs anticlockwise, with y up. */
export function signedArea(ring: Ring): number {
  let twice = 0;
  for (let index = 2; index < ring.length; index++) twice += cross(ring[0], ring[index - 1], ring[index]);
  return twice / 2;
}

export const areaWithin = (ring: Ring): number => Math.abs(signedArea(ring));

export const sidesOf = (ring: Ring): Segment[] => ring.map((from, index) => [from, ring[(index + 1) % ring.length]]);

export const anticlockwise = (ring: Ring): Ring => (signedArea(ring) < 0 ? ring.toReversed() : ring);

export function boxAround(points: readonly Point[]): Box {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const point of points) {
    box.left = Math.min(box.left, point[0]);
    box.right = Math.max(box.right, point[0]);
    box.bottom = Math.min(box.bottom, point[1]);
    box.top = Math.max(box.top, point[1]);
  }
  return box;
}

export const boxContains = (box: Box, point: Point, margin = 0): boolean =>
  point[0] >= box.left - margin &&
  point[0] <= box.right + margin &&
  point[1] >= box.bottom - margin &&
  point[1] <= box.top + margin;

/** Anticlockwise, with y up. */
export const ringOf = ({ left, right, bottom, top }: Box): Ring => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];

/** The corners of a rectangle in sketch space, where (x, y) is its top left. */
export const rectangleRing = ({ x, y, width, height }: PageBox): Ring =>
  ringOf({ left: x, right: x + width, bottom: y, top: y + height });

/** A rectangle about the origin: anticlockwise with y up, and so clockwise on a screen. */
export const centredRing = ({ width, height }: Size): Ring =>
  ringOf({ left: -width / 2, right: width / 2, bottom: -height / 2, top: height / 2 });

/** The point of the segment from `a` to `b` that is nearest to `point`. */
export function nearestOn(a: Point, b: Point, point: Point): Point {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const along = ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy || 1);
  return lerp(a, b, clamp(along, 0, 1));
}

export function distanceTo(path: Path, point: Point): number {
  let nearest = distance(path[0], point);
  for (let index = 1; index < path.length; index++)
    nearest = Math.min(nearest, distance(nearestOn(path[index - 1], path[index], point), point));
  return nearest;
}

/** Where two segments cross, unless they only touch or miss. */
export function crossing(a: Point, b: Point, c: Point, d: Point): Point | undefined {
  const before = cross(c, d, a);
  const after = cross(c, d, b);
  if (before * after >= 0 || cross(a, b, c) * cross(a, b, d) >= 0) return undefined;
  return lerp(a, b, before / (before - after));
}

/** The intervals of x that are inside the rings at height `y`, from left to right. A ring within a ring is a hole. */
export function spansAt(rings: readonly Ring[], y: number): Span[] {
  const xs: number[] = [];
  for (const ring of rings) {
    let from = ring[ring.length - 1];
    for (const to of ring) {
      if (from[1] > y !== to[1] > y) xs.push(from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]));
      from = to;
    }
  }
  xs.sort((a, b) => a - b);
  const spans: Span[] = [];
  for (let at = 0; at < xs.length; at += 2) spans.push([xs[at], xs[at + 1]]);
  return spans;
}

/** The length of the horizontal line at `y` that lies inside a ring. */
export const widthAt = (ring: Ring, y: number): number => sum(spansAt([ring], y).map(([left, right]) => right - left));

/** The intervals of y that are inside the rings at `x`, from the bottom up. */
export const heightsAt = (rings: readonly Ring[], x: number): Span[] =>
  spansAt(
    rings.map((ring) => ring.map(([across, up]): Point => [up, across])),
    x,
  );

export const encloses = (rings: readonly Ring[], [x, y]: Point): boolean =>
  spansAt(rings, y).some(([left, right]) => left <= x && x <= right);

/** The convex hull, anticlockwise, by Andrew's monotone chain. */
export function hullOf(points: readonly Point[]): Ring {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...convexChain(sorted).slice(0, -1), ...convexChain(sorted.reverse()).slice(0, -1)];
}

/** One side of the hull of points that are in order along some direction. */
export function convexChain(sorted: readonly Point[]): Point[] {
  const chain: Point[] = [];
  for (const point of sorted) {
    while (chain.length > 1 && cross(chain[chain.length - 2], chain[chain.length - 1], point) <= 0) chain.pop();
    chain.push(point);
  }
  return chain;
}

/** The depth of a ring's deepest concavity, from the side of its hull that bridges it. */
export function concavityOf(ring: Ring, hull: Ring = hullOf(ring)): number {
  const onHull = new Set(hull);
  const stops = ring.flatMap((point, index) => (onHull.has(point) ? [index] : []));
  let deepest = 0;
  for (const [rank, first] of stops.entries()) {
    const last = stops[(rank + 1) % stops.length];
    for (let index = (first + 1) % ring.length; index !== last; index = (index + 1) % ring.length)
      deepest = Math.max(deepest, distance(nearestOn(ring[first], ring[last], ring[index]), ring[index]));
  }
  return deepest;
}

/** Points simplified at a time. Douglas–Peucker is quadratic at worst, so a long path is taken in chunks. */
const CHUNK_POINTS = 1024;

/** Drops the points that stray less than `tolerance` from the rest, by Douglas and Peucker's method. */
export function simplify(path: Path, tolerance: number): Path {
  const kept = [path[0]];
  const keepUpTo = (first: number, last: number): void => {
    let farthest = first;
    let greatest = tolerance;
    for (let index = first + 1; index < last; index++) {
      const stray = distance(nearestOn(path[first], path[last], path[index]), path[index]);
      if (stray <= greatest) continue;
      greatest = stray;
      farthest = index;
    }
    if (farthest === first) kept.push(path[last]);
    else {
      keepUpTo(first, farthest);
      keepUpTo(farthest, last);
    }
  };
  for (let first = 0; first < path.length - 1; first += CHUNK_POINTS)
    keepUpTo(first, Math.min(first + CHUNK_POINTS, path.length - 1));
  return kept;
}

/** The starting point is always kept, so this starts at the bottom left corner, which would be kept anyway. */
export function simplifyRing(ring: Ring, tolerance: number): Ring {
  const start = ring.reduce((best, [x, y], index) => (x + y < ring[best][0] + ring[best][1] ? index : best), 0);
  return simplify([...ring.slice(start), ...ring.slice(0, start + 1)], tolerance).slice(0, -1);
}

/**
 * Makes each run of segments exactly horizontal or vertical if its slope from that axis is under `lean`. `place` gives
 * the coordinate that the run's points then share: by default, their mean.
 */
export function snapToAxes(
  path: Path,
  lean: number,
  place = (run: Path, axis: number) => mean(run.map((at) => at[axis])),
): Path {
  const [xs, ys] = [0, 1].map((axis) => {
    const isSquare = (end: number): boolean =>
      Math.abs(path[end][axis] - path[end - 1][axis]) < lean * Math.abs(path[end][1 - axis] - path[end - 1][1 - axis]);
    const places: number[] = [];
    for (let first = 0, end = 1; first < path.length; first = end++) {
      while (end < path.length && isSquare(end)) end++;
      places.length = end;
      places.fill(place(path.slice(first, end), axis), first);
    }
    return places;
  });
  return xs.map((x, index) => [x, ys[index]]);
}
