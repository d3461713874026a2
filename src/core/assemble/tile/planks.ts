// A kit may have nothing as narrow as a cell. Then walls are made a whole number of planks wide, and openings are cut
// only where there is room for a plank to each side.

import { centreY, overlapX, overlapY, widthOf } from "../../geometry/box.ts";
import { spansAt } from "../../geometry/polygon.ts";
import { extentOf, isBuilding, isOpening, type Region } from "../../model/sketch.ts";
import { AIR } from "../target/grid.ts";
import type { Feature, Overlay } from "../target/overlay.ts";
import type { TileSet } from "../target/tiles.ts";

/** In columns: a pier may be this much narrower than a plank, since it is rounded up. */
const ROUNDING = 0.5;

/** The greatest zoom, up to a given one, at which whole planks span the walls. */
export function zoomInPlanks(zoom: number, regions: readonly Region[], { bricks: [plank] }: TileSet): number {
  if (plank.columns === 1) return zoom;
  const walls = regions.filter(({ role }) => role === "wall");
  const planks = (zoom * widthOf(extentOf(walls.length > 0 ? walls : regions))) / plank.width;
  return planks > 1 ? (zoom * Math.floor(planks)) / planks : zoom;
}

/** Drops the unpainted doors and windows that leave no room for a pier at each side, and would bring their wall down. */
export function withPiers(overlay: Overlay, { bricks: [plank] }: TileSet): Overlay {
  if (plank.columns === 1) return overlay;
  const pier = plank.columns - ROUNDING;
  const walls = overlay.features.filter((feature) => isBuilding([feature]));
  const isAir = (feature: Feature): boolean => isOpening(feature) && feature.tone === AIR;
  const cut: Feature[] = [];
  for (const opening of overlay.features.filter(isAir)) {
    const { box } = opening;
    const spans = walls.flatMap(({ rings }) => spansAt(rings, centreY(box)));
    const isInWall = spans.some(([left, right]) => left <= box.left - pier && right >= box.right + pier);
    if (isInWall && !cut.some((other) => overlapY(box, other.box) > 0 && overlapX(box, other.box) > -pier))
      cut.push(opening);
  }
  return { ...overlay, features: overlay.features.filter((feature) => !isAir(feature) || cut.includes(feature)) };
}
