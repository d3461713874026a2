import { Partition } from "../../base/partition.ts";
import { turnedShapeOf } from "../../model/studs/piece.ts";
import type { SupportRule } from "../lay/courses.ts";
import { AIR } from "../target/grid.ts";
import type { Placement, Tile } from "../target/tiles.ts";
import type { StudTile } from "./bricks.ts";
import type { WeldedGrid } from "./join.ts";
import { DEPTH } from "./stand.ts";

/**
 * In pieces: `unbridged` is for ending under a seam between two parts that are not yet joined, `untouched` for a brick
 * with nothing above or below it, and `thin` for a brick one stud deep, which has half the grip.
 */
const COST = { unbridged: 1.5, untouched: 6, thin: 0.3 };

/** The rule of support for studs: anything may hang, so long as it is all joined. */
export class ClutchRule implements SupportRule {
  readonly #plan: WeldedGrid;
  /** By cell: the first cell of the brick that covers it, or −1. Bricks that are joined are in one part. */
  readonly #bricks: Int32Array;
  readonly #parts: Partition;
  #y = 0;

  constructor(plan: WeldedGrid) {
    this.#plan = plan;
    this.#bricks = new Int32Array(plan.grid.cells.length + plan.grid.columns).fill(-1);
    this.#parts = new Partition(plan.grid.cells.length);
  }

  begin(y: number): void {
    this.#y = y;
  }

  /** Every cell of the plan must be built, since any one may be all that holds another. */
  toneAbove(x: number): number {
    return this.#plan.grid.at(x, this.#y);
  }

  cost(tile: Tile, x: number): number {
    const width = tile.columns;
    const { grid, welds } = this.#plan;
    const { columns, cells } = grid;
    const [first, end] = [this.#y * columns + x, this.#y * columns + x + width];
    let isTouching = this.#y === 0;
    for (let at = first; at < end && !isTouching; at++)
      isTouching = cells[at - columns] !== AIR || this.#bricks[at + columns] >= 0;
    const [left, right] = [this.#bricks[end - 1 + columns], this.#bricks[end + columns]];
    const isSeam = cells[end] !== AIR && left >= 0 && right >= 0 && this.#parts.find(left) !== this.#parts.find(right);
    const thinness = turnedShapeOf(tile as StudTile).depth < DEPTH ? COST.thin : 0;
    return thinness + welds.cells[end - 1] + (isSeam ? COST.unbridged : 0) + (isTouching ? 0 : COST.untouched);
  }

  lay({ tile, x, y }: Placement): void {
    const { columns } = this.#plan.grid;
    const first = y * columns + x;
    for (let at = first; at < first + tile.columns; at++) {
      this.#bricks[at] = first;
      if (this.#bricks[at + columns] >= 0) this.#parts.join(first, this.#bricks[at + columns]);
    }
  }
}
