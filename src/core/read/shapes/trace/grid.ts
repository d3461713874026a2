import { type Box, heightOf, widthOf } from "../../../geometry/box.ts";
import { between, distance, segmentsOf, spansAt } from "../../../geometry/polygon.ts";
import type { Point } from "../../../sketch.ts";
import type { Ink, Stroke } from "../../media.ts";
import { longSide } from "../drawing.ts";

/** A working copy of some ink. Its outermost cells are always paper, so that neighbours need no bounds checks. */
export interface Grid {
  readonly width: number;
  /** Row by row from the top; 1 is ink. */
  readonly cells: Uint8Array;
  /** Sketch units for each cell. */
  readonly unit: number;
  /** The top left corner of the first cell that may hold ink. */
  readonly origin: Point;
}

/** The steps to a cell's eight neighbours, anticlockwise from the right. */
export const stepsOf = ({ width }: Grid): number[] => [
  1,
  1 - width,
  -width,
  -1 - width,
  -1,
  width - 1,
  width,
  width + 1,
];

export const centreOf = ({ width, unit, origin }: Grid, cell: number): Point => [
  origin[0] + ((cell % width) - 0.5) * unit,
  origin[1] - (Math.floor(cell / width) - 0.5) * unit,
];

export const cellAt = ({ width, unit, origin }: Grid, [x, y]: Point): number =>
  (Math.floor((origin[1] - y) / unit) + 1) * width + Math.floor((x - origin[0]) / unit) + 1;

/** The cells that hold ink, in order. */
export function inkOf(cells: Uint8Array): number[] {
  const found: number[] = [];
  for (let cell = cells.indexOf(1); cell >= 0; cell = cells.indexOf(1, cell)) while (cells[cell]) found.push(cell++);
  return found;
}

function blankGrid(columns: number, rows: number, unit: number, origin: Point): Grid {
  const width = Math.floor(columns) + 3;
  return { width, cells: new Uint8Array(width * (Math.floor(rows) + 3)), unit, origin };
}

/** Copies a mask, merging `reduction` cells each way into one. */
export function gridOfInk({ width, height, mask, cell }: Ink, reduction: number): Grid {
  const grid = blankGrid(width / reduction, height / reduction, cell * reduction, [0, 0]);
  for (let y = 0; y < height; y++) {
    const row = mask.subarray(y * width, (y + 1) * width);
    const start = (Math.floor(y / reduction) + 1) * grid.width + 1;
    if (reduction === 1) grid.cells.set(row, start);
    else for (let x = 0; x < width; x++) if (row[x]) grid.cells[start + Math.floor(x / reduction)] = 1;
  }
  return grid;
}

/** Draws lines one cell thick on a grid of `side` cells. */
export function gridOfLines(lines: readonly Stroke[], bounds: Box, side: number): Grid {
  const unit = longSide(bounds) / side;
  const grid = blankGrid(widthOf(bounds) / unit, heightOf(bounds) / unit, unit, [bounds.left, bounds.top]);
  for (const { points, filled } of lines) {
    for (const [from, to] of segmentsOf(points)) {
      const steps = Math.ceil(distance(from, to) / unit);
      for (let step = 0; step < steps; step++) grid.cells[cellAt(grid, between(from, to, step / steps))] = 1;
    }
    if (!filled) continue;
    for (let y = bounds.top - unit / 2; y > bounds.bottom; y -= unit)
      for (const [left, right] of spansAt([points], y))
        grid.cells.fill(1, cellAt(grid, [left, y]), cellAt(grid, [right, y]));
  }
  return grid;
}
