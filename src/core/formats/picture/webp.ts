// WebP: the container (RFC 9649) is read here, and the pixels by libwebp.

import { concatBytes } from "../../base/lists.ts";
import type { Size } from "../../geometry/box.ts";
import { badHeader, cutOff, DamagedPicture, dataView, tagAt } from "./bytes.ts";
import { rasterOfBitmap } from "./downsampler.ts";
import { profileOfIcc } from "./profile.ts";
import type { PictureFile } from "./raster.ts";

const FIRST_CHUNK = 12;
/** Real files have a handful of chunks, or one for each frame. */
const MOST_CHUNKS = 10_000;
const FRAME_HEADER_BYTES = 16;

export function openWebp(bytes: Uint8Array): PictureFile {
  if (dataView(bytes).getUint32(4, true) + 8 > bytes.length) throw cutOff();
  const chunks = chunksOf(bytes);
  const frame = chunks.get("ANMF");
  const still = frame ? stillOf(frame) : bytes;
  const decode: PictureFile["decode"] = async (kernel) => rasterOfBitmap(kernel, await decodeWebp(still));
  const icc = chunks.get("ICCP");
  return { ...sizeOf(still), exif: chunks.get("EXIF"), profile: icc && profileOfIcc(icc), streamed: false, decode };
}

/** The first chunk of each name. */
function chunksOf(bytes: Uint8Array): Map<string, Uint8Array> {
  const chunks = new Map<string, Uint8Array>();
  for (let at = FIRST_CHUNK, count = 0; at + 8 <= bytes.length && count < MOST_CHUNKS; count++) {
    const length = dataView(bytes).getUint32(at + 4, true);
    if (!chunks.has(tagAt(bytes, at))) chunks.set(tagAt(bytes, at), bytes.subarray(at + 8, at + 8 + length));
    at += 8 + length + (length % 2);
  }
  return chunks;
}

/** The first chunk gives the size, and the decoder refuses a file whose pixels disagree with it. */
function sizeOf(bytes: Uint8Array): Size {
  const view = dataView(bytes);
  const field = (at: number, skipped: number, bits: number): number =>
    (view.getUint32(at, true) >>> skipped) & (2 ** bits - 1);
  const kind = tagAt(bytes, FIRST_CHUNK);
  if (kind === "VP8X") return { width: field(24, 0, 24) + 1, height: field(27, 0, 24) + 1 };
  if (kind === "VP8L") return { width: field(21, 0, 14) + 1, height: field(21, 14, 14) + 1 };
  if (kind === "VP8 ") return { width: field(26, 0, 14), height: field(26, 16, 14) };
  throw badHeader();
}

/** An animation's frame as a file of its own, since the decoder takes only still pictures. */
function stillOf(frame: Uint8Array): Uint8Array {
  const header = new TextEncoder().encode("RIFF____WEBPVP8X\n\0\0\0\x10\0\0\0wwwhhh");
  header.set(frame.subarray(6, 12), header.length - 6);
  const still = concatBytes(header, frame.subarray(FRAME_HEADER_BYTES));
  dataView(still).setUint32(4, still.length - 8, true);
  return still;
}

let compiled: WebAssembly.Module | undefined;

async function decodeWebp(bytes: Uint8Array): Promise<ImageData> {
  const [{ default: start }, { default: compile }] = await Promise.all([
    import("@jsquash/webp/codec/dec/webp_dec.js"),
    import("#webp"),
  ]);
  compiled ??= compile();
  const module = compiled;
  // WebAssembly memory never shrinks, so each picture gets a new instance, which can then be garbage-collected.
  const decoder = await start({
    // By default the decoder derives its binary's URL from the script's, which throws where the script has no URL.
    locateFile: (name: string) => name,
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) {
      const instance = new WebAssembly.Instance(module, imports);
      done(instance);
      return instance.exports;
    },
  });
  const bitmap = decoder.decode(bytes as Uint8Array<ArrayBuffer>);
  if (!bitmap) throw new DamagedPicture("its pixels cannot be decoded");
  return bitmap;
}
