// Gives each block of a finished structure its own block from the stock. Every builder's work passes through here, so
// this is what keeps the promise that no stock is exceeded.

import { cheapest, groupBy } from "../../base/lists.ts";
import { sum } from "../../base/numbers.ts";
import { areaOfSize, type Box, overlapX, overlapY } from "../../geometry/box.ts";
import { type Colour, rgbOf, unlikeness } from "../../model/colour.ts";
import { isPlastic } from "../../model/material.ts";
import type { Stock, StockItem } from "../../model/stock.ts";
import { type Block, boxOfBlock } from "../../model/structure.ts";
import { CLEAR } from "../../model/studs/colours.ts";
import { BARE_WOOD, mismatch } from "../colour/palette.ts";

export interface Allotment {
  readonly blocks: readonly Block[];
  /** The share of the drawing's area that is in quite another colour than was wanted. */
  readonly swapped: number;
}

/**
 * Penalties for a stand-in colour, in the units of `mismatch`: `merging` if a touching block has it, `needed` if the drawing uses
 * it elsewhere, `patchy` if it differs from the first stand-in for the same colour, and `clear` if it is transparent.
 */
const COST = { merging: 90, needed: 40, patchy: 50, clear: 300 };

/** Returns undefined if the stock has too few of some shape. */
export function allot(wanted: readonly Block[], stock: Stock): Allotment | undefined {
  const bins = new Map(
    groupBy(stock, ({ shape }) => shape).map((same) => [same[0].shape, same.map((item) => ({ ...item }))]),
  );
  const given = new Map<Block, Block>();
  const give = (block: Block, costOf: (colour: Colour) => number): void => {
    const bin = cheapest(bins.get(block.shape) ?? [], ({ colour, count }) =>
      count > 0 ? costOf(colourIn(colour, block) ?? BARE_WOOD) + Number(!colour) : Infinity,
    );
    if (!bin) return;
    bin.count--;
    given.set(block, painted(block, colourIn(bin.colour, block)));
  };
  const drawn = wanted.filter(({ source }) => source !== null);

  // Exact colours first, from the top down as the courses were laid, so that stand-ins form a plinth and not patches.
  for (const block of drawn.toSorted((a, b) => b.y - a.y))
    give(block, (colour) => (colour === (block.colour ?? BARE_WOOD) ? 0 : Infinity));
  const drawnColours = new Set(drawn.map(({ colour }) => colour));
  const standIns = new Map<Colour | undefined, Colour | undefined>();
  // Supports and the stand come last, and so take the colours that nobody needs.
  for (const block of [...drawn, ...wanted.filter(({ source }) => source === null)]) {
    if (given.has(block)) continue;
    const rivals = (bins.get(block.shape)?.length ?? 0) > 1 ? coloursBeside(block, drawn) : [];
    const before = standIns.get(block.colour);
    give(
      block,
      (colour) =>
        mismatch(block.colour ?? BARE_WOOD, colour) +
        (rivals.includes(colour) ? COST.merging : 0) +
        (drawnColours.has(colour) && colour !== block.colour ? COST.needed : 0) +
        (colour === before ? 0 : COST.patchy) +
        (colour === CLEAR.hex ? (block.material === "clear" ? -1 : 1) * COST.clear : 0),
    );
    standIns.set(block.colour, before ?? given.get(block)?.colour);
    if (!given.has(block)) return undefined;
  }
  const errorOf = (block: Block): number =>
    unlikeness(rgbOf(block.colour ?? BARE_WOOD), rgbOf(given.get(block)?.colour ?? BARE_WOOD));
  return {
    blocks: wanted.map((block) => given.get(block) ?? block),
    swapped: sum(drawn.map((block) => areaOfSize(block) * errorOf(block))) / sum(drawn.map(areaOfSize)),
  };
}

/** A studded piece that is stocked with no colour is taken to have the colour that is wanted. */
const colourIn = (stocked: Colour | undefined, { material, colour }: Block): Colour | undefined =>
  stocked ?? (isPlastic(material) ? colour : undefined);

function painted({ colour: _, ...block }: Block, colour: Colour | undefined): Block {
  const material = isPlastic(block.material) ? (colour === CLEAR.hex ? "clear" : "plastic") : block.material;
  return { ...block, material, ...(colour && { colour }) };
}

/** The colours of the blocks that touch a block, other than its own. */
function coloursBeside(block: Block, others: readonly Block[]): (Colour | undefined)[] {
  const [box, reach] = [boxOfBlock(block), Math.min(block.width, block.height) / 4];
  const touches = (other: Box): boolean => Math.min(overlapX(box, other), overlapY(box, other)) > -reach;
  return others
    .filter((other) => other.colour !== block.colour && touches(boxOfBlock(other)))
    .map(({ colour }) => colour);
}

/** Each kind among the blocks, with `count` as the number wanted minus the number stocked. The most lacking come first. */
export function shortageOf(wanted: readonly Block[], stock: Stock): StockItem[] {
  return groupBy(wanted, ({ shape, colour }) => `${colour} ${shape}`)
    .map(({ 0: { shape, colour }, length }) => {
      const own = stock.filter((item) => item.shape === shape && (!item.colour || !colour || item.colour === colour));
      return { shape, colour, count: length - sum(own.map(({ count }) => count)), length };
    })
    .sort((a, b) => b.count - a.count || b.length - a.length)
    .map(({ length: _, ...kind }) => kind);
}
