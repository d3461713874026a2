// Thins ink to lines one cell wide, and follows those into paths.

import { range } from "../../../base/numbers.ts";
import { checkSegmentCount } from "../drawing.ts";
import type { InkGrid } from "./grid.ts";

type Cells = Pick<InkGrid, "width" | "cells">;

/** A cell's neighbours that hold ink, one bit each in the order of `neighbourSteps`. */
function neighbourhood(cells: Uint8Array, width: number, cell: number): number {
  const above = cell - width;
  const below = cell + width;
  return (
    cells[cell + 1] |
    (cells[above + 1] << 1) |
    (cells[above] << 2) |
    (cells[above - 1] << 3) |
    (cells[cell - 1] << 4) |
    (cells[below - 1] << 5) |
    (cells[below] << 6) |
    (cells[below + 1] << 7)
  );
}

export const isAlone = ({ cells, width }: Cells, cell: number): boolean => neighbourhood(cells, width, cell) === 0;

const has = (bits: number, side: number): boolean => ((bits >> (side % 8)) & 1) === 1;

/** For each neighbourhood, whether its centre can be removed without cutting a line, shortening it or opening a hole. */
const REMOVABLE = Uint8Array.from(range(256), (bits) => {
  const arms = [0, 2, 4, 6].filter((side) => !has(bits, side) && (has(bits, side + 1) || has(bits, side + 2)));
  return Number(arms.length === 1 && (bits & (bits - 1)) !== 0);
});

/** For each neighbourhood, the directions in which a line continues. A diagonal counts only if there is no other way. */
const EXITS = range(256).map((bits) =>
  range(8).filter((side) => has(bits, side) && (side % 2 === 0 || !(has(bits, side + 1) || has(bits, side + 7)))),
);

/** Peels the ink from each side in turn, down to lines one cell thick. Returns the cells that are left. */
export function thin({ cells, width }: Cells, ink: Int32Array): Int32Array {
  let left = stillInked(ink, cells);
  const removable = new Int32Array(left.length);
  for (let before = Infinity; left.length < before; left = stillInked(left, cells)) {
    before = left.length;
    for (const step of [-width, width, -1, 1]) {
      let count = 0;
      for (let index = 0; index < left.length; index++) {
        const cell = left[index];
        if (!cells[cell + step] && cells[cell] && REMOVABLE[neighbourhood(cells, width, cell)])
          removable[count++] = cell;
      }
      for (let index = 0; index < count; index++) cells[removable[index]] = 0;
    }
  }
  return left;
}

/** Follows thinned lines from end to end and from junction to junction. */
export function follow(grid: Cells, skeleton: Int32Array): number[][] {
  const steps = neighbourSteps(grid);
  const exitsOf = (cell: number): number[] => EXITS[neighbourhood(grid.cells, grid.width, cell)];
  const taken = new Uint8Array(grid.cells.length);
  const walk = (start: number, firstSide: number): number[] => {
    const path = [start];
    for (let cell = start, side = firstSide; !has(taken[cell], side); ) {
      const back = (side + 4) % 8;
      taken[cell] |= 1 << side;
      cell += steps[side];
      taken[cell] |= 1 << back;
      path.push(cell);
      const exits = exitsOf(cell);
      if (exits.length !== 2) break;
      side = exits[0] === back ? exits[1] : exits[0];
    }
    return path;
  };
  const paths: number[][] = [];
  const walkFrom = (cell: number): void => {
    for (const side of exitsOf(cell)) if (!has(taken[cell], side)) paths.push(walk(cell, side));
    checkSegmentCount(paths.length);
  };
  for (const cell of skeleton) if (exitsOf(cell).length !== 2) walkFrom(cell);
  // Whatever is not reached from an end or a junction is a plain loop.
  for (const cell of skeleton) if (!taken[cell]) walkFrom(cell);
  return paths;
}

/** The steps to a cell's eight neighbours, anticlockwise from the right. */
const neighbourSteps = ({ width }: Pick<InkGrid, "width">): number[] => [
  1,
  1 - width,
  -width,
  -1 - width,
  -1,
  width - 1,
  width,
  width + 1,
];

/** Narrows a list of cells, in place, to those that still hold ink. */
function stillInked(list: Int32Array, cells: Uint8Array): Int32Array {
  let count = 0;
  for (let index = 0; index < list.length; index++) if (cells[list[index]]) list[count++] = list[index];
  return list.subarray(0, count);
}
