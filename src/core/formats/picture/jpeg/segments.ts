// The syntax of a JPEG: its segments, its tables, and the headers of its frame and scans (ITU-T T.81, annex B).

import { range, sum } from "../../../base/numbers.ts";
import type { Size } from "../../../geometry/box.ts";
import { badHeader, cutOff, DamagedPicture, dataView, tagAt } from "../bytes.ts";
import { type ColourProfile, profileOfIcc } from "../profile.ts";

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

interface JpegSegment {
  readonly marker: number;
  readonly data: Uint8Array;
  /** The rest of the file, which after a scan's header starts with its coded data. */
  readonly following: Uint8Array;
}

/** Yields the segments up to the end-of-image marker. Throws on reaching the end of a file that has none. */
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
export class JpegTables {
  /** MCUs between restart markers, or 0 if there are none. */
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

  /** A Huffman table: the number of codes of each length, followed by their symbols. */
  code(kind: "dc" | "ac", id: number): Uint8Array {
    const table = required(this.#codes.get(kind === "dc" ? id : 16 + id));
    if (symbolsIn(table) > MOST_SYMBOLS) throw new DamagedPicture("one of its tables is not valid");
    return table;
  }

  quantiser(id: number): Uint16Array {
    const table = required(this.#quantisers.get(id));
    const wide = (index: number): number => dataView(table).getUint16(2 * index);
    return Uint16Array.from(table.length === 64 ? table : range(64).map(wide));
  }
}

function required(table: Uint8Array | undefined): Uint8Array {
  if (!table) throw new DamagedPicture("one of its tables is missing");
  return table;
}

export interface JpegComponent {
  readonly id: number;
  /** Sampling factors: the component's blocks in each minimum coded unit (MCU) of an interleaved scan. */
  readonly across: number;
  readonly down: number;
  readonly quantiser: number;
}

export interface JpegFrame extends Size {
  readonly progressive: boolean;
  readonly components: readonly JpegComponent[];
  /** Whether it is Huffman-coded in 8 bits, with full-size luma as its first component, as nearly every JPEG is. */
  readonly ordinary: boolean;
  readonly exif?: Uint8Array;
  readonly profile?: ColourProfile;
}

/** Blocks across or down in one MCU. */
const MOST_SAMPLING = 4;
const ADOBE_TRANSFORM = 11;
/** How the segments that we want begin, since other metadata uses the same markers. */
const PREFIXES: Readonly<Record<number, string | undefined>> = { [MARKERS.exif]: "Exif", [MARKERS.profile]: "ICC_" };
/** The offset of an ICC profile in its segment. A profile of only curves and a matrix fits in one segment. */
const PROFILE_START = 14;

const isFrame = (marker: number): boolean => marker < MARKERS.firstRestart && ![0xc4, 0xc8, 0xcc].includes(marker);

/** Reads what comes before the first scan. */
export function readFrame(bytes: Uint8Array): JpegFrame {
  const found = new Map<number, Uint8Array>();
  let header: JpegSegment | undefined;
  for (const segment of jpegSegments(bytes)) {
    const { marker, data } = segment;
    if (marker === MARKERS.scan) break;
    if (isFrame(marker)) header ??= segment;
    else if (!found.has(marker) && tagAt(data, 0).startsWith(PREFIXES[marker] ?? "")) found.set(marker, data);
  }
  if (!header) throw new DamagedPicture("it has no frame header");

  const { marker, data } = header;
  const view = dataView(data);
  const components = range(view.getUint8(5)).map((index) => readComponent(view, 6 + 3 * index));
  const icc = found.get(MARKERS.profile)?.subarray(PROFILE_START);
  const isHuffman = marker <= MARKERS.progressive && found.has(MARKERS.huffmanTables);
  return {
    width: view.getUint16(3),
    height: view.getUint16(1),
    progressive: marker === MARKERS.progressive,
    components,
    ordinary: isHuffman && data[0] === 8 && hasFullLuma(components, found),
    exif: found.get(MARKERS.exif),
    profile: icc && profileOfIcc(icc),
  };
}

function readComponent(view: DataView, at: number): JpegComponent {
  const [id, sampling, quantiser] = range(3).map((offset) => view.getUint8(at + offset));
  const [across, down] = [sampling >> 4, sampling & 15];
  if (across * down === 0 || Math.max(across, down) > MOST_SAMPLING) throw badHeader();
  return { id, across, down, quantiser };
}

function hasFullLuma(components: readonly JpegComponent[], found: ReadonlyMap<number, Uint8Array>): boolean {
  if (components.length !== 3) return components.length === 1;
  const adobe = found.get(MARKERS.adobe);
  const saysRgb = adobe
    ? adobe[ADOBE_TRANSFORM] === 0
    : String.fromCharCode(...components.map(({ id }) => id)) === "RGB";
  const [luma] = components;
  return (
    (found.has(MARKERS.jfif) || !saysRgb) &&
    components.every(({ across, down }) => across <= luma.across && down <= luma.down)
  );
}

/** Which bits of which coefficients of which components a scan holds. */
interface JpegScan {
  /** `component` is an index into the frame's components, of which 0 is luma. */
  readonly parts: readonly { component: number; dcTable: number; acTable: number }[];
  readonly first: number;
  readonly last: number;
  /** How many low bits are left for later scans. */
  readonly shift: number;
  /** Whether it adds a bit to what an earlier scan gave. */
  readonly refines: boolean;
}

export const LAST_COEFFICIENT = 63;

export function readScan(header: Uint8Array, { components, progressive }: JpegFrame): JpegScan {
  const count = dataView(header).getUint8(0);
  const parts = range(count).map((index) => {
    const [id, tables] = header.subarray(1 + 2 * index);
    // A scan that has all the components is taken to list them in order, whatever ids it gives them.
    const component = count === components.length ? index : components.findIndex((component) => component.id === id);
    return { component, dcTable: tables >> 4, acTable: tables & 15 };
  });
  if (count === 0 || count > components.length || parts.some(({ component }) => component < 0)) throw badScan();
  // A sequential scan holds every coefficient. Its header's range is ignored, since some phones write zeros there.
  if (!progressive) return { parts, first: 0, last: LAST_COEFFICIENT, shift: 0, refines: false };

  const [first, last, bits] = header.subarray(1 + 2 * count);
  const isValid = first === 0 || (count === 1 && first <= last && last <= LAST_COEFFICIENT);
  if (!isValid) throw badScan();
  return { parts, first, last: first === 0 ? 0 : last, shift: bits & 15, refines: bits >> 4 > 0 };
}

const badScan = (): Error => new DamagedPicture("the header of a scan is not valid");
