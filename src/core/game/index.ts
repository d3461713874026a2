import { callTask, type Runner, runHere, runOne } from "../base/task.ts";
import { validate } from "../base/validate.ts";
import { has, holdsLevel, openLevel, openShots, requireLevel, unwrap } from "../formats/level/open.ts";
import type { SketchInput } from "../model/input.ts";
import { isOfGame } from "../model/kits.ts";
import { readBlocks } from "../model/level/json.ts";
import {
  type LevelOptions,
  type LevelSettings,
  levelOptionsSchema,
  type PlaytestOptions,
  playtestOptionsSchema,
} from "../model/level/options.ts";
import { withOutlines } from "../model/level/outlines.ts";
import type { LevelInput, LevelResult, PlaytestInput, PlaytestResult } from "../model/level/results.ts";
import { customKit } from "../model/level/stage.ts";
import { stageAtRest } from "../physics/loosen.ts";
import { buildWith } from "../pipeline.ts";
import { renderSvg } from "../render/index.ts";

// The physics is imported where it is used, so that nothing else pays for loading it.

/**
 * Turns a sketch, a structure or a level into a level with pigs and birds, and plays it to show that it can be won.
 *
 * @example
 * const { level, playtest } = await buildLevel(await readFile("castle.png"), { difficulty: "hard" });
 */
export const buildLevel = async (input: LevelInput, options: LevelOptions = {}): Promise<LevelResult> =>
  buildLevelWith(input, validate(levelOptionsSchema, options, "invalid_option"), runHere);

/** The same, with its work done wherever `run` does it. */
export async function buildLevelWith(given: LevelInput, options: LevelSettings, run: Runner): Promise<LevelResult> {
  const input = unwrap(given);
  if (holdsLevel(input) || has(input, "blocks")) return runOne(run, levelTask, { input, options });
  if (!isOfGame(options.kit))
    throw customKit(typeof options.kit === "string" ? `The game does not have the kit \`${options.kit}\`. ` : "");
  const { structure, warnings } = await buildWith(input as SketchInput, options, run);
  const result = await runOne(run, levelTask, { input: { blocks: structure.blocks }, options });
  return { ...result, warnings: [...warnings, ...result.warnings] };
}

/** Furnishes and plays a level, or some blocks that it sets before a slingshot. */
export const levelTask = callTask(
  "level",
  levelOptionsSchema,
  async (input: unknown, settings): Promise<LevelResult> => {
    const bare = openLevel(input) ?? { level: stageAtRest(readBlocks(input)), warnings: [] };
    const { makeWinnable } = await import("./winnable.ts");
    const { level, playtest, warnings } = makeWinnable(bare.level, settings);
    return { level: withOutlines(level), playtest, warnings: [...bare.warnings, ...warnings], svg: renderSvg(level) };
  },
);

/**
 * Plays a level: with the shots that are given, or else with the best that the player can find.
 *
 * @example
 * const { cleared, shots } = await playtestLevel(await readFile("level-1.xml"));
 */
export async function playtestLevel(input: PlaytestInput, options: PlaytestOptions = {}): Promise<PlaytestResult> {
  const settings = validate(playtestOptionsSchema, options, "invalid_option");
  const opened = unwrap(input);
  const { level, warnings } = requireLevel(opened);
  const shots = openShots(opened, settings.shots);
  const played = (await import("./playtest.ts")).playLevel(level, shots, settings);
  return { level: withOutlines(level), ...played.playtest, warnings: [...warnings, ...played.warnings] };
}
