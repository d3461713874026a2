import type { Clamp } from "./clamp.ts";

/** A foot aims to press with this many grams to spare, so that it ends clear of lifting. */
const SPARE = 0.02;
/** A foot that pulls by this many grams counts as much as a joint that is over by its whole grip. */
const FOOT_GRIP = 100;
/** The weight in the Hessian of an edge that is within its aim, where one that is over has 1. */
const DAMPING = 0.01;
const LINE_STEPS = 6;
/** Multiples of the best step. The first that lowers the cost is taken, since overshooting leaves other cycles room to move. */
const OVER_RELAXATIONS = [1.6, 1.3, 1, 0.5];

/** A ring of clamps. One force and one couple can be passed round it, and every piece stays balanced. */
export class Cycle {
  private readonly clamps: Clamp[] = [];
  private readonly signs: number[] = [];
  private length = 0;
  // For each of a clamp's four edges: how far its strain is over the aim, and the derivatives of that by force and by couple.
  private readonly excess: number[] = [];
  private readonly byPush: number[] = [];
  private readonly byBend: number[] = [];
  /** The derivative of each excess along the step that is being tried. */
  private readonly rates: number[] = [];

  clear(): void {
    this.length = 0;
  }

  /** `sign` is 1 where the ring runs up through the clamp, and −1 where it runs down. */
  add(clamp: Clamp, sign: number): void {
    this.clamps[this.length] = clamp;
    this.signs[this.length++] = sign;
  }

  /** Reduces the sum of the squared strains beyond `aim`, by one damped Newton step with a line search. */
  ease(aim: number): void {
    const { clamps, signs, length, excess, byPush, byBend } = this;
    const { x, z } = clamps[0];
    // The gradient and the Hessian, in the push (p) and the couples (x, z). No edge feels both couples.
    let [p, px, pz, pp, gx, gz, xx, zz] = [0, 0, 0, 0, 0, 0, 0, 0];
    for (let at = 0; at < length; at++) {
      const clamp = clamps[at];
      const give = 1 / (clamp.grip || FOOT_GRIP);
      const allowed = clamp.grip ? aim : -SPARE * give;
      for (let edge = 0; edge < 4; edge++) {
        const isX = edge < 2;
        const lever = (edge % 2 === 0 ? give : -give) / (isX ? clamp.reachX : clamp.reachZ);
        const over = lever * (isX ? clamp.bendX : clamp.bendZ) - give * clamp.push - allowed;
        const a = signs[at] * (lever * (isX ? x - clamp.x : z - clamp.z) - give);
        const b = signs[at] * lever;
        excess[4 * at + edge] = over;
        byPush[4 * at + edge] = a;
        byBend[4 * at + edge] = b;
        const weight = over > 0 ? 1 : DAMPING;
        const pull = Math.max(over, 0);
        p += pull * a;
        pp += weight * a * a;
        if (isX) {
          gx += pull * b;
          px += weight * a * b;
          xx += weight * b * b;
        } else {
          gz += pull * b;
          pz += weight * a * b;
          zz += weight * b * b;
        }
      }
    }
    const push = ((px * gx) / xx + (pz * gz) / zz - p) / (pp - (px * px) / xx - (pz * pz) / zz);
    const bendX = -(gx + px * push) / xx;
    const bendZ = -(gz + pz * push) / zz;
    const share = this.bestShare(push, bendX, bendZ);
    for (let at = 0; share > 0 && at < length; at++) {
      const signed = signs[at] * share;
      clamps[at].bear(signed * push, x, z, signed * bendX, signed * bendZ);
    }
  }

  /** How much of a step to take, by Newton's method within a bracket. */
  private bestShare(push: number, bendX: number, bendZ: number): number {
    const { excess, rates, byPush, byBend } = this;
    const edges = 4 * this.length;
    for (let edge = 0; edge < edges; edge++)
      rates[edge] = byPush[edge] * push + byBend[edge] * (edge % 4 < 2 ? bendX : bendZ);
    let [low, share, high] = [0, 1, Infinity];
    for (let step = 0; step < LINE_STEPS; step++) {
      let [slope, curve] = [0, 0];
      for (let edge = 0; edge < edges; edge++) {
        const over = excess[edge] + share * rates[edge];
        if (!(over > 0)) continue;
        slope += over * rates[edge];
        curve += rates[edge] * rates[edge];
      }
      if (Math.abs(slope) <= 0.05 * curve * share) break;
      if (slope > 0) high = share;
      else low = share;
      share -= slope / curve;
      if (!(share > low && share < high)) share = (low + high) / 2;
    }
    const before = this.costAt(0);
    return share * (OVER_RELAXATIONS.find((times) => this.costAt(times * share) < before) ?? 0);
  }

  private costAt(share: number): number {
    const { excess, rates } = this;
    let cost = 0;
    for (let edge = 0; edge < 4 * this.length; edge++) {
      const over = excess[edge] + share * rates[edge];
      if (over > 0) cost += over * over;
    }
    return cost;
  }
}
