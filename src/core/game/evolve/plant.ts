import * as z from "zod";
import { sum } from "../../base/numbers.ts";
import { overlapX, overlapY } from "../../geometry/box.ts";
import { HEX_COLOUR } from "../../model/colour.ts";
import { type LevelBlock, PIG_SIZES, type Pig } from "../../model/level/level.ts";
import { EVOLUTION_LIMITS, LEVEL_LIMITS } from "../../model/level/limits.ts";
import { BLOCK_SIZES, boxesOf } from "../../model/level/outlines.ts";
import { MATERIALS } from "../../model/material.ts";
import type { Column } from "./stack.ts";

/** A user's structure, about x = 0, with the places in it where a pig can be. */
export interface Plant extends Omit<Column, "pigs"> {
  readonly perches: readonly Pig[];
}

/** Boxes that share less than this only touch. */
const TOUCH = 0.05;
/** The boxes around triangles and leaning blocks do overlap, so each block is allowed this many. */
const MOST_OVERLAPS = 2;

export const plantedBlocks = (plants: readonly Plant[]): number => sum(plants.map(({ blocks }) => blocks.length));

/** Blocks that are inside each other take far longer to simulate than their counted work says. */
export function isHeap(blocks: readonly LevelBlock[]): boolean {
  const boxes = boxesOf({ blocks, pigs: [], tnt: [], platforms: [] });
  const overlaps = boxes.map(
    (a, index) => boxes.slice(index + 1).filter((b) => Math.min(overlapX(a, b), overlapY(a, b)) > TOUCH).length,
  );
  return sum(overlaps) > MOST_OVERLAPS * blocks.length;
}

const length = z.number().min(-EVOLUTION_LIMITS.plantedSide).max(EVOLUTION_LIMITS.plantedSide);
const pose = { x: length, y: length, rotation: z.number().min(-LEVEL_LIMITS.distance).max(LEVEL_LIMITS.distance) };

const blockSchema = z
  .strictObject({
    shape: z.string(),
    material: z.enum(MATERIALS),
    x: length,
    y: length,
    width: length,
    height: length,
    rotation: pose.rotation,
    source: z.int().nullable(),
    colour: z.string().regex(HEX_COLOUR).optional(),
  })
  .refine(({ shape, width, height }) => {
    const size = BLOCK_SIZES.get(shape);
    return size?.width === width && size.height === height;
  }, "Not one of the game's blocks");

export const plantSchema: z.ZodType<Plant> = z.strictObject({
  blocks: z
    .array(blockSchema)
    .max(EVOLUTION_LIMITS.plantedBlocks, { abort: true })
    .refine((blocks) => !isHeap(blocks), "The blocks are inside each other"),
  perches: z.array(z.strictObject({ size: z.enum(PIG_SIZES), ...pose })).max(EVOLUTION_LIMITS.perches),
  width: length.min(0),
  height: length.min(0),
});
