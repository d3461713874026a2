import { SketchstackError } from "../../core/base/errors.ts";
import { LIMITS } from "../../core/base/limits.ts";
import type { Task } from "../../core/base/task.ts";
import { validate } from "../../core/base/validate.ts";
import { parseJson } from "../../core/formats/text.ts";
import { presentedKey } from "../access.ts";
import type { Handler } from "../exchange.ts";
import { problem } from "../problem.ts";
import { createUploads } from "../upload.ts";
import { readInput, writeOutput } from "./wire.ts";

interface TaskServer {
  /** For lanes and the service binding. Only this Worker can call them, but during a deploy it may be another version. */
  readonly fromItself: (request: Request) => Promise<Response>;
  /** Tasks skip the keys, the rate limits and the cap on effort, so only the secret's holders may run them. */
  readonly overHttp: Handler;
}

/** Room for the options that travel with the largest JSON, in bytes. */
const OPTIONS_BYTES = 256 * 1024;

/** The far end of a sub-request. A task is given no runner, so it cannot fan out again. */
export function serveTasks(tasks: readonly Task<unknown, unknown>[]): TaskServer {
  // Not the routes' queue: in one isolate, a task would wait there for the request that is waiting for it.
  const withUpload = createUploads(LIMITS.bodyBytes + OPTIONS_BYTES);

  async function answer(request: Request, parse: (json: string) => unknown): Promise<Response> {
    const url = new URL(request.url);
    const task = tasks.find(({ name }) => url.pathname.endsWith(`/${name}`));
    if (!task) throw new SketchstackError(404, "not_found", "No such task. Deploy one version at both ends.");
    return withUpload(request, async (body) => {
      const input = validate(task.input, readInput(url, body, parse), "invalid_task");
      return writeOutput(await task.run(input));
    });
  }

  return {
    fromItself: (request) => answer(request, JSON.parse).catch(problem),
    async overHttp({ request, settings }) {
      if (!settings.taskSecret || !(await presentedKey(request, [settings.taskSecret]))) {
        throw new SketchstackError(403, "forbidden", "This route is for the service's own sub-requests. Use /v1.");
      }
      return answer(request, parseJson);
    },
  };
}
