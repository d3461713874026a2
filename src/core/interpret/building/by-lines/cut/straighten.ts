import { clamp, sum } from "../../../../base/numbers.ts";
import { heightOf, widthOf } from "../../../../geometry/box.ts";
import {
  boxAround,
  closed,
  distance,
  distanceTo,
  type Point,
  type Ring,
  type Segment,
  segmentsOf,
  simplifyRing,
} from "../../../../geometry/polygon.ts";
import type { Gauge } from "../../../../read/linework/drawing.ts";
import type { Face } from "../../../../read/linework/graph/faces.ts";

/** Finding corners and aligning them. */
export const SIDES = {
  /** The tangents within which a side is flat, or upright. */
  flat: 0.36,
  upright: 0.42,
  /** It is a slope after all if it drifts this far and across this share of the drawing, or bulges this much. */
  drift: 1 / 25,
  driftShare: 0.22,
  bulge: 1 / 14,
  /** A slant shorter than this share of the sides around it is a rounded corner. */
  rounding: 0.45,
  /** Corners are aligned within this many times the hand's mean error, between these two lengths. */
  unsteadiness: 5,
  leastAlign: 1 / 60,
  mostAlign: 1 / 28,
  /** But never within more than this share of the shape's thickness. */
  alignShare: 0.5,
};

/** The coordinate that stays the same along a side: x along an upright one and y along a flat one. */
type Axis = 0 | 1;

/** A stretch of line from one corner to the next. It has no axis if it is slanted or curved. */
interface Side {
  readonly axis: Axis | undefined;
  readonly points: Point[];
}

/**
 * Finds the corners of an outline, makes its nearly flat and nearly upright sides exactly so, and moves those to the
 * outer edge of the pen line. Slopes and curves stay as they are.
 */
export function straightenFace({ rings, thickness }: Face, gauge: Gauge): Ring[] {
  const widest = Math.min(SIDES.mostAlign * gauge.size, SIDES.alignShare * thickness);
  const wobble = clamp(gauge.pen, widest / 2, widest);
  return rings.map((ring) => straightenRing(ring, wobble, gauge)).filter((ring) => ring.length > 0);
}

function straightenRing(ring: Ring, wobble: number, gauge: Gauge): Ring {
  const corners = simplifyRing(ring, wobble);
  if (corners.length < 3) return [];
  const segments = segmentsOf(closed(corners));
  const start = Math.max(
    0,
    segments.findIndex((segment, index) => axisOf(segment) !== axisOf(segments.at(index - 1) ?? segment)),
  );
  const sides = sidesOf([...segments.slice(start), ...segments.slice(0, start)], gauge);
  const sharp = sides.filter(
    (side, index) =>
      !isRoundedCorner(sides[(index + sides.length - 1) % sides.length], side, sides[(index + 1) % sides.length]),
  );
  return sharp.flatMap((side, index) => pointsAfter(side, sharp[(index + 1) % sharp.length], gauge.pen / 2));
}

function axisOf([from, to]: Segment): Axis | undefined {
  const [across, up] = [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])];
  if (up <= SIDES.flat * across) return 1;
  return across <= SIDES.upright * up ? 0 : undefined;
}

function sidesOf(segments: readonly Segment[], gauge: Gauge): Side[] {
  const sides: Side[] = [];
  for (const [from, to] of segments) {
    const axis = axisOf([from, to]);
    const last = sides.at(-1);
    const isOnward = ({ points }: Side): boolean =>
      axis === undefined || (to[1 - axis] - from[1 - axis]) * (from[1 - axis] - points[0][1 - axis]) > 0;
    if (last && last.axis === axis && isOnward(last)) last.points.push(to);
    else sides.push({ axis, points: [from, to] });
  }
  return sides.map((side) => (isStraight(side, gauge) ? side : { ...side, axis: undefined }));
}

/** A gentle slope or a shallow arch is told from a careless line by how much of the drawing it crosses. */
function isStraight({ axis, points }: Side, { size, bounds }: Gauge): boolean {
  const extent = axis === 0 ? widthOf : heightOf;
  const chord = [points[0], points[points.length - 1]];
  return (
    extent(boxAround(points)) <= Math.max(SIDES.drift * size, SIDES.driftShare * extent(bounds)) &&
    points.every((point) => distanceTo(chord, point) <= SIDES.bulge * size)
  );
}

const chordOf = ({ points }: Side): number => distance(points[0], points[points.length - 1]);

const isRoundedCorner = (before: Side, side: Side, after: Side): boolean =>
  side.axis === undefined &&
  before.axis !== undefined &&
  after.axis === 1 - before.axis &&
  chordOf(side) < SIDES.rounding * Math.min(chordOf(before), chordOf(after));

/** Where a straight side lies: its mean, moved to its right by `offset`. */
function levelOf({ points }: Side, axis: Axis, offset: number): number {
  const steps = segmentsOf(points).map(([from, to]) => ({
    run: to[1 - axis] - from[1 - axis],
    rise: (from[axis] + to[axis]) / 2 - points[0][axis],
  }));
  const run = sum(steps.map((step) => step.run));
  const outward = Math.sign(run) * (axis === 0 ? 1 : -1);
  return points[0][axis] + sum(steps.map((step) => step.run * step.rise)) / (run || 1) + outward * offset;
}

/** The points of a side after its first, up to the corner that it shares with the next. */
function pointsAfter(side: Side, next: Side, offset: number): Point[] {
  const onto = (point: Point, target: Side): Point => {
    if (target.axis === undefined) return point;
    const level = levelOf(target, target.axis, offset);
    return target.axis === 0 ? [level, point[1]] : [point[0], level];
  };
  const end = onto(side.points[side.points.length - 1], side);
  if (side.axis === undefined) return [...side.points.slice(1, -1), onto(end, next)];
  return side.axis === next.axis ? [end, onto(end, next)] : [onto(end, next)];
}
