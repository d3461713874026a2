// Lays a target in studded bricks on a stand, and mends it until it is sound.

import { range } from "../../base/numbers.ts";
import type { Stock } from "../../model/stock.ts";
import { CLEAR } from "../../model/studs/colours.ts";
import { BRICK } from "../../model/studs/parts.ts";
import { COLOURS_BY_HEX, type Piece } from "../../model/studs/piece.ts";
import { jointsOf } from "../../physics/studs/joints.ts";
import { soundnessOf } from "../../physics/studs/soundness.ts";
import { layCourses, type Prices } from "../lay/courses.ts";
import { type Overrun, overrunOf } from "../lay/sizes.ts";
import { Stockroom } from "../stock/room.ts";
import { SUPPORT } from "../target/grid.ts";
import type { Target } from "../target/index.ts";
import type { Overlay } from "../target/overlay.ts";
import type { Placement } from "../target/tiles.ts";
import { bricksIn, type StudTile } from "./bricks.ts";
import { ClutchRule } from "./clutch.ts";
import { joinedUp } from "./join.ts";
import { relieve, weld } from "./mend.ts";
import { onTable, standFor } from "./stand.ts";

/** A model that has passed its proof. Its x is in the grid's columns, and its stand is below y = 0. */
export interface Model {
  readonly pieces: readonly Piece[];
  readonly steps: number[][];
  readonly placements: readonly Placement[];
}

/** The column that is at x = 0 in world space. */
export const middleOf = ({ grid }: Target): number => grid.columns >> 1;

/** How often a model is mended and laid again. */
const MENDS = 14;
/** The fewest pieces in a stand. */
const LEAST_STAND = 3;

/** What a target is laid with. */
export interface LayingOptions {
  readonly prices: Prices;
  readonly budget: number;
  readonly stock?: Stock;
}

/** Lays a target, and mends it until it is sound. Gives up at once if it takes more pieces than there are. */
export function modelOf(
  target: Target,
  { tones }: Overlay,
  { prices, budget, stock }: LayingOptions,
): Model | Overrun | undefined {
  const [plan, bricks] = [joinedUp(target.grid, target.weights), bricksIn(stock)];
  for (let mends = 0; mends <= MENDS; mends++) {
    const room = stock && new Stockroom(stock);
    const placements = layCourses({ ...target, grid: plan.grid }, tones, bricks, prices, new ClutchRule(plan), room);
    const owners = placements.flatMap((placement) => range(placement.tile.layers).map(() => placement));
    const overrun = overrunOf(owners.length + LEAST_STAND, budget, room);
    if (overrun) return overrun;
    if (!placements.some(({ y }) => y === 0)) return undefined;
    const picture = placements.flatMap(({ tile, x, y, tone }) => {
      const { part, turn, layers } = tile as StudTile;
      const colour = COLOURS_BY_HEX.get(tones[tone - 1]?.colour) ?? CLEAR;
      const source = tone === SUPPORT ? null : 0;
      return range(layers).map((layer): Piece => ({ part, turn, colour, x, y: BRICK * y + layer, z: 0, source }));
    });
    const stand = standFor(picture, stock);
    if (!stand) return undefined;
    const whole = [...picture, ...stand];
    if (whole.length > budget) return overrunOf(whole.length, budget);

    const pieces = onTable(whole);
    const joints = jointsOf(pieces);
    const soundness = soundnessOf(pieces, joints);
    if (!soundness.fault) return { pieces: whole, steps: soundness.steps, placements };
    if (soundness.fault === "loose") weld(plan, placements);
    else if (soundness.fault !== "strained" || !relieve(plan, soundness.strained, pieces, joints, owners)) break;
  }
  return undefined;
}
