// What is to be built of a drawing at one scale: for each cell of a grid, its tone and how much that matters.

import { centreLineOf, widthOfBand } from "../../geometry/band.ts";
import { boundsOf } from "../../geometry/box.ts";
import { holds, type Path, spansAt } from "../../geometry/polygon.ts";
import { straightenStick } from "../../interpret/building/straighten.ts";
import { isBuilding, isOpening, type Role } from "../../model/sketch.ts";
import { AIR, Grid, isSolid, paint } from "../grid.ts";
import type { Placement, TileSet } from "../tiles.ts";
import { layBodies } from "./bodies.ts";
import { cellsAlong } from "./lines.ts";
import { isRoundHeaded, layOpenings, liesIn, worthCutting } from "./openings.ts";
import type { Feature, Overlay } from "./overlay.ts";
import { profileOf } from "./profile.ts";
import { layRoofline } from "./roofline.ts";
import { layWheels } from "./wheels.ts";

export interface Target {
  readonly grid: Grid;
  /** For each cell, what it costs to give it quite another tone, in blocks. */
  readonly weights: Float32Array;
  /** 1 in each door and window. */
  readonly openings: Grid;
  /** The tiles that are no rectangles. Their cells are theirs alone. */
  readonly shaped: readonly Placement[];
  /** The areas as they were drawn, in samples, and the cells of the lines: what a structure is judged by. */
  readonly drawn: Grid;
  readonly lines: Grid;
  /** The steps and bends in its roofline that were not drawn. */
  readonly roughness: number;
  /** The share of its doors that were drawn round-headed and got no arch, though the kit has some. */
  readonly squared: number;
}

/** For a cell of which one tone has a bare majority, one that has no other, a line's, and a door's or a window's. */
const WEIGHT = { doubtful: 0.7, sure: 2.5, line: 5, opening: 5 };
/** In cells: a broader line is an area. */
const BROAD = 1.9;

export function targetOf(overlay: Overlay, tiles: Pick<TileSet, "caps" | "arches" | "wheels">): Target {
  const { features, columns, rows } = overlay;
  const wheels = wheelsAmong(features);
  const strokes = features.filter(({ role }) => role === "line");
  const solids = features.filter((feature) => isArea(feature) && !isOpening(feature) && !wheels.includes(feature));
  const openings = worthCutting(features.filter(isOpening), solids);

  const { grid, drawn, samples, rings, purity } = layBodies(overlay, solids, wheels.length > 0);
  const weights = purity.map((share) => WEIGHT.doubtful + (WEIGHT.sure - WEIGHT.doubtful) * share);
  const lines = linesOver(grid, features, openings);
  const bare = grid.copy();
  const arches = layOpenings(grid, openings, strokes, tiles.arches);
  const masts = new Grid(
    columns,
    rows,
    lines.cells.map((tone, at) => (bare.cells[at] && bare.cells[at + columns] ? AIR : tone)),
  );
  const cut = new Grid(
    columns,
    rows,
    grid.cells.map((tone, at) => Number(tone !== bare.cells[at])),
  );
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
  const shaped = apart([...layWheels(grid, wheels, tiles.wheels), ...arches, ...caps]);
  for (const { tile, x, y, tone } of shaped) grid.fill(tone, x, y, tile.columns, tile.rows);

  for (const { rings, tone } of [...openings, ...wheels]) paint(drawn, rings, tone);
  const doors = openings.filter(({ role }) => role === "door");
  const unarched = doors.filter(isRoundHeaded).length - arches.filter(({ tile }) => tile.span).length;
  const squared = tiles.arches.length > 0 && unarched > 0 ? unarched / doors.length : 0;
  return { grid, weights, openings: cut, shaped, drawn, lines, roughness, squared };
}

const isArea = ({ role, rings }: Feature): boolean => role !== "line" || widthOfBand(rings[0]) > BROAD;

/** Nothing stands on one wheel, and one that is higher than its own diameter is not on the road. They are only round. */
function wheelsAmong(features: readonly Feature[]): Feature[] {
  const wheels = features.filter(({ role, box }) => role === "wheel" && box.bottom < box.top - box.bottom);
  return wheels.length > 1 ? wheels : [];
}

/** The cells of the thin lines, except where a later area hides them, and except the glazing bars. */
function linesOver({ columns, rows }: Grid, features: readonly Feature[], openings: readonly Feature[]): Grid {
  const lines = new Grid(columns, rows);
  const walls = features.filter((feature) => isBuilding([feature])).map(({ box }) => box);
  const asMeant = (path: Path): Path => (walls.length > 0 ? straightenStick(path, boundsOf(walls)) : path);
  let isInked = false;
  for (const feature of features) {
    if (isInked && feature.role === "paint") hide(lines, feature);
    if (feature.role !== "line" || isArea(feature) || openings.some((opening) => liesIn(feature, opening))) continue;
    for (const [x, y] of cellsAlong(asMeant(centreLineOf(feature.rings[0]))))
      lines.fill(feature.tone, Math.min(x, columns - 1), Math.max(0, Math.min(y, rows - 1)));
    isInked = true;
  }
  return lines;
}

function hide(lines: Grid, { rings, box }: Feature): void {
  for (let y = Math.max(0, Math.ceil(box.bottom)); y + 1 <= Math.min(lines.rows, box.top); y++)
    for (const [left, right] of spansAt(rings, y + 0.5))
      lines.fill(AIR, Math.ceil(left), y, Math.floor(right) - Math.ceil(left));
}

/** Whether a cell has two solid ones on each of its sides. */
const isWithin = (grid: Grid, at: number): boolean =>
  grid.every((at % grid.columns) - 2, Math.floor(at / grid.columns) - 2, 5, 5, isSolid);

/** A line is moved a little as it is drawn, so the blank within it may peep out, or stop short of it. */
function trimBlanks(grid: Grid, lines: Grid, features: readonly Feature[]): void {
  const tonesOf = (...roles: Role[]): Set<number> =>
    new Set(features.flatMap(({ role, tone }) => (roles.includes(role) && tone !== AIR ? [tone] : [])));
  const [blanks, fills] = [tonesOf("blank"), tonesOf("blank", "paint")];
  if (fills.size === 0) return;
  const holes = features.filter(({ tone }) => tone === AIR);
  const outside = grid.airOutside();
  const before = grid.copy();
  for (let y = 0, at = 0; y < grid.rows; y++)
    for (let x = 0; x < grid.columns; x++, at++) {
      const tone = before.cells[at];
      if (
        tone === AIR &&
        !outside.cells[at] &&
        !lines.cells[at] &&
        !holes.some(({ box }) => holds(box, [x + 0.5, y + 0.5]))
      )
        grid.cells[at] = before.around(x, y).find((other) => fills.has(other)) ?? AIR;
      else if (
        blanks.has(tone) &&
        !lines.cells[at] &&
        outside.around(x, y).some(isSolid) &&
        lines.around(x, y).some(isSolid)
      )
        grid.cells[at] = AIR;
    }
}

/** Drops each tile that runs into an earlier one, unless it is the arch over that one. */
export function apart(placements: readonly Placement[]): Placement[] {
  const kept: Placement[] = [];
  for (const a of placements) {
    const meets = (b: Placement): boolean =>
      a.x < b.x + b.tile.columns && b.x < a.x + a.tile.columns && a.y < b.y + b.tile.rows && b.y < a.y + a.tile.rows;
    if (!kept.some((b) => meets(b) && !("filling" in a.tile && a.tile.filling === b.tile))) kept.push(a);
  }
  return kept;
}
