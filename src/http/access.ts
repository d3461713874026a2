// Who may call: the operator's API keys, rate limits and allowed origins.
import { timingSafeEqual } from "hono/utils/buffer";
import { sha256 } from "hono/utils/crypto";
import { SketchstackError } from "../core/base/errors.ts";
import type { Settings } from "./settings.ts";

/** Throws if the caller is over a rate limit, or lacks a key that is needed. */
export async function admit(request: Request, settings: Settings, expensive: boolean): Promise<void> {
  const { apiKeys, rateLimit, expensiveRateLimit } = settings;
  const key = await presentedKey(request, apiKeys);
  // Requests with a wrong key are rate-limited too, by IP address, so that keys cannot be guessed quickly.
  const caller = key ? await sha256(key) : request.headers.get("CF-Connecting-IP");
  const limit = (expensive && expensiveRateLimit) || rateLimit;
  const outcome = await limit?.limit({ key: `${expensive ? "expensive" : "ordinary"} ${caller}` });
  if (outcome?.success === false) {
    throw new SketchstackError(429, "rate_limited", "Too many requests. Wait for the seconds in Retry-After.");
  }
  if (apiKeys.length > 0 && !key) {
    throw new SketchstackError(401, "unauthorized", "Send a valid API key, as `Authorization: Bearer <key>`.");
  }
}

/** The request's bearer token, if it is one of `keys`. Every key is compared, in constant time. */
export async function presentedKey(request: Request, keys: readonly string[]): Promise<string | undefined> {
  const [, token = ""] = request.headers.get("Authorization")?.match(/^Bearer +(\S.*)$/i) ?? [];
  const matches = await Promise.all(keys.map((key) => timingSafeEqual(key, token)));
  return matches.includes(true) ? token : undefined;
}

/**
 * Open to all, unless the operator lists origins. The service's own page is always let in. Other origins are refused:
 * Hono's middleware only withholds the header, so a simple POST would still be served at the operator's cost.
 */
export function corsHeaders(request: Request, url: URL, { origins }: Settings): Record<string, string> {
  if (origins.length === 0 || origins.includes("*")) return allow("*");
  const origin = request.headers.get("Origin");
  if (origin === null) return { Vary: "Origin" };
  if (origin === url.origin || origins.includes(origin)) return { ...allow(origin), Vary: "Origin" };
  const detail = "Pages on this origin may not call. Ask the operator to list it.";
  throw new SketchstackError(403, "origin_not_allowed", detail);
}

const allow = (origin: string): Record<string, string> => ({
  "Access-Control-Allow-Origin": origin,
  "Access-Control-Expose-Headers": "Retry-After, Server-Timing, Sketchstack-Effort, X-Request-Id",
  "Timing-Allow-Origin": origin,
});
