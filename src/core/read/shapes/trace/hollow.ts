import { type Grid, stepsOf } from "./grid.ts";

/**
 * Empties every painted area but for a rim `rim` cells wide, so that it traces as an outline.
 * Ink is paint where it lies more than `deepest` cells from the paper. Returns the cells that were emptied.
 */
export function hollow(grid: Grid, ink: readonly number[], rim: number, deepest: number): Uint8Array {
  const { cells } = grid;
  const steps = stepsOf(grid);
  const depth = depthOf(grid, ink);
  const emptied = new Uint8Array(cells.length);
  const pending = ink.filter((cell) => depth[cell] > deepest);
  for (const cell of pending) emptied[cell] = 1;
  for (const cell of pending) {
    cells[cell] = 0;
    for (let side = 0; side < 8; side += 2) {
      const next = cell + steps[side];
      if (emptied[next] || depth[next] <= rim) continue;
      emptied[next] = 1;
      pending.push(next);
    }
  }
  return emptied;
}

/** Each cell's distance from the paper in king's moves, which keeps the corners of a rim square. */
function depthOf({ cells, width }: Grid, ink: readonly number[]): Uint16Array {
  const depth = new Uint16Array(cells.length);
  const reach = (cell: number, step: number): number => {
    const row = cell + step * width;
    return 1 + Math.min(depth[cell + step], depth[row - 1], depth[row], depth[row + 1]);
  };
  for (const cell of ink) depth[cell] = reach(cell, -1);
  for (let index = ink.length - 1; index >= 0; index--)
    depth[ink[index]] = Math.min(depth[ink[index]], reach(ink[index], 1));
  return depth;
}
