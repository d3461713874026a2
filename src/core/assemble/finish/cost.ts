import { log } from "../../base/exponential.ts";
import type { Likeness } from "./similarity.ts";

// What the search minimises and the variants are ranked by: the logarithm of the paper's error, with silhouette
// and block count weighed in. A cost of 0.7 is worth as much as doubling the error.

/** Errors smaller than these go unseen. Without these floors, the product of three errors would reward perfecting just one. */
export const ERROR_FLOOR = { ratio: 0.02, area: 2, position: 2, product: 0.5, stretch: 0.06 };

export interface Weights {
  /** Multiplies the share of the silhouette that is missed, plus its stretch. */
  readonly silhouette: number;
  /** Multiplies the logarithm of the number of blocks per rectangle. */
  readonly blocks: number;
}

/** In a drawing of separate blocks, each should be one block. */
export const FOR_BLOCKS: Weights = { silhouette: 4, blocks: 2.4 };

/** A few composites go unnoticed, so up to `FEW_BLOCKS` blocks per rectangle cost only `FEW_DISCOUNT` of the usual weight. */
export const FEW_BLOCKS = 1.2;
export const FEW_DISCOUNT = 0.33;

export function costOfBlocks(blocksEach: number, { blocks }: Weights): number {
  const few = Math.min(blocksEach, FEW_BLOCKS);
  return blocks * (FEW_DISCOUNT * log(few) + (blocksEach > few ? log(blocksEach / few) : 0));
}

export function costOf(
  { ratio, area, position, silhouette, stretch }: Likeness,
  added: number,
  blocksEach: number,
  weights: Weights,
): number {
  const error =
    (ratio + ERROR_FLOOR.ratio) * (area + ERROR_FLOOR.area) * (position + ERROR_FLOOR.position) +
    ERROR_FLOOR.product +
    added;
  return (
    log(error) +
    weights.silhouette * (1 - silhouette + Math.max(0, stretch - ERROR_FLOOR.stretch)) +
    costOfBlocks(blocksEach, weights)
  );
}
