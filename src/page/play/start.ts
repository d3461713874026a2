import type { Client } from "../../client/index.ts";
import { unbuildable } from "../../core/base/errors.ts";
import { clamp } from "../../core/base/numbers.ts";
import { readLevel } from "../../core/formats/level/read.ts";
import { writeLevel } from "../../core/formats/level/write.ts";
import type { Level, Shot } from "../../core/model/level/level.ts";
import type { LevelOptions } from "../../core/model/level/options.ts";
import type { LevelResult } from "../../core/model/level/results.ts";
import { type Game, startGame } from "../../core/physics/dynamics/game.ts";
import { broughtToRest } from "../../core/physics/dynamics/rest.ts";
import type { App } from "../app.ts";
import { asProject, type Source } from "../level/source.ts";
import type { Challenge } from "./challenge.ts";

/** With more TNT than this, a small building would be all crates. */
const BLOCKS_FOR_A_CRATE = 15;

/** A challenge, with its game as it stands before the first shot. */
export interface Start extends Challenge {
  readonly game: Game;
}

/** The game is loaded from the level's file, as the proof is and as a friend's will be. */
export function startOf(challenge: Challenge): Start {
  const { level } = readLevel(writeLevel(challenge.level));
  return { ...challenge, level, game: startGame(level) };
}

/** A level that has no pigs is given some, and keeps them. A bare building also gets birds to suit them. */
export async function withPigs(app: App, { level, solution }: Source, signal: AbortSignal): Promise<Challenge> {
  // A level that was not proved as it is may have flush joints, which would swell.
  if (level.pigs.length > 0) return { level: solution ? level : broughtToRest(level), solution };
  if (level.blocks.length === 0) {
    throw unbuildable("nothing_to_play", "There is nothing to knock down yet. Go back, and draw a building.");
  }
  const { isOfDrawing } = app.level.get();
  const furnish = (options: LevelOptions): Promise<LevelResult> =>
    app.client.buildLevel({ level }, { ...options, difficulty: "easy", signal });
  const first = await furnish(isOfDrawing || level.birds.length === 0 ? spectacleFor(level) : { birds: level.birds });
  const { level: furnished, playtest } = first.playtest.cleared || !isOfDrawing ? first : await furnish({});
  const challenge = { level: furnished, solution: playtest.cleared ? playtest.shots : undefined };
  signal.throwIfAborted();
  if (furnished.pigs.length === 0) throw unbuildable("nothing_to_play", "There is no place for a pig in this level.");
  if (isOfDrawing) app.level.open({ ...asProject(challenge), isOfDrawing });
  else app.level.set(asProject(challenge));
  return challenge;
}

/** A drawn house is solid, and left to itself the service puts a pig beside it. With blasts, the house comes down. */
const spectacleFor = ({ blocks: { length } }: Level): LevelOptions => ({
  pigs: clamp(Math.round(Math.sqrt(length) / 2), 1, 3),
  tnt: Math.min(2, Math.floor(length / BLOCKS_FOR_A_CRATE)),
  birds: ["red", "black", "yellow", "black", "black"],
});

export async function solve(client: Client, level: Level, signal: AbortSignal): Promise<readonly Shot[]> {
  const { cleared, shots } = await client.playtestLevel({ level }, { signal });
  if (cleared) return shots;
  throw unbuildable("not_shown_winnable", "We could not find a way to win this one. Perhaps you can!");
}
