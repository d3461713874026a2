import type svgpath from "svgpath";
import { lerp, type Path, type Point } from "./polygon.ts";

/** The control points of a Bézier curve, from its start to its end. A straight line has two. */
export type Curve = readonly Point[];

/** Parsed SVG path data that is absolute, and has no shorthand curves and no arcs. */
type PlainPath = typeof svgpath;

/** The "curve" of a move is the point that it moves to, and that of a close is the point that it closes from. */
export function eachCurve(path: PlainPath, visit: (curve: Curve, command: string) => void): void {
  path.iterate((segment, _, x, y) => void visit(curveOf(segment, [x, y]), segment[0]));
}

/** A path as straight lines, with each curve cut into so many pieces. A closed line ends on its first point. */
export function flattenPath(path: PlainPath, piecesIn: (curve: Curve) => number): Path[] {
  const lines: Point[][] = [];
  let isClosed = true;
  eachCurve(path, (curve, command) => {
    if (command === "M" || isClosed) lines.push([curve[0]]);
    const line = lines[lines.length - 1];
    isClosed = command === "Z";
    if (isClosed) line.push(line[0]);
    if (curve.length === 1) return;
    const pieces = piecesIn(curve);
    for (let piece = 1; piece < pieces; piece++) line.push(pointAlong(curve, piece / pieces));
    line.push(curve[curve.length - 1]);
  });
  return lines.filter((line) => line.length > 1);
}

function curveOf([command, ...values]: readonly [string, ...number[]], start: Point): Curve {
  if (command === "H") return [start, [values[0], start[1]]];
  if (command === "V") return [start, [start[0], values[0]]];
  const curve = command === "M" ? [] : [start];
  for (let at = 0; at < values.length; at += 2) curve.push([values[at], values[at + 1]]);
  return curve;
}

/** De Casteljau's construction. */
function pointAlong(curve: Curve, share: number): Point {
  if (curve.length === 1) return curve[0];
  const lower = curve.slice(1).map((to, index) => lerp(curve[index], to, share));
  return pointAlong(lower, share);
}
