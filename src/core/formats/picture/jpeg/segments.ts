// The segments of a JPEG, and the tables that they define (ITU-T T.81, B.1 and B.2.4).

import { range, sum } from "../../../base/numbers.ts";
import { cutOff, DamagedPicture } from "../faults.ts";
import { dataView } from "../file.ts";

export const MARKERS = {
  baseline: 0xc0,
  progressive: 0xc2,
  huffmanTables: 0xc4,
  firstRestart: 0xd0,
  start: 0xd8,
  end: 0xd9,
  scan: 0xda,
  quantisers: 0xdb,
  restartInterval: 0xdd,
  jfif: 0xe0,
  exif: 0xe1,
  profile: 0xe2,
  adobe: 0xee,
} as const;

/** Metadata comes in segments of 64 KB, so even the largest file has only hundreds. */
const MOST_SEGMENTS = 10_000;

export interface JpegSegment {
  readonly marker: number;
  readonly data: Uint8Array;
  /** The rest of the file, which after a scan's header starts with its coded data. */
  readonly following: Uint8Array;
}

/** The segments up to the end of the picture. A file that stops before that throws when it is asked for more. */
export function* jpegSegments(bytes: Uint8Array): Generator<JpegSegment> {
  const view = dataView(bytes);
  for (let at = nextMarker(bytes, 0), count = 0; at < bytes.length; count++) {
    if (count === MOST_SEGMENTS) throw new DamagedPicture(`it has more than ${MOST_SEGMENTS} segments`);
    if (bytes[at + 1] === MARKERS.end) return;
    const end = at + 2 + Math.max(2, view.getUint16(at + 2));
    if (end > bytes.length) break;
    yield { marker: bytes[at + 1], data: bytes.subarray(at + 4, end), following: bytes.subarray(end) };
    at = nextMarker(bytes, end);
  }
  throw cutOff();
}

/** Passes over coded data, restart markers, and the padding and junk that some writers leave. */
function nextMarker(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1];
    const standsAlone = marker >= MARKERS.firstRestart && marker <= MARKERS.start;
    if (marker >= MARKERS.baseline && marker !== 0xff && !standsAlone) return at;
  }
  return bytes.length;
}

const CODE_LENGTHS = 16;
const MOST_SYMBOLS = 256;

const symbolsIn = (table: Uint8Array): number => sum([...table.subarray(0, CODE_LENGTHS)]);

/** The tables in force, which a file may replace between its scans. */
export class Tables {
  /** Units between restart markers, or 0 if there are none. */
  restartInterval = 0;
  readonly #codes = new Map<number, Uint8Array>();
  readonly #quantisers = new Map<number, Uint8Array>();

  read({ marker, data }: JpegSegment): void {
    if (marker === MARKERS.restartInterval) this.restartInterval = dataView(data).getUint16(0);
    for (let at = 0; marker === MARKERS.huffmanTables && at + CODE_LENGTHS < data.length; ) {
      const end = at + 1 + CODE_LENGTHS + symbolsIn(data.subarray(at + 1));
      this.#codes.set(data[at], data.subarray(at + 1, end));
      at = end;
    }
    for (let at = 0; marker === MARKERS.quantisers && at < data.length; ) {
      const end = at + 1 + (data[at] >> 4 ? 128 : 64);
      if (end <= data.length) this.#quantisers.set(data[at] & 15, data.subarray(at + 1, end));
      at = end;
    }
  }

  /** How many codes there are of each length, and then their symbols. */
  code(kind: "dc" | "ac", id: number): Uint8Array {
    const table = required(this.#codes.get(kind === "dc" ? id : 16 + id));
    if (symbolsIn(table) > MOST_SYMBOLS) throw new DamagedPicture("one of its tables is not valid");
    return table;
  }

  quantiser(id: number): Uint16Array {
    const table = required(this.#quantisers.get(id));
    return Uint16Array.from(
      table.length === 64 ? table : range(64).map((index) => dataView(table).getUint16(2 * index)),
    );
  }
}

function required(table: Uint8Array | undefined): Uint8Array {
  if (!table) throw new DamagedPicture("one of its tables is missing");
  return table;
}
