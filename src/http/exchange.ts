import { SketchstackError } from "../core/base/errors.ts";
import { corsHeaders } from "./access.ts";
import { asSketchstackError, problem } from "./problem.ts";
import { type Bindings, readSettings, type Settings } from "./settings.ts";

/** Does some work as a named stage of `Server-Timing`. */
export type Timed = <T>(stage: string, work: () => Promise<T>) => Promise<T>;

/** One request on its way to an answer. */
export interface Exchange {
  readonly request: Request;
  readonly url: URL;
  readonly settings: Settings;
  /** Added to the answer, whether that is a result or a problem. */
  readonly headers: Record<string, string>;
  /** Added to the log line. Never anything that was drawn or typed. */
  readonly log: Record<string, string | number>;
  readonly timed: Timed;
}

export type Handler = (exchange: Exchange) => Response | Promise<Response>;

const SECURITY_HEADERS = {
  // An SVG answer that is opened as a page may style itself and show the pictures inside it, and no more.
  "Content-Security-Policy": "default-src 'none'; img-src data:; style-src 'unsafe-inline'; frame-ancestors 'none'",
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "no-referrer",
};

/** The status that web servers conventionally log when the caller disconnects before the answer. */
const CALLER_LEFT = 499;

/** Gives a handler what every answer has: CORS, security headers, timings, problem documents and one log line. */
export const handle =
  (handler: Handler) =>
  async ({ req: { raw: request }, env }: { req: { raw: Request }; env?: Bindings }): Promise<Response> => {
    const start = performance.now();
    const stages = new Map<string, number>();
    const url = new URL(request.url);
    const id = request.headers.get("CF-Ray") ?? crypto.randomUUID();
    const headers: Exchange["headers"] = { ...SECURITY_HEADERS, "X-Request-Id": id };
    const log: Exchange["log"] = { id, method: request.method, path: url.pathname };
    const writeLog = (status: number): void =>
      console.log(JSON.stringify({ ...log, status, ms: Math.round(performance.now() - start) }));
    // The platform ends a request as soon as its caller disconnects, so the final `writeLog` below may never run.
    const logLeaving = (): void => writeLog(CALLER_LEFT);
    request.signal.addEventListener("abort", logLeaving);
    let response: Response;
    try {
      const settings = readSettings(env);
      Object.assign(headers, corsHeaders(request, url, settings));
      response = await handler({ request, url, settings, headers, log, timed: timerFor(stages) });
    } catch (error) {
      const failure = asSketchstackError(error);
      log.code = failure.code;
      response = problem(failure);
    }
    request.signal.removeEventListener("abort", logLeaving);
    // A lane that took the request over has already added the headers and written the log line.
    if (response.headers.has("X-Request-Id")) return response;
    stages.set("total", performance.now() - start);
    headers["Server-Timing"] = [...stages].map(([stage, ms]) => `${stage};dur=${ms.toFixed(1)}`).join(", ");
    for (const [name, value] of Object.entries(headers)) response.headers.append(name, value);
    if (!request.signal.aborted) writeLog(response.status);
    return response;
  };

/** Answers preflights, and refuses every method but the one given. */
export const allowOnly =
  (method: "GET" | "POST", handler: Handler): Handler =>
  (exchange) => {
    const { request, headers } = exchange;
    const allowed = method === "GET" ? ["GET", "HEAD"] : ["POST"];
    if (allowed.includes(request.method)) return handler(exchange);
    headers.Allow = [...allowed, "OPTIONS"].join(", ");
    if (request.method !== "OPTIONS")
      throw new SketchstackError(405, "method_not_allowed", `This route takes ${method}. /docs shows how to call it.`);
    const preflight = {
      "Access-Control-Allow-Methods": headers.Allow,
      "Access-Control-Allow-Headers": request.headers.get("Access-Control-Request-Headers") ?? "*",
      "Access-Control-Max-Age": String(24 * 60 * 60),
      Vary: "Access-Control-Request-Headers",
    };
    return new Response(null, { status: 204, headers: preflight });
  };

/** Adds up the milliseconds of each stage. Work that is timed inside work of the same name counts once. */
const timerFor =
  (stages: Map<string, number>): Timed =>
  async (stage, work) => {
    const start = performance.now() - (stages.get(stage) ?? 0);
    try {
      return await work();
    } finally {
      stages.set(stage, performance.now() - start);
    }
  };
