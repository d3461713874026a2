// What the routes for levels take and give, for the OpenAPI document.
import * as z from "zod";
import { levelJsonSchema, shotsSchema } from "../core/model/level/json.ts";
import { BIRDS, type Level, OUTCOMES, PIG_SIZES, type Playtest, UNKNOWN_PARENTS } from "../core/model/level/level.ts";
import { listOf, looseBlockFields } from "./schemas.ts";

const number = z.number();
const attributes = z.record(z.string(), z.string());
const extra = attributes.optional().describe("Attributes of the level file that mean nothing here.");
const flip = z.boolean().optional().describe("Its picture is mirrored.");
const position = { x: number, y: number, extra };
const pose = { ...position, rotation: number.describe("Degrees, anticlockwise.") };

export const levelSchema = z
  .object({
    blocks: listOf(z.object({ ...looseBlockFields, extra })),
    pigs: listOf(z.object({ size: z.enum(PIG_SIZES), ...pose })),
    tnt: listOf(z.object(pose)),
    platforms: listOf(z.object({ ...pose, width: number, height: number, flipX: flip, flipY: flip })),
    birds: listOf(z.enum(BIRDS)).describe("In the order in which they are shot."),
    slingshot: z.object(position),
    camera: z.object({ ...position, minWidth: number, maxWidth: number }),
    width: z.int().describe("In screens of 17.5 units, centred on x = 0."),
    highScore: number.optional(),
    extra,
    unknown: listOf(
      z.object({
        parent: z.enum(UNKNOWN_PARENTS),
        name: z.string(),
        attributes,
        text: z.string().optional(),
        index: z.int().optional(),
      }),
    )
      .optional()
      .describe("Elements of the level file that are not modelled, kept so that they can be written back."),
  })
  .meta({ id: "Level", description: "In world space: y up, ground at 0." }) satisfies z.ZodType<Level>;

export const playtestSchema = z
  .object({
    atRest: z.boolean().describe("Left alone, nothing breaks and nothing moves by more than a settling stack does."),
    firstToMove: z
      .object({ list: z.enum(["blocks", "pigs", "tnt"]), index: z.int() })
      .optional()
      .describe("If it is not at rest, the first object to move or break."),
    cleared: z.boolean().describe("The level had pigs, and none is left after `shots`."),
    shots: shotsSchema.describe("The shots that were played. If `cleared`, they are the proof."),
    outcome: z.enum(OUTCOMES),
    pigsLeft: z.int(),
  })
  .meta({ id: "Playtest" }) satisfies z.ZodType<Playtest>;

export const levelBodySchema = z.object({
  level: z.union([levelJsonSchema.meta({ id: "LevelJson" }), z.string().describe("The text of a level file.")]),
});
