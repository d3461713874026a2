// Reads pen strokes: takes out their jitter, and finds the paper that they enclose.

import { cheapest } from "../base/lists.ts";
import { type Box, longSide } from "../geometry/box.ts";
import {
  boxAround,
  distance,
  lengthOf,
  lerp,
  type Path,
  type Point,
  type Ring,
  type Segment,
  simplify,
} from "../geometry/polygon.ts";
import { boundsOfStrokes, type Stroke } from "../model/media.ts";
import { blanksAmong, CELLS, type Drawn, GAP } from "./drawn.ts";
import { Mask } from "./mask.ts";
import { onPage, viewOf } from "./paint/view.ts";

/** Two loose ends are joined if the gap is under both `NEAR` × the drawing's size and `GAP_SHARE` × their lines' total length. */
const NEAR = 0.16;
const GAP_SHARE = 0.07;
/** Pairing ends takes quadratic time, so only this many lines, the longest, have their ends joined. */
const MOST_JOINED = 40;

/** Strokes are marks already, so this only smooths them and finds what they enclose. Their bounds must be larger than a point. */
export function drawnInStrokes(strokes: readonly Stroke[]): Drawn {
  const bounds = boundsOfStrokes(strokes);
  const marks = strokes.map((stroke) => ({ ...stroke, points: smoothStroke(stroke.points, longSide(bounds)) }));
  return { marks, isFlat: true, blanks: () => blanksIn(marks, bounds) };
}

function blanksIn(marks: readonly Stroke[], bounds: Box): Ring[] {
  const view = viewOf({ ...bounds, top: bounds.bottom, bottom: bounds.top }, CELLS, GAP + 2);
  const inCells = (path: Path): Point[] =>
    path.map(([x, y]) => [(x - view.left) / view.unit, (y - view.top) / view.unit]);
  const mask = new Mask(view.width, view.height);
  for (const { points, filled } of marks) {
    mask.addPath(inCells(points));
    if (filled) mask.addPolygon(inCells(points));
  }
  for (const [from, to] of gapsAmong(marks, NEAR * longSide(bounds))) mask.addPath(inCells([from, to]));
  return blanksAmong(mask).map((ring) => ring.map((point) => onPage(view, point)));
}

/** For each loose end, the segment to the nearest other end, if the gap is small enough to close. */
function gapsAmong(marks: readonly Stroke[], widest: number): Segment[] {
  const ends = marks
    .flatMap(({ points, filled }) => (filled ? [] : [{ points, length: lengthOf(points) }]))
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_JOINED)
    .flatMap(({ points, length }) => [points[0], points[points.length - 1]].map((at) => ({ at, length })));
  return ends.flatMap((end): Segment[] => {
    const other = cheapest(ends, (each) => (each === end ? Infinity : distance(end.at, each.at))) ?? end;
    const isMeant = distance(end.at, other.at) < Math.min(widest, GAP_SHARE * (end.length + other.length));
    return isMeant ? [[end.at, other.at]] : [];
  });
}

const JITTER = {
  /** A finger's or mouse's jitter is the lesser of `jitter` × the drawing's size and `jitterShare` × the stroke's. */
  jitter: 1 / 250,
  jitterShare: 1 / 60,
  /** Points nearer than both `dense` × the drawing's size and `denseShare` × the stroke's come from a screen, and are smoothed. */
  dense: 1 / 50,
  denseShare: 1 / 12,
};

/** Smooths and simplifies a stroke. `size` is the longer side of the whole drawing. */
export function smoothStroke(points: Path, size: number): Path {
  const own = longSide(boxAround(points));
  const dense = Math.min(JITTER.dense * size, JITTER.denseShare * own);
  return simplify(smoothed(smoothed(points, dense), dense), Math.min(JITTER.jitter * size, JITTER.jitterShare * own));
}

/** Moves each point halfway to the midpoint of its neighbours if both are near, so a vector file's corners stay sharp. */
const smoothed = (points: Path, near: number): Path =>
  points.map((point, index) => {
    if (index === 0 || index === points.length - 1) return point;
    const [before, after] = [points[index - 1], points[index + 1]];
    const isDense = distance(before, point) < near && distance(point, after) < near;
    return isDense ? lerp(point, lerp(before, after, 0.5), 0.5) : point;
  });
