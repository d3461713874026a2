// Canonical Huffman codes, as in JPEG (ITU-T T.81, annex C) and deflate (RFC 1951, 3.2.2). Decoding gives an "entry": the
// codeword's meaning × 32 + its length in bits, or 0 if the bits are not a valid codeword.

export const LONGEST_CODE = 16;
/** Codes of up to this many bits, which are nearly all, are decoded by one look-up. */
export const QUICK_BITS = 11;
const MOST_SYMBOLS = 288;

// In memory, a code is three arrays of words: a look-up table of entries, indexed by the next `QUICK_BITS` bits; at byte
// `COUNTS`, the number of codewords of each length from 0; and at byte `MEANINGS`, their meanings in order.
export const COUNTS = 4 << QUICK_BITS;
export const MEANINGS = COUNTS + 4 * (LONGEST_CODE + 1);
export const CODE_BYTES = MEANINGS + 4 * MOST_SYMBOLS;

/** Decodes a codeword of any length from the top of `bits`, without the look-up table, and returns its entry. */
export function search(code: usize, bits: u32): i32 {
  for (let length = 1, first = 0, index = 0; length <= LONGEST_CODE; length++) {
    const count = load<i32>(code + 4 * length, COUNTS);
    const offset = i32(bits >> (32 - length)) - first;
    if (offset < count) return (load<i32>(code + 4 * (index + offset), MEANINGS) << 5) | length;
    index += count;
    first = (first + count) << 1;
  }
  return 0;
}
