import { clamp, range } from "../numbers.ts";
import { createRandom, type Random } from "../random.ts";
import type { Warning } from "../sketch.ts";
import { mixedFlock, strongFlock } from "./furnish/flock.ts";
import { type Furnished, type Furnishing, furnish } from "./furnish/index.ts";
import { applyScheme } from "./furnish/materials.ts";
import type { Bird, Level, PigSize, Playtest } from "./level.ts";
import { LEVEL_LIMITS } from "./limits.ts";
import type { Difficulty, LevelSettings } from "./options.ts";
import { type Game, startGame } from "./physics/game.ts";
import { isAtRest } from "./physics/rest.ts";
import type { Meter } from "./physics/simulation.ts";
import { playToWin } from "./player/index.ts";
import { PLAYER_WORK, playtestOf } from "./playtest.ts";
import { reframe } from "./stage.ts";
import { refuseUnknown } from "./unknown.ts";

interface Design extends Furnished {
  readonly playtest: Playtest;
}

const DIFFICULTY: Readonly<Record<Difficulty, { spareBirds: number; morePigs: number; sizes: PigSize[] }>> = {
  easy: { spareBirds: 2, morePigs: -1, sizes: ["small"] },
  normal: { spareBirds: 1, morePigs: 0, sizes: ["small", "medium"] },
  hard: { spareBirds: 0, morePigs: 1, sizes: ["small", "medium", "big"] },
};

/** Each is tried if the one before was not won, with its share of the work that is left. */
const ATTEMPTS = [
  { share: 0.55, shelter: 1, mostPigs: 6, flock: mixedFlock },
  { share: 0.6, shelter: 0, mostPigs: 3, flock: strongFlock },
  { share: 1, shelter: -3, mostPigs: 1, flock: strongFlock },
] as const;
type Attempt = (typeof ATTEMPTS)[number];

/** The birds that the player has beyond one for each pig, when their number is left to it. */
const EXTRA_BIRDS = 5;
const BLOCKS_FOR_A_CRATE = 25;
const MOST_CRATES = 2;

/** Furnishes a level and gives it birds, more kindly each time, until the player wins it or the work is spent. */
export function designLevel(input: Level, settings: LevelSettings): Design {
  refuseUnknown(input, "Birds");
  const bare = { ...input, blocks: applyScheme(input.blocks, settings.materials, settings.seed) };
  const meter = { work: 0 };
  const budget = PLAYER_WORK[settings.effort];
  const designs: Design[] = [];
  for (const [index, attempt] of ATTEMPTS.entries()) {
    const random = createRandom(settings.seed, index);
    const work = attempt.share * (budget - meter.work);
    const birds = birdsFor(bare, settings, attempt, random);
    const { game, warnings } = setUp({ ...bare, birds }, furnishingFor(bare, settings, attempt), random, meter, work);
    const playtest = playtestOf(playToWin(game, Math.min(work, budget - meter.work), random));
    designs.push({ level: withBirdsNeeded(game.simulation.level, playtest, settings), playtest, warnings });
    if (playtest.outcome === "won" || meter.work >= budget) break;
  }
  const design = designs.find(({ playtest }) => playtest.outcome === "won") ?? designs[0];
  return { ...design, warnings: [...design.warnings, ...warningsOf(design.playtest)] };
}

/** Nearly every furnishing stands, so each object is checked by itself only if the whole did not. */
function setUp(
  bare: Level,
  wanted: Furnishing,
  random: Random,
  meter: Meter,
  work: number,
): { game: Game; warnings: readonly Warning[] } {
  const lastWork = meter.work + work;
  const stands = (level: Level): boolean => meter.work < lastWork && isAtRest(level, meter);
  const hopeful = furnish(bare, wanted, random, () => true);
  const isSound = stands(hopeful.level) || !stands(bare);
  const careful = isSound ? hopeful : furnish(bare, wanted, random, stands);
  const { level, warnings } = careful.level.pigs.length > 0 ? careful : hopeful;
  return { game: startGame(reframe(level, bare), meter), warnings };
}

function furnishingFor({ blocks, pigs, tnt }: Level, settings: LevelSettings, attempt: Attempt): Furnishing {
  const { morePigs, sizes } = DIFFICULTY[settings.difficulty];
  const suitablePigs = clamp(Math.round(Math.sqrt(blocks.length) / 2) + morePigs, 1, attempt.mostPigs);
  const suitableCrates = Math.min(MOST_CRATES, Math.floor(blocks.length / BLOCKS_FOR_A_CRATE));
  return {
    pigs: settings.pigs ?? (pigs.length || suitablePigs),
    tnt: settings.tnt ?? (pigs.length + tnt.length > 0 ? tnt.length : suitableCrates),
    sizes,
    shelter: attempt.shelter,
  };
}

/** A level that came with pigs keeps its own birds at the head of the queue. */
function birdsFor(level: Level, settings: LevelSettings, attempt: Attempt, random: Random): readonly Bird[] {
  if (typeof settings.birds === "object") return settings.birds;
  const enough = Math.min(LEVEL_LIMITS.birds, furnishingFor(level, settings, attempt).pigs + EXTRA_BIRDS);
  const own = level.pigs.length > 0 ? level.birds : [];
  return attempt.flock(level, settings.birds ?? enough, random).map((bird, turn) => own[turn] ?? bird);
}

function withBirdsNeeded(level: Level, { outcome, shots }: Playtest, settings: LevelSettings): Level {
  if (settings.birds !== undefined || outcome !== "won") return level;
  const count = Math.min(LEVEL_LIMITS.birds, shots.length + DIFFICULTY[settings.difficulty].spareBirds);
  return { ...level, birds: range(count).map((turn) => level.birds[turn] ?? "red") };
}

function warningsOf({ atRest, outcome }: Playtest): Warning[] {
  const warnings: Warning[] = [];
  if (!atRest) {
    const detail = "The level moves before the first shot. A stability check says what gives way.";
    warnings.push({ code: "not_at_rest", detail });
  }
  if (outcome === "not_shown_winnable") {
    const detail = "The level is not shown to be winnable. Try more birds, fewer pigs, another seed or more effort.";
    warnings.push({ code: outcome, detail });
  }
  return warnings;
}
