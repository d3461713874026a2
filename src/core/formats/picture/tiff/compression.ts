// The compressions of TIFF 6.0, a row at a time: PackBits (section 9), LZW (section 13) and, from a later note,
// deflate. index.ts says why no library does this.

import { corrupt, cutOff } from "../bytes.ts";
import type { Kernel } from "../kernel.ts";

/** Fills a row with the next bytes of a strip or a tile. */
export type Unpack = (row: Uint8Array) => void;

export function stored(data: Uint8Array): Unpack {
  let at = 0;
  return (row) => {
    at += row.length;
    if (at > data.length) throw cutOff();
    row.set(data.subarray(at - row.length, at));
  };
}

export function deflated(kernel: Kernel, data: Uint8Array, share: number): Unpack {
  kernel.feedDeflated([data], "zlib", share);
  return (row) => row.set(kernel.bytes(kernel.loops.inflate(row.length), row.length));
}

export function packBits(data: Uint8Array): Unpack {
  let at = 0;
  return (row) => {
    for (let to = 0; to < row.length; ) {
      const code = data[at++];
      if (code === 128) continue;
      const [count, taken] = code < 128 ? [code + 1, code + 1] : [257 - code, 1];
      if (!(at + taken <= data.length)) throw cutOff();
      if (code > 128) row.fill(data[at], to, to + count);
      else row.set(data.subarray(at, at + Math.min(count, row.length - to)), to);
      at += taken;
      to += count;
    }
  };
}

const [CLEAR, END, FIRST_FREE, CODES] = [256, 257, 258, 4096];

export function lzw(data: Uint8Array): Unpack {
  // A code's string is its prefix's string plus one byte, so it is built backwards, on the stack `pending`.
  const prefixes = new Uint16Array(CODES);
  const suffixes = new Uint8Array(CODES);
  const pending = new Uint8Array(CODES);
  let [position, free, previous, firstByte, left] = [0, FIRST_FREE, CLEAR, 0, 0];

  function readCode(): number {
    const width = Math.min(12, 32 - Math.clz32(free + 1));
    const at = position >> 3;
    const bits = ((data[at] << 24) | (data[at + 1] << 16) | (data[at + 2] << 8)) << (position & 7);
    position += width;
    if (position > 8 * data.length) throw cutOff();
    return bits >>> (32 - width);
  }

  function expandNext(): void {
    let code = readCode();
    for (; code === CLEAR; code = readCode()) [free, previous] = [FIRST_FREE, CLEAR];
    if (code === END || code > (previous === CLEAR ? CLEAR : free)) throw corrupt();
    // A code that is not yet defined stands for the previous string followed by that string's first byte.
    if (code === free) pending[left++] = firstByte;
    let link = code === free ? previous : code;
    for (; link >= FIRST_FREE; link = prefixes[link]) pending[left++] = suffixes[link];
    pending[left++] = firstByte = link;
    if (previous !== CLEAR && free < CODES) {
      prefixes[free] = previous;
      suffixes[free++] = firstByte;
    }
    previous = code;
  }

  return (row) => {
    for (let to = 0; to < row.length; to++) {
      if (left === 0) expandNext();
      row[to] = pending[--left];
    }
  };
}
