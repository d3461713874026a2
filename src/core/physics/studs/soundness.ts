import { overlapInPlan, type Piece } from "../../model/studs/piece.ts";
import { jointsOf, looseOf } from "./joints.ts";
import { stepsOf } from "./steps.ts";
import { STRAIN_LIMIT, type StrainedJoint, strainsOf } from "./strains.ts";
import { TILT_LIMIT, tiltOf } from "./tilt.ts";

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
  return tiltOf(pieces).degrees >= TILT_LIMIT ? order : { fault: "topples" };
}

/** The steps of any pieces, if they make a sound model. */
export function stepsIfSound(pieces: readonly Piece[]): number[][] | undefined {
  const clash = (a: Piece, b: Piece): boolean =>
    a !== b && a.y >= b.y && a.y < b.y + b.part.height && overlapInPlan(a, b);
  const soundness = pieces.some((a) => pieces.some((b) => clash(a, b))) ? undefined : soundnessOf(pieces);
  return soundness?.fault ? undefined : soundness?.steps;
}
