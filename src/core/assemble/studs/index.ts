// Builds any drawing in studded bricks: an upright mosaic, two studs deep, on a stand of its own.

import { least, round } from "../../base/numbers.ts";
import type { Box } from "../../geometry/box.ts";
import { STUDS_BUDGET } from "../../model/kits.ts";
import type { BuildSettings } from "../../model/options.ts";
import type { Rectangle, Region } from "../../model/sketch.ts";
import type { Stock } from "../../model/stock.ts";
import type { Scale } from "../../model/structure.ts";
import { BRICK } from "../../model/studs/parts.ts";
import { blockOfPiece, type Piece, sizeOfPieces, stanceOf } from "../../model/studs/piece.ts";
import { soundnessOf } from "../../physics/studs/soundness.ts";
import { tiltOf } from "../../physics/studs/tilt.ts";
import { type Earlier, heldSteady, plainPrices, pricesAfter } from "../earlier.ts";
import { type Built, similarityOf } from "../finish.ts";
import { SUPPORT } from "../grid.ts";
import { isPixelArt, zoomReached } from "../pixels.ts";
import { buildWithinBudget, isOverrun, type Overrun, overloadOf, type Sizing } from "../sizes.ts";
import { allot } from "../stock/allot.ts";
import { loadOf } from "../stock/load.ts";
import { partsLeftOut, sourceOf, supportsAdded } from "../target/account.ts";
import { type Target, targetOf } from "../target/index.ts";
import { unlikenessOf } from "../target/likeness.ts";
import { cellFitting, type Overlay, overlayOf, placeInSketch } from "../target/overlay.ts";
import { gridOfTiles } from "../tiles.ts";
import { bricksIn, CELL } from "./bricks.ts";
import { inBrickColours } from "./colours.ts";
import { asItWas, earlierTiles, withPillars } from "./earlier.ts";
import { type Model, middleOf, modelOf } from "./model.ts";
import { plated, sloped } from "./smooth.ts";
import { onTable } from "./stand.ts";

export interface StudsRequest {
  readonly regions: readonly Region[];
  readonly rectangles: readonly Rectangle[];
  readonly settings: Pick<BuildSettings, "material" | "maxBlocks"> & { readonly scale: Scale; readonly stock?: Stock };
  /** An earlier model, whose grid is to be carried on and whose pieces are to stay where they can. */
  readonly earlier?: Earlier;
}

/** Cells along the drawing's longer side, for each unit of the square root of the budget. */
const CELLS = { coarsest: 1.7, finest: 3.1 };
/** A taller model would need longer feet than there are plates for. */
const MOST = { columns: 240, rows: 72 };
/** Bare columns at each side, into which a joint may be widened. */
const MARGIN = 2;
const NO_SHAPES = { caps: [], arches: [], wheels: [] };

/** In the units of `unlikenessOf`: for each clear piece, for smoothing on a grid of one cell, and for losing all the earlier pieces. */
const COST = { clear: 0.0002, smoothed: 0.12, unsteady: 0.03 };

export function buildInStuds(request: StudsRequest): Built | undefined {
  const { settings, earlier } = request;
  const { maxBlocks: budget = STUDS_BUDGET, stock, scale } = settings;
  if (bricksIn(stock).length === 0) return undefined;
  const { regions, tones } = inBrickColours(request.regions, settings.material === "auto", stock);
  const build = (zoom: number): Built | Overrun | undefined => {
    const cell = earlier?.cell ?? cellFitting(regions, { width: CELL.width / zoom, height: CELL.height / zoom });
    const overlay = overlayOf(regions, tones, cell, MARGIN);
    const fresh = targetOf(overlay, NO_SHAPES);
    const overload =
      stock && !earlier && overloadOf(fresh.grid, loadOf(fresh.grid, overlay.tones, bricksIn(stock), stock), scale);
    if (overload) return overload;
    const standing = earlier && earlierTiles(earlier, overlay);
    const same = earlier?.isUnchanged && standing && asItWas(earlier, standing, fresh, budget);
    if (same) return { ...describe(same, fresh, overlay, request, zoom), repairs: 0, kept: 1, cost: 0 };
    const target = standing ? withPillars(heldSteady(fresh, standing), standing) : fresh;
    const prices = standing ? pricesAfter(standing, overlay) : plainPrices;
    const model = modelOf(target, overlay, { prices, budget, stock });
    // What cannot be made sound often can on a grid that is a little coarser.
    if (!model || isOverrun(model)) return model ?? { factor: 1, of: "budget" };
    const kept =
      standing &&
      model.placements.filter(({ tile, tone, x, y }) => prices(tile, tone, x, y) < 0).length / (standing.length || 1);
    const smooth = isPixelArt(regions) ? model : smoothed(model, target, budget, stock);
    const cost =
      unlikenessOf(
        model.placements.filter(({ tone }) => tone !== SUPPORT),
        { ...fresh, roughness: 0 },
      ) +
      COST.clear * model.placements.filter(({ tone }) => tone === SUPPORT).length -
      (smooth === model ? 0 : COST.smoothed / Math.max(overlay.columns, overlay.rows)) -
      COST.unsteady * (kept ?? 0);
    return {
      ...describe(smooth, target, overlay, request, zoomReached(regions, zoom, CELL, cell)),
      repairs: 0,
      kept,
      cost: round(cost, 6),
    };
  };
  const side = Math.sqrt(budget);
  const sizing: Sizing = { cell: CELL, cells: [CELLS.coarsest * side, CELLS.finest * side], most: MOST };
  const outcome = earlier ? build(earlier.zoom) : buildWithinBudget(regions, scale, sizing, build);
  return isOverrun(outcome) ? undefined : outcome;
}

/** Each kind of smoothing is done everywhere or not at all, since half a smooth roof looks broken. */
function smoothed(model: Model, target: Target, budget: number, stock?: Stock): Model {
  const built = gridOfTiles(model.placements);
  let { pieces } = model;
  for (const smooth of [
    (some: readonly Piece[]) => sloped(some, built, target, 1),
    (some: readonly Piece[]) => sloped(some, built, target, -1),
    (some: readonly Piece[]) => plated(some, built, target),
  ]) {
    const more = smooth(pieces);
    if (more.length > budget) break;
    if (!stock || swapsIn(more, stock) <= swapsIn(pieces, stock)) pieces = more;
  }
  if (pieces.every((piece, index) => piece === model.pieces[index])) return model;

  const soundness = soundnessOf(onTable(pieces));
  return soundness.fault ? model : { ...model, pieces, steps: soundness.steps };
}

const swapsIn = (pieces: readonly Piece[], stock: Stock): number =>
  allot(pieces.map(blockOfPiece), stock)?.swapped ?? Infinity;

function describe(
  { pieces, steps, placements }: Model,
  target: Target,
  overlay: Overlay,
  { rectangles, settings }: StudsRequest,
  zoom: number,
): Pick<Built, "structure" | "warnings"> {
  const cellsOf = (piece: Piece): Box => {
    const bottom = Math.floor(piece.y / BRICK);
    return { left: piece.x, right: piece.x + stanceOf(piece).width, bottom, top: bottom + 1 };
  };
  const standing = onTable(pieces);
  const blocks = standing.map((piece, index) =>
    blockOfPiece({
      ...piece,
      x: piece.x - middleOf(target),
      source: piece.source === null ? null : sourceOf(cellsOf(pieces[index]), overlay, rectangles),
    }),
  );
  const supports = pieces.flatMap((piece, block) =>
    piece.source === null && standing[block].y >= BRICK - 1 ? [{ ...cellsOf(piece), block }] : [],
  );
  const left = least(placements.map(({ x }) => x));
  return {
    structure: {
      scale: settings.scale,
      zoom,
      cell: placeInSketch(overlay, { left, right: left + 1, bottom: 0, top: 1 }),
      blocks,
      size: sizeOfPieces(pieces),
      similarity: similarityOf(blocks, rectangles).similarity,
      margin: tiltOf(standing).degrees,
      steps,
    },
    warnings: [...partsLeftOut(target.grid, gridOfTiles(placements), overlay), ...supportsAdded(supports, overlay)],
  };
}
