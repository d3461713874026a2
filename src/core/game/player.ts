// A player that searches for winning shots by trying them on copies of the game.

import { sum } from "../base/numbers.ts";
import type { Random } from "../base/random.ts";
import type { Outcome, Playtest, Shot } from "../model/level/level.ts";
import type { Effort } from "../model/options.ts";
import type { Game } from "../physics/dynamics/game.ts";
import type { Solver } from "../physics/dynamics/world.ts";
import { candidateShots } from "./aiming.ts";

/** The work that the player may do, in contacts solved. */
export const PLAYER_WORK: Readonly<Record<Effort, number>> = { low: 150_000, normal: 500_000, high: 1_000_000 };
/** The shots that are tried for each bird in the first game. Each further game tries twice as many. */
const FIRST_BREADTH = 5;
/** The most shots tried for one bird, since every candidate's flight is traced before the first is simulated. */
const MOST_BREADTH = 320;
/** A trial shot is judged after this much work per object: about a second with everything moving. */
const TRIAL_WORK = 80;
/** A nearly empty level is budgeted as this many objects, since a bird still has to fly and roll. */
export const LEAST_OBJECTS = 10;
/** Choosing a shot and copying the game cost about this much for each object. */
const THINKING_WORK = 2;

/** The errors of aim, in degrees, that a win must survive to count as steady. */
const AIM_ERRORS = [-1, 1];
/**
 * The search for a steady win gets `share` of the work, plays up to `games` games and tries `breadth` shots per bird.
 * It is skipped unless that work is at least `cost` times the first win's, since in costlier levels it seldom succeeds.
 */
const STEADY = { share: 0.6, games: 4, breadth: 10, cost: 8 };

/** The score for destroying an object (`gone`), and for each unit of damage to it (`life`). */
const WORTH = { pigs: { gone: 100, life: 4 }, blocks: { gone: 1, life: 0.1 }, tnt: { gone: 0, life: 0 } };

/**
 * Looks for shots that clear a game, within a budget of work. It plays whole games, each more thorough than the last,
 * and gives the first that is won or else the one that left fewest pigs. `start` is not changed. The first game's shots
 * are tried with `firstSolver`, but every shot that is taken is played exactly.
 */
export function playToWin(start: Game, work: number, random: Random, firstSolver: Solver = "exact"): Game {
  const { meter } = start.simulation;
  const deadline = meter.work + work;
  let best = start;
  for (let round = 0; start.phase === "ready" && pigsOf(best) > 0 && meter.work < deadline; round++) {
    for (let game = start; game.phase === "ready" && meter.work < deadline; ) {
      const trial = bestTrial(game.fork(round === 0 ? firstSolver : "exact"), round, deadline, random);
      game = playOut(game, trial, deadline);
      if (game.phase !== "playing" && pigsOf(game) < pigsOf(best)) best = game;
    }
  }
  return best;
}

/**
 * Runs `playToWin`, and then uses some of the remaining work to look for shots that still win when the aim is a little off.
 * People do not aim exactly, and the real game will not match our model to the last digit.
 */
export function findSteadyWin(start: Game, work: number, random: Random): Game {
  const { meter } = start.simulation;
  const firstWork = meter.work;
  const won = playToWin(start, work, random, "rough");
  const isAffordable = STEADY.cost * (meter.work - firstWork) <= STEADY.share * work;
  if (!isCleared(won) || won.shots.length === 0 || !isAffordable) return won;
  const deadline = Math.min(firstWork + work, meter.work + STEADY.share * work);
  const survives = (error: number): boolean => isCleared(start.fork().play(misaimed(won.shots, error), deadline));
  if (AIM_ERRORS.every(survives)) return won;
  for (let round = 0; round < STEADY.games && meter.work < deadline; round++) {
    const games = playSteadily(start, round, deadline, random);
    if (games.every(isCleared)) return games[0];
  }
  return won;
}

/** Reports on a game that is between turns. `otherwise` is the outcome if pigs are left. */
export function playtestOf(game: Game, otherwise: Outcome = "not_shown_winnable"): Playtest {
  const { shots, rest, simulation } = game;
  const cleared = game.phase === "cleared";
  const ifCleared = shots.length > 0 ? "won" : "clears_itself";
  const outcome = simulation.level.pigs.length === 0 ? "no_pigs" : cleared ? ifCleared : otherwise;
  const firstToMove = rest.first && { firstToMove: { list: rest.first.list, index: rest.first.index } };
  return { atRest: rest.atRest, ...firstToMove, cleared, shots, outcome, pigsLeft: simulation.pigsLeft };
}

/** Tries some shots on copies of the game, each just long enough to judge it, and gives the copy that did best. */
function bestTrial(game: Game, round: number, deadline: number, random: Random): Game {
  const { meter, pigsLeft, level } = game.simulation;
  const objects = objectsIn(game);
  // Keep half of the remaining work for playing shots to their end. Each pig may need a turn of its own.
  const turns = Math.min(pigsLeft + 1, level.birds.length - game.shots.length);
  const lastTrial = meter.work + (deadline - meter.work) / (2 * turns);
  let best = { trial: game, left: Infinity };
  for (const shot of candidateShots(game.view(), Math.min(MOST_BREADTH, FIRST_BREADTH * 2 ** round), round, random)) {
    meter.work += THINKING_WORK * objects;
    const trial = game.fork().play([shot], Math.min(deadline, meter.work + TRIAL_WORK * objects * (1 + round)));
    if (isCleared(trial)) return trial;
    const left = worthLeft(trial);
    if (left < best.left) best = { trial, left };
    if (meter.work >= lastTrial) break;
  }
  return best.trial;
}

/** Plays several games side by side: one aimed true, and one per error of aim. Each turn takes the best shot over them all. */
function playSteadily(start: Game, round: number, deadline: number, random: Random): Game[] {
  const { meter } = start.simulation;
  const errors = [0, ...AIM_ERRORS];
  let games = errors.map(() => start);
  while (games[0].phase === "ready" && meter.work < deadline) {
    const objects = objectsIn(games[0]);
    // A shot that takes one pig in every game is as good as can be expected.
    const enough = sum(games.map(pigsOf)) - games.filter(pigsOf).length;
    let best = { trials: games, left: Infinity };
    for (const shot of candidateShots(games[0].view(), STEADY.breadth, round, random)) {
      meter.work += THINKING_WORK * objects;
      const trials: Game[] = [];
      for (const [index, game] of games.entries()) {
        const trialDeadline = Math.min(deadline, meter.work + TRIAL_WORK * objects);
        trials.push(game.fork("rough").play(misaimed([shot], errors[index]), trialDeadline));
        if (pigsOf(trials[0]) === pigsOf(games[0]) && best.left < Infinity) break;
      }
      const left = trials.length === games.length ? sum(trials.map(worthLeft)) : Infinity;
      if (left < best.left) best = { trials, left };
      if (sum(best.trials.map(pigsOf)) <= enough || meter.work >= deadline) break;
    }
    games = games.map((game, index) => playOut(game, best.trials[index], deadline));
  }
  return games;
}

/** Plays a trial's shot to its end. A trial made with the rough solver is discarded, and its shot replayed exactly. */
function playOut(game: Game, trial: Game, deadline: number): Game {
  if (trial.simulation.world.solver === "rough")
    return game.fork().play(trial.shots.slice(game.shots.length), deadline);
  trial.playOn(deadline);
  return trial;
}

const misaimed = (shots: readonly Shot[], error: number): Shot[] =>
  shots.map((shot) => ({ ...shot, angle: shot.angle + error }));

const isCleared = ({ phase }: Game): boolean => phase === "cleared";
const pigsOf = ({ simulation }: Game): number => simulation.pigsLeft;
const objectsIn = ({ simulation: { breakables, level } }: Game): number =>
  Math.max(LEAST_OBJECTS, breakables.size + level.platforms.length);
const worthLeft = ({ simulation }: Game): number =>
  sum([...simulation.breakables.values()].map(({ list, life }) => WORTH[list].gone + WORTH[list].life * life));
