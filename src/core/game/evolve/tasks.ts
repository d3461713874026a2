// The work of one step, as tasks, so that the request itself only deals out levels and gathers how they fared.

import * as z from "zod";
import { malformed } from "../../base/errors.ts";
import { sum } from "../../base/numbers.ts";
import type { Task } from "../../base/task.ts";
import { type EvolutionOrder, orderSchema } from "../../model/level/options.ts";
import { withOutlines } from "../../model/level/outlines.ts";
import type { EvolutionResult, EvolvedLevel } from "../../model/level/results.ts";
import { type Warning, warnIf } from "../../model/sketch.ts";
import { renderSvg } from "../../render/index.ts";
import { counted } from "../../render/words.ts";
import { allowanceOf, MOST_STEP_WORK } from "./budget.ts";
import { decode } from "./decode.ts";
import {
  amended,
  bestFitnessOf,
  type Evolution,
  firstGeneration,
  generationOf,
  isDone,
  nextGeneration,
} from "./evolution.ts";
import { type Evaluation, fitnessOf, isWon, termsOf } from "./fitness.ts";
import { type Genotype, genotypeSchema, hasPlantings, plantedBlocks, type Spec, specSchema } from "./genotype.ts";
import { plantTask } from "./planting.ts";
import { MOST_PLAYED, readState, type State, stateSchema, warningsSchema, writeState } from "./state.ts";

const WAY_OUT = "Try another seed, a larger population or more generations.";

const asked = orderSchema.partial();
const startSchema = z.strictObject({ asked, plants: specSchema.shape.plants, warnings: warningsSchema });
const resumeSchema = z.strictObject({ state: z.string(), asked });
const batchSchema = specSchema
  .extend({ genotypes: z.array(genotypeSchema).max(MOST_PLAYED) })
  .refine((batch) => hasPlantings(batch.genotypes, batch), "A level does not match the sketches")
  .refine((batch) => sum(batch.genotypes.map((each) => allowanceOf(each, batch))) <= MOST_STEP_WORK, "Too much work");

export const startTask: Task<z.output<typeof startSchema>, Evolution> = {
  name: "evolution-start",
  input: startSchema,
  run: ({ asked, plants, warnings }) => firstGeneration(asked, plants, warnings),
};

/** Opens a state, and breeds the next generation if this one has been played. */
export const resumeTask: Task<z.output<typeof resumeSchema>, Evolution> = {
  name: "evolution-resume",
  input: resumeSchema,
  async run({ state, asked }) {
    const { evolution, isOutdated } = readState(state);
    checkUnchanged(asked, evolution);
    if (isDone(evolution)) return evolution;
    if (isOutdated) evolution.best.evaluation = (await import("./simulate.ts")).replayBest(evolution);
    return evolution.awaited.length > 0 ? evolution : nextGeneration(evolution);
  },
};

/** Options may be sent again with a state, but they cannot change its order. */
function checkUnchanged(asked: Partial<EvolutionOrder>, { order, plants }: Spec): void {
  const repeated = amended(order, asked, plantedBlocks(plants));
  const changed = orderSchema.keyof().options.find((name) => repeated[name] !== order[name]);
  if (!changed) return;
  const cause = `${changed}: This evolution was started with ${order[changed]}.`;
  throw malformed("invalid_option", `${cause} Leave the option out, or start again without a state.`);
}

/** Plays some levels, and says how much work that took. */
export const evaluationTask: Task<z.output<typeof batchSchema>, { evaluations: Evaluation[]; work: number }> = {
  name: "evaluation",
  input: batchSchema,
  async run({ genotypes, ...spec }) {
    const { evaluate } = await import("./simulate.ts");
    const meter = { work: 0 };
    return { evaluations: genotypes.map((genotype) => evaluate(genotype, spec, meter)), work: meter.work };
  },
};

export const resultTask: Task<State, EvolutionResult> = {
  name: "evolution-result",
  input: stateSchema,
  async run(state) {
    const done = isDone(state);
    const shown = done ? (await import("./simulate.ts")).confirmBest(state) : state.best.evaluation;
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
  const found = `has ${counted(level.blocks.length, "block")} and took ${counted(playtest.shots.length, "bird")}`;
  const missed = `The best level ${found}, where ${order.blocks} and ${order.birds} were ordered.`;
  return [
    ...warnIf(terms.birds + terms.blocks > 0, "order_missed", `${missed} ${WAY_OUT}`),
    ...warnIf(!playtest.atRest, "not_at_rest", `The level moves before the first shot. ${WAY_OUT}`),
    ...warnIf(!playtest.cleared, "not_shown_winnable", `The level is not shown to be winnable. ${WAY_OUT}`),
  ];
}
