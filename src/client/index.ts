import { type EvolveOptions, type StepInput, stepsOf } from "../core/game/evolve/steps.ts";
import type { SketchInput } from "../core/model/input.ts";
import type { EvolutionOptions, LevelOptions, PlaytestOptions } from "../core/model/level/options.ts";
import type {
  EvolutionResult,
  LevelInput,
  LevelResult,
  PlaytestInput,
  PlaytestResult,
} from "../core/model/level/results.ts";
import type { BuildOptions, ReadOptions } from "../core/model/options.ts";
import type { Reading } from "../core/model/sketch.ts";
import type { BuildResult } from "../core/model/structure.ts";
import type { CompletionOptions, DesignOptions } from "../core/suggest/options.ts";
import type { CompletionResult, DesignResult } from "../core/suggest/results.ts";
import type { StabilityInput, StabilityOptions, StabilityResult } from "../core/verdict/index.ts";
import { createMemory } from "./memory.ts";
import { asJson, encodeRequest, type Payload } from "./request.ts";
import { type ClientOptions, createTransport, unexpectedAnswer } from "./transport.ts";

export { SketchstackError } from "../core/base/errors.ts";
export { type ClientOptions, ServiceError } from "./transport.ts";

type LevelFormat = "json" | "svg" | "png" | "xml";
/** A structure also has a building booklet and, if it is studded, a model file and parts lists. */
type Format = LevelFormat | "steps" | "ldr" | "rebrickable" | "bricklink";

/** A word of the media type, where that is not the format's name. */
const TYPE_WORDS: Partial<Record<Format, string>> = { steps: "svg", rebrickable: "csv", bricklink: "xml" };

interface Abortable {
  /** Ends the call, and any wait before a retry. The call then throws the signal's reason. */
  readonly signal?: AbortSignal;
}

interface CallOptions<F extends Format> extends Abortable {
  /** Default `json`. PNG comes as bytes, and the other formats as text. */
  readonly format?: F;
}

type Formatted<F extends Format, Result> = F extends "json"
  ? Result
  : F extends "png"
    ? Uint8Array<ArrayBuffer>
    : string;

type Call<Input, Options, Result, OtherFormats extends Format = Format> = <F extends OtherFormats | "json" = "json">(
  input: Input | Blob,
  options?: Options & CallOptions<F>,
) => Promise<Formatted<F, Result>>;

/** The library's calls, answered by a service. */
export interface Client {
  /** Turns a drawing into blocks that look like it and stand. Another stroke on the last drawing keeps its blocks. */
  readonly buildStructure: Call<SketchInput, BuildOptions, BuildResult>;
  /** Finds the regions and rectangles in a drawing, without building them. */
  readonly readSketch: Call<SketchInput, ReadOptions, Reading, "svg">;
  /** Says whether something stands and, if not, what tips and which supports mend it. */
  readonly judgeStability: Call<StabilityInput, StabilityOptions, StabilityResult, never>;
  /** Adds what a partial drawing seems to be heading for, and builds it. */
  readonly completeSketch: Call<SketchInput, CompletionOptions, CompletionResult>;
  /** Draws a starter sketch, and builds it. */
  readonly designStructure: <F extends Format = "json">(
    options?: DesignOptions & CallOptions<F>,
  ) => Promise<Formatted<F, DesignResult>>;
  /** Makes a playable level, with the shots that win it. */
  readonly buildLevel: Call<LevelInput, LevelOptions, LevelResult, LevelFormat>;
  /** Plays the given shots on a level, or looks for some that win. */
  readonly playtestLevel: Call<PlaytestInput, PlaytestOptions, PlaytestResult, LevelFormat>;
  /** Evolves a level to order, one request for each step. Leave the loop to stop. */
  readonly evolveLevel: (options?: EvolveOptions & Abortable) => AsyncGenerator<EvolutionResult, void>;
}

/**
 * Makes a client of a deployed service. It needs only `fetch`.
 *
 * @example
 * const client = createClient({ endpoint: "http://localhost:8787" });
 * const { structure, svg } = await client.buildStructure(file, { material: "stone", signal });
 */
export function createClient(clientOptions: ClientOptions = {}): Client {
  const transport = createTransport(clientOptions);
  const recall = clientOptions.remember === false ? undefined : createMemory();

  async function post<T>(path: string, payload: Payload, { signal, ...options }: CallOptions<Format> = {}): Promise<T> {
    const { query, init } = await encodeRequest(payload, options);
    return transport(path + query, { ...init, signal }, (response) => read(response, options.format) as Promise<T>);
  }

  async function build<T>(input: Payload, options: BuildOptions & CallOptions<Format> = {}): Promise<T> {
    const { signal: _, format = "json", ...settings } = options;
    const turn = recall?.(input, settings);
    const answer = await post<T>("/v1/structures", input, turn ? { ...options, previous: turn.previous } : options);
    if (format === "json") turn?.keep(answer as BuildResult);
    return answer;
  }

  async function evolve(
    { sketches, state }: StepInput,
    options: EvolutionOptions & Abortable,
  ): Promise<EvolutionResult> {
    return post("/v1/evolutions", { sketches: sketches && (await Promise.all(sketches.map(asJson))), state }, options);
  }

  return {
    buildStructure: build,
    readSketch: (input, options) => post("/v1/sketches", input, options),
    judgeStability: (input, options) => post("/v1/stability", input, options),
    completeSketch: (input, options) => post("/v1/completions", input, options),
    designStructure: (options) => post("/v1/designs", {}, options),
    buildLevel: (input, options) => post("/v1/levels", input, options),
    playtestLevel: (input, options) => post("/v1/playtests", input, withShotsAsText(options)),
    evolveLevel: ({ signal, ...order } = {}) =>
      stepsOf((input, options) => evolve(input, { ...options, signal }), order),
  };
}

/** As text, shots fit in the query beside a level file. */
const withShotsAsText = <Options extends PlaytestOptions>(options?: Options): Options | undefined =>
  Array.isArray(options?.shots) ? { ...options, shots: JSON.stringify(options.shots) } : options;

async function read(response: Response, format: Format = "json"): Promise<unknown> {
  if (!response.headers.get("content-type")?.includes(TYPE_WORDS[format] ?? format)) throw unexpectedAnswer(response);
  if (format === "json") return response.json();
  return format === "png" ? new Uint8Array(await response.arrayBuffer()) : response.text();
}
