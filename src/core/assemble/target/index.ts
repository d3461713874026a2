// What is to be built of a drawing at one scale: for each cell of a grid, its tone and how much that matters.

import { isOpening } from "../../model/sketch.ts";
import { layBodies } from "./bodies.ts";
import { AIR, type Grid, isSolid, paint } from "./grid.ts";
import { isArea, linesOver, trimBlanks } from "./lines.ts";
import { isRoundHeaded, layOpenings, worthCutting } from "./openings.ts";
import type { Overlay } from "./overlay.ts";
import { profileOf } from "./profile.ts";
import { layRoofline } from "./roofline.ts";
import type { Placement, TileSet } from "./tiles.ts";
import { layWheels, wheelsAmong } from "./wheels.ts";

export interface Target {
  readonly grid: Grid;
  /** For each cell, what it costs to give it quite another tone, in blocks. */
  readonly weights: Float32Array;
  /** 1 in each door and window. */
  readonly openings: Grid;
  /** The tiles that are not rectangles. No other tile may use their cells. */
  readonly shaped: readonly Placement[];
  /** What a structure is scored against: `drawn` samples the areas as they were drawn, and `lines` has the lines' cells. */
  readonly drawn: Grid;
  readonly lines: Grid;
  /** The cost of the steps and bends in its roofline that were not drawn. */
  readonly roughness: number;
  /** The share of its doors that were drawn round-headed and got no arch, though the kit has some. */
  readonly squared: number;
}

/** An area's cell weighs from `doubtful`, where its tone has a bare majority, to `sure`, where it has no other tone. */
const WEIGHT = { doubtful: 0.7, sure: 2.5, line: 5, opening: 5 };

export function targetOf(overlay: Overlay, tiles: Pick<TileSet, "caps" | "arches" | "wheels">): Target {
  const { features, columns } = overlay;
  const wheels = wheelsAmong(features);
  const strokes = features.filter(({ role }) => role === "line");
  const solids = features.filter((feature) => isArea(feature) && !isOpening(feature) && !wheels.includes(feature));
  const openings = worthCutting(features.filter(isOpening), solids);

  const { grid, drawn, samples, rings, purity } = layBodies(overlay, solids, wheels.length > 0);
  const weights = purity.map((share) => WEIGHT.doubtful + (WEIGHT.sure - WEIGHT.doubtful) * share);
  const lines = linesOver(grid, features, openings);
  const bare = grid.copy();
  const arches = layOpenings(grid, openings, strokes, tiles.arches);
  const masts = lines.map((tone, at) => (bare.cells[at] && bare.cells[at + columns] ? AIR : tone));
  const cut = grid.map((tone, at) => Number(tone !== bare.cells[at]));
  for (let at = 0; at < weights.length; at++) if (cut.cells[at]) weights[at] = WEIGHT.opening;
  const { caps, roughness } = layRoofline({ ...profileOf(rings, samples), grid, masts, caps: tiles.caps });
  for (let at = 0; at < weights.length; at++) {
    if (lines.cells[at] === AIR) continue;
    // In one tone, a line across a wall shows only as a slit.
    const isSlit = grid.cells[at] === lines.cells[at] && isWithin(bare, at);
    grid.cells[at] = isSlit ? AIR : lines.cells[at];
    weights[at] = isSlit ? WEIGHT.doubtful * 2 : WEIGHT.line;
  }
  trimBlanks(grid, lines, features);
  const shaped = withoutOverlaps([...layWheels(grid, wheels, tiles.wheels), ...arches, ...caps]);
  for (const { tile, x, y, tone } of shaped) grid.fill(tone, x, y, tile.columns, tile.rows);

  for (const { rings, tone } of [...openings, ...wheels]) paint(drawn, rings, tone);
  const doors = openings.filter(({ role }) => role === "door");
  const unarched = doors.filter(isRoundHeaded).length - arches.filter(({ tile }) => tile.span).length;
  const squared = tiles.arches.length > 0 && unarched > 0 ? unarched / doors.length : 0;
  return { grid, weights, openings: cut, shaped, drawn, lines, roughness, squared };
}

/** Whether the 5 × 5 cells around a cell are all solid. */
const isWithin = (grid: Grid, at: number): boolean =>
  grid.every((at % grid.columns) - 2, Math.floor(at / grid.columns) - 2, 5, 5, isSolid);

/** Drops each tile that overlaps an earlier one, except an arch over its own filling. */
export function withoutOverlaps(placements: readonly Placement[]): Placement[] {
  const kept: Placement[] = [];
  for (const a of placements) {
    const meets = (b: Placement): boolean =>
      a.x < b.x + b.tile.columns && b.x < a.x + a.tile.columns && a.y < b.y + b.tile.rows && b.y < a.y + a.tile.rows;
    if (!kept.some((b) => meets(b) && !("filling" in a.tile && a.tile.filling === b.tile))) kept.push(a);
  }
  return kept;
}
