import { clamp, range } from "../base/numbers.ts";
import { createRandom, type Random } from "../base/random.ts";
import { isInReach } from "../model/level/flight.ts";
import type { Bird, Level, PigSize, Playtest } from "../model/level/level.ts";
import { LEVEL_LIMITS } from "../model/level/limits.ts";
import type { Difficulty, LevelSettings } from "../model/level/options.ts";
import type { LevelResult } from "../model/level/results.ts";
import { reframe } from "../model/level/stage.ts";
import { refuseUnknown } from "../model/level/unknown.ts";
import { warnIf } from "../model/sketch.ts";
import { type Game, startGame } from "../physics/dynamics/game.ts";
import { broughtToRest, isAtRest, warnOfUnrest } from "../physics/dynamics/rest.ts";
import { checkCrowding, type Meter } from "../physics/dynamics/simulation.ts";
import { applyScheme, type Furnished, type Furnishing, furnish } from "./furnish.ts";
import { findSteadyWin, PLAYER_WORK, playtestOf } from "./player.ts";

type PlayedLevel = Omit<LevelResult, "svg">;

const DIFFICULTY: Readonly<Record<Difficulty, { spareBirds: number; morePigs: number; sizes: PigSize[] }>> = {
  easy: { spareBirds: 2, morePigs: -1, sizes: ["small"] },
  normal: { spareBirds: 1, morePigs: 0, sizes: ["small", "medium"] },
  hard: { spareBirds: 0, morePigs: 1, sizes: ["small", "medium", "big"] },
};

/** Tried in order, each easier than the last, until one is won. Each gets its `share` of the remaining work. */
const ATTEMPTS = [
  { share: 0.55, shelter: 1, mostPigs: 6, allBlack: false },
  { share: 0.6, shelter: 0, mostPigs: 3, allBlack: true },
  { share: 1, shelter: -3, mostPigs: 1, allBlack: true },
] as const;
type Attempt = (typeof ATTEMPTS)[number];

/** An attempt counts at least this share of the budget as remaining, however much the earlier ones used. */
const RESERVE = 0.2;
/** Choosing a shot and playing it out costs about this much for each block. */
const TURN_WORK = 500;
/** Unless `birds` is given, the player gets one bird for each pig and this many more. */
const EXTRA_BIRDS = 5;
const BLOCKS_FOR_A_CRATE = 25;
const MOST_CRATES = 2;
/** From this turn on, counting from 0, the birds are black, since a blast reaches pigs that other birds could not. */
const FIRST_BLACK = 4;
const NOT_WON = "The level is not shown to be winnable. Try more birds, fewer pigs, another seed or more effort.";

/** Furnishes a level and gives it birds, making it easier each time, until the player wins it or the work is spent. */
export function makeWinnable(input: Level, settings: LevelSettings): PlayedLevel {
  refuseUnknown(input, "Birds");
  checkCrowding(input);
  const meter = { work: 0 };
  const bare = broughtToRest(applyScheme(input, settings.materials, settings.seed), meter);
  const budget = PLAYER_WORK[settings.effort];
  const played: PlayedLevel[] = [];
  for (const [index, attempt] of ATTEMPTS.entries()) {
    const work = attempt.share * Math.max(RESERVE * budget, budget - meter.work);
    const turns = meter.work < budget ? Math.floor(work / (TURN_WORK * bare.blocks.length)) : 0;
    // With no budget for a whole turn, skip to the last attempt: one shot at a pig in plain view can still win.
    if (turns === 0 && attempt !== ATTEMPTS.at(-1)) continue;
    const random = createRandom(settings.seed, index, bare.blocks.length);
    const wanted = furnishingFor(bare, settings, attempt, turns);
    const birds = birdsFor(bare, settings.birds ?? wanted.pigs[1] + EXTRA_BIRDS, attempt, random);
    const [game, { warnings }] = setUp({ ...bare, birds }, wanted, random, meter, work);
    const playtest = playtestOf(findSteadyWin(game, work, random));
    const level = withBirdsNeeded(game.simulation.level, playtest, settings);
    played.push({ level, playtest, warnings: [...warnings, ...warnOfUnrest(level, game.rest)] });
    if (playtest.outcome === "won") break;
  }
  const { level, playtest, warnings } = played.find(({ playtest }) => playtest.outcome === "won") ?? played[0];
  const far = level.blocks.flatMap((block, index) => (isInReach(level.slingshot, block) ? [] : [index]));
  const tooLarge = `The structure is so large that ${far.length} of its blocks are out of the slingshot's reach.`;
  const unreached = warnIf(far.length > 0, "out_of_reach", tooLarge, far);
  const unproved = warnIf(playtest.outcome === "not_shown_winnable", playtest.outcome, NOT_WON);
  return { level, playtest, warnings: [...warnings, ...unreached, ...unproved] };
}

/** Adds pigs and TNT, and starts a game. The result nearly always stands, so they are checked one by one only if not. */
function setUp(bare: Level, wanted: Furnishing, random: Random, meter: Meter, work: number): [Game, Furnished] {
  const deadline = meter.work + work;
  const unchecked = furnish(bare, wanted, random, () => true);
  const game = startGame(reframe(unchecked.level, bare), { meter, untilMoved: true });
  if (game.rest.atRest) return [game, unchecked];
  const stands = (level: Level): boolean => meter.work < deadline && isAtRest(level, meter);
  const checked = stands(bare) ? furnish(bare, wanted, random, stands) : unchecked;
  const furnished = checked.level.pigs.length > 0 ? checked : unchecked;
  return [startGame(reframe(furnished.level, bare), { meter }), furnished];
}

function furnishingFor(level: Level, settings: LevelSettings, attempt: Attempt, turns: number): Furnishing {
  const { blocks, pigs, tnt } = level;
  const { shelter } = attempt;
  const { morePigs, sizes } = DIFFICULTY[settings.difficulty];
  const mostPigs = clamp(Math.min(turns, Math.round(Math.sqrt(blocks.length) / 2) + morePigs), 1, attempt.mostPigs);
  const mostTnt = Math.min(MOST_CRATES, Math.floor(blocks.length / BLOCKS_FOR_A_CRATE));
  // A count is exact if the caller gave it, or if the level came with its own pigs or crates.
  const exactPigs = settings.pigs ?? (pigs.length > 0 ? pigs.length : undefined);
  const exactTnt = settings.tnt ?? (pigs.length + tnt.length > 0 ? tnt.length : undefined);
  return { pigs: [exactPigs ?? 1, exactPigs ?? mostPigs], tnt: [exactTnt ?? 0, exactTnt ?? mostTnt], sizes, shelter };
}

/** A level that came with pigs starts with its own birds. Any other starts with red, then a mix: with blue if it is icy. */
function birdsFor(level: Level, wanted: number | readonly Bird[], attempt: Attempt, random: Random): readonly Bird[] {
  if (typeof wanted !== "number") return wanted;
  const own = level.pigs.length > 0 ? level.birds : [];
  const isIcy = level.blocks.filter(({ material }) => material === "ice").length > level.blocks.length / 4;
  return range(Math.min(wanted, LEVEL_LIMITS.birds)).map((turn) => {
    if (turn < own.length) return own[turn];
    if (attempt.allBlack || turn >= FIRST_BLACK) return "black";
    return turn === 0 ? "red" : random.pick<Bird>(["red", "yellow", "yellow", "black", isIcy ? "blue" : "white"]);
  });
}

function withBirdsNeeded(level: Level, { outcome, shots }: Playtest, settings: LevelSettings): Level {
  if (settings.birds !== undefined || outcome !== "won") return level;
  const count = Math.min(LEVEL_LIMITS.birds, shots.length + DIFFICULTY[settings.difficulty].spareBirds);
  return { ...level, birds: range(count).map((turn) => level.birds[turn] ?? "red") };
}
