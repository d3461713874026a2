import svgpath from "svgpath";
import { boundsOf, heightOf, widthOf } from "../../geometry/box.ts";
import { between, boxAround, distance, type Path } from "../../geometry/polygon.ts";
import { LIMITS } from "../../limits.ts";
import { clamp } from "../../numbers.ts";
import type { Point } from "../../sketch.ts";
import { tooManyPoints } from "../points.ts";

/** How far the straight pieces of a curve may stray from it, as a share of the size of the whole path. */
const STRAY = 1 / 500;
const MOST_PIECES = 16;

export const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;
const TOKEN = new RegExp(`${NUMBER.source}|([a-z])`, "gi");
/** The numbers that each command takes for one segment. An arc turns into as many as four. */
const NUMBERS_IN_SEGMENT: Readonly<Record<string, number | undefined>> = { h: 1, v: 1, c: 6, s: 4, q: 4, a: 7 / 4 };

/** SVG path data as lines, of which a closed one ends on its first point. Gives undefined if the data is not valid. */
export function flatten(data: string): Path[] | undefined {
  checkExtent(data);
  const path = svgpath(data).abs().unshort().unarc();
  if (path.err) return undefined;
  const forEachCurve = (visit: (command: string, controls: Point[]) => void): unknown =>
    path.iterate((segment, _, x, y) => void visit(segment[0], controlsOf(segment, [x, y])));
  let box = boxAround([]);
  forEachCurve((_, controls) => {
    box = boundsOf([box, boxAround(controls)]);
  });
  const tolerance = STRAY * Math.max(widthOf(box), heightOf(box));

  const lines: Point[][] = [];
  let [count, isClosed] = [0, true];
  forEachCurve((command, controls) => {
    if (command === "M" || isClosed) lines.push([controls[0]]);
    const line = lines[lines.length - 1];
    isClosed = command === "Z";
    const added = command === "M" ? [] : isClosed ? [line[0]] : piecesOf(controls, tolerance);
    line.push(...added);
    count += added.length;
    if (count > LIMITS.points) throw tooManyPoints();
  });
  return lines.filter((line) => line.length > 1);
}

/** The points that shape an absolute segment, from its start to its end. */
function controlsOf([command, ...values]: readonly [string, ...number[]], start: Point): Point[] {
  if (command === "H") return [start, [values[0], start[1]]];
  if (command === "V") return [start, [start[0], values[0]]];
  const controls = command === "M" ? [] : [start];
  for (let at = 0; at < values.length; at += 2) controls.push([values[at], values[at + 1]]);
  return controls;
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

/** The ends of a Bézier curve's straight pieces. Their number is by Wang's formula. */
function piecesOf(controls: readonly Point[], tolerance: number): Point[] {
  const degree = controls.length - 1;
  let bend = 0;
  for (let at = 1; at < degree; at++) {
    bend = Math.max(bend, 2 * distance(controls[at], between(controls[at - 1], controls[at + 1], 0.5)));
  }
  const pieces = clamp(Math.ceil(Math.sqrt((degree * (degree - 1) * bend) / (8 * tolerance))) || 1, 1, MOST_PIECES);
  const ends: Point[] = [];
  for (let piece = 1; piece < pieces; piece++) ends.push(pointAlong(controls, piece / pieces));
  return [...ends, controls[degree]];
}

/** De Casteljau's construction. */
const pointAlong = (controls: readonly Point[], share: number): Point =>
  controls.length === 1
    ? controls[0]
    : pointAlong(
        controls.slice(1).map((to, index) => between(controls[index], to, share)),
        share,
      );

/** Path data for an ellipse. */
export const ellipse = ([x, y]: Point, radiusX: number, radiusY: number): string =>
  `M${x - radiusX} ${y}a${radiusX} ${radiusY} 0 0 1 ${2 * radiusX} 0a${radiusX} ${radiusY} 0 0 1 ${-2 * radiusX} 0z`;
