// Reads pen strokes: takes out their jitter, and finds the paper that they enclose.

import { cheapest } from "../base/lists.ts";
import { type Box, longSide } from "../geometry/box.ts";
import {
  between,
  boxAround,
  distance,
  lengthOf,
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

/** Loose ends that come within this share of the drawing, and this share of their lines' length, were meant to meet. */
const NEAR = 0.16;
const SLIGHT = 0.07;
/** Pairing takes the square of their number, so only the longest lines have their ends joined. */
const MOST_JOINED = 40;

/** Strokes are marks already, so all that there is to find is what they enclose. They must have some extent. */
export function drawnIn(strokes: readonly Stroke[]): Drawn {
  const bounds = boundsOfStrokes(strokes);
  const marks = strokes.map((stroke) => ({ ...stroke, points: steadied(stroke.points, longSide(bounds)) }));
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

/** For each loose end, the way to the nearest other, if that is short enough. */
function gapsAmong(marks: readonly Stroke[], widest: number): Segment[] {
  const ends = marks
    .flatMap(({ points, filled }) => (filled ? [] : [{ points, length: lengthOf(points) }]))
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_JOINED)
    .flatMap(({ points, length }) => [points[0], points[points.length - 1]].map((at) => ({ at, length })));
  return ends.flatMap((end): Segment[] => {
    const other = cheapest(ends, (each) => (each === end ? Infinity : distance(end.at, each.at))) ?? end;
    const isMeant = distance(end.at, other.at) < Math.min(widest, SLIGHT * (end.length + other.length));
    return isMeant ? [[end.at, other.at]] : [];
  });
}

const JITTER = {
  /** The jitter of a finger or a mouse, and its share of a small stroke. */
  jitter: 1 / 250,
  jitterShare: 1 / 60,
  /** Points closer together than this, and than this share of their stroke, come from a screen and are smoothed. */
  dense: 1 / 50,
  denseShare: 1 / 12,
};

/** Takes the jitter out of a stroke in a drawing of some `size`, and drops the points that add nothing. */
export function steadied(points: Path, size: number): Path {
  const own = longSide(boxAround(points));
  const dense = Math.min(JITTER.dense * size, JITTER.denseShare * own);
  return simplify(smoothed(smoothed(points, dense), dense), Math.min(JITTER.jitter * size, JITTER.jitterShare * own));
}

/** Moves each point halfway to its neighbours if both are near. The corners of a vector file stay sharp. */
const smoothed = (points: Path, near: number): Path =>
  points.map((point, index) => {
    if (index === 0 || index === points.length - 1) return point;
    const [before, after] = [points[index - 1], points[index + 1]];
    const isDense = distance(before, point) < near && distance(point, after) < near;
    return isDense ? between(point, between(before, after, 0.5), 0.5) : point;
  });
