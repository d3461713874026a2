// A line drawing as a grid of beams and posts.

import { range } from "../../base/numbers.ts";
import { boundsOf, boxOfRectangle, heightOf, widthOf } from "../../geometry/box.ts";
import type { Material } from "../../model/material.ts";
import type { Rectangle } from "../../model/sketch.ts";
import { BEAM } from "./tolerances.ts";

/** What fills a cell. All the cells of one line, or of one prop, share one of these. */
export interface Member {
  readonly kind: "beam" | "post" | "prop";
  readonly material: Material;
  /** The index of its line or, for a prop, of the line that it holds up. */
  readonly line: number;
}

/** Rows of cells from the ground up, with room at both sides for beams to grow. */
export type Lattice = (Member | undefined)[][];

/** Cells along a row or a column that are built as one; `end` is excluded. */
export interface Run {
  readonly start: number;
  readonly end: number;
  readonly member: Member;
}

/** Puts lines on a grid. Beams go on last, which splits each post where one crosses it. */
export function latticeOf(lines: readonly Rectangle[], material: Material): Lattice {
  const boxes = lines.map(boxOfRectangle);
  const bounds = boundsOf(boxes);
  const columns = Math.round(widthOf(bounds)) + 2 * BEAM.extension;
  const grid: Lattice = range(Math.round(heightOf(bounds))).map(() => new Array(columns).fill(undefined));
  for (const kind of ["post", "beam"] as const) {
    for (const [line, box] of boxes.entries()) {
      if (kind !== (widthOf(box) > heightOf(box) ? "beam" : "post")) continue;
      const member = { kind, line, material: lines[line].material ?? material };
      const [left, right] = [box.left, box.right].map((x) => Math.round(x - bounds.left) + BEAM.extension);
      const [bottom, top] = [box.bottom, box.top].map((y) => Math.round(y - bounds.bottom));
      for (const row of grid.slice(bottom, top)) row.fill(member, left, right);
    }
  }
  houseBeams(grid);
  return grid;
}

/** Extends a beam into a post that it only butts against, so that it rests on it, since nothing is glued. */
function houseBeams(grid: Lattice): void {
  for (let y = 1; y < grid.length; y++) {
    const [row, below] = [grid[y], grid[y - 1]];
    for (const { start, end } of beamsOf(row)) {
      if (!below[start] && below[start - 1] && row[start - 1]?.kind === "post") row[start - 1] = row[start];
      if (!below[end - 1] && below[end] && row[end]?.kind === "post") row[end] = row[end - 1];
    }
  }
}

export const beamsOf = (row: Lattice[number]): Run[] => runsOf(row).filter(({ member }) => member.kind === "beam");

export const postsOf = (grid: Lattice, x: number): Run[] =>
  runsOf(grid.map((row) => row[x])).filter(({ member }) => member.kind !== "beam");

/** Lines of one material that continue each other are one run, however many strokes they were drawn in. */
function runsOf(cells: Lattice[number]): Run[] {
  const runs: Run[] = [];
  for (let start = 0, end = 1; start < cells.length; start = end++) {
    const member = cells[start];
    if (!member) continue;
    while (cells[end]?.kind === member.kind && cells[end]?.material === member.material) end++;
    runs.push({ start, end, member });
  }
  return runs;
}

/** The number of empty cells beneath a cell, down to the next member or the ground. */
export function dropBelow(grid: Lattice, x: number, y: number): number {
  let floor = y;
  while (floor > 0 && !grid[floor - 1][x]) floor--;
  return y - floor;
}
