import type { InkGrid } from "./grid.ts";

/**
 * Empties every painted area but for a rim `rim` cells wide, so that it traces as an outline.
 * Ink is paint where it lies more than `deepest` cells from the paper. Returns the cells that were emptied.
 */
export function hollow(grid: InkGrid, ink: Int32Array, rim: number, deepest: number): Uint8Array {
  const { cells, width } = grid;
  const depth = depthOf(grid, ink);
  const emptied = new Uint8Array(cells.length);
  const empty = (cell: number): void => {
    emptied[cell] = 1;
    cells[cell] = 0;
  };
  // Clear the deep cells first, then flood outward from the outermost of them as far as the rim.
  const front: number[] = [];
  for (let index = 0; index < ink.length; index++) {
    const cell = ink[index];
    if (depth[cell] <= deepest) continue;
    empty(cell);
    if (depth[cell] <= deepest + 1) front.push(cell);
  }
  const steps = [1, -1, width, -width];
  for (const cell of front)
    for (const step of steps) {
      if (emptied[cell + step] || depth[cell + step] <= rim) continue;
      empty(cell + step);
      front.push(cell + step);
    }
  return emptied;
}

/** Each cell's chessboard distance from the paper, up to 255. This metric keeps the corners of a rim square. */
export function depthOf({ cells, width }: Pick<InkGrid, "cells" | "width">, ink: Int32Array): Uint8Array {
  const depth = new Uint8Array(cells.length);
  for (let index = 0; index < ink.length; index++) {
    const cell = ink[index];
    const above = cell - width;
    depth[cell] = 1 + Math.min(254, depth[cell - 1], depth[above - 1], depth[above], depth[above + 1]);
  }
  for (let index = ink.length - 1; index >= 0; index--) {
    const cell = ink[index];
    const below = cell + width;
    depth[cell] = 1 + Math.min(depth[cell] - 1, depth[cell + 1], depth[below - 1], depth[below], depth[below + 1]);
  }
  return depth;
}
