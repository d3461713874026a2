// The far end of a sub-request. A task is given no runner, so it cannot fan out again.
import { SketchstackError } from "../../core/base/errors.ts";
import { LIMITS } from "../../core/base/limits.ts";
import type { Task } from "../../core/base/task.ts";
import { validate } from "../../core/base/validate.ts";
import { parseJson } from "../../core/formats/text.ts";
import { presentedKey } from "../access.ts";
import type { Exchange } from "../exchange.ts";
import { problem } from "../problem.ts";
import { createUploads } from "../upload.ts";
import { readInput, writeOutput } from "./wire.ts";

type Tasks = readonly Task<unknown, unknown>[];

/** The bytes allowed for options, on top of the largest body. */
const OPTIONS_BYTES = 256 * 1024;

// Separate from the routes' queue. In one isolate, a task could deadlock there behind the request that sent it.
const withUpload = createUploads(LIMITS.bodyBytes + OPTIONS_BYTES);

/** For lanes and the service binding. Only this Worker can call them, but during a deploy it may be another version. */
export const serveOwnTask = (tasks: Tasks, request: Request): Promise<Response> =>
  answer(tasks, request, JSON.parse).catch(problem);

/** Tasks skip the keys, the rate limits and the cap on effort, so over HTTP only the secret's holders may run them. */
export async function serveHttpTask(tasks: Tasks, { request, settings }: Exchange): Promise<Response> {
  if (settings.taskSecret && (await presentedKey(request, [settings.taskSecret])))
    return answer(tasks, request, parseJson);
  throw new SketchstackError(403, "forbidden", "This route is for the service's own sub-requests. Use /v1.");
}

async function answer(tasks: Tasks, request: Request, parse: (json: string) => unknown): Promise<Response> {
  const url = new URL(request.url);
  const task = tasks.find(({ name }) => url.pathname.endsWith(`/${name}`));
  if (!task) throw new SketchstackError(404, "not_found", "No such task. Deploy one version at both ends.");
  return withUpload(request, async (body) => {
    const input = validate(task.input, readInput(url, body, parse), "invalid_task");
    return writeOutput(await task.run(input));
  });
}
