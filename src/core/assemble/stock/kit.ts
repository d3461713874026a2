// What a stock makes of a kit: which of its shapes there are, and in which colours.
import { log } from "../../base/exponential.ts";
import { groupBy } from "../../base/lists.ts";
import { sum } from "../../base/numbers.ts";
import { type Kit, type KitName, resolveKit } from "../../model/kits.ts";
import type { Stock } from "../../model/stock.ts";
import type { Palette } from "../palette.ts";

/** A kit, and how much of it there is. */
export interface Supplies {
  readonly kit: KitName | Kit;
  readonly stock?: Stock;
}

/** So that what is worked out for a kit is shared by the five scales. */
const known = new WeakMap<Stock, Kit>();

/** The shapes that there are any of. */
export function kitOf({ kit, stock }: Supplies): Kit {
  const whole = resolveKit(kit);
  if (!stock) return whole;
  const some = known.get(stock) ?? whole.filter(({ name }) => stock.some(({ shape }) => shape === name));
  known.set(stock, some);
  return some.length < whole.length ? some : whole;
}

/** Whether loose blocks have colours. */
export const isPainted = ({ kit, stock }: Supplies): boolean =>
  stock ? stock.some(({ colour }) => colour) : kit === "toy";

/** What an unpainted block looks like among painted ones. */
export const BARE_WOOD = "#e3c08d";
/** For a colour of which there is less than of the commonest by a factor of e. */
const RARITY = 9;

/** A drawing is matched to only so many colours, the commonest. The rest can still stand in for them. */
const MOST_COLOURS = 64;

export function paletteOf(stock: Stock): Palette {
  const colours = groupBy(stock, ({ colour }) => colour)
    .map((same) => ({ colour: same[0].colour ?? BARE_WOOD, count: sum(same.map(({ count }) => count)) }))
    .sort((a, b) => b.count - a.count)
    .slice(0, MOST_COLOURS);
  return colours.map(({ colour, count }) => ({ colour, rarity: RARITY * log(colours[0].count / count) }));
}
