// What is worked out for a kit before anything is built with it.

import { KIT_NAMES, KITS, type Kit, rectanglesOf, resolveKit } from "../model/kits.ts";
import type { Supplies } from "../model/stock.ts";
import { type Tolerances, tolerancesFor } from "../physics/statics/tolerances.ts";
import { Catalogue } from "./masonry/catalogue.ts";
import { type TileSet, tileSetOf } from "./target/tiles.ts";

/** Each table is made on first use. */
export class KitTables {
  /** The kit, less any shapes that the stock lacks. */
  readonly kit: Kit;
  readonly tolerances: Tolerances;
  #tiles?: TileSet;
  #catalogue?: Catalogue;

  constructor(kit: Kit) {
    this.kit = kit;
    this.tolerances = tolerancesFor(rectanglesOf(kit));
  }

  /** For tiling. */
  get tiles(): TileSet {
    this.#tiles ??= tileSetOf(this.kit);
    return this.#tiles;
  }

  /** For fitting. */
  get catalogue(): Catalogue {
    this.#catalogue ??= new Catalogue(rectanglesOf(this.kit));
    this.#catalogue.tidy();
    return this.#catalogue;
  }
}

/** The tables depend on the kit alone, so caching changes no answer. It holds the built-in kits and the latest other one. */
const cache = new Map<string, KitTables>();

export function tablesOf({ kit, stock }: Supplies): KitTables {
  const whole = resolveKit(kit);
  const stocked = new Set(stock?.map(({ shape }) => shape));
  const shapes = whole.filter(({ name }) => !stock || stocked.has(name));
  const builtIn = shapes.length === whole.length ? KIT_NAMES.find((name) => KITS[name] === whole) : undefined;
  const key = builtIn ?? JSON.stringify([kit, shapes.map(({ name }) => name)]);
  const tables = cache.get(key) ?? new KitTables(shapes);
  if (!builtIn) for (const other of cache.keys()) if (!(other in KITS)) cache.delete(other);
  cache.set(key, tables);
  return tables;
}
