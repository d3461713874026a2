import { greatest, round } from "../../base/numbers.ts";
import type { Size } from "../../geometry/box.ts";
import type { LevelBlock, Pig, PigSize } from "../../model/level/level.ts";
import { PIG_SHAPES } from "../../model/level/outlines.ts";
import type { Material } from "../../model/material.ts";
import { CLEARANCE } from "../furnish/spots.ts";
import { BLOCKS, type Component } from "./blocks.ts";
import type { Gene, Stack } from "./genotype.ts";

/** A stack or a planted sketch as it stands, about x = 0. */
export interface Column extends Size {
  readonly blocks: readonly LevelBlock[];
  readonly pigs: readonly Pig[];
}

/** A surface, and the space over it. */
export interface Seat extends Size {
  readonly y: number;
}

/** A block in its place. */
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

/** The paper's k. */
const EMPTY_WIDTH = 1;
/** Between a block and its duplicate. */
const SEAM = 0.02;
/** Leaves no digits that a level file would not give back. */
export const DECIMALS = 4;

/** Puts each block on the one before. A box is lowered over those that fit inside it. */
export function tiersOf(genes: readonly Gene[]): Tier[] {
  const tiers: Tier[] = [];
  for (const gene of genes) tiers.push(tierOn(tiers.at(-1), gene));
  return tiers;
}

function tierOn(highest: Tier | undefined, gene: Gene): Tier {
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

/** The top of a block or, without one, of a gap. */
export function seatOn(tier?: Tier): Seat {
  if (!tier) return { y: 0, width: EMPTY_WIDTH, height: Infinity };
  const { seat, width } = BLOCKS[tier.gene.block];
  return { y: tier.top, width: seat > 0 ? tier.width - (width - seat) : 0, height: Infinity };
}

/** A pig may be a little wider than its seat, but only by less than the clearance that a box keeps. */
export const fits = (size: PigSize, seat: Seat): boolean =>
  PIG_SHAPES[size].width < seat.width + 2 * CLEARANCE && PIG_SHAPES[size].height <= seat.height;

export function partsOf({ gene, bottom }: Tier): Component[] {
  const { parts, width } = BLOCKS[gene.block];
  const shifts = gene.duplicated ? [-(width + SEAM) / 2, (width + SEAM) / 2] : [0];
  return shifts.flatMap((shift) => parts.map((part) => ({ ...part, x: part.x + shift, y: part.y + bottom })));
}

export function columnOf({ genes, pig }: Stack): Column {
  const tiers = tiersOf(genes);
  const blockOf = ({ shape, x, y, ...rest }: Component, material: Material): LevelBlock => ({
    shape,
    material,
    x,
    y: round(y, DECIMALS),
    ...rest,
    source: null,
  });
  return {
    blocks: tiers.flatMap((tier) => partsOf(tier).map((part) => blockOf(part, tier.gene.material))),
    pigs: [...tiers.flatMap(({ gene, inside }) => seated(gene.pig, inside)), ...seated(pig, seatOn(tiers.at(-1)))],
    width: tiers.length > 0 ? greatest(tiers.map(({ width }) => width)) : EMPTY_WIDTH,
    height: tiers.at(-1)?.top ?? 0,
  };
}

const seated = (size?: PigSize, seat?: Seat): Pig[] =>
  size && seat ? [{ size, x: 0, y: round(seat.y + PIG_SHAPES[size].height / 2, DECIMALS), rotation: 0 }] : [];
