import { beforeEach, describe, expect, test, vi } from "vitest";
import { app, tasks } from "../../src/app.ts";
import { variantTask } from "../../src/core/assemble/variant.ts";
import { evaluationTask } from "../../src/core/game/evolve/index.ts";
import { buildStructure } from "../../src/library.ts";
import { GATEWAY } from "../support/gateway.ts";
import { expectProblem } from "../support/service.ts";

const SECRET = { SKETCHSTACK_TASK_SECRET: "between ourselves" };

function faultyStep() {
  throw new TypeError("private");
}

let logError: ReturnType<typeof vi.spyOn>;
beforeEach(() => {
  vi.spyOn(console, "log").mockReturnValue();
  vi.spyOn(globalThis, "fetch").mockImplementation(async (url, init) => app.request(url, init, SECRET));
  logError = vi.spyOn(console, "error").mockReturnValue();
  return vi.restoreAllMocks;
});

describe.each([
  ["in the request", {}],
  ["through the binding", { SKETCHSTACK_TASKS: { fetch: (url, init) => tasks.fetch(new Request(url, init)) } }],
  ["over HTTP", { ...SECRET, SKETCHSTACK_TASK_URLS: "http://127.0.0.1" }],
])("a bug %s", (_, bindings) => {
  const post = (path, body) => app.request(path, { method: "POST", body: JSON.stringify(body) }, bindings);

  test("in one variant is logged once with its stack, and the best of the rest is the answer", async () => {
    vi.spyOn(variantTask, "run").mockImplementationOnce(faultyStep);
    const { warnings } = await (await post("/v1/structures?effort=low", GATEWAY)).json();
    expect(warnings).toMatchObject([{ code: "variant_failed" }]);
    expect(logError).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/TypeError.*faultyStep/));
  });

  test.each([
    ["variant", variantTask, "/v1/structures", GATEWAY],
    ["evaluation", evaluationTask, "/v1/evolutions?population=2", {}],
  ])("in every %s is a 500 that invites no second try", async (_, task, path, body) => {
    vi.spyOn(task, "run").mockImplementation(faultyStep);
    const response = await post(path, body);
    await expectProblem(response, 500, "internal_error");
    expect(response.headers.has("Retry-After")).toBe(false);
    expect(logError).toHaveBeenCalledWith(expect.stringContaining("faultyStep"));
  });
});

describe("a bug in the library", () => {
  test("is written to the console if another variant stands in", async () => {
    vi.spyOn(variantTask, "run").mockImplementationOnce(faultyStep);
    expect((await buildStructure(GATEWAY, { effort: "low" })).warnings).toMatchObject([{ code: "variant_failed" }]);
    expect(logError).toHaveBeenCalledExactlyOnceWith(new TypeError("private"));
  });

  test("is thrown as it is if none does", async () => {
    vi.spyOn(variantTask, "run").mockImplementation(faultyStep);
    await expect(buildStructure(GATEWAY)).rejects.toThrow(TypeError);
  });
});
