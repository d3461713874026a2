import { SketchstackError } from "../core/base/errors.ts";
import { isBinary, MEDIA_TYPES, type OutputFormat } from "../http/formats.ts";

export interface ClientOptions {
  /** Where the service is, such as `https://sketchstack.example.com`. It may have a path. Default: the page's origin. */
  readonly endpoint?: string | URL;
  /** Sent as a bearer token, for a service that asks for one. */
  readonly apiKey?: string;
  /** How often to try again when the service is busy or cannot be reached. Default 2. */
  readonly retries?: number;
  /** Whether `buildStructure` sends `previous` by itself when the strokes carry on the last ones. Default true. */
  readonly remember?: boolean;
  /** Replaces the global `fetch`, for example with that of a service binding. */
  readonly fetch?: (url: string, init: RequestInit) => Response | Promise<Response>;
}

/** A call that the service refused, or that got no answer: then `status` is 0 and `code` is `unreachable`. */
export class ServiceError extends SketchstackError {
  override readonly name: string = "ServiceError";
  /** The seconds that the service asked the caller to wait, if it did. */
  readonly retryAfter: number | undefined;

  constructor(status: number, code: string, detail: string, options: ErrorOptions & { retryAfter?: number } = {}) {
    super(status, code, detail, options);
    this.retryAfter = options.retryAfter;
  }
}

export interface Init extends RequestInit {
  readonly headers?: Record<string, string>;
}

/** The service is stateless and deterministic, so any request may be repeated. */
const WORTH_RETRYING = [0, 429, 502, 503, 504];
const FIRST_PAUSE_SECONDS = 0.25;
/** Rather than hold a caller for longer than this, fail and let them decide. */
const LONGEST_PAUSE_SECONDS = 60;

/** Posts a request, again if need be, and reads the answer. Throws a ServiceError, or the reason for an abort. */
type Send = (path: string, init: Init, format?: OutputFormat) => Promise<unknown>;

export function createSender({ endpoint = "", apiKey, retries = 2, fetch: ownFetch }: ClientOptions): Send {
  const base = String(endpoint).replace(/\/+$/, "");
  const authorization: Init["headers"] = apiKey ? { authorization: `Bearer ${apiKey}` } : {};
  const unreachable = `Could not reach ${base || "the service"}. Check the address and your connection.`;

  return async (path, init, format = "json") => {
    for (let attempt = 0; ; attempt++) {
      try {
        const headers = { ...authorization, ...init.headers };
        return await read(await (ownFetch ?? fetch)(base + path, { ...init, headers }), format);
      } catch (cause) {
        if (init.signal?.aborted) throw init.signal.reason ?? cause;
        const error =
          cause instanceof ServiceError ? cause : new ServiceError(0, "unreachable", unreachable, { cause });
        // The jitter keeps callers that failed together from coming back together.
        const seconds = error.retryAfter ?? FIRST_PAUSE_SECONDS * 2 ** attempt * (0.5 + Math.random());
        const mayRetry = WORTH_RETRYING.includes(error.status) && attempt < retries;
        if (!mayRetry || seconds > LONGEST_PAUSE_SECONDS) throw error;
        await pause(seconds, init.signal);
      }
    }
  };
}

async function read(response: Response, format: OutputFormat): Promise<unknown> {
  if (!response.ok) throw await problemOf(response);
  const [, subtype] = MEDIA_TYPES[format].split("/");
  if (!response.headers.get("content-type")?.includes(subtype)) throw unexpectedAnswer(response);
  if (format === "json") return response.json();
  return isBinary(format) ? new Uint8Array(await response.arrayBuffer()) : response.text();
}

/** For an answer from something other than the service, such as a proxy or a page at the wrong address. */
function unexpectedAnswer({ status }: Response, retryAfter?: number): ServiceError {
  const detail = `The answer (HTTP ${status}) was not from Sketchstack. Check the endpoint.`;
  return new ServiceError(status, "unexpected_answer", detail, { retryAfter });
}

async function problemOf(response: Response): Promise<ServiceError> {
  const problem: { code?: unknown; detail?: unknown } | null = await response.json().catch(() => null);
  const retryAfter = secondsIn(response.headers.get("retry-after"));
  return typeof problem?.code === "string" && typeof problem.detail === "string"
    ? new ServiceError(response.status, problem.code, problem.detail, { retryAfter })
    : unexpectedAnswer(response, retryAfter);
}

/** `Retry-After` is a number of seconds or a date. */
function secondsIn(header: string | null): number | undefined {
  if (!header) return undefined;
  const seconds = Number.isNaN(Number(header)) ? (Date.parse(header) - Date.now()) / 1000 : Number(header);
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

/** Ends early on an abort, which the next `fetch` then reports. */
function pause(seconds: number, signal?: AbortSignal | null): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, signal?.aborted ? 0 : seconds * 1000);
    signal?.addEventListener("abort", end);
  });
}
