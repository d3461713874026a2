import type { ZodObject } from "zod";
import * as z from "zod";
import type { Client } from "../client/index.ts";
import { round } from "../core/base/numbers.ts";
import { shotsSchema } from "../core/model/level/json.ts";
import type { Level, Outcome, Playtest } from "../core/model/level/level.ts";
import { evolutionOptionsSchema, levelOptionsSchema, playtestOptionsSchema } from "../core/model/level/options.ts";
import type { EvolutionResult } from "../core/model/level/results.ts";
import { buildOptionsSchema } from "../core/model/options.ts";
import type { Warning } from "../core/model/sketch.ts";
import type { BuildResult } from "../core/model/structure.ts";
import type { Renderable } from "../core/render/index.ts";
import { plural } from "../core/render/words.ts";
import { completionOptionsSchema, designOptionsSchema } from "../core/suggest/options.ts";
import type * as library from "../library.ts";
import { levelIn, shotsIn, sketchIn, structureIn } from "./piped.ts";

/** The library, or a client of the service: they have the same calls. */
type Backend = Pick<typeof library, keyof Client>;

/** What one job made. */
export interface JobResult {
  /** What the service would answer. */
  readonly answer: { readonly warnings: readonly Warning[] };
  /** What is drawn, or written as a level file. */
  readonly subject: Renderable;
  readonly summary: string;
  /** For a level: it is at rest, and its shots clear it. */
  readonly isWon?: boolean;
}

export interface Command {
  readonly name: string;
  readonly operands: string;
  readonly summary: string;
  readonly details: string;
  readonly examples: readonly string[];
  readonly options: ZodObject;
  /** What it writes into a folder without `--format`, if not JSON. */
  readonly folderFormat?: "xml";
  /** Its results are playtested, so `--check` applies. */
  readonly plays?: true;
  /** If set, the command makes `--count` results with this name stem, each from all the files, rather than one per file. */
  readonly numbered?: string;
  /** The inputs are each file's bytes or JSON, which the core checks. `progress` tells the user how far it has got. */
  run(
    backend: Backend,
    inputs: readonly never[],
    options: object,
    progress: (text: string) => void,
  ): Promise<JobResult>;
}

export const COMMANDS: readonly Command[] = [
  {
    name: "build",
    operands: "FILE…",
    summary: "Build a structure from each sketch.",
    details: "A sketch is a picture, an SVG, a sketch app's file, or JSON.",
    examples: [
      "house.png -o house.svg",
      "scans/*.jpg -o out/ --format png",
      "house.png --kit toy -o house.steps.svg",
      "cat.png --kit studs --stock my-set.csv -o cat.steps.svg",
      "house.png --kit my-kit.json --effort high",
    ],
    options: buildOptionsSchema,
    run: async (backend, [input], options) => structureProduct(await backend.buildStructure(sketchIn(input), options)),
  },
  {
    name: "level",
    operands: "FILE…",
    summary: "Make a playable Science Birds level of each sketch, structure or level.",
    details: "It places pigs and TNT, finds shots that win, and gives as many birds as they take.",
    examples: ["house.png -o level-1.xml -o level-1.png", "scans/*.jpg --difficulty hard --tnt 1 -o levels/ --check"],
    options: levelOptionsSchema,
    folderFormat: "xml",
    plays: true,
    async run(backend, [input], options) {
      const answer = await backend.buildLevel(levelIn(structureIn(input)), options);
      return levelProduct(answer, answer.level, answer.playtest);
    },
  },
  {
    name: "playtest",
    operands: "FILE…",
    summary: "Say whether each level stands and can be won.",
    details: "A level is a Science Birds file or JSON. Without --shots, the player looks for shots that win.",
    examples: [
      "levels/*.xml --check",
      "level-1.xml --shots level-1.json",
      `level-1.xml --shots '[{"angle":30,"power":1}]'`,
    ],
    options: playtestOptionsSchema.extend({
      shots: z
        .preprocess(shotsIn, shotsSchema)
        .optional()
        .describe("Play these: a list of { angle, power, tap }, or those in an earlier answer."),
    }),
    plays: true,
    async run(backend, [input], options) {
      const answer = await backend.playtestLevel(levelIn(input), options);
      return levelProduct(answer, answer.level, answer);
    },
  },
  {
    name: "evolve",
    operands: "[SKETCH…]",
    summary: "Evolve levels to order.",
    details: "Up to three sketches are planted in each level, and the rest is evolved around them.",
    examples: ["--birds 2 --blocks 30 -o level-1.xml", "--count 10 -o levels/", "tower.png --blocks 60 -o level.png"],
    options: evolutionOptionsSchema,
    folderFormat: "xml",
    plays: true,
    numbered: "level",
    async run(backend, inputs, options, progress) {
      let answer!: EvolutionResult;
      for await (answer of backend.evolveLevel({ ...options, sketches: inputs.map(structureIn) })) {
        progress(`generation ${answer.generation}, best fitness ${round(answer.best.fitness, 2)}`);
      }
      return levelProduct(answer, answer.best.level, answer.best.playtest);
    },
  },
  {
    name: "complete",
    operands: "FILE…",
    summary: "Carry on each unfinished sketch, and build it.",
    details: "The JSON lists the constraints that were inferred, by the ids that --hard, --soft and --off take.",
    examples: ["half-a-castle.png -o castle.svg", "posts.json --count 2 --hard even_spacing"],
    options: completionOptionsSchema,
    async run(backend, [input], options) {
      const answer = await backend.completeSketch(sketchIn(input), options);
      return structureProduct(answer, `${plural(answer.added.length, "rectangle")} added`);
    },
  },
  {
    name: "design",
    operands: "",
    summary: "Draw a starter sketch, and build it.",
    details: "The seed picks whatever the options leave open.",
    examples: ["--style castle --seed 7 -o castle.png", "--count 20 -o designs/ --format svg"],
    options: designOptionsSchema,
    numbered: "design",
    async run(backend, _, options) {
      const answer = await backend.designStructure(options);
      return structureProduct(answer, answer.design.style);
    },
  },
];

function structureProduct(answer: BuildResult, ...remarks: string[]): JobResult {
  const summary = [...remarks, plural(answer.structure.blocks.length, "block")].join(", ");
  return { answer, subject: answer.structure, summary };
}

function levelProduct(answer: JobResult["answer"], level: Level, playtest: Playtest): JobResult {
  const { atRest, outcome, shots, pigsLeft } = playtest;
  const verdicts: Record<Outcome, string> = {
    won: `won with ${plural(shots.length, "shot")}`,
    lost: `lost with ${plural(pigsLeft, "pig")} left`,
    not_shown_winnable: "not shown to be winnable",
    clears_itself: "cleared without a shot",
    no_pigs: "nothing to win",
  };
  const contents = [
    plural(level.blocks.length, "block"),
    plural(level.pigs.length, "pig"),
    plural(level.birds.length, "bird"),
  ];
  const summary = `${contents.join(", ")}; ${atRest ? "at rest" : "not at rest"}, ${verdicts[outcome]}`;
  return { answer, subject: level, summary, isWon: atRest && outcome === "won" };
}
