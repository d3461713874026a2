// A genetic algorithm that breeds levels which stand and can be won. It is "the paper" in this folder:
// Ferreira and Toledo, "Tanager: A Generator of Feasible and Engaging Levels for Angry Birds".

import * as z from "zod";
import { malformed } from "../../base/errors.ts";
import { groupBy } from "../../base/lists.ts";
import { sum } from "../../base/numbers.ts";
import { allOutputs, type Runner, runHere, runOne, type Task } from "../../base/task.ts";
import { validate } from "../../base/validate.ts";
import { parseIfJson } from "../../formats/level/open.ts";
import { EVOLUTION_LIMITS } from "../../model/level/limits.ts";
import {
  type EvolutionOptions,
  type EvolutionOrder,
  type EvolutionSettings,
  evolutionOptionsSchema,
  orderSchema,
} from "../../model/level/options.ts";
import { withOutlines } from "../../model/level/outlines.ts";
import type { EvolutionInput, EvolutionResult, EvolvedLevel } from "../../model/level/results.ts";
import { type Warning, warnIf } from "../../model/sketch.ts";
import { renderSvg } from "../../render/index.ts";
import { plural } from "../../render/words.ts";
import { decode } from "./decode.ts";
import {
  bestFitnessOf,
  checkUnchanged,
  firstGeneration,
  generationOf,
  isDone,
  nextGeneration,
  withEvaluation,
} from "./evolution.ts";
import { type Evaluation, fitnessOf, termsOf } from "./fitness.ts";
import { type Genotype, genotypeSchema, hasPlantings, type Spec, specSchema } from "./genotype.ts";
import { plantSketches, plantTask } from "./planting.ts";
import {
  affordable,
  confirmBest,
  evaluate,
  isWon,
  MOST_STEP_WORK,
  mostWorkOf,
  replayBest,
  STEP_WORK,
} from "./simulate.ts";
import {
  type Evolution,
  type FirstStep,
  firstStepSchema,
  MOST_PLAYED,
  readState,
  type State,
  stateSchema,
  writeState,
} from "./state.ts";

/** The games of a step are split among this many tasks. */
const TASKS_AT_ONCE = 6;
/** Skipping a lost evaluation would change the result, whereas a retry only repeats this one step. */
const LOST = "Some levels could not be simulated just now. Send the same request again.";
const BOTH_GIVEN = "A state already holds its sketches. Send `sketches` to start, or `state` to go on.";
const REMEDY = "Try another seed, a larger population or more generations.";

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
  const { sketches = [], state } = validate(inputSchema, parseIfJson(input), "invalid_body");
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

// A step's work runs in tasks, so that the request itself only hands out levels and collects their evaluations.

const resumeSchema = z.strictObject({ state: z.string(), asked: orderSchema.partial() });
const batchSchema = specSchema
  .extend({ genotypes: z.array(genotypeSchema).max(MOST_PLAYED) })
  .refine((batch) => hasPlantings(batch.genotypes, batch), "A level does not match the sketches")
  .refine((batch) => sum(batch.genotypes.map((each) => mostWorkOf(each, batch))) <= MOST_STEP_WORK, "Too much work");

const startTask: Task<FirstStep, Evolution> = { name: "evolution-start", input: firstStepSchema, run: firstGeneration };

/** Opens a state, and breeds the next generation if this one has been played. */
const resumeTask: Task<z.output<typeof resumeSchema>, Evolution> = {
  name: "evolution-resume",
  input: resumeSchema,
  run({ state, asked }) {
    const { evolution, isOutdated } = readState(state);
    checkUnchanged(asked, evolution);
    if (isDone(evolution)) return evolution;
    if (isOutdated) evolution.best.evaluation = replayBest(evolution);
    return evolution.awaited.length > 0 ? evolution : nextGeneration(evolution);
  },
};

/** Plays some levels, and says how much work that took. */
export const evaluationTask: Task<z.output<typeof batchSchema>, { evaluations: Evaluation[]; work: number }> = {
  name: "evaluation",
  input: batchSchema,
  run({ genotypes, ...spec }) {
    const meter = { work: 0 };
    return { evaluations: genotypes.map((genotype) => evaluate(genotype, spec, meter)), work: meter.work };
  },
};

const resultTask: Task<State, EvolutionResult> = {
  name: "evolution-result",
  input: stateSchema,
  run(state) {
    const done = isDone(state);
    const shown = done ? confirmBest(state) : state.best.evaluation;
    const best = evolvedLevel(state.best.genotype, shown, state);
    return {
      done,
      state: writeState(state),
      generation: generationOf(state),
      best,
      history: [...state.earlier, bestFitnessOf(state)],
      warnings: [...state.warnings, ...(done ? warnOfMisses(best, state.order) : [])],
      svg: renderSvg(best.level),
    };
  },
};

export const EVOLUTION_TASKS = [plantTask, startTask, resumeTask, evaluationTask, resultTask] as const;

/** A level that was won keeps only the birds that it took, and one more if it is to be easy. */
function evolvedLevel(genotype: Genotype, evaluation: Evaluation, spec: Spec): EvolvedLevel {
  const { atRest, shots, pigsLeft } = evaluation;
  const cleared = isWon(evaluation);
  const birds = cleared ? shots.length + Number(spec.order.difficulty === "easy") : genotype.birds;
  return {
    fitness: fitnessOf(genotype, evaluation, spec),
    terms: termsOf(genotype, evaluation, spec),
    level: withOutlines(decode(genotype, spec.plants, birds)),
    playtest: { atRest, cleared, shots, outcome: cleared ? "won" : "not_shown_winnable", pigsLeft },
  };
}

function warnOfMisses({ terms, level, playtest }: EvolvedLevel, order: EvolutionOrder): Warning[] {
  const found = `has ${plural(level.blocks.length, "block")} and took ${plural(playtest.shots.length, "bird")}`;
  const missed = `The best level ${found}, where ${order.blocks} and ${order.birds} were ordered.`;
  return [
    ...warnIf(terms.birds + terms.blocks > 0, "order_missed", `${missed} ${REMEDY}`),
    ...warnIf(!playtest.atRest, "not_at_rest", `The level moves before the first shot. ${REMEDY}`),
    ...warnIf(!playtest.cleared, "not_shown_winnable", `The level is not shown to be winnable. ${REMEDY}`),
  ];
}
