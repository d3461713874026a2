import * as z from "zod";
import { LIMITS } from "../../base/limits.ts";
import { round } from "../../base/numbers.ts";
import { validate } from "../../base/validate.ts";
import { blockSchema } from "../block-schema.ts";
import { FILE_DECIMALS, PLAIN_NAME } from "./file-format.ts";
import { BIRDS, type Level, type LevelBlock, PIG_SIZES, UNKNOWN_PARENTS } from "./level.ts";
import { LEVEL_LIMITS } from "./limits.ts";
import { sizeOf } from "./outlines.ts";
import type { BlockInput, LevelJson } from "./results.ts";
import { DEFAULT_BIRDS, frameLevel } from "./stage.ts";

/** Rounded as a level file would round it, so that a level plays alike in both forms. */
const number = z
  .number()
  .min(-LEVEL_LIMITS.distance)
  .max(LEVEL_LIMITS.distance)
  .overwrite((value) => round(value, FILE_DECIMALS));
const flag = z.boolean().optional();
const text = z.string().max(LEVEL_LIMITS.text);
const name = text.regex(PLAIN_NAME);
const attributes = z
  .record(name, text)
  .refine((record) => Object.keys(record).length <= LEVEL_LIMITS.attributes, "Too many attributes");
const extra = attributes.optional();
const position = { x: number, y: number, extra };
const pose = { ...position, rotation: number.default(0) };
const objects = <Item extends z.ZodType>(item: Item): z.ZodDefault<z.ZodArray<Item>> =>
  z.array(item).max(LIMITS.blocks).default([]);

const levelBlock = blockSchema.extend({
  shape: blockSchema.shape.shape.unwrap(),
  width: z.number().optional(),
  height: z.number().optional(),
  ...pose,
}) satisfies z.ZodType<unknown, BlockInput>;

const unknownElement = z.object({
  parent: z.enum(UNKNOWN_PARENTS),
  name,
  attributes,
  text: text.optional(),
  index: z.int().min(0).optional(),
});

export const blocksSchema = z.object({ blocks: z.array(levelBlock).min(1).max(LIMITS.blocks) });

export const levelJsonSchema = z.strictObject({
  blocks: objects(levelBlock),
  pigs: objects(z.object({ size: z.enum(PIG_SIZES).default("small"), ...pose })),
  tnt: objects(z.object(pose)),
  platforms: objects(z.object({ ...pose, width: number.min(0), height: number.min(0), flipX: flag, flipY: flag })),
  birds: z.array(z.enum(BIRDS)).max(LEVEL_LIMITS.birds).optional(),
  slingshot: z.object(position).optional(),
  camera: z.object({ ...position, minWidth: number, maxWidth: number }).optional(),
  width: z.int().min(1).max(LEVEL_LIMITS.distance).optional(),
  highScore: z.number().min(-Number.MAX_SAFE_INTEGER).max(Number.MAX_SAFE_INTEGER).optional(),
  extra,
  unknown: z.array(unknownElement).max(LIMITS.blocks).optional(),
}) satisfies z.ZodType<LevelJson>;

const shotSchema = z.strictObject({
  angle: z.number().min(-360).max(360).describe("Degrees, anticlockwise from straight to the right."),
  power: z.number().min(0).max(1).describe("How far the sling is drawn."),
  tap: z.number().min(0).max(60).optional().describe("Seconds after launch at which the bird uses its ability."),
});

export const shotsSchema = z.array(shotSchema).max(LEVEL_LIMITS.birds).readonly();

export const readBlocks = (json: unknown): LevelBlock[] =>
  validate(blocksSchema, json, "invalid_body").blocks.map(sized);

/** Checks the `level` of a JSON object, and fills in what it leaves out. */
export function readLevelJson(json: unknown): Level {
  const { level } = validate(z.object({ level: levelJsonSchema }), json, "invalid_level");
  const { blocks, pigs, tnt, platforms, birds = DEFAULT_BIRDS, slingshot, ...settings } = level;
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  // In a level, a block's outline follows from its name and its pose.
  const contents = { blocks: blocks.map(({ outline: _, ...block }) => sized(block)), pigs, tnt, platforms };
  return { ...frameLevel(contents, birds, slingshot), ...Object.fromEntries(given) };
}

/** Fills in a block's size, with its fields in their usual order. */
function sized(block: z.output<typeof levelBlock>): LevelBlock {
  const { shape, material, x, y, width: _width, height: _height, outline, colour, ...rest } = block;
  return { shape, material, x, y, ...sizeOf(block), ...rest, ...(outline && { outline }), ...(colour && { colour }) };
}
