import { areaOf, type Box, heightOf, widthOf } from "../../../geometry/box.ts";
import { dentOf, holds, widthAt } from "../../../geometry/polygon.ts";
import type { Gauge } from "../../../read/linework/drawing.ts";
import type { Limb } from "../../../read/linework/graph/limbs.ts";
import type { Area } from "../../../read/linework/scraps.ts";
import { exposure, neighbours, type Surroundings } from "../../../read/linework/surroundings.ts";
import { GROUND } from "./ground.ts";

/** Telling the space under a table or an arch from a building that is open at the bottom. */
const SHELTERS = {
  /** The share of its floor that is the ground. */
  grounded: 0.5,
  /** Width over height, below which there is no room for legs. */
  legRoom: 0.6,
  /** Height over width: too low for a building or a roof, high enough to carry turrets, and too high for a table. */
  low: 0.25,
  keep: 0.75,
  tower: 1.25,
  /** A roof narrows to this share of its width. */
  roofTaper: 0.5,
  /** A gable widens this many times from this depth to four times it, and fills less of its box than this. */
  apex: 0.06,
  gable: 2.7,
  gableFill: 0.9,
  /** The depth of a stair or a battlement. */
  step: 1 / 14,
  /** A table top is thinner than this share of the space under it, and sticks out this far. */
  slab: 0.35,
  eaves: 0.02,
};

/** The space under a table or an arch, or the body of a house, a tower or a flight of stairs. */
export type ShelterVerdict = "shelter" | "body";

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
  return heightOf(box) < SHELTERS.tower * widthOf(box) ? "shelter" : "body";
}

const widthBelowTop = ({ rings, box }: Area, depth: number): number => widthAt(rings[0], box.top - depth);

/** The width of an area near its top over that near its base. */
const taperOf = (area: Area, depth: number): number =>
  widthBelowTop(area, depth * heightOf(area.box)) / widthBelowTop(area, 0.75 * heightOf(area.box));

const isRoof = (cover: Area): boolean =>
  heightOf(cover.box) > SHELTERS.low * widthOf(cover.box) && taperOf(cover, 0.15) < SHELTERS.roofTaper;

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
