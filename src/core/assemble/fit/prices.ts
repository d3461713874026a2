import type { Plan } from "../../analyse/index.ts";
import { log } from "../../base/exponential.ts";
import { greatest, sum } from "../../base/numbers.ts";
import { areaOf, sideLengths } from "../../geometry/box.ts";
import { brickArea, type Kit } from "../../model/kits.ts";
import { FEW_BLOCKS, FEW_DISCOUNT, FOR_BLOCKS, UNSEEN, type Weights } from "../finish/cost.ts";
import type { Likeness } from "../finish/similarity.ts";

// The cost of cost.ts, as it applies to one plan and to one piece of it.

/** A mass is a solid shape that was cut into rectangles. Its outline matters more than its number of blocks. */
const FOR_MASSES: Weights = { silhouette: 6, blocks: 0.8 };

const byMass = ({ mass }: Plan, forBlocks: number, forMasses: number): number =>
  forBlocks + mass * (forMasses - forBlocks);

export const weightsFor = (plan: Plan): Weights => ({
  silhouette: byMass(plan, FOR_BLOCKS.silhouette, FOR_MASSES.silhouette),
  blocks: byMass(plan, FOR_BLOCKS.blocks, FOR_MASSES.blocks),
});

/** A building of a few blocks is a poor likeness of a mass, however well they fit. This many bricks are ample. */
const AMPLE_BRICKS = 30;
/** The share of its length that a beam can span. */
const BRIDGES = 0.8;

/** The scale at which a plan is of ample size, or the largest at which the kit still bridges its openings and overhangs. */
export function ampleScale({ boxes, spans }: Plan, kit: Kit): number {
  const bridged = (BRIDGES * greatest(sideLengths(kit))) / greatest(spans);
  return Math.min(Math.sqrt((AMPLE_BRICKS * brickArea(kit)) / sum(boxes.map(areaOf))), bridged);
}

/** For the logarithm of the area by which it falls short of that. It matters to a mass, and barely to drawn blocks. */
export const costOfSize = (scale: number, plan: Plan, kit: Kit): number =>
  2 * byMass(plan, 0.05, 1.4) * Math.max(0, log(ampleScale(plan, kit) / scale));

/** What one piece's errors add to the cost, times the number of pieces: the slopes of `costOf`. */
export interface ErrorPrices {
  readonly ratio: number;
  /** For each square unit, and each unit of distance. */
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
    ratio: 1 / (errors.ratio + UNSEEN.ratio),
    area: 100 / errors.meanArea / (errors.area + UNSEEN.area),
    position: 100 / Math.sqrt(errors.meanArea) / (errors.position + UNSEEN.position),
    block: (weights.blocks * (blocksEach > FEW_BLOCKS ? 1 : FEW_DISCOUNT)) / blocksEach,
  };
}
