// The headers of a JPEG's frame and scans (ITU-T T.81, B.2.2 and B.2.3).
import { range } from "../../../base/numbers.ts";
import type { Size } from "../../../geometry/box.ts";
import { DamagedPicture } from "../faults.ts";
import { type ColourProfile, dataView, tagAt } from "../file.ts";
import { profileOfIcc } from "../profile.ts";
import { type JpegSegment, jpegSegments, MARKERS } from "./segments.ts";

export interface Component {
  readonly id: number;
  /** Its blocks in each unit of an interleaved scan. */
  readonly across: number;
  readonly down: number;
  readonly quantiser: number;
}

export interface JpegFrame extends Size {
  readonly progressive: boolean;
  readonly components: readonly Component[];
  /** Whether it is Huffman-coded in 8 bits, with full-size luma as its first component, as nearly every JPEG is. */
  readonly ordinary: boolean;
  readonly exif?: Uint8Array;
  readonly profile?: ColourProfile;
}

/** Blocks across or down in one unit. */
const MOST_SAMPLING = 4;
const ADOBE_TRANSFORM = 11;
/** Other data shares these markers. */
const NAMES: Readonly<Record<number, string | undefined>> = { [MARKERS.exif]: "Exif", [MARKERS.profile]: "ICC_" };
/** A profile of curves and a matrix fits in one segment, after its name and number. */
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
    else if (!found.has(marker) && tagAt(data, 0).startsWith(NAMES[marker] ?? "")) found.set(marker, data);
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

function readComponent(view: DataView, at: number): Component {
  const [id, sampling, quantiser] = range(3).map((offset) => view.getUint8(at + offset));
  const [across, down] = [sampling >> 4, sampling & 15];
  if (across * down === 0 || Math.max(across, down) > MOST_SAMPLING)
    throw new DamagedPicture("its header is not valid");
  return { id, across, down, quantiser };
}

function hasFullLuma(components: readonly Component[], found: ReadonlyMap<number, Uint8Array>): boolean {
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

interface ScanPart {
  /** An index into the frame's components; 0 is luma. */
  readonly component: number;
  readonly dcTable: number;
  readonly acTable: number;
}

/** Which bits of which coefficients of which components a scan holds. */
export interface Scan {
  readonly parts: readonly ScanPart[];
  readonly first: number;
  readonly last: number;
  /** How many low bits are left for later scans. */
  readonly shift: number;
  /** Whether it adds a bit to what an earlier scan gave. */
  readonly refines: boolean;
}

export const LAST_COEFFICIENT = 63;

export function readScan(header: Uint8Array, { components, progressive }: JpegFrame): Scan {
  const count = dataView(header).getUint8(0);
  const parts = range(count).map((index) => {
    const [id, tables] = header.subarray(1 + 2 * index);
    // A scan of every component has them in order, whatever ids it gives them.
    const component = count === components.length ? index : components.findIndex((component) => component.id === id);
    return { component, dcTable: tables >> 4, acTable: tables & 15 };
  });
  if (count === 0 || count > components.length || parts.some(({ component }) => component < 0)) throw invalid();
  // A sequential scan holds everything, although some phones write zeros here.
  if (!progressive) return { parts, first: 0, last: LAST_COEFFICIENT, shift: 0, refines: false };

  const [first, last, bits] = header.subarray(1 + 2 * count);
  const isValid = first === 0 || (count === 1 && first <= last && last <= LAST_COEFFICIENT);
  if (!isValid) throw invalid();
  return { parts, first, last: first === 0 ? 0 : last, shift: bits & 15, refines: bits >> 4 > 0 };
}

const invalid = (): Error => new DamagedPicture("the header of a scan is not valid");
