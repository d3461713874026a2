import { sum } from "../../base/numbers.ts";
import type { Random } from "../../base/random.ts";
import type { Shot } from "../../model/level/level.ts";
import type { Game } from "../../physics/dynamics/game.ts";
import type { Breakable } from "../../physics/dynamics/simulation.ts";
import type { Solver } from "../../physics/dynamics/world.ts";
import { candidateShots } from "./candidates.ts";

/** The shots that are tried for each bird in the first game. Each further game tries twice as many. */
const FIRST_BREADTH = 5;
/** Every candidate is traced through the level before the first is tried. */
const MOST_BREADTH = 320;
/** The work for each object after which a trial is judged: about a second of everything moving. */
const TRIAL_WORK = 80;
/** A trial in a nearly empty level still has to fly and roll. */
const LEAST_OBJECTS = 10;
/** Choosing and forking cost about this much for each object. */
const THINKING_WORK = 2;

/** The errors of aim, in degrees, that a good win survives. */
const SLIPS = [-1, 1];
/** The search for such a win: its share of the work, its games, and the shots that it tries for each bird. */
const STEADYING_SHARE = 0.6;
const STEADYING_ROUNDS = 4;
const STEADY_BREADTH = 10;
/** Its share must be this many times the work of the first win. In a level that costs more, it seldom gains. */
const STEADYING_COST = 8;

/** What it is worth to be rid of a breakable, and to take one unit of its life. */
const WORTH: Readonly<Record<Breakable["group"], { readonly gone: number; readonly life: number }>> = {
  pigs: { gone: 100, life: 4 },
  blocks: { gone: 1, life: 0.1 },
  tnt: { gone: 0, life: 0 },
};

/**
 * Looks for shots that clear a game, within a budget of work. It plays whole games, each more thorough than the last,
 * and gives the first that is won or else the one that left fewest pigs. `start` is not changed. The first game's shots
 * are tried with `firstSolver`, but every shot that is taken is played exactly.
 */
export function playToWin(start: Game, work: number, random: Random, firstSolver: Solver = "exact"): Game {
  const { meter } = start.simulation;
  const lastWork = meter.work + work;
  let best = start;
  for (let round = 0; start.phase === "ready" && best.simulation.pigsLeft > 0 && meter.work < lastWork; round++) {
    for (let game = start; game.phase === "ready" && meter.work < lastWork; ) {
      game = inEarnest(game, bestTrial(game.fork(round === 0 ? firstSolver : "exact"), round, lastWork, random));
      game.playOn(lastWork);
      if (game.phase !== "playing" && game.simulation.pigsLeft < best.simulation.pigsLeft) best = game;
    }
  }
  return best;
}

/**
 * The same, and then, with some of the work that is left, looks for shots that still win when the aim is a little off.
 * A person's aim is, and the game itself will not match our model to the last digit.
 */
export function playWell(start: Game, work: number, random: Random): Game {
  const { meter } = start.simulation;
  const firstWork = meter.work;
  const won = playToWin(start, work, random, "rough");
  const isAffordable = STEADYING_COST * (meter.work - firstWork) <= STEADYING_SHARE * work;
  if (won.phase !== "cleared" || won.shots.length === 0 || !isAffordable) return won;
  const lastWork = Math.min(firstWork + work, meter.work + STEADYING_SHARE * work);
  if (survivesSlips(start, won.shots, lastWork)) return won;
  for (let round = 0; round < STEADYING_ROUNDS && meter.work < lastWork; round++) {
    const games = playSteadily(start, round, lastWork, random);
    if (games.every(({ phase }) => phase === "cleared")) return games[0];
  }
  return won;
}

/** The game as it goes on with a trial's shot. After a rough trial, that has to be launched again. */
function inEarnest(game: Game, trial: Game): Game {
  if (trial.simulation.world.solver === "exact") return trial;
  const next = game.fork();
  for (const shot of trial.shots.slice(game.shots.length)) next.shoot(shot);
  return next;
}

const survivesSlips = (start: Game, shots: readonly Shot[], lastWork: number): boolean =>
  SLIPS.every((slip) => {
    const game = start.fork();
    for (const shot of shots) {
      game.shoot({ ...shot, angle: shot.angle + slip });
      game.playOn(lastWork);
    }
    return game.phase === "cleared";
  });

/** Plays a game beside one for each slip, and takes each time the shot that leaves fewest pigs in them all. */
function playSteadily(start: Game, round: number, lastWork: number, random: Random): Game[] {
  const { meter } = start.simulation;
  const slips = [0, ...SLIPS];
  let games = slips.map(() => start);
  while (games[0].phase === "ready" && meter.work < lastWork) {
    const objects = objectsIn(games[0]);
    const before = sum(games.map(pigsIn));
    // A shot that takes one pig in every game is as good as can be expected.
    const enough = before - games.filter(pigsIn).length;
    let best = { trials: games, left: Infinity };
    for (const shot of candidateShots(games[0].view(), STEADY_BREADTH, round, random)) {
      meter.work += THINKING_WORK * objects;
      const trials: Game[] = [];
      for (const [index, game] of games.entries()) {
        const trial = game.fork("rough");
        trial.shoot({ ...shot, angle: shot.angle + slips[index] });
        trial.playOn(Math.min(lastWork, meter.work + TRIAL_WORK * objects));
        trials.push(trial);
        if (pigsIn(trials[0]) === pigsIn(games[0]) && best.left < Infinity) break;
      }
      const left = trials.length === games.length ? sum(trials.map(worthLeft)) : Infinity;
      if (left < best.left) best = { trials, left };
      if (sum(best.trials.map(pigsIn)) <= enough || meter.work >= lastWork) break;
    }
    games = games.map((game, index) => inEarnest(game, best.trials[index]));
    for (const game of games) game.playOn(lastWork);
  }
  return games;
}

const pigsIn = ({ simulation }: Game): number => simulation.pigsLeft;
const objectsIn = ({ simulation: { breakables, level } }: Game): number =>
  Math.max(LEAST_OBJECTS, breakables.size + level.platforms.length);

/** Tries some shots on copies of the game, each just long enough to judge it, and gives the copy that did best. */
function bestTrial(game: Game, round: number, lastWork: number, random: Random): Game {
  const { meter, pigsLeft, level } = game.simulation;
  const objects = objectsIn(game);
  // Half of the work that is left is for playing out, and each pig may need a bird of its own.
  const turns = Math.min(pigsLeft + 1, level.birds.length - game.shots.length);
  const lastTrial = meter.work + (lastWork - meter.work) / (2 * turns);
  let best = { trial: game, left: Infinity };
  for (const shot of candidateShots(game.view(), Math.min(MOST_BREADTH, FIRST_BREADTH * 2 ** round), round, random)) {
    meter.work += THINKING_WORK * objects;
    const trial = game.fork();
    trial.shoot(shot);
    trial.playOn(Math.min(lastWork, meter.work + TRIAL_WORK * objects * (1 + round)));
    if (trial.phase === "cleared") return trial;
    const left = worthLeft(trial);
    if (left < best.left) best = { trial, left };
    if (meter.work >= lastTrial) break;
  }
  return best.trial;
}

const worthLeft = ({ simulation }: Game): number =>
  sum([...simulation.breakables.values()].map(({ group, life }) => WORTH[group].gone + WORTH[group].life * life));
