import * as z from "zod";
import { LIMITS } from "../base/limits.ts";
import { greatest, least } from "../base/numbers.ts";
import { sideLengths } from "../geometry/box.ts";
import { isSimple } from "../geometry/solid.ts";
import { KIT_NAMES, type Kit, type KitName } from "./kits.ts";
import { MATERIALS, type Material } from "./material.ts";
import { type Sketch, SUBJECTS, type SubjectChoice } from "./sketch.ts";
import { type Stock, stockSchema } from "./stock.ts";
import { SCALES, type Scale, type Structure } from "./structure.ts";

export const EFFORTS = ["low", "normal", "high"] as const;
export type Effort = (typeof EFFORTS)[number];

export interface ReadOptions {
  /** `auto`, the default, leaves scenery out. `all` takes whatever can stand. */
  readonly subject?: SubjectChoice;
}

export interface BuildOptions extends ReadOptions {
  /** Build this scale only. Without it, all five are built and the best is returned. */
  readonly scale?: Scale;
  /** How many steps the search may take. Default `normal`. */
  readonly effort?: Effort;
  /** Default 0. */
  readonly seed?: number;
  /** For rectangles that have none of their own. With `auto`, parts differ so that they can be told apart. Default `wood`. */
  readonly material?: Material | "auto";
  /** A built-in kit, or your own shapes in any unit. Default `science-birds`. */
  readonly kit?: KitName | Kit;
  /** The most blocks that may be used, supports and stand included: 10 to 2,000. Default 150 with `studs`. */
  readonly maxBlocks?: number;
  /** The blocks that there are. With `studs`, it may be the text of a Rebrickable CSV or a BrickLink XML. */
  readonly stock?: Stock | string;
  /** From an earlier result. What was not redrawn keeps its blocks. It is only a hint, and never an error. */
  readonly previous?: { readonly sketch: Sketch; readonly structure: Structure };
}

export const sideSchema = z.number().min(1e-6).max(1e6);

const corner = z.tuple([z.number().min(-1e9).max(1e9), z.number().min(-1e9).max(1e9)]).readonly();

const kitShapeSchema = z.strictObject({
  name: z.string().min(1).max(64),
  width: sideSchema,
  height: sideSchema,
  outline: z
    .array(corner)
    .readonly()
    .refine(
      (ring) => ring.length <= LIMITS.corners && isSimple(ring),
      `Expected 3 to ${LIMITS.corners} corners of a polygon that does not cross itself`,
    )
    .optional()
    .describe("Its corners, y up, about any origin. They are scaled to its width and height."),
});

const ownKitSchema = z
  .array(kitShapeSchema)
  .min(1)
  .max(LIMITS.kitShapes)
  .refine((kit) => new Set(kit.map(({ name }) => name)).size === kit.length, "Give each shape its own name")
  .refine(
    (kit) => kit.some(({ outline }) => !outline),
    "Include at least one rectangle, for the other shapes to stand on",
  )
  .refine((kit) => {
    const sides = sideLengths(kit);
    return greatest(sides) <= LIMITS.kitSpread * least(sides);
  }, `The longest side in a kit may be at most ${LIMITS.kitSpread} times the shortest`)
  .readonly();

export const kitSchema = z
  .union([z.enum(KIT_NAMES), ownKitSchema])
  .describe("A built-in kit or, in a JSON body, your own shapes.");
export const effortSchema = z.enum(EFFORTS).default("normal").describe("How much work the search may do.");
export const seedSchema = z.int().default(0).describe("Selects among repeatable results.");

export const readOptionsSchema = z.strictObject({
  subject: z
    .enum(SUBJECTS)
    .optional()
    .describe("`auto`, the default, leaves scenery out; `all` takes whatever can stand."),
});

export const buildOptionsSchema = z.strictObject({
  scale: z.enum(SCALES).optional().describe("Build this scale only. Without it, all five are built."),
  effort: effortSchema,
  seed: seedSchema,
  material: z
    .enum([...MATERIALS, "auto"])
    .default("wood")
    .describe("For rectangles that have none of their own. With `auto`, parts differ so that they can be told apart."),
  kit: kitSchema.default("science-birds"),
  maxBlocks: z
    .int()
    .min(10)
    .max(2000)
    .optional()
    .describe("The most blocks that may be used, supports and stand included. With `studs` the default is 150."),
  stock: z
    .union([stockSchema, z.string()])
    .optional()
    .describe("The blocks that there are. With `studs`, it may be the text of a Rebrickable CSV or a BrickLink XML."),
  ...readOptionsSchema.shape,
  // Not validated, since a bad `previous` must never be an error. Code that uses it must not trust it.
  previous: (z.unknown() as z.ZodType<unknown, BuildOptions["previous"]>)
    .optional()
    .describe("An earlier answer. What was not redrawn keeps its blocks."),
}) satisfies z.ZodType<unknown, BuildOptions>;

/** The options, checked and with their defaults filled in. */
export type BuildSettings = z.output<typeof buildOptionsSchema>;

/** The material of the parts for which the drawing names none. */
export const plainMaterialOf = ({ material }: Pick<BuildSettings, "material">): Material =>
  material === "auto" ? "wood" : material;
