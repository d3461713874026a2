import * as z from "zod";
import { malformed, unsupported } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { round } from "../base/numbers.ts";
import { validate } from "../base/validate.ts";
import { has, openLevel, parseIfJson, requireLevel } from "../formats/level/open.ts";
import { heightOf, type Size, widthOf } from "../geometry/box.ts";
import { boxAround, type Ring } from "../geometry/polygon.ts";
import { blockSchema } from "../model/block-schema.ts";
import { SKETCH_FORMS } from "../model/input.ts";
import { KITS, type Kit, type KitName, resolveKit } from "../model/kits.ts";
import { levelJsonSchema } from "../model/level/json.ts";
import type { Level, LevelBlock } from "../model/level/level.ts";
import { BLOCK_SIZES, isGameBlock, placeOutline, withGameOutline } from "../model/level/outlines.ts";
import type { StabilityResult } from "../model/level/results.ts";
import { kitSchema } from "../model/options.ts";
import type { Rectangle } from "../model/sketch.ts";
import type { Block } from "../model/structure.ts";
import { judgeLevel, judgeTurned } from "./simulation.ts";
import { judgeBlocks, judgeRectangles } from "./statics.ts";

/**
 * Blocks in world space, rectangles in sketch space, a level, or a file that holds one of these. A block needs only its
 * place, and its size or the name of a built-in shape.
 */
export type StabilityInput =
  | { readonly blocks: readonly (Pick<Block, "x" | "y"> & Partial<Block>)[] }
  | { readonly rectangles: readonly Rectangle[] }
  | { readonly level: Level }
  | Uint8Array
  | string;

export interface StabilityOptions {
  /** What supports for blocks are made from. By default, the kit that the blocks come from. */
  readonly kit?: KitName | Kit;
}

export const STABILITY_FORMS = {
  blocks: z.object({ blocks: z.array(blockSchema).min(1).max(LIMITS.blocks) }),
  rectangles: z.object({ rectangles: SKETCH_FORMS.rectangles.shape.rectangles.min(1) }),
  level: z.object({ level: levelJsonSchema }),
};

export const stabilityOptionsSchema = z.strictObject({ kit: kitSchema.optional() });

/** Says whether something stands and, if not, what tips and which supports mend it. */
export async function judgeStability(input: StabilityInput, options: StabilityOptions = {}): Promise<StabilityResult> {
  const { kit } = validate(stabilityOptionsSchema, options, "invalid_option");
  const opened = parseIfJson(input);
  const reading = openLevel(opened);
  if (reading) return judgeLevel(reading);
  if (has(opened, "rectangles"))
    return judgeRectangles(validate(STABILITY_FORMS.rectangles, opened, "invalid_body").rectangles);
  if (has(opened, "blocks")) {
    const blocks = validate(STABILITY_FORMS.blocks, opened, "invalid_body").blocks.map(completed);
    if (blocks.every(({ rotation }) => rotation % 90 === 0)) return judgeBlocks(blocks, kit && resolveKit(kit));
    return blocks.every(isGameBlock) ? judgeLevel(requireLevel({ level: { blocks } })) : judgeTurned(blocks);
  }
  const detail = 'Send level XML, or JSON with "blocks", "rectangles" or "level".';
  throw opened instanceof Uint8Array || typeof opened === "string"
    ? unsupported("unknown_format", detail)
    : malformed("invalid_body", detail);
}

/** Where two kits have a name in common, it means the later one's shape. */
const BUILT_IN_SHAPES = new Map(Object.values(KITS).flatMap((kit) => kit.map((shape) => [shape.name, shape])));

/** Fills in the size and the outline that a block's name stands for. */
function completed(given: z.output<typeof blockSchema>, index: number): LevelBlock {
  const known = BUILT_IN_SHAPES.get(given.shape);
  const size = given.outline ? sizeWithin(given.outline, given.rotation) : (BLOCK_SIZES.get(given.shape) ?? known);
  const { width = size?.width, height = size?.height } = given;
  if (!width || !height) {
    throw malformed("invalid_body", `blocks[${index}]: Give its width and height, or a shape of a built-in kit.`);
  }
  const block = withGameOutline({ ...given, width, height });
  const outline = known?.width === width && known.height === height && known.outline;
  return outline && !block.outline ? { ...block, outline: placeOutline(outline, block) } : block;
}

/** The width and height before rotation of a shape whose placed outline is given. */
function sizeWithin(outline: Ring, rotation: number): Size {
  const box = boxAround(outline);
  const [across, up] = [round(widthOf(box), 9), round(heightOf(box), 9)];
  return rotation % 180 === 0 ? { width: across, height: up } : { width: up, height: across };
}
