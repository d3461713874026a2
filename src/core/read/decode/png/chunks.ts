import { tagAt, viewOf } from "../bytes.ts";
import type { Size } from "../canvas.ts";
import { PADDING } from "../deflate/inflate.ts";
import { cutOff, Damage } from "../faults.ts";
import type { Samples } from "../samples.ts";

export interface Png extends Size, Samples {
  readonly interlaced: boolean;
  readonly exif?: Uint8Array;
}

const SIGNATURE_BYTES = 8;
const INDEXED = 3;
const COLOUR_TYPES: Readonly<Record<number, { channels: number; depths: readonly number[] } | undefined>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

const codeOf = (name: string): number => viewOf(new TextEncoder().encode(name)).getInt32(0);
const [IDAT, IEND, PLTE, TRNS, EXIF] = ["IDAT", "IEND", "PLTE", "tRNS", "eXIf"].map(codeOf);

/** Visits each chunk up to the end of the picture. Whatever follows that is not ours. */
function forEachChunk(bytes: Uint8Array, visit: (name: number, start: number, end: number) => void): void {
  const view = viewOf(bytes);
  for (let at = SIGNATURE_BYTES; at + 8 <= bytes.length && view.getInt32(at + 4) !== IEND; ) {
    const end = at + 8 + view.getUint32(at);
    visit(view.getInt32(at + 4), at + 8, Math.min(end, bytes.length));
    at = end + 4;
  }
}

export function readPng(bytes: Uint8Array): Png {
  const view = viewOf(bytes);
  const [depth, colourType, interlace] = [24, 25, 28].map((at) => view.getUint8(at));
  const layout = COLOUR_TYPES[colourType];
  if (tagAt(bytes, 12) !== "IHDR" || !layout?.depths.includes(depth)) throw new Damage("its header is not valid");
  const chunks = new Map<number, Uint8Array>();
  forEachChunk(bytes, (name, start, end) => {
    if (name === PLTE || name === TRNS || name === EXIF) chunks.set(name, bytes.subarray(start, end));
  });
  if (colourType === INDEXED && !chunks.has(PLTE)) throw new Damage("its palette is missing");
  return {
    width: view.getUint32(16),
    height: view.getUint32(20),
    depth,
    channels: layout.channels,
    interlaced: interlace === 1,
    palette: colourType === INDEXED ? chunks.get(PLTE) : undefined,
    transparency: chunks.get(TRNS),
    exif: chunks.get(EXIF),
  };
}

/** The zlib stream, which the file may have split into any number of chunks. */
export function compressedPixels(bytes: Uint8Array): Uint8Array {
  const stream = new Uint8Array(bytes.length);
  let length = 0;
  forEachChunk(bytes, (name, start, end) => {
    if (name !== IDAT) return;
    stream.set(bytes.subarray(start, end), length);
    length += end - start;
  });
  if (length === 0) throw cutOff();
  return stream.subarray(0, length + PADDING);
}
