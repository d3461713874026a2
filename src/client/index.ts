import type { BuildOptions } from "../core/options.ts";
import type { Reading } from "../core/sketch.ts";
import type { BuildResult } from "../core/structure.ts";
import { encodeRequest, type Payload } from "./request.ts";
import { type ClientOptions, createTransport, unexpectedAnswer } from "./transport.ts";

export { SketchstackError } from "../core/errors.ts";
export { type ClientOptions, ServiceError } from "./transport.ts";

type Format = "json" | "svg" | "png" | "xml";

export interface CallOptions<F extends Format = "json"> {
  readonly format?: F;
  readonly signal?: AbortSignal;
}

type Formatted<F extends Format, Result> = F extends "json"
  ? Result
  : F extends "png"
    ? Uint8Array<ArrayBuffer>
    : string;

export interface Client {
  buildStructure<F extends Format = "json">(
    input: Payload,
    options?: BuildOptions & CallOptions<F>,
  ): Promise<Formatted<F, BuildResult>>;
  readSketch<F extends "json" | "svg" = "json">(
    input: Payload,
    options?: CallOptions<F>,
  ): Promise<Formatted<F, Reading>>;
  /** Any route, until it has its own method. */
  post<T>(path: string, input: Payload, options?: object): Promise<T>;
}

export function createClient(clientOptions: ClientOptions = {}): Client {
  const transport = createTransport(clientOptions);

  async function post<T>(path: string, payload: Payload, { signal, ...options }: CallOptions<Format> = {}): Promise<T> {
    const { query, call } = await encodeRequest(payload, options);
    return transport(path + query, { ...call, signal }, (response) => read(response, options.format) as Promise<T>);
  }

  return {
    post,
    buildStructure: (input, options) => post("/v1/structures", input, options),
    readSketch: (input, options) => post("/v1/sketches", input, options),
  };
}

async function read(response: Response, format: Format = "json"): Promise<unknown> {
  if (!response.headers.get("content-type")?.includes(format)) throw unexpectedAnswer(response);
  if (format === "json") return response.json();
  return format === "png" ? new Uint8Array(await response.arrayBuffer()) : response.text();
}
