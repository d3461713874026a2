// Plays the levels of an evolution, and budgets that work, which is counted in contacts solved (about 7 µs each).
// The agent is the paper's, which aims at random pigs. The stronger player is the one that playtests use.

import { round } from "../../base/numbers.ts";
import { createRandom, type Random } from "../../base/random.ts";
import { aimAt } from "../../model/level/flight.ts";
import type { Shot } from "../../model/level/level.ts";
import type { Effort } from "../../model/options.ts";
import { type Game, startGame } from "../../physics/dynamics/game.ts";
import type { Meter } from "../../physics/dynamics/simulation.ts";
import { LEAST_OBJECTS, PLAYER_WORK, playToWin } from "../player.ts";
import { decode } from "./decode.ts";
import { countBlocks, type Evaluation } from "./fitness.ts";
import { type Genotype, keyOf, pigsIn, type Spec } from "./genotype.ts";
import type { State } from "./state.ts";

/** The expected work of the games in one step. A step always plays at least one game, whatever it costs. */
export const STEP_WORK: Readonly<Record<Effort, number>> = { low: 25_000, normal: 50_000, high: 80_000 };
/** The worst-case work of the games in one step. */
export const MOST_STEP_WORK = 650_000;
const MOST_GAME_WORK = 350_000;
/** The budget per object: `rest` for settling, and `turn` for each shot. Few games use half of it. */
const OBJECT_WORK = { rest: 150, turn: 350 };
/** The typical cost per object, for comparison with `STEP_WORK`. */
const USUAL_WORK = { rest: 30, turn: 60 };
/** The stronger player's budgets: `challenge` to beat the agent in a hard order, `rescue` to win where the agent lost. */
const STRONG_WORK = { challenge: PLAYER_WORK.low, rescue: 300_000 };
/** The birds beyond the order that the stronger player may take to win a level that the agent lost. */
const RESCUE_BIRDS = 3;
/** How far a repeated shot at the same pig may stray from it, so as to break what shelters it. */
const NOISE = 1;
const LONGEST_THROW: Shot = { angle: 45, power: 1 };

/** Lets a level settle and has the agent play it. One that gives way is not played, and so keeps all its pigs. */
export function evaluate(genotype: Genotype, spec: Spec, meter: Meter): Evaluation {
  const mostWork = gameWorkOf(genotype, spec);
  const deadline = meter.work + mostWork;
  const game = startGame(decode(genotype, spec.plants), { meter, untilMoved: true, mostWork });
  if (game.rest.atRest) playAtRandom(game, deadline, createRandom(spec.order.seed, keyOf(genotype)));
  return evaluationOf(challenged(game, spec));
}

/** Tanager's agent: each bird goes at full speed toward a random pig, whatever is in the way. */
function playAtRandom(game: Game, deadline: number, random: Random): void {
  const { breakables, world, level, meter } = game.simulation;
  let previous: number | undefined;
  while (game.phase === "ready" && game.simulation.pigsLeft > 0 && meter.work < deadline) {
    const [pig] = random.pick([...breakables].filter(([, { list }]) => list === "pigs"));
    const { x, y } = world.poseOf(pig);
    const noise = (): number => (pig === previous ? random.between(-NOISE, NOISE) : 0);
    game.play([aimAt(level.slingshot, { x: x + noise(), y: y + noise() }, "low")?.shot ?? LONGEST_THROW], deadline);
    previous = pig;
  }
}

/** In a hard order, the stronger player tries to win with fewer birds than were used or ordered. Its win replaces `game`. */
function challenged(game: Game, spec: Spec): Game {
  const { level, meter } = game.simulation;
  const birds = Math.min(game.shots.length, spec.order.birds) - 1;
  if (!isChallenged(spec) || game.phase !== "cleared" || birds < 1) return game;
  const fewer = { ...level, birds: level.birds.slice(0, birds) };
  // It has a meter of its own and seed 0, as in a playtest at low effort.
  const start = startGame(fewer, { untilMoved: true, mostWork: STRONG_WORK.challenge });
  const rival = playToWin(start, STRONG_WORK.challenge, createRandom(0));
  meter.work += rival.simulation.meter.work;
  return rival.phase === "cleared" ? rival : game;
}

/** Plays the best level's shots again from the start. */
export function replayBest({ best: { genotype, evaluation }, ...spec }: State): Evaluation {
  const mostWork = mostWorkOf(genotype, spec);
  const game = startGame(decode(genotype, spec.plants), { untilMoved: true, mostWork });
  return evaluationOf(game.play(game.rest.atRest ? evaluation.shots : [], mostWork));
}

/** Replays the final level's win, since a state can be forged. If there is no win, the stronger player looks for one. */
export function confirmBest(state: State): Evaluation {
  const evaluation = isWon(state.best.evaluation) ? replayBest(state) : state.best.evaluation;
  if (isWon(evaluation)) return evaluation;
  const level = decode(state.best.genotype, state.plants, state.order.birds + RESCUE_BIRDS);
  const start = startGame(level, { untilMoved: true, mostWork: STRONG_WORK.rescue });
  const game = playToWin(start, STRONG_WORK.rescue - start.simulation.meter.work, createRandom(state.order.seed));
  return game.rest.atRest && game.phase === "cleared" ? evaluationOf(challenged(game, state)) : evaluation;
}

const evaluationOf = ({ rest: { atRest, movement }, shots, simulation }: Game): Evaluation => ({
  atRest,
  movement: round(movement, 2),
  shots,
  pigsLeft: atRest ? simulation.pigsLeft : simulation.level.pigs.length,
});

export const isWon = ({ shots, pigsLeft }: Evaluation): boolean => pigsLeft === 0 && shots.length > 0;

/** The longest prefix of `genotypes` that fits one step's budget, and always at least the first. */
export function affordable(genotypes: readonly Genotype[], spec: Spec, work: number): Genotype[] {
  let [expected, most] = [0, 0];
  return genotypes.filter((genotype, index) => {
    const turns = Math.min(genotype.birds, pigsIn(genotype));
    expected += objectsIn(genotype, spec) * (USUAL_WORK.rest + USUAL_WORK.turn * turns);
    expected += isChallenged(spec) ? STRONG_WORK.challenge / 2 : 0;
    most += mostWorkOf(genotype, spec);
    return index === 0 || (expected <= work && most <= MOST_STEP_WORK);
  });
}

/** The most work that evaluating a level can take. */
export const mostWorkOf = (genotype: Genotype, spec: Spec): number =>
  gameWorkOf(genotype, spec) + (isChallenged(spec) ? STRONG_WORK.challenge : 0);

/** The work after which a game is cut short, and counted as it stands. */
const gameWorkOf = (genotype: Genotype, spec: Spec): number =>
  Math.min(MOST_GAME_WORK, objectsIn(genotype, spec) * (OBJECT_WORK.rest + OBJECT_WORK.turn * genotype.birds));

const objectsIn = (genotype: Genotype, spec: Spec): number =>
  Math.max(LEAST_OBJECTS, countBlocks(genotype, spec) + pigsIn(genotype));

/** Whether the stronger player checks that a win needed all its birds. */
const isChallenged = ({ order }: Spec): boolean => order.difficulty === "hard" && order.birds > 1;
