import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { withFallback } from "../../src/ui/device/device.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const answering = (text: string, init?: ResponseInit) => vi.fn(async () => new Response(text, init));
const failing = () => vi.fn(() => Promise.reject(new TypeError("No connection")));
const ask = async (send, init = {}) => (await send("/v1/structures", init)).text();

it.each([200, 401, 403, 422])("leaves the device alone when the service answers %i", async (status) => {
  const headers = { "Content-Type": status === 200 ? "application/json" : "application/problem+json" };
  const device = answering("device");
  expect(await ask(withFallback(answering("service", { status, headers }), device))).toBe("service");
  await vi.runAllTimersAsync();
  expect(device).not.toHaveBeenCalled();
});

it.each([200, 403, 407])("asks the device when a proxy answers %i with a page of its own", async (status) => {
  const proxy = answering("Blocked", { status, headers: { "Content-Type": "text/html; charset=utf-8" } });
  expect(await ask(withFallback(proxy, answering("device")))).toBe("device");
});

it("waits for a service that stalls only once, until it answers again", async () => {
  const service = vi.fn(() => new Promise<Response>(() => {}));
  const device = answering("device");
  const send = withFallback(service, device);
  const first = ask(send);
  await vi.advanceTimersByTimeAsync(1000);
  expect(device).not.toHaveBeenCalled();
  await vi.runAllTimersAsync();
  expect(await first).toBe("device");

  const second = ask(send);
  await vi.advanceTimersByTimeAsync(1);
  expect(await second).toBe("device");

  service.mockImplementation(answering("service"));
  expect(await ask(send)).toBe("service");
  expect(device).toHaveBeenCalledTimes(2);
});

it("stays away for as long as the service asks", async () => {
  const service = answering("wait", { status: 429, headers: { "Retry-After": "60" } });
  const send = withFallback(service, answering("device"));
  expect([await ask(send), await ask(send)]).toEqual(["device", "device"]);
  expect(service).toHaveBeenCalledTimes(1);
  await vi.advanceTimersByTimeAsync(60_000);
  await ask(send);
  expect(service).toHaveBeenCalledTimes(2);
});

it("tells the service's failure when the device fails too", async () => {
  expect(await ask(withFallback(answering("busy", { status: 503 }), failing()))).toBe("busy");
  await expect(ask(withFallback(failing(), () => Promise.reject(new Error("No worker"))))).rejects.toThrow(
    "No connection",
  );
});

it("does not start the device for a request that was given up", async () => {
  const device = answering("device");
  await expect(ask(withFallback(failing(), device), { signal: AbortSignal.abort() })).rejects.toThrow(/abort/i);
  expect(device).not.toHaveBeenCalled();
});
