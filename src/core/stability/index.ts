import * as z from "zod";
import { KITS, type Kit, type KitName, kitOf, resolveKit } from "../build/kits.ts";
import { unsupported } from "../errors.ts";
import { isBoxShaped } from "../level/outlines.ts";
import { isLevelXml, readLevel } from "../level/xml/read.ts";
import { LIMITS } from "../limits.ts";
import { MATERIALS } from "../material.ts";
import { kitSchema, sideSchema } from "../options.ts";
import { FARTHEST, SKETCH_FORMS } from "../read/input.ts";
import { decodeText, parseJson } from "../read/text.ts";
import type { Rectangle, Warning } from "../sketch.ts";
import type { Block } from "../structure.ts";
import { validate } from "../validate.ts";
import { placementFault } from "./placement.ts";
import { tolerancesFor } from "./tolerances.ts";
import { judgeBlocks, judgeRectangles, type Verdict } from "./verdict.ts";

/** A block of which only the place and size need be given. */
export type BlockInput = Pick<Block, "x" | "y" | "width" | "height"> & Partial<Block>;

/** Blocks in world space, rectangles in sketch space, or a file that holds either or a level. */
export type StabilityInput =
  { readonly blocks: readonly BlockInput[] } | { readonly rectangles: readonly Rectangle[] } | Uint8Array | string;

export interface StabilityOptions {
  /** What supports for blocks are made from. By default, the kit that the blocks come from. */
  readonly kit?: KitName | Kit;
}

/** The point and the supports are in the space that the question was asked in. */
export interface StabilityResult extends Verdict<Block | Rectangle> {
  /** Statics needs upright boxes that are placed exactly. Any other level is left to settle for ten seconds. */
  readonly method: "statics" | "simulation";
  readonly warnings: readonly Warning[];
}

const coordinate = z.number().min(-FARTHEST).max(FARTHEST);
const blockSchema = z.object({
  shape: z.string().max(64).default("Block"),
  material: z.enum(MATERIALS).default("wood"),
  x: coordinate,
  y: coordinate,
  width: sideSchema,
  height: sideSchema,
  rotation: z.number().default(0),
  source: z.int().nullable().default(null),
});

export const STABILITY_FORMS = {
  blocks: z.object({ blocks: z.array(blockSchema).min(1).max(LIMITS.blocks) }),
  rectangles: z.object({ rectangles: SKETCH_FORMS.rectangles.shape.rectangles.min(1) }),
};

export const stabilityOptionsSchema = z.strictObject({ kit: kitSchema.optional() });

/** Says whether something stands and, if not, what tips and which supports mend it. */
export async function judgeStability(input: StabilityInput, options: StabilityOptions = {}): Promise<StabilityResult> {
  const { kit } = validate(stabilityOptionsSchema, options, "invalid_option");
  if (input instanceof Uint8Array || typeof input === "string") {
    if (isLevelXml(input)) return judgeLevelFile(input);
    const text = typeof input === "string" ? input : decodeText(input);
    if (/^\s*\{/.test(text)) return judgeStability(parseJson(text) as StabilityInput, options);
    throw unsupported("unknown_format", 'Send level XML, or JSON with "blocks" or "rectangles".');
  }
  if (input instanceof Object && "rectangles" in input) {
    return byStatics(judgeRectangles(validate(STABILITY_FORMS.rectangles, input, "invalid_body").rectangles));
  }
  const { blocks } = validate(STABILITY_FORMS.blocks, input, "invalid_body");
  return byStatics(judgeBlocks(blocks, kit ? resolveKit(kit) : kitOf(blocks)));
}

function byStatics(verdict: Verdict<Block | Rectangle>, warnings: readonly Warning[] = []): StabilityResult {
  return { ...verdict, method: "statics", warnings };
}

async function judgeLevelFile(file: Uint8Array | string): Promise<StabilityResult> {
  const { level, warnings } = readLevel(file);
  const { blocks, pigs, tnt, platforms, unknown } = level;
  const isExact =
    platforms.length === 0 &&
    blocks.every(isBoxShaped) &&
    !placementFault(blocks, tolerancesFor(KITS["science-birds"]));
  const statics = isExact ? judgeBlocks(blocks) : undefined;
  // Level makers leave small gaps for blocks to drop through, so one in the air is not yet a fault.
  if (statics && !statics.tipping?.floating && !unknown && pigs.length + tnt.length === 0) {
    return byStatics(statics, warnings);
  }
  const { judgeLevel } = await import("../level/physics/verdict.ts");
  const { stable, tipping: seen } = judgeLevel(level);
  // Statics knows the very point, where the simulation knows only the nearest corner.
  const tipping = !stable && statics?.tipping && !statics.tipping.floating ? statics.tipping : seen;
  const supports = (!stable && statics?.supports) || [];
  return { stable, margin: 0, ...(tipping && { tipping }), supports, method: "simulation", warnings };
}
