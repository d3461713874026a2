// From a genotype to a level: each stack's blocks are set on each other, and the stacks side by side.

import { greatest, round, sum } from "../../base/numbers.ts";
import type { Size } from "../../geometry/box.ts";
import type { Level, LevelBlock, Pig, PigSize, Position } from "../../model/level/level.ts";
import { boxesOf, PIG_SHAPES, SKIN } from "../../model/level/outlines.ts";
import { frameLevel, PLACE_DECIMALS } from "../../model/level/stage.ts";
import { openJoints } from "../../physics/gaps.ts";
import { CLEARANCE } from "../places.ts";
import { BLOCKS } from "./blocks.ts";
import type { Gene, Genotype, Plant, Stack } from "./genotype.ts";

/** The blocks and pigs of a stack or a planted sketch, centred on x = 0. */
interface Column extends Size {
  readonly blocks: readonly LevelBlock[];
  readonly pigs: readonly Pig[];
}

/** A surface at height `y` for a pig to sit on. `height` is the free space above it. */
export interface Seat extends Size {
  readonly y: number;
}

/** One gene of a stack, in its place. */
export interface Tier {
  readonly gene: Gene;
  readonly bottom: number;
  readonly top: number;
  readonly width: number;
  /** What it stands on, unless that is the ground. */
  readonly base?: Tier;
  /** The room that is left in a box. */
  readonly inside?: Seat;
}

/** The area that stacks are set in. A bird can reach its top right corner. */
export const FIELD = { left: -5.5, width: 15, height: 6 } as const;
/** The gap between neighbouring stacks, so that each stands, and sleeps in Box2D, independently. */
const STACK_GAP = 0.1;
/** The width of an empty stack: the paper's k. */
const EMPTY_WIDTH = 1;
/** The gap between a block and its duplicate. */
const SEAM = 0.02;

/** Sets the columns side by side in the middle of the field. Wide sketches can take them past its far end. */
export function decode(genotype: Genotype, plants: readonly Plant[], birds = genotype.birds): Level {
  const columns = columnsOf(genotype, plants);
  const left = FIELD.left + Math.max(0, FIELD.width - totalWidth(columns)) / 2;
  const centres = columns.map((column, index) => left + totalWidth(columns.slice(0, index)) + totalWidth([column]) / 2);
  const blocks = columns.flatMap((column, index) => shiftAll(column.blocks, centres[index]));
  const pigs = columns.flatMap((column, index) => shiftAll(column.pigs, centres[index]));
  // The paper has only red birds, and its agent does not tap.
  return frameLevel({ blocks, pigs }, new Array(birds).fill("red"));
}

export const shiftAll = <Item extends Position>(items: readonly Item[], by: number): Item[] =>
  items.map((item) => ({ ...item, x: round(item.x + by, PLACE_DECIMALS) }));

/** The total width of some columns, with their gaps. */
export const totalWidth = (columns: readonly Pick<Column, "width">[]): number =>
  sum(columns.map(({ width }) => width + STACK_GAP));

/** The stacks from left to right, with the planted sketches among them. */
export function columnsOf({ stacks, plantings }: Genotype, plants: readonly Plant[]): Column[] {
  const evolved = stacks.map((stack, index) => ({ along: (index + 0.5) / stacks.length, column: columnOf(stack) }));
  const planted = plants.map(({ perches, ...plant }, index) => {
    const { along, perch } = plantings[index];
    return { along, column: { ...plant, pigs: perches.filter((_, each) => each === perch) } };
  });
  return [...evolved, ...planted].sort((a, b) => a.along - b.along).map(({ column }) => withOpenJoints(column));
}

/** Leaves gaps at a column's joints, as the game needs. That makes a solid row a little wider. */
function withOpenJoints(column: Column): Column {
  const objects = openJoints({ ...column, tnt: [], platforms: [] });
  const reach = greatest(boxesOf(objects).flatMap(({ left, right }) => [-left, right]));
  return { ...objects, width: Math.max(column.width, 2 * reach + SKIN * 2 - STACK_GAP) };
}

export function columnOf({ genes, pig }: Stack): Column {
  const tiers = tiersOf(genes);
  const seated = (size?: PigSize, seat?: Seat): Pig[] =>
    size && seat ? [{ size, x: 0, y: round(seat.y + PIG_SHAPES[size].height / 2, PLACE_DECIMALS), rotation: 0 }] : [];
  return {
    blocks: tiers.flatMap(blocksOfTier).map((block) => ({ ...block, y: round(block.y, PLACE_DECIMALS) })),
    pigs: [...tiers.flatMap(({ gene, inside }) => seated(gene.pig, inside)), ...seated(pig, seatOn(tiers.at(-1)))],
    width: tiers.length > 0 ? greatest(tiers.map(({ width }) => width)) : EMPTY_WIDTH,
    height: tiers.at(-1)?.top ?? 0,
  };
}

export function blocksOfTier({ gene: { block, material, duplicated }, bottom }: Tier): LevelBlock[] {
  const { parts, width } = BLOCKS[block];
  const shifts = duplicated ? [-(width + SEAM) / 2, (width + SEAM) / 2] : [0];
  return shifts.flatMap((shift) => parts.map((part) => ({ ...part, material, x: part.x + shift, y: part.y + bottom })));
}

function tiersOf(genes: readonly Gene[]): Tier[] {
  const tiers: Tier[] = [];
  for (const gene of genes) tiers.push(tierOn(tiers.at(-1), gene));
  return tiers;
}

/** Puts a block on the highest so far. A box is lowered over the blocks that fit inside it. */
export function tierOn(highest: Tier | undefined, gene: Gene): Tier {
  const { width, height, hollow } = BLOCKS[gene.block];
  const standingOn = (base?: Tier): Tier => {
    const bottom = base?.top ?? 0;
    return { gene, base, bottom, top: bottom + height, width: gene.duplicated ? 2 * width + SEAM : width };
  };
  if (!hollow || gene.duplicated) return standingOn(highest);

  let base = highest;
  while (base && base.width + 2 * CLEARANCE <= hollow.width) base = base.base;
  const seat = seatOn(highest);
  const headroom = (base?.top ?? 0) + hollow.height - seat.y;
  if (headroom < CLEARANCE) return standingOn(highest);
  const inside = { y: seat.y, width: Math.min(seat.width, hollow.width - 2 * CLEARANCE), height: headroom - CLEARANCE };
  return { ...standingOn(base), inside };
}

/** The top of a tier or, without one, the ground of an empty stack. */
export function seatOn(tier?: Tier): Seat {
  if (!tier) return { y: 0, width: EMPTY_WIDTH, height: Infinity };
  const { seat, width } = BLOCKS[tier.gene.block];
  return { y: tier.top, width: seat > 0 ? tier.width - (width - seat) : 0, height: Infinity };
}
