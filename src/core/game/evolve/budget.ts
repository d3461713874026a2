// How much simulating one step of an evolution may do. Work is counted in contacts solved, about 7 µs each.

import type { Effort } from "../../model/options.ts";
import { countBlocks } from "./fitness.ts";
import { type Genotype, pigsIn, type Spec } from "./genotype.ts";

/** The work that the games of one step are expected to take, and the most that they may. A step always has room for one. */
export const STEP_WORK: Readonly<Record<Effort, number>> = { low: 25_000, normal: 50_000, high: 80_000 };
export const MOST_STEP_WORK = 650_000;
/** What the stronger player has to beat the agent, as in a playtest at low effort, and to win a last level that it lost. */
export const STRONG_WORK = { challenge: 150_000, rescue: 300_000 } as const;

/** For each object: to settle, and to be shot at once. Few games take half of this. */
const OBJECT_WORK = { rest: 150, turn: 350 } as const;
/** The same, as it usually comes out. */
const USUAL_WORK = { rest: 30, turn: 60 } as const;
/** A nearly empty level is budgeted as this many objects, since a bird still has to fly and roll. */
const LEAST_OBJECTS = 10;
const MOST_GAME_WORK = 350_000;

export const isChallenged = ({ order }: Spec): boolean => order.difficulty === "hard" && order.birds > 1;

/** The work after which a game is cut short, and counted as it stands. */
export const gameWorkOf = (genotype: Genotype, spec: Spec): number =>
  Math.min(MOST_GAME_WORK, objectsIn(genotype, spec) * (OBJECT_WORK.rest + OBJECT_WORK.turn * genotype.birds));

/** The most that a level's evaluation can take. */
export const allowanceOf = (genotype: Genotype, spec: Spec): number =>
  gameWorkOf(genotype, spec) + (isChallenged(spec) ? STRONG_WORK.challenge : 0);

/** As many of some levels, from the first, as one step can play. */
export function affordable(genotypes: readonly Genotype[], spec: Spec, work: number): Genotype[] {
  let [expected, most] = [0, 0];
  return genotypes.filter((genotype, index) => {
    const turns = Math.min(genotype.birds, pigsIn(genotype));
    expected += objectsIn(genotype, spec) * (USUAL_WORK.rest + USUAL_WORK.turn * turns);
    expected += isChallenged(spec) ? STRONG_WORK.challenge / 2 : 0;
    most += allowanceOf(genotype, spec);
    return index === 0 || (expected <= work && most <= MOST_STEP_WORK);
  });
}

const objectsIn = (genotype: Genotype, spec: Spec): number =>
  Math.max(LEAST_OBJECTS, countBlocks(genotype, spec) + pigsIn(genotype));
