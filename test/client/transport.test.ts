import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createClient, ServiceError, SketchstackError } from "../../src/client/index.ts";

beforeEach(() => void vi.useFakeTimers({ now: new Date("2030-01-01T00:00:00Z") }));
afterEach(() => void vi.useRealTimers());

const problem = (status: number, headers = {}) =>
  Response.json({ code: "some_code", detail: "Some detail." }, { status, headers });

/** A client whose `fetch` gives these answers in turn, and the times at which it was asked. */
function scripted(answers: (Response | Error)[], options = {}) {
  const start = Date.now();
  const times: number[] = [];
  const fetch = async (_: string, { signal }: RequestInit) => {
    signal?.throwIfAborted();
    const answer = answers[times.push(Date.now() - start) - 1];
    if (answer instanceof Error) throw answer;
    return answer;
  };
  return { client: createClient({ endpoint: "https://service.test", fetch, ...options }), times };
}

async function outcomeOf(call: Promise<unknown>) {
  const outcome = call.catch((error) => error);
  await vi.runAllTimersAsync();
  return outcome;
}

test("a refusal is a typed error, and is not sent again", async () => {
  const { client, times } = scripted([problem(422)]);
  const error = await outcomeOf(client.buildStructure("x"));
  expect(error).toBeInstanceOf(ServiceError);
  expect(error).toBeInstanceOf(SketchstackError);
  expect(error).toMatchObject({ status: 422, code: "some_code", detail: "Some detail.", message: "Some detail." });
  expect(times).toEqual([0]);
});

test("waits as long as Retry-After says, in seconds or as a date", async () => {
  const { client, times } = scripted([
    problem(429, { "Retry-After": "3" }),
    problem(503, { "Retry-After": "Tue, 01 Jan 2030 00:00:10 GMT" }),
    Response.json({ built: true }),
  ]);
  expect(await outcomeOf(client.buildStructure("x"))).toEqual({ built: true });
  expect(times).toEqual([0, 3000, 10_000]);
});

test("hands a long wait to the caller", async () => {
  const { client, times } = scripted([problem(429, { "Retry-After": "3600" })]);
  expect(await outcomeOf(client.buildStructure("x"))).toMatchObject({ status: 429, retryAfter: 3600 });
  expect(times).toEqual([0]);
});

test("backs off when there is no answer, then gives up with the cause", async () => {
  const cause = new TypeError("fetch failed");
  const { client, times } = scripted([cause, cause, cause, cause], { retries: 3 });
  expect(await outcomeOf(client.buildStructure("x"))).toMatchObject({ status: 0, code: "unreachable", cause });
  expect(times).toHaveLength(4);
  expect(times[3] - times[2]).toBeGreaterThan(times[1]);
});

test("tries again when an answer breaks off", async () => {
  const cut = new Response('{"bui', { headers: { "Content-Type": "application/json" } });
  const { client } = scripted([cut, Response.json({ built: true })]);
  expect(await outcomeOf(client.buildStructure("x"))).toEqual({ built: true });
});

test.each([200, 404, 502])("a web page with status %d is not taken for an answer", async (status) => {
  const page = new Response("<html>", { status, headers: { "Content-Type": "text/html" } });
  const { client } = scripted([page], { retries: 0 });
  expect(await outcomeOf(client.buildStructure("x"))).toMatchObject({ status, code: "unexpected_answer" });
});

test("an abort ends a wait at once, with its reason", async () => {
  const { client, times } = scripted([problem(429, { "Retry-After": "30" })]);
  const [controller, reason, start] = [new AbortController(), new Error("Moved on"), Date.now()];
  setTimeout(() => controller.abort(reason), 100);
  expect(await outcomeOf(client.buildStructure("x", { signal: controller.signal }))).toBe(reason);
  expect([times, Date.now() - start]).toEqual([[0], 100]);
});

test("sends the key, and keeps the endpoint's path", async () => {
  const fetch = vi.fn(async () => Response.json({}));
  await createClient({ endpoint: "https://service.test/api/", apiKey: "k", fetch }).buildStructure("x", { seed: 2 });
  expect(fetch.mock.calls).toMatchObject([
    ["https://service.test/api/v1/structures?seed=2", { headers: { authorization: "Bearer k" }, body: "x" }],
  ]);
});
