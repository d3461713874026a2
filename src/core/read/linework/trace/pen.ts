import { sum } from "../../../base/numbers.ts";
import { type Blot, blotsOf, extentOfRuns, longSideOfExtent, type Runs } from "../../runs.ts";
import type { InkGrid } from "./grid.ts";

/** Limits that tell a picture's lines from its paint. Lengths are shares of the drawing's size. */
const PEN = {
  /** Ink whose median width is over this is a silhouette. */
  widest: 1 / 16,
  /** A painted block fills at least `barFill` of its box, has an aspect ratio up to `barAspect`, and is `barThickness` thick. */
  barFill: 0.85,
  barAspect: 14,
  barThickness: 1 / 70,
  /** With over this share of the ink in painted blocks, the median width is that of the blocks and not of a pen. */
  barShare: 0.6,
};

/** The width of the pen in cells, or undefined for a silhouette, which has no lines. */
export function penWidthOf(grid: InkGrid, ink: Int32Array, runs: Runs): number | undefined {
  const pen = medianRun(grid, ink);
  const size = longSideOfExtent(extentOfRuns(runs, grid.width));
  if (pen < PEN.barThickness * size) return pen;
  if (pen > PEN.widest * size) return undefined;
  const isBar = ({ left, right, top, bottom, area }: Blot): boolean => {
    const [short, long] = [right - left, bottom - top].sort((a, b) => a - b);
    return area >= PEN.barFill * short * long && long <= PEN.barAspect * short && short >= PEN.barThickness * size;
  };
  const bars = [...blotsOf(runs)].filter(isBar);
  return sum(bars.map(({ area }) => area)) > PEN.barShare * ink.length ? undefined : pen;
}

/** A line has many short runs of ink across it and few long ones along it, so the median run is its width. */
function medianRun({ cells, width }: InkGrid, ink: Int32Array): number {
  const counts = new Int32Array(Math.max(width, cells.length / width));
  let runs = 0;
  for (const step of [1, width])
    for (let index = 0; index < ink.length; index++) {
      const cell = ink[index];
      if (cells[cell - step]) continue;
      let length = 1;
      while (cells[cell + length * step]) length++;
      counts[length]++;
      runs++;
    }
  let shorter = 0;
  return counts.findIndex((count) => {
    shorter += count;
    return shorter >= runs / 2;
  });
}
