import { hash } from "node:crypto";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { app, Lane } from "../../src/app.ts";
import { buildStructure } from "../../src/core/pipeline.ts";
import { readSettings } from "../../src/http/settings.ts";
import { fanOut } from "../../src/http/tasks/fan-out.ts";
import { ROUTES } from "../../src/routes/index.ts";
import { GATEWAY, gatewayPng } from "../support/gateway.ts";
import { startWatched } from "../support/lanes.ts";
import { listen } from "../support/relay.ts";
import { expectProblem, startService, useService } from "../support/service.ts";

const SECRET = { SKETCHSTACK_TASK_SECRET: "between ourselves" };
const AUTHORIZED = { headers: { Authorization: `Bearer ${SECRET.SKETCHSTACK_TASK_SECRET}` } };

const peer = useService({ vars: SECRET });
const build = (service) => service.post("/v1/structures?effort=low", GATEWAY);
const failedIn = ({ variants }) => variants.flatMap(({ scale, status }) => (status === "failed" ? scale : []));
const warningsOf = ({ warnings }) => warnings.map(({ code }) => code);
const logged = (service, path) => service.logs.filter((line) => line.includes(`"path":"${path}`)).map(JSON.parse);

let alone: string;
beforeAll(async () => {
  alone = JSON.stringify(await buildStructure(GATEWAY, { effort: "low" }));
});

const logLine = async (service) => vi.waitUntil(() => logged(service, "/v1/").at(-1));

describe("through lanes", () => {
  test("wrangler.toml sends five variants out, and gives the library's bytes", async () => {
    expect(await (await build(peer)).text()).toBe(alone);
    expect(await logLine(peer)).toMatchObject({ subrequests: 5 });
  });

  test("all five are in flight at once, each in a lane of its own, and the next request uses the same lanes", async () => {
    const arrived = [];
    let all = Promise.withResolvers();
    // None is let through until the fifth has arrived, so sending them one after another would never end.
    const service = await startWatched(startService, ({ lane }) => {
      if (arrived.push(lane) % 5 === 0) all.resolve();
      return all.promise;
    });
    expect(await (await build(service)).text()).toBe(alone);
    all = Promise.withResolvers();
    expect(await (await build(service)).text()).toBe(alone);
    expect([arrived.length, new Set(arrived).size]).toEqual([10, 5]);
  });

  test("the task of a lane that dies goes to a new one, and the dead one is not used again", async () => {
    const lanes = [];
    const service = await startWatched(startService, ({ lane }) => lanes.push(lane) === 1 && "die");
    expect(await (await build(service)).text()).toBe(alone);
    expect(await logLine(service)).toMatchObject({ status: 200, retried: expect.any(String) });
    await build(service);
    expect([lanes.length, lanes.lastIndexOf(lanes[0])]).toEqual([11, 0]);
  });

  test("a variant that is lost twice costs only itself", async () => {
    const service = await startWatched(startService, ({ body }) => body.includes('"scale":"max"') && "die");
    const result = await (await build(service)).json();
    expect(failedIn(result)).toEqual(["max"]);
    expect(warningsOf(result)).toContain("variant_failed");
  });

  test("a picture is read and drawn in lanes, to which its bytes go as they are, and a lost reading is a 503", async () => {
    const seen = [];
    let isDown = false;
    const service = await startWatched(startService, (visit) => seen.push(visit) && isDown && "die");
    const png = gatewayPng();
    expect((await service.post("/v1/structures?scale=mean&format=png", png)).status).toBe(200);
    expect(seen.map(({ task }) => task)).toEqual(["read", "variant", "render"]);
    expect(seen[0].body).toBe(Buffer.from(png).toString("latin1"));
    isDown = true;
    await expectProblem(service.post("/v1/structures", png), 503, "task_lost");
  });

  test("a large body is read by the lane that it is passed to, which sends out the variants and logs once", async () => {
    const tasks = [];
    let isDown = false;
    const service = await startWatched(startService, ({ task }) => tasks.push(task) && isDown && "die");
    const large = JSON.stringify({ ...GATEWAY, note: " ".repeat(200_000) });
    const response = await service.post("/v1/structures?effort=low", large);
    expect(await response.text()).toBe(alone);
    expect(tasks).toEqual(["structures", ...Array(5).fill("variant")]);
    expect(response.headers.get("Access-Control-Allow-Origin")).toBe("*");
    const id = response.headers.get("X-Request-Id");
    await vi.waitFor(() => expect(logged(service, "/v1/")).toMatchObject([{ id, bytes: large.length, status: 200 }]));
    isDown = true;
    await expectProblem(service.post("/v1/structures", large), 503, "task_lost");
  });

  test("a large body needs a key like any other, is counted once, and has its effort capped", async () => {
    const vars = { SKETCHSTACK_API_KEYS: "key", SKETCHSTACK_MAX_EFFORT: "low" };
    const ratelimits = { SKETCHSTACK_RATE_LIMIT: { namespace_id: "1", simple: { limit: 1, period: 60 } } };
    const service = await startService({ vars, worker: { ratelimits } });
    const large = { ...GATEWAY, note: " ".repeat(200_000) };
    await expectProblem(service.post("/v1/structures", large), 401);
    const response = await service.post("/v1/structures", large, { headers: { Authorization: "Bearer key" } });
    expect([response.headers.get("Sketchstack-Effort"), await response.text()]).toEqual(["low", alone]);
  });
});

describe("Cloudflare's rules for lanes", () => {
  /** The app, with lanes that all answer in one way. Gives when each was called, in ms of a clock that only timers move. */
  async function buildWithLanes(answer, body = JSON.stringify(GATEWAY)) {
    vi.useFakeTimers({ toFake: ["setTimeout", "Date"], now: new Date("2026-12-24T22:00:00Z") });
    onTestFinished(() => void vi.useRealTimers());
    onTestFinished(vi.spyOn(console, "log").mockReturnValue().mockRestore);
    const [start, calls] = [Date.now(), []];
    const lane = { fetch: async (...call) => calls.push(Date.now() - start) && answer(...call) };
    const SKETCHSTACK_LANES = { newUniqueId: () => "id", idFromString: String, get: () => lane };
    const init = { method: "POST", body, headers: { "Content-Length": body.length } };
    let response: Response;
    app.request("/v1/structures?effort=low", init, { SKETCHSTACK_LANES }).then((given) => (response = given));
    while (!response) await vi.advanceTimersToNextTimerAsync();
    return { response, calls };
  }
  const failing = (message, marks?) => () => Promise.reject(Object.assign(new Error(message), marks));

  test("a lane that is overloaded is not tried again, and any other only after a pause", async () => {
    const overloaded = await buildWithLanes(failing("Durable Object is overloaded.", { overloaded: true }));
    await expectProblem(overloaded.response, 503, "all_variants_failed");
    expect(overloaded.calls).toHaveLength(5);
    const { calls } = await buildWithLanes(failing("Network connection lost.", { retryable: true }));
    expect(calls.map((ms) => ms >= 100)).toEqual([...Array(5).fill(false), ...Array(5).fill(true)]);
  });

  test.each([
    ["small", JSON.stringify(GATEWAY), 5],
    ["large", " ".repeat(200_000), 1],
  ])("a spent quota lasts until midnight UTC, for a %s body", async (_, body, tries) => {
    const spent = failing("Exceeded allowed volume of requests in Durable Objects free tier.");
    const { response, calls } = await buildWithLanes(spent, body);
    await expectProblem(response, 503, "quota_spent");
    expect([response.headers.get("Retry-After"), calls.length]).toEqual(["7200", tries]);
  });

  test.each([
    ["a field", (url, body) => [url, body.replace("{", '{"newer":1,')]],
    ["the task", (url, body) => [`${url}-newer`, body]],
  ])("a lane that does not know %s refuses, and the request does the work itself", async (_, asNewer) => {
    const statuses = [];
    const { response } = await buildWithLanes(async (known, init) => {
      const [url, body] = asNewer(known, init.body);
      const reply = await new Lane().fetch(new Request(url, { ...init, body }));
      statuses.push(reply.status);
      return reply;
    });
    expect([await response.text(), statuses.filter((status) => status >= 400).length]).toEqual([alone, 5]);
  });
});

describe("every transport", () => {
  const BINDING = { SKETCHSTACK_TASKS: { name: "sketchstack", entrypoint: "tasks" } };
  const CALLS = [
    ...ROUTES.flatMap((route) => {
      const query = `${"effort" in route.options.shape ? "effort=low&" : ""}${"population" in route.options.shape ? "population=4&" : ""}`;
      return route.formats.map((format) => [
        `${route.path}?${query}format=${format}`,
        JSON.stringify(route.takes.example),
      ]);
    }),
    ...["/v1/structures?effort=low", "/v1/sketches?format=svg", "/v1/levels?effort=low"].map((path) => [
      path,
      gatewayPng(),
    ]),
    ["/v1/structures?effort=low&format=png", Buffer.concat([gatewayPng(), new Uint8Array(2 ** 20)])],
    ["/v1/structures", gatewayPng().subarray(0, 60)],
    ["/v1/playtests", '<Level><Birds><Bird type="BirdRed"/></Birds><GameObjects/></Level>'],
  ];

  async function answersOf(post) {
    const answers = [];
    for (const [path, body] of CALLS) {
      const response = await post(path, body);
      answers.push([path, response.status, hash("sha256", await response.bytes())]);
    }
    return answers;
  }

  let inPlace: unknown;
  beforeAll(async () => {
    const quiet = vi.spyOn(console, "log").mockReturnValue();
    inPlace = await answersOf((path, body) => app.request(path, { method: "POST", body })).finally(quiet.mockRestore);
  });

  test.each([
    ["lanes", () => peer],
    [
      "a service binding and no lanes",
      () => startService({ worker: { durableObjects: {}, serviceBindings: BINDING } }),
    ],
    ["HTTP", () => startService({ vars: { ...SECRET, SKETCHSTACK_TASK_URLS: peer.url } })],
  ])("gives the bytes of an app with no bindings, on each route and in each format: %s", async (_, start) => {
    const service = await start();
    service.logs.length = 0;
    expect(await answersOf(service.post)).toEqual(inPlace);
    expect(logged(service, "/v1/structures")[0]).toMatchObject({ subrequests: 5 });
  });

  test("tasks past the platform's limit on calls to a binding run in the request", async () => {
    const double = { name: "double", input: z.number(), run: (n) => 2 * n };
    const fetch = vi.fn(async (_, { body }) => Response.json(double.run(JSON.parse(body))));
    const run = fanOut(
      {
        request: new Request("http://self"),
        settings: readSettings({ SKETCHSTACK_TASKS: { fetch } }),
        log: {},
        timed: (_, work) => work(),
      },
      "front",
    );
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

  test("tasks that come by themselves are dealt out too", async () => {
    const other = await startService({ vars: SECRET });
    const service = await startSending([peer.url, other.url]);
    for (let count = 0; count < 4; count++) await (await service.post("/v1/stability", GATEWAY)).text();
    await vi.waitFor(() => expect(logged(other, "/tasks/")).toHaveLength(2), 30_000);
  });

  test("what a deployment with a broken setting refuses is tried again at the next URL", async () => {
    const broken = await startService({ vars: { ...SECRET, SKETCHSTACK_MAX_EFFORT: "most" } });
    expect(await (await build(await startSending([broken.url, peer.url]))).text()).toBe(alone);
  });

  test("what a killed process held is tried again at the next URL", async () => {
    expect(await buildWhileKilling((survivor, victim) => [survivor, victim])).toBe(alone);
  });

  test("where the second try fails too, the best of the rest comes with a warning", async () => {
    // Not the killed process again: Miniflare may have restarted it by the end of the pause.
    const dead = await listen(createServer(({ socket }) => socket.destroy()));
    const result = JSON.parse(await buildWhileKilling((survivor, victim) => [survivor, victim, dead]));
    expect(failedIn(result)).toHaveLength(2);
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
