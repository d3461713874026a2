// The marked cells of a grid as runs along its rows, and the connected components that those make.

import { Partition } from "../base/partition.ts";
import { type Address, type Kernel, withKernelSync } from "../formats/picture/kernel.ts";
import type { Point } from "../geometry/polygon.ts";
import type { Bitmap } from "../model/media.ts";

/** A rectangle of grid cells, with y down. `right` and `bottom` are exclusive. */
export interface Extent {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export const longSideOfExtent = ({ left, right, top, bottom }: Extent): number => Math.max(right - left, bottom - top);

/** Three numbers for each run, from the top left: its row, its first cell and the cell after its last. */
export type Runs = ArrayLike<number>;

/** The runs of the pixels that are not 0. */
export const runsOf = ({ width, height, grey }: Bitmap): Runs =>
  withKernelSync((kernel) => {
    const plane = kernel.store(grey);
    const ends = listIn(kernel, (to) => kernel.loops.listRuns(plane, width, height, to));
    const runs = new Int32Array((3 * ends.length) / 2);
    for (let end = 0, run = 0; end < ends.length; end += 2, run += 3) {
      runs[run] = ends[end] / width;
      runs[run + 1] = ends[end] - runs[run] * width;
      runs[run + 2] = ends[end + 1] - runs[run] * width;
    }
    return runs;
  });

/** Runs a kernel loop that writes a list, and returns a view of it. A first call with a null address gets the length. */
export function listIn(kernel: Kernel, list: (to: Address) => number): Int32Array {
  const count = list(0);
  const to = kernel.loops.allocate(4 * count);
  list(to);
  return kernel.words(to, count);
}

/** The bounding box of the runs. `width` is that of their grid. */
export function extentOfRuns(runs: Runs, width: number): Extent {
  let [left, right] = [width, 0];
  for (let run = 0; run < runs.length; run += 3) {
    left = Math.min(left, runs[run + 1]);
    right = Math.max(right, runs[run + 2]);
  }
  return { left, right, top: runs[0] ?? 0, bottom: (runs[runs.length - 3] ?? -1) + 1 };
}

/** The cells of the runs in row order, as indices into a grid of the given width. */
export function cellsOfRuns(runs: Runs, width: number): Int32Array {
  let count = 0;
  for (let run = 0; run < runs.length; run += 3) count += runs[run + 2] - runs[run + 1];
  const cells = new Int32Array(count);
  for (let run = 0, at = 0; run < runs.length; run += 3)
    for (let x = runs[run + 1]; x < runs[run + 2]; x++) cells[at++] = runs[run] * width + x;
  return cells;
}

export const middleOfCell = (at: number, width: number): Point => [(at % width) + 0.5, Math.floor(at / width) + 0.5];

/** Sorts runs into connected sets. With a `reach` of 1, runs that meet at a corner are connected. */
export function connectRuns(runs: Runs, reach: number): Partition {
  const sets = new Partition(runs.length / 3);
  for (let run = 0, above = 0; run < runs.length; run += 3) {
    const [y, left, right] = [runs[run] - 1, runs[run + 1] - reach, runs[run + 2] + reach];
    while (runs[above] < y || (runs[above] === y && runs[above + 2] <= left)) above += 3;
    for (let other = above; runs[other] === y && runs[other + 1] < right; other += 3) sets.join(run / 3, other / 3);
  }
  return sets;
}

/** A connected component. */
export interface Blot extends Extent {
  readonly runs: readonly { readonly x: number; readonly y: number; readonly length: number }[];
  readonly area: number;
}

/** Yields the 8-connected components one at a time, since a grainy picture has hundreds of thousands. */
export function* blotsOf(runs: Runs): Generator<Blot> {
  const sets = connectRuns(runs, 1);
  // The runs of each blot, as a linked list from its first.
  const next = new Int32Array(runs.length / 3).fill(-1);
  for (let run = next.length - 1; run >= 0; run--) {
    const first = sets.find(run);
    if (first === run) continue;
    next[run] = next[first];
    next[first] = run;
  }
  for (let first = 0; first < next.length; first++) {
    if (sets.find(first) !== first) continue;
    const own = [];
    let [left, right, area] = [Infinity, 0, 0];
    for (let run = first; run >= 0; run = next[run]) {
      const [y, x, end] = [runs[3 * run], runs[3 * run + 1], runs[3 * run + 2]];
      own.push({ x, y, length: end - x });
      left = Math.min(left, x);
      right = Math.max(right, end);
      area += end - x;
    }
    yield { runs: own, area, left, right, top: own[0].y, bottom: own[own.length - 1].y + 1 };
  }
}
