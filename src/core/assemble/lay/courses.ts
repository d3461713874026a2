// Fills a target with tiles, a row at a time from the top, so that each brick is chosen knowing all that it carries.

import { rgbOf, unlikeness } from "../../model/colour.ts";
import type { Tone } from "../colour/palette.ts";
import type { Stockroom } from "../stock/room.ts";
import { AIR, Grid, SUPPORT } from "../target/grid.ts";
import type { Target } from "../target/index.ts";
import type { Placement, Tile } from "../target/tiles.ts";
import { bricksOf, layRow, type Row } from "./row.ts";

/** What a tile of some tone costs, in blocks, with its bottom left cell at a place. */
export type Prices = (tile: Tile, tone: number, x: number, y: number) => number;

/** How a kit's pieces hold each other up. All costs are in blocks. */
export interface SupportRule {
  /** Called before each row is laid. */
  begin(y: number): void;
  /** The tone of the tile that rests on a cell of the current row, or air if none does. Such a cell must be built. */
  toneAbove(x: number): number;
  /** What it costs to support a tile whose top is in the current row. */
  cost(tile: Tile, x: number, tone: number): number;
  /** Called for each tile that is laid. */
  lay(placement: Placement): void;
}

/** In blocks. */
const COST = {
  /** Each cell of a support. */
  support: 0.1,
  /** A joint right under another. */
  straightJoint: 0.3,
  /** For leaving out a cell: `hole` if it is under a tile, and `unborne` if it has a load to carry. */
  hole: 2,
  unborne: 200,
};
/** A tall brick keeps this many cells away from where a row crosses air, to leave room for the ends of a lintel. */
const BEARING = 2;
/** In cells: a brick over twice as high as it is wide is used only in a strip of one tone no wider than this. */
const STRIP = 5;

/**
 * A tall brick as wide as its run of one tone saves a brick in each further row, and is credited `CREDIT_PER_ROW` for each. A
 * run counts as at most `PLANK` cells long.
 */
const CREDIT_PER_ROW = 0.8;
const PLANK = 8;

/** In blocks: if a surcharge rises by more than this while a row is laid, that kind of block has run out. */
const RUN_OUT = 0.7;

/** A target that is being laid, and what it is laid with. */
interface Wall extends Target {
  readonly bricks: readonly Tile[];
  readonly rule: SupportRule;
  /** 1 in each cell that has its tile, or is kept for a shaped one. */
  readonly taken: Grid;
  /** For each column boundary, the row just under the last joint that was laid there. */
  readonly joints: Int16Array;
  readonly depths: Grid;
  readonly shares: ArrayLike<number>;
  priceOf: Prices;
  unlike(wanted: number, given: number): number;
}

/** Every tile of a structure, from the ground up. `bricks` are narrowest first. */
export function layCourses(
  target: Target,
  tones: readonly Tone[],
  bricks: readonly Tile[],
  prices: Prices,
  rule: SupportRule,
  room?: Stockroom,
): Placement[] {
  const { grid, shaped } = target;
  const taken = new Grid(grid.columns, grid.rows);
  for (const { tile, x, y } of shaped) taken.fill(1, x, y, tile.columns, tile.rows);
  const [depths, shares] = bricks.some(({ rows }) => rows > 1) ? [depthsIn(grid, taken), sharesIn(grid)] : [taken, []];
  const joints = new Int16Array(grid.columns + 1).fill(-1);
  const surcharge = (tile: Tile, tone: number): number => room?.surcharge(tile, tones[tone - 1]?.colour) ?? 0;
  const priceOf: Prices = (tile, tone, x, y) => prices(tile, tone, x, y) + surcharge(tile, tone);
  const wall = { ...target, bricks, rule, taken, joints, depths, shares, priceOf, unlike: unlikenessAmong(tones) };

  const placements: Placement[] = [];
  const takeFromStock = ({ tile, tone }: Placement): void =>
    room?.take(tile.shape.name, tones[tone - 1]?.colour, tile.layers);
  const lay = (placement: Placement): void => {
    const { tile, x, y } = placement;
    rule.lay(placement);
    taken.fill(1, x, y, tile.columns, tile.rows);
    joints[x] = joints[x + tile.columns] = y - 1;
    placements.push(placement);
  };
  shaped.forEach(takeFromStock);
  for (let y = grid.rows - 1; y >= 0; y--) {
    rule.begin(y);
    const row = rowOf(wall, y);
    // A kind of block may run out part way through a row. The rest of the row is then chosen again.
    for (let isDone = false; !isDone; ) {
      const chosen = bricksOf(layRow(row)[row.length]).map(({ brick: tile, at: x }) => {
        const tone = row.toneFor(tile, x);
        return { placement: { tile, x, y: y + 1 - tile.rows, tone }, quoted: surcharge(tile, tone) };
      });
      isDone = true;
      for (const { placement, quoted } of chosen) {
        if (surcharge(placement.tile, placement.tone) > quoted + RUN_OUT) isDone = false;
        else for (const use of [takeFromStock, lay]) use(placement);
      }
    }
    shaped.filter(({ tile, y: base }) => base + tile.rows - 1 === y).forEach(lay);
  }
  // An arch comes after what lies under it.
  return placements.sort((a, b) => a.y - b.y || (a.tile.span ? 1 : 0) - (b.tile.span ? 1 : 0) || a.x - b.x);
}

/** What each tile would cost with its top in one row, and the tone that it would have. */
function rowOf(wall: Wall, y: number): Row<Tile> & { toneFor(tile: Tile, x: number): number } {
  const { grid, weights, bricks, rule, taken, joints, depths, shares, priceOf, unlike } = wall;
  const { columns } = grid;
  const first = y * columns;
  const wanted = grid.cells.subarray(first, first + columns);
  // A cell that bears a load must be built. A gap of one row is closed in the tone above it, and a deeper one takes a support.
  const needed: number[] = [];
  for (let x = 0; x < columns; x++)
    needed.push(wanted[x] || (rule.toneAbove(x) !== AIR && grid.dropFrom(x, y) > 0 ? SUPPORT : rule.toneAbove(x)));
  const isWorthLaying = (x: number): boolean => x < columns && needed[x] !== AIR && !taken.cells[first + x];

  /** By tone, with supports at index 0: prefix sums along the row of the cost of giving each cell that tone. */
  const misfits: number[][] = [];
  const misfitsOf = (tone: number): number[] => {
    const sums = [0];
    for (let x = 0; x < columns; x++) {
      const isProp = tone === SUPPORT && wanted[x] === AIR;
      sums.push(sums[x] + (isProp ? COST.support : weights[first + x] * unlike(wanted[x], tone)));
    }
    return sums;
  };
  const flatPrice = (tile: Tile, x: number, tone: number): number => {
    if (tone === AIR) return Infinity;
    const slot = tone % SUPPORT;
    misfits[slot] ??= misfitsOf(tone);
    return priceOf(tile, tone, x, y) + (misfits[slot][x + tile.columns] - misfits[slot][x]);
  };
  const tallPrice = (tile: Tile, x: number): number => {
    if (depths.cells[first + x] < tile.rows || !mayHang(tile, x, y, grid, depths)) return Infinity;
    const own = priceOf(tile, wanted[x] || SUPPORT, x, y + 1 - tile.rows);
    if (wanted[x] === AIR) return own + COST.support * tile.columns * tile.rows;
    // It saves its share of a brick in each of the rows below.
    const spared = shares[first - columns + x] - (tile.rows > y ? 0 : shares[first + x - tile.rows * columns]);
    const each = Math.min(1, (tile.columns * spared) / (tile.rows - 1));
    return own - CREDIT_PER_ROW * (tile.rows - 1) * each * Math.sqrt(each);
  };
  const cheaper = (tile: Tile, x: number, a: number, b: number): number =>
    a !== b && flatPrice(tile, x, b) < flatPrice(tile, x, a) ? b : a;
  /** A flat tile takes the tone that is needed at its start, its middle or its end. */
  const toneFor = (tile: Tile, x: number): number =>
    tile.rows > 1
      ? wanted[x] || SUPPORT
      : cheaper(tile, x, cheaper(tile, x, needed[x], needed[x + (tile.columns >> 1)]), needed[x + tile.columns - 1]);

  return {
    length: columns,
    bricks,
    toneFor,
    price(tile, x) {
      if (tile.rows > 1) return tallPrice(tile, x);
      const end = x + tile.columns;
      if (tile.isCentred && (grid.at(x - 1, y) | grid.at(end, y)) !== AIR) return Infinity;
      const tone = toneFor(tile, x);
      return flatPrice(tile, x, tone) + (joints[end] === y && wanted[end] === tone ? COST.straightJoint : 0);
    },
    support: (tile, x) => rule.cost(tile, x, toneFor(tile, x)),
    mostSteps(x) {
      if (!isWorthLaying(x) && !isWorthLaying(x + 1) && bricks[0].columns === 1) return 0;
      // A brick may cross a little air, to reach a support or to balance.
      let end = x;
      for (let air = 0; end < columns && !taken.cells[first + end]; end++)
        if (!isWorthLaying(end) && ++air > 1 + bricks[0].columns) break;
      return end - x;
    },
    gap(x) {
      if (!isWorthLaying(x)) return 0;
      if (rule.toneAbove(x) !== AIR) return COST.unborne;
      return weights[first + x] + (taken.at(x, y + 1) ? COST.hole : 0);
    },
  };
}

/** From 0 to 1: how badly one tone stands in for another. */
function unlikenessAmong(tones: readonly Tone[]): (wanted: number, given: number) => number {
  const rgbs = tones.map(({ colour, source }) => source === undefined && colour && rgbOf(colour));
  const known = new Float64Array((tones.length + 1) ** 2).fill(-1);
  return (wanted, given) => {
    if (wanted === given) return 0;
    const a = wanted !== AIR && wanted !== SUPPORT && rgbs[wanted - 1];
    const b = given !== SUPPORT && rgbs[given - 1];
    if (!a || !b) return 1;
    const key = (tones.length + 1) * wanted + given;
    if (known[key] < 0) known[key] = unlikeness(a, b);
    return known[key];
  };
}

/** For each cell, how many rows a brick may reach down from it: through air for a support, or else through its own tone. */
function depthsIn(grid: Grid, taken: Grid): Grid {
  const { columns, rows, cells } = grid;
  const depths = new Grid(columns, rows);
  for (let y = 0, at = 0; y < rows; y++)
    for (let x = 0; x < columns; x++, at++) {
      let isBearing = false;
      for (let way = -1; way <= 1 && y > 0 && cells[at] !== AIR; way += 2)
        for (let step = 0; step <= BEARING && grid.at(x + way * step, y) !== AIR; step++)
          isBearing ||= grid.at(x + way * step, y - 1) === AIR && !taken.at(x + way * step, y);
      const below = y > 0 && cells[at - columns] === cells[at] ? depths.cells[at - columns] : 0;
      depths.cells[at] = taken.cells[at] || isBearing ? 0 : below + 1;
    }
  return depths;
}

/** Each cell's share of its horizontal run of one tone, as prefix sums up each column. */
function sharesIn({ columns, cells }: Grid): Float32Array {
  const shares = new Float32Array(cells.length);
  for (let first = 0, end = 1; first < cells.length; first = end++) {
    while (end % columns > 0 && cells[end] === cells[first]) end++;
    for (let at = first; at < end; at++)
      shares[at] = 1 / Math.min(PLANK, end - first) + (at < columns ? 0 : shares[at - columns]);
  }
  return shares;
}

/** Whether a tall tile fits with its top left cell at a place. */
function mayHang(
  { columns, rows, width, height, isShort }: Tile,
  x: number,
  y: number,
  grid: Grid,
  depths: Grid,
): boolean {
  const first = y * grid.columns + x;
  const tone = grid.cells[first];
  for (let at = first + columns - 1; at > first; at--)
    if (depths.cells[at] < rows || grid.cells[at] !== tone) return false;
  if (tone === AIR) return true;
  // A brick that falls short of its rows would not end level with its neighbours, so it must have none.
  if (isShort) return grid.isAir(x - 1, y + 1 - rows, 1, rows) && grid.isAir(x + columns, y + 1 - rows, 1, rows);
  if (height <= 2 * width) return true;
  let left = x;
  let right = x + columns;
  while (right - left <= STRIP && grid.at(left - 1, y) === tone) left--;
  while (right - left <= STRIP && grid.at(right, y) === tone) right++;
  return right - left <= STRIP;
}
