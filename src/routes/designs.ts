import * as z from "zod";
import { buildDesign } from "../core/suggest/index.ts";
import { type DesignSettings, designOptionsSchema } from "../core/suggest/options.ts";
import { type DesignResult, STYLES } from "../core/suggest/results.ts";
import { type Call, defineRoute } from "../http/route.ts";
import { structureAnswers } from "./answers.ts";
import { buildResultSchema } from "./schemas.ts";

const resultSchema = buildResultSchema.extend({
  design: z
    .object({ style: z.enum(STYLES), width: z.int(), storeys: z.int(), symmetry: z.boolean() })
    .describe("The options, as given or as the seed picked them."),
}) satisfies z.ZodType<DesignResult>;

export const designs = defineRoute({
  path: "/v1/designs",
  operation: "designStructure",
  summary: "Start a sketch from nothing",
  description: "Draws a sketch in one of the styles and builds it. The seed picks whatever the options leave open.",
  takes: { example: { options: { style: "castle", seed: 1 } } },
  options: designOptionsSchema,
  gives: resultSchema,
  answers: structureAnswers(({ options, run }: Call<unknown, DesignSettings>) => buildDesign(options, run)),
});
