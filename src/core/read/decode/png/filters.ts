import { Damage } from "../faults.ts";

// PNG's filters work on each byte of a pixel apart from the others. So a pixel is held as one word of up to four bytes,
// which are unfiltered together, and the low bytes of 16-bit samples can be left out from the start.

const HIGH_BITS = 0x80808080 | 0;
const LOW_BITS = 0x7f7f7f7f;
const EVEN_BYTES = 0x00ff00ff;

/** Byte by byte, with no carries between them. */
const add = (a: number, b: number): number => ((a & LOW_BITS) + (b & LOW_BITS)) ^ ((a ^ b) & HIGH_BITS);
const average = (a: number, b: number): number => ((a & b) + (((a ^ b) >> 1) & LOW_BITS)) | 0;

/** 255 in each half of a word where that half of `a` is at least that of `b`. */
const atLeast = (a: number, b: number): number => Math.imul((((a | 0x10001000) - b) >> 12) & 0x10001, 255);

/** Paeth's choice of neighbour for two bytes at once, and without branches, which a scan's noise would mispredict. */
function paethPair(left: number, up: number, corner: number): number {
  const swap = (left ^ up) & atLeast(left, up);
  const low = left ^ swap;
  const high = up ^ swap;
  const lowOrCorner = corner ^ ((corner ^ low) & atLeast(3 * corner, low + 2 * high));
  return lowOrCorner ^ ((lowOrCorner ^ high) & atLeast(2 * low + high, 3 * corner));
}

function paeth(left: number, up: number, corner: number): number {
  if (up === corner) return left;
  const even = paethPair(left & EVEN_BYTES, up & EVEN_BYTES, corner & EVEN_BYTES);
  const odd = paethPair((left >> 8) & EVEN_BYTES, (up >> 8) & EVEN_BYTES, (corner >> 8) & EVEN_BYTES);
  return even | (odd << 8);
}

type Filter = (row: Int32Array, above: Int32Array) => void;

const FILTERS: readonly Filter[] = [
  function none() {},
  function sub(row) {
    for (let x = 1; x < row.length; x++) row[x] = add(row[x], row[x - 1]);
  },
  function up(row, above) {
    for (let x = 0; x < row.length; x++) row[x] = add(row[x], above[x]);
  },
  function mean(row, above) {
    for (let x = 0, left = 0; x < row.length; x++) row[x] = left = add(row[x], average(left, above[x]));
  },
  function nearest(row, above) {
    for (let x = 0, left = 0, corner = 0; x < row.length; corner = above[x++]) {
      row[x] = left = add(row[x], paeth(left, above[x], corner));
    }
  },
];

/** Undoes a row's filter in place. */
export function unfilter(type: number, row: Int32Array, above: Int32Array): void {
  if (type >= FILTERS.length) throw new Damage("a row of its pixels is garbled");
  FILTERS[type](row, above);
}
