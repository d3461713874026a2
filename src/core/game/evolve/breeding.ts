// Where levels come from: random ones by the paper's Algorithm 1, and then selection, crossover and mutation.

import { best, cheapest } from "../../base/lists.ts";
import { clamp, range, round, sum } from "../../base/numbers.ts";
import type { Random } from "../../base/random.ts";
import { GAME_RECTANGLES } from "../../model/kit-shapes.ts";
import type { PigSize } from "../../model/level/level.ts";
import { EVOLUTION_LIMITS } from "../../model/level/limits.ts";
import { PIG_SHAPES } from "../../model/level/outlines.ts";
import { MATERIALS, type Material } from "../../model/material.ts";
import { boxOfBlock } from "../../model/structure.ts";
import { firstUnbalanced } from "../../physics/statics/lever.ts";
import { supportGraph } from "../../physics/statics/support-graph.ts";
import { slopeOf, tolerancesFor } from "../../physics/statics/tolerances.ts";
import { CLEARANCE } from "../places.ts";
import { BLOCK_CLASSES, BLOCK_NAMES, BLOCKS, type BlockName } from "./blocks.ts";
import { blocksOfTier, columnOf, FIELD, type Seat, seatOn, type Tier, tierOn, totalWidth } from "./decode.ts";
import { forecastOf } from "./fitness.ts";
import {
  blocksIn,
  type Gene,
  type Genotype,
  keyOf,
  type Plant,
  type Planting,
  pigsIn,
  type Spec,
  type Stack,
} from "./genotype.ts";
import type { Evolution } from "./state.ts";

/** The paper's B: the most birds in a random level, unless the order asks for more. */
const MOST_BIRDS = 5;
/** The paper's L: the number of blocks that fills the field. An order for more gets taller stacks. */
const FIELD_BLOCKS = 100;
/** The least width left for evolved stacks, however wide the planted sketches are. */
const LEAST_WIDTH = 7;
const EVEN_ODDS = 0.5;
/** The chance that a block differs in material from the one below. Otherwise it matches, so materials form bands. */
const CHANGE_OF_MATERIAL = 0.4;
/** A medium pig weighs as much as five planks and would make a tall stack sag, so it sits at most `highest` units up. */
const MEDIUM_PIG = { chance: 0.45, highest: 2 } as const;
const TOLERANCES = tolerancesFor(GAME_RECTANGLES);
/** A stack must stand on ground that is tilted by 3°. Stacks are symmetrical, so only one direction is checked. */
const TEST_TILT = { slope: slopeOf(3), inset: TOLERANCES.edge };
/** The chance that a mutation changes any one gene. The paper does not give its own. */
const MUTATION_LIKELIHOOD = 0.3;
/** Up to `draws` mutants are tried for a child, or `stacks` ÷ its number of stacks if that is fewer, to bound the work. */
const MUTATIONS = { draws: 10, stacks: 40 } as const;
/** The crossovers tried for each pair of parents. */
const CROSSOVERS = 4;

/** A random level that is likely to stand. */
export function sampleLevel(spec: Spec, random: Random): Genotype {
  const birds = sampleBirds(spec, random);
  const width = sampleNormal(widthLeft(spec) / 2, random);
  const stacks: Stack[] = [];
  do stacks.push(sampleStack(spec, random));
  while (totalWidth(stacks.map(columnOf)) < width);
  const plantings = spec.plants.map((plant) => samplePlanting(plant, random));
  return repaired({ birds, stacks, plantings }, spec, random);
}

const sampleBirds = ({ order }: Spec, random: Random): number => random.integer(1, Math.max(MOST_BIRDS, order.birds));

function sampleStack({ order }: Spec, random: Random): Stack {
  const height = sampleNormal((FIELD.height * Math.max(1, order.blocks / FIELD_BLOCKS)) / 2, random);
  let stack: Stack;
  // A lone circle is replaced by its pig, which leaves the stack empty. Such a stack is drawn again.
  do stack = insertPigs(pile(BLOCK_NAMES, height, random), random);
  while (height > 0 && stack.genes.length === 0);
  return stack;
}

function samplePlanting({ perches }: Plant, random: Random): Planting {
  const along = round(random.next(), 2);
  // The perches are sorted best first, so the lesser of two random indices favours the best.
  const perch = Math.min(random.integer(0, perches.length), random.integer(0, perches.length));
  return perch < perches.length ? { along, perch } : { along };
}

/** Drops trailing gaps and the stacks that do not fit. A level with no block or no pig gets a stack that has both. */
function repaired(genotype: Genotype, spec: Spec, random: Random): Genotype {
  const stacks = genotype.stacks.slice(0, EVOLUTION_LIMITS.stacks);
  const columns = stacks.map(columnOf);
  const isTooMuch = (): boolean =>
    totalWidth(columns.slice(0, stacks.length)) > widthLeft(spec) || blocksIn(stacks) > EVOLUTION_LIMITS.evolvedBlocks;
  while (stacks.length > 1 && isTooMuch()) stacks.pop();
  while (stacks.length > 1 && isBare(stacks[stacks.length - 1])) stacks.pop();
  const trimmed = { ...genotype, stacks };
  if (pigsIn(trimmed) > 0 && blocksIn(stacks) + spec.plants.length > 0) return trimmed;

  const rectangles = BLOCK_NAMES.filter((name) => BLOCKS[name].class === "rectangle");
  const stack = insertPigs(pile(rectangles, FIELD.height / 2, random), random);
  return { ...trimmed, stacks: stacks.toSpliced(random.integer(0, Math.max(0, stacks.length - 1)), 1, stack) };
}

const isBare = ({ genes, pig }: Stack): boolean => genes.length === 0 && !pig;

const widthLeft = ({ plants }: Spec): number => Math.max(LEAST_WIDTH, FIELD.width - totalWidth(plants));

/** Roughly normal (a sum of twelve uniform draws), with standard deviation `mean`, and clamped between 0 and twice that. */
const sampleNormal = (mean: number, random: Random): number =>
  mean * clamp(1 + sum(range(12).map(random.next)) - 6, 0, 2);

/** Draws blocks without replacement, and stacks those that are safe until the height is reached. */
function pile(names: readonly BlockName[], height: number, random: Random): Tier[] {
  const tiers: Tier[] = [];
  let unused = names;
  let material: Material = random.pick(MATERIALS);
  while ((tiers.at(-1)?.top ?? 0) < height && tiers.length < EVOLUTION_LIMITS.genes) {
    // The paper's graph of safe relationships: only a box may follow a circle, and anything may follow the rest.
    const classes = (classOf(tiers.at(-1)) === "circle" ? ["box"] : BLOCK_CLASSES)
      .map((each) => unused.filter((name) => BLOCKS[name].class === each))
      .filter((members) => members.length > 0);
    if (classes.length === 0) break;
    const block = random.pick(random.pick(classes));
    unused = unused.filter((name) => name !== block);
    const mayDuplicate = BLOCKS[block].class !== "box" && BLOCKS[block].class !== "podium";
    const gene: Gene = { block, material, ...(mayDuplicate && random.chance(EVEN_ODDS) && { duplicated: true }) };
    const next = tierOn(tiers.at(-1), gene);
    if (!isSafe(next, tiers)) continue;
    tiers.push(next);
    if (random.chance(CHANGE_OF_MATERIAL)) material = random.pick(MATERIALS.filter((other) => other !== material));
  }
  return tiers;
}

/** Whether a block may join those below it: by the paper's rules, and then by statics. */
function isSafe(next: Tier, below: readonly Tier[]): boolean {
  const { base, inside } = next;
  if (classOf(base) === "circle") return false;
  if (classOf(next) === "box" ? !inside : base && areaOf(base) <= areaOf(next)) return false;
  const boxes = [...below, next].flatMap(blocksOfTier).map(boxOfBlock);
  return !firstUnbalanced(supportGraph(boxes, TOLERANCES).bodies, TEST_TILT);
}

const classOf = (tier?: Tier): string | undefined => tier && BLOCKS[tier.gene.block].class;
const areaOf = ({ width, top, bottom }: Tier): number => width * (top - bottom);

/**
 * Each box with room, and the top of the stack, gets a pig with even odds. If no box gets one, a pig always goes on top,
 * and the highest blocks are dropped until it has one that it can sit on.
 */
function insertPigs(tiers: readonly Tier[], random: Random): Stack {
  const pigFor = (seat: Seat): { pig: PigSize } => ({
    pig: fits("medium", seat) && seat.y <= MEDIUM_PIG.highest && random.chance(MEDIUM_PIG.chance) ? "medium" : "small",
  });
  const byCoin = (seat?: Seat): { pig?: PigSize } =>
    seat && fits("small", seat) && random.chance(EVEN_ODDS) ? pigFor(seat) : {};
  const filled = tiers.map(({ gene, inside }) => ({ ...gene, ...byCoin(inside) }));
  if (tiers.length === 0 || filled.some(({ pig }) => pig)) return { genes: filled, ...byCoin(seatOn(tiers.at(-1))) };
  const kept = 1 + tiers.findLastIndex((tier) => fits("small", seatOn(tier)));
  return { genes: filled.slice(0, kept), ...pigFor(seatOn(tiers[kept - 1])) };
}

/** A pig may overhang its seat on each side, but by less than the `CLEARANCE` that is kept inside a box. */
const fits = (size: PigSize, seat: Seat): boolean =>
  PIG_SHAPES[size].width < seat.width + 2 * CLEARANCE && PIG_SHAPES[size].height <= seat.height;

type Pair<Item> = readonly [Item, Item];

/** Tournament selection: returns one winner's index for each member of the population. Entrants are distinct. */
export function winnersAmong(fitnesses: readonly number[], size: number, random: Random): number[] {
  return fitnesses.map(() => {
    const entrants = new Set<number>();
    while (entrants.size < Math.min(size, fitnesses.length)) entrants.add(random.integer(0, fitnesses.length - 1));
    return best([...entrants], (place) => -fitnesses[place]);
  });
}

/** Two children for each pair of parents. With an odd number, the last is paired with the first. */
export function offspringOf(parents: readonly Genotype[], evolution: Evolution, random: Random): Genotype[] {
  const { crossoverRate, mutationRate } = evolution.order;
  const children = range(Math.ceil(parents.length / 2)).flatMap((index) => {
    const pair: Pair<Genotype> = [parents[2 * index], parents[2 * index + 1] ?? parents[0]];
    return random.chance(crossoverRate) ? bestChildren(pair, evolution, random) : pair;
  });
  const born = new Set<number>();
  return children.slice(0, parents.length).map((crossed) => {
    const child = repaired(crossed, evolution, random);
    // A duplicate would only repeat a cached fitness, and a population of duplicates stalls.
    const isDuplicate = born.has(keyOf(child)) && mutationRate > 0;
    const final = isDuplicate || random.chance(mutationRate) ? mutantOf(child, born, evolution, random) : child;
    born.add(keyOf(final));
    return final;
  });
}

/** The two children with the best forecast from a few crossovers, since the block count varies widely between them. */
function bestChildren(parents: Pair<Genotype>, evolution: Evolution, random: Random): Genotype[] {
  return range(CROSSOVERS)
    .flatMap(() => crossover(parents, random))
    .map((child) => ({ child, forecast: forecastOf(child, evolution) }))
    .sort((a, b) => a.forecast - b.forecast)
    .slice(0, 2)
    .map(({ child }) => child);
}

/** Tries a few mutations, and returns the one with the best forecast that is not already in this generation. */
function mutantOf(child: Genotype, born: ReadonlySet<number>, evolution: Evolution, random: Random): Genotype {
  const draws = Math.min(MUTATIONS.draws, Math.ceil(MUTATIONS.stacks / child.stacks.length));
  const mutants = range(draws).map(() => repaired(mutate(child, evolution, random), evolution, random));
  const fresh = mutants.filter((mutant) => keyOf(mutant) !== keyOf(child) && !born.has(keyOf(mutant)));
  return cheapest(fresh, (mutant) => forecastOf(mutant, evolution)) ?? child;
}

/** Arithmetic crossover of the bird counts, and uniform crossover of the stacks. The shorter parent is padded with gaps. */
export function crossover([first, second]: Pair<Genotype>, random: Random): Pair<Genotype> {
  // In this form, equal parents always pass on their own count. r·x + (1 − r)·x can round to just under x.
  const shift = random.next() * (first.birds - second.birds);
  const birds = [Math.floor(second.birds + shift), Math.floor(first.birds - shift)];
  const shuffled = <Item>(a: Item, b: Item): Pair<Item> => (random.chance(0.5) ? [a, b] : [b, a]);
  const stacks = range(Math.max(first.stacks.length, second.stacks.length)).map((index) =>
    shuffled<Stack>(first.stacks[index] ?? { genes: [] }, second.stacks[index] ?? { genes: [] }),
  );
  const plantings = first.plantings.map((planting, index) => shuffled(planting, second.plantings[index]));
  const child = (side: number): Genotype => ({
    birds: birds[side],
    stacks: stacks.map((pair) => pair[side]),
    plantings: plantings.map((pair) => pair[side]),
  });
  return [child(0), child(1)];
}

/** Resamples the bird count, each stack and each planting, each with probability `MUTATION_LIKELIHOOD`. */
function mutate({ birds, stacks, plantings }: Genotype, spec: Spec, random: Random): Genotype {
  const mutates = (): boolean => random.chance(MUTATION_LIKELIHOOD);
  return {
    birds: mutates() ? sampleBirds(spec, random) : birds,
    stacks: stacks.map((stack) => (mutates() ? sampleStack(spec, random) : stack)),
    plantings: plantings.map((planting, index) => (mutates() ? samplePlanting(spec.plants[index], random) : planting)),
  };
}
