import type { Bitmap } from "../../model/media.ts";
import type { Matrix } from "../../model/sketch.ts";

/** Another view of a bitmap: its size, and the matrix that takes its points back to the bitmap. */
export interface Projection {
  readonly width: number;
  readonly height: number;
  readonly matrix: Matrix;
}

export function multiply(a: Matrix, b: Matrix): Matrix {
  const row = ([x, y, z]: Matrix[number]): Matrix[number] => {
    const entry = (column: number): number => x * b[0][column] + y * b[1][column] + z * b[2][column];
    return [entry(0), entry(1), entry(2)];
  };
  return [row(a[0]), row(a[1]), row(a[2])];
}

/** Wraps a function of bitmap coordinates so that it takes the coordinates of a view with this matrix. */
export const inProjection =
  <T>([[a, b, c], [d, e, f], [g, h, i]]: Matrix, at: (x: number, y: number) => T) =>
  (x: number, y: number): T => {
    const depth = g * x + h * y + i;
    return at((a * x + b * y + c) / depth, (d * x + e * y + f) / depth);
  };

/** The view in which lines that slope by `angle` radians are level. It is large enough to lose no corner. */
export function turnedBy(bitmap: Bitmap, angle: number): Projection {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const width = Math.ceil(bitmap.width * cos + bitmap.height * Math.abs(sin));
  const height = Math.ceil(bitmap.height * cos + bitmap.width * Math.abs(sin));
  const matrix: Matrix = [
    [cos, -sin, (bitmap.width - width * cos + height * sin) / 2],
    [sin, cos, (bitmap.height - width * sin - height * cos) / 2],
    [0, 0, 1],
  ];
  return { width, height, matrix };
}

/** Resamples a bitmap, bilinearly. What lies outside it is 0. */
export function warp(source: Bitmap, { width, height, matrix }: Projection): Bitmap {
  const [[a, b, c], [d, e, f], [g, h, i]] = matrix;
  const { grey: from, width: stride } = source;
  const grey = new Uint8Array(width * height);
  for (let y = 0.5, at = 0; y < height; y++) {
    for (let x = 0.5; x < width; x++, at++) {
      const scale = 1 / (g * x + h * y + i);
      const u = (a * x + b * y + c) * scale - 0.5;
      const v = (d * x + e * y + f) * scale - 0.5;
      if (!(u >= 0 && v >= 0 && u < stride - 1 && v < source.height - 1)) continue;
      const corner = (v | 0) * stride + (u | 0);
      if ((from[corner] | from[corner + 1] | from[corner + stride] | from[corner + stride + 1]) === 0) continue;
      const right = u - (u | 0);
      const upper = from[corner] + (from[corner + 1] - from[corner]) * right;
      const lower = from[corner + stride] + (from[corner + stride + 1] - from[corner + stride]) * right;
      grey[at] = upper + (lower - upper) * (v - (v | 0)) + 0.5;
    }
  }
  return { width, height, grey };
}
