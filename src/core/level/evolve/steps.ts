import type { EvolutionOptions } from "../options.ts";
import type { EvolutionInput, EvolutionResult } from "../results.ts";

/** What to evolve, with any `sketches` to plant. Or a step's `state`, to go on from there. */
export interface EvolveOptions extends EvolutionOptions, EvolutionInput {}

type Step = (input: EvolutionInput, options: EvolutionOptions) => Promise<EvolutionResult>;

/** Takes one step after another until the evolution is done. From the second on, the state holds the order. */
export async function* stepsOf(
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
