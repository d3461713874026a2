import type { Facing } from "../../model/structure.ts";
import type { Piece } from "../../model/studs/piece.ts";
import type { Clamp } from "./clamp.ts";
import { Forces } from "./forces.ts";
import { type Joint, jointsOf } from "./joints.ts";
import { orderOf } from "./order.ts";

/** The share of its grip that a finished model may need, since it will be handled. */
export const STRAIN_LIMIT = 0.25;

export interface StrainedJoint extends Joint {
  /** The share of its grip that it uses. A foot, whose `lower` is `TABLE`, has 0, or Infinity if it would lift. */
  readonly strain: number;
  /** The edge that is pressed hardest. If the upper piece is the one that is held, it tips that way. */
  readonly side: Facing;
}

export interface Strains {
  /** The model is proved to need no more than this. Infinity if it topples, or if any piece floats. */
  readonly strain: number;
  /** The feet too, but not the joints among pieces that float. */
  readonly joints: readonly StrainedJoint[];
  /** The pieces that nothing joins to the table. The rest is worked out without them. */
  readonly floating: readonly number[];
}

export const strainedOf = ({ joint, strain, side }: Clamp): StrainedJoint => {
  const { lower, upper, x, z, width, depth } = joint;
  return { lower, upper, x, z, width, depth, strain, side };
};

/**
 * Proves how much of their grip the studs need, with the model standing on a level table. It works no harder than it must
 * to come within `limit`. Where it cannot, the joints that are over are those that it found no way to relieve.
 */
export function strainsOf(pieces: readonly Piece[], joints = jointsOf(pieces), limit = STRAIN_LIMIT): Strains {
  const order = orderOf(pieces, joints);
  const forces = new Forces(pieces, joints);
  for (const index of order.pieces) forces.add(index);
  forces.settle(limit);
  const strained = forces.clamps.map(strainedOf);
  const floating = pieces.map((_, index) => index).filter((index) => order.waves[index] < 0);
  const strain = strained.reduce((most, { strain }) => Math.max(most, strain), floating.length > 0 ? Infinity : 0);
  return { strain, joints: strained, floating };
}
