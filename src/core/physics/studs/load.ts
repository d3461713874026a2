import type { Clamp } from "./clamp.ts";

/** One of the clamps that hold a piece: from below if `sign` is 1, and from above if it is −1. */
interface Hold {
  readonly clamp: Clamp;
  readonly sign: number;
  readonly by: Load | undefined;
  readonly stiffness: number;
}

/** Weight that has come to a piece, and has yet to be passed on to the earlier pieces that hold it. */
export class Load {
  private readonly holds: Hold[] = [];
  private grams = 0;
  /** Its moments about the origin. */
  private aboutX = 0;
  private aboutZ = 0;

  /** `by` is the load of the piece on the clamp's other side, unless that is the table. */
  restOn(clamp: Clamp, sign: number, by: Load | undefined): void {
    const stiffness = clamp.grip || 1;
    this.holds.push({ clamp, sign, by, stiffness });
  }

  take(grams: number, x: number, z: number, bendX = 0, bendZ = 0): void {
    this.grams += grams;
    this.aboutX += grams * x + bendX;
    this.aboutZ += grams * z + bendZ;
  }

  /** Shares the load among its clamps as springs would: the piece sinks and leans, and each pushes back by its stiffness. */
  passOn(): void {
    const { holds, grams } = this;
    if (grams === 0 && this.aboutX === 0 && this.aboutZ === 0) return;
    let [total, x, z] = [0, 0, 0];
    for (const { clamp, stiffness } of holds) {
      total += stiffness;
      x += stiffness * clamp.x;
      z += stiffness * clamp.z;
    }
    x /= total;
    z /= total;
    let [xx, xz, zz] = [0, 0, 0];
    for (const { clamp, stiffness } of holds) {
      const dx = clamp.x - x;
      const dz = clamp.z - z;
      xx += stiffness * (dx * dx + clamp.reachX * clamp.reachX);
      zz += stiffness * (dz * dz + clamp.reachZ * clamp.reachZ);
      xz += stiffness * dx * dz;
    }
    const aboutX = this.aboutX - grams * x;
    const aboutZ = this.aboutZ - grams * z;
    const leanX = (aboutX * zz - aboutZ * xz) / (xx * zz - xz * xz);
    const leanZ = (aboutZ * xx - aboutX * xz) / (xx * zz - xz * xz);
    for (const { clamp, sign, by, stiffness } of holds) {
      const push = stiffness * (grams / total + leanX * (clamp.x - x) + leanZ * (clamp.z - z));
      const bendX = stiffness * leanX * clamp.reachX * clamp.reachX;
      const bendZ = stiffness * leanZ * clamp.reachZ * clamp.reachZ;
      clamp.bear(sign * push, clamp.x, clamp.z, sign * bendX, sign * bendZ);
      by?.take(push, clamp.x, clamp.z, bendX, bendZ);
    }
    this.grams = 0;
    this.aboutX = 0;
    this.aboutZ = 0;
  }
}
