import * as z from "zod";
import type { SketchInput } from "../core/interpret/index.ts";
import { regionSchema } from "../core/model/region-schema.ts";
import { readWith } from "../core/pipeline.ts";
import { buildCompletion } from "../core/suggest/index.ts";
import { type CompletionSettings, completionOptionsSchema } from "../core/suggest/options.ts";
import { CONSTRAINT_IDS, type CompletionResult, MODES } from "../core/suggest/results.ts";
import { type Call, defineRoute } from "../http/route.ts";
import { structureAnswers } from "./answers.ts";
import { ANY_SKETCH, buildResultSchema, listOf, rectangleSchema } from "./schemas.ts";

const constraintSchema = z
  .object({
    id: z.enum(CONSTRAINT_IDS).describe("Name it in `hard`, `soft` or `off`."),
    description: z.string().describe("One sentence in plain words."),
    weight: z.number().describe("What an added rectangle earns by meeting it, if it is soft."),
    mode: z.enum(MODES),
    met: z.boolean().describe("Whether every added rectangle meets it."),
  })
  .meta({ id: "Constraint", description: "Something that the drawing shows, or that any building needs." });

const resultSchema = buildResultSchema.extend({
  constraints: listOf(constraintSchema).describe("Heaviest first, including those that are switched off."),
  added: listOf(rectangleSchema).describe("In the order of building. They are also the last of `sketch.rectangles`."),
  addedRegions: listOf(regionSchema)
    .optional()
    .describe("The same as shapes, with any doors and windows. They are also the last of `sketch.regions`."),
}) satisfies z.ZodType<CompletionResult>;

const complete = async ({ input, options, run }: Call<SketchInput, CompletionSettings>): Promise<CompletionResult> =>
  buildCompletion(await readWith(input, options, run), options, run);

export const completions = defineRoute({
  path: "/v1/completions",
  operation: "completeSketch",
  summary: "Finish a partial sketch",
  description:
    "Carries on a pattern of blocks, or gives a freehand building a part that it lacks, and builds the whole. " +
    "The drawn rectangles never change.",
  takes: {
    ...ANY_SKETCH,
    example: { rectangles: [10, 90, 170].map((x) => ({ x, y: 30, width: 20, height: 150 })) },
  },
  options: completionOptionsSchema,
  gives: resultSchema,
  answers: structureAnswers(complete),
});
