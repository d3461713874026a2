import { stepUntilDone } from "../core/game/evolve/steps.ts";
import type { LEVEL_FORMATS, OutputFormat } from "../http/formats.ts";
import type * as library from "../library.ts";
import { createMemory } from "./memory.ts";
import { asJson, encodeRequest, type Payload } from "./request.ts";
import { type ClientOptions, createSender } from "./transport.ts";

export { SketchstackError } from "../core/base/errors.ts";
export { type ClientOptions, ServiceError } from "./transport.ts";

type LevelFormat = (typeof LEVEL_FORMATS)[number];

interface Abortable {
  /** Ends the call, and any wait before a retry. The call then throws the signal's reason. */
  readonly signal?: AbortSignal;
}

interface CallOptions<F extends OutputFormat> extends Abortable {
  /** Default `json`. PNG comes as bytes, and the other formats as text. */
  readonly format?: F;
}

type AnyOptions = CallOptions<OutputFormat>;

type Formatted<F, Result> = F extends "json" ? Result : F extends "png" ? Uint8Array<ArrayBuffer> : string;

/** One of the library's calls, whose options also hold a signal and one of these formats. */
type Remote<Call extends (...args: never[]) => unknown, Formats extends OutputFormat> = <
  F extends Formats | "json" = "json",
>(
  input: Parameters<Call>[0],
  options?: Parameters<Call>[1] & CallOptions<F>,
) => Promise<Formatted<F, Awaited<ReturnType<Call>>>>;

/** The library's calls, answered by a service. */
export interface Client {
  /** Turns a drawing into blocks that look like it and stand. Another stroke on the last drawing keeps its blocks. */
  readonly buildStructure: Remote<typeof library.buildStructure, OutputFormat>;
  /** Finds the regions and rectangles in a drawing, without building them. */
  readonly readSketch: Remote<typeof library.readSketch, "svg">;
  /** Says whether something stands and, if not, what tips and which supports mend it. */
  readonly judgeStability: Remote<typeof library.judgeStability, "json">;
  /** Adds what a partial drawing seems to be heading for, and builds it. */
  readonly completeSketch: Remote<typeof library.completeSketch, OutputFormat>;
  /** Draws a starter sketch, and builds it. */
  readonly designStructure: <F extends OutputFormat = "json">(
    options?: library.DesignOptions & CallOptions<F>,
  ) => Promise<Formatted<F, library.DesignResult>>;
  /** Makes a playable level, with the shots that win it. */
  readonly buildLevel: Remote<typeof library.buildLevel, LevelFormat>;
  /** Plays the given shots on a level, or looks for some that win. */
  readonly playtestLevel: Remote<typeof library.playtestLevel, LevelFormat>;
  /** Evolves a level to order, one request for each step. Leave the loop to stop. */
  readonly evolveLevel: (options?: library.EvolveOptions & Abortable) => AsyncGenerator<library.EvolutionResult, void>;
}

/**
 * Makes a client of a deployed service. It needs only `fetch`.
 *
 * @example
 * const client = createClient({ endpoint: "http://localhost:8787" });
 * const { structure, svg } = await client.buildStructure(file, { material: "stone", signal });
 */
export function createClient(clientOptions: ClientOptions = {}): Client {
  const send = createSender(clientOptions);
  const recall = clientOptions.remember === false ? undefined : createMemory();

  async function post<T>(path: string, payload: Payload, { signal, ...options }: AnyOptions = {}): Promise<T> {
    const { query, init } = await encodeRequest(payload, options);
    return (await send(path + query, { ...init, signal }, options.format)) as T;
  }

  async function build<T>(input: Payload, options: library.BuildOptions & AnyOptions = {}): Promise<T> {
    const { signal: _, format = "json", ...settings } = options;
    const turn = recall?.(input, settings);
    const answer = await post<T>("/v1/structures", input, turn ? { ...options, previous: turn.previous } : options);
    if (format === "json") turn?.keep(answer as library.BuildResult);
    return answer;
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
      stepUntilDone(async ({ sketches: files, state }, options) => {
        const sketches = files && (await Promise.all(files.map(asJson)));
        return post("/v1/evolutions", { sketches, state }, { ...options, signal });
      }, order),
  };
}

/** As text, shots fit in the query beside a level file. */
const withShotsAsText = <Options extends library.PlaytestOptions>(options?: Options): Options | undefined =>
  Array.isArray(options?.shots) ? { ...options, shots: JSON.stringify(options.shots) } : options;
