import { buildOptionsSchema } from "../../core/model/options.ts";
import type { BuildResult } from "../../core/model/structure.ts";
import { counted } from "../../core/render/words.ts";
import { completionOptionsSchema, designOptionsSchema } from "../../core/suggest/options.ts";
import type { Command, Product } from "../command.ts";
import { sketchIn } from "./piped.ts";

export const build: Command = {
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
  usualFormat: "json",
  run: async ({ engine, inputs, options }) => productOf(await engine.buildStructure(sketchIn(inputs[0]), options)),
};

export const complete: Command = {
  name: "complete",
  operands: "FILE…",
  summary: "Carry on each unfinished sketch, and build it.",
  details: "The JSON lists the constraints that were inferred, by the ids that --hard, --soft and --off take.",
  examples: ["half-a-castle.png -o castle.svg", "posts.json --count 2 --hard even_spacing"],
  options: completionOptionsSchema,
  usualFormat: "json",
  async run({ engine, inputs, options }) {
    const answer = await engine.completeSketch(sketchIn(inputs[0]), options);
    return productOf(answer, `${counted(answer.added.length, "rectangle")} added`);
  },
};

export const design: Command = {
  name: "design",
  operands: "",
  summary: "Draw a starter sketch, and build it.",
  details: "The seed picks whatever the options leave open.",
  examples: ["--style castle --seed 7 -o castle.png", "--count 20 -o designs/ --format svg"],
  options: designOptionsSchema,
  usualFormat: "json",
  numbered: "design",
  async run({ engine, options }) {
    const answer = await engine.designStructure(options);
    return productOf(answer, answer.design.style);
  },
};

function productOf(answer: BuildResult, ...remarks: string[]): Product {
  const summary = [...remarks, counted(answer.structure.blocks.length, "block")].join(", ");
  return { answer, subject: answer.structure, summary };
}
