import { areaOf, type Box, heightOf, widthOf } from "../../../geometry/box.ts";
import { closed, distanceTo, hullOf, type Ring, spansAt } from "../../../geometry/polygon.ts";
import { sum } from "../../../numbers.ts";
import { type Gauge, holds } from "../drawing.ts";
import type { Edge } from "../graph/planar.ts";
import { SHELTERS } from "../tolerances.ts";
import type { Area } from "./areas.ts";
import { exposure, neighbours, type Surroundings } from "./surroundings.ts";

/**
 * Whether an area that only the ground closes is the space under a table or an arch, rather than the body of a house,
 * a tower or a flight of stairs.
 */
export function isShelter(area: Area, around: Surroundings, loose: readonly Edge[], gauge: Gauge): boolean {
  const { box } = area;
  const cover = exposure(around.above) < 0.5 ? neighbours(around.above).at(0) : undefined;
  if (cover && isRoof(cover)) return false;
  const overhung = cover ? isSlabOver(cover.box, box, gauge) : hasEaves(box, loose, gauge);

  // On a line that was drawn, an outline is as good as closed.
  if (area.edges.some(({ origin }) => origin.ground === "drawn"))
    return overhung && area.rectangular && widthOf(box) > SHELTERS.legRoom * heightOf(box);
  if (cover || heightOf(box) < SHELTERS.low * widthOf(box)) return true;
  if (isPointed(area) || isStepped(area, gauge)) return false;
  return overhung || heightOf(box) < SHELTERS.tower * widthOf(box);
}

const widthAt = ({ rings, box }: Area, depth: number): number =>
  sum(spansAt([rings[0]], box.top - depth).map(([left, right]) => right - left));

const isRoof = (cover: Area): boolean => {
  const height = heightOf(cover.box);
  return (
    height > SHELTERS.low * widthOf(cover.box) &&
    widthAt(cover, 0.15 * height) < SHELTERS.roofTaper * widthAt(cover, 0.75 * height)
  );
};

/** Four times as far down, a gable is four times as wide, an arch only twice and a flat top no wider. */
function isPointed(area: Area): boolean {
  const depth = SHELTERS.apex * Math.min(widthOf(area.box), heightOf(area.box));
  return (
    widthAt(area, 4 * depth) > SHELTERS.gable * widthAt(area, depth) &&
    area.area < SHELTERS.gableFill * areaOf(area.box)
  );
}

function isStepped({ rings: [outline] }: Area, { size }: Gauge): boolean {
  const rim = closed(hullOf(outline));
  return outline.some((point) => distanceTo(rim, point) > SHELTERS.step * size);
}

const isSlabOver = (slab: Box, box: Box, { size }: Gauge): boolean =>
  heightOf(slab) < SHELTERS.slab * heightOf(box) &&
  Math.min(box.left - slab.left, slab.right - box.right) > SHELTERS.eaves * size;

/** Whether the line along the top runs on past a corner, as a table's does. */
function hasEaves(box: Box, loose: readonly Edge[], { size }: Gauge): boolean {
  const top = { ...box, bottom: box.top - heightOf(box) / 4 };
  return loose.some(({ from, to }) => [from, to].some((end) => holds(top, end, SHELTERS.eaves * size)));
}
