// The outlines of shapes as straight lines: from SVG path data, and for the plain figures that drawing apps offer.

import svgpath from "svgpath";
import { countUpTo } from "../../base/budget.ts";
import { LIMITS } from "../../base/limits.ts";
import { clamp } from "../../base/numbers.ts";
import { boundsOf, centreX, centreY, longSide } from "../../geometry/box.ts";
import { type Curve, eachCurve, flattenPath } from "../../geometry/curves.ts";
import { boxAround, closed, distance, lerp, type Path, type Point } from "../../geometry/polygon.ts";
import { tooManyPoints } from "../format.ts";

/** How far the straight pieces of a curve may stray from it, as a share of the size of the whole path. */
const FLATNESS = 1 / 500;
const MOST_PIECES = 16;

export const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;
const TOKEN = new RegExp(`${NUMBER.source}|([a-z])`, "gi");
/** How many of each command's numbers make one segment. An arc has 7, and becomes up to four segments. */
const NUMBERS_IN_SEGMENT: Readonly<Record<string, number | undefined>> = { h: 1, v: 1, c: 6, s: 4, q: 4, a: 7 / 4 };

/** SVG path data as lines, of which a closed one ends on its first point. Gives undefined if the data is not valid. */
export function parsePath(data: string): Path[] | undefined {
  checkSegmentCount(data);
  const path = svgpath(data).abs().unshort().unarc();
  if (path.err) return undefined;
  let box = boxAround([]);
  eachCurve(path, (curve) => {
    box = boundsOf([box, boxAround(curve)]);
  });
  const tolerance = FLATNESS * longSide(box);

  const countPoints = countUpTo(LIMITS.points, tooManyPoints);
  return flattenPath(path, (curve) => {
    const pieces = piecesIn(curve, tolerance);
    countPoints(pieces);
    return pieces;
  });
}

/** Counts the segments before any memory is spent on them. */
function checkSegmentCount(data: string): void {
  let [segments, share] = [0, 0];
  for (const [, letter] of data.matchAll(TOKEN)) {
    const command = letter?.toLowerCase();
    if (command) share = 1 / (NUMBERS_IN_SEGMENT[command] ?? 2);
    segments += command === "z" ? 1 : command ? 0 : share;
    if (segments > LIMITS.points) throw tooManyPoints();
  }
}

/** How many straight pieces keep within a tolerance of a curve, by Wang's formula. */
function piecesIn(curve: Curve, tolerance: number): number {
  const degree = curve.length - 1;
  let bend = 0;
  for (let at = 1; at < degree; at++) {
    bend = Math.max(bend, 2 * distance(curve[at], lerp(curve[at - 1], curve[at + 1], 0.5)));
  }
  return clamp(Math.ceil(Math.sqrt((degree * (degree - 1) * bend) / (8 * tolerance))) || 1, 1, MOST_PIECES);
}

export const ellipsePath = ([x, y]: Point, radiusX: number, radiusY: number): string =>
  `M${x - radiusX} ${y}a${radiusX} ${radiusY} 0 0 1 ${2 * radiusX} 0a${radiusX} ${radiusY} 0 0 1 ${-2 * radiusX} 0z`;

/** A figure in a box that starts at the origin. */
type Figure = (width: number, height: number) => Path;

/** A polygon whose corners are given as shares of the width and the height. */
export const polygonOf =
  (...shares: Point[]): Figure =>
  (width, height) =>
    closed(shares.map(([x, y]) => [x * width, y * height]));

export const rectangle = polygonOf([0, 0], [1, 0], [1, 1], [0, 1]);
export const diamond = polygonOf([0.5, 0], [1, 0.5], [0.5, 1], [0, 0.5]);
export const triangle = polygonOf([0.5, 0], [1, 1], [0, 1]);
export const oval: Figure = (width, height) =>
  parsePath(ellipsePath([width / 2, height / 2], Math.abs(width / 2), Math.abs(height / 2)))?.[0] ?? [];

/** The centre of the bounding box. */
export function middleOfPoints(points: Path): Point {
  const box = boxAround(points);
  return [centreX(box), centreY(box)];
}
