import svgpath from "svgpath";
import { between } from "../../geometry/polygon.ts";
import { range } from "../../numbers.ts";
import type { Point } from "../../sketch.ts";

/** Straight pieces for each curve. With these a quarter circle strays by under a thousandth of its radius. */
const CURVE_PIECES = 20;

/**
 * Our own path data as polylines. A closed one ends on its first point. The reader of SVG files has a coarser
 * counterpart, whose checks on untrusted data the page would otherwise have to load.
 */
export function flatten(path: string): Point[][] {
  const lines: Point[][] = [];
  svgpath(path)
    .abs()
    .unshort()
    .iterate(([command, ...rest], _, x, y) => {
      const numbers = rest as number[];
      if (command === "M") lines.push([]);
      const line = lines[lines.length - 1];
      const points = range(numbers.length >> 1).map((index): Point => [numbers[2 * index], numbers[2 * index + 1]]);
      if (command === "Z") line.push(line[0]);
      else if (command === "H") line.push([numbers[0], y]);
      else if (command === "V") line.push([x, numbers[0]]);
      else if (points.length === 1) line.push(points[0]);
      else line.push(...range(CURVE_PIECES).map((piece) => bezier([[x, y], ...points], (piece + 1) / CURVE_PIECES)));
    });
  return lines;
}

/** De Casteljau's construction. */
const bezier = (points: readonly Point[], share: number): Point =>
  points.length === 1
    ? points[0]
    : bezier(
        points.slice(1).map((to, index) => between(points[index], to, share)),
        share,
      );
