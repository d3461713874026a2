// Side by side, bricks do not hold each other. So before a target is laid, it is made into one thing: slanting lines
// are thickened where their steps have to overlap, seams are welded, and what floats is reached by clear pieces.

import { cheapest, groupBy } from "../../base/lists.ts";
import { range, sum } from "../../base/numbers.ts";
import { Partition } from "../../base/partition.ts";
import { AIR, Grid, SUPPORT } from "../target/grid.ts";

/** A target's cells and its welds. A weld marks a cell that must share one brick with the cell to its right. */
export interface WeldedGrid {
  readonly grid: Grid;
  readonly welds: Grid;
}

/** In pieces: the cost of breaking a weld. The model hangs by a `needed` one, while another place may do for a `wanted` one. */
export const WELD = { needed: 12, wanted: 3 };

/** In fifths of a piece: the cost of extending a path of clear cells by one, vertically (`up`) or sideways (`across`). */
const STEP = { up: 5, across: 2 };
/** In cells: the longest stretch of a single row that one brick spans and still grips at its ends. */
const SPAN = 5;
/** A floating part is worth `least` clear pieces to reach, plus `each` for each of its cells. */
const WORTH = { least: 3, each: 2 };

export function joinedUp(target: Grid, weights: Float32Array): WeldedGrid {
  const [grid, welds] = [target.copy(), new Grid(target.columns, target.rows)];
  const { columns, cells } = grid;
  extendToGround(grid);
  const stand = cells.length;
  const parts = new Partition(stand + 1);
  const attach = (at: number): void => {
    if (at < columns) parts.join(at, stand);
    for (const other of [at - columns, at + columns]) if (cells[other]) parts.join(at, other);
    for (const other of [at - 1, at + 1]) if (cells[other] === cells[at]) parts.join(at, other);
  };
  const areApart = (a: number, b: number): boolean =>
    cells[a] > AIR && cells[b] > AIR && parts.find(a) !== parts.find(b);
  for (let at = 0; at < stand; at++) if (cells[at]) attach(at);

  // Where two cells touch only at a corner, fill whichever of the two cells beside both has the lesser weight.
  for (let at = 0; at + columns < stand; at++)
    for (const side of [-1, 1]) {
      if (cells[at] !== cells[at + columns + side] || !areApart(at, at + columns + side)) continue;
      const corner = weights[at + side] <= weights[at + columns] ? at + side : at + columns;
      cells[corner] = cells[at];
      attach(corner);
    }

  for (const at of thickenBars(grid, weights)) attach(at);

  const seams = range(stand - 1).filter((at) => areApart(at, at + 1));
  const costOf = (at: number): number =>
    Math.min(weights[at], weights[at + 1]) - Number(isStacked(grid, at) && isStacked(grid, at + 1));
  for (const at of seams.sort((a, b) => costOf(a) - costOf(b))) {
    if (!areApart(at, at + 1)) continue;
    welds.cells[at] = WELD.needed;
    parts.join(at, at + 1);
  }
  reachFloating(grid, parts);
  return { grid, welds };
}

export const isStacked = ({ columns, cells }: Grid, at: number): boolean =>
  at < columns || cells[at - columns] > AIR || cells[at + columns] > AIR;

/** A curve that only touches the ground may lose its lowest row in rounding, and would then hover on clear pieces. */
function extendToGround(grid: Grid): void {
  const lowest = grid.isAir(0, 0, grid.columns, 1) ? range(grid.columns).filter((x) => grid.at(x, 1) !== AIR) : [];
  const rim = lowest.length >> 2;
  for (const x of lowest.slice(rim, lowest.length - rim)) grid.fill(grid.at(x, 1), x, 0);
}

/** Gives a second row to each long bar that has only one, so that its bricks can overlap. Returns the new cells. */
function thickenBars(grid: Grid, weights: Float32Array): number[] {
  const { columns, cells } = grid;
  const added: number[] = [];
  for (let first = columns, end = first; first < cells.length; first = ++end) {
    while (cells[end] > AIR && !isStacked(grid, end)) end++;
    if (end - first <= SPAN) continue;
    const bar = range(end - first + 2)
      .map((step) => first - 1 + step)
      .filter((at) => cells[at] !== AIR);
    const way =
      cheapest([-columns, columns], (step) => sum(bar.map((at) => weights[at + step] ?? Infinity))) ?? -columns;
    for (const at of bar) cells[at + way] ||= cells[at];
    added.push(...bar.map((at) => at + way));
  }
  return added;
}

/**
 * Prim's algorithm: joins the nearest floating part with clear cells, from above or below, until none is left. A part
 * that is too small to be worth its clear pieces is left out.
 */
function reachFloating({ columns, cells }: Grid, parts: Partition): void {
  const stand = cells.length;
  const solid = range(stand).filter((at) => cells[at] !== AIR);
  const members = new Map(groupBy(solid, (at) => parts.find(at)).map((part) => [parts.find(part[0]), part]));
  const grounded = members.get(parts.find(stand)) ?? [];
  members.delete(parts.find(stand));
  if (members.size === 0) return;

  const [costs, from] = [new Int32Array(stand).fill(2 ** 30), new Int32Array(stand)];
  const queues: number[][] = [];
  let nearest = 0;
  const offer = (at: number, cost: number, before: number): void => {
    if (cells[at] !== AIR || cost >= costs[at]) return;
    [costs[at], from[at], nearest] = [cost, before, Math.min(nearest, cost)];
    queues[cost] ??= [];
    queues[cost].push(at);
  };
  const setOutFrom = (held: readonly number[]): void => {
    for (const at of held) for (const next of [at - columns, at + columns]) offer(next, STEP.up, -1);
  };
  setOutFrom(grounded);
  for (let x = 0; x < columns; x++) offer(x, STEP.up, -1);

  while (members.size > 0 && nearest < queues.length) {
    const at = queues[nearest]?.pop();
    if (at === undefined) nearest++;
    if (at === undefined || cells[at] !== AIR || costs[at] !== nearest) continue;
    const cost = nearest;
    for (const next of [at - columns, at + columns]) {
      const name = cells[next] ? parts.find(next) : -1;
      const part = members.get(name);
      offer(next, cost + STEP.up, at);
      if (!part) continue;
      members.delete(name);
      const isWorthIt = cost <= STEP.up * (WORTH.least + WORTH.each * part.length);
      const way: number[] = [];
      for (let step = at; isWorthIt && step >= 0 && cells[step] === AIR; step = from[step]) way.push(step);
      for (const cell of isWorthIt ? way : part) cells[cell] = isWorthIt ? SUPPORT : AIR;
      if (isWorthIt) setOutFrom([...way, ...part]);
    }
    if (at % columns > 0) offer(at - 1, cost + STEP.across, at);
    if (at % columns < columns - 1) offer(at + 1, cost + STEP.across, at);
  }
  for (const at of [...members.values()].flat()) cells[at] = AIR;
}
