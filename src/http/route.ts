import * as z from "zod";
import type { Runner } from "../core/base/task.ts";
import type { Timed } from "./exchange.ts";
import type { OutputFormat } from "./formats.ts";

/** One POST route. Its handler and its part of the OpenAPI document are both made from this. */
export interface Route<Input = unknown, Options extends z.ZodObject = z.ZodObject, Result = unknown> {
  readonly path: `/v1/${string}`;
  /** The name that generated clients give the call. */
  readonly operation: string;
  readonly summary: string;
  readonly description: string;
  readonly takes: Takes<Input>;
  /** All but `format`, which follows from `formats`. */
  readonly options: Options;
  /** The JSON answer. */
  readonly gives: z.ZodType<Result>;
  readonly formats: readonly OutputFormat[];
  /** Counted against the operator's rate limit for expensive routes. */
  readonly expensive?: boolean;
  answer(call: RouteCall<NoInfer<Input>, z.output<Options>>): Promise<NoInfer<Result> | string | Uint8Array>;
}

/** The bodies that a route takes. */
export interface Takes<Input> {
  /** The JSON bodies, less `options`. Without it, a body may hold only `options`. */
  readonly json?: z.ZodType;
  /** The media types of the files. Without it, an empty body counts as `{}`. */
  readonly files?: readonly string[];
  /** A JSON body that works. */
  readonly example: Input;
  /** Other forms of it, by name. */
  readonly moreExamples?: Readonly<Record<string, Input>>;
}

/** A request, read and ready for the core. */
export interface RouteCall<Input = unknown, Options = unknown> {
  /** The bytes of a file, or a JSON object less its `options`. It is as sent: the core checks it. */
  readonly input: Input;
  /** From the query and the body, checked, with their defaults filled in. */
  readonly options: Options;
  readonly format: OutputFormat;
  /** Runs tasks as sub-requests. */
  readonly run: Runner;
  readonly timed: Timed;
}

/** Checks that a route's answer fits its schemas, then forgets their types so that all routes fit one list. */
export const defineRoute = <Input, Options extends z.ZodObject, Result>(route: Route<Input, Options, Result>): Route =>
  route as unknown as Route;

export const optionsSchemaOf = (route: Route): z.ZodObject =>
  route.options.safeExtend({
    format: z.enum(route.formats).optional().describe("The form of the answer. `Accept` does the same."),
  });
