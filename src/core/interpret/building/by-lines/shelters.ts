import { areaOf, type Box, heightOf, widthOf } from "../../../geometry/box.ts";
import { dentOf, widthAt } from "../../../geometry/polygon.ts";
import type { Gauge } from "../../../read/linework/drawing.ts";
import type { Limb } from "../../../read/linework/graph/limbs.ts";
import type { Area } from "../../../read/linework/scraps.ts";
import { exposure, neighbours, type Surroundings } from "../../../read/linework/surroundings.ts";
import { GROUND, SHELTERS } from "../../../read/linework/tolerances.ts";
import { holds } from "../../../read/plane.ts";

/** The space under a table, the space under one curved line, or the body of a house, a tower or a flight of stairs. */
export type ShelterVerdict = "shelter" | "arch" | "body";

/** Judges an area that may be closed only by the ground. */
export function judgeShelter(area: Area, around: Surroundings, limbs: readonly Limb[], gauge: Gauge): ShelterVerdict {
  const { box } = area;
  if ((around.below.get("ground") ?? 0) < SHELTERS.grounded) return "body";
  const cover = exposure(around.above) < 0.5 ? neighbours(around.above).at(0) : undefined;
  const overhung = hasEaves(box, limbs, gauge) || (cover !== undefined && isSlabOver(cover.box, box, gauge));
  if (cover && (isRoof(cover) || (isTurretOn(cover.box, box) && !overhung))) return "body";

  // On a line that was drawn, an outline is as good as closed.
  if (area.edges.some(({ origin }) => origin.ground === "drawn"))
    return overhung && area.rectangular && widthOf(box) > SHELTERS.legRoom * heightOf(box) ? "shelter" : "body";
  if (cover || heightOf(box) < SHELTERS.low * widthOf(box)) return "shelter";
  if (isPointed(area) || dentOf(area.rings[0]) > SHELTERS.step * gauge.size) return overhung ? "shelter" : "body";
  if (overhung) return "shelter";
  if (isRounded(area) && widthOf(box) > SHELTERS.legRoom * heightOf(box)) return "arch";
  return heightOf(box) < SHELTERS.tower * widthOf(box) ? "shelter" : "body";
}

const widthBelowTop = ({ rings, box }: Area, depth: number): number => widthAt(rings[0], box.top - depth);

/** The width of an area near its top over that near its base. */
const taperOf = (area: Area, depth: number): number =>
  widthBelowTop(area, depth * heightOf(area.box)) / widthBelowTop(area, 0.75 * heightOf(area.box));

const isRoof = (cover: Area): boolean =>
  heightOf(cover.box) > SHELTERS.low * widthOf(cover.box) && taperOf(cover, 0.15) < SHELTERS.roofTaper;

const isRounded = (area: Area): boolean => !area.rectangular && taperOf(area, 0.05) < SHELTERS.archTaper;

const isTurretOn = (cover: Box, box: Box): boolean =>
  heightOf(cover) > widthOf(cover) && heightOf(box) > SHELTERS.keep * widthOf(box);

/** Four times as far down, a gable is four times as wide, an arch only twice and a flat top no wider. */
function isPointed(area: Area): boolean {
  const depth = SHELTERS.apex * Math.min(widthOf(area.box), heightOf(area.box));
  return (
    widthBelowTop(area, 4 * depth) > SHELTERS.gable * widthBelowTop(area, depth) &&
    area.area < SHELTERS.gableFill * areaOf(area.box)
  );
}

const isSlabOver = (slab: Box, box: Box, { size }: Gauge): boolean =>
  heightOf(slab) < SHELTERS.slab * heightOf(box) &&
  Math.min(box.left - slab.left, slab.right - box.right) > SHELTERS.eaves * size;

/** Whether the line along the top runs on past a corner, as a table's does. */
function hasEaves(box: Box, limbs: readonly Limb[], { size }: Gauge): boolean {
  const top = { ...box, bottom: box.top - heightOf(box) / 4 };
  return limbs.some(
    ({ root, tip, length }) =>
      holds(top, root, SHELTERS.eaves * size) && !holds(box, tip) && Math.abs(tip[0] - root[0]) > GROUND.level * length,
  );
}
