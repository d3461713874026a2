import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { startWorkerd, type Workerd, type WorkerdOptions } from "../../scripts/workerd/start.ts";

/** The Worker on real workerd, for the tests of this file or `describe`. Its fields are set once they start. */
export function useService(options?: WorkerdOptions) {
  const service = {} as Workerd;
  beforeAll(async () => void Object.assign(service, await startWorkerd(options)));
  afterAll(() => service.stop?.());
  return service;
}

/** The same, for the length of the test that calls it. */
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
