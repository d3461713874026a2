import * as z from "zod";
import { SketchstackError } from "../core/base/errors.ts";

export const PROBLEM_TYPE = "application/problem+json";

const TITLES: Readonly<Record<number, string>> = {
  400: "Bad Request",
  401: "Unauthorized",
  403: "Forbidden",
  404: "Not Found",
  405: "Method Not Allowed",
  406: "Not Acceptable",
  413: "Content Too Large",
  415: "Unsupported Media Type",
  422: "Unprocessable Content",
  429: "Too Many Requests",
  500: "Internal Server Error",
  503: "Service Unavailable",
};

const HEADERS: Readonly<Record<number, Record<string, string>>> = {
  401: { "WWW-Authenticate": "Bearer" },
  // The longest period that a rate-limit binding can have; the binding does not tell its own.
  429: { "Retry-After": "60" },
  503: { "Retry-After": "2" },
};

const DAY_SECONDS = 24 * 60 * 60;
/** Cloudflare's daily quotas start anew at midnight UTC. */
const untilMidnight = (): Record<string, string> => ({
  "Retry-After": String(Math.ceil(DAY_SECONDS - ((Date.now() / 1000) % DAY_SECONDS))),
});

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.string().describe("Stable, for programs."),
    detail: z.string().describe("The cause and the way out, for people."),
  })
  .meta({
    id: "Problem",
    description: "An RFC 9457 problem document.",
    examples: [
      {
        type: "about:blank",
        title: TITLES[413],
        status: 413,
        code: "body_too_large",
        detail: "The body is over the limit of 25 MB. Send a smaller file.",
      },
    ],
  });

/** Anything but a SketchstackError is a bug. Its message may quote the sketch, so only its place is logged. */
export function toFailure(error: unknown): SketchstackError {
  if (error instanceof SketchstackError) return error;
  const { name, stack = "" } = error instanceof Error ? error : new Error();
  const frames = stack.split("\n").filter((line) => line.startsWith("    at "));
  console.error(JSON.stringify({ bug: name, frames: frames.map((frame) => frame.trim()) }));
  return new SketchstackError(500, "internal_error", "The service has a bug. Please report it, with the request.");
}

/** The RFC 9457 answer to an error. */
export function problem(error: unknown): Response {
  const { status, code, detail } = toFailure(error);
  const document: z.infer<typeof problemSchema> = { type: "about:blank", title: TITLES[status], status, code, detail };
  const headers = code === "quota_spent" ? untilMidnight() : HEADERS[status];
  return Response.json(document, { status, headers: { "Content-Type": PROBLEM_TYPE, ...headers } });
}
