import { overLimit } from "../base/errors.ts";
import { createRandom } from "../base/random.ts";
import type { Level, Outcome, Playtest, Shot } from "../model/level/level.ts";
import type { PlaySettings } from "../model/level/options.ts";
import { refuseUnknown } from "../model/level/unknown.ts";
import type { Effort } from "../model/options.ts";
import { type Warning, warnIf } from "../model/sketch.ts";
import { type Game, startGame } from "../physics/dynamics/game.ts";
import { warnOfUnrest } from "../physics/dynamics/rest.ts";
import { playWell } from "./player.ts";

export interface Played {
  readonly playtest: Playtest;
  readonly warnings: readonly Warning[];
}

/** The work that the player may do, in contacts solved. */
export const PLAYER_WORK: Readonly<Record<Effort, number>> = { low: 150_000, normal: 500_000, high: 1_000_000 };
/** Whatever the player finds can be replayed with the same effort, and with the default. */
const REPLAY_WORK: Readonly<Record<Effort, number>> = { ...PLAYER_WORK, normal: PLAYER_WORK.high };

/** Plays the given shots in turn, until they, the birds or the pigs run out. Without any, the player looks for a win. */
export function playLevel(level: Level, shots: readonly Shot[] | undefined, { effort, seed }: PlaySettings): Played {
  if (shots?.length !== 0) refuseUnknown(level, "Birds");
  const start = startGame(level);
  const warnings = warnOfUnrest(level, start.rest);
  if (!shots) return { playtest: playtestOf(playWell(start, PLAYER_WORK[effort], createRandom(seed))), warnings };
  const game = start.play(shots, start.simulation.meter.work + REPLAY_WORK[effort]);
  const played = game.shots.length;
  if (game.phase === "playing") {
    const detail = `Shot ${played} takes the simulation past its limit of work. Send fewer shots, or use fewer blocks.`;
    throw overLimit("too_much_to_simulate", detail);
  }
  const reason = game.phase === "cleared" ? "the last pig was gone" : "there were no more birds";
  const detail = `Only ${played} of the ${shots.length} shots were played, since ${reason}.`;
  warnings.push(...warnIf(played < shots.length, "shots_unplayed", detail));
  return { playtest: playtestOf(game, "lost"), warnings };
}

/** What a game that is between turns has shown. */
export function playtestOf(game: Game, otherwise: Outcome = "not_shown_winnable"): Playtest {
  const { shots, rest, simulation } = game;
  const cleared = game.phase === "cleared";
  const ifCleared = shots.length > 0 ? "won" : "clears_itself";
  const outcome = simulation.level.pigs.length === 0 ? "no_pigs" : cleared ? ifCleared : otherwise;
  const firstToMove = rest.first && { firstToMove: { list: rest.first.list, index: rest.first.index } };
  return { atRest: rest.atRest, ...firstToMove, cleared, shots, outcome, pigsLeft: simulation.pigsLeft };
}
