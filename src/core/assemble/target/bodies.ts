// Paints the walls, roofs and other areas of a drawing onto the grid.

import { cheapest } from "../../base/lists.ts";
import { range } from "../../base/numbers.ts";
import { centreX, centreY, overlapX, overlapY } from "../../geometry/box.ts";
import { encloses, type Ring } from "../../geometry/polygon.ts";
import { isOpening } from "../../model/sketch.ts";
import { AIR, cellsOf, type Grid, paint, samplesOf } from "./grid.ts";
import type { Feature, Overlay } from "./overlay.ts";
import { straighten } from "./straighten.ts";

interface Bodies {
  readonly grid: Grid;
  /** For each cell, from 0 where its tone only just has the most samples to 1 where it has all. */
  readonly purity: Float32Array;
  /** `rings` are the straightened outlines, `samples` is their raster, and `drawn` is the raster before straightening. */
  readonly rings: readonly Ring[];
  readonly samples: Grid;
  readonly drawn: Grid;
}

/** A wall that comes within this share of the drawing's height of the ground stands on it. */
const GROUNDED = 0.08;

const isMasonry = ({ role }: Feature): boolean => role !== "paint" && role !== "blank" && role !== "line";

/** Lays a drawing's areas on its grid. Those of a building are straightened first. */
export function layBodies(overlay: Overlay, solids: readonly Feature[], isOnWheels: boolean): Bodies {
  const bodies = [...wallsBehind(overlay.features.filter(isOpening), solids), ...solids];
  const drawn = samplesOf(overlay);
  for (const { rings, tone } of bodies) paint(drawn, rings, tone);
  const masonry = bodies.filter(isMasonry);
  if (masonry.length === 0)
    return { ...cellsOf(drawn), rings: bodies.flatMap(({ rings }) => rings), samples: drawn, drawn };

  const straight = straighten(masonry.flatMap(({ rings }) => rings));
  const meant = bodies.map((body) => (isMasonry(body) ? straight.splice(0, body.rings.length) : body.rings));
  const samples = samplesOf(overlay);
  for (const [index, { tone }] of bodies.entries()) paint(samples, meant[index], tone);
  const { grid, purity } = cellsOf(samples);
  closeSeams(grid, cellsOf(drawn).grid);
  if (!isOnWheels) extendToGround(grid);
  return { grid, purity, rings: meant.flat(), samples, drawn };
}

/** A window at the very edge of a wall may be read as lying outside it. This adds a patch of that wall behind it. */
function wallsBehind(openings: readonly Feature[], solids: readonly Feature[]): Feature[] {
  return openings.flatMap((opening) => {
    const middle = [centreX(opening.box), centreY(opening.box)] as const;
    if (solids.some(({ rings }) => encloses(rings, middle))) return [];
    const wall = cheapest(solids, ({ box }) => -Math.min(overlapX(box, opening.box), overlapY(box, opening.box)));
    return wall ? [{ ...opening, tone: wall.tone }] : [];
  });
}

/** Fills the cracks that straightening opened between neighbours. */
function closeSeams(grid: Grid, drawn: Grid): void {
  for (let y = 0; y < grid.rows; y++) {
    for (let x = 0; x < grid.columns; x++) {
      if (grid.at(x, y) !== AIR || drawn.at(x, y) === AIR) continue;
      const isBetween = (dx: number, dy: number): boolean =>
        [grid, drawn].every((each) => each.at(x - dx, y - dy) !== AIR && each.at(x + dx, y + dy) !== AIR);
      if (isBetween(1, 0) || isBetween(0, 1)) grid.fill(drawn.at(x, y), x, y);
    }
  }
}

/** Extends a wall down to the ground wherever its uneven underside stops just short. */
function extendToGround(grid: Grid): void {
  for (let x = 0; x < grid.columns; x++) {
    const drop = range(Math.ceil(GROUNDED * grid.rows) + 1).findIndex((y) => grid.at(x, y) !== AIR);
    if (drop > 0) grid.fill(grid.at(x, drop), x, 0, 1, drop);
  }
}
