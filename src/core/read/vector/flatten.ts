import svgpath from "svgpath";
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
  const curves: { command: string; controls: Point[] }[] = [];
  path.iterate(([command, ...rest], _, x, y) => {
    const values = rest as number[];
    const numbers = command === "H" ? [values[0], y] : command === "V" ? [x, values[0]] : values;
    const controls: Point[] = command === "M" ? [] : [[x, y]];
    for (let at = 0; at < numbers.length; at += 2) controls.push([numbers[at], numbers[at + 1]]);
    curves.push({ command, controls });
  });
  const { left, right, bottom, top } = boxAround(curves.flatMap(({ controls }) => controls));
  const tolerance = STRAY * Math.max(right - left, top - bottom);

  const lines: Point[][] = [];
  let [count, isClosed] = [0, true];
  for (const { command, controls } of curves) {
    if (command === "M" || isClosed) lines.push([controls[0]]);
    const line = lines[lines.length - 1];
    isClosed = command === "Z";
    if (command !== "M") count -= line.length - line.push(...(isClosed ? [line[0]] : piecesOf(controls, tolerance)));
    if (count > LIMITS.points) throw tooManyPoints();
  }
  return lines.filter((line) => line.length > 1);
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
