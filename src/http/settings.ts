// What the operator has set up, read from the Worker's bindings.
import * as z from "zod";
import { SketchstackError } from "../core/base/errors.ts";
import { EFFORTS } from "../core/model/options.ts";

/** The part of a Response that the DOM's types and Cloudflare's have in common. */
export interface Reply {
  readonly status: number;
  readonly headers: { get(name: string): string | null };
  text(): Promise<string>;
  arrayBuffer(): Promise<ArrayBuffer>;
}

export interface Fetcher {
  fetch(url: string, init: { method: string; body: unknown }): Promise<Reply>;
}

/** The part of a Durable Object namespace that is used. */
export interface Lanes {
  newUniqueId(): { toString(): string };
  idFromString(id: string): unknown;
  get(id: unknown): Fetcher;
}

interface RateLimit {
  limit(options: { key: string }): Promise<{ success: boolean }>;
}

/** What an operator may set. All are optional, and prefixed because the app can be mounted in another Worker. */
export interface Bindings {
  /** The keys that callers must present, separated by commas. A secret. */
  readonly SKETCHSTACK_API_KEYS?: string;
  /** The origins whose pages may call, separated by commas. */
  readonly SKETCHSTACK_ORIGINS?: string;
  /** The highest `effort`. */
  readonly SKETCHSTACK_MAX_EFFORT?: string;
  readonly SKETCHSTACK_RATE_LIMIT?: RateLimit;
  readonly SKETCHSTACK_EXPENSIVE_RATE_LIMIT?: RateLimit;
  /** A Durable Object binding to the class `Lane`. */
  readonly SKETCHSTACK_LANES?: Lanes;
  /** A service binding to the `tasks` entry point, used if there are no lanes. */
  readonly SKETCHSTACK_TASKS?: Fetcher;
  /** Deployments that take the sub-requests over HTTP in place of either binding, separated by commas. */
  readonly SKETCHSTACK_TASK_URLS?: string;
  /** Held by both ends of a sub-request over HTTP. A secret. */
  readonly SKETCHSTACK_TASK_SECRET?: string;
  /** How long one try at a sub-request over HTTP may take. */
  readonly SKETCHSTACK_TASK_TIMEOUT_SECONDS?: string | number;
}

/** The Paid plan's default CPU limit: a task that has taken longer is unlikely to answer. */
const TASK_TIMEOUT_SECONDS = 30;

const list = z
  .string()
  .default("")
  .transform((text) => text.split(/[\s,]+/).filter(Boolean));
const address = z.url({ protocol: /^https?$/ });

const variablesSchema = z
  .object({
    SKETCHSTACK_API_KEYS: list,
    SKETCHSTACK_ORIGINS: list,
    SKETCHSTACK_MAX_EFFORT: z.enum(EFFORTS).default("high"),
    SKETCHSTACK_TASK_URLS: list.pipe(z.array(address)),
    SKETCHSTACK_TASK_SECRET: z.string().optional(),
    SKETCHSTACK_TASK_TIMEOUT_SECONDS: z.coerce.number().positive().default(TASK_TIMEOUT_SECONDS),
  })
  .refine((set) => set.SKETCHSTACK_TASK_URLS.length === 0 || set.SKETCHSTACK_TASK_SECRET, {
    path: ["SKETCHSTACK_TASK_SECRET"],
    error: "SKETCHSTACK_TASK_URLS needs it",
  });

/** An invalid setting fails every request, since ignoring it could switch off a security check. */
export function readSettings(bindings: Bindings = {}) {
  const { data, error } = variablesSchema.safeParse(bindings);
  if (error) {
    const [{ path, message }] = error.issues;
    throw new SketchstackError(500, "misconfigured", `The operator must set ${String(path[0])} right: ${message}.`);
  }
  return {
    apiKeys: data.SKETCHSTACK_API_KEYS,
    origins: data.SKETCHSTACK_ORIGINS.map(withoutEndSlash),
    maxEffort: data.SKETCHSTACK_MAX_EFFORT,
    rateLimit: bindings.SKETCHSTACK_RATE_LIMIT,
    expensiveRateLimit: bindings.SKETCHSTACK_EXPENSIVE_RATE_LIMIT,
    lanes: bindings.SKETCHSTACK_LANES,
    taskBinding: bindings.SKETCHSTACK_TASKS,
    taskUrls: data.SKETCHSTACK_TASK_URLS.map(withoutEndSlash),
    taskSecret: data.SKETCHSTACK_TASK_SECRET,
    taskTimeoutMs: 1000 * data.SKETCHSTACK_TASK_TIMEOUT_SECONDS,
  };
}

export type Settings = Readonly<ReturnType<typeof readSettings>>;

const withoutEndSlash = (url: string): string => url.replace(/\/$/, "");
