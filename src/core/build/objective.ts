import type { Likeness } from "./similarity.ts";

// What the search minimises and the variants are ranked by: the logarithm of the paper's error, with silhouette
// and block count weighed in. A cost of 0.7 is worth as much as doubling the error.

/** Errors smaller than these go unseen. Without them, a product of three would reward perfecting one alone. */
export const UNSEEN = { ratio: 0.02, area: 2, position: 2 };

export const WEIGHT = {
  /** For the share of the silhouette that is missed. */
  silhouette: Number(globalThis.T?.sil ?? 3),
  /** For the logarithm of the blocks for each rectangle. */
  blocks: Number(globalThis.T?.blocks ?? 1.6),
};

export function costOf({ ratio, area, position, silhouette }: Likeness, added: number, blocksEach: number): number {
  const error = (ratio + UNSEEN.ratio) * (area + UNSEEN.area) * (position + UNSEEN.position) + added;
  return Math.log(error) + WEIGHT.silhouette * (1 - silhouette) + WEIGHT.blocks * Math.log(blocksEach);
}

/** What one piece's errors add to the cost, times the number of pieces: the slopes of `costOf`. */
export interface Prices {
  readonly ratio: number;
  /** For each square unit, and each unit of distance. */
  readonly area: number;
  readonly position: number;
  readonly block: number;
}

export function pricesAt(
  errors: Pick<Likeness, "ratio" | "area" | "position" | "meanArea">,
  blocksEach: number,
): Prices {
  return {
    ratio: 1 / (errors.ratio + UNSEEN.ratio),
    area: 100 / errors.meanArea / (errors.area + UNSEEN.area),
    position: 100 / Math.sqrt(errors.meanArea) / (errors.position + UNSEEN.position),
    block: WEIGHT.blocks / blocksEach,
  };
}
