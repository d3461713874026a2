// The proof of a studded model: it is one piece, no joint is overstrained, it can be built, and it stays upright.

import { overlapInPlan, type Piece } from "../../model/studs/piece.ts";
import { type StrainedJoint, strainedOf } from "./clamp.ts";
import { Forces } from "./forces.ts";
import { jointsOf, looseOf, orderOf } from "./joints.ts";
import { stepsOf } from "./steps.ts";
import { LEAST_TILT, tiltOf } from "./tilt.ts";

/** The steps of a sound model, or the first thing that is wrong with it. */
export type Soundness =
  | { readonly fault?: undefined; readonly steps: number[][] }
  | { readonly fault: "loose" | "topples" }
  | { readonly fault: "strained"; readonly strained: readonly StrainedJoint[] };

/** For pieces that are known not to overlap. */
export function soundnessOf(pieces: readonly Piece[], joints = jointsOf(pieces)): Soundness {
  if (looseOf(pieces, joints).length > 0) return { fault: "loose" };
  const { strain, joints: strained } = strainsOf(pieces, joints);
  if (strain > STRAIN_LIMIT) return { fault: "strained", strained };
  const order = stepsOf(pieces, joints);
  if ("stuck" in order) return { fault: "strained", strained: order.joint ? [order.joint] : strained };
  return tiltOf(pieces).degrees >= LEAST_TILT ? order : { fault: "topples" };
}

/** The steps of any pieces, if they make a sound model. */
export function stepsIfSound(pieces: readonly Piece[]): number[][] | undefined {
  const clash = (a: Piece, b: Piece): boolean =>
    a !== b && a.y >= b.y && a.y < b.y + b.part.height && overlapInPlan(a, b);
  const soundness = pieces.some((a) => pieces.some((b) => clash(a, b))) ? undefined : soundnessOf(pieces);
  return soundness?.fault ? undefined : soundness?.steps;
}

/** The share of its grip that a finished model may need, since it will be handled. */
export const STRAIN_LIMIT = 0.25;

export interface Strains {
  /** The model is proved to need no more than this. Infinity if it topples, or if any piece floats. */
  readonly strain: number;
  /** Includes the feet, but not the joints among pieces that float. */
  readonly joints: readonly StrainedJoint[];
  /** The pieces that nothing joins to the table. The rest is worked out without them. */
  readonly floating: readonly number[];
}

/**
 * An upper bound on the strain of a model on a level table. The search stops as soon as it is within `limit`. If it
 * fails, the joints over the limit are those that it found no way to relieve.
 */
export function strainsOf(pieces: readonly Piece[], joints = jointsOf(pieces), limit = STRAIN_LIMIT): Strains {
  const order = orderOf(pieces, joints);
  const forces = new Forces(pieces, joints);
  for (const index of order.pieces) forces.add(index);
  forces.balance(limit);
  const strained = forces.clamps.map(strainedOf);
  const floating = pieces.map((_, index) => index).filter((index) => order.waves[index] < 0);
  const strain = strained.reduce((most, { strain }) => Math.max(most, strain), floating.length > 0 ? Infinity : 0);
  return { strain, joints: strained, floating };
}
