// The Worker that wrangler.toml deploys. The service is in app.ts, and its routes are in routes/index.ts.
import type { DurableObjectNamespace, Fetcher, RateLimit } from "@cloudflare/workers-types";
import { app } from "./app.ts";

/** Cloudflare's own types. The app declares only what it uses of them, and the call below checks that the two agree. */
interface Env {
  readonly SKETCHSTACK_LANES?: DurableObjectNamespace;
  readonly SKETCHSTACK_TASKS?: Fetcher;
  readonly SKETCHSTACK_RATE_LIMIT?: RateLimit;
  readonly SKETCHSTACK_EXPENSIVE_RATE_LIMIT?: RateLimit;
}

export default { fetch: async (request: Request, env: Env): Promise<Response> => app.fetch(request, env) };
export { Lane, tasks } from "./app.ts";
