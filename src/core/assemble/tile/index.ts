// Builds a freehand drawing in loose blocks: its regions are laid over a grid, and that is filled with tiles.

import { LIMITS } from "../../base/limits.ts";
import { clamp, round, sum } from "../../base/numbers.ts";
import type { Effort } from "../../model/options.ts";
import { isBuilding } from "../../model/sketch.ts";
import { isPainted, type Stock } from "../../model/stock.ts";
import type { Scale } from "../../model/structure.ts";
import type { Brief, Built } from "../brief.ts";
import { finish } from "../finish/index.ts";
import { countStanding, type Earlier, followEarlier, placementsOf, plainPrices, pricesAfter } from "../lay/earlier.ts";
import { buildWithinBudget, isOverrun, type Overrun, overloadOf, type Sizing } from "../lay/sizes.ts";
import { Stockroom } from "../stock/room.ts";
import { tablesOf } from "../tables.ts";
import { accountOf, sourceOf } from "../target/account.ts";
import { AIR, type Grid, isSolid, SUPPORT } from "../target/grid.ts";
import { type Target, targetOf } from "../target/index.ts";
import { unlikenessOf } from "../target/likeness.ts";
import { cellFitting, type Overlay, overlayOf, zoomReached } from "../target/overlay.ts";
import { piecesTargetOf } from "../target/pieces.ts";
import { cellsUnder, type Placement, type Tile, type TileSet } from "../target/tiles.ts";
import { withPiers, zoomInPlanks } from "./planks.ts";
import { type Site, type Stacked, stack } from "./stack.ts";

/**
 * Cells along the drawing's longer side. The coarsest grid has about as many as the kit's longest brick spans, clamped to
 * `coarsest`. In a kit of long planks, both grids are instead `ofFilled` times the side of the square that the budget would fill.
 */
const CELLS = { coarsest: [10, 16], moreInFinest: 20, ofFilled: [0.9, 1.6] } as const;
/** The largest grid. At `rowsInRescue`, even a column one cell wide stands firm. */
const MOST = { columns: 160, rows: 40, rowsInRescue: 10 };
/** A child will not lay more than `MANY_BLOCKS`. A drawing that has grown since an earlier answer may take `GROWN` times that. */
const MANY_BLOCKS = 120;
const GROWN = 1.5;
/** The extra budget for each drawn block, when drawn blocks are tiled. */
const BLOCKS_EACH = 4;
/** More props than this hide the drawing, and a backing looks plainer. */
const MOST_PROPS = 12;
/** How often a tiling that falls is laid again. Keeping an earlier structure uses `high`, as failing costs five new builds. */
const RETRIES: Readonly<Record<Effort, number>> = { low: 2, normal: 3, high: 8 };

/** In the units of `unlikenessOf`. */
const COST = {
  /** Where `needsItsAir`: `propped` is for having any supports, and `supported` is multiplied by their share of the area. */
  propped: 0.004,
  supported: 0.06,
  /** For a vehicle that does not stand on its wheels alone. */
  offWheels: 0.01,
  /** For needing to be simulated. */
  doubt: 0.002,
  /** `block` is for each block, and `unsteady` for losing all the earlier blocks. */
  block: 0.00004,
  unsteady: 0.03,
};

/** An `earlier` structure's grid is carried on, and its blocks stay where they can. */
export function tile(brief: Brief, scale: Scale, earlier?: Earlier): Built | undefined {
  const { regions, settings, rescue, keepsPieces } = brief;
  const { maxBlocks = LIMITS.blocks, stock } = settings;
  const { tiles, tolerances } = tablesOf(settings);
  const usual = Math.min(MANY_BLOCKS + (keepsPieces ? BLOCKS_EACH * regions.length : 0), maxBlocks);
  const fixedZoom = earlier?.zoom ?? brief.zoom;

  const build = (zoom: number, budget: number): Built | Overrun | undefined => {
    const cell =
      earlier?.cell ?? cellFitting(regions, { width: tiles.cell.width / zoom, height: tiles.cell.height / zoom });
    const overlay = overlayOf(brief, cell, tiles.bricks[0].columns);
    const standing =
      earlier &&
      placementsOf(earlier, overlay, [...tiles.bricks, ...tiles.caps, ...tiles.arches, ...tiles.wheels], tiles.cell);
    const fresh = keepsPieces ? piecesTargetOf(overlay) : targetInStock(withPiers(overlay, tiles), tiles, stock);
    const overload =
      stock && !fixedZoom && !rescue && overloadOf(fresh.grid, overlay.tones, tiles.bricks, stock, scale);
    if (overload) return overload;
    const target = standing && tiles.isExact ? followEarlier(fresh, standing) : fresh;
    const prices = standing ? pricesAfter(standing, overlay, tiles.isExact) : plainPrices;
    const site = { overlay, tiles, tolerances, prices, budget, stock };
    const attempt = (wanted: Target, mostProps: number): Built | Overrun | undefined => {
      const stacked = stack(wanted, site, RETRIES[earlier ? "high" : settings.effort], mostProps);
      if (!stacked || isOverrun(stacked)) return stacked;
      const kept = earlier && countStanding(stacked.owners, prices) / earlier.blocks.length;
      return measure(brief, site, target, stacked, { scale, zoom: zoomReached(regions, zoom, tiles.cell, cell), kept });
    };
    const free = attempt(target, needsItsAir(brief) ? Infinity : MOST_PROPS);
    if (isOverrun(free) || (free && isGoodEnough(free, brief))) return free;
    const onBacking = attempt(backed(target), Infinity);
    return free && !(onBacking && !isOverrun(onBacking) && onBacking.cost < free.cost) ? free : onBacking;
  };

  if (fixedZoom) {
    const outcome = build(fixedZoom, Math.min(maxBlocks, GROWN * MANY_BLOCKS));
    return isOverrun(outcome) ? undefined : outcome;
  }
  const upTo = (rows: number, budget: number): Built | undefined =>
    buildWithinBudget(regions, scale, sizingFor(tiles, rows, usual), (most) =>
      build(zoomInPlanks(most, regions, tiles), budget),
    );
  return upTo(MOST.rows, usual) ?? (rescue ? upTo(MOST.rowsInRescue, maxBlocks) : undefined);
}

/** The target, made without any kind of slope, arch or wheel that the stock has too few of. */
function targetInStock(overlay: Overlay, tiles: TileSet, stock: Stock | undefined): Target {
  const target = targetOf(overlay, tiles);
  if (!stock) return target;
  const room = new Stockroom(stock);
  for (const { tile } of target.shaped) room.take(tile.shape.name);
  if (room.overdraft === 0) return target;
  const isLeft = ({ shape }: Tile): boolean => room.left(shape.name) >= 0;
  const arches = tiles.arches.filter((arch) => isLeft(arch) && isLeft(arch.filling ?? arch));
  return targetInStock(
    overlay,
    { ...tiles, caps: tiles.caps.filter(isLeft), arches, wheels: tiles.wheels.filter(isLeft) },
    stock,
  );
}

function sizingFor({ cell, bricks }: TileSet, rows: number, budget: number): Sizing {
  const [shortest, longest] = [bricks[0].columns, bricks[bricks.length - 1].columns];
  const coarsest = clamp(longest - 1, ...CELLS.coarsest);
  // A kit that has only long planks needs all the cells that its budget will fill, to follow an outline at all.
  const filled = Math.sqrt(budget * shortest);
  return {
    cell,
    cells:
      shortest > 1
        ? [CELLS.ofFilled[0] * filled, CELLS.ofFilled[1] * filled]
        : [coarsest, coarsest + CELLS.moreInFinest],
    most: { columns: MOST.columns, rows: Math.round(Math.sqrt(shortest) * rows) },
  };
}

/**
 * Whether the empty space in a drawing must stay empty. Behind painted blocks, a backing passes for paper. But the air under a
 * table or a lorry is part of it, and in one material only air shows a shape. Then supports cost extra, and a backing comes last.
 */
const needsItsAir = ({ regions, settings }: Brief): boolean => isBuilding(regions) || !isPainted(settings);

/** No backing is tried for a building, for a result with no warnings, or where `needsItsAir` and only supports were added. */
const isGoodEnough = ({ warnings }: Built, brief: Brief): boolean =>
  isBuilding(brief.regions) || warnings.every(({ code }) => code === "support_added" && needsItsAir(brief));

/** The same drawing with supports under all of it but its openings, so that each cell lies wholly on another. */
function backed(target: Target): Target {
  const grid: Grid = target.grid.copy();
  if (!grid.cells.some(isSolid)) grid.fill(1, grid.columns >> 1, 0);
  for (let at = grid.cells.length - 1 - grid.columns; at >= 0; at--)
    if (grid.cells[at + grid.columns] !== AIR && !target.openings.cells[at]) grid.cells[at] ||= SUPPORT;
  return { ...target, grid };
}

function supportShareOf(placements: readonly Placement[]): number {
  const weightOf = (some: readonly Placement[]): number => sum(some.map(({ tile }) => tile.weight));
  return weightOf(placements.filter(({ tone }) => tone === SUPPORT)) / weightOf(placements);
}

/** Scores tiles that stand, and ties their blocks back to the drawing. */
function measure(
  brief: Brief,
  { overlay, tiles, tolerances }: Site,
  target: Target,
  { placements, owners, graph, ...stacked }: Stacked,
  { scale, zoom, kept }: { scale: Scale; zoom: number; kept?: number },
): Built | undefined {
  const { rectangles } = brief;
  const sourceFor = (owner: Placement): number =>
    overlay.tones[owner.tone - 1].source ?? sourceOf(cellsUnder(owner), overlay, rectangles);
  const blocks = stacked.blocks.map((block, index) =>
    block.source === null ? block : { ...block, source: sourceFor(owners[index]) },
  );
  const supports = owners.flatMap((owner, block) => (owner.tone === SUPPORT ? [{ ...cellsUnder(owner), block }] : []));
  const { cell, warnings } = accountOf(placements, supports, target.grid, overlay);
  const proved = { blocks, graph, props: [], unbalanced: [] };
  const built = finish({ blocks, warnings, zoom, isSturdy: true }, proved, scale, rectangles, tolerances);
  if (!built) return undefined;
  const isOffWheels =
    supports.some(({ bottom }) => bottom === 0) && placements.some(({ tile }) => tiles.wheels.includes(tile));
  const cost =
    unlikenessOf(placements, target) +
    (supports.length > 0 && needsItsAir(brief) ? COST.propped + COST.supported * supportShareOf(placements) : 0) +
    (built.isInDoubt ? COST.doubt : 0) +
    (isOffWheels ? COST.offWheels : 0) +
    COST.block * blocks.length -
    COST.unsteady * (kept ?? 0);
  return { ...built, structure: { ...built.structure, cell }, cost: round(cost, 6), kept };
}
