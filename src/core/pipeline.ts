// bytes or JSON ─ read ─▶ Sketch ─ assemble at each scale, and rank ─▶ Structure ─ render ─▶ SVG

import * as z from "zod";
import { assemble } from "./assemble/index.ts";
import { wasLiteral } from "./assemble/steady/previous.ts";
import { callTask, type Runner, runHere, runOne } from "./base/task.ts";
import { validate } from "./base/validate.ts";
import { openSketch } from "./formats/open.ts";
import { readMedium } from "./interpret/index.ts";
import type { SketchInput } from "./model/input.ts";
import {
  type BuildOptions,
  type BuildSettings,
  buildOptionsSchema,
  type ReadOptions,
  readOptionsSchema,
} from "./model/options.ts";
import type { Reading } from "./model/sketch.ts";
import type { BuildResult } from "./model/structure.ts";
import { renderSvg } from "./render/index.ts";

/** The whole pipeline, on the caller's thread. */
export const buildStructure = async (input: SketchInput, options: BuildOptions = {}): Promise<BuildResult> =>
  buildWith(input, validate(buildOptionsSchema, options, "invalid_option"), runHere);

/** The whole pipeline, with its work done wherever `run` does it. */
export const buildWith = async (input: SketchInput, settings: BuildSettings, run: Runner): Promise<BuildResult> =>
  buildReading(await readWith(input, settings, run), settings, run);

export const readTask = callTask(
  "read",
  readOptionsSchema.extend({ wasLiteral: z.boolean().optional(), keepsOutlines: z.boolean().optional() }),
  async (input: SketchInput, intent) => readMedium(await openSketch(input), intent),
);

/** Reads a sketch. Rectangles and grid lines need only validating, which is cheaper here than in a sub-request. */
export function readWith(
  input: SketchInput,
  { subject, previous, kit, material }: ReadOptions & Partial<Pick<BuildSettings, "previous" | "kit" | "material">>,
  run: Runner,
): Promise<Reading> {
  const isExact = typeof input === "object" && input !== null && ("rectangles" in input || "lines" in input);
  const options = { subject, wasLiteral: wasLiteral(previous), keepsOutlines: kit === "studs" && material !== "auto" };
  return runOne(isExact ? runHere : run, readTask, { input, options });
}

export async function buildReading(reading: Reading, settings: BuildSettings, run: Runner): Promise<BuildResult> {
  const { sketch } = reading;
  const { structure, variants, warnings } = await assemble(sketch, settings, run);
  return { sketch, structure, variants, warnings: [...reading.warnings, ...warnings], svg: renderSvg(structure) };
}
