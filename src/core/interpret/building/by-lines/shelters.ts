import { type Box, heightOf, widthOf } from "../../../geometry/box.ts";
import { boxContains, concavityOf } from "../../../geometry/polygon.ts";
import type { Area } from "../../../read/linework/areas.ts";
import type { Dimensions } from "../../../read/linework/drawing.ts";
import type { Limb } from "../../../read/linework/graph/limbs.ts";
import { exposure, neighbours, type Surroundings } from "../../../read/linework/surroundings.ts";
import { type Contour, isPointed, isRoofOverSpace } from "../roofs.ts";
import { GROUNDING } from "./ground.ts";

/** Limits that tell the space under a table or an arch from a building that is open at the bottom. */
const SHELTERS = {
  /** The least share of a shelter's floor that is the ground. */
  grounded: 0.5,
  /** Width over height, below which there is no room for legs. */
  legRoom: 0.6,
  /** Height over width. Under `low` it is no building, over `turreted` it may carry turrets, and over `tower` it is no table. */
  low: 0.25,
  turreted: 0.75,
  tower: 1.25,
  /** The least depth of a stair or a battlement, as a share of the drawing's size. */
  step: 1 / 14,
  /** A table top is thinner than `slab` × the height under it, and overhangs by `eaves` × the drawing's size. */
  slab: 0.35,
  eaves: 0.02,
};

/** `shelter` is the empty space under a table or an arch. `body` is a solid house, tower or flight of stairs. */
export type ShelterVerdict = "shelter" | "body";

/** Judges an area that may be closed only by the ground. */
export function judgeShelter(
  area: Area,
  around: Surroundings,
  limbs: readonly Limb[],
  dimensions: Dimensions,
): ShelterVerdict {
  const { box } = area;
  if ((around.below.get("ground") ?? 0) < SHELTERS.grounded) return "body";
  const cover = exposure(around.above) < 0.5 ? neighbours(around.above).at(0) : undefined;
  const overhung = hasEaves(box, limbs, dimensions) || (cover !== undefined && isSlabOver(cover.box, box, dimensions));
  if (cover && (isRoofOverSpace(contourOf(cover)) || (isTurretOn(cover.box, box) && !overhung))) return "body";

  // An outline that stands on a drawn ground line is as good as closed.
  if (area.edges.some(({ origin }) => origin.ground === "drawn"))
    return overhung && area.rectangular && widthOf(box) > SHELTERS.legRoom * heightOf(box) ? "shelter" : "body";
  if (cover || heightOf(box) < SHELTERS.low * widthOf(box)) return "shelter";
  if (isPointed(contourOf(area), area.area) || concavityOf(area.rings[0]) > SHELTERS.step * dimensions.size)
    return overhung ? "shelter" : "body";
  if (overhung) return "shelter";
  return heightOf(box) < SHELTERS.tower * widthOf(box) ? "shelter" : "body";
}

const contourOf = ({ rings: [outline], box }: Area): Contour => ({ outline, box });

const isTurretOn = (cover: Box, box: Box): boolean =>
  heightOf(cover) > widthOf(cover) && heightOf(box) > SHELTERS.turreted * widthOf(box);

const isSlabOver = (slab: Box, box: Box, { size }: Dimensions): boolean =>
  heightOf(slab) < SHELTERS.slab * heightOf(box) &&
  Math.min(box.left - slab.left, slab.right - box.right) > SHELTERS.eaves * size;

/** Whether the line along the top runs on past a corner, as a table's does. */
function hasEaves(box: Box, limbs: readonly Limb[], { size }: Dimensions): boolean {
  const top = { ...box, bottom: box.top - heightOf(box) / 4 };
  return limbs.some(
    ({ root, tip, length }) =>
      boxContains(top, root, SHELTERS.eaves * size) &&
      !boxContains(box, tip) &&
      Math.abs(tip[0] - root[0]) > GROUNDING.level * length,
  );
}
