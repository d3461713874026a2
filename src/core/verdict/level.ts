import { round } from "../base/numbers.ts";
import { overlapX, overlapY } from "../geometry/box.ts";
import { boxAround, centredRing, type Ring } from "../geometry/polygon.ts";
import { penetrate } from "../geometry/solid.ts";
import { KITS } from "../model/kits.ts";
import type { Level } from "../model/level/level.ts";
import {
  BLOCK_SIZES,
  blockOutline,
  pigOutline,
  placeOutline,
  SKIN,
  TNT_OUTLINE,
  withGameOutline,
} from "../model/level/outlines.ts";
import { roundedPose } from "../model/level/stage.ts";
import { asLoose } from "../model/material.ts";
import type { Warning } from "../model/sketch.ts";
import type { Block } from "../model/structure.ts";
import { startIfAtRest } from "../physics/dynamics/game.ts";
import { broughtToRest, judgeLevel } from "../physics/dynamics/standing.ts";
import { loosen } from "../physics/loosen.ts";
import { judgeBlocks, type Tipping, type Verdict } from "./verdict.ts";

const SETTLES: Warning = {
  code: "settles",
  detail: "It moves only a little, and then stands. A level that is made of it starts from where it comes to rest.",
};

/** Judges a level by letting it settle. `statics` is the verdict on its blocks alone, where they are placed exactly. */
export function judgeBySimulation(level: Level, statics?: Verdict): Verdict & { warnings: readonly Warning[] } {
  const { stable, tipping: seen, warnings } = judgeLevel(level);
  if (stable) return { stable, margin: 0, supports: [], warnings };
  // What is in the air is the cause, whatever moves first. Otherwise statics knows the very point, where the simulation
  // knows only the nearest corner. Statics takes a block that lies on a pig for one that floats.
  const tipping = floatingIn(level) ?? (statics?.tipping && !statics.tipping.floating ? statics.tipping : seen);
  const supports = statics?.supports.length ? statics.supports : statics ? supportsWithRoom(level) : [];
  const rested = broughtToRest(level, { work: 0 });
  const settles = rested !== level && startIfAtRest(rested);
  return {
    stable,
    margin: 0,
    ...(tipping && { tipping }),
    supports,
    warnings: settles ? [...warnings, SETTLES] : warnings,
  };
}

/** A block that can drop this far has nothing under it. A joint at rest has a third of this. */
const DROP = 3 * SKIN;

/** The lowest block that has nothing under it. */
function floatingIn({ blocks, pigs, tnt, platforms }: Level): Tipping | undefined {
  const rings = [
    ...blocks.map((block) => placeOutline(blockOutline(block), block)),
    ...pigs.map((pig) => placeOutline(pigOutline(pig.size), pig)),
    ...tnt.map((crate) => placeOutline(TNT_OUTLINE, crate)),
    ...platforms.map((platform) => placeOutline(centredRing(platform), platform)),
  ];
  const boxes = rings.map(boxAround);
  function isInTheAir(index: number): boolean {
    const dropped: Ring = rings[index].map(([x, y]) => [x, y - DROP]);
    const box = boxAround(dropped);
    const meets = (ring: Ring, other: number): boolean =>
      other !== index &&
      Math.min(overlapX(box, boxes[other]), overlapY(box, boxes[other])) > 0 &&
      penetrate(dropped, ring, SKIN / 10);
    return box.bottom > 0 && !rings.some(meets);
  }
  const block = [...blocks.keys()].sort((a, b) => boxes[a].bottom - boxes[b].bottom).find(isInTheAir);
  if (block === undefined) return undefined;
  return { block, point: { x: blocks[block].x, y: round(boxes[block].bottom, 9) }, side: "left", floating: true };
}

/** The game's rectangles, each with the room that it has around it in a level. */
const WITH_ROOM = KITS["science-birds"].map(({ name, width, height }) => ({
  name,
  width: round(width + SKIN, 4),
  height: round(height + SKIN, 4),
}));

/** A gap in a level is larger than the blocks that fill it, by the room at each joint. */
function supportsWithRoom(level: Level): Block[] {
  const supports = judgeBlocks(level.blocks.map(withGameOutline), WITH_ROOM).supports.map((block) => ({
    ...block,
    ...BLOCK_SIZES.get(block.shape),
    ...roundedPose({ ...block, y: block.y + SKIN / 2 }),
    material: asLoose(block.material),
  }));
  const isMended =
    supports.length > 0 && judgeLevel(loosen({ ...level, blocks: [...level.blocks, ...supports] })).stable;
  return isMended ? supports : [];
}
