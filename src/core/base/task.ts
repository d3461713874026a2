import * as z from "zod";
import { SketchstackError, unavailable } from "./errors.ts";

/**
 * Pure work that can run here or in a sub-request. Its input and output are plain JSON values, except that the output,
 * or one field of the input, may be the bytes of a file.
 */
export interface Task<Input, Output> {
  readonly name: string;
  /** Limits the input's size as well as its shape, so that a sub-request cannot ask for more work than a request. */
  readonly input: z.ZodType<Input>;
  run(input: Input): Output | Promise<Output>;
}

/** Wraps a core function as a task. Only `options` is validated here: the function validates its own input. */
export const callTask = <Input, Options, Output>(
  name: string,
  options: z.ZodType<Options>,
  call: (input: Input, options: Options) => Promise<Output>,
): Task<{ input: Input; options: Options }, Output> => ({
  name,
  input: z.strictObject({ input: z.custom<Input>(), options }),
  run: ({ input, options }) => call(input, options),
});

/**
 * Runs a task once for each input. This is all that differs between the service and the library.
 * A run whose sub-request was lost is rejected with `task_lost`. Any other rejection would recur on a retry.
 */
export type Runner = <Input, Output>(
  task: Task<Input, Output>,
  inputs: readonly Input[],
) => Promise<PromiseSettledResult<Output>[]>;

export const runHere: Runner = async (task, inputs) => {
  const results = await Promise.allSettled(inputs.map(async (input) => task.run(input)));
  const reasons = reasonsOf(results);
  // Log bugs here: the caller may use only the runs that succeeded, and would never report them.
  if (reasons.length < results.length) for (const reason of reasons.filter(isBug)) console.error(reason);
  return results;
};

/** The output of a task's one run. */
export async function runOne<Input, Output>(run: Runner, task: Task<Input, Output>, input: Input): Promise<Output> {
  const [result] = await run(task, [input]);
  if (result.status === "rejected") throw result.reason;
  return result.value;
}

/**
 * Each run's output, or undefined where it failed. If all failed, throws the first error other than `task_lost`, since
 * a retry would not cure it. If all were lost, throws a 503 with this `code` and `detail`.
 */
export function survivingOutputs<Output>(
  results: readonly PromiseSettledResult<Output>[],
  code: string,
  detail: string,
): (Output | undefined)[] {
  const reasons = reasonsOf(results);
  if (reasons.length === results.length) throw reasons.find((reason) => !isLost(reason)) ?? unavailable(code, detail);
  return results.map((result) => (result.status === "fulfilled" ? result.value : undefined));
}

/** Every run's output. If any run failed, throws as `survivors` does when all have. */
export function allOutputs<Output>(
  results: readonly PromiseSettledResult<Output>[],
  code: string,
  detail: string,
): Output[] {
  const reasons = reasonsOf(results);
  if (reasons.length > 0) throw reasons.find((reason) => !isLost(reason)) ?? unavailable(code, detail);
  return results.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
}

const reasonsOf = (results: readonly PromiseSettledResult<unknown>[]): unknown[] =>
  results.flatMap((result) => (result.status === "rejected" ? [result.reason] : []));

const isBug = (reason: unknown): boolean => !(reason instanceof SketchstackError);
const isLost = (reason: unknown): boolean => reason instanceof SketchstackError && reason.code === "task_lost";
