import * as z from "zod";
import { LIMITS } from "../base/limits.ts";
import { groupBy } from "../base/lists.ts";
import { sum } from "../base/numbers.ts";
import type { Colour } from "./colour.ts";
import { isPaintedKit, type Kit, type KitName } from "./kits.ts";

/** A number of blocks of one shape and colour. */
export interface StockItem {
  /** The name of a kit shape. With `studs`, a part number. */
  readonly shape: string;
  /** Without it, loose blocks are unpainted, and studded ones are of any colour. */
  readonly colour?: Colour;
  readonly count: number;
}

/** The blocks that are available to build with. */
export type Stock = readonly StockItem[];

export const stockSchema = z
  .array(
    z.strictObject({
      shape: z.string().min(1).max(64).describe("The name of a kit shape. With `studs`, a part number."),
      colour: z
        .string()
        .regex(/^#[0-9a-f]{6}$/i, 'Expected a colour such as "#d63a2f"')
        .optional(),
      count: z.int().min(0),
    }),
  )
  .max(LIMITS.stockRows)
  .readonly();

/** Merges items of the same shape and colour, and sorts them so that the input's order does not matter. */
export const mergeStock = (items: Stock): Stock =>
  groupBy(items, nameOfKind)
    .map((same) => ({ ...same[0], count: Math.min(LIMITS.blocks, sum(same.map(({ count }) => count))) }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => (nameOfKind(a) < nameOfKind(b) ? -1 : 1));

const nameOfKind = ({ shape, colour }: StockItem): string => `${colour} ${shape}`;

/** A kit and, if its blocks are limited in number, the stock of them. */
export interface Supplies {
  readonly kit: KitName | Kit;
  readonly stock?: Stock;
}

/** Whether the blocks have colours. */
export const isPainted = ({ kit, stock }: Supplies): boolean =>
  stock ? stock.some(({ colour }) => colour) : isPaintedKit(kit);
