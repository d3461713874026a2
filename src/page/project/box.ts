import * as z from "zod/mini";
import { KITS, type KitName } from "../../core/model/kits.ts";
import type { Stock } from "../../core/model/stock.ts";
import { createStore, type Store } from "../../ui/state/store.ts";
import { PAINTS } from "./paints.ts";
import { readStored, writeStored } from "./storage.ts";

// Stored on the device, so it must open for ever. Add optional fields freely; for any other change raise the version.
const boxSchema = z.object({
  version: z.literal(1),
  kit: z.enum(["studs", "toy", "planks"]),
  stock: z.readonly(
    z.array(
      z.object({
        shape: z.string(),
        colour: z.optional(z.string().check(z.regex(/^#[\da-f]{6}$/))),
        count: z.int().check(z.gte(0)),
      }),
    ),
  ),
  /** The colours that are switched off. "" stands for the blocks that have none. */
  off: z.array(z.string()),
  /** Whether drawings in its kit are built from it. */
  isInUse: z.boolean(),
});

/** The blocks that the visitor has. They belong to the device, and not to a drawing. */
export type BlockBox = z.infer<typeof boxSchema>;

export const boxIn = (json: unknown): BlockBox | undefined => boxSchema.safeParse(json).data;

function restore(): BlockBox | undefined {
  try {
    return boxIn(JSON.parse(readStored("blocks") ?? ""));
  } catch {
    return undefined;
  }
}

export function createBoxStore(): Store<BlockBox | undefined> {
  const box = createStore(restore());
  // Another tab may have changed it.
  addEventListener("storage", ({ key }) => key?.endsWith(".blocks") && box.set(restore()));
  return {
    ...box,
    set(next) {
      writeStored("blocks", JSON.stringify(next));
      box.set(next);
    },
  };
}

export const stockOf = ({ stock, off }: BlockBox): Stock =>
  stock.filter(({ colour = "", count }) => count > 0 && !off.includes(colour));

/** More of one kind than any building takes. */
export const PLENTY = 2000;

/** Without a box, toy blocks still come in a few colours only, as real ones do. */
const TOY_SHOP: Stock = KITS.toy.flatMap(({ name }) =>
  Object.values(PAINTS).map((colour) => ({ shape: name, colour, count: PLENTY })),
);

export const stocksOf = (box?: BlockBox): Partial<Record<KitName, Stock>> => ({
  toy: TOY_SHOP,
  ...(box && { [box.kit]: stockOf(box) }),
});
