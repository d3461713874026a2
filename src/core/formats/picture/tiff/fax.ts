// Fax coding (ITU-T T.4 and T.6), in which scanners save black and white. index.ts says why no library does this.

import { corrupt, cutOff } from "../bytes.ts";
import type { Unpack } from "./compression.ts";

// The codes for runs of pixels in ITU-T T.4, tables 2 and 3: those for 0 to 63 pixels, then for 64, 128 and so on.
// Each is written with a 1 before it, which keeps its leading zeros: 0b1_0111 is the code 0111.

const SHARED_CODES = [2056, 2060, 2061, 4114, 4115, 4116, 4117, 4118, 4119, 4124, 4125, 4126, 4127];
const WHITE_CODES = [
  309, 71, 23, 24, 27, 28, 30, 31, 51, 52, 39, 40, 72, 67, 116, 117, 106, 107, 167, 140, 136, 151, 131, 132, 168, 171,
  147, 164, 152, 258, 259, 282, 283, 274, 275, 276, 277, 278, 279, 296, 297, 298, 299, 300, 301, 260, 261, 266, 267,
  338, 339, 340, 341, 292, 293, 344, 345, 346, 347, 330, 331, 306, 307, 308, 59, 50, 87, 183, 310, 311, 356, 357, 360,
  359, 716, 717, 722, 723, 724, 725, 726, 727, 728, 729, 730, 731, 664, 665, 666, 88, 667,
];
const BLACK_CODES = [
  1079, 10, 7, 6, 11, 19, 18, 35, 69, 68, 132, 133, 135, 260, 263, 536, 1047, 1048, 1032, 2151, 2152, 2156, 2103, 2088,
  2071, 2072, 4298, 4299, 4300, 4301, 4200, 4201, 4202, 4203, 4306, 4307, 4308, 4309, 4310, 4311, 4204, 4205, 4314,
  4315, 4180, 4181, 4182, 4183, 4196, 4197, 4178, 4179, 4132, 4151, 4152, 4135, 4136, 4184, 4185, 4139, 4140, 4186,
  4198, 4199, 1039, 4296, 4297, 4187, 4147, 4148, 4149, 8300, 8301, 8266, 8267, 8268, 8269, 8306, 8307, 8308, 8309,
  8310, 8311, 8274, 8275, 8276, 8277, 8282, 8283, 8292, 8293,
];

/** A code for this many pixels or more is followed by another for the same run. */
const LONG_RUN = 64;

/** Maps a code to its run length: one map for white, and one for black. */
const RUNS: readonly ReadonlyMap<number, number>[] = [WHITE_CODES, BLACK_CODES].map(
  (codes) =>
    new Map([...codes, ...SHARED_CODES].map((code, at) => [code, at < LONG_RUN ? at : (at - LONG_RUN + 1) * LONG_RUN])),
);

interface FaxOptions {
  /** TIFF's compression number. 4 codes each row against the one above, 3 puts an EOL code before it, and 2 byte-aligns it. */
  readonly group: number;
  /** In group 3, whether each row starts with a bit that selects one- or two-dimensional coding. */
  readonly mixed: boolean;
  readonly lowBitFirst: boolean;
  readonly width: number;
}

/** The codes of two-dimensional coding. A number is a vertical mode: the offset from the change in the row above. */
const MODES = new Map<number, number | "pass" | "horizontal">([
  [0b1_1, 0],
  [0b1_011, 1],
  [0b1_010, -1],
  [0b1_000011, 2],
  [0b1_000010, -2],
  [0b1_0000011, 3],
  [0b1_0000010, -3],
  [0b1_001, "horizontal"],
  [0b1_0001, "pass"],
]);
const LONGEST_CODE = 13;
/** The zeros in the end-of-line code, which comes before each row of group 3. */
const EOL_ZEROS = 11;

/** A row is read as the list of places where its colour changes. */
export function fax(data: Uint8Array, { group, mixed, lowBitFirst, width }: FaxOptions): Unpack {
  let position = 0;
  let above: number[] = [];

  function readBit(): number {
    if (position >= 8 * data.length) throw cutOff();
    return (data[position >> 3] >> ((lowBitFirst ? position++ : ~position++) & 7)) & 1;
  }

  function read<T>(codes: ReadonlyMap<number, T>): T {
    for (let code = 1; code < 1 << LONGEST_CODE; ) {
      code = 2 * code + readBit();
      const meaning = codes.get(code);
      if (meaning !== undefined) return meaning;
    }
    throw corrupt();
  }

  function readRun(colour: number): number {
    for (let length = 0; ; ) {
      const part = read(RUNS[colour]);
      length += part;
      if (part < LONG_RUN) return length;
    }
  }

  function readChanges(isRelative: boolean): number[] {
    const changes: number[] = [];
    const change = (at: number): number => {
      // Runs of no length could otherwise go on for ever.
      if (at < (changes.at(-1) ?? 0) || changes.push(at) > width + 2) throw corrupt();
      return at;
    };
    const afterRun = (from: number): number => change(Math.max(0, from) + readRun(changes.length % 2));
    for (let x = -1, next = 0; x < width; ) {
      while (above[next] <= x) next++;
      // The standard's b1: the next change in the row above that is to the opposite of the current colour.
      const reference = next + ((next + changes.length) % 2);
      const mode = isRelative ? read(MODES) : undefined;
      if (mode === undefined) x = afterRun(x);
      else if (mode === "horizontal") x = afterRun(afterRun(x));
      else if (mode === "pass") x = above[reference + 1] ?? width;
      else x = change((above[reference] ?? width) + mode);
    }
    return changes;
  }

  return (row) => {
    if (group === 2) position = (position + 7) & ~7;
    for (let zeros = 0; group === 3; zeros++) {
      if (readBit() === 0) continue;
      if (zeros >= EOL_ZEROS) break;
      zeros = -1;
    }
    above = readChanges(group === 4 || (group === 3 && mixed && readBit() === 0));
    row.fill(0);
    for (let run = 0; run < above.length; run += 2) {
      for (let x = above[run], end = Math.min(width, above[run + 1] ?? width); x < end; x++)
        row[x >> 3] |= 128 >> (x & 7);
    }
  };
}
