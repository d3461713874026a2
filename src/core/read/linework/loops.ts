// Finds the rectangles that were drawn in one go.

import type { Spend } from "../../base/budget.ts";
import { best } from "../../base/lists.ts";
import { type Box, heightOf, longSide, shortSide, widthOf } from "../../geometry/box.ts";
import {
  boxAround,
  closed,
  crossing,
  distance,
  distanceTo,
  hullOf,
  lengthOf,
  type Path,
  signedArea,
} from "../../geometry/polygon.ts";
import type { Stroke } from "../../model/media.ts";
import { SCRAPS } from "./areas.ts";
import type { Dimensions } from "./drawing.ts";
import { isRoughRectangle } from "./rough.ts";

const LOOPS = {
  /** The gap at a corner may be up to `gap` × the loop's shorter side, and up to `widestGap` × the drawing's size. */
  gap: 0.6,
  widestGap: 0.1,
  /** A loop's greatest length, as a multiple of the perimeter of its box. */
  length: 1.3,
  /** A loop retraces an earlier one if within both `retraced` × the drawing's size and `retracedShare` × its shorter side. */
  retraced: 1 / 30,
  retracedShare: 0.3,
  /** An open stroke retraces the previous one if it stays within this share of its end-to-end distance from it. */
  repeatedShare: 0.12,
};

/** A rectangle that was drawn in one go. Where blocks touch, it tells which lines belong together. */
export interface Loop extends Stroke {
  readonly box: Box;
}

/** Finds the strokes, alone or up to four in a row, that go once around a rough rectangle, and closes them. */
export function findLoops(
  drawn: readonly Stroke[],
  dimensions: Dimensions,
  spend: Spend,
): { loops: Loop[]; others: Stroke[] } {
  const strokes = drawn.filter((stroke, index) => index === 0 || !repeats(stroke, drawn[index - 1], dimensions, spend));
  const loops: Loop[] = [];
  const others: Stroke[] = [];
  for (let first = 0; first < strokes.length; ) {
    let count = 0;
    let loop: Loop | undefined;
    while (!loop && count < 4 && first + count < strokes.length)
      loop = loopOf(strokes.slice(first, first + ++count), dimensions);
    spend(loop ? loops.length : 0);
    if (!loop) others.push(strokes[first]);
    else if (!isRetraced(loop, loops, dimensions)) loops.push(loop);
    first += loop ? count : 1;
  }
  return { loops, others };
}

/** Whether an open stroke only goes over the one before it, as where each side of a block is drawn twice. */
function repeats({ points }: Stroke, { points: before }: Stroke, { size }: Dimensions, spend: Spend): boolean {
  const span = gapBetween(points, points);
  const slack = Math.min(SCRAPS.sliver * size, LOOPS.repeatedShare * span);
  spend(points.length * before.length);
  const isAlong = (path: Path, other: Path): boolean => path.every((point) => distanceTo(other, point) <= slack);
  return slack > 0 && isAlong(points, before) && isAlong(before, points);
}

function isRetraced({ box, filled }: Loop, earlier: readonly Loop[], { size }: Dimensions): boolean {
  const slack = filled ? 0 : Math.min(LOOPS.retraced * size, LOOPS.retracedShare * shortSide(box));
  return earlier.some(
    ({ box: { left, right, bottom, top } }) =>
      Math.max(
        Math.abs(left - box.left),
        Math.abs(right - box.right),
        Math.abs(bottom - box.bottom),
        Math.abs(top - box.top),
      ) <= slack,
  );
}

function loopOf(strokes: readonly Stroke[], dimensions: Dimensions): Loop | undefined {
  const hull = hullOf(strokes.flatMap(({ points }) => points));
  const breadth = signedArea(hull) / longSide(boxAround(hull));
  const widestGap = Math.min(LOOPS.gap * breadth, LOOPS.widestGap * dimensions.size);
  const isDoubledLine = strokes.length > 1 && strokes.length < 4 && breadth < SCRAPS.sliver * dimensions.size;
  if (!(widestGap > 0) || isDoubledLine) return undefined;
  let path = strokes[0].points;
  const unused = new Set(strokes.slice(1));
  while (unused.size > 0) {
    const ways = [...unused].flatMap((stroke) =>
      [stroke.points, stroke.points.toReversed()].map((points) => ({ stroke, points })),
    );
    const next = best(ways, ({ points }) => -gapBetween(path, points));
    if (gapBetween(path, next.points) > widestGap) return undefined;
    unused.delete(next.stroke);
    path = joinAtCorner(path, next.points, widestGap);
  }
  if (gapBetween(path, path) > widestGap) return undefined;

  const half = path.length >> 1;
  const ring = joinAtCorner(path.slice(half), path.slice(0, half + 1), widestGap);
  const box = boxAround(ring);
  if (lengthOf(ring) > LOOPS.length * 2 * (widthOf(box) + heightOf(box))) return undefined;
  return isRoughRectangle(ring, dimensions) ? { ...strokes[0], points: closed(ring), box } : undefined;
}

const gapBetween = (first: Path, second: Path): number => distance(first[first.length - 1], second[0]);

/** The number of segments at each end that are searched for a crossing, which keeps the work constant. */
const END_SEGMENTS = 8;

/** Joins two paths. If they cross within `reach` of the joint, their overshoots are cut off. */
function joinAtCorner(first: Path, second: Path, reach: number): Path {
  for (let end = first.length - 1; end > Math.max(0, first.length - END_SEGMENTS); end--)
    for (let start = 1; start < Math.min(second.length, END_SEGMENTS); start++) {
      const corner = crossing(first[end - 1], first[end], second[start - 1], second[start]);
      if (corner && distance(corner, second[0]) <= reach && distance(corner, first[first.length - 1]) <= reach)
        return [...first.slice(0, end), corner, ...second.slice(start)];
    }
  return [...first, ...second];
}
