import { range, sum } from "../../base/numbers.ts";
import { coverBeam, type Plank } from "./beam.ts";
import { beamsOf, dropBelow, type Lattice, type Member, postsOf, type Run } from "./grid.ts";
import { BEAM, ROUNDING } from "./tolerances.ts";

/** A beam as it will be built: its run includes any extension, and its planks are in grid coordinates. */
export interface Beam extends Run {
  readonly planks: readonly Plank[];
}

/**
 * Chooses the planks of every beam, and gives them row by row. It works from the top down, so that each beam knows
 * what it carries. Props and extensions are written into the grid.
 */
export function chooseBeams(grid: Lattice, lengths: readonly number[], cautious: boolean): Beam[][] | undefined {
  for (const x of grid[0].keys()) for (const { start } of postsOf(grid, x)) prop(grid, x, start);

  const rows: Beam[][] = grid.map(() => []);
  let loads = grid[0].map(() => 0);
  for (let y = grid.length - 1; y >= 0; y--) {
    const row = grid[y];
    const passedDown = loads.map((load, x) => (row[x] && row[x].kind !== "beam" ? load + 1 : 0));
    for (const { start, end, member } of beamsOf(row)) {
      const site = {
        drops: range(end - start).map((cell) => dropBelow(grid, start + cell, y)),
        loads: loads.slice(start, end),
        room: [roomFrom(row, start, -1), roomFrom(row, end - 1, 1)] as const,
      };
      const cover = coverBeam(site, lengths, cautious);
      if (!cover) return undefined;
      for (const cell of cover.props) prop(grid, start + cell, y);

      const planks = cover.planks.map(({ size, left, right }) => ({ size, left: start + left, right: start + right }));
      const [from, to] = [cellsUnder(planks[0])[0], Math.max(...cellsUnder(planks[planks.length - 1])) + 1];
      row.fill(row[start], from, start).fill(row[end - 1], end, to);
      rows[y].push({ start: from, end: to, member, planks });
      for (const plank of planks) passDown(plank, loads, grid[y - 1] ?? [], passedDown);
    }
    loads = passedDown;
  }
  return rows;
}

/** Fills the empty cells beneath a cell with a prop. */
function prop(grid: Lattice, x: number, y: number): void {
  const held = grid[y][x];
  const member: Member | undefined = held && { ...held, kind: "prop" };
  for (let row = y - dropBelow(grid, x, y); row < y; row++) grid[row][x] = member;
}

function roomFrom(row: Lattice[number], end: number, direction: number): number {
  let room = 0;
  while (room < BEAM.extension && !row[end + direction * (room + 1)]) room++;
  return room;
}

function cellsUnder({ left, right }: Plank): number[] {
  const first = Math.floor(left);
  return range(Math.ceil(right - ROUNDING) - first).map((offset) => first + offset);
}

/** Shares a plank's burden evenly among its supports. This only guides the choice of joints; the proof comes later. */
function passDown(plank: Plank, loads: readonly number[], below: Lattice[number], passedDown: number[]): void {
  const cells = cellsUnder(plank);
  const burden = sum(cells.map((x) => (1 + loads[x]) * (Math.min(plank.right, x + 1) - Math.max(plank.left, x))));
  const supports = cells.filter((x) => below[x]);
  for (const x of supports) passedDown[x] += burden / supports.length;
}
