// The package's main entry point. Every export is public, and test/snapshots/types.txt fails if one is lost.
import type { ZodObject } from "zod";
import { runHere } from "./core/base/task.ts";
import { validate } from "./core/base/validate.ts";
import { coerceOptions, type Json, refuseMisplaced, splitRequest } from "./core/formats/request.ts";
import { decodeText, isJson, parseJson } from "./core/formats/text.ts";
import { stepEvolution } from "./core/game/evolve/index.ts";
import { type EvolveOptions, stepUntilDone } from "./core/game/evolve/steps.ts";
import * as levels from "./core/game/index.ts";
import type { SketchInput } from "./core/model/input.ts";
import { evolutionOptionsSchema, levelOptionsSchema, playtestOptionsSchema } from "./core/model/level/options.ts";
import type { EvolutionResult } from "./core/model/level/results.ts";
import { buildOptionsSchema, type ReadOptions, readOptionsSchema } from "./core/model/options.ts";
import * as pipeline from "./core/pipeline.ts";
import * as overlay from "./core/render/reading.ts";
import * as suggest from "./core/suggest/index.ts";
import { completionOptionsSchema, type DesignOptions, designOptionsSchema } from "./core/suggest/options.ts";
import type { DesignResult } from "./core/suggest/results.ts";
import * as stability from "./core/verdict/index.ts";

export { SketchstackError } from "./core/base/errors.ts";
export type { EvolveOptions } from "./core/game/evolve/steps.ts";
export type { SketchInput } from "./core/model/input.ts";
export type { Kit } from "./core/model/kits.ts";
export type { Level, Playtest, Shot } from "./core/model/level/level.ts";
export type { LevelOptions, PlaytestOptions } from "./core/model/level/options.ts";
export type {
  EvolutionResult,
  LevelInput,
  LevelResult,
  PlaytestInput,
  PlaytestResult,
  StabilityResult,
} from "./core/model/level/results.ts";
export type { Material } from "./core/model/material.ts";
export type { BuildOptions, ReadOptions } from "./core/model/options.ts";
export type { Reading, Rectangle, Region, Sketch, Warning } from "./core/model/sketch.ts";
export type { Stock, StockItem } from "./core/model/stock.ts";
export type { Block, BuildResult, Structure } from "./core/model/structure.ts";
export { type BodyOptions, type RigidBody, toBodies } from "./core/physics/bodies.ts";
export {
  renderBricklink,
  renderLdr,
  renderPng,
  renderRebrickable,
  renderSteps,
  renderSvg,
  renderXml,
} from "./core/render/index.ts";
export type { CompletionOptions, DesignOptions } from "./core/suggest/options.ts";
export type { CompletionResult, DesignResult } from "./core/suggest/results.ts";
export type { StabilityInput, StabilityOptions } from "./core/verdict/index.ts";

/**
 * Turns a drawing into blocks that look like it and stand.
 *
 * @example
 * const { structure, svg } = await buildStructure(await readFile("house.png"), { material: "stone" });
 */
export const buildStructure = publicCall(pipeline.buildStructure, buildOptionsSchema);

/**
 * Finds the regions and rectangles in a drawing, without building them.
 *
 * @example
 * const { sketch } = await readSketch(photo);
 * await buildStructure({ rectangles: sketch.rectangles.filter(isWanted) });
 */
export const readSketch = readingCall((input, options) => pipeline.readWith(input, options, runHere));

/**
 * Says whether something stands and, if not, what tips and which supports mend it.
 *
 * @example
 * const { stable, tipping, supports } = await judgeStability({ blocks: structure.blocks.slice(1) });
 */
export const judgeStability = publicCall(stability.judgeStability, stability.stabilityOptionsSchema);

/**
 * Adds what a partial drawing seems to be heading for, and builds it.
 *
 * @example
 * const { added, constraints, svg } = await completeSketch({ rectangles: threePosts }, { count: 2 });
 */
export const completeSketch = publicCall(suggest.completeSketch, completionOptionsSchema);

/**
 * Draws a starter sketch, and builds it.
 *
 * @example
 * const { sketch, svg } = await designStructure({ style: "castle", seed: 7 });
 */
export const designStructure = async (options?: DesignOptions): Promise<DesignResult> =>
  suggest.designStructure(coerceOptions(designOptionsSchema, options ?? {}));

/**
 * Makes a playable level of a sketch, a structure or a level, with the shots that win it.
 *
 * @example
 * const { level, playtest } = await buildLevel(await readFile("castle.png"), { difficulty: "hard" });
 */
export const buildLevel = publicCall(levels.buildLevel, levelOptionsSchema);

/**
 * Plays the given shots on a level, or looks for some that win.
 *
 * @example
 * const { atRest, cleared, shots } = await playtestLevel(await readFile("level-1.xml"));
 */
export const playtestLevel = publicCall(levels.playtestLevel, playtestOptionsSchema);

/**
 * Evolves a level to order. Each step has the best level so far. Leave the loop to stop.
 *
 * @example
 * for await (const { generation, best } of evolveLevel({ birds: 2, blocks: 40 })) show(generation, best.level);
 */
export const evolveLevel = (options: EvolveOptions = {}): AsyncGenerator<EvolutionResult, void> =>
  stepUntilDone(async ({ sketches: files, state }, order) => {
    const sketches = files && (await Promise.all(files.map(opened)));
    return stepEvolution({ sketches, state }, coerceOptions(evolutionOptionsSchema, order));
  }, options);

/**
 * Draws what is read in a sketch over its ink, as SVG.
 *
 * @example
 * await writeFile("reading.svg", await renderReading(await readFile("photo.jpg")));
 */
export const renderReading = readingCall(overlay.renderReading);

/** The core takes a file as a Uint8Array. */
async function opened<T>(input: T | Blob): Promise<T | Uint8Array> {
  const file = input instanceof Blob ? await input.arrayBuffer() : input;
  return file instanceof ArrayBuffer ? new Uint8Array(file) : file;
}

type CoreCall<Input, Options, Result> = (input: Input, options: Options) => Promise<Result>;
type PublicCall<Input, Options, Result> = (input: Input | Blob, options?: Options) => Promise<Result>;

/** Lets a call of the core take what the service takes: any kind of file, and JSON with `options` of its own. */
function publicCall<Input, Options, Result>(
  call: CoreCall<Input, Options, Result>,
  schema: ZodObject,
): PublicCall<Input, Options, Result> {
  return async (given, options) => {
    const body = await opened(given);
    const json = jsonIn(body);
    const request = splitRequest(json ?? {});
    const { format: _, ...own } = request.options;
    refuseMisplaced(schema, request.input, "the last argument");
    return call((json ? request.input : body) as Input, coerceOptions(schema, { ...own, ...options }) as Options);
  };
}

/** The input may be a saved build request, so options other than `subject` are ignored. */
function readingCall<Result>(
  call: CoreCall<SketchInput, ReadOptions, Result>,
): PublicCall<SketchInput, ReadOptions, Result> {
  const read: typeof call = (input, { subject }) =>
    call(input, validate(readOptionsSchema, { subject }, "invalid_option"));
  return publicCall(read, readOptionsSchema);
}

function jsonIn(body: unknown): Json | undefined {
  if (body instanceof Uint8Array) return isJson(body) ? jsonIn(decodeText(body)) : undefined;
  if (typeof body === "string") return isJson(body) ? (parseJson(body) as Json) : undefined;
  return typeof body === "object" && body && !Array.isArray(body) ? (body as Json) : undefined;
}
