// A genetic algorithm that breeds levels which stand and can be won. It is "the paper" in this folder:
// Ferreira and Toledo, "Tanager: A Generator of Feasible and Engaging Levels for Angry Birds".
import * as z from "zod";
import { malformed } from "../../base/errors.ts";
import { groupBy } from "../../base/lists.ts";
import { allOutputs, type Runner, runHere, runOne } from "../../base/task.ts";
import { validate } from "../../base/validate.ts";
import { unwrap } from "../../formats/level/open.ts";
import { EVOLUTION_LIMITS } from "../../model/level/limits.ts";
import { type EvolutionOptions, type EvolutionSettings, evolutionOptionsSchema } from "../../model/level/options.ts";
import type { EvolutionInput, EvolutionResult } from "../../model/level/results.ts";
import { affordable, STEP_WORK } from "./budget.ts";
import { type Evolution, withEvaluation } from "./evolution.ts";
import { plantSketches } from "./planting.ts";
import { evaluationTask, resultTask, resumeTask, startTask } from "./tasks.ts";

/** The games of a step are split among this many tasks. */
const TASKS_AT_ONCE = 6;
/** Going on without a lost evaluation would change the result, and asking again costs nothing but the step. */
const LOST = "Some levels could not be simulated just now. Send the same request again.";
const BOTH_GIVEN = "A state already holds its sketches. Send `sketches` to start, or `state` to go on.";

const inputSchema = z.strictObject({
  sketches: z.array(z.unknown()).max(EVOLUTION_LIMITS.sketches).optional(),
  state: z.string().optional(),
});

/** Starts an evolution or goes on with one, for a bounded amount of work and at most one generation. */
export const stepEvolution = async (input: EvolutionInput, options: EvolutionOptions = {}): Promise<EvolutionResult> =>
  stepEvolutionWith(input, validate(evolutionOptionsSchema, options, "invalid_option"), runHere);

export async function stepEvolutionWith(
  input: EvolutionInput,
  { effort, ...asked }: EvolutionSettings,
  run: Runner,
): Promise<EvolutionResult> {
  const { sketches = [], state } = validate(inputSchema, unwrap(input), "invalid_body");
  if (state !== undefined && sketches.length > 0) throw malformed("invalid_body", BOTH_GIVEN);
  const evolution =
    state === undefined
      ? await runOne(run, startTask, { asked, ...(await plantSketches(sketches, run)) })
      : await runOne(run, resumeTask, { asked, state });
  // Building sketches is work enough for one step.
  const next = await played(evolution, sketches.length > 0 ? 0 : STEP_WORK[effort], run);
  if (!next.best) throw new Error("The first step simulates a level, so there is always a best one.");
  return runOne(run, resultTask, { ...next, best: next.best });
}

/** Plays as many of the awaited levels as the work allows. */
async function played(evolution: Evolution, work: number, run: Runner): Promise<Evolution> {
  const { order, plants, population } = evolution;
  const awaited = evolution.awaited.map((place) => population[place]);
  const levels = affordable(awaited, evolution, work);
  if (levels.length === 0) return evolution;
  const groups = groupBy(levels.entries(), ([turn]) => Math.floor((turn * TASKS_AT_ONCE) / levels.length));
  const batches = groups.map((group) => ({ order, plants, genotypes: group.map(([, genotype]) => genotype) }));
  const outputs = allOutputs(await run(evaluationTask, batches), "evaluation_failed", LOST);
  return outputs.flatMap(({ evaluations }) => evaluations).reduce(withEvaluation, evolution);
}
