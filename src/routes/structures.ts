import type { SketchInput } from "../core/interpret/index.ts";
import { type BuildSettings, buildOptionsSchema } from "../core/model/options.ts";
import { buildWith } from "../core/pipeline.ts";
import { type Call, defineRoute } from "../http/route.ts";
import { structureAnswers } from "./answers.ts";
import { ANY_SKETCH, buildResultSchema } from "./schemas.ts";

export const structures = defineRoute({
  path: "/v1/structures",
  operation: "buildStructure",
  summary: "Build a structure from a sketch",
  description:
    "Reads the sketch, builds it at five scales and returns the best variant that stands. " +
    "As `xml`, it is a Science Birds level, and as `steps` a printable building booklet in SVG. " +
    "A studded one also comes as an LDraw model, `ldr`, and as parts lists for `rebrickable` and `bricklink`.",
  takes: ANY_SKETCH,
  options: buildOptionsSchema,
  gives: buildResultSchema,
  answers: structureAnswers(({ input, options, run }: Call<SketchInput, BuildSettings>) =>
    buildWith(input, options, run),
  ),
});
