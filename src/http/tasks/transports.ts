import type { Fetcher, Lanes, Settings } from "../settings.ts";
import { readOutput, type SubRequest } from "./wire.ts";

/** A way to reach the far end of a sub-request. */
export interface Transport {
  /** How many tasks one request may send, such that two tries at each stay within the Free plan's sub-requests. */
  readonly mostTasks: number;
  /** Whether the far end has its own CPU and memory limits. If not, a retry or a single run gains nothing there. */
  readonly hasOwnLimits: boolean;
  /** Gives the task's output. `turn` counts up with each task, and again for a second try. */
  send(subRequest: SubRequest, turn: number): Promise<unknown>;
}

/** Counts requests, so that each starts at the next URL. Otherwise the first URL would get every task that runs alone. */
let requests = 0;

/** The first transport that is configured: URLs, lanes, or the service binding. With none, tasks run in the request. */
export function transportOf(settings: Settings, signal: AbortSignal): Transport | undefined {
  const { taskUrls, lanes, taskBinding } = settings;
  if (taskUrls.length > 0) return { mostTasks: 24, hasOwnLimits: true, send: overHttp(settings, signal, requests++) };
  if (lanes) return { mostTasks: 500, hasOwnLimits: true, send: (sub) => inLane(lanes, (lane) => post(lane, sub)) };
  // The platform allows 32 Worker invocations for each request, and they share its thread and its CPU limit.
  return taskBinding && { mostTasks: 24, hasOwnLimits: false, send: (sub) => post(taskBinding, sub) };
}

/** Sends the tasks to each URL in turn, from the `first` on. */
const overHttp =
  ({ taskUrls, taskSecret, taskTimeoutMs }: Settings, signal: AbortSignal, first: number): Transport["send"] =>
  async ({ path, body }, turn) => {
    const reply = await fetch(taskUrls[(first + turn) % taskUrls.length] + path, {
      method: "POST",
      body,
      // Compressing an answer, and above all undoing that here, costs more than sending it.
      headers: { Authorization: `Bearer ${taskSecret}`, "Accept-Encoding": "identity" },
      redirect: "manual",
      signal: AbortSignal.any([signal, AbortSignal.timeout(taskTimeoutMs)]),
    });
    return readOutput(reply);
  };

const post = async (far: Fetcher, { path, body }: SubRequest): Promise<unknown> =>
  readOutput(await far.fetch(`http://self${path}`, { method: "POST", body }));

/** The ids of this isolate's idle lanes, most recently used last. */
const idleLanes = new WeakMap<Lanes, string[]>();

/**
 * Gives each task a Durable Object to itself, so that none waits behind another. Ids are generated here, since a named
 * object needs a worldwide lookup and may be far away. Ids are reused, since a task costs seven times as much to send
 * to a new object as to a running one. A lane that fails or never answers is not reused.
 */
export async function inLane<T>(lanes: Lanes, use: (lane: Fetcher) => Promise<T>): Promise<T> {
  const idle = idleLanes.get(lanes) ?? [];
  idleLanes.set(lanes, idle);
  const id = idle.pop() ?? lanes.newUniqueId().toString();
  const result = await use(lanes.get(lanes.idFromString(id)));
  idle.push(id);
  return result;
}
