import { sum } from "../../../base/numbers.ts";
import { areaOf, type Box, longSide, shortSide } from "../../../geometry/box.ts";
import { type Grid, stepsOf } from "./grid.ts";

/** Telling the lines of a picture from its paint. */
const PEN = {
  /** Ink that is usually wider than this is a silhouette. */
  widest: 1 / 16,
  /** A blot that fills this much of its box, is no more slender than this and at least this thick is a painted block. */
  barFill: 0.85,
  barAspect: 14,
  barThickness: 1 / 70,
  /** With this share of the ink in painted blocks, the usual width is theirs and no pen's. */
  barShare: 0.6,
};

/** A connected patch of ink, measured in cells. */
interface Blot {
  readonly box: Box;
  readonly area: number;
}

/** The width of the pen in cells, or undefined for a silhouette, which has no lines. */
export function penOf(grid: Grid, ink: Int32Array): number | undefined {
  const pen = medianRun(grid, ink);
  const size = sizeOf(grid, ink);
  if (pen < PEN.barThickness * size) return pen;
  if (pen > PEN.widest * size) return undefined;
  const isBar = ({ box, area }: Blot): boolean =>
    area >= PEN.barFill * areaOf(box) &&
    longSide(box) <= PEN.barAspect * shortSide(box) &&
    shortSide(box) >= PEN.barThickness * size;
  const bars = blotsOf(grid, ink).filter(isBar);
  return sum(bars.map(({ area }) => area)) > PEN.barShare * ink.length ? undefined : pen;
}

function sizeOf({ width, cells }: Grid, ink: Int32Array): number {
  let [left, right] = [width, 0];
  for (let index = 0; index < ink.length; index++) {
    const cell = ink[index];
    if (!cells[cell - 1]) left = Math.min(left, cell % width);
    if (!cells[cell + 1]) right = Math.max(right, cell % width);
  }
  return 1 + Math.max(right - left, Math.floor(ink[ink.length - 1] / width) - Math.floor(ink[0] / width));
}

/** A line has many short runs of ink across it and few long ones along it, so the median run is its width. */
function medianRun({ cells, width }: Grid, ink: Int32Array): number {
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

function blotsOf(grid: Grid, ink: Int32Array): Blot[] {
  const steps = stepsOf(grid);
  const unvisited = grid.cells.slice();
  const blots: Blot[] = [];
  for (const first of ink) {
    if (!unvisited[first]) continue;
    const cells = [first];
    const box = { left: Infinity, right: 0, bottom: Infinity, top: 0 };
    unvisited[first] = 0;
    for (const cell of cells) {
      const column = cell % grid.width;
      const row = (cell - column) / grid.width;
      box.left = Math.min(box.left, column);
      box.right = Math.max(box.right, column + 1);
      box.bottom = Math.min(box.bottom, row);
      box.top = Math.max(box.top, row + 1);
      for (let side = 0; side < 8; side++) {
        const next = cell + steps[side];
        if (!unvisited[next]) continue;
        unvisited[next] = 0;
        cells.push(next);
      }
    }
    blots.push({ box, area: cells.length });
  }
  return blots;
}
