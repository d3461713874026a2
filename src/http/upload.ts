import { malformed, overLimit, type SketchstackError, unavailable } from "../core/base/errors.ts";
import { LIMITS } from "../core/base/limits.ts";
import type { Timed } from "./exchange.ts";
import { createSemaphore } from "./semaphore.ts";

const MEGABYTE = 1024 * 1024;
/** Bodies up to this size never wait: strokes, rectangles and most scans. */
const SMALL_BYTES = MEGABYTE / 2;
/** A typical photo, as a share of the largest body. There is room for one of each, so one slow upload blocks no photos. */
const PHOTO_SHARE = 1 / 3;

type WithUpload = <T>(request: Request, work: (bytes: Uint8Array) => Promise<T>, timed?: Timed) => Promise<T>;
/** Waits until there is room for a body of this size. */
type Reserve = (bytes: number) => Promise<void>;

/**
 * Makes the function that reads a body of bounded size and hands it to the work. An isolate has 128 MB for all of its
 * requests, so large bodies queue, unread, until there is room beside those that are held.
 */
export function createUploads(mostBytes: number): WithUpload {
  const queueFor = createSemaphore(mostBytes + PHOTO_SHARE * mostBytes);
  return async (request, work, timed = async (_, stage) => stage()) => {
    const ticket = queueFor(request.signal);
    let reserved = 0;
    const reserve: Reserve = async (bytes) => {
      if (bytes > reserved && !(await ticket.hold(bytes)))
        throw unavailable("busy", "Too many large pictures are being read. Try again, or send a smaller one.");
      reserved = Math.max(reserved, bytes);
    };
    let bytes: Uint8Array | undefined;
    try {
      bytes = await timed("upload", () => receive(request, mostBytes, reserve));
      return await work(bytes);
    } finally {
      // Detach a large buffer to free it now. Left to the garbage collector, several would pile up as the queue moves on.
      if (reserved > 0) (bytes?.buffer as { transfer?(length: number): unknown } | undefined)?.transfer?.(0);
      ticket.leave();
    }
  };
}

async function receive(request: Request, mostBytes: number, reserve: Reserve): Promise<Uint8Array> {
  const declared = Number(request.headers.get("Content-Length"));
  if (declared > mostBytes) throw bodyTooLarge();
  if (declared > 0 && declared <= SMALL_BYTES) {
    const whole = await request.arrayBuffer().catch(cutOff);
    if (whole.byteLength > mostBytes) throw bodyTooLarge();
    return new Uint8Array(whole);
  }
  if (declared > 0) await reserve(declared);
  let bytes = declared > 0 ? await readAtOnce(request, declared).catch(cutOff) : new Uint8Array(0);
  let length = bytes.length;
  // Safari cannot iterate a stream.
  for (const reader = request.body?.getReader(); reader; ) {
    const { done, value: chunk } = await reader.read().catch(cutOff);
    if (done) break;
    const needed = length + chunk.length;
    if (needed > mostBytes) throw bodyTooLarge();
    if (needed > bytes.length) {
      // For a body of unknown length, reserve a photo's worth of memory, and the maximum only once it outgrows that.
      const room = needed <= PHOTO_SHARE * mostBytes ? PHOTO_SHARE * mostBytes : mostBytes;
      const size = Math.min(2 * needed, Math.floor(room));
      if (size > SMALL_BYTES) await reserve(room);
      const larger = new Uint8Array(size);
      larger.set(bytes);
      bytes = larger;
    }
    bytes.set(chunk, length);
    length = needed;
  }
  return bytes.subarray(0, length);
}

/** Reads straight into one buffer: a quarter of the CPU time of reading by chunks, and half the memory of `arrayBuffer`. */
async function readAtOnce({ body }: Request, length: number): Promise<Uint8Array> {
  let reader: ReadableStreamBYOBReader | undefined;
  try {
    reader = body?.getReader({ mode: "byob" });
  } catch {
    // A stream made by a host app may not support BYOB readers.
  }
  const read = await reader?.read(new Uint8Array(length), { min: length });
  reader?.releaseLock();
  return read?.value ?? new Uint8Array(0);
}

function cutOff(): never {
  throw malformed("incomplete_body", "The connection closed before the whole body had arrived. Send it again.");
}

export const bodyTooLarge = (): SketchstackError =>
  overLimit("body_too_large", `The body is over the limit of ${LIMITS.bodyBytes / MEGABYTE} MB. Send a smaller file.`);
