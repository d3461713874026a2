// Selection, crossover and mutation.

import { best, cheapest } from "../../base/lists.ts";
import { range } from "../../base/numbers.ts";
import type { Random } from "../../base/random.ts";
import { forecastOf, type Outlook } from "./fitness.ts";
import { type Genotype, keyOf, type Stack } from "./genotype.ts";
import { repaired, sampleBirds, samplePlanting, sampleStack } from "./sampling.ts";

/** The chance that a mutation changes any one gene. The paper does not give its own. */
const MUTATION_LIKELIHOOD = 0.3;
/** The mutations drawn for one child. A child of many stacks gets fewer, which bounds the work of breeding. */
const MUTATIONS = { draws: 10, stacks: 40 } as const;
/** The crossings drawn for one pair of parents. */
const CROSSINGS = 4;

type Pair<Item> = readonly [Item, Item];

/** One tournament for each place in the population, each among different levels. Gives the places of the winners. */
export function winnersAmong(fitnesses: readonly number[], size: number, random: Random): number[] {
  return fitnesses.map(() => {
    const entrants = new Set<number>();
    while (entrants.size < Math.min(size, fitnesses.length)) entrants.add(random.integer(0, fitnesses.length - 1));
    return best([...entrants], (place) => -fitnesses[place]);
  });
}

/** Two children for each pair of parents. With an odd number, the last is paired with the first. */
export function offspringOf(parents: readonly Genotype[], spec: Outlook, random: Random): Genotype[] {
  const { crossoverRate, mutationRate } = spec.order;
  const children = range(Math.ceil(parents.length / 2)).flatMap((index) => {
    const pair: Pair<Genotype> = [parents[2 * index], parents[2 * index + 1] ?? parents[0]];
    return random.chance(crossoverRate) ? bestChildren(pair, spec, random) : pair;
  });
  const born = new Set<number>();
  return children.slice(0, parents.length).map((crossed) => {
    const child = repaired(crossed, spec, random);
    // A duplicate would only repeat a cached fitness, and a population of duplicates stalls.
    const isDuplicate = born.has(keyOf(child)) && mutationRate > 0;
    const final = isDuplicate || random.chance(mutationRate) ? mutantOf(child, born, spec, random) : child;
    born.add(keyOf(final));
    return final;
  });
}

/** The two with the best forecast among the children of a few crossings. One crossing scatters the count of blocks widely. */
function bestChildren(parents: Pair<Genotype>, spec: Outlook, random: Random): Genotype[] {
  return range(CROSSINGS)
    .flatMap(() => crossover(parents, random))
    .map((child) => ({ child, forecast: forecastOf(child, spec) }))
    .sort((a, b) => a.forecast - b.forecast)
    .slice(0, 2)
    .map(({ child }) => child);
}

/** Of a few mutations, the new one with the best forecast. */
function mutantOf(child: Genotype, born: ReadonlySet<number>, spec: Outlook, random: Random): Genotype {
  const draws = Math.min(MUTATIONS.draws, Math.ceil(MUTATIONS.stacks / child.stacks.length));
  const mutants = range(draws).map(() => repaired(mutate(child, spec, random), spec, random));
  const fresh = mutants.filter((mutant) => keyOf(mutant) !== keyOf(child) && !born.has(keyOf(mutant)));
  return cheapest(fresh, (mutant) => forecastOf(mutant, spec)) ?? child;
}

/** Arithmetic on the birds, and uniform on the stacks. Where the shorter parent has no stack, a child gets a gap. */
export function crossover([first, second]: Pair<Genotype>, random: Random): Pair<Genotype> {
  // Written so that equal parents give their own number, which r·x + (1 − r)·x need not once it is floored.
  const shift = random.next() * (first.birds - second.birds);
  const birds = [Math.floor(second.birds + shift), Math.floor(first.birds - shift)];
  const dealt = <Item>(a: Item, b: Item): Pair<Item> => (random.chance(0.5) ? [a, b] : [b, a]);
  const stacks = range(Math.max(first.stacks.length, second.stacks.length)).map((index) =>
    dealt<Stack>(first.stacks[index] ?? { genes: [] }, second.stacks[index] ?? { genes: [] }),
  );
  const plantings = first.plantings.map((planting, index) => dealt(planting, second.plantings[index]));
  const child = (side: number): Genotype => ({
    birds: birds[side],
    stacks: stacks.map((pair) => pair[side]),
    plantings: plantings.map((pair) => pair[side]),
  });
  return [child(0), child(1)];
}

/** By chance, draws the birds, each stack and each planting afresh. */
function mutate({ birds, stacks, plantings }: Genotype, spec: Outlook, random: Random): Genotype {
  const mutates = (): boolean => random.chance(MUTATION_LIKELIHOOD);
  return {
    birds: mutates() ? sampleBirds(spec, random) : birds,
    stacks: stacks.map((stack) => (mutates() ? sampleStack(spec, random) : stack)),
    plantings: plantings.map((planting, index) => (mutates() ? samplePlanting(spec.plants[index], random) : planting)),
  };
}
