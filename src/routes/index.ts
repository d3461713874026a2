// The API: what each route takes and gives, and the call into the core that answers it.
import * as z from "zod";
import { runOne } from "../core/base/task.ts";
import { requireLevel } from "../core/formats/level/open.ts";
import { stepEvolutionWith } from "../core/game/evolve/index.ts";
import { buildLevelWith } from "../core/game/index.ts";
import type { SketchInput } from "../core/model/input.ts";
import { blocksSchema, levelJsonSchema, shotsSchema } from "../core/model/level/json.ts";
import { EVOLUTION_LIMITS } from "../core/model/level/limits.ts";
import { evolutionOptionsSchema, levelOptionsSchema, playtestOptionsSchema } from "../core/model/level/options.ts";
import type { EvolutionResult, LevelResult } from "../core/model/level/results.ts";
import { buildOptionsSchema, type ReadOptions, readOptionsSchema } from "../core/model/options.ts";
import { regionSchema } from "../core/model/region-schema.ts";
import type { Reading } from "../core/model/sketch.ts";
import type { BuildResult } from "../core/model/structure.ts";
import { buildReading, readWith } from "../core/pipeline.ts";
import type { Renderable } from "../core/render/index.ts";
import { buildCompletion, buildDesign } from "../core/suggest/index.ts";
import { completionOptionsSchema, designOptionsSchema } from "../core/suggest/options.ts";
import { STYLES } from "../core/suggest/results.ts";
import { STABILITY_FORMS, stabilityOptionsSchema } from "../core/verdict/index.ts";
import { LEVEL_FORMATS, STRUCTURE_FORMATS } from "../http/formats.ts";
import { defineRoute, type RouteCall } from "../http/route.ts";
import {
  buildResultSchema,
  builtBlockSchema,
  constraintSchema,
  levelSchema,
  listOf,
  playtestSchema,
  readingSchema,
  rectangleSchema,
  tippingSchema,
  warningSchema,
} from "./schemas.ts";
import { GATEWAY, SKETCH_BODY } from "./sketch-body.ts";
import { overlayTask, playtestTask, renderTask, stabilityTask } from "./tasks.ts";

const structures = defineRoute({
  path: "/v1/structures",
  operation: "buildStructure",
  summary: "Build a structure from a sketch",
  description:
    "Reads the sketch, builds it at five scales and returns the best variant that stands. " +
    "As `xml`, it is a Science Birds level, and as `steps` a printable building booklet in SVG. " +
    "A studded one also comes as an LDraw model, `ldr`, and as parts lists for `rebrickable` and `bricklink`.",
  takes: SKETCH_BODY,
  options: buildOptionsSchema,
  gives: buildResultSchema,
  formats: STRUCTURE_FORMATS,
  answer: async (call) => inFormat(call, await buildReading(await read(call), call.options, call.run)),
});

const sketches = defineRoute({
  path: "/v1/sketches",
  operation: "readSketch",
  summary: "Read a sketch",
  description: "Finds the regions and rectangles in a sketch, and builds nothing. As SVG, it shows them over the ink.",
  takes: SKETCH_BODY,
  options: readOptionsSchema,
  gives: readingSchema,
  formats: ["json", "svg"],
  answer: (call) =>
    call.format === "json" ? read(call) : runOne(call.run, overlayTask, { input: call.input, options: call.options }),
});

const stability = defineRoute({
  path: "/v1/stability",
  operation: "judgeStability",
  summary: "Say whether something stands",
  description:
    "Judges blocks, drawn rectangles or a level. If it falls, says which block tips, where and to which side, " +
    "and gives the supports that mend it, in the space that the question was asked in.",
  takes: {
    json: z.union(Object.values(STABILITY_FORMS)).meta({ id: "StabilityBody" }),
    files: ["application/xml"],
    example: {
      blocks: [
        { shape: "RectSmall", x: 0, y: 0.425, width: 0.85, height: 0.22, rotation: 90 },
        { shape: "RectBig", x: 0.8, y: 0.96, width: 2.06, height: 0.22 },
      ],
    },
  },
  options: stabilityOptionsSchema,
  gives: z.object({
    stable: z.boolean(),
    margin: z.number().describe("The tilt, in degrees, that it is proved to withstand. 0 where statics proves none."),
    tipping: tippingSchema.optional(),
    supports: listOf(z.union([builtBlockSchema, rectangleSchema])).describe(
      "What to add to make it stand, if anything fits.",
    ),
    method: z.enum(["statics", "simulation"]),
    warnings: listOf(warningSchema),
  }),
  formats: ["json"],
  answer: ({ input, options, run }) => runOne(run, stabilityTask, { input, options }),
});

const levelBodySchema = z.object({
  level: z.union([levelJsonSchema.meta({ id: "LevelJson" }), z.string().describe("The text of a level file.")]),
});

const levels = defineRoute({
  path: "/v1/levels",
  operation: "buildLevel",
  summary: "Make a playable level",
  description:
    "Furnishes a sketch, a structure or a level with pigs, TNT and birds, and plays it on a model of Science Birds. " +
    "The winning shots are the proof. As XML, it is a level file for the game.",
  takes: {
    json: z.union([SKETCH_BODY.json, blocksSchema, levelBodySchema]).meta({ id: "LevelBody" }),
    files: [...SKETCH_BODY.files, "application/xml"],
    example: SKETCH_BODY.example,
  },
  options: levelOptionsSchema,
  gives: z.object({ level: levelSchema, playtest: playtestSchema, warnings: listOf(warningSchema), svg: z.string() }),
  formats: LEVEL_FORMATS,
  expensive: true,
  answer: async (call) => inFormat(call, await buildLevelWith(call.input, call.options, call.run)),
});

const playtests = defineRoute({
  path: "/v1/playtests",
  operation: "playtestLevel",
  summary: "Play a level",
  description:
    "Replays the shots that are given on a model of Science Birds, or looks for shots that win. " +
    "As SVG, PNG or XML, it gives the level as it was read and plays nothing.",
  takes: {
    json: levelBodySchema
      .extend({
        shots: shotsSchema.optional().describe("Without it, the player finds its own. An empty list plays none."),
      })
      .meta({ id: "PlaytestBody" }),
    files: ["application/xml"],
    example: {
      level: { blocks: [{ shape: "SquareHole", x: 2, y: 0.42 }], pigs: [{ x: 2, y: 1.065 }], birds: ["red" as const] },
    },
  },
  options: playtestOptionsSchema,
  gives: z.object({ level: levelSchema, ...playtestSchema.shape, warnings: listOf(warningSchema) }),
  formats: LEVEL_FORMATS,
  expensive: true,
  answer: ({ input, options, format, run }) =>
    format === "json"
      ? runOne(run, playtestTask, { input, options })
      : runOne(run, renderTask, { format, subject: requireLevel(input).level }),
});

const evolutions = defineRoute({
  path: "/v1/evolutions",
  operation: "evolveLevel",
  summary: "Evolve a level to order",
  description:
    "Breeds levels toward an order of birds and blocks. Each request does a bounded amount of work: send its " +
    "`state` back until `done`. The last level comes with its winning shots. SVG, PNG and XML give the best level.",
  takes: {
    json: z
      .object({
        sketches: z
          .array(z.union([SKETCH_BODY.json, blocksSchema]))
          .max(EVOLUTION_LIMITS.sketches)
          .optional()
          .describe("To start with: sketches or structures, which are planted in the level as fixed stacks."),
        state: z.string().optional().describe("To go on: the `state` of the last answer."),
      })
      .meta({ id: "EvolutionBody" }),
    example: { sketches: [{ rectangles: GATEWAY }] },
  },
  options: evolutionOptionsSchema,
  gives: z.object({
    done: z.boolean(),
    state: z.string().describe("Send it back to go on. Once `done`, it gives the same answer again, in any format."),
    generation: z.int().describe("The generation that has been reached, from 1."),
    best: z.object({
      fitness: z.number().describe("The sum of `terms`. At 0 the level is just as ordered, stands and was won."),
      terms: z.object({
        birds: z.int().describe("How far the birds that were used are from the order."),
        blocks: z.int().describe("How far the blocks are from the order."),
        pigs: z.int().describe("The pigs that were left."),
        movement: z.number().describe("The speeds of all objects before the first shot, summed ten times a second."),
      }),
      level: levelSchema,
      playtest: playtestSchema,
    }),
    history: listOf(z.number()).describe("The best fitness in each generation so far."),
    warnings: listOf(warningSchema),
    svg: z.string().describe("A picture of the best level."),
  }),
  formats: LEVEL_FORMATS,
  expensive: true,
  answer: async (call) => inFormat(call, await stepEvolutionWith(call.input, call.options, call.run)),
});

const completions = defineRoute({
  path: "/v1/completions",
  operation: "completeSketch",
  summary: "Finish a partial sketch",
  description:
    "Carries on a pattern of blocks, or gives a freehand building a part that it lacks, and builds the whole. " +
    "The drawn rectangles never change.",
  takes: { ...SKETCH_BODY, example: { rectangles: [10, 90, 170].map((x) => ({ x, y: 30, width: 20, height: 150 })) } },
  options: completionOptionsSchema,
  gives: buildResultSchema.extend({
    constraints: listOf(constraintSchema).describe("Heaviest first, including those that are switched off."),
    added: listOf(rectangleSchema).describe("In the order of building. They are also the last of `sketch.rectangles`."),
    addedRegions: listOf(regionSchema)
      .optional()
      .describe("The same as shapes, with any doors and windows. They are also the last of `sketch.regions`."),
  }),
  formats: STRUCTURE_FORMATS,
  answer: async (call) => inFormat(call, await buildCompletion(await read(call), call.options, call.run)),
});

const designs = defineRoute({
  path: "/v1/designs",
  operation: "designStructure",
  summary: "Start a sketch from nothing",
  description: "Draws a sketch in one of the styles and builds it. The seed picks whatever the options leave open.",
  takes: { example: { options: { style: "castle", seed: 1 } } },
  options: designOptionsSchema,
  gives: buildResultSchema.extend({
    design: z
      .object({ style: z.enum(STYLES), width: z.int(), storeys: z.int(), symmetry: z.boolean() })
      .describe("The options, as given or as the seed picked them."),
  }),
  formats: STRUCTURE_FORMATS,
  answer: async (call) => inFormat(call, await buildDesign(call.options, call.run)),
});

export const ROUTES = [structures, sketches, stability, levels, playtests, evolutions, completions, designs];

/** Timed here, since the runner times only what it runs, and the core reads rectangles and lines without it. */
const read = ({ input, options, run, timed }: RouteCall<SketchInput, ReadOptions>): Promise<Reading> =>
  timed("read", () => readWith(input, options, run));

type Drawable = BuildResult | LevelResult | EvolutionResult;

/** A result as JSON, or the SVG that it holds. Any other format is rendered in a task of its own. */
async function inFormat<Result extends Drawable>({ format, run }: RouteCall, result: Result) {
  if (format === "json") return result;
  return format === "svg" ? result.svg : runOne(run, renderTask, { format, subject: structureOrLevel(result) });
}

const structureOrLevel = (result: Drawable): Renderable =>
  "structure" in result ? result.structure : "best" in result ? result.best.level : result.level;
