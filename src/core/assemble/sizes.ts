// The five scales of a freehand drawing are five grids. One that takes too many blocks is made coarser.

import { geometricallyBetween } from "../base/exponential.ts";
import { heightOf, type Size, widthOf } from "../geometry/box.ts";
import { extentOf, type Region } from "../model/sketch.ts";
import type { Scale } from "../model/structure.ts";
import type { Built } from "./finish.ts";
import type { Grid } from "./grid.ts";
import type { Stockroom } from "./stock/room.ts";

/** Where each scale lies between the coarsest grid and the finest. */
const FINENESS: Readonly<Record<Scale, number>> = { min: 0, median: 0.25, mean: 0.5, midrange: 0.75, max: 1 };
/** A drawing counts as no longer than this many times the side of a square of its area, so that a low one keeps some rows. */
const LONGEST = 1.5;
/** The share of the budget that the coarsest scale aims at when it has overrun. The finest aims at all of it. */
const THRIFT = 0.7;
/** Blocks grow a little faster than cells do along a side. Each try is at least this much coarser than the last. */
const GROWTH = 1.25;
const LEAST_STEP = 0.96;
const MOST_TRIES = 8;
/** The load on a stock's colours that the coarsest scale and the finest may have. In cells: no load makes a grid smaller than this. */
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

/** By what factor a grid takes more than there is, and whether of the budget or of the stock. */
export interface Overrun {
  readonly factor: number;
  readonly of: "budget" | "stock";
}

export const isOverrun = (outcome: object | undefined): outcome is Overrun =>
  outcome !== undefined && "factor" in outcome;

/** For blocks that are laid already. */
export function overrunOf(count: number, budget: number, room?: Stockroom): Overrun | undefined {
  if (count > budget) return { factor: count / budget, of: "budget" };
  return room?.overdraft ? { factor: 1.1 + room.overdraft / count, of: "stock" } : undefined;
}

/** For a grid that is yet to be laid. The finer scales put up with more blocks in the wrong colour. */
export function overloadOf({ columns, rows }: Grid, load: number, scale: Scale): Overrun | undefined {
  const excess = load / (LOAD.coarsest + FINENESS[scale] * (LOAD.finest - LOAD.coarsest));
  // A load grows with the area, which is faster than blocks do.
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

/** Builds at a scale, and then coarser until there are blocks enough. `build` gives up as soon as it knows that there are not. */
export function buildWithinBudget(
  regions: readonly Region[],
  scale: Scale,
  sizing: Sizing,
  build: (zoom: number) => Built | Overrun | undefined,
): Built | undefined {
  const aim = THRIFT + (1 - THRIFT) * FINENESS[scale];
  let isCramped = false;
  for (let tries = 0, zoom = zoomFor(regions, scale, sizing); tries < MOST_TRIES; tries++) {
    const outcome = build(zoom);
    if (!isOverrun(outcome)) return outcome && isCramped ? { ...outcome, isCramped } : outcome;
    isCramped ||= outcome.of === "stock";
    zoom *= Math.min(
      LEAST_STEP,
      geometricallyBetween(1, (outcome.of === "stock" ? 1 : aim) / outcome.factor, 1 / GROWTH),
    );
  }
  return undefined;
}
