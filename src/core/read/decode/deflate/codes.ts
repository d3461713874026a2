import { range } from "../../../numbers.ts";
import { corrupt } from "../faults.ts";
import { type HuffmanCode, huffmanCode, QUICK_BITS, searchCode } from "../huffman.ts";

// The codes of deflate (RFC 1951), whose streams have the first bit lowest.

export type BlockCodes = readonly [literals: HuffmanCode, distances: HuffmanCode];

/** At least 25 bits from a position. */
export const peek = (view: DataView, position: number): number => view.getInt32(position >> 3, true) >> (position & 7);

/** The lowest 16 bits, backwards, as the highest. */
function reverse(bits: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 16; bit++) reversed |= ((bits >> bit) & 1) << (31 - bit);
  return reversed;
}

const REVERSED = Uint16Array.from(range(1 << QUICK_BITS), (bits) => reverse(bits) >>> (32 - QUICK_BITS));

/** The code in which each symbol has the given length, with its quick table in the stream's order of bits. */
export function codeOfLengths(lengths: readonly number[]): HuffmanCode {
  const byLength = range(16).map((): number[] => []);
  for (let symbol = 0; symbol < lengths.length; symbol++) byLength[lengths[symbol] - 1]?.push(symbol);
  const code = huffmanCode(
    byLength.map((symbols) => symbols.length),
    ([] as number[]).concat(...byLength),
  );
  const quick = new Int32Array(code.quick.length);
  for (let bits = 0; bits < quick.length; bits++) quick[bits] = code.quick[REVERSED[bits]];
  return { ...code, quick };
}

export function decode(code: HuffmanCode, bits: number): number {
  const entry = code.quick[bits & ((1 << QUICK_BITS) - 1)] || searchCode(code, reverse(bits));
  if (entry === 0) throw corrupt();
  return entry;
}

export const FIXED_CODES: BlockCodes = [
  codeOfLengths(range(288).map((symbol) => (symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8))),
  codeOfLengths(range(30).map(() => 5)),
];

/** For each symbol, its least value × 16 + its count of extra bits, which grows by one every `group` symbols. */
function spans(first: number, group: number): Int32Array {
  let next = first;
  return Int32Array.from(range(32), (symbol) => {
    const extraBits = Math.max(0, Math.floor(symbol / group) - 1);
    const span = (next << 4) | extraBits;
    next += 1 << extraBits;
    return span;
  });
}

export const LONGEST_MATCH = 258;
export const LENGTH_SPANS = spans(3, 4).with(28, LONGEST_MATCH << 4);
export const DISTANCE_SPANS = spans(1, 2);

export const valueIn = (span: number, bits: number): number => (span >> 4) + (bits & ((1 << (span & 15)) - 1));
