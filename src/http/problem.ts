// Errors as RFC 9457 problem documents.
import { SketchstackError } from "../core/base/errors.ts";

export const PROBLEM_TYPE = "application/problem+json";

/** Those with a `meaning` are listed for every route in the OpenAPI document. */
export const STATUSES: Readonly<Record<number, { title: string; meaning?: string }>> = {
  400: { title: "Bad Request", meaning: "The body or an option is malformed." },
  401: { title: "Unauthorized", meaning: "The operator requires an API key." },
  403: { title: "Forbidden", meaning: "The operator does not allow this origin." },
  404: { title: "Not Found" },
  405: { title: "Method Not Allowed" },
  406: { title: "Not Acceptable", meaning: "`Accept` refuses every format of the route." },
  413: { title: "Content Too Large", meaning: "The request is over a limit." },
  415: { title: "Unsupported Media Type", meaning: "The body is in a format that is not read." },
  422: { title: "Unprocessable Content", meaning: "The body was understood, but nothing can be made of it." },
  429: { title: "Too Many Requests", meaning: "Too many requests. See `Retry-After`." },
  500: { title: "Internal Server Error" },
  503: { title: "Service Unavailable", meaning: "The work could not be done just now. See `Retry-After`." },
};

const HEADERS: Readonly<Record<number, Record<string, string>>> = {
  401: { "WWW-Authenticate": "Bearer" },
  // The longest period that a rate-limit binding can have, since the binding does not report its actual one.
  429: { "Retry-After": "60" },
  503: { "Retry-After": "2" },
};

const DAY_SECONDS = 24 * 60 * 60;
/** Cloudflare's daily quotas start anew at midnight UTC. */
const untilMidnight = (): Record<string, string> => ({
  "Retry-After": String(Math.ceil(DAY_SECONDS - ((Date.now() / 1000) % DAY_SECONDS))),
});

/** Anything but a SketchstackError is a bug. Its message may quote the sketch, so only its name and stack are logged. */
export function asSketchstackError(error: unknown): SketchstackError {
  if (error instanceof SketchstackError) return error;
  const { name, stack = "" } = error instanceof Error ? error : new Error();
  const frames = stack.split("\n").filter((line) => line.startsWith("    at "));
  console.error(JSON.stringify({ bug: name, frames: frames.map((frame) => frame.trim()) }));
  return new SketchstackError(500, "internal_error", "The service has a bug. Please report it, with the request.");
}

export const documentOf = ({ status, code, detail }: SketchstackError): object => ({
  type: "about:blank",
  title: STATUSES[status]?.title,
  status,
  code,
  detail,
});

export function problem(error: unknown): Response {
  const failure = asSketchstackError(error);
  const { status, code } = failure;
  const headers = code === "quota_spent" ? untilMidnight() : HEADERS[status];
  return Response.json(documentOf(failure), { status, headers: { "Content-Type": PROBLEM_TYPE, ...headers } });
}
