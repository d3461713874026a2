import { cheapest } from "../../base/lists.ts";
import { clamp, least, mean, median, range } from "../../base/numbers.ts";
import { centreX, heightOf, widthOf } from "../../geometry/box.ts";
import { AIR, type Grid } from "./grid.ts";
import type { Feature } from "./overlay.ts";
import type { Placement, Tile } from "./tiles.ts";

/**
 * Stands wheels of one size on the ground. Nothing can hang beside a wheel, so the body is cut off level with their tops. To cut
 * less, their size is the mean of the drawn diameter and ground clearance. A kit with no such wheel gets square ones.
 */
export function layWheels(grid: Grid, drawn: readonly Feature[], tiles: readonly Tile[]): Placement[] {
  if (drawn.length === 0) return [];
  const wheels = drawn.toSorted((a, b) => centreX(a.box) - centreX(b.box));
  const centres = wheels.map(({ box }) => centreX(box));
  const raised = range(grid.columns).filter((x) => grid.at(x, 0) === AIR && !grid.isAir(x, 0, 1, grid.rows));
  const diameter = median(wheels.map(({ box }) => (widthOf(box) + heightOf(box)) / 2));
  const clearances = raised.map((x) => range(grid.rows).findIndex((y) => grid.at(x, y) !== AIR));
  const clearance = raised.length > 0 ? Math.min(median(clearances), 1.5 * diameter) : diameter;
  const spacing = least(centres.slice(1).map((centre, index) => centre - centres[index]));
  const wanted = clamp(mean([diameter, clearance]), 1, Math.max(1, Math.min(spacing, grid.columns / wheels.length)));
  const tile = cheapest(tiles, ({ rows }) =>
    Math.abs(rows - wanted) <= 1 && rows <= grid.columns ? Math.abs(rows - wanted) : Infinity,
  );
  const side = tile?.rows ?? Math.round(wanted);

  for (const [index, x] of raised.entries()) {
    // A chassis is level, and lies on the wheels.
    const gap = clearances[index] - side;
    if (gap > 0 && clearances[index] <= clearance + 1) grid.fill(grid.at(x, clearances[index]), x, side, 1, gap);
    grid.fill(AIR, x, 0, 1, side);
  }
  let free = 0;
  return wheels.flatMap(({ tone }, index) => {
    const x = clamp(Math.round(centres[index] - side / 2), free, Math.max(free, grid.columns - side));
    if (x + side > grid.columns) return [];
    free = x + side;
    grid.fill(tone, x, 0, side, side);
    return tile ? [{ tile, x, y: 0, tone }] : [];
  });
}

/** The wheels that are built as wheels: at least two, none further above the ground than its own diameter. */
export function wheelsAmong(features: readonly Feature[]): Feature[] {
  const wheels = features.filter(({ role, box }) => role === "wheel" && box.bottom < box.top - box.bottom);
  return wheels.length > 1 ? wheels : [];
}
