// A stock is a set of prices: a kind of block grows dearer as it runs low, so that the courses turn to others.
import { sum } from "../../base/numbers.ts";
import type { Colour } from "../../model/colour.ts";
import type { Stock } from "../../model/stock.ts";
import type { Tile } from "../target/tiles.ts";

/** In blocks: `last` is for the last of a kind, `swapped` per cell in another colour, and `missing` per block not in stock. */
const COST = { last: 1, swapped: 1.5, missing: 12 };

/** What is left of one shape: in all, and by colour. */
interface Bin {
  total: number;
  readonly colours: Map<Colour | undefined, number>;
}

/** What is left of a stock while a structure is laid. Its counts may be overdrawn. */
export class Stockroom {
  readonly #bins = new Map<string, Bin>();

  constructor(stock: Stock) {
    for (const { shape, colour, count } of stock) {
      const bin = this.#binOf(shape);
      bin.total += count;
      bin.colours.set(colour, count);
    }
  }

  left(shape: string): number {
    return this.#binOf(shape).total;
  }

  /** How many more blocks have been taken than there were. */
  get overdraft(): number {
    return sum([...this.#bins.values()].map(({ total }) => Math.max(0, -total)));
  }

  /** What a tile costs over its usual price. With no colour, any will do. */
  surcharge({ shape, layers, weight }: Tile, colour?: Colour): number {
    const { total, colours } = this.#binOf(shape.name);
    if (total < layers) return COST.missing * layers;
    const own = colour ? Math.min(total, (colours.get(colour) ?? 0) + (colours.get(undefined) ?? 0)) : total;
    return own < layers ? COST.last + COST.swapped * weight : (COST.last * layers) / own;
  }

  take(shape: string, colour?: Colour, count = 1): void {
    const bin = this.#binOf(shape);
    bin.total -= count;
    if (colour) bin.colours.set(colour, (bin.colours.get(colour) ?? 0) - count);
  }

  #binOf(shape: string): Bin {
    const bin = this.#bins.get(shape) ?? { total: 0, colours: new Map() };
    if (!this.#bins.has(shape)) this.#bins.set(shape, bin);
    return bin;
  }
}
