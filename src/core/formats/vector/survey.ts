// A coarse look at what a file's fills make of its page.
import { range } from "../../base/numbers.ts";
import type { Size } from "../../geometry/box.ts";
import type { Colour } from "../../model/colour.ts";
import { eachRunOfFill, gridOver } from "./grid.ts";
import type { Mark } from "./marks.ts";

/** Along the longer side of the page. The outermost lie inside the pixel by which a tracer falls short of the edge. */
const CELLS = 120;

/** The colour that shows at a place, if it is one that counts. */
export type Cell = Colour | undefined;

export interface Survey {
  readonly cells: readonly Cell[];
  /** The top, the bottom, the left and the right. */
  readonly sides: readonly (readonly Cell[])[];
}

/** Gives undefined, without the work of painting, if no fill reaches the top of the page. */
export function survey(marks: readonly Mark[], page: Size, colourOf: (mark: Mark) => Cell): Survey | undefined {
  const fills = marks.filter(({ fill, erases }) => fill && !erases);
  const usual = Math.max(page.width, page.height) / CELLS;
  if (!fills.some(({ box }) => box.bottom < usual)) return undefined;
  const cell = Math.max(usual, gridOver({ left: 0, right: page.width, bottom: 0, top: page.height }, 0, fills).cell);
  const [width, height] = [page.width, page.height].map((side) => Math.max(1, Math.floor(side / cell)));
  const rows = range(height).map(() => new Array<Cell>(width).fill(undefined));
  // A grid's last column is never painted.
  const grid = { left: 0, top: 0, cell, width: width + 1, height };
  for (const mark of fills) {
    const colour = colourOf(mark);
    eachRunOfFill(grid, mark, (row, from, to) => rows[row].fill(colour, from, to));
  }
  const columns = [0, width - 1].map((column) => rows.map((row) => row[column]));
  return { cells: rows.flat(), sides: [rows[0], rows[height - 1], ...columns] };
}

export const shareOf = (cells: readonly Cell[], test: (cell: Cell) => boolean): number =>
  cells.filter(test).length / cells.length;

/** The colours among some cells, the commonest first. */
export function tonesOf(cells: readonly Cell[]): Colour[] {
  const counts = new Map<Colour, number>();
  for (const cell of cells) if (cell) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a).map(([colour]) => colour);
}
