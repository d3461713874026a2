import type { Inference } from "../inference.ts";
import { isBalanced, isClear, isSupported } from "../scene.ts";
import { WEIGHT } from "./weights.ts";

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
    allows: isBalanced,
  },
];
