// npm start [-- --port N] [--host ADDRESS] [--cores N]
// Serves what `npm run deploy` would upload, on workerd. `npm run dev` also reloads on every edit, but the proxy and
// the debugger that it puts in front of the Worker triple the cost of a request.
import { randomUUID } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { parseArgs, parseEnv } from "node:util";
import { convertV4MiniflareOptions, Miniflare, type V4WorkerOptionsShape } from "miniflare";
import { builtWorker } from "./workerd/build.ts";
import { workerOptions } from "./workerd/options.ts";

const SECRETS_FILE = new URL("../.dev.vars", import.meta.url);

/**
 * Takes the place of Miniflare's entry Worker and its router of static files, which would add 1.7 ms of CPU to each
 * request. On Cloudflare their work is the network's.
 */
const DOOR = `
  import worker from "./index.js";
  export * from "./index.js";
  export default worker;
  export const door = {
    async fetch(request, env) {
      const file = ["GET", "HEAD"].includes(request.method) && (await env.ASSETS.fetch(request));
      return file && file.status !== 404 ? file : worker.fetch(request, env);
    },
  };`;

/** On one machine a task may queue behind others, and a second try would only queue again. */
const TASK_TIMEOUT_SECONDS = 600;

async function serve(): Promise<void> {
  const { port, host, cores } = parseArgs({
    options: {
      port: { type: "string", default: "8787" },
      host: { type: "string", default: "localhost" },
      cores: { type: "string" },
    },
  }).values;
  if (!/^\d+$/.test(port)) throw new Error(`The port must be a number, not "${port}".`);
  if (cores !== undefined && !/^[1-9]\d?$/.test(cores)) throw new Error(`The cores must be 1 to 99, not "${cores}".`);
  const { assets, ...worker } = await workerOptions({ assets: true, wrapper: DOOR });
  const { bindings, ratelimits } = await operatorSettings();
  const origin = await listen(
    {
      ...worker,
      ratelimits,
      bindings: { ...bindings, ...(cores && (await startTaskProcesses(Number(cores)))) },
      assets: { ...assets, binding: "ASSETS" },
    },
    { host, port: Number(port), entrypoint: "door" },
  );
  console.log(`Ready on ${origin}. Draw there, or try the API at ${origin}/docs.`);
}

/** workerd has one thread, so each core needs a process. Gives the settings that send the tasks to them. */
async function startTaskProcesses(count: number): Promise<object> {
  const bindings = { SKETCHSTACK_TASK_SECRET: randomUUID() };
  const worker = { ...(await workerOptions({})), bindings };
  const urls = await Promise.all(
    Array.from({ length: count }, () => listen(worker, { host: "127.0.0.1", port: 0, entrypoint: "default" })),
  );
  return { ...bindings, SKETCHSTACK_TASK_URLS: urls.join(), SKETCHSTACK_TASK_TIMEOUT_SECONDS: TASK_TIMEOUT_SECONDS };
}

/** Starts a workerd process, which ends with this one, and gives its origin. */
async function listen(
  worker: V4WorkerOptionsShape,
  socket: { host: string; port: number; entrypoint: string },
): Promise<string> {
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      host: "127.0.0.1",
      cf: false,
      handleStructuredLogs: ({ message }) => console.log(message),
      workers: [{ ...worker, unsafeDirectSockets: [socket] }],
    }),
  );
  return (await miniflare.unsafeGetDirectURL(worker.name, socket.entrypoint)).origin;
}

/** From wrangler.toml, then .dev.vars, then the environment. */
async function operatorSettings(): Promise<Pick<V4WorkerOptionsShape, "bindings" | "ratelimits">> {
  const { vars, ratelimits = [] } = (await builtWorker()).config;
  const secrets = existsSync(SECRETS_FILE) ? parseEnv(readFileSync(SECRETS_FILE, "utf8")) : {};
  const environment = Object.entries(process.env).filter(([name]) => name.startsWith("SKETCHSTACK_"));
  return {
    bindings: { ...vars, ...secrets, ...Object.fromEntries(environment) },
    ratelimits: Object.fromEntries(ratelimits.map(({ name, ...limit }) => [name, limit])),
  };
}

await serve().catch((error) => {
  console.error(`${error.message}\nUsage: npm start -- [--port N] [--host ADDRESS] [--cores N]`);
  process.exit(1);
});
