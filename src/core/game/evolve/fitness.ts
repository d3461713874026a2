// Fitness, by the paper's Equation 1, and estimates of it that need no simulation. Lower is better, and 0 meets the order.

import { round, sum } from "../../base/numbers.ts";
import type { EvolvedLevel } from "../../model/level/results.ts";
import { blocksIn, type Genotype, pigsIn, plantedBlocks, type Spec } from "./genotype.ts";
import type { Evolution, State } from "./state.ts";

/** What the simulation of a level showed. */
export type Evaluation = State["best"]["evaluation"];

export const countBlocks = ({ stacks }: Genotype, { plants }: Spec): number => blocksIn(stacks) + plantedBlocks(plants);

const blocksOff = (genotype: Genotype, spec: Spec): number => Math.abs(spec.order.blocks - countBlocks(genotype, spec));

export const termsOf = (genotype: Genotype, evaluation: Evaluation, spec: Spec): EvolvedLevel["terms"] => ({
  birds: Math.abs(spec.order.birds - evaluation.shots.length),
  blocks: blocksOff(genotype, spec),
  pigs: evaluation.pigsLeft,
  movement: evaluation.movement,
});

export const fitnessOf = (genotype: Genotype, evaluation: Evaluation, spec: Spec): number =>
  round(sum(Object.values(termsOf(genotype, evaluation, spec))), 2);

/** No game can give a level a better fitness than this. */
export const lowerBoundOf = (genotype: Genotype, spec: Spec): number =>
  blocksOff(genotype, spec) + Math.max(0, spec.order.birds - genotype.birds);

/** The expected fitness, assuming that the level stands and needs as many birds per pig as earlier games did. */
export function forecastOf(genotype: Genotype, evolution: Evolution): number {
  const { order, tally } = evolution;
  const birdsForAPig = tally.birds / tally.pigs;
  const needed = Math.max(1, birdsForAPig * pigsIn(genotype));
  const used = Math.min(needed, genotype.birds);
  return blocksOff(genotype, evolution) + Math.abs(order.birds - used) + (needed - used) / birdsForAPig;
}
