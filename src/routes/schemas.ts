// What several routes take and give, for the OpenAPI document. `satisfies` keeps each in step with the core's type.
import * as z from "zod";
import { SKETCH_FORMS, type SketchInput } from "../core/model/input.ts";
import { MATERIALS, PLASTICS } from "../core/model/material.ts";
import { colourSchema, regionSchema, ringSchema } from "../core/model/region-schema.ts";
import type { Reading, Sketch } from "../core/model/sketch.ts";
import { type Block, type BuildResult, FACINGS, SCALES, type Structure } from "../core/model/structure.ts";
import type { Takes } from "../http/route.ts";
import { GATEWAY, OTHER_SKETCHES } from "./examples.ts";

const APP_FILES = [
  z.object({ elements: z.array(z.unknown()) }).describe("An Excalidraw scene."),
  z
    .looseObject({})
    .describe(
      "What another sketch app saves as an object, such as Fabric.js or tldraw. One that saves a list is sent as a file.",
    ),
];

export const ANY_SKETCH: Required<Takes<SketchInput>> = {
  json: z.union([...Object.values(SKETCH_FORMS), ...APP_FILES]).meta({ id: "SketchBody" }),
  files: ["png", "jpeg", "webp", "gif", "bmp", "tiff", "svg+xml"].map((type) => `image/${type}`),
  example: { rectangles: GATEWAY },
  moreExamples: OTHER_SKETCHES,
};

export const listOf = <T extends z.ZodType>(item: T): z.ZodReadonly<z.ZodArray<T>> => z.array(item).readonly();

const number = z.number();
const material = z.enum(MATERIALS);
const scale = z.enum([...SCALES, "grid"]).describe("The scale that it started from; `grid` for a line drawing.");
const matrixRow = z.tuple([number, number, number]).readonly();

export const rectangleSchema = z
  .object({ x: number, y: number, width: number, height: number, material: material.optional() })
  .meta({ id: "Rectangle", description: "In sketch space: from its top left corner, y down.", examples: [GATEWAY[0]] });

export const warningSchema = z
  .object({
    code: z.string().meta({ description: "Stable, for programs.", examples: ["support_added"] }),
    detail: z.string().describe("For people."),
    place: rectangleSchema.optional().describe("Where in the sketch it applies."),
    blocks: listOf(z.int()).optional().describe("The indices of the blocks that it is about."),
  })
  .meta({ id: "Warning", description: "Something that was guessed, dropped or added on the way." });

const sketchSchema = z
  .object({
    width: number,
    height: number,
    rectangles: listOf(rectangleSchema).describe("What was drawn, never adjusted toward the kit."),
    regions: listOf(regionSchema)
      .optional()
      .describe("From back to front. Rectangles and lines sent as JSON have none."),
    rooms: listOf(rectangleSchema).describe("Enclosed areas that were read as empty."),
    transform: z
      .tuple([matrixRow, matrixRow, matrixRow])
      .readonly()
      .describe("A 3 × 3 matrix, by rows, that maps sketch space back onto the upright picture."),
    grid: z.literal(true).optional().describe("Set for a line drawing, whose unit is the grid cell."),
  })
  .meta({
    id: "Sketch",
    description: "What was drawn, in the input's own units: origin top left, y down.",
  }) satisfies z.ZodType<Sketch>;

export const looseBlockFields = {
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

export const blockSchema = z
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

const structureSchema = z
  .object({
    scale,
    blocks: listOf(blockSchema),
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
  })
  .meta({ id: "Structure", description: "Blocks of the kit that stand." }) satisfies z.ZodType<Structure>;

const variantSchema = z
  .object({ scale, status: z.enum(["built", "infeasible", "out_of_budget", "failed"]), score: number.optional() })
  .meta({ id: "Variant", description: "How one scale fared, with its similarity score if it was built." });

export const readingSchema = z
  .object({
    sketch: sketchSchema,
    warnings: listOf(warningSchema),
  })
  .meta({ id: "Reading" }) satisfies z.ZodType<Reading>;

export const buildResultSchema = readingSchema
  .extend({
    structure: structureSchema,
    variants: listOf(variantSchema).describe("Every scale tried, best first."),
    svg: z.string().describe("A picture of the structure, as `format=svg` gives it."),
  })
  .meta({ id: "BuildResult" }) satisfies z.ZodType<BuildResult>;
