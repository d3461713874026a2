// Everything here runs at the game's full solver settings.
import { round } from "../../numbers.ts";
import { createRandom } from "../../random.ts";
import type { Level, Playtest, Shot } from "../level.ts";
import { Game, startGame } from "../physics/game.ts";
import { settle } from "../physics/rest.ts";
import { type Meter, Simulation } from "../physics/simulation.ts";
import { playToWin } from "../player/index.ts";
import { playtestOf } from "../playtest.ts";
import { playAtRandom } from "./agent.ts";
import { CHALLENGE_WORK, gameWorkOf, isChallenged } from "./budget.ts";
import { type Brief, decode, withBirds } from "./decode.ts";
import type { Evaluation } from "./fitness.ts";
import { type Genotype, keyOf } from "./genotype.ts";

/** Lets a level settle and has the agent play it. One that gives way is not played, and so keeps all its pigs. */
export function evaluate(genotype: Genotype, brief: Brief, meter: Meter): Evaluation {
  const level = decode(genotype, brief.plants);
  const lastWork = meter.work + gameWorkOf(genotype, brief);
  const game = settled(level, meter, lastWork);
  const { atRest } = game.rest;
  if (atRest) playAtRandom(game, lastWork, createRandom(brief.order.seed, keyOf(genotype)));
  const { shots, simulation } = isChallenged(brief) && game.phase === "cleared" ? challenge(game, brief) : game;
  const pigsLeft = atRest ? simulation.pigsLeft : level.pigs.length;
  return { atRest, movement: round(game.rest.movement, 2), shots, pigsLeft };
}

/** Plays some shots on a level from the start. */
export function check(level: Level, shots: readonly Shot[], work: number): { playtest: Playtest; movement: number } {
  const game = settled(level, { work: 0 }, work);
  for (const shot of shots) {
    game.shoot(shot);
    game.playOn(work);
  }
  return { playtest: playtestOf(game), movement: round(game.rest.movement, 2) };
}

function settled(level: Level, meter: Meter, lastWork: number): Game {
  const simulation = new Simulation(level, meter);
  return new Game(simulation, settle(simulation, true, lastWork - meter.work));
}

/** The stronger player's game, if it can win with fewer birds than the agent took and than were ordered. */
function challenge(won: Game, { order }: Brief): Game {
  const { level, meter } = won.simulation;
  const birds = Math.min(won.shots.length, order.birds) - 1;
  if (birds < 1) return won;
  // On a meter of its own, it plays exactly as a playtest at low effort would.
  const game = playToWin(startGame(withBirds(level, birds)), CHALLENGE_WORK, createRandom(0));
  meter.work += game.simulation.meter.work;
  return game.phase === "cleared" ? game : won;
}
