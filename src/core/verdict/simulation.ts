// Judges what statics alone cannot, by letting it settle in Box2D: any angle, platforms, pigs and TNT.

import { least, round } from "../base/numbers.ts";
import type { LevelReading } from "../formats/level/read.ts";
import { centreX, gapBetween, heightOf, widthOf } from "../geometry/box.ts";
import { boxAround, type Ring } from "../geometry/polygon.ts";
import { penetrate } from "../geometry/solid.ts";
import { GAME_RECTANGLES } from "../model/kit-shapes.ts";
import type { Level, LevelBlock, Position } from "../model/level/level.ts";
import {
  BLOCK_SIZES,
  isBoxShaped,
  placedOutlines,
  placeOutline,
  SKIN,
  withGameOutline,
} from "../model/level/outlines.ts";
import type { StabilityResult, Tipping } from "../model/level/results.ts";
import { frameLevel, PLACE_DECIMALS, roundedPose } from "../model/level/stage.ts";
import { asLoose } from "../model/material.ts";
import type { Warning } from "../model/sketch.ts";
import type { Block } from "../model/structure.ts";
import { colliderOf } from "../physics/bodies.ts";
import { startGame } from "../physics/dynamics/game.ts";
import { broughtToRest, cornerMoves, isAtRest, isStanding, settle, warnOfUnrest } from "../physics/dynamics/rest.ts";
import { Simulation } from "../physics/dynamics/simulation.ts";
import { openJoints } from "../physics/gaps.ts";
import { placementFault } from "../physics/statics/placement.ts";
import { tolerancesFor } from "../physics/statics/tolerances.ts";
import { inferKit } from "./kit.ts";
import { judgeBlocks, supportsFor } from "./statics.ts";

const SETTLES: Warning = {
  code: "settles",
  detail: "It moves only a little, and then stands. A level that is made of it starts from where it comes to rest.",
};

/** A block is floating if it can drop this far without touching anything. It is three times the gap at a resting joint. */
const DROP = 3 * SKIN;

/** The game's rectangles, each with the gap that it has around it in a level. */
const WITH_GAPS = GAME_RECTANGLES.map(({ name, width, height }) => ({
  name,
  width: round(width + SKIN, PLACE_DECIMALS),
  height: round(height + SKIN, PLACE_DECIMALS),
}));

/** Statics decides for a level that has only blocks, placed exactly. Any other is simulated. */
export function judgeLevel({ level, warnings: read }: LevelReading): StabilityResult {
  const blocks = level.blocks.map(withGameOutline);
  const isExact = level.platforms.length === 0 && !placementFault(blocks, tolerancesFor(GAME_RECTANGLES));
  const statics = isExact ? judgeBlocks(blocks) : undefined;
  if (statics && !level.unknown && level.pigs.length + level.tnt.length === 0) {
    // What falls by statics may still stand in the game: it can drop through a small gap, or hold on a slope by friction.
    const surelyFalls = (): boolean =>
      !statics.tipping?.floating && blocks.every(isBoxShaped) && openJoints(level) !== level;
    if (statics.stable || surelyFalls()) return { ...statics, warnings: read };
  }
  const { stable, tipping: seen, warnings: unrest } = simulate(level);
  const warnings = [...read, ...unrest];
  if (stable) return { stable, margin: 0, supports: [], warnings, method: "simulation" };
  // Blame a floating block first, whatever moved first. Next prefer statics, which gives the exact pivot, to the simulation,
  // which gives only the nearest corner. Ignore what statics calls floating, since that block may be resting on a pig.
  const tipping = floatingIn(level) ?? (statics?.tipping && !statics.tipping.floating ? statics.tipping : seen);
  const supports = statics?.supports.length ? statics.supports : statics?.tipping ? supportsWithGaps(level) : [];
  const rested = broughtToRest(level);
  if (rested !== level && isAtRest(rested)) warnings.push(SETTLES);
  return { stable, margin: 0, ...(tipping && { tipping }), supports, warnings, method: "simulation" };
}

/** Judges blocks of any kit at any angle, by scaling them to the size of the game's. */
export function judgeTurned(blocks: readonly LevelBlock[]): StabilityResult {
  const scale = tolerancesFor(GAME_RECTANGLES).unit / tolerancesFor(inferKit(blocks)).unit;
  const bodies = blocks.map((block) => colliderOf(block, scale));
  const middle = centreX(boxAround(bodies.flatMap(({ outline }) => outline)));
  const staged = bodies.map(({ x, y, outline, collider }, index) => {
    const box = boxAround(outline);
    const place = { x: x - middle, y, width: widthOf(box), height: heightOf(box), rotation: 0 };
    return { shape: "Block", material: blocks[index].material, source: null, ...place, collider };
  });
  const { stable, tipping } = simulate(frameLevel({ blocks: staged }, []));
  const unscaled = ({ x, y }: Position): Position => ({ x: round((x + middle) / scale, 9), y: round(y / scale, 9) });
  const where = tipping && { tipping: { ...tipping, point: unscaled(tipping.point) } };
  return { stable, margin: 0, ...where, supports: [], method: "simulation", warnings: [] };
}

/** Lets a level settle. If a block is the first object to move, its pivot is taken to be the corner that moved least. */
function simulate(level: Level): { stable: boolean; tipping?: Tipping; warnings: Warning[] } {
  const rest = settle(new Simulation(level), { untilMoved: true });
  const warnings = warnOfUnrest(level, rest);
  const stable = rest.atRest || standsOnceLoosened(level);
  if (stable || rest.first?.list !== "blocks") return { stable, warnings };
  const { index, outline, pose } = rest.first;
  const start = level.blocks[index];
  const moves = cornerMoves(outline, start, pose);
  const [x, y] = placeOutline(outline, start)[moves.indexOf(least(moves))];
  const side = (start.rotation - pose.rotation || pose.x - start.x) > 0 ? "right" : "left";
  return { stable, tipping: { block: index, point: { x: round(x, 3), y: round(y, 3) }, side }, warnings };
}

/** Flush joints are pushed apart as the game loads them. A stack that moves for that reason alone still stands. */
function standsOnceLoosened(level: Level): boolean {
  const loose = openJoints(level);
  return loose !== level && isAtRest(loose) && isStanding(startGame(level).view(), loose);
}

/** The lowest block that has nothing under it. */
function floatingIn(level: Level): Tipping | undefined {
  const rings = placedOutlines(level);
  const boxes = rings.map(boxAround);
  function isInTheAir(index: number): boolean {
    const dropped: Ring = rings[index].map(([x, y]) => [x, y - DROP]);
    const box = boxAround(dropped);
    const meets = (ring: Ring, other: number): boolean =>
      other !== index && gapBetween(box, boxes[other]) < 0 && penetrate(dropped, ring, SKIN / 10);
    return box.bottom > 0 && !rings.some(meets);
  }
  const block = [...level.blocks.keys()].sort((a, b) => boxes[a].bottom - boxes[b].bottom).find(isInTheAir);
  if (block === undefined) return undefined;
  return { block, point: { x: level.blocks[block].x, y: round(boxes[block].bottom, 9) }, side: "left", floating: true };
}

/** Finds supports using shapes enlarged by `SKIN`, since a space in a level includes the gap at each joint. */
function supportsWithGaps(level: Level): Block[] {
  const supports = supportsFor(level.blocks.map(withGameOutline), WITH_GAPS).map((block) => ({
    ...block,
    ...BLOCK_SIZES.get(block.shape),
    ...roundedPose({ ...block, y: block.y + SKIN / 2 }),
    material: asLoose(block.material),
  }));
  const mended = { ...level, blocks: [...level.blocks, ...supports] };
  return supports.length > 0 && simulate(openJoints(mended)).stable ? supports : [];
}
