import { malformed, overLimit, type SketchstackError, unavailable } from "../core/base/errors.ts";
import { LIMITS } from "../core/base/limits.ts";
import type { Timed } from "./exchange.ts";
import { createSemaphore } from "./semaphore.ts";

const MEGABYTE = 1024 * 1024;
/** Bodies up to this size never wait: strokes, rectangles and most scans. */
const SMALL_BYTES = MEGABYTE / 2;
/** A photo's share of the largest body. There is this much room beside one, so that no one slow caller holds photos up. */
const PHOTO_SHARE = 1 / 3;

type WithUpload = <T>(request: Request, work: (bytes: Uint8Array) => Promise<T>, timed?: Timed) => Promise<T>;

/**
 * Makes the function that reads a body of bounded size and hands it to the work. An isolate has 128 MB for all of its
 * requests, so large bodies queue, unread, until there is room beside those that are held.
 */
export function createUploads(mostBytes: number): WithUpload {
  const capacity = mostBytes + PHOTO_SHARE * mostBytes;
  const queueFor = createSemaphore({ capacity, patienceMs: 20_000, leaseMs: 10_000 });
  return async (request, work, timed = async (_, stage) => stage()) => {
    const ticket = queueFor(request.signal);
    let reserved = 0;
    const reserve = async (bytes: number): Promise<void> => {
      if (bytes > reserved && !(await ticket.hold(bytes)))
        throw unavailable("busy", "Too many large pictures are being read. Try again, or send a smaller one.");
      reserved = Math.max(reserved, bytes);
    };
    let bytes: Uint8Array | undefined;
    try {
      bytes = await timed("upload", () => receive(request, mostBytes, reserve));
      return await work(bytes);
    } finally {
      // Frees a large body now. The collector would let several pile up behind the next ones in the queue.
      if (reserved > 0) (bytes?.buffer as { transfer?(length: number): unknown } | undefined)?.transfer?.(0);
      ticket.leave();
    }
  };
}

async function receive(
  request: Request,
  mostBytes: number,
  reserve: (bytes: number) => Promise<void>,
): Promise<Uint8Array> {
  const declared = Number(request.headers.get("Content-Length"));
  if (declared > mostBytes) throw tooLarge();
  if (declared > 0 && declared <= SMALL_BYTES) {
    const whole = await request.arrayBuffer().catch(cutOff);
    if (whole.byteLength > mostBytes) throw tooLarge();
    return new Uint8Array(whole);
  }
  if (declared > 0) await reserve(declared);
  let bytes = declared > 0 ? await readAtOnce(request, declared).catch(cutOff) : new Uint8Array(0);
  let length = bytes.length;
  for await (const chunk of chunksOf(request)) {
    const needed = length + chunk.length;
    if (needed > mostBytes) throw tooLarge();
    if (needed > bytes.length) {
      // A body of unknown length is taken for a photo, until it proves larger.
      const room = needed <= PHOTO_SHARE * mostBytes ? PHOTO_SHARE * mostBytes : mostBytes;
      const size = Math.min(2 * needed, Math.floor(room));
      if (size > SMALL_BYTES) await reserve(room);
      const grown = new Uint8Array(size);
      grown.set(bytes);
      bytes = grown;
    }
    bytes.set(chunk, length);
    length = needed;
  }
  return bytes.subarray(0, length);
}

/** Into one buffer: a quarter of the CPU of reading by chunks, and half the memory of `arrayBuffer`. */
async function readAtOnce({ body }: Request, length: number): Promise<Uint8Array> {
  let reader: ReadableStreamBYOBReader | undefined;
  try {
    reader = body?.getReader({ mode: "byob" });
  } catch {
    // A stream that a host app has made cannot be read so.
  }
  const read = await reader?.read(new Uint8Array(length), { min: length });
  reader?.releaseLock();
  return read?.value ?? new Uint8Array(0);
}

/** Safari cannot iterate a stream. */
async function* chunksOf({ body }: Request): AsyncGenerator<Uint8Array> {
  for (const reader = body?.getReader(); reader; ) {
    const { done, value } = await reader.read().catch(cutOff);
    if (done) return;
    yield value;
  }
}

function cutOff(): never {
  throw malformed("incomplete_body", "The connection closed before the whole body had arrived. Send it again.");
}

const tooLarge = (): SketchstackError =>
  overLimit("body_too_large", `The body is over the limit of ${LIMITS.bodyBytes / MEGABYTE} MB. Send a smaller file.`);
