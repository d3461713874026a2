import { beforeAll, expect, onTestFinished } from "vitest";
import { startWorkerd, type Workerd, type WorkerdOptions } from "../../scripts/workerd/start.ts";

/** With and without the page. They outlive a file, and Miniflare ends them with this process. */
const shared = new Map<boolean, Promise<Workerd>>();

/**
 * The Worker on real workerd, for the tests of this file or `describe`. Its fields are set once they start.
 * With no settings of its own, it is the one that earlier files used.
 */
export function useService({ assets = false, ...settings }: WorkerdOptions = {}) {
  const service = {} as Workerd;
  beforeAll(async () => {
    if (Object.keys(settings).length > 0)
      return Object.assign(service, await startWorkerd({ assets, ...settings })).stop;
    if (!shared.has(assets)) shared.set(assets, startWorkerd({ assets }));
    Object.assign(service, await shared.get(assets)).logs.length = 0;
  });
  return service;
}

/** A Worker of its own, for the length of the test that calls it. */
export async function startService(options?: WorkerdOptions) {
  const service = await startWorkerd(options);
  onTestFinished(service.stop);
  return service;
}

/** Checks that an answer is a whole problem document with this status and code, and returns it. */
export async function expectProblem(answer: Response | Promise<Response>, status: number, code?: string) {
  const response = await answer;
  const problem = await response.json();
  expect(problem).toEqual({
    type: "about:blank",
    title: expect.any(String),
    status,
    code: code ?? expect.stringMatching(/^[a-z_]+$/),
    detail: expect.any(String),
  });
  expect(response.status).toBe(status);
  expect(response.headers.get("Content-Type")).toBe("application/problem+json");
  return problem;
}
