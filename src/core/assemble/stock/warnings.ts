import { unbuildable } from "../../base/errors.ts";
import type { Warning } from "../../model/sketch.ts";
import type { Stock, StockItem, Supplies } from "../../model/stock.ts";
import type { Block } from "../../model/structure.ts";
import { partNumbered } from "../../model/studs/parts.ts";
import { COLOURS_BY_HEX } from "../../model/studs/piece.ts";
import { shortageOf } from "./allot.ts";

/** The most kinds of block that one message names. */
const MOST_NAMED = 3;

export const partsSkipped = (count: number): Warning => ({
  code: "parts_skipped",
  detail: `The stock has ${count} ${count === 1 ? "piece" : "pieces"} of parts or colours that are not built with.`,
});

/** `shortage` has the most needed first. */
export const shortOfBlocks = (shortage: Stock, kit: Supplies["kit"]): Warning => ({
  code: "short_of_blocks",
  detail:
    "The stock ran short, so this is smaller, plainer or in other colours than it might be. " +
    `These would have helped most: ${namesOf(shortage, kit)}.`,
});

/** `blocks` are those of a small structure that was built with no stock. */
export function tooFewBlocks(blocks: readonly Block[], stock: Stock, kit: Supplies["kit"]): Error {
  const unpainted = blocks.map((block) => ({ ...block, colour: undefined }));
  const lacking = shortageOf(unpainted, stock).filter(({ count }) => count > 0);
  const advice = lacking.length > 0 ? `These would help most: ${namesOf(lacking, kit)}` : "Add more small blocks";
  return unbuildable(
    "not_enough_blocks",
    `Nothing that stands could be made of this sketch from the stock. ${advice}.`,
  );
}

/** As "red brick 2 × 4 (3 more), blue brick 1 × 2". */
const namesOf = (shortage: Stock, kit: Supplies["kit"]): string =>
  shortage
    .slice(0, MOST_NAMED)
    .map((item) => `${nameOf(item, kit)}${item.count > 0 ? ` (${item.count} more)` : ""}`)
    .join(", ");

function nameOf({ shape, colour }: StockItem, kit: Supplies["kit"]): string {
  const words = kit === "studs" ? [COLOURS_BY_HEX.get(colour)?.name, partNumbered(shape)?.name] : [colour, shape];
  return words.filter(Boolean).join(" ");
}
