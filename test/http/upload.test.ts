import { expect, onTestFinished, test, vi } from "vitest";
import { createUploads } from "../../src/http/upload.ts";

const MOST = 2 ** 21;
const BYTES = Buffer.from(Uint8Array.from({ length: 2 ** 20 }, (_, index) => index % 251));

const inChunks = (bytes) => ReadableStream.from([bytes.subarray(0, 1000), bytes.subarray(1000)]);
const requestWith = (body, length?) =>
  new Request("http://self", {
    method: "POST",
    body,
    duplex: "half",
    headers: length ? { "Content-Length": length } : {},
  });

// A host app that passes on another body may leave the first one's length in the headers.
test.each([
  ["its length", BYTES, BYTES.length],
  ["no length", BYTES, undefined],
  ["too short a length", BYTES, BYTES.length - 9],
  ["its length, as a host's own stream", inChunks(BYTES), BYTES.length],
])("a large body that declares %s arrives whole", async (_, body, length) => {
  expect(await createUploads(MOST)(requestWith(body, length), async (bytes) => BYTES.equals(bytes))).toBe(true);
});

test("of eight large bodies at once, no more are held than there is room for", async () => {
  const withUpload = createUploads(MOST);
  let [held, most] = [0, 0];
  const work = async () => {
    most = Math.max(most, ++held);
    await new Promise((wake) => setTimeout(wake, 20));
    held--;
  };
  await Promise.all(Array.from({ length: 8 }, () => withUpload(requestWith(BYTES, BYTES.length), work)));
  expect(most).toBeLessThanOrEqual(MOST / BYTES.length);
});

test.each([
  ["no length", undefined],
  ["the greatest length", 6 * MOST],
])("a caller who declares %s, and stalls, holds up no photo", async (_, length) => {
  // With the clock stopped, whoever has to queue waits for ever.
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const withUpload = createUploads(6 * MOST);
  const stalled = Promise.withResolvers();
  const slow = new ReadableStream({ start: (body) => body.enqueue(BYTES), pull: stalled.resolve });
  withUpload(requestWith(slow, length), async () => {});
  await stalled.promise;
  await vi.advanceTimersByTimeAsync(0);
  for (const photo of [requestWith(BYTES, BYTES.length), requestWith(inChunks(BYTES))])
    expect(await withUpload(photo, async (bytes) => BYTES.equals(bytes))).toBe(true);
});

test("a body is read where streams cannot be iterated, as in Safari", async () => {
  const request = requestWith(BYTES);
  Object.defineProperty(request.body, Symbol.asyncIterator, { value: undefined });
  expect(await createUploads(MOST)(request, async (bytes) => BYTES.equals(bytes))).toBe(true);
});
