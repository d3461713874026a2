// Reads the tags of a TIFF file or of EXIF data.

import { cutOff, dataView, tagAt } from "../bytes.ts";

const TAGS = {
  width: 256,
  height: 257,
  depth: 258,
  compression: 259,
  colours: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  channels: 277,
  stripHeight: 278,
  stripLengths: 279,
  planar: 284,
  faxOptions: 292,
  predictor: 317,
  palette: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileLengths: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  profile: 34675,
} as const;
type Tag = keyof typeof TAGS;

const ENTRY_BYTES = 12;
const [SHORT, LONG] = [3, 4];

/** The first directory of a TIFF file, which is also the form of EXIF data. */
export class Directory {
  readonly isLittleEndian: boolean;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #entries = new Map<number, number>();

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = dataView(bytes);
    this.isLittleEndian = tagAt(bytes, 0, 2) === "II";
    const start = this.#read(4, 4);
    for (let left = this.#read(start, 2), at = start + 2; left > 0; left--, at += ENTRY_BYTES) {
      this.#entries.set(this.#read(at, 2), at);
    }
  }

  /** The tag's value at `index`, or undefined if the tag is missing or has too few values. */
  number(tag: Tag, index = 0): number | undefined {
    const { start, size, count } = this.#find(tag);
    return index < count ? this.#read(start + index * size, size) : undefined;
  }

  bytes(tag: Tag): Uint8Array {
    const { start, size, count } = this.#find(tag);
    if (start + size * count > this.#bytes.length) throw cutOff();
    return this.#bytes.subarray(start, start + size * count);
  }

  #find(tag: Tag): { start: number; size: number; count: number } {
    const entry = this.#entries.get(TAGS[tag]);
    if (entry === undefined) return { start: 0, size: 0, count: 0 };
    const [type, count] = [this.#read(entry + 2, 2), this.#read(entry + 4, 4)];
    const size = type === LONG ? 4 : type === SHORT ? 2 : 1;
    // Values of up to 4 bytes in all are stored in the entry itself.
    return { start: size * count > 4 ? this.#read(entry + 8, 4) : entry + 8, size, count };
  }

  #read(at: number, size: number): number {
    if (size === 1) return this.#view.getUint8(at);
    return size === 2 ? this.#view.getUint16(at, this.isLittleEndian) : this.#view.getUint32(at, this.isLittleEndian);
  }
}

/** The EXIF orientation (CIPA DC-008), from 1 to 8. 1 means that the picture is upright as stored. */
export function orientationIn(exif: Uint8Array): number {
  try {
    return new Directory(tagAt(exif, 0) === "Exif" ? exif.subarray(6) : exif).number("orientation") ?? 1;
  } catch {
    // Editors often leave EXIF data broken, and viewers then show the picture as it is stored.
    return 1;
  }
}
