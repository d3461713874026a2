import { once } from "node:events";
import { createServer, request } from "node:http";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { app } from "../../src/app.ts";
import { buildStructure } from "../../src/core/pipeline.ts";
import { fanOut } from "../../src/http/fan-out.ts";
import { readSettings } from "../../src/http/settings.ts";
import { GATEWAY } from "../support/gateway.ts";
import { expectProblem, startService, useService } from "../support/service.ts";

const SECRET = { SKETCHSTACK_TASK_SECRET: "between ourselves" };
const AUTHORIZED = { headers: { Authorization: `Bearer ${SECRET.SKETCHSTACK_TASK_SECRET}` } };

const peer = useService({ vars: SECRET });
const build = (service) => service.post("/v1/structures?effort=low", GATEWAY);
const statusesOf = ({ variants }) => variants.map(({ status }) => status);
const warningsOf = ({ warnings }) => warnings.map(({ code }) => code);
const logged = (service, path) => service.logs.filter((line) => line.includes(`"path":"${path}`)).map(JSON.parse);

let alone: string;
beforeAll(async () => {
  alone = JSON.stringify(await buildStructure(GATEWAY, { effort: "low" }));
});

describe("through the service binding", () => {
  /** Binds the Worker to a go-between that sees each sub-request before the real task runs. */
  function startWatched(watch) {
    const SKETCHSTACK_TASKS = async (request) => {
      const body = await request.text();
      await watch(body);
      return peer.post(new URL(request.url).pathname, body, AUTHORIZED);
    };
    return startService({ worker: { serviceBindings: { SKETCHSTACK_TASKS } } });
  }

  test("the binding in wrangler.toml carries five sub-requests, and gives the library's bytes", async () => {
    expect(await (await build(peer)).text()).toBe(alone);
    await vi.waitFor(() => expect(logged(peer, "/v1/structures")).toMatchObject([{ subrequests: 5 }]));
  });

  test("all five are in flight at once", async () => {
    const arrived = new Set();
    const all = Promise.withResolvers();
    // None is let through until the fifth has arrived, so sending them one after another would never end.
    const service = await startWatched((body) => {
      if (arrived.add(body).size === 5) all.resolve();
      return all.promise;
    });
    expect(await (await build(service)).text()).toBe(alone);
    expect(arrived.size).toBe(5);
  });

  test("when one throws, the best of the rest is the answer", async () => {
    const service = await startWatched(
      vi.fn().mockImplementationOnce(() => {
        throw new Error("Out of memory");
      }),
    );
    const result = await (await build(service)).json();
    expect(statusesOf(result)).toEqual(["built", "built", "built", "built", "failed"]);
    expect(result.structure.scale).toBe(result.variants[0].scale);
    expect(warningsOf(result)).toContain("variant_failed");
  });

  test("tasks past the platform's limit on sub-requests run in the request", async () => {
    const double = { name: "double", input: z.number(), run: (n) => 2 * n };
    const fetch = vi.fn(async (_, { body }) => Response.json(double.run(JSON.parse(body))));
    const run = fanOut({
      settings: readSettings({ SKETCHSTACK_TASKS: { fetch } }),
      log: {},
      timed: (_, work) => work(),
    });
    const inputs = [...Array(20).keys()];
    const outputs = inputs.map((n) => ({ status: "fulfilled", value: 2 * n }));
    expect([await run(double, inputs), await run(double, inputs)]).toEqual([outputs, outputs]);
    expect(fetch.mock.calls.length).toBeGreaterThan(20);
    expect(fetch.mock.calls.length).toBeLessThan(32);
  });
});

describe("over HTTP", () => {
  const startSending = (urls, vars?) =>
    startService({ vars: { ...SECRET, SKETCHSTACK_TASK_URLS: urls.join(), ...vars } });

  /** A server that takes requests and never answers. */
  async function startSilent() {
    const seen = { opened: 0, closed: 0 };
    const server = createServer((_, response) => {
      seen.opened++;
      response.on("close", () => seen.closed++);
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    onTestFinished(() => server.close().closeAllConnections());
    return { seen, url: `http://127.0.0.1:${server.address().port}` };
  }

  /** Builds with a process that is frozen, so that it holds its sub-requests, and is killed while it does. */
  async function buildWhileKilling(urlsOf) {
    const victim = await startService({ vars: SECRET });
    const service = await startSending(urlsOf(peer.url, victim.url));
    peer.logs.length = 0;
    process.kill(victim.pid, "SIGSTOP");
    const answer = build(service);
    await vi
      .waitFor(() => expect(logged(peer, "/tasks/")).not.toEqual([]), 30_000)
      .finally(() => process.kill(victim.pid, "SIGKILL"));
    return (await answer).text();
  }

  test("the sub-requests are dealt out among other processes, fan out no further and give the same bytes", async () => {
    const beyond = await startSilent();
    const [first, second] = await Promise.all([startSending([beyond.url]), startSending([beyond.url])]);
    expect(await (await build(await startSending([first.url, second.url]))).text()).toBe(alone);
    await vi.waitFor(() => expect([first, second].map((one) => logged(one, "/tasks/").length)).toEqual([3, 2]));
    expect(beyond.seen.opened).toBe(0);
  });

  test("what a killed process held is tried again at the next URL", async () => {
    expect(await buildWhileKilling((survivor, victim) => [survivor, victim])).toBe(alone);
  });

  test("where the second try meets the killed process too, the best of the rest comes with a warning", async () => {
    const result = JSON.parse(await buildWhileKilling((survivor, victim) => [survivor, victim, victim]));
    expect(statusesOf(result)).toEqual(["built", "built", "built", "failed", "failed"]);
    expect(warningsOf(result)).toContain("variant_failed");
  });

  test("each is timed out and tried once more, and if all fail the answer is a 503", async () => {
    const silent = await startSilent();
    const response = await build(await startSending([silent.url], { SKETCHSTACK_TASK_TIMEOUT_SECONDS: "0.5" }));
    await expectProblem(response, 503);
    expect(response.headers.get("Retry-After")).toMatch(/^\d+$/);
    await vi.waitFor(() => expect(silent.seen.opened).toBe(10));
  });

  test("they are cancelled when the caller leaves", async () => {
    const { url, seen } = await startSilent();
    const service = await startSending([url], { SKETCHSTACK_TASK_TIMEOUT_SECONDS: "600" });
    const caller = request(`${service.url}/v1/structures`, { method: "POST" });
    caller.on("error", () => {}).end(JSON.stringify(GATEWAY));
    await vi.waitFor(() => expect(seen.opened).toBe(5), 30_000);
    // Local workerd takes a plain close for a caller who has finished sending and still listens.
    caller.socket.resetAndDestroy();
    await vi.waitFor(() => expect(seen).toEqual({ opened: 5, closed: 5 }), 30_000);
    await vi.waitFor(() => expect(logged(service, "/v1/structures")).toMatchObject([{ status: 499 }]));
  });

  test("the route of the tasks is shut without the secret, and checks its input with it", async () => {
    onTestFinished(vi.spyOn(console, "log").mockReturnValue().mockRestore);
    for (const Authorization of ["", "Bearer ", "Bearer undefined", "Bearer between"]) {
      const init = { method: "POST", body: "{}", headers: { Authorization } };
      await expectProblem(fetch(`${peer.url}/tasks/variant`, init), 403, "forbidden");
      await expectProblem(app.request("/tasks/variant", init, { SKETCHSTACK_TASK_SECRET: "" }), 403, "forbidden");
    }
    await expectProblem(peer.post("/tasks/variant", "{}", AUTHORIZED), 400, "invalid_task");
    await expectProblem(peer.post("/tasks/variant", "[".repeat(100), AUTHORIZED), 413, "too_deep");
    await expectProblem(peer.post("/tasks/constructor", "{}", AUTHORIZED), 404, "not_found");
  });
});
