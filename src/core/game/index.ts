import { overLimit } from "../base/errors.ts";
import { createRandom } from "../base/random.ts";
import { callTask, type Runner, runHere, runOne } from "../base/task.ts";
import { validate } from "../base/validate.ts";
import { has, holdsLevel, openLevel, openShots, parseIfJson, requireLevel } from "../formats/level/open.ts";
import type { SketchInput } from "../model/input.ts";
import { isOfGame } from "../model/kits.ts";
import { readBlocks } from "../model/level/json.ts";
import type { Shot } from "../model/level/level.ts";
import {
  type LevelOptions,
  type LevelSettings,
  levelOptionsSchema,
  type PlaytestOptions,
  playtestOptionsSchema,
} from "../model/level/options.ts";
import { customKitError, withOutlines } from "../model/level/outlines.ts";
import type { LevelInput, LevelResult, PlaytestInput, PlaytestResult } from "../model/level/results.ts";
import { refuseUnknown } from "../model/level/unknown.ts";
import type { Effort } from "../model/options.ts";
import { type Warning, warnIf } from "../model/sketch.ts";
import { type Game, startGame } from "../physics/dynamics/game.ts";
import { warnOfUnrest } from "../physics/dynamics/rest.ts";
import { stageAtRest } from "../physics/gaps.ts";
import { buildWith } from "../pipeline.ts";
import { renderSvg } from "../render/index.ts";
import { findSteadyWin, PLAYER_WORK, playtestOf } from "./player.ts";
import { makeWinnable } from "./winnable.ts";

/** The budget for a replay. `normal` is raised, so that the default effort can replay a win found at any effort. */
const REPLAY_WORK = { ...PLAYER_WORK, normal: PLAYER_WORK.high };

/** Turns a sketch, a structure or a level into a level with pigs and birds, and plays it to show that it can be won. */
export const buildLevel = async (input: LevelInput, options: LevelOptions = {}): Promise<LevelResult> =>
  buildLevelWith(input, validate(levelOptionsSchema, options, "invalid_option"), runHere);

/** The same, with its work done wherever `run` does it. */
export async function buildLevelWith(given: LevelInput, options: LevelSettings, run: Runner): Promise<LevelResult> {
  const input = parseIfJson(given);
  if (holdsLevel(input) || has(input, "blocks")) return runOne(run, levelTask, { input, options });
  if (!isOfGame(options.kit))
    throw customKitError(typeof options.kit === "string" ? `The game does not have the kit \`${options.kit}\`. ` : "");
  const { structure, warnings } = await buildWith(input as SketchInput, options, run);
  const result = await runOne(run, levelTask, { input: { blocks: structure.blocks }, options });
  return { ...result, warnings: [...warnings, ...result.warnings] };
}

/** Adds pigs, TNT and birds to a level, and plays it. Bare blocks are first set before a slingshot. */
export const levelTask = callTask("level", levelOptionsSchema, async (input, settings): Promise<LevelResult> => {
  const bare = openLevel(input) ?? { level: stageAtRest(readBlocks(input)), warnings: [] };
  const { level, playtest, warnings } = makeWinnable(bare.level, settings);
  return { level: withOutlines(level), playtest, warnings: [...bare.warnings, ...warnings], svg: renderSvg(level) };
});

/** Plays a level: with the shots that are given, or else with the best that the player can find. */
export async function playtestLevel(input: PlaytestInput, options: PlaytestOptions = {}): Promise<PlaytestResult> {
  const { effort, seed, ...settings } = validate(playtestOptionsSchema, options, "invalid_option");
  const opened = parseIfJson(input);
  const { level, warnings } = requireLevel(opened);
  const shots = openShots(opened, settings.shots);
  if (shots?.length !== 0) refuseUnknown(level, "Birds");
  const start = startGame(level);
  const game = shots ? replay(start, shots, effort) : findSteadyWin(start, PLAYER_WORK[effort], createRandom(seed));
  return {
    level: withOutlines(level),
    ...playtestOf(game, shots && "lost"),
    warnings: [...warnings, ...warnOfUnrest(level, game.rest), ...warnOfUnplayed(game, shots)],
  };
}

/** Plays the shots in turn, until they, the birds or the pigs run out. */
function replay(game: Game, shots: readonly Shot[], effort: Effort): Game {
  if (game.play(shots, game.simulation.meter.work + REPLAY_WORK[effort]).phase !== "playing") return game;
  const cause = `Shot ${game.shots.length} takes the simulation past its limit of work.`;
  throw overLimit("too_much_to_simulate", `${cause} Send fewer shots, or use fewer blocks.`);
}

function warnOfUnplayed({ shots, phase }: Game, given: readonly Shot[] = []): Warning[] {
  const reason = phase === "cleared" ? "the last pig was gone" : "there were no more birds";
  const detail = `Only ${shots.length} of the ${given.length} shots were played, since ${reason}.`;
  return warnIf(shots.length < given.length, "shots_unplayed", detail);
}
