import type { Spend } from "../base/budget.ts";
import type { Point, Ring } from "./polygon.ts";

/** Takes the cells of one row from `from` up to, but without, `to`. */
export type RunVisitor = (row: number, from: number, to: number) => void;

/** The steps charged for tracing the outline of a run, which takes far more time and memory than setting one. */
const TRACING_STEPS = 50;

/** Some cells of a grid, run-length encoded, so that the work on a shape grows with its outline and not its area. */
export class CellSet {
  /** For each row, the rising columns at which its runs start and end in turn. */
  readonly #rows = new Map<number, number[]>();
  readonly #spend: Spend;

  constructor(spend: Spend = () => {}) {
    this.#spend = spend;
  }

  get isEmpty(): boolean {
    return this.#rows.size === 0;
  }

  get cells(): number {
    let cells = 0;
    this.eachRun((_, from, to) => {
      cells += to - from;
    });
    return cells;
  }

  has([x, y]: Point): boolean {
    this.#spend(1);
    return countBelow(this.#rows.get(Math.floor(y)) ?? [], Math.floor(x) + 1) % 2 === 1;
  }

  eachRun(visit: RunVisitor): void {
    for (const [row, edges] of this.#rows) {
      for (let at = 0; at < edges.length; at += 2) visit(row, edges[at], edges[at + 1]);
    }
  }

  readonly add: RunVisitor = (row, from, to) => this.#set(row, from, to, 1);
  readonly remove: RunVisitor = (row, from, to) => this.#set(row, from, to, 0);

  /** Keeps only the cells that are inside another set, or only those outside it. */
  keep(side: "inside" | "outside", other: CellSet): void {
    for (const row of this.#rows.keys()) {
      const edges = other.#rows.get(row) ?? [];
      const lost = side === "inside" ? [-Infinity, ...edges, Infinity] : edges;
      for (let at = 0; at < lost.length; at += 2) this.remove(row, lost[at], lost[at + 1]);
    }
  }

  /** Its outlines and those of its holes, along the sides of the cells. */
  get rings(): Ring[] {
    // The edges of the runs are upright. Along each level between two rows, their ends join up in pairs.
    const ends: Point[] = [];
    this.eachRun(() => this.#spend(TRACING_STEPS));
    this.eachRun((row, from, to) => ends.push([from, row], [from, row + 1], [to, row], [to, row + 1]));
    const order = [...ends.keys()].sort((a, b) => ends[a][1] - ends[b][1] || ends[a][0] - ends[b][0]);
    const joined = new Map(order.map((end, rank) => [end, order[rank ^ 1]]));
    const rings: Point[][] = [];
    for (const start of joined.keys()) {
      const ring: Point[] = [];
      for (let end: number | undefined = start; end !== undefined && joined.has(end); ) {
        const [near, far]: number[] = [end, end ^ 1];
        ring.push(ends[near], ends[far]);
        end = joined.get(far);
        joined.delete(near);
        joined.delete(far);
      }
      rings.push(ring);
    }
    return rings;
  }

  #set(row: number, from: number, to: number, value: 0 | 1): void {
    this.#spend(1);
    const edges = this.#rows.get(row) ?? [];
    const [first, last] = [countBelow(edges, from), countBelow(edges, to + 1)];
    edges.splice(first, last - first, ...(first % 2 === value ? [] : [from]), ...(last % 2 === value ? [] : [to]));
    if (edges.length > 0) this.#rows.set(row, edges);
    else this.#rows.delete(row);
  }
}

/** A binary search of its own, since `firstIndex` with its callback makes clipping a tenth slower. */
function countBelow(rising: readonly number[], limit: number): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
