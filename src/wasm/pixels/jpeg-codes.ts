// A JPEG's Huffman codes. A symbol is a run of zero coefficients × 16 + the bit length of the value that follows (ITU-T T.81,
// F.1.2). One look-up decodes both the symbol and the value, and gives a "token":
// the value × 2¹⁶ + the step to its coefficient's index × 2⁸ + the total bits used.
import { CODE_BYTES, COUNTS, LONGEST_CODE, MEANINGS, QUICK_BITS, search } from "./huffman";
import { allocate } from "./memory";

/** The step that ends a block. The token's value is then the end-of-band run: how many blocks end, including this one. */
export const END_OF_BLOCK = 64;
const SIXTEEN_ZEROS = 0xf0;

/** Builds a code from a Huffman table as it is in the file: 16 counts, and then at most 256 symbols. */
export function jpegCode(table: usize, length: i32, isAc: bool): usize {
  const code = allocate(CODE_BYTES);
  for (let at = 0; at < LONGEST_CODE; at++) store<i32>(code + 4 * (at + 1), load<u8>(table + at), COUNTS);
  for (let at = 0; at < length - LONGEST_CODE; at++) {
    const symbol: i32 = load<u8>(table + at, LONGEST_CODE);
    // An AC symbol with no value ends the block. Its high 4 bits then give the bit length of the end-of-band run.
    const ends = isAc && (symbol & 15) === 0 && symbol !== SIXTEEN_ZEROS;
    store<i32>(code + 4 * at, ends ? (END_OF_BLOCK << 4) | (symbol >> 4) : symbol + (1 << 4), MEANINGS);
  }
  for (let prefix = 0; prefix < 1 << QUICK_BITS; ) {
    const token = decodeSlowly(code, u64(prefix) << (64 - QUICK_BITS));
    if (bitsOf(token) > QUICK_BITS) prefix++;
    else for (let left = 1 << (QUICK_BITS - bitsOf(token)); left > 0; left--) store<i32>(code + 4 * prefix++, token);
  }
  return code;
}

/** Returns 0 unless the symbol and its value fit in `QUICK_BITS`, as nearly all do. */
export function decodeQuickly(code: usize, bits: u64): i32 {
  return load<i32>(code + 4 * i32(bits >> (64 - QUICK_BITS)));
}

export function decodeSlowly(code: usize, bits: u64): i32 {
  const entry = search(code, u32(bits >> 32));
  // An invalid codeword ends the block, as it does in other decoders.
  if (entry === 0) return (END_OF_BLOCK << 8) | LONGEST_CODE;
  const step = entry >> 9;
  const size = (entry >> 5) & 15;
  const number = i32(((bits << u64(entry & 31)) >> 1) >> u64(63 - size));
  // A leading 0 marks a negative value.
  const value =
    step === END_OF_BLOCK ? (1 << size) + number : 2 * number < 1 << size ? number + 1 - (1 << size) : number;
  return (value << 16) | (step << 8) | ((entry & 31) + size);
}

export function bitsOf(token: i32): i32 {
  return token & 63;
}

export function stepOf(token: i32): i32 {
  return (token >> 8) & 255;
}

export function numberOf(token: i32): i32 {
  return token >> 16;
}
