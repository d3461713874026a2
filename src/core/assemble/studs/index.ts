// Builds any drawing in studded bricks: an upright mosaic, two studs deep, on a stand of its own.

import { round } from "../../base/numbers.ts";
import type { Box } from "../../geometry/box.ts";
import { STUDS_BUDGET } from "../../model/kits.ts";
import type { Rectangle } from "../../model/sketch.ts";
import type { Scale, Structure } from "../../model/structure.ts";
import { BRICK } from "../../model/studs/parts.ts";
import { blockOfPiece, type Piece, sizeOfPieces, turnedShapeOf } from "../../model/studs/piece.ts";
import { tiltOf } from "../../physics/studs/tilt.ts";
import type { Brief, Built } from "../brief.ts";
import { similarityOf } from "../finish/index.ts";
import { countStanding, type Earlier, followEarlier, plainPrices, pricesAfter } from "../lay/earlier.ts";
import { buildWithinBudget, isOverrun, type Overrun, overloadOf, type Sizing } from "../lay/sizes.ts";
import { accountOf, sourceOf } from "../target/account.ts";
import { SUPPORT } from "../target/grid.ts";
import { type Target, targetOf } from "../target/index.ts";
import { unlikenessOf } from "../target/likeness.ts";
import { cellFitting, isPixelArt, type Overlay, overlayOf, zoomReached } from "../target/overlay.ts";
import { bricksIn, CELL } from "./bricks.ts";
import { earlierTiles, reuseModel, withEarlierProps } from "./earlier.ts";
import { type Model, middleOf, modelOf } from "./model.ts";
import { smoothed } from "./smooth.ts";
import { onTable } from "./stand.ts";

/** Cells along the drawing's longer side, for each unit of the square root of the budget. */
const CELLS = { coarsest: 1.7, finest: 3.1 };
/** The largest grid. A taller model would need longer feet than any plate. */
const MOST = { columns: 240, rows: 72 };
/** Bare columns at each side, into which a joint may be widened. */
const MARGIN = 2;
const NO_SHAPES = { caps: [], arches: [], wheels: [] };

/**
 * In the units of `unlikenessOf`: `clear` is for each clear piece, and `unsteady` for losing all the earlier pieces.
 * `smoothed`, divided by the grid's longer side, is the credit for smoothing.
 */
const COST = { clear: 0.0002, smoothed: 0.12, unsteady: 0.03 };

/** An `earlier` model's grid is carried on, and its pieces stay where they can. */
export function buildInStuds(brief: Brief, scale: Scale, earlier?: Earlier): Built | undefined {
  const { regions, rectangles } = brief;
  const { maxBlocks: budget = STUDS_BUDGET, stock } = brief.settings;
  if (bricksIn(stock).length === 0) return undefined;
  const build = (zoom: number): Built | Overrun | undefined => {
    const cell = earlier?.cell ?? cellFitting(regions, { width: CELL.width / zoom, height: CELL.height / zoom });
    const overlay = overlayOf(brief, cell, MARGIN);
    const fresh = targetOf(overlay, NO_SHAPES);
    const overload = stock && !earlier && overloadOf(fresh.grid, overlay.tones, bricksIn(stock), stock, scale);
    if (overload) return overload;
    const standing = earlier && earlierTiles(earlier, overlay);
    const same = earlier?.isUnchanged && standing && reuseModel(earlier, standing, fresh, budget);
    if (same) return { ...describe(same, fresh, overlay, rectangles, { scale, zoom }), kept: 1, cost: 0 };
    const target = standing ? withEarlierProps(followEarlier(fresh, standing), standing) : fresh;
    const prices = standing ? pricesAfter(standing, overlay) : plainPrices;
    const model = modelOf(target, overlay, { prices, budget, stock });
    // A model that cannot be made sound often can be on a slightly coarser grid, so that is reported as an overrun.
    if (!model || isOverrun(model)) return model ?? { factor: 1, of: "budget" };
    const kept = standing && countStanding(model.placements, prices) / (standing.length || 1);
    const smooth = isPixelArt(regions) ? model : smoothed(model, target, budget, stock);
    const cost =
      unlikenessOf(
        model.placements.filter(({ tone }) => tone !== SUPPORT),
        { ...fresh, roughness: 0 },
      ) +
      COST.clear * model.placements.filter(({ tone }) => tone === SUPPORT).length -
      (smooth === model ? 0 : COST.smoothed / Math.max(overlay.columns, overlay.rows)) -
      COST.unsteady * (kept ?? 0);
    const reached = { scale, zoom: zoomReached(regions, zoom, CELL, cell) };
    return { ...describe(smooth, target, overlay, rectangles, reached), kept, cost: round(cost, 6) };
  };
  const side = Math.sqrt(budget);
  const sizing: Sizing = { cell: CELL, cells: [CELLS.coarsest * side, CELLS.finest * side], most: MOST };
  const outcome = earlier ? build(earlier.zoom) : buildWithinBudget(regions, scale, sizing, build);
  return isOverrun(outcome) ? undefined : outcome;
}

function describe(
  { pieces, steps, placements }: Model,
  target: Target,
  overlay: Overlay,
  rectangles: readonly Rectangle[],
  { scale, zoom }: Pick<Structure, "scale" | "zoom">,
): Pick<Built, "structure" | "warnings"> {
  const cellsOf = (piece: Piece): Box => {
    const bottom = Math.floor(piece.y / BRICK);
    return { left: piece.x, right: piece.x + turnedShapeOf(piece).width, bottom, top: bottom + 1 };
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
  const { cell, warnings } = accountOf(placements, supports, target.grid, overlay);
  const { similarity } = similarityOf(blocks, rectangles);
  const [size, margin] = [sizeOfPieces(pieces), tiltOf(standing).degrees];
  return { structure: { scale, zoom, cell, blocks, size, similarity, margin, steps }, warnings };
}
