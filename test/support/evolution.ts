import { firstGeneration } from "../../src/core/game/evolve/evolution.ts";
import { stepEvolution } from "../../src/core/game/evolve/index.ts";
import { FIRST_TALLY } from "../../src/core/game/evolve/state.ts";
import { type EvolveOptions, stepUntilDone } from "../../src/core/game/evolve/steps.ts";
import type { EvolutionOrder } from "../../src/core/model/level/options.ts";
import type { EvolutionResult } from "../../src/core/model/level/results.ts";

/** An evolution that takes a fraction of a second. */
export const SMALL = { birds: 2, blocks: 12, population: 8, generations: 3 };

/** What is fixed in an evolution that plants nothing. */
export function specFor(asked: Partial<EvolutionOrder> = {}) {
  const { order } = firstGeneration({ asked: { ...asked, population: 2 }, plants: [], warnings: [] });
  return { order, plants: [] };
}
export const evolutionFor = (asked: Partial<EvolutionOrder> = {}) => ({ ...specFor(asked), tally: FIRST_TALLY });

export const stackOf = (...names: string[]) => ({ genes: names.map((block) => ({ block, material: "wood" })) });
export const genotypeOf = (birds: number, ...stacks: object[]) => ({ birds, stacks, plantings: [] });

/** Every step of an evolution. */
export async function evolve(options: EvolveOptions, step = stepEvolution) {
  const steps: EvolutionResult[] = [];
  for await (const result of stepUntilDone(step, options)) steps.push(result);
  return { steps, last: steps[steps.length - 1] };
}
