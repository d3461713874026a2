import { type Box, boundsOf, widthOf } from "../../geometry/box.ts";
import type { Constraint } from "../results.ts";
import type { SketchBox } from "../sketch-box.ts";
import { type BoxScene, balances, isClear, isFlat, isPost, isSupported, supportsOf, TOLERANCE } from "./scene.ts";

/** A constraint on the next box. If `wants` returns any boxes, only those meet it. Otherwise `allows` decides. */
export interface Inference extends Pick<Constraint, "id" | "description" | "weight"> {
  /** For a pattern that the drawing leaves open: how many boxes it takes to finish. */
  readonly unfinished?: number;
  readonly wants?: (scene: BoxScene) => SketchBox[];
  /** `remaining` counts this box and those still to come. */
  readonly allows?: (box: SketchBox, scene: BoxScene, remaining: number) => boolean;
  /** Changes a box so that it is allowed, or nearer to it. */
  readonly adapt?: (box: SketchBox) => SketchBox;
}

/** A pattern says where the next box goes, so it outweighs the trends, which only narrow the choice. */
export const WEIGHT = {
  physical: 200,
  balance: 15,
  sturdiness: 25,
  upward: 5,
  lintel: 16,
  /** A symmetry with nothing missing. Additions must keep it, but it asks for none. */
  keptSymmetry: 22,
  circle: 6,
  relation: 3,
  line: 2,
  range: 1,
  /** Added to the heaviest unfinished pattern, so that no trend makes the search abandon it halfway. */
  lead: 50,
} as const;

/** A pattern's weight, by the share of the drawing that it explains. A half-done pattern is more likely to be intended. */
export const patternWeight = (share: number, stage: "half done" | "open ended"): number =>
  Math.round(stage === "half done" ? 25 + 70 * share : 15 + 35 * share);

/** What any building needs, whatever the drawing shows. */
export const PHYSICAL: readonly Inference[] = [
  {
    id: "supported",
    description: "A new block rests on the ground or on another block.",
    weight: WEIGHT.physical,
    allows: isSupported,
  },
  { id: "no_overlap", description: "A new block overlaps nothing.", weight: WEIGHT.physical, allows: isClear },
  {
    id: "balanced",
    description: "A new block has its middle over what it rests on.",
    weight: WEIGHT.balance,
    allows: balances,
  },
  {
    id: "sturdy",
    description: "A new block is not much wider than what it rests on, and narrow blocks are not piled into poles.",
    weight: WEIGHT.sturdiness,
    allows: isSturdy,
  },
  {
    id: "builds_upward",
    description: "A new block goes on the building rather than beside it.",
    weight: WEIGHT.upward,
    allows: (box, scene) => supportsOf(box, scene).length > 0,
  },
];

function isSturdy(box: Box, scene: BoxScene): boolean {
  const supports = supportsOf(box, scene);
  if (supports.length === 0) return true;
  const [first] = supports;
  const isOnPole = supports.length === 1 && (isPost(first) || (!isFlat(first) && widthOf(box) >= widthOf(first)));
  return !isOnPole && widthOf(box) <= TOLERANCE.overhang * widthOf(boundsOf(supports));
}
