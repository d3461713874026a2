import * as z from "zod";
import { type Runner, runHere, runOne, type Task } from "../base/task.ts";
import { validate } from "../base/validate.ts";
import { SKETCH_FORMS, type SketchInput } from "../model/input.ts";
import type { Reading } from "../model/sketch.ts";
import { buildReading, readWith } from "../pipeline.ts";
import { extended } from "./complete/extend.ts";
import { addPart, isFreehand } from "./complete/freehand.ts";
import { type Completion, continueSketch } from "./complete/index.ts";
import type { PartialSketch } from "./complete/scene.ts";
import { drawDesign } from "./design/index.ts";
import {
  type CompletionOptions,
  type CompletionSettings,
  completionOptionsSchema,
  type DesignOptions,
  type DesignSettings,
  designOptionsSchema,
  type SearchSettings,
  searchSettingsSchema,
} from "./options.ts";
import type { CompletionResult, DesignResult } from "./results.ts";

/**
 * Infers what a partial sketch is doing, adds rectangles that carry it on, and builds the whole.
 *
 * @example
 * const { added, constraints, svg } = await completeSketch({ rectangles }, { count: 2, hard: ["even_spacing"] });
 */
export async function completeSketch(input: SketchInput, options: CompletionOptions = {}): Promise<CompletionResult> {
  const settings = validate(completionOptionsSchema, options, "invalid_option");
  return buildCompletion(await readWith(input, settings, runHere), settings, runHere);
}

/**
 * Draws a starter sketch in one of the styles, and builds it.
 *
 * @example
 * const { sketch, svg } = await designStructure({ style: "castle", seed: 7 });
 */
export async function designStructure(options: DesignOptions = {}): Promise<DesignResult> {
  return buildDesign(validate(designOptionsSchema, options, "invalid_option"), runHere);
}

export const completionTask: Task<{ sketch: PartialSketch; settings: SearchSettings }, Completion> = {
  name: "completion",
  input: z.strictObject({
    sketch: SKETCH_FORMS.rectangles.extend({ grid: z.literal(true).optional() }),
    settings: searchSettingsSchema,
  }),
  run: ({ sketch, settings }) => continueSketch(sketch, settings),
};

export async function buildCompletion(
  drawn: Reading,
  settings: CompletionSettings,
  run: Runner,
): Promise<CompletionResult> {
  const { count, seed, effort, hard, soft, off } = settings;
  const { rectangles, grid } = drawn.sketch;
  const search = { sketch: { rectangles, grid }, settings: { count, seed, effort, hard, soft, off } };
  // `addPart` cannot honour `count` or `hard`, so with either of them even a freehand drawing goes to the pattern search.
  const wantsPart = isFreehand(drawn.sketch) && count === undefined && !hard?.length;
  const { warnings, ...addition } = wantsPart
    ? addPart(drawn.sketch, settings)
    : await runOne(run, completionTask, search);
  const sketch = extended(drawn.sketch, addition.added, addition.addedRegions);
  const built = await buildReading({ sketch, warnings: [...drawn.warnings, ...warnings] }, settings, run);
  const addedRegions = sketch.regions?.slice(drawn.sketch.regions?.length);
  return { constraints: addition.constraints, added: addition.added, ...(addedRegions && { addedRegions }), ...built };
}

export async function buildDesign(settings: DesignSettings, run: Runner): Promise<DesignResult> {
  const { design, sketch } = drawDesign(settings);
  // Each rectangle has a material of its own, so this one is only for added supports.
  const material = settings.material ?? "wood";
  return { design, ...(await buildReading({ sketch, warnings: [] }, { ...settings, material }, run)) };
}
