// Lays a target in loose blocks until they are proved to stand.

import { greatest, sum } from "../../base/numbers.ts";
import { Partition } from "../../base/partition.ts";
import type { Stock } from "../../model/stock.ts";
import type { Block } from "../../model/structure.ts";
import { type Conditions, firstUnbalanced, LEVEL_GROUND, unbalancedAmong } from "../../physics/statics/lever.ts";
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
import { layCourses, type Prices } from "../lay/courses.ts";
import { type Overrun, overrunOf } from "../lay/sizes.ts";
import { Stockroom } from "../stock/room.ts";
import { Grid, SUPPORT } from "../target/grid.ts";
import type { Target } from "../target/index.ts";
import type { Overlay } from "../target/overlay.ts";
import type { Placement, TileSet } from "../target/tiles.ts";
import { blocksOf } from "./blocks.ts";
import { RestingRule, type RetryHints } from "./resting.ts";

/** The grid, kit, prices and limits that a target is laid with. */
export interface Site {
  readonly overlay: Overlay;
  readonly tiles: TileSet;
  readonly tolerances: Tolerances;
  readonly prices: Prices;
  /** The most blocks that may be used. */
  readonly budget: number;
  readonly stock?: Stock;
}

/** Tiles that are proved to stand, and their blocks. `owners` has the tile of each block. */
export interface Stacked {
  readonly placements: readonly Placement[];
  readonly blocks: readonly Block[];
  readonly owners: readonly Placement[];
  readonly graph: SupportGraph;
}

/** In columns: the extra inset that a brick is given each time that it fails. */
const CAUTION = 0.35;

/**
 * Lays a target until statics confirms it, each time with more care where it did not. Gives up at once if it takes
 * more blocks than there are.
 */
export function stack(target: Target, site: Site, retries: number, mostProps: number): Stacked | Overrun | undefined {
  const { overlay, tiles, tolerances, prices, budget, stock } = site;
  const care = { pins: new Grid(overlay.columns, overlay.rows), caution: new Float32Array(target.weights.length) };
  let { bricks } = tiles;
  for (let round = 0; round <= retries; ) {
    const [rule, room] = [new RestingRule(target, bricks, tiles, care), stock && new Stockroom(stock)];
    const placements = layCourses(target, overlay.tones, bricks, prices, rule, room);
    const overrun = overrunOf(sum(placements.map(({ tile }) => tile.layers)), budget, room);
    if (overrun) return overrun;
    const supports = placements.filter(({ tone }) => tone === SUPPORT).length;
    if (supports === placements.length || supports > mostProps) break;
    const stacks = blocksOf(placements, overlay.tones, tiles.cell);
    const [blocks, owners] = [stacks.flat(), stacks.flatMap((own, index) => own.map(() => placements[index]))];
    const graph = supportGraphOf(blocks, tolerances);
    const failed = failedTrial(graph.bodies, tolerances) ?? failedRocking(graph.bodies, tolerances);
    const isLoose = graph.bodies.some((body) => topplesAlone(body, owners[body.index], tolerances));
    if (!failed && !isLoose && staysPut(graph.bodies, tolerances)) {
      const lone = loneWheelsAmong(owners, graph, tiles);
      if (lone.length === 0) return { placements, blocks, owners, graph };
      // Their cells are filled with bricks instead.
      const shaped = target.shaped.filter((placement) => !lone.includes(placement));
      return stack({ ...target, shaped }, site, retries, mostProps);
    }

    // Posts that fall short of their rows may be the only trouble, so try without them first.
    if (placements.some(({ tile }) => tile.isShort && !tile.outline)) bricks = bricks.filter(({ isShort }) => !isShort);
    else {
      for (const body of weakAmong(graph.bodies, failed)) strengthen(care, body, owners[body.index], tiles);
      round++;
    }
  }
  return undefined;
}

/** A joint that is loaded near its edge opens, and then gives this many times as much as a closed one. */
const ROCKING = 2.5;

/** A stricter trial, returned if it fails. It catches corbels, which load the very edge of one joint after another. */
function failedRocking(bodies: readonly Body[], { edge, unit }: Tolerances): Conditions | undefined {
  firstUnbalanced(bodies, LEVEL_GROUND);
  const trial = { slope: 0, inset: edge, leans: leansUnderLoad(bodies, unit).map((lean) => ROCKING * lean) };
  return firstUnbalanced(bodies, trial) && trial;
}

/** A post that falls short of its rows has a gap over it, so it can tip before its load holds it down. */
const topplesAlone = (body: Body, { tile }: Placement, { edge }: Tolerances): boolean =>
  tile.isShort && !tile.outline && (body.x < supportLeft(body) + edge || body.x > supportRight(body) - edge);

/** The wheels that carry a part of the structure all alone. That balances in statics, but would roll away on a table. */
function loneWheelsAmong(owners: readonly Placement[], { bodies }: SupportGraph, { wheels }: TileSet): Placement[] {
  if (!owners.some(({ tile }) => wheels.includes(tile))) return [];
  const parts = new Partition(owners.length);
  for (const { index, loads } of bodies) for (const { upper } of loads) parts.join(index, upper.index);
  return parts.sets().flatMap((members) => {
    const feet = members.map((member) => owners[member]).filter(({ y }) => y === 0);
    return members.length > 1 && feet.length === 1 && wheels.includes(feet[0].tile) ? feet : [];
  });
}

/** The bodies that are unbalanced or, if the only fault is too much sway, those that lean the most. */
function weakAmong(bodies: readonly Body[], failed: Conditions | undefined): Body[] {
  if (failed) return unbalancedAmong(bodies, failed);
  const leans = leansUnderLoad(bodies, 1).map(Math.abs);
  const most = greatest(leans);
  return bodies.filter(({ index }) => leans[index] > most / 2);
}

/** Pins a cell under a body's heavy side, beyond its supports. If the tile covers no such cell, raises its inset instead. */
function strengthen(
  { pins, caution }: RetryHints,
  body: Body,
  { tile, x, y, tone }: Placement,
  { cell }: TileSet,
): void {
  const [left, right] = [supportLeft(body), supportRight(body)];
  const side = body.resultant < (left + right) / 2 ? -1 : 1;
  const farthest = side < 0 ? Math.min(body.resultant, left) : Math.max(body.resultant, right);
  const column = Math.floor(farthest / cell.width + side * 0.6);
  if (column >= x && column < x + tile.columns && y > 0) pins.fill(tone, column, y - 1);
  else for (let row = y; row < y + tile.rows; row++) caution[row * pins.columns + x] += CAUTION;
}
