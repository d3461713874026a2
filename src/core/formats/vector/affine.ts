// 2D affine transforms.

import type { Point } from "../../geometry/polygon.ts";
import type { Matrix } from "../../model/sketch.ts";

/** Takes (x, y) to (ax + cy + e, bx + dy + f), as in SVG. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const translation = (x: number, y: number): Affine => [1, 0, 0, 1, x, y];
export const scaling = (x: number, y: number): Affine => [x, 0, 0, y, 0, 0];
/** As skew(x, y) in CSS, with the angles in radians. */
export const skewing = (x: number, y: number): Affine => [1, Math.tan(y), Math.tan(x), 1, 0, 0];
export const NO_TRANSFORM = translation(0, 0);

/** The same transform, with a point as its origin. */
export const aboutPoint = ([x, y]: Point, transform: Affine): Affine =>
  compose(translation(x, y), transform, translation(-x, -y));

/** Clockwise, with y down. */
export function rotation(radians: number, centre: Point = [0, 0]): Affine {
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  return aboutPoint(centre, [cos, sin, -sin, cos, 0, 0]);
}

/** The last is applied first. */
export const compose = (...steps: readonly Affine[]): Affine =>
  steps.reduce(([a, b, c, d, e, f], [g, h, i, j, k, l]) => [
    a * g + c * h,
    b * g + d * h,
    a * i + c * j,
    b * i + d * j,
    a * k + c * l + e,
    b * k + d * l + f,
  ]);

export const apply = (m: Affine, [x, y]: Point): Point => [m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]];

/** The mean factor by which a transform scales a stroke's width. */
export const meanScale = ([a, b, c, d]: Affine): number => Math.sqrt(Math.abs(a * d - b * c));

export const matrixOf = ([a, b, c, d, e, f]: Affine): Matrix => [
  [a, c, e],
  [b, d, f],
  [0, 0, 1],
];
