import { Hono } from "hono";
import { SketchstackError } from "./core/base/errors.ts";
import { allowOnly, handle } from "./http/exchange.ts";
import { serveApi } from "./http/openapi.ts";
import { problem } from "./http/problem.ts";
import { answerRoute, serveRoute } from "./http/serve.ts";
import type { Bindings } from "./http/settings.ts";
import { serveHttpTask, serveOwnTask } from "./http/tasks/serve.ts";
import { ROUTES } from "./routes/index.ts";
import { TASKS } from "./routes/tasks.ts";

/**
 * The service. It needs no binding and answers only its own paths, so it can be mounted in another Worker.
 *
 * @example
 * export default new Hono().route("/sketchstack", app);
 */
export const app: Hono<{ Bindings: Bindings }> = new Hono();

for (const route of ROUTES) app.all(route.path, handle(allowOnly("POST", serveRoute(route))));

app.all("/health", handle(allowOnly("GET", () => Response.json({ status: "ok" }))));
app.all("/openapi.json", handle(allowOnly("GET", serveApi(ROUTES))));
app.all("/tasks/:name", handle(allowOnly("POST", (exchange) => serveHttpTask(TASKS, exchange))));
app.notFound(handle(() => problem(new SketchstackError(404, "not_found", "No such route. /docs lists them."))));

/**
 * A Durable Object that stores nothing. Each task that is sent to one has a CPU limit of its own.
 *
 * @example
 * export { Lane } from "sketchstack/app";
 */
export class Lane {
  readonly #env?: Bindings;

  constructor(_state?: unknown, env?: Bindings) {
    this.#env = env;
  }

  /** Runs a task, or answers a request whose body was too large for the Worker to read itself. */
  fetch(request: Request): Promise<Response> {
    const { pathname } = new URL(request.url);
    const route = ROUTES.find(({ path }) => pathname.endsWith(path));
    if (!route) return tasks.fetch(request);
    return handle(answerRoute(route, "lane"))({ req: { raw: request }, env: this.#env });
  }
}

/** What a service binding calls, in place of lanes. As a named entry point, it cannot be reached from the internet. */
export const tasks = { fetch: (request: Request): Promise<Response> => serveOwnTask(TASKS, request) };
