// One task builds one scale, which is called a variant.

import * as z from "zod";
import { round } from "../base/numbers.ts";
import type { Task } from "../base/task.ts";
import { SCALES, type Structure } from "../model/structure.ts";
import { type Brief, type Built, briefSchema, outcomeOf, type VariantOutcome } from "./brief.ts";
import { fit } from "./fit/index.ts";
import type { Earlier } from "./lay/earlier.ts";
import { buildLines } from "./lines/index.ts";
import { allot, shortageOf } from "./stock/allot.ts";
import { buildInStuds } from "./studs/index.ts";
import { tile } from "./tile/index.ts";

export const variantTask: Task<{ brief: Brief; scale: Structure["scale"] }, VariantOutcome> = {
  name: "variant",
  input: z.strictObject({ brief: briefSchema, scale: z.enum([...SCALES, "grid"]) }),
  run({ brief, scale }) {
    const outcome = buildVariant(brief, scale);
    return outcome.status === "built" ? withinSupplies(outcome, brief) : outcome;
  },
};

/** Builds at one scale, with the builder that suits the kit and the drawing. A tiling can carry on from an earlier one. */
export function buildVariant(brief: Brief, scale: Structure["scale"], earlier?: Earlier): VariantOutcome {
  if (scale !== "grid" && brief.method === "tile")
    return outcomeOf((brief.settings.kit === "studs" ? buildInStuds : tile)(brief, scale, earlier));
  const outcome = scale === "grid" ? outcomeOf(buildLines(brief)) : fit(brief, scale);
  if (outcome.status !== "built") return outcome;
  const blocks = outcome.structure.blocks.map((block) =>
    block.source === null ? block : { ...block, ...brief.tones[block.source] },
  );
  return { ...outcome, structure: { ...outcome.structure, blocks } };
}

/** The cost if every block has the wrong colour, in each method's own units. Studs are small, so a stray colour shows less. */
const SWAPPED = { fit: 2, tile: 0.1, studs: 0.03 };

/** Gives a structure its blocks from the stock. It is out of budget if it exceeds the stock or `maxBlocks`. */
export function withinSupplies(built: Built, { method, settings }: Pick<Brief, "method" | "settings">): VariantOutcome {
  const { kit, maxBlocks = Infinity, stock } = settings;
  const wanted = built.structure.blocks;
  if (wanted.length > maxBlocks) return { status: "out_of_budget" };
  if (!stock) return outcomeOf(built);
  const allotment = allot(wanted, stock);
  if (!allotment) return { status: "out_of_budget" };
  return outcomeOf({
    ...built,
    structure: { ...built.structure, blocks: allotment.blocks },
    cost: round(built.cost + SWAPPED[kit === "studs" ? kit : method] * allotment.swapped, 6),
    isShortOfStock: built.isShortOfStock || allotment.swapped > 0,
    shortage: shortageOf(
      wanted.filter(({ source }) => source !== null),
      stock,
    ),
  });
}
