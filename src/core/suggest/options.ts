import * as z from "zod";
import { type BuildOptions, buildOptionsSchema } from "../model/options.ts";
import { CONSTRAINT_IDS, type ConstraintId, STYLES, type StyleName } from "./results.ts";

/** The most rectangles that one completion adds. */
export const MOST_ADDED = 100;
/** The most bays, and the most storeys, of a design. */
export const LARGEST_DESIGN = 8;

export interface CompletionOptions extends BuildOptions {
  /** How many rectangles to add. Without it, as many as finish the drawing's pattern. */
  readonly count?: number;
  /** Constraints that every added rectangle must meet. */
  readonly hard?: readonly ConstraintId[];
  /** Constraints to meet where possible. */
  readonly soft?: readonly ConstraintId[];
  /** Constraints to ignore. */
  readonly off?: readonly ConstraintId[];
}

export interface DesignOptions extends BuildOptions {
  /** Without it, the seed picks one. The same goes for `width`, `storeys` and `symmetry`. */
  readonly style?: StyleName;
  /** In bays. */
  readonly width?: number;
  readonly storeys?: number;
  /** Whether the right half mirrors the left. */
  readonly symmetry?: boolean;
  /** Build all of it in this. Without it, or with `auto`, the style mixes materials. */
  readonly material?: BuildOptions["material"];
}

const idsSchema = z.array(z.enum(CONSTRAINT_IDS)).max(CONSTRAINT_IDS.length).readonly().optional();

export const completionOptionsSchema = buildOptionsSchema.extend({
  count: z
    .int()
    .min(1)
    .max(MOST_ADDED)
    .optional()
    .describe("How many rectangles to add. Without it, as many as finish the drawing's pattern."),
  hard: idsSchema.describe("Constraints that every added rectangle must meet."),
  soft: idsSchema.describe("Constraints to meet where possible."),
  off: idsSchema.describe("Constraints to ignore."),
}) satisfies z.ZodType<unknown, CompletionOptions>;

const { count, seed, effort, hard, soft, off } = completionOptionsSchema.shape;
/** The options that decide which rectangles are added. The others only concern how the result is built. */
export const searchSettingsSchema = z.strictObject({ count, seed, effort, hard, soft, off });

const sizeSchema = z.int().min(1).max(LARGEST_DESIGN).optional();

export const designOptionsSchema = buildOptionsSchema.extend({
  style: z.enum(STYLES).optional().describe("Without it, the seed picks one."),
  width: sizeSchema.describe("In bays. Without it, the seed picks what suits the style."),
  storeys: sizeSchema.describe("Without it, the seed picks what suits the style."),
  symmetry: z.boolean().optional().describe("Whether the right half mirrors the left. Without it, the seed picks."),
  material: buildOptionsSchema.shape.material
    .unwrap()
    .optional()
    .describe("Build all of it in this. Without it, or with `auto`, the style mixes materials."),
}) satisfies z.ZodType<unknown, DesignOptions>;

export type CompletionSettings = z.output<typeof completionOptionsSchema>;
export type SearchSettings = z.output<typeof searchSettingsSchema>;
export type DesignSettings = z.output<typeof designOptionsSchema>;
