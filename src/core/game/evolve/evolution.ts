// The genetic algorithm, as pure steps from one state to the next. Simulating is nearly all of the cost, so a level is
// selected by its forecast, and only the few that are likeliest to be the new best are played.

import { malformed } from "../../base/errors.ts";
import { greatest, range } from "../../base/numbers.ts";
import { createRandom, type Random } from "../../base/random.ts";
import { EVOLUTION_LIMITS } from "../../model/level/limits.ts";
import { type EvolutionOrder, orderSchema } from "../../model/level/options.ts";
import { warnIf } from "../../model/sketch.ts";
import { offspringOf, sampleLevel, winnersAmong } from "./breeding.ts";
import { type Evaluation, fitnessOf, forecastOf, lowerBoundOf } from "./fitness.ts";
import { type Genotype, keyOf, pigsIn, plantedBlocks, type Spec } from "./genotype.ts";
import { type Evolution, FIRST_TALLY, type FirstStep, MOST_PLAYED, type State } from "./state.ts";

/** The paper's settings, and the birds and blocks that it asks for in its own trial. */
const DEFAULTS: EvolutionOrder = {
  birds: 1,
  blocks: 25,
  difficulty: "normal",
  seed: 0,
  population: 100,
  generations: 25,
  patience: 10,
  tournamentSize: 2,
  crossoverRate: 0.95,
  mutationRate: 0.1,
};

/** The independent streams of random numbers. */
const [BREEDING, TOURNAMENTS] = [0, 1];

/** Overrides an order with the options in `asked`. Planted blocks count toward `blocks`, so it is at least `planted`. */
function amended(order: EvolutionOrder, asked: Partial<EvolutionOrder>, planted: number): EvolutionOrder {
  const given = Object.fromEntries(Object.entries(asked).filter(([, value]) => value !== undefined));
  return { ...order, ...given, blocks: Math.max(planted, asked.blocks ?? order.blocks) };
}

/** Options may be sent again with a state, but they cannot change its order. */
export function checkUnchanged(asked: Partial<EvolutionOrder>, { order, plants }: Spec): void {
  const repeated = amended(order, asked, plantedBlocks(plants));
  const changed = orderSchema.keyof().options.find((name) => repeated[name] !== order[name]);
  if (!changed) return;
  const cause = `${changed}: This evolution was started with ${order[changed]}.`;
  throw malformed("invalid_option", `${cause} Leave the option out, or start again without a state.`);
}

export function firstGeneration({ asked, plants, warnings: aboutPlants }: FirstStep): Evolution {
  const planted = plantedBlocks(plants);
  const spec = { order: amended({ ...DEFAULTS, blocks: DEFAULTS.blocks + planted }, asked, planted), plants };
  const detail = `The sketches take ${planted} blocks, so the order of ${asked.blocks} is raised to that.`;
  const raised = warnIf((asked.blocks ?? planted) < planted, "order_raised", detail);
  const warnings = [...raised, ...aboutPlants].slice(0, EVOLUTION_LIMITS.warnings);
  const random = createRandom(spec.order.seed, BREEDING);
  const population = range(spec.order.population).map(() => sampleLevel(spec, random));
  // Keys follow the order of `stateSchema`, so that a state is the same text whether or not a sub-request parsed it.
  const progress = { awaited: [], tally: FIRST_TALLY, cache: [], earlier: [], best: undefined };
  return shortlisted({ ...spec, population, ...progress, warnings });
}

/** Breeds the next generation, once `awaited` is empty. The best level so far replaces the worst child. */
export function nextGeneration(state: State): Evolution {
  const { population, order, best, earlier } = state;
  const known = new Map(state.cache);
  const fitnesses = population.map((genotype) => known.get(keyOf(genotype)) ?? forecastOf(genotype, state));
  const randomFor = (stream: number): Random => createRandom(order.seed, stream, generationOf(state));
  const parents = winnersAmong(fitnesses, order.tournamentSize, randomFor(TOURNAMENTS)).map((at) => population[at]);
  const children = offspringOf(parents, state, randomFor(BREEDING));
  const forecasts = children.map((child) => forecastOf(child, state));
  const survivors = children.with(forecasts.indexOf(greatest(forecasts)), best.genotype);
  return shortlisted({ ...state, population: survivors, earlier: [...earlier, bestFitnessOf(state)] });
}

/** Records the evaluation of the first awaited level. A fitness of 0 cannot be beaten, so it empties `awaited`. */
export function withEvaluation(evolution: Evolution, evaluation: Evaluation): Evolution {
  const { population, awaited, cache, tally } = evolution;
  if (awaited.length === 0) return evolution;
  const genotype = population[awaited[0]];
  const fitness = fitnessOf(genotype, evaluation, evolution);
  const taken = Math.max(0, pigsIn(genotype) - evaluation.pigsLeft);
  return {
    ...evolution,
    awaited: fitness === 0 ? [] : awaited.slice(1),
    cache: [...cache, [keyOf(genotype), fitness]],
    tally: { birds: tally.birds + evaluation.shots.length, pigs: tally.pigs + taken },
    ...(fitness < bestFitnessOf(evolution) && { best: { genotype, evaluation, generation: generationOf(evolution) } }),
  };
}

/** The paper stops at the last generation or when patience runs out. Stopping at fitness 0 too changes no result. */
export function isDone(state: State): boolean {
  const { order, best, awaited } = state;
  const generation = generationOf(state);
  const isSpent = generation >= order.generations || generation - best.generation >= order.patience;
  return awaited.length === 0 && (isSpent || bestFitnessOf(state) === 0);
}

export const generationOf = ({ earlier }: Evolution): number => earlier.length + 1;

export const bestFitnessOf = ({ best, ...spec }: Evolution): number =>
  best ? fitnessOf(best.genotype, best.evaluation, spec) : Infinity;

/** Fills `awaited` with unplayed levels whose lower bound could beat the best fitness and the best forecast, best first. */
function shortlisted(evolution: Evolution): Evolution {
  const seen = new Set(evolution.cache.map(([key]) => key));
  const isNew = (genotype: Genotype): boolean => seen.size < seen.add(keyOf(genotype)).size;
  const best = bestFitnessOf(evolution);
  const candidates = evolution.population
    .map((genotype, place) => ({ genotype, place, bound: lowerBoundOf(genotype, evolution) }))
    .filter(({ genotype, bound }) => bound < best && isNew(genotype))
    .map((each) => ({ ...each, forecast: forecastOf(each.genotype, evolution) }))
    .sort((a, b) => a.forecast - b.forecast);
  const awaited = candidates.filter(({ bound }) => bound <= Math.ceil(candidates[0].forecast)).slice(0, MOST_PLAYED);
  return { ...evolution, awaited: awaited.map(({ place }) => place) };
}
