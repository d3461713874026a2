import svgpath from "svgpath";
import { LIMITS } from "../../base/limits.ts";
import { clamp } from "../../base/numbers.ts";
import { boundsOf, heightOf, widthOf } from "../../geometry/box.ts";
import { type Curve, eachCurve, flattenPath } from "../../geometry/curves.ts";
import { between, boxAround, distance, type Path, type Point } from "../../geometry/polygon.ts";
import { tooManyPoints } from "../points.ts";

/** How far the straight pieces of a curve may stray from it, as a share of the size of the whole path. */
const STRAY = 1 / 500;
const MOST_PIECES = 16;

export const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;
const TOKEN = new RegExp(`${NUMBER.source}|([a-z])`, "gi");
/** The numbers that each command takes for one segment. An arc turns into as many as four. */
const NUMBERS_IN_SEGMENT: Readonly<Record<string, number | undefined>> = { h: 1, v: 1, c: 6, s: 4, q: 4, a: 7 / 4 };

/** SVG path data as lines, of which a closed one ends on its first point. Gives undefined if the data is not valid. */
export function parsePath(data: string): Path[] | undefined {
  checkExtent(data);
  const path = svgpath(data).abs().unshort().unarc();
  if (path.err) return undefined;
  let box = boxAround([]);
  eachCurve(path, (curve) => {
    box = boundsOf([box, boxAround(curve)]);
  });
  const tolerance = STRAY * Math.max(widthOf(box), heightOf(box));

  let points = 0;
  return flattenPath(path, (curve) => {
    const pieces = piecesIn(curve, tolerance);
    points += pieces;
    if (points > LIMITS.points) throw tooManyPoints();
    return pieces;
  });
}

/** Counts the segments before any memory is spent on them. */
function checkExtent(data: string): void {
  let [segments, share] = [0, 0];
  for (const [, letter] of data.matchAll(TOKEN)) {
    const command = letter?.toLowerCase();
    if (command) share = 1 / (NUMBERS_IN_SEGMENT[command] ?? 2);
    segments += command === "z" ? 1 : command ? 0 : share;
    if (segments > LIMITS.points) throw tooManyPoints();
  }
}

/** By Wang's formula. */
function piecesIn(curve: Curve, tolerance: number): number {
  const degree = curve.length - 1;
  let bend = 0;
  for (let at = 1; at < degree; at++) {
    bend = Math.max(bend, 2 * distance(curve[at], between(curve[at - 1], curve[at + 1], 0.5)));
  }
  return clamp(Math.ceil(Math.sqrt((degree * (degree - 1) * bend) / (8 * tolerance))) || 1, 1, MOST_PIECES);
}

/** Path data for an ellipse. */
export const ellipsePath = ([x, y]: Point, radiusX: number, radiusY: number): string =>
  `M${x - radiusX} ${y}a${radiusX} ${radiusY} 0 0 1 ${2 * radiusX} 0a${radiusX} ${radiusY} 0 0 1 ${-2 * radiusX} 0z`;
