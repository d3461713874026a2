import { OverBudget, type Spend } from "../../../base/budget.ts";
import { simplify } from "../../../geometry/polygon.ts";
import { cellsOfRuns, runsOf } from "../../runs.ts";
import type { Linework } from "../drawing.ts";
import { cellAt, type InkGrid, pointOfCell } from "./grid.ts";
import { hollow } from "./hollow.ts";
import { penWidthOf } from "./pen.ts";
import { follow, thin } from "./skeleton.ts";

const TRACING = {
  /** In pen widths: ink further than this from bare paper is paint. The crossing of two lines is not as deep. */
  deepest: 1.5,
  /** In cells: the tolerance for simplifying, which removes the stair steps of a slanted line. */
  jaggedness: 1.2,
  /** Ink that thins to over `mostFragments` fragments, each at most `fragment` pen widths long, is grain or colouring. */
  mostFragments: 600,
  fragment: 2,
};

/** What it costs, in steps, to take one cell of ink through tracing. */
const CELL_STEPS = 25;

/** Turns ink back into the lines that a pen would have followed. Overwrites the grid. */
export function trace(grid: InkGrid, spend: Spend): Linework {
  const runs = runsOf({ width: grid.width, height: grid.cells.length / grid.width, grey: grid.cells });
  const ink = cellsOfRuns(runs, grid.width);
  spend(ink.length * CELL_STEPS);
  if (ink.length === 0) return { lines: [], pen: 0, paintAt: () => undefined };
  const pen = penWidthOf(grid, ink, runs);
  const painted = hollow(grid, ink, pen ?? 1, pen ? TRACING.deepest * pen + 1 : 1);
  const paths = follow(grid, thin(grid, ink));
  if (paths.filter(({ length }) => length <= TRACING.fragment * (pen ?? 1) + 2).length > TRACING.mostFragments)
    throw new OverBudget();
  const lines = paths.map((cells) => ({
    points: simplify(
      cells.map((cell) => pointOfCell(grid, cell)),
      TRACING.jaggedness * grid.unit,
    ),
  }));
  return { lines, pen: (pen ?? 1) * grid.unit, paintAt: (point) => (painted[cellAt(grid, point)] ? {} : undefined) };
}
