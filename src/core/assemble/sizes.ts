// The five scales of a freehand drawing are five grids. One that takes too many blocks is made coarser.
import { geometricallyBetween } from "../base/exponential.ts";
import { heightOf, widthOf } from "../geometry/box.ts";
import type { Size } from "../geometry/size.ts";
import type { Region } from "../model/sketch.ts";
import type { Scale } from "../model/structure.ts";
import type { Built } from "./finish.ts";
import { extentOf } from "./target/overlay.ts";

/** Where each scale lies between the coarsest grid and the finest. */
const FINENESS: Readonly<Record<Scale, number>> = { min: 0, median: 0.25, mean: 0.5, midrange: 0.75, max: 1 };
/** A drawing counts as no longer than this many times the side of a square of its area, so that a low one keeps some rows. */
const LONGEST = 1.5;
/** The share of the budget that the coarsest scale aims at when it has overrun. The finest aims at all of it. */
const THRIFT = 0.7;
/** Blocks grow a little faster than cells do along a side. Each try is at least this much coarser than the last. */
const GROWTH = 1.25;
const LEAST_STEP = 0.96;
const MOST_TRIES = 6;

/** The grids that a kit is laid on. */
export interface Sizing {
  /** Of a cell, in the kit's units. */
  readonly cell: Size;
  /** Cells along the drawing's longer side, at the coarsest scale and the finest. */
  readonly cells: readonly [coarsest: number, finest: number];
  /** No grid is larger. */
  readonly most: { readonly columns: number; readonly rows: number };
  readonly budget: number;
}

/** Kit units for each unit of the sketch. */
export function zoomFor(
  regions: readonly Region[],
  scale: Scale,
  { cell, cells: [coarsest, finest], most }: Sizing,
): number {
  const extent = extentOf(regions);
  const [width, height] = [widthOf(extent), heightOf(extent)];
  const cells = Math.round(coarsest + FINENESS[scale] * (finest - coarsest));
  const size = Math.min(Math.max(width, height), LONGEST * Math.sqrt(width * height));
  const wanted = (cells * Math.sqrt(cell.width * cell.height)) / size;
  return Math.min(wanted, (most.columns * cell.width) / width, (most.rows * cell.height) / height);
}

/**
 * Builds at a scale, and then coarser until the budget is kept. `build` may give a count of blocks in place of a
 * structure, as soon as it knows that there are too many.
 */
export function buildWithinBudget(
  regions: readonly Region[],
  scale: Scale,
  sizing: Sizing,
  build: (zoom: number) => Built | number | undefined,
): Built | undefined {
  const aim = sizing.budget * (THRIFT + (1 - THRIFT) * FINENESS[scale]);
  for (let tries = 0, zoom = zoomFor(regions, scale, sizing); tries < MOST_TRIES; tries++) {
    const outcome = build(zoom);
    if (typeof outcome !== "number") return outcome;
    zoom *= Math.min(LEAST_STEP, geometricallyBetween(1, aim / outcome, 1 / GROWTH));
  }
  return undefined;
}
