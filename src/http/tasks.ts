import { SketchstackError } from "../core/errors.ts";
import { validate } from "../core/validate.ts";
import { presentedKey } from "./access.ts";
import type { Handler } from "./envelope.ts";
import type { Route } from "./route.ts";

type TaskServer = (request: Request) => Promise<Response>;

/** The far end of a sub-request. A task is given no runner, so it cannot fan out again. */
export function serveTasks(routes: readonly Route[]): TaskServer {
  const offered = new Map(routes.flatMap(({ tasks = [] }) => tasks).map((task) => [task.name, task]));
  return async (request) => {
    const task = offered.get(request.url.slice(request.url.lastIndexOf("/") + 1));
    if (!task) throw new SketchstackError(404, "not_found", "No such task. Deploy one version at both ends.");
    const input = await request.json().catch(() => undefined);
    return Response.json(await task.run(validate(task.input, input, "invalid_task")));
  };
}

/** Tasks skip the keys, the rate limits and the cap on effort, so over HTTP only the secret's holders may run them. */
export const requireTaskSecret =
  (server: TaskServer): Handler =>
  async ({ request, settings: { taskSecret } }) => {
    if (taskSecret && (await presentedKey(request, [taskSecret]))) return server(request);
    throw new SketchstackError(403, "forbidden", "This route is for the service's own sub-requests. Use /v1.");
  };
