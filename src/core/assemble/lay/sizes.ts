// The five scales of a freehand drawing are five grids. One that takes too many blocks is made coarser.

import { geometricallyBetween } from "../../base/exponential.ts";
import { sum } from "../../base/numbers.ts";
import { heightOf, type Size, widthOf } from "../../geometry/box.ts";
import { extentOf, type Region } from "../../model/sketch.ts";
import type { Stock } from "../../model/stock.ts";
import type { Scale } from "../../model/structure.ts";
import type { Built } from "../brief.ts";
import type { Tone } from "../colour/palette.ts";
import type { Stockroom } from "../stock/room.ts";
import { AIR, type Grid } from "../target/grid.ts";
import type { Tile } from "../target/tiles.ts";

/** Where each scale lies between the coarsest grid and the finest. */
const FINENESS: Readonly<Record<Scale, number>> = { min: 0, median: 0.25, mean: 0.5, midrange: 0.75, max: 1 };
/** A drawing's size counts as at most this many times the square root of its area, so that a low one keeps some rows. */
const LONGEST = 1.5;
/** After an overrun, the coarsest scale aims at this share of the budget. The finest aims at all of it. */
const COARSEST_AIM = 0.7;
/** The block count grows as the zoom to the power `GROWTH`. Each retry multiplies the zoom by at most `RETRY_ZOOM`. */
const GROWTH = 1.25;
const RETRY_ZOOM = 0.96;
const MOST_TRIES = 8;
/** The load (see `overloadOf`) allowed at the `coarsest` and `finest` scales. It never shrinks a grid below `leastCells`. */
const LOAD = { coarsest: 0.6, finest: 1.4, leastCells: 8 };

/** The grids that a kit is laid on. */
export interface Sizing {
  /** Of a cell, in the kit's units. */
  readonly cell: Size;
  /** Cells along the drawing's longer side, at the coarsest scale and the finest. */
  readonly cells: readonly [coarsest: number, finest: number];
  /** No grid is larger. */
  readonly most: { readonly columns: number; readonly rows: number };
}

/** The factor by which a grid needs too many blocks, and whether it is the budget or the stock that is exceeded. */
export interface Overrun {
  readonly factor: number;
  readonly of: "budget" | "stock";
}

export const isOverrun = (outcome: object | undefined): outcome is Overrun =>
  outcome !== undefined && "factor" in outcome;

/** The overrun, if any, of `count` blocks that have been laid. */
export function overrunOf(count: number, budget: number, room?: Stockroom): Overrun | undefined {
  if (count > budget) return { factor: count / budget, of: "budget" };
  return room?.overdraft ? { factor: 1.1 + room.overdraft / count, of: "stock" } : undefined;
}

/** Cells in a typical block. */
const CELLS_PER_BLOCK = 4;

/**
 * Estimates the overrun of a grid before it is laid, from its load: the demand for each colour divided by the supply,
 * in blocks or in area, averaged over the cells. The finer scales tolerate more blocks in the wrong colour.
 */
export function overloadOf(
  { columns, rows, cells }: Grid,
  tones: readonly Tone[],
  bricks: readonly Tile[],
  stock: Stock,
  scale: Scale,
): Overrun | undefined {
  const areas = new Map(bricks.map(({ shape, weight, layers }) => [shape.name, weight / layers]));
  const demands = new Map(tones.map(({ colour }) => [colour, { area: 0, blocks: 0 }]));
  for (let first = 0, end = 1; first < cells.length; first = end++) {
    while (end % columns > 0 && cells[end] === cells[first]) end++;
    const demand = cells[first] !== AIR && demands.get(tones[cells[first] - 1]?.colour);
    if (!demand) continue;
    demand.area += end - first;
    demand.blocks += Math.ceil((end - first) / CELLS_PER_BLOCK);
  }
  const loads = [...demands].map(([colour, { area, blocks }]) => {
    const own = stock.filter((item) => areas.has(item.shape) && (!item.colour || item.colour === colour));
    const ownArea = sum(own.map(({ shape, count }) => count * (areas.get(shape) ?? 0)));
    return area * Math.max(area / (1 + ownArea), blocks / (1 + sum(own.map(({ count }) => count))));
  });
  const load = sum(loads) / sum([...demands.values()].map(({ area }) => area)) || 0;
  const excess = load / (LOAD.coarsest + FINENESS[scale] * (LOAD.finest - LOAD.coarsest));
  // The load grows with the area, which is faster than the block count grows, so its square root is taken.
  const factor = Math.min(Math.sqrt(excess), Math.max(columns, rows) / LOAD.leastCells);
  return factor > 1 ? { factor, of: "stock" } : undefined;
}

/** Kit units for each unit of the sketch. */
function zoomFor(regions: readonly Region[], scale: Scale, { cell, cells: [coarsest, finest], most }: Sizing): number {
  const extent = extentOf(regions);
  const [width, height] = [widthOf(extent), heightOf(extent)];
  const cells = Math.round(coarsest + FINENESS[scale] * (finest - coarsest));
  const size = Math.min(Math.max(width, height), LONGEST * Math.sqrt(width * height));
  const wanted = (cells * Math.sqrt(cell.width * cell.height)) / size;
  return Math.min(wanted, (most.columns * cell.width) / width, (most.rows * cell.height) / height);
}

/** Builds at a scale, and then on coarser grids until the blocks suffice. `build` returns an overrun as soon as it sees one. */
export function buildWithinBudget(
  regions: readonly Region[],
  scale: Scale,
  sizing: Sizing,
  build: (zoom: number) => Built | Overrun | undefined,
): Built | undefined {
  const aim = COARSEST_AIM + (1 - COARSEST_AIM) * FINENESS[scale];
  let isShortOfStock = false;
  for (let tries = 0, zoom = zoomFor(regions, scale, sizing); tries < MOST_TRIES; tries++) {
    const outcome = build(zoom);
    if (!isOverrun(outcome)) return outcome && isShortOfStock ? { ...outcome, isShortOfStock } : outcome;
    isShortOfStock ||= outcome.of === "stock";
    zoom *= Math.min(
      RETRY_ZOOM,
      geometricallyBetween(1, (outcome.of === "stock" ? 1 : aim) / outcome.factor, 1 / GROWTH),
    );
  }
  return undefined;
}
