import { describe, expect, onTestFinished, test, vi } from "vitest";
import { app } from "../../src/app.ts";
import { GATEWAY } from "../support/gateway.ts";
import { expectProblem, startService, useService } from "../support/service.ts";

const bearing = (key) => ({ headers: { Authorization: `Bearer ${key}` } });
const from = (Origin) => ({ headers: { Origin } });
const preflight = (service, Origin) =>
  fetch(`${service.url}/v1/sketches`, {
    method: "OPTIONS",
    headers: { Origin, "Access-Control-Request-Method": "POST", "Access-Control-Request-Headers": "authorization" },
  });

describe("with nothing set", () => {
  const service = useService();

  test("each request is one line of JSON in the log, with nothing that was drawn or typed", async () => {
    const service = await startService();
    const kit = [{ name: "Confidential", width: 1, height: 1 }];
    const built = await service.post("/v1/structures?effort=low", { ...GATEWAY, options: { kit } });
    await service.post("/v1/structures?confidential=1", GATEWAY);
    await vi.waitFor(() => expect(service.logs).toHaveLength(2));
    const common = { method: "POST", path: "/v1/structures", bytes: expect.any(Number), ms: expect.any(Number) };
    expect(service.logs.map((line) => JSON.parse(line))).toEqual([
      { ...common, id: built.headers.get("X-Request-Id"), status: 200, effort: "low", format: "json", subrequests: 5 },
      { ...common, id: expect.any(String), status: 400, code: "unknown_option" },
    ]);
  });

  test("any origin may call, and may read problems and their headers", async () => {
    const allowed = await preflight(service, "https://any.example");
    expect(allowed.status).toBe(204);
    expect(allowed.headers.get("Access-Control-Allow-Headers")).toBe("authorization");
    for (const { headers } of [allowed, await service.post("/v1/sketches", "", from("https://any.example"))]) {
      expect(headers.get("Access-Control-Allow-Origin")).toBe("*");
      expect(headers.get("Access-Control-Expose-Headers")).toContain("Retry-After");
    }
  });

  test.each(["/v1/sketches", "/nowhere"])("an answer from %s has security headers and timings", async (path) => {
    const { headers } = await service.post(path, GATEWAY);
    expect(headers.get("X-Content-Type-Options")).toBe("nosniff");
    expect(headers.get("Content-Security-Policy")).toContain("default-src 'none'");
    expect(headers.get("Server-Timing")).toMatch(/total;dur=\d/);
  });
});

describe("with keys", () => {
  const service = useService({ vars: { SKETCHSTACK_API_KEYS: "first-key, second-key" } });

  test.each(["first-key", "second-key"])("%s is let in", async (key) => {
    expect((await service.post("/v1/sketches", GATEWAY, bearing(key))).status).toBe(200);
  });

  test.each([undefined, bearing(""), bearing("first"), bearing("first-key, second-key")])("%j is not", async (init) => {
    const response = await service.post("/v1/sketches", GATEWAY, init);
    await expectProblem(response, 401, "unauthorized");
    expect(response.headers.get("WWW-Authenticate")).toBe("Bearer");
  });

  test("preflights, the health check and the contract need none", async () => {
    expect((await preflight(service, "https://any.example")).status).toBe(204);
    for (const path of ["/health", "/openapi.json"]) expect((await fetch(service.url + path)).status).toBe(200);
  });
});

describe("with a list of origins", () => {
  const service = useService({ vars: { SKETCHSTACK_ORIGINS: "https://a.example/, capacitor://localhost" } });

  test("those listed and the service's own page may call, as may programs, which send no origin", async () => {
    for (const origin of ["https://a.example", "capacitor://localhost", service.url, null]) {
      const { status, headers } = await service.post("/v1/sketches", GATEWAY, origin && from(origin));
      expect([status, headers.get("Access-Control-Allow-Origin")]).toEqual([200, origin]);
      expect(headers.get("Vary")).toContain("Origin");
    }
  });

  test.each(["https://a.example.evil.example", "http://a.example", "null"])("%s is refused", async (origin) => {
    for (const response of [
      await preflight(service, origin),
      await service.post("/v1/sketches", GATEWAY, from(origin)),
    ]) {
      await expectProblem(response, 403, "origin_not_allowed");
      expect(response.headers.has("Access-Control-Allow-Origin")).toBe(false);
    }
  });
});

test("rate limits count each key, and the expensive routes, apart", async () => {
  const allowing = (limit, namespace_id) => ({ namespace_id, simple: { limit, period: 60 } });
  const ratelimits = { SKETCHSTACK_RATE_LIMIT: allowing(3, "1"), SKETCHSTACK_EXPENSIVE_RATE_LIMIT: allowing(1, "2") };
  const service = await startService({ vars: { SKETCHSTACK_API_KEYS: "a,b" }, worker: { ratelimits } });
  // The local binding starts counting anew on the minute.
  await vi.waitUntil(() => new Date().getSeconds() < 55, 10_000);
  async function servedBeforeRefusal(path, key) {
    for (let served = 0; served < 10; served++) {
      const response = await service.post(`${path}?unknown`, {}, bearing(key));
      if (response.status !== 429) continue;
      await expectProblem(response, 429, "rate_limited");
      expect(response.headers.get("Retry-After")).toBe("60");
      return served;
    }
  }
  expect(await servedBeforeRefusal("/v1/levels", "a")).toBe(1);
  expect(await servedBeforeRefusal("/v1/sketches", "a")).toBe(3);
  expect(await servedBeforeRefusal("/v1/sketches", "b")).toBe(3);
  expect(await servedBeforeRefusal("/v1/sketches", "a guess")).toBe(3);
  expect(await servedBeforeRefusal("/v1/sketches", "another guess")).toBe(0);
});

test("a cap lowers the effort, asked for or default, and says so", async () => {
  const service = await startService({ vars: { SKETCHSTACK_MAX_EFFORT: "low" } });
  const low = await (await service.post("/v1/structures?effort=low", GATEWAY)).text();
  for (const options of [{}, { effort: "high" }]) {
    const response = await service.post("/v1/structures", { ...GATEWAY, options });
    expect([response.headers.get("Sketchstack-Effort"), await response.text()]).toEqual(["low", low]);
  }
});

test.each([
  [{ SKETCHSTACK_MAX_EFFORT: "medium" }, "SKETCHSTACK_MAX_EFFORT"],
  [{ SKETCHSTACK_TASK_URLS: "http://127.0.0.1:1" }, "SKETCHSTACK_TASK_SECRET"],
])("the mistake %j fails the health check, by name", async (vars, name) => {
  onTestFinished(vi.spyOn(console, "log").mockReturnValue().mockRestore);
  expect((await expectProblem(app.request("/health", {}, vars), 500, "misconfigured")).detail).toContain(name);
});
