import type { Point } from "../../../geometry/polygon.ts";
import type { Page } from "../../ink/index.ts";

/** A working copy of some ink. Its outermost cells are always paper, so that neighbours need no bounds checks. */
export interface InkGrid {
  readonly width: number;
  /** Row by row from the top; 1 is ink. */
  readonly cells: Uint8Array;
  /** Sketch units for each cell. */
  readonly unit: number;
  /** The top left corner of the first cell that may hold ink. */
  readonly origin: Point;
}

export const pointOfCell = ({ width, unit, origin }: InkGrid, cell: number): Point => [
  origin[0] + ((cell % width) - 0.5) * unit,
  origin[1] - (Math.floor(cell / width) - 0.5) * unit,
];

export const cellAt = ({ width, unit, origin }: InkGrid, [x, y]: Point): number =>
  (Math.floor((origin[1] - y) / unit) + 1) * width + Math.floor((x - origin[0]) / unit) + 1;

/** Copies the part of a mask that holds ink, downscaled by a factor of `reduction`. */
export function gridOfInk({ width: stride, mask, cell, extent }: Page, reduction: number): InkGrid {
  const { left, right, top, bottom } = extent;
  const [width, height] = [right - left, bottom - top].map((side) => Math.floor(Math.max(0, side) / reduction) + 3);
  const cells = new Uint8Array(width * height);
  for (let y = top; y < bottom; y++) {
    const row = mask.subarray(y * stride + left, y * stride + right);
    const start = (Math.floor((y - top) / reduction) + 1) * width + 1;
    if (reduction === 1) cells.set(row, start);
    else for (let x = 0; x < row.length; x++) if (row[x]) cells[start + Math.floor(x / reduction)] = 1;
  }
  return { width, cells, unit: cell * reduction, origin: [left * cell, -top * cell] };
}
