import { greatest, sum } from "../../base/numbers.ts";
import type { Block } from "../../model/structure.ts";
import type { Conditions } from "../../physics/statics/lever.ts";
import { unbalancedAmong } from "../../physics/statics/lever.ts";
import {
  type Body,
  type SupportGraph,
  supportGraphOf,
  supportLeft,
  supportRight,
} from "../../physics/statics/support-graph.ts";
import { leansUnderLoad } from "../../physics/statics/sway.ts";
import type { Tolerances } from "../../physics/statics/tolerances.ts";
import { failedTrial, staysPut } from "../../physics/statics/trials.ts";
import type { Prices } from "../courses.ts";
import { layCourses } from "../courses.ts";
import { Grid, SUPPORT } from "../grid.ts";
import type { Target } from "../target/index.ts";
import type { Overlay } from "../target/overlay.ts";
import type { Placement, TileSet } from "../tiles.ts";
import { blocksOf } from "./blocks.ts";
import type { Care } from "./resting.ts";
import { Resting } from "./resting.ts";

/** What a target is laid on, and with. */
export interface Site {
  readonly overlay: Overlay;
  readonly tiles: TileSet;
  readonly tolerances: Tolerances;
  readonly prices: Prices;
  /** The most blocks that may be used. */
  readonly budget: number;
}

/** Tiles that are proved to stand, their blocks, and the tile of each block. */
export interface Stacked {
  readonly placements: readonly Placement[];
  readonly blocks: readonly Block[];
  readonly owners: readonly Placement[];
  readonly graph: SupportGraph;
}

/** In columns: the further inset that a brick is given each time that it fails. */
const CAUTION = 0.35;

/**
 * Lays a target until statics confirms it, each time with more care where it did not. Gives only the number of blocks
 * if that is over the budget.
 */
export function stack(target: Target, site: Site, retries: number, mostSupports: number): Stacked | number | undefined {
  const { overlay, tiles, tolerances, prices, budget } = site;
  const care = { pins: new Grid(overlay.columns, overlay.rows), caution: new Float32Array(target.weights.length) };
  let { bricks } = tiles;
  for (let round = 0; round <= retries; ) {
    const placements = layCourses(target, overlay.tones, bricks, prices, new Resting(target, bricks, tiles, care));
    const count = sum(placements.map(({ tile }) => tile.layers));
    if (count > budget) return count;
    if (count === 0 || placements.filter(({ tone }) => tone === SUPPORT).length > mostSupports) break;
    const stacks = blocksOf(placements, overlay.tones, tiles.cell);
    const [blocks, owners] = [stacks.flat(), stacks.flatMap((own, index) => own.map(() => placements[index]))];
    const graph = supportGraphOf(blocks, tolerances);
    const failed = failedTrial(graph.bodies, tolerances);
    if (!failed && staysPut(graph.bodies, tolerances)) return { placements, blocks, owners, graph };

    // Posts that end a little low may be all that is wrong.
    if (placements.some(({ tile }) => tile.isShort && !tile.outline)) bricks = bricks.filter(({ isShort }) => !isShort);
    else {
      for (const body of weakAmong(graph.bodies, failed)) strengthen(care, body, owners[body.index], tiles);
      round++;
    }
  }
  return undefined;
}

/** Those that lose their balance or, if all only sway too far, those that lean the most. */
function weakAmong(bodies: readonly Body[], failed: Conditions | undefined): Body[] {
  if (failed) return unbalancedAmong(bodies, failed);
  const leans = leansUnderLoad(bodies, 1).map(Math.abs);
  const most = greatest(leans);
  return bodies.filter(({ index }) => leans[index] > most / 2);
}

/** Has a cell built under the heavy side of a body, further out than its supports are. If there is none, it is to be wider. */
function strengthen({ pins, caution }: Care, body: Body, { tile, x, y, tone }: Placement, { cell }: TileSet): void {
  const [left, right] = [supportLeft(body), supportRight(body)];
  const side = body.resultant < (left + right) / 2 ? -1 : 1;
  const farthest = side < 0 ? Math.min(body.resultant, left) : Math.max(body.resultant, right);
  const column = Math.floor(farthest / cell.width + side * 0.6);
  if (column >= x && column < x + tile.columns && y > 0) pins.fill(tone, column, y - 1);
  else for (let row = y; row < y + tile.rows; row++) caution[row * pins.columns + x] += CAUTION;
}
