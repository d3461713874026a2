// The parts of answers, for the OpenAPI document. `satisfies` keeps each in step with the core's type.

import * as z from "zod";
import { shotsSchema } from "../core/model/level/json.ts";
import { BIRDS, type Level, OUTCOMES, PIG_SIZES, type Playtest, UNKNOWN_PARENTS } from "../core/model/level/level.ts";
import { MATERIALS, PLASTICS } from "../core/model/material.ts";
import { colourSchema, regionSchema, ringSchema } from "../core/model/region-schema.ts";
import type { Reading, Sketch } from "../core/model/sketch.ts";
import { type Block, type BuildResult, FACINGS, SCALES, type Structure } from "../core/model/structure.ts";
import { CONSTRAINT_IDS, MODES } from "../core/suggest/results.ts";
import { GATEWAY } from "./sketch-body.ts";

/** An object with a name of its own in the document. */
const component = <Shape extends z.ZodRawShape>(id: string, description: string, shape: Shape): z.ZodObject<Shape> =>
  z.object(shape).meta({ id, description });

export const listOf = <T extends z.ZodType>(item: T): z.ZodReadonly<z.ZodArray<T>> => z.array(item).readonly();

const number = z.number();
const material = z.enum(MATERIALS);
const scale = z.enum([...SCALES, "grid"]).describe("The scale that it started from; `grid` for a line drawing.");
const matrixRow = z.tuple([number, number, number]).readonly();

export const rectangleSchema = z
  .object({ x: number, y: number, width: number, height: number, material: material.optional() })
  .meta({ id: "Rectangle", description: "In sketch space: from its top left corner, y down.", examples: [GATEWAY[0]] });

export const warningSchema = component("Warning", "Something that was guessed, dropped or added on the way.", {
  code: z.string().meta({ description: "Stable, for programs.", examples: ["support_added"] }),
  detail: z.string().describe("For people."),
  place: rectangleSchema.optional().describe("Where in the sketch it applies."),
  blocks: listOf(z.int()).optional().describe("The indices of the blocks that it is about."),
});

const sketchSchema = component("Sketch", "What was drawn, in the input's own units: origin top left, y down.", {
  width: number,
  height: number,
  rectangles: listOf(rectangleSchema).describe("What was drawn, never adjusted toward the kit."),
  regions: listOf(regionSchema).optional().describe("From back to front. Rectangles and lines sent as JSON have none."),
  rooms: listOf(rectangleSchema).describe("Enclosed areas that were read as empty."),
  transform: z
    .tuple([matrixRow, matrixRow, matrixRow])
    .readonly()
    .describe("A 3 × 3 matrix, by rows, that maps sketch space back onto the upright picture."),
  grid: z.literal(true).optional().describe("Set for a line drawing, whose unit is the grid cell."),
}) satisfies z.ZodType<Sketch>;

const looseBlockFields = {
  shape: z.string().describe("The name of its kit shape."),
  material,
  x: number,
  y: number,
  width: number,
  height: number,
  rotation: number.describe("Degrees, anticlockwise."),
  source: z.int().nullable().describe("The index of the sketch rectangle that it stands for; null for a support."),
  outline: ringSchema
    .optional()
    .describe("Its corners as placed, if it is not a rectangle. The rest is then of its bounding box."),
  colour: colourSchema.optional().describe("Of a painted block, as #rrggbb."),
};

const anyMaterial = z.enum([...MATERIALS, ...PLASTICS]).describe("Studded pieces are `plastic` or `clear`.");

export const builtBlockSchema = z
  .object({
    ...looseBlockFields,
    shape: z.string().describe("The name of its kit shape. For a studded piece, its LDraw part number."),
    material: anyMaterial,
    z: number.optional().describe("Of a studded piece: its centre, away from the viewer."),
    depth: number.optional().describe("Of a studded piece: its size in z."),
    temporary: z.literal(true).optional().describe("Set on a support that is needed only while building."),
    facing: z.enum(FACINGS).optional().describe("The side to which a studded slope falls, or an inverted one juts."),
  })
  .meta({
    id: "Block",
    description: "In world space: y up, ground at 0. x and y are its centre, and its size is before rotation.",
    examples: [
      { shape: "RectMedium", material: "wood", x: 1.2, y: 0.84, width: 1.68, height: 0.22, rotation: 90, source: 0 },
    ],
  }) satisfies z.ZodType<Block>;

const partSchema = z.object({
  shape: z.string(),
  name: z.string().optional().describe('Of a studded part, as "red brick 2 × 4".'),
  material: anyMaterial,
  width: number,
  height: number,
  depth: number.optional(),
  outline: ringSchema.optional().describe("The corners of its kit shape, if that is not a rectangle."),
  colour: colourSchema.optional(),
  count: z.int(),
});

const structureSchema = component("Structure", "Blocks of the kit that stand.", {
  scale,
  blocks: listOf(builtBlockSchema),
  size: z
    .object({ width: number, height: number, depth: number.optional() })
    .optional()
    .describe("Of the box round its blocks. A studded structure has a depth."),
  unit: z.enum(["mm", "cm"]).optional().describe("Of all its lengths, where the kit has a real size."),
  similarity: z
    .object({ score: number, ratio: number, area: number, position: number, added: number })
    .describe("score = −(ratio × area × position) − added. Zero is perfect."),
  zoom: number.optional().describe("Kit units for each unit of the sketch."),
  cell: rectangleSchema.optional().describe("For a freehand drawing: where the bottom left cell of its grid lies."),
  margin: number.describe("The tilt of the ground, in degrees, at which it would start to topple."),
  parts: listOf(partSchema).describe("How many of each shape, material and colour it takes."),
  steps: listOf(listOf(z.int()))
    .optional()
    .describe("The blocks' indices in building order. It stands after every step."),
}) satisfies z.ZodType<Structure>;

const variantSchema = component("Variant", "How one scale fared, with its similarity score if it was built.", {
  scale,
  status: z.enum(["built", "infeasible", "out_of_budget", "failed"]),
  score: number.optional(),
});

export const readingSchema = z
  .object({ sketch: sketchSchema, warnings: listOf(warningSchema) })
  .meta({ id: "Reading" }) satisfies z.ZodType<Reading>;

export const buildResultSchema = readingSchema
  .extend({
    structure: structureSchema,
    variants: listOf(variantSchema).describe("Every scale tried, best first."),
    svg: z.string().describe("A picture of the structure, as `format=svg` gives it."),
  })
  .meta({ id: "BuildResult" }) satisfies z.ZodType<BuildResult>;

export const constraintSchema = z
  .object({
    id: z.enum(CONSTRAINT_IDS).describe("Name it in `hard`, `soft` or `off`."),
    description: z.string().describe("One sentence in plain words."),
    weight: z.number().describe("What an added rectangle earns by meeting it, if it is soft."),
    mode: z.enum(MODES),
    met: z.boolean().describe("Whether every added rectangle meets it."),
  })
  .meta({ id: "Constraint", description: "Something that the drawing shows, or that any building needs." });

export const tippingSchema = z.object({
  block: z.int().describe("The index of the highest block or rectangle that is unbalanced."),
  point: z.object({ x: z.number(), y: z.number() }).describe("The point on its underside about which it tips."),
  side: z.enum(["left", "right"]),
  floating: z.literal(true).optional().describe("Set if nothing at all is under it."),
});

const attributes = z.record(z.string(), z.string());
const extra = attributes.optional().describe("Attributes of the level file that mean nothing here.");
const flip = z.boolean().optional().describe("Its picture is mirrored.");
const position = { x: number, y: number, extra };
const pose = { ...position, rotation: number.describe("Degrees, anticlockwise.") };

export const levelSchema = component("Level", "In world space: y up, ground at 0.", {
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
}) satisfies z.ZodType<Level>;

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
