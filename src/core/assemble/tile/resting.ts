// The rule of support for loose blocks. Each brick hands its own weight, and all that it carries, to one cell under
// it or by the lever rule to two. A cell that is given a load has to be built, as a support if nothing was drawn
// there. So the structure is balanced by construction, and statics has only to confirm it.

import { mean, sum } from "../../base/numbers.ts";
import { LEAST_MARGIN, slopeOf } from "../../physics/statics/tolerances.ts";
import type { SupportRule } from "../lay/courses.ts";
import { AIR, Grid, SUPPORT } from "../target/grid.ts";
import type { Target } from "../target/index.ts";
import type { Placement, Tile, TileSet } from "../target/tiles.ts";

/** In blocks. */
const COST = {
  /** `prop` is for starting a support, and `propCell` for each of its cells, on top of the price of its blocks. */
  prop: 2,
  propCell: 0.1,
  /** Each cell that is added to reach out under a brick. */
  corbel: 2.5,
  /** Each column that a load has to travel sideways on its way down. */
  sideways: 0.25,
  /** A brick that cannot be balanced, and each column by which it is out. */
  falling: 30,
};
/** Look-ahead: the share of the cost of carrying a load on to the ground that is charged on a `drawn` or a `propped` cell. */
const LOOK_AHEAD = { drawn: 0.03, propped: 0.3 };
/** In columns: the least distance from a load to the edge of its support. */
const INSET = { brick: 0.16, post: 0.07 };
/** How far a joint leans, for a load as heavy as a brick one column wide. A stack of small bricks is not stiff. */
const GIVE = 0.002;
/** In columns: the farthest that a corbel reaches out. */
const CORBEL = 2;

/** What was learnt from laying a target that then failed its proof. */
export interface RetryHints {
  /** Cells that must be built even if no load reaches them, each with the tone to build it in. */
  readonly pins: Grid;
  /** For each cell, the extra inset for a tile that has its bottom left corner there. */
  readonly caution: Float32Array;
}

export class RestingRule implements SupportRule {
  readonly #columns: number;
  readonly #caution: Float32Array;
  readonly #isFirm: Uint8Array;
  /** How far a load drifts for each row of its height, in columns, on ground that is tilted as far as it may be. */
  readonly #drift: number;
  /** For each cell, the cost of resting on it: `#bearing` for a drawn block, and `#onward` for a support that continues down. */
  readonly #bearing: Float32Array;
  readonly #onward: Float32Array;
  /** For each cell, the tone that rests on it, and three numbers for its load: the force, and its moments in x and in height. */
  readonly #tones: Uint8Array;
  readonly #loads: Float64Array;
  /** Prefix sums of those three numbers along the current row. */
  readonly #sums: Float64Array;
  #y = 0;
  /** The results of the last call to `#weigh`. */
  #weighed = { force: 0, resultant: 0, height: 0, left: 0, right: 0 };

  constructor(target: Target, bricks: readonly Tile[], { cell }: TileSet, { pins, caution }: RetryHints) {
    this.#caution = caution;
    const { columns, cells } = target.grid;
    this.#columns = columns;
    this.#drift = (slopeOf(LEAST_MARGIN) * cell.height) / cell.width;
    [this.#bearing, this.#onward] = bearingCosts(target, bricks);
    this.#isFirm = cells.map((tone, at) => Number((tone | pins.cells[at]) !== AIR && this.#bearing[at] < Infinity));
    this.#tones = pins.cells.slice();
    this.#loads = new Float64Array(3 * cells.length);
    this.#sums = new Float64Array(3 * (columns + 1));
  }

  begin(y: number): void {
    this.#y = y;
    for (let at = 0; at < 3 * this.#columns; at++)
      this.#sums[at + 3] = this.#sums[at] + this.#loads[3 * y * this.#columns + at];
  }

  toneAbove(x: number): number {
    return this.#tones[this.#y * this.#columns + x];
  }

  cost(tile: Tile, x: number, tone: number): number {
    const end = x + tile.columns;
    if (tile.isCentred && (this.toneAbove(x) | this.toneAbove(end - 1)) !== AIR) return Infinity;
    const isProp = tone === SUPPORT && !this.#isFirm[this.#y * this.#columns + x];
    let cost = 0;
    if (isProp) {
      let above = AIR;
      for (let column = x; column < end; column++) above = Math.max(above, this.toneAbove(column));
      if (above === AIR) return Infinity;
      if (above !== SUPPORT) cost = COST.prop;
    }
    return cost + this.#weigh(tile, x, isProp);
  }

  lay({ tile, x, y, tone }: Placement): void {
    if (y === 0) return;
    this.#weigh(tile, x, tone === SUPPORT);
    const { force, resultant, height, left, right } = this.#weighed;
    const under = (y - 1) * this.#columns;
    // A support goes straight on down.
    const isProp = tone === SUPPORT && !this.#isFirm[y * this.#columns + x];
    const contacts = tile.feet
      .map((foot) => x + foot)
      .filter((column) => column === left || column === right || this.#isFirm[under + column] || isProp);
    // Contacts that are far apart resist a tilt together, so the load's height is not passed down.
    const lever = contacts[contacts.length - 1] - contacts[0] > 1 ? 0 : height;
    for (const [index, share] of sharesAmong(contacts, resultant).entries()) {
      const at = under + contacts[index];
      if (share === 0 && !isProp && contacts[index] !== left && contacts[index] !== right) continue;
      this.#tones[at] = tone;
      this.#loads[3 * at] += share * force;
      this.#loads[3 * at + 1] += share * force * (contacts.length === 1 ? resultant : contacts[index] + 0.5);
      this.#loads[3 * at + 2] += share * force * lever;
    }
  }

  /** Finds the cheapest cells to bear on, one to each side of the resultant, and gives their cost. */
  #weigh(tile: Tile, x: number, isProp: boolean): number {
    const { columns, rows, feet } = tile;
    const base = this.#y + 1 - rows;
    const sums = this.#sums;
    const from = 3 * x;
    const to = 3 * (x + columns);
    const carried = sums[to] - sums[from];
    const force = carried + tile.weight;
    const resultant = (sums[to + 1] - sums[from + 1] + tile.weight * (x + tile.balance)) / force;
    const height = (sums[to + 2] - sums[from + 2] + rows * (carried + tile.weight / 2)) / force;
    const give = (GIVE * force) / (tile.weight * feet.length * feet.length);
    const margin =
      (feet.length > 1 ? INSET.brick : INSET.post) +
      (this.#drift + give) * height +
      this.#caution[base * this.#columns + x];
    const first = x + feet[0];
    const last = x + feet[feet.length - 1];
    const lowest = resultant - margin;
    const highest = resultant + margin;
    const excess = Math.max(0, first - lowest, highest - last - 1);
    const penalty = excess > 0 ? COST.falling * (1 + excess) : 0;
    if (base === 0) return penalty;

    const costs = isProp ? this.#onward : this.#bearing;
    const under = (base - 1) * this.#columns;
    const weighed = this.#weighed;
    let leftCost = Infinity;
    let rightCost = Infinity;
    for (let index = 0; index < feet.length; index++) {
      const column = x + feet[index];
      const own = this.#tones[under + column] === AIR ? Math.min(costs[under + column], 2 * COST.falling) : 0;
      const cost = own + Math.abs(column + 0.5 - resultant) / 100;
      if ((column <= lowest || column === first) && cost < leftCost) {
        weighed.left = column;
        leftCost = cost;
      }
      if ((column + 1 >= highest || column === last) && cost < rightCost) {
        weighed.right = column;
        rightCost = cost;
      }
    }
    weighed.force = force;
    weighed.resultant = resultant;
    weighed.height = height;
    return penalty + leftCost + (weighed.right === weighed.left ? 0 : rightCost);
  }
}

/** The share of a rigid brick's load on each of some columns: more toward its resultant, and never negative. */
function sharesAmong(columns: readonly number[], resultant: number): number[] {
  if (columns.length === 1) return [1];
  const middle = mean(columns);
  const tilt = (resultant - 0.5 - middle) / sum(columns.map((column) => (column - middle) ** 2));
  const shares = columns.map((column) => 1 / columns.length + tilt * (column - middle));
  if (shares[0] < 0) return [0, ...sharesAmong(columns.slice(1), resultant)];
  return shares[shares.length - 1] < 0 ? [...sharesAmong(columns.slice(0, -1), resultant), 0] : shares;
}

/** For each cell, the estimated cost of resting on it: first for a drawn block, and second for a support. */
function bearingCosts({ grid, shaped }: Target, bricks: readonly Tile[]): [Float32Array, Float32Array] {
  const { columns, rows, cells } = grid;
  const props = propCosts(bricks, rows);
  const slippery = new Grid(columns, rows);
  for (const { tile, x, y } of shaped) {
    slippery.fill(1, x, y, tile.columns, tile.rows);
    for (const seat of tile.seats) slippery.fill(0, x + seat, y + tile.rows - 1);
  }
  const [bearing, onward] = [new Float32Array(cells.length), new Float32Array(cells.length)];
  // By column: `drops` counts the rows of air under this one, and `landings` is the cost from their bottom to the ground.
  const [drops, landings] = [new Uint16Array(columns), new Float32Array(columns)];
  const down = new Float32Array(columns);
  for (let y = 0; y < rows; y++) {
    const first = y * columns;
    for (let x = 0; x < columns; x++) down[x] = (drops[x] > 0 ? COST.prop + props[drops[x]] : 0) + landings[x];
    for (let x = 1; x < columns; x++)
      if (cells[first + x - 1] !== AIR) down[x] = Math.min(down[x], down[x - 1] + COST.sideways);
    for (let x = columns - 2; x >= 0; x--)
      if (cells[first + x + 1] !== AIR) down[x] = Math.min(down[x], down[x + 1] + COST.sideways);
    for (let x = 0, at = first; x < columns; x++, at++) {
      if (cells[at] !== AIR) {
        drops[x] = 0;
        landings[x] = slippery.cells[at] ? Infinity : Math.min(down[x], COST.falling);
        bearing[at] = onward[at] = LOOK_AHEAD.drawn * landings[x];
        continue;
      }
      onward[at] = props[++drops[x]] + LOOK_AHEAD.propped * landings[x];
      bearing[at] = drops[x] === 1 ? onward[at] + COST.corbel - props[1] : onward[at] + COST.prop;
      for (let reach = 1; reach <= CORBEL; reach++)
        if ((grid.at(x - reach, y) | grid.at(x + reach, y)) !== AIR)
          bearing[at] = Math.min(bearing[at], COST.corbel * reach + LOOK_AHEAD.propped * down[x]);
    }
  }
  return [bearing, onward];
}

/** What the blocks of a prop of each height cost. */
function propCosts(bricks: readonly Tile[], rows: number): number[] {
  const narrowest = bricks.filter(({ columns }) => columns === bricks[0].columns);
  const costs = [0];
  for (let height = 1; height <= rows; height++) {
    costs.push(Infinity);
    for (const { rows: own, layers } of narrowest)
      if (own <= height) costs[height] = Math.min(costs[height], costs[height - own] + layers + COST.propCell * own);
  }
  return costs;
}
