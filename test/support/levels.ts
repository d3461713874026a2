// Seeded structures and levels in the game's own blocks, for the tests and the benchmark of levels.

import { range, round } from "../../src/core/base/numbers.ts";
import { createRandom } from "../../src/core/base/random.ts";
import type { Level, Pig, PigSize } from "../../src/core/model/level/level.ts";
import { PIG_SHAPES } from "../../src/core/model/level/outlines.ts";
import { frameLevel } from "../../src/core/model/level/stage.ts";
import { openJoints } from "../../src/core/physics/gaps.ts";
import { gameBlock } from "./scenes.ts";

/** A level with three red birds, and nothing else unless `changes` says so. */
export const levelOf = (changes: Partial<Level> = {}): Level => ({
  ...frameLevel(changes, ["red", "red", "red"]),
  ...changes,
});

export const pigOn = (x: number, floor = 0, size: PigSize = "small"): Pig => ({
  size,
  x,
  y: round(floor + PIG_SHAPES[size].height / 2, 4),
  rotation: 0,
});

export const STOREY = 1.07;

/** Storeys of two posts and a lintel, each with a room 1.4 wide and 0.85 high. `lean` shifts each from the last. */
export const tower = (x: number, storeys: number, lean = 0) =>
  range(storeys).flatMap((storey) => {
    const [middle, floor] = [x + lean * storey, STOREY * storey];
    return [
      ...[-0.81, 0.81].map((side) =>
        gameBlock("RectSmall", round(middle + side, 4), round(floor + 0.425, 4), { rotation: 90 }),
      ),
      gameBlock("RectBig", round(middle, 4), round(floor + 0.96, 4)),
    ];
  });

export const wall = (across: number, up: number) =>
  range(across * up).map((i) => gameBlock("SquareSmall", 0.43 * (i % across), 0.215 + 0.43 * Math.floor(i / across)));

/** A row of towers with a pig in each. In every third level one leans too far to stand. */
export function village(seed: number): Level {
  const random = createRandom(seed);
  const places = range(random.integer(1, 3)).map((index) => 2.5 * index);
  const falls = (index: number) => seed % 3 === 2 && index === 0;
  return openJoints(
    levelOf({
      blocks: places.flatMap((x, index) =>
        tower(x, random.integer(2, 5), falls(index) ? -0.5 : random.between(0, 0.08)),
      ),
      pigs: places.map((x) => pigOn(x)),
    }),
  );
}
