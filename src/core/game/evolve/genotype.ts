// What is bred, and what stays fixed while it is. The types come from the schemas that check a state or a task's input.

import * as z from "zod";
import { sum } from "../../base/numbers.ts";
import { gapBetween } from "../../geometry/box.ts";
import { HEX_COLOUR } from "../../model/colour.ts";
import { type LevelBlock, PIG_SIZES } from "../../model/level/level.ts";
import { EVOLUTION_LIMITS, LEVEL_LIMITS } from "../../model/level/limits.ts";
import { orderSchema } from "../../model/level/options.ts";
import { BLOCK_SIZES, boxesOf } from "../../model/level/outlines.ts";
import { MATERIALS } from "../../model/material.ts";
import { BLOCK_NAMES, BLOCKS } from "./blocks.ts";

const pigSize = z.enum(PIG_SIZES);

/** One block of a stack. */
export type Gene = z.output<typeof geneSchema>;
const geneSchema = z.strictObject({
  block: z.enum(BLOCK_NAMES),
  material: z.enum(MATERIALS),
  /** It stands beside another exactly like it. */
  duplicated: z.literal(true).optional(),
  /** The pig inside it, if the block is a box. */
  pig: pigSize.optional(),
});

/** Blocks from the ground up, and a pig on top. An empty stack is a gap, in which a pig may still sit. */
export type Stack = z.output<typeof stackSchema>;
const stackSchema = z.strictObject({ genes: z.array(geneSchema).max(EVOLUTION_LIMITS.genes), pig: pigSize.optional() });

/** How far along the row of stacks a planted sketch stands, from 0 to 1, and which of its perches has a pig, if any. */
export type Planting = z.output<typeof plantingSchema>;
const plantingSchema = z.strictObject({ along: z.number().min(0).max(1), perch: z.int().min(0).optional() });

export type Genotype = z.output<typeof genotypeSchema>;
export const genotypeSchema = z.strictObject({
  birds: z.int().min(1).max(EVOLUTION_LIMITS.birds),
  stacks: z
    .array(stackSchema)
    .max(EVOLUTION_LIMITS.stacks)
    .refine((stacks) => blocksIn(stacks) <= EVOLUTION_LIMITS.evolvedBlocks, "Too many blocks"),
  plantings: z.array(plantingSchema).max(EVOLUTION_LIMITS.sketches),
});

const length = z.number().min(-EVOLUTION_LIMITS.plantedSide).max(EVOLUTION_LIMITS.plantedSide);
const rotation = z.number().min(-LEVEL_LIMITS.distance).max(LEVEL_LIMITS.distance);

const plantedBlockSchema = z
  .strictObject({
    shape: z.string(),
    material: z.enum(MATERIALS),
    x: length,
    y: length,
    width: length,
    height: length,
    rotation,
    source: z.int().nullable(),
    colour: z.string().regex(HEX_COLOUR).optional(),
  })
  .refine(({ shape, width, height }) => {
    const size = BLOCK_SIZES.get(shape);
    return size?.width === width && size.height === height;
  }, "Not one of the game's blocks");

/** A user's structure, centred on x = 0. Its perches are the places in it where a pig can sit. */
export type Plant = z.output<typeof plantSchema>;
const plantSchema = z.strictObject({
  blocks: z
    .array(plantedBlockSchema)
    .max(EVOLUTION_LIMITS.plantedBlocks, { abort: true })
    .refine((blocks) => !isHeap(blocks), "The blocks are inside each other"),
  perches: z.array(z.strictObject({ size: pigSize, x: length, y: length, rotation })).max(EVOLUTION_LIMITS.perches),
  width: length.min(0),
  height: length.min(0),
});

/** All that is fixed when an evolution starts. */
export type Spec = z.output<typeof specSchema>;
export const specSchema = z.strictObject({
  order: orderSchema,
  plants: z
    .array(plantSchema)
    .max(EVOLUTION_LIMITS.sketches)
    .refine((plants) => plantedBlocks(plants) <= EVOLUTION_LIMITS.plantedBlocks, "Too many blocks"),
});

/** Whether each level has a planting for each planted sketch. */
export const hasPlantings = (genotypes: readonly Genotype[], { plants }: Spec): boolean =>
  genotypes.every(({ plantings }) => plantings.length === plants.length);

export const plantedBlocks = (plants: readonly Plant[]): number => sum(plants.map(({ blocks }) => blocks.length));

export function blocksIn(stacks: readonly Stack[]): number {
  let blocks = 0;
  for (const { genes } of stacks)
    for (const { block, duplicated } of genes) blocks += BLOCKS[block].parts.length * (duplicated ? 2 : 1);
  return blocks;
}

/** The pigs in the stacks and in the planted sketches. */
export function pigsIn({ stacks, plantings }: Genotype): number {
  let pigs = plantings.filter(({ perch }) => perch !== undefined).length;
  for (const { genes, pig } of stacks) pigs += Number(pig !== undefined) + genes.filter((gene) => gene.pig).length;
  return pigs;
}

/** A 53-bit hash: a level's key in the fitness cache, and the seed of its agent. */
export function keyOf({ birds, stacks, plantings }: Genotype): number {
  const text = JSON.stringify([
    birds,
    stacks.map(({ genes, pig }) => [pig, genes.map((gene) => [gene.block, gene.material, gene.duplicated, gene.pig])]),
    plantings.map(({ along, perch }) => [along, perch]),
  ]);
  let [low, high] = [0x811c9dc5, 0];
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x85ebca6b);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** Bounding boxes that overlap by less than this count as only touching. */
const TOUCH = 0.05;
/** Overlaps allowed per block, on average, since the bounding boxes of triangles and leaning blocks do overlap. */
const MOST_OVERLAPS = 2;

/** Whether blocks are inside each other. Such blocks take far longer to simulate than their counted work says. */
export function isHeap(blocks: readonly LevelBlock[]): boolean {
  const boxes = boxesOf({ blocks });
  const overlaps = boxes.map((a, index) => boxes.slice(index + 1).filter((b) => gapBetween(a, b) < -TOUCH).length);
  return sum(overlaps) > MOST_OVERLAPS * blocks.length;
}
