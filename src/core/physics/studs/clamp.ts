// The force model of Liu, Deng, Wang and Liu, "StableLego: Stability Analysis of Block Stacking Assembly" (2024): a
// joint is a plain contact, and a clamp at its middle. Forces are upright, in grams, and lengths are in studs.

import type { Facing } from "../../model/structure.ts";
import type { Piece } from "../../model/studs/piece.ts";
import { type Joint, TABLE } from "./joints.ts";

/** The most that one point of contact with a stud can pull, in grams. The paper gives 0.98 N. */
const PULL = 100;
/** The paper's `points` of contact with each stud, up to `offset` from its centre, for a piece one stud wide and a wider one. */
const NARROW = { points: 4, offset: 0.25 };
const WIDE = { points: 3, offset: 0.125 };

/**
 * A joint, or a foot on the table, with the force that it puts on its upper piece. Every number starts as 0,
 * since V8 boxes a field that starts undefined.
 */
export class Clamp {
  readonly joint: Joint;
  /** Its centre, and how far from there its force can act along each axis. */
  readonly x: number = 0;
  readonly z: number = 0;
  readonly reachX: number = 0;
  readonly reachZ: number = 0;
  /** The most that it can pull, in grams. 0 for a foot on the table. */
  readonly grip: number = 0;
  /** The upward force, and that force times its distance from the centre along x and along z. */
  push = 0;
  bendX = 0;
  bendZ = 0;

  constructor(joint: Joint, upper: Piece) {
    const { points, offset } = upper.part.width === 1 || upper.part.depth === 1 ? NARROW : WIDE;
    const inset = joint.lower === TABLE ? 0 : 0.5 - offset;
    this.joint = joint;
    this.x = joint.x + joint.width / 2;
    this.z = joint.z + joint.depth / 2;
    this.reachX = joint.width / 2 - inset;
    this.reachZ = joint.depth / 2 - inset;
    this.grip = joint.lower === TABLE ? 0 : PULL * points * joint.width * joint.depth;
  }

  /** Adds a force that acts at (x, z), and a couple. */
  bear(push: number, x: number, z: number, bendX: number, bendZ: number): void {
    this.push += push;
    this.bendX += bendX + push * (x - this.x);
    this.bendZ += bendZ + push * (z - this.z);
  }

  /** The clamping force that it needs to stay closed. Negative if weight alone keeps it closed. */
  get need(): number {
    return Math.max(Math.abs(this.bendX) / this.reachX, Math.abs(this.bendZ) / this.reachZ) - this.push;
  }

  /** The share of its grip that it needs. It opens at 1. A foot has no grip, so one that would lift gives Infinity. */
  get strain(): number {
    const { need } = this;
    return need > 0 ? need / this.grip : 0;
  }

  /** The edge that is pressed hardest, about which it would open. */
  get side(): Facing {
    if (Math.abs(this.bendX) / this.reachX >= Math.abs(this.bendZ) / this.reachZ)
      return this.bendX < 0 ? "left" : "right";
    return this.bendZ < 0 ? "front" : "back";
  }
}

export interface StrainedJoint extends Joint {
  /** The share of its grip that it uses. A foot, whose `lower` is `TABLE`, has 0, or Infinity if it would lift. */
  readonly strain: number;
  /** The edge that is pressed hardest. An upper piece that rests on this joint would tip that way. */
  readonly side: Facing;
}

export const strainedOf = ({ joint, strain, side }: Clamp): StrainedJoint => {
  const { lower, upper, x, z, width, depth } = joint;
  return { lower, upper, x, z, width, depth, strain, side };
};
