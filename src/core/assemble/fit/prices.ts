import type { Plan } from "../../analyse/index.ts";
import { log } from "../../base/exponential.ts";
import { greatest, sum } from "../../base/numbers.ts";
import { areaOf, sideLengths } from "../../geometry/box.ts";
import { brickArea, type Kit } from "../../model/kits.ts";
import { ERROR_FLOOR, FEW_BLOCKS, FEW_DISCOUNT, FOR_BLOCKS, type Weights } from "../finish/cost.ts";
import type { Likeness } from "../finish/similarity.ts";

// The cost function of finish/cost.ts, as it applies to one plan and to one piece of it.

/** A mass is a solid shape that was cut into rectangles. Its outline matters more than its number of blocks. */
const FOR_MASSES: Weights = { silhouette: 6, blocks: 0.8 };

const byMass = ({ mass }: Plan, forBlocks: number, forMasses: number): number =>
  forBlocks + mass * (forMasses - forBlocks);

export const weightsFor = (plan: Plan): Weights => ({
  silhouette: byMass(plan, FOR_BLOCKS.silhouette, FOR_MASSES.silhouette),
  blocks: byMass(plan, FOR_BLOCKS.blocks, FOR_MASSES.blocks),
});

/** A mass needs about this many bricks. With only a few it is a poor likeness, however well they fit. */
const AMPLE_BRICKS = 30;
/** The share of its length that a beam can span. */
const BRIDGES = 0.8;

/** The scale at which a plan takes `AMPLE_BRICKS` or, if smaller, the largest at which the kit bridges all its spans. */
export function ampleScale({ boxes, spans }: Plan, kit: Kit): number {
  const bridged = (BRIDGES * greatest(sideLengths(kit))) / greatest(spans);
  return Math.min(Math.sqrt((AMPLE_BRICKS * brickArea(kit)) / sum(boxes.map(areaOf))), bridged);
}

/** The cost of being smaller than `ampleScale`, by the logarithm of the area. It matters to a mass, and barely to blocks. */
export const costOfSize = (scale: number, plan: Plan, kit: Kit): number =>
  2 * byMass(plan, 0.05, 1.4) * Math.max(0, log(ampleScale(plan, kit) / scale));

/** The partial derivatives of `costOf` with respect to one piece's errors, times the number of pieces. */
export interface ErrorPrices {
  readonly ratio: number;
  /** `area` is per square kit unit, and `position` per kit unit of distance. */
  readonly area: number;
  readonly position: number;
  readonly block: number;
}

export function pricesAt(
  errors: Pick<Likeness, "ratio" | "area" | "position" | "meanArea">,
  blocksEach: number,
  weights: Weights,
): ErrorPrices {
  return {
    ratio: 1 / (errors.ratio + ERROR_FLOOR.ratio),
    area: 100 / errors.meanArea / (errors.area + ERROR_FLOOR.area),
    position: 100 / Math.sqrt(errors.meanArea) / (errors.position + ERROR_FLOOR.position),
    block: (weights.blocks * (blocksEach > FEW_BLOCKS ? 1 : FEW_DISCOUNT)) / blocksEach,
  };
}
