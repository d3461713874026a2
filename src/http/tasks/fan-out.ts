import { SketchstackError, unavailable } from "../../core/base/errors.ts";
import type { Runner, Task } from "../../core/base/task.ts";
import type { Exchange } from "../exchange.ts";
import { asSketchstackError } from "../problem.ts";
import { type Transport, transportOf } from "./transports.ts";
import { type SubRequest, writeInput } from "./wire.ts";

/** The error codes of a receiver that runs another version, as it may during a deploy. */
const NOT_UNDERSTOOD = ["invalid_task", "not_found"];
/** The pause before a retry is one to two times this, at random, so that tasks lost together are not retried together. */
const PAUSE_MS = 100;

/** Sends a task's runs out in parallel. A run is done here if it exceeds a sub-request limit, or is `NOT_UNDERSTOOD`. */
export function fanOut(exchange: Exchange, place: "front" | "lane"): Runner {
  const { request, settings, log, timed } = exchange;
  const transport = transportOf(settings, request.signal);
  // A single run gains no parallelism, so it is sent out only to save the front's CPU time.
  const sendsSingle = place === "front" && transport?.hasOwnLimits;
  let sent = 0;

  async function start<Input, Output>(task: Task<Input, Output>, input: Input, isSingle: boolean): Promise<Output> {
    try {
      const isSent = transport && sent < transport.mostTasks && (sendsSingle || !isSingle);
      const subRequest = isSent && writeInput(task.name, input);
      if (!subRequest) return await task.run(input);
      log.subrequests = ++sent;
      return (await deliver(exchange, transport, subRequest, sent - 1).catch((error) => {
        if (!NOT_UNDERSTOOD.includes(error.code)) throw error;
        log.refused = task.name;
        return task.run(input);
      })) as Output;
    } catch (error) {
      // `asSketchstackError` logs a bug now, since the caller may use only the runs that succeed.
      throw asSketchstackError(error);
    }
  }

  return (task, inputs) =>
    timed(task.name, () => Promise.allSettled(inputs.map((input) => start(task, input, inputs.length === 1))));
}

/** Tasks are pure, so one that was lost is safe to send once more. */
async function deliver(exchange: Exchange, transport: Transport, sub: SubRequest, turn: number): Promise<unknown> {
  const { request, log } = exchange;
  for (let again = 0; ; again++) {
    try {
      return await transport.send(sub, turn + again);
    } catch (error) {
      if (error instanceof SketchstackError) throw error;
      const isLast = again > 0 || !transport.hasOwnLimits || request.signal.aborted || !isWorthRetrying(error);
      // A SyntaxError's message would put part of the answer in the log.
      log[isLast ? "lost" : "retried"] = error instanceof SyntaxError ? "The answer was not JSON." : String(error);
      if (isLast) throw transportError(error);
      await new Promise((wake) => setTimeout(wake, PAUSE_MS * (1 + Math.random())));
    }
  }
}

/** Cloudflare's error has no code, only "Exceeded allowed volume of requests in Durable Objects free tier." */
const isOverQuota = (error: unknown): boolean => /Durable Objects free tier/i.test(String(error));

/** Cloudflare asks callers not to try an overloaded Durable Object again. */
const isWorthRetrying = (error: unknown): boolean => !Object(error).overloaded && !isOverQuota(error);

/** What the caller is told when a lane or another deployment could not be reached. */
export const transportError = (error: unknown): SketchstackError =>
  isOverQuota(error)
    ? unavailable("quota_spent", "The service has used up its free quota for today. Try again after midnight UTC.")
    : unavailable("task_lost", "A part of the work was lost. Send the same request again.");
