// The package's main entry point. Every name here is a promise: test/snapshots/types.txt holds it to them.
import type { ZodObject } from "zod";
import { runHere } from "./core/base/task.ts";
import { validate } from "./core/base/validate.ts";
import { asMeant, type Json, refuseMisplaced, splitRequest } from "./core/formats/request.ts";
import { decodeText, isJson, parseJson } from "./core/formats/text.ts";
import { stepEvolution } from "./core/game/evolve/index.ts";
import { type EvolveOptions, stepsOf } from "./core/game/evolve/steps.ts";
import * as levels from "./core/game/index.ts";
import type { SketchInput } from "./core/model/input.ts";
import {
  evolutionOptionsSchema,
  type LevelOptions,
  levelOptionsSchema,
  type PlaytestOptions,
  playtestOptionsSchema,
} from "./core/model/level/options.ts";
import type {
  EvolutionResult,
  LevelInput,
  LevelResult,
  PlaytestInput,
  PlaytestResult,
} from "./core/model/level/results.ts";
import { type BuildOptions, buildOptionsSchema, type ReadOptions, readOptionsSchema } from "./core/model/options.ts";
import type { Reading } from "./core/model/sketch.ts";
import type { BuildResult } from "./core/model/structure.ts";
import * as pipeline from "./core/pipeline.ts";
import * as overlay from "./core/render/reading.ts";
import * as suggest from "./core/suggest/index.ts";
import {
  type CompletionOptions,
  completionOptionsSchema,
  type DesignOptions,
  designOptionsSchema,
} from "./core/suggest/options.ts";
import type { CompletionResult, DesignResult } from "./core/suggest/results.ts";
import type { StabilityInput, StabilityOptions, StabilityResult } from "./core/verdict/index.ts";
import * as stability from "./core/verdict/index.ts";

export { SketchstackError } from "./core/base/errors.ts";
export type { Kit } from "./core/model/kits.ts";
export type { Level, Playtest, Shot } from "./core/model/level/level.ts";
export type { Material } from "./core/model/material.ts";
export type { Rectangle, Region, Sketch, Warning } from "./core/model/sketch.ts";
export type { Stock, StockItem } from "./core/model/stock.ts";
export type { Block, Structure } from "./core/model/structure.ts";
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
export type {
  BuildOptions,
  BuildResult,
  CompletionOptions,
  CompletionResult,
  DesignOptions,
  DesignResult,
  EvolutionResult,
  EvolveOptions,
  LevelInput,
  LevelOptions,
  LevelResult,
  PlaytestInput,
  PlaytestOptions,
  PlaytestResult,
  Reading,
  ReadOptions,
  SketchInput,
  StabilityInput,
  StabilityOptions,
  StabilityResult,
};

/**
 * Turns a drawing into blocks that look like it and stand.
 *
 * @example
 * const { structure, svg } = await buildStructure(await readFile("house.png"), { material: "stone" });
 */
export const buildStructure = async (input: SketchInput | Blob, options?: BuildOptions): Promise<BuildResult> =>
  pipeline.buildStructure(...(await request(input, options, buildOptionsSchema)));

/**
 * Finds the regions and rectangles in a drawing, without building them.
 *
 * @example
 * const { sketch } = await readSketch(photo);
 * await buildStructure({ rectangles: sketch.rectangles.filter(isWanted) });
 */
export const readSketch = async (input: SketchInput | Blob, options?: ReadOptions): Promise<Reading> =>
  pipeline.readWith(...(await toRead(input, options)), runHere);

/**
 * Says whether something stands and, if not, what tips and which supports mend it.
 *
 * @example
 * const { stable, tipping, supports } = await judgeStability({ blocks: structure.blocks.slice(1) });
 */
export const judgeStability = async (
  input: StabilityInput | Blob,
  options?: StabilityOptions,
): Promise<StabilityResult> =>
  stability.judgeStability(...(await request(input, options, stability.stabilityOptionsSchema)));

/**
 * Adds what a partial drawing seems to be heading for, and builds it.
 *
 * @example
 * const { added, constraints, svg } = await completeSketch({ rectangles: threePosts }, { count: 2 });
 */
export const completeSketch = async (
  input: SketchInput | Blob,
  options?: CompletionOptions,
): Promise<CompletionResult> => suggest.completeSketch(...(await request(input, options, completionOptionsSchema)));

/**
 * Draws a starter sketch, and builds it.
 *
 * @example
 * const { sketch, svg } = await designStructure({ style: "castle", seed: 7 });
 */
export const designStructure = async (options?: DesignOptions): Promise<DesignResult> =>
  suggest.designStructure(asMeant(designOptionsSchema, options ?? {}));

/**
 * Makes a playable level of a sketch, a structure or a level, with the shots that win it.
 *
 * @example
 * const { level, playtest } = await buildLevel(await readFile("castle.png"), { difficulty: "hard" });
 */
export const buildLevel = async (input: LevelInput | Blob, options?: LevelOptions): Promise<LevelResult> =>
  levels.buildLevel(...(await request(input, options, levelOptionsSchema)));

/**
 * Plays the given shots on a level, or looks for some that win.
 *
 * @example
 * const { atRest, cleared, shots } = await playtestLevel(await readFile("level-1.xml"));
 */
export const playtestLevel = async (input: PlaytestInput | Blob, options?: PlaytestOptions): Promise<PlaytestResult> =>
  levels.playtestLevel(...(await request(input, options, playtestOptionsSchema)));

/**
 * Evolves a level to order. Each step has the best level so far. Leave the loop to stop.
 *
 * @example
 * for await (const { generation, best } of evolveLevel({ birds: 2, blocks: 40 })) show(generation, best.level);
 */
export const evolveLevel = (options: EvolveOptions = {}): AsyncGenerator<EvolutionResult, void> =>
  stepsOf(
    async ({ sketches, state }, order) =>
      stepEvolution(
        { sketches: sketches && (await Promise.all(sketches.map(opened))), state },
        asMeant(evolutionOptionsSchema, order ?? {}),
      ),
    options,
  );

/**
 * Draws what is read in a sketch over its ink, as SVG.
 *
 * @example
 * await writeFile("reading.svg", await renderReading(await readFile("photo.jpg")));
 */
export const renderReading = async (input: SketchInput | Blob, options?: ReadOptions): Promise<string> =>
  overlay.renderReading(...(await toRead(input, options)));

/** The core takes a file as a Uint8Array. */
async function opened<T>(input: T | Blob): Promise<T | Uint8Array> {
  const file = input instanceof Blob ? await input.arrayBuffer() : input;
  return file instanceof ArrayBuffer ? new Uint8Array(file) : file;
}

/** Reads JSON as the service reads a body: its `options` count, and an option that lies loose in it is named. */
async function request<Input, Options extends object>(
  given: Input | Blob,
  options: Options | undefined,
  schema: ZodObject,
): Promise<[Input | Uint8Array, Options]> {
  const body = await opened(given);
  const json = jsonIn(body);
  const {
    input,
    options: { format: _, ...own },
  } = splitRequest(json ?? {});
  refuseMisplaced(schema, input, "the last argument");
  return [json ? (input as Input) : body, asMeant(schema, { ...own, ...options }) as Options];
}

/** A saved request may be one to build. Its options for that are passed over. */
async function toRead(given: SketchInput | Blob, options?: ReadOptions): Promise<[SketchInput, ReadOptions]> {
  const [input, { subject }] = await request(given, options, readOptionsSchema);
  return [input, validate(readOptionsSchema, { subject }, "invalid_option")];
}

function jsonIn(body: unknown): Json | undefined {
  if (body instanceof Uint8Array) return isJson(body) ? jsonIn(decodeText(body)) : undefined;
  if (typeof body === "string") return isJson(body) ? (parseJson(body) as Json) : undefined;
  return typeof body === "object" && body && !Array.isArray(body) ? (body as Json) : undefined;
}
