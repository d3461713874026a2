// Makes a rectilinear polygon of an outline that was drawn as one by hand.

import type { Spend } from "../../../base/budget.ts";
import { clamp, sum } from "../../../base/numbers.ts";
import { heightOf, widthOf } from "../../../geometry/box.ts";
import {
  boxAround,
  boxContains,
  closed,
  distance,
  distanceTo,
  lerp,
  type Point,
  type Ring,
  type Segment,
  segmentsOf,
  sidesOf,
  simplifyRing,
} from "../../../geometry/polygon.ts";
import type { Dimensions } from "../../../read/linework/drawing.ts";
import type { Face } from "../../../read/linework/graph/faces.ts";
import { cutRectilinear, isRectilinear, snapSides } from "../../rectilinear.ts";

const SIDES = {
  /** A side is flat, or upright, if the tangent of its lean from that direction is at most this. */
  flat: 0.36,
  upright: 0.42,
  /** Such a side is still a slope if it rises or leans by more than both `drift` and `driftShare` of the drawing's extent. */
  drift: 1 / 25,
  driftShare: 0.22,
  /** A side is a curve if it strays further than this from its chord. */
  bulge: 1 / 14,
  /** A slant shorter than this share of the sides around it is a rounded corner. */
  rounding: 0.45,
  /** Corners are aligned within `unsteadiness` × the hand's mean error, clamped between `leastAlign` and `mostAlign`. */
  unsteadiness: 5,
  leastAlign: 1 / 60,
  mostAlign: 1 / 28,
  /** That tolerance is also at most this share of the shape's thickness. */
  alignShare: 0.5,
};

/** The coordinate that stays the same along a side: x along an upright one and y along a flat one. */
type Axis = 0 | 1;

/** A stretch of line from one corner to the next. It has no axis if it is slanted or curved. */
interface Side {
  readonly axis: Axis | undefined;
  readonly points: Point[];
}

/** A drawn region as a rectilinear polygon, unless it has a slope, or a part so thin that aligning would lose it. */
export function squaredFace(region: Face, dimensions: Dimensions, spend: Spend): Ring[] | undefined {
  const straight = straightenFace(region, dimensions);
  if (straight.length === 0 || !isRectilinear(straight)) return undefined;
  const sides = straight.flatMap(sidesOf);
  spend(region.edges.length * sides.length);
  const tolerance = Math.min(alignmentFor(region, straight[0], dimensions), SIDES.alignShare * region.thickness);
  const rings = snapSides(straight, tolerance, spend);
  const boxes = cutRectilinear(rings, spend);
  const isKept = ([from, to]: Segment): boolean =>
    boxes.some((box) => boxContains(box, lerp(from, to, 0.5), tolerance));
  return sides.every(isKept) ? rings : undefined;
}

/** The tolerance for aligning corners grows with the hand's error, since small offsets are deliberate only in a neat drawing. */
function alignmentFor({ rings: [drawn] }: Face, straight: Ring, { size, pen }: Dimensions): number {
  const outline = closed(straight);
  const steps = sidesOf(drawn);
  const errors = steps.map(([from, to]) => distance(from, to) * Math.abs(distanceTo(outline, from) - pen / 2));
  const error = sum(errors) / sum(steps.map(([from, to]) => distance(from, to)));
  return clamp(SIDES.unsteadiness * error, SIDES.leastAlign * size, SIDES.mostAlign * size);
}

/**
 * Finds the corners of an outline, makes its nearly flat and nearly upright sides exactly so, and moves those to the
 * outer edge of the pen line. Slopes and curves stay as they are.
 */
function straightenFace({ rings, thickness }: Face, dimensions: Dimensions): Ring[] {
  const widest = Math.min(SIDES.mostAlign * dimensions.size, SIDES.alignShare * thickness);
  const wobble = clamp(dimensions.pen, widest / 2, widest);
  return rings.map((ring) => straightenRing(ring, wobble, dimensions)).filter((ring) => ring.length > 0);
}

function straightenRing(ring: Ring, wobble: number, dimensions: Dimensions): Ring {
  const corners = simplifyRing(ring, wobble);
  if (corners.length < 3) return [];
  const segments = sidesOf(corners);
  const start = Math.max(
    0,
    segments.findIndex((segment, index) => axisOf(segment) !== axisOf(segments.at(index - 1) ?? segment)),
  );
  const sides = sidesAlong([...segments.slice(start), ...segments.slice(0, start)], dimensions);
  const sharp = sides.filter(
    (side, index) =>
      !isRoundedCorner(sides[(index + sides.length - 1) % sides.length], side, sides[(index + 1) % sides.length]),
  );
  return sharp.flatMap((side, index) => pointsAfter(side, sharp[(index + 1) % sharp.length], dimensions.pen / 2));
}

function axisOf([from, to]: Segment): Axis | undefined {
  const [across, up] = [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])];
  if (up <= SIDES.flat * across) return 1;
  return across <= SIDES.upright * up ? 0 : undefined;
}

function sidesAlong(segments: readonly Segment[], dimensions: Dimensions): Side[] {
  const sides: Side[] = [];
  for (const [from, to] of segments) {
    const axis = axisOf([from, to]);
    const last = sides.at(-1);
    const isOnward = ({ points }: Side): boolean =>
      axis === undefined || (to[1 - axis] - from[1 - axis]) * (from[1 - axis] - points[0][1 - axis]) > 0;
    if (last && last.axis === axis && isOnward(last)) last.points.push(to);
    else sides.push({ axis, points: [from, to] });
  }
  return sides.map((side) => (isStraight(side, dimensions) ? side : { ...side, axis: undefined }));
}

/** A gentle slope or a shallow arch is told from a careless line by how much of the drawing it crosses. */
function isStraight({ axis, points }: Side, { size, bounds }: Dimensions): boolean {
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

/** The coordinate of a straight side: its mean, moved by `offset` to the right of its direction of travel. */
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
