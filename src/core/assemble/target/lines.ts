// Pen lines are too thin to be sampled, so they are drawn as pixel art is: one cell thick, with no doubled corners.

import { centreLineOf, widthOfBand } from "../../geometry/band.ts";
import { boundsOf } from "../../geometry/box.ts";
import {
  boxContains,
  lengthOf,
  lerp,
  type Path,
  type Point,
  simplify,
  snapToAxes,
  spansAt,
} from "../../geometry/polygon.ts";
import { isBuilding, type Role } from "../../model/sketch.ts";
import { AIR, Grid, isSolid } from "./grid.ts";
import { liesIn } from "./openings.ts";
import type { Feature } from "./overlay.ts";
import { straightenStick } from "./straighten.ts";

/** A segment whose slope from level or upright is less than this was meant to be level or upright. */
const LEAN = 0.22;
/** In cells: a deviation under `WOBBLE` is smoothed away, and a line shorter than `DOT` is a dot. */
const WOBBLE = 0.45;
const DOT = 1.1;

/** In cells: a broader line is an area. */
const BROAD = 1.9;

export const isArea = ({ role, rings }: Feature): boolean => role !== "line" || widthOfBand(rings[0]) > BROAD;

/** The cells of the thin lines, except where a later area hides them, and except the glazing bars. */
export function linesOver({ columns, rows }: Grid, features: readonly Feature[], openings: readonly Feature[]): Grid {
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

/** Lines shift a little on the grid. This clears a blank that sticks out past its line, and fills any gap left inside it. */
export function trimBlanks(grid: Grid, lines: Grid, features: readonly Feature[]): void {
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
        !holes.some(({ box }) => boxContains(box, [x + 0.5, y + 0.5]))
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

/** Rasterises a path, given in cells. Consecutive cells may touch only at a corner. */
function cellsAlong(path: Path): Point[] {
  if (lengthOf(path) < DOT) return [floored(lerp(path[0], path[path.length - 1], 0.5))];
  const corners = snapToAxes(simplify(path, WOBBLE), LEAN).map(floored);
  const cells = [corners[0]];
  for (let index = 1; index < corners.length; index++) {
    const [from, to] = [corners[index - 1], corners[index]];
    const steps = Math.max(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]));
    for (let step = 1; step <= steps; step++) {
      const [x, y] = lerp(from, to, step / steps).map(Math.round);
      cells.push([x, y]);
    }
  }
  return cells;
}

const floored = ([x, y]: Point): Point => [Math.floor(x), Math.floor(y)];
