// My blocks: the box of blocks that the visitor says they have.

import * as z from "zod/mini";
import { orUndefined } from "../../core/base/errors.ts";
import { cheapest } from "../../core/base/lists.ts";
import { type Colour, colourDistance, HEX_COLOUR, rgbOf } from "../../core/model/colour.ts";
import { KITS, type KitName } from "../../core/model/kits.ts";
import type { Stock } from "../../core/model/stock.ts";
import { COLOURS } from "../../ui/drawing/drawing.ts";
import { createStore, type Store } from "../../ui/state.ts";
import { readStored, writeStored } from "./storage.ts";

const itemSchema = z.object({
  shape: z.string(),
  colour: z.optional(z.string().check(z.regex(HEX_COLOUR))),
  count: z.int().check(z.gte(0)),
});

// Stored on the device, so it must open for ever. Add optional fields freely; for any other change raise the version.
const boxSchema = z.object({
  version: z.literal(1),
  kit: z.enum(["studs", "toy", "planks"]),
  stock: z.readonly(z.array(itemSchema)),
  /** The colours that are switched off. "" stands for the blocks that have none. */
  off: z.array(z.string()),
  /** Whether drawings in its kit are built from it. */
  isInUse: z.boolean(),
});

/** The blocks that the visitor has. They belong to the device, and not to a drawing. */
export type BlockBox = z.infer<typeof boxSchema>;

export const parseBox = (json: unknown): BlockBox | undefined => boxSchema.safeParse(json).data;

const storedBox = (): BlockBox | undefined => orUndefined(() => parseBox(JSON.parse(readStored("blocks") ?? "")));

export function createBoxStore(): Store<BlockBox | undefined> {
  const box = createStore(storedBox());
  // Another tab may have changed it.
  addEventListener("storage", ({ key }) => key?.endsWith(".blocks") && box.set(storedBox()));
  function set(next: BlockBox | undefined): void {
    writeStored("blocks", JSON.stringify(next));
    box.set(next);
  }
  return { ...box, set };
}

export const stockOf = ({ stock, off }: BlockBox): Stock =>
  stock.filter(({ colour = "", count }) => count > 0 && !off.includes(colour));

/** A count that is higher than any building needs of one kind of block. */
export const UNLIMITED_COUNT = 2000;

/** The colours that the page's toy blocks come in, by name: those of the pens, and a few more. */
export const PAINTS: Readonly<Record<string, Colour>> = {
  ...Object.fromEntries(Object.entries(COLOURS).map(([name, { colour }]) => [name.toLowerCase(), colour])),
  "light blue": "#9fdcf7",
  white: "#f6efdf",
  grey: "#a3a29d",
  black: "#3c4350",
  tan: "#e8bf94",
};

export const nameOfPaint = (colour: Colour): string =>
  cheapest(Object.keys(PAINTS), (name) => colourDistance(rgbOf(PAINTS[name]), rgbOf(colour))) ?? "";

/** Without a box, toy blocks still come in a few colours only, as real ones do. */
const DEFAULT_TOY_STOCK: Stock = KITS.toy.flatMap(({ name }) =>
  Object.values(PAINTS).map((colour) => ({ shape: name, colour, count: UNLIMITED_COUNT })),
);

export const stocksOf = (box?: BlockBox): Partial<Record<KitName, Stock>> => ({
  toy: DEFAULT_TOY_STOCK,
  ...(box && { [box.kit]: stockOf(box) }),
});
