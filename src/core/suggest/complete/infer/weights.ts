/** A pattern says where the next piece goes, so it outweighs the trends, which only narrow the choice. */
export const WEIGHT = {
  physical: 200,
  balance: 15,
  sturdiness: 25,
  upward: 5,
  lintel: 16,
  /** A symmetry with nothing missing. It shapes additions but calls for none. */
  keptSymmetry: 22,
  circle: 6,
  relation: 3,
  line: 2,
  range: 1,
  /** Added to the heaviest unfinished pattern, so that no trend can draw the search from it halfway. */
  lead: 50,
} as const;

/** A pattern's weight, by the share of the drawing that it explains. One left half done is the likelier to be meant. */
export const patternWeight = (share: number, stage: "half done" | "open ended"): number =>
  Math.round(stage === "half done" ? 25 + 70 * share : 15 + 35 * share);
