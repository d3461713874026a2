import type { EvolutionOptions } from "../../model/level/options.ts";
import type { EvolutionInput, EvolutionResult } from "../../model/level/results.ts";

export interface StepInput {
  /** Up to three sketches or structures, which are planted in the level as fixed stacks. */
  readonly sketches?: readonly (NonNullable<EvolutionInput["sketches"]>[number] | Blob)[];
  /** The `state` of an earlier step, to go on from there. */
  readonly state?: string;
}

/** What to evolve, and what to start from. */
export interface EvolveOptions extends EvolutionOptions, StepInput {}

type Step = (input: StepInput, options: EvolutionOptions) => Promise<EvolutionResult>;

/** Takes one step after another until the evolution is done. From the second on, the state holds the order. */
export async function* stepUntilDone(
  step: Step,
  { sketches, state, ...options }: EvolveOptions,
): AsyncGenerator<EvolutionResult, void> {
  let result = await step({ sketches, state }, options);
  yield result;
  while (!result.done) {
    result = await step({ state: result.state }, { effort: options.effort });
    yield result;
  }
}
