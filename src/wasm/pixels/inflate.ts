// Inflate (RFC 1951), into one reused window. The libraries allocate each piece of output afresh, which is costly because
// blank paper compresses a thousandfold. In workerd, a clean 12 MP scan took 67 ms with DecompressionStream, 265 ms with
// fflate and under 10 ms here. A blank 64 MP page took 141 MB with DecompressionStream.
import { CODE_BYTES, COUNTS, LONGEST_CODE, MEANINGS, QUICK_BITS, search } from "./huffman";
import { advance, CORRUPT, CUT_OFF, end, fail, limit, openInput, TOO_FEW_PIXELS } from "./input";

/** In bytes: how far back a match may reach. */
const HISTORY = 32768;
/** Extra bytes in the window, so that it seldom has to slide. */
const SPARE = 262144;
/** The most bytes inflated in one call: a PNG filter byte and a row of 65,535 8-byte pixels, plus a TIFF tile's margin. */
const LONGEST_PIECE = 540000;
const LONGEST_MATCH = 258;
const WINDOW = memory.data(HISTORY + SPARE + LONGEST_PIECE + 2 * LONGEST_MATCH, 16);

const LITERALS = memory.data(CODE_BYTES, 16);
const DISTANCES = memory.data(CODE_BYTES, 16);
const LENGTHS = memory.data(320 + 138);
const LENGTH_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);
const PLACES = memory.data(4 * (LONGEST_CODE + 1), 4);

/** A flag. A symbol's meaning is its base value × 32 + its number of extra bits, plus this flag if it is a literal. */
const LITERAL = 16;
/** The symbol that ends a block is decoded as a match of this length, which no real one has. */
const END_OF_BLOCK = 1;

/** The address of the next bit of the input, in bits. */
let position: usize = 0;
let taken: usize = 0;
let written: usize = 0;
let blocksLeft = 0;
let isLastBlock = false;
/** Whether a Huffman-coded block is being read. In an uncompressed block, `stored` is the number of bytes left. */
let isCoded = false;
let stored: usize = 0;
let hasFixedCodes = false;

export function startInflating(headerBytes: usize, mostBlocks: i32): void {
  position = (openInput() + headerBytes) * 8;
  taken = written = WINDOW;
  blocksLeft = mostBlocks;
  isLastBlock = isCoded = false;
  stored = 0;
}

/** Inflates the next `length` bytes and returns their address, which is valid until the next call. */
export function inflate(length: usize): usize {
  if (taken > WINDOW + HISTORY + SPARE) slide();
  taken += length;
  while (written < taken) {
    if (position >> 3 > limit) position = advance(position >> 3) * 8 + (position & 7);
    if (isCoded) expand();
    else if (stored > 0) copyStored();
    else startBlock();
  }
  if (position > end * 8) fail(CUT_OFF);
  return taken - length;
}

function slide(): void {
  const dropped = taken - HISTORY - WINDOW;
  memory.copy(WINDOW, WINDOW + dropped, written - dropped - WINDOW);
  taken -= dropped;
  written -= dropped;
}

/** The next 57 bits or more, with the first as the lowest bit. */
function peek(at: usize): u64 {
  return load<u64>(at >> 3) >> u64(at & 7);
}

function take(count: i32): i32 {
  const bits = i32(peek(position)) & ((1 << count) - 1);
  position += count;
  if (position > end * 8) fail(CUT_OFF);
  return bits;
}

function decodeQuickly(code: usize, bits: u64): i32 {
  return load<i32>(code + 4 * (i32(bits) & ((1 << QUICK_BITS) - 1)));
}

function startBlock(): void {
  if (isLastBlock) fail(TOO_FEW_PIXELS);
  if (--blocksLeft < 0) fail(CORRUPT);
  isLastBlock = take(1) === 1;
  const type = take(2);
  isCoded = type > 0;
  if (type === 0) {
    position = (position + 7) & ~7;
    stored = take(16);
    if (stored + take(16) !== 0xffff) fail(CORRUPT);
  } else if (type === 1) useFixedCodes();
  else if (type === 2) readCodes();
  else fail(CORRUPT);
}

function copyStored(): void {
  const length = min(min(stored, taken - written), end - (position >> 3));
  if (length === 0) fail(CUT_OFF);
  memory.copy(written, position >> 3, length);
  written += length;
  stored -= length;
  position += length * 8;
}

function useFixedCodes(): void {
  if (hasFixedCodes) return;
  hasFixedCodes = true;
  memory.fill(LENGTHS, 8, 288);
  memory.fill(LENGTHS + 144, 9, 112);
  memory.fill(LENGTHS + 256, 7, 24);
  memory.fill(LENGTHS + 288, 5, 30);
  defineCode(LITERALS, LENGTHS, 288);
  defineCode(DISTANCES, LENGTHS + 288, 30);
}

/** Reads a block's dynamic codes, whose lengths are themselves Huffman-coded and run-length encoded. */
function readCodes(): void {
  hasFixedCodes = false;
  const literals = take(5) + 257;
  const total = literals + take(5) + 1;
  const given = take(4) + 4;
  for (let index = 0; index < 19; index++)
    store<u8>(LENGTHS + load<u8>(LENGTH_ORDER + index), index < given ? take(3) : 0);
  defineCode(LITERALS, LENGTHS, 19);
  for (let at = 0, length = 0; at < total; ) {
    const entry = decodeQuickly(LITERALS, peek(position));
    if (entry === 0) fail(CORRUPT);
    take(entry & 31);
    const symbol = entry >> 10;
    if (symbol !== 16) length = symbol < 16 ? symbol : 0;
    const repeats = symbol < 16 ? 1 : symbol === 18 ? take(7) + 11 : take(symbol - 14) + 3;
    for (const last = at + repeats; at < last; at++) store<u8>(LENGTHS + at, length);
  }
  defineCode(LITERALS, LENGTHS, literals);
  defineCode(DISTANCES, LENGTHS + literals, total - literals);
}

function defineCode(code: usize, lengths: usize, symbols: i32): void {
  memory.fill(code + COUNTS, 0, MEANINGS - COUNTS);
  for (let symbol = 0; symbol < symbols; symbol++) increment(code + COUNTS + 4 * load<u8>(lengths + symbol));
  for (let length = 1, place = 0; length <= LONGEST_CODE; length++) {
    store<i32>(PLACES + 4 * length, place);
    place += load<i32>(code + 4 * length, COUNTS);
  }
  for (let symbol = 0; symbol < symbols; symbol++) {
    const length: i32 = load<u8>(lengths + symbol);
    if (length === 0) continue;
    const meaning = code === DISTANCES ? span(symbol, 1, 1) : literalOrLength(symbol);
    store<i32>(code + 4 * increment(PLACES + 4 * length), meaning, MEANINGS);
  }
  tabulate(code);
}

/** Fills a code's look-up table from its counts and meanings. Indexes are bit-reversed, since deflate's first bit is lowest. */
function tabulate(code: usize): void {
  memory.fill(code, 0, COUNTS);
  for (let length = 1, index = 0, prefix = 0; length <= QUICK_BITS; length++, prefix <<= 1) {
    const last = min(prefix + load<i32>(code + 4 * length, COUNTS), 1 << length);
    for (; prefix < last; prefix++, index++) {
      const entry = (load<i32>(code + 4 * index, MEANINGS) << 5) | length;
      for (let at: i32 = reverse(prefix) >> (32 - length); at < 1 << QUICK_BITS; at += 1 << length)
        store<i32>(code + 4 * at, entry);
    }
  }
}

/** The bits of a word in the opposite order. */
function reverse(word: u32): u32 {
  const pairs = ((word >> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  const nibbles = ((pairs >> 2) & 0x33333333) | ((pairs & 0x33333333) << 2);
  return bswap<u32>(((nibbles >> 4) & 0x0f0f0f0f) | ((nibbles & 0x0f0f0f0f) << 4));
}

/** Returns the value before the increment. */
function increment(counter: usize): i32 {
  const count = load<i32>(counter);
  store<i32>(counter, count + 1);
  return count;
}

function literalOrLength(symbol: i32): i32 {
  if (symbol < 256) return (symbol << 5) | LITERAL;
  if (symbol === 256) return END_OF_BLOCK << 5;
  return symbol === 285 ? LONGEST_MATCH << 5 : span(symbol - 257, 3, 2);
}

/** A length or distance symbol's meaning. Values start at `least`, and gain an extra bit with each 2 ^ `group` symbols. */
function span(symbol: i32, least: i32, group: i32): i32 {
  const extraBits = max(0, (symbol >> group) - 1);
  return ((least + ((symbol - (extraBits << group)) << extraBits)) << 5) | extraBits;
}

function bitsUsed(entry: i32): i32 {
  return (entry & 31) + ((entry >> 5) & 15);
}

function numberIn(entry: i32, bits: u64): usize {
  return (entry >> 10) + (i32(bits >> u64(entry & 31)) & ((1 << ((entry >> 5) & 15)) - 1));
}

function isLiteral(entry: i32): bool {
  return (entry & (LITERAL << 5)) !== 0;
}

/** The hot loop for a scanned page. `ahead` keeps the bits after each symbol, so the next look-up need not wait for a load. */
function expand(): void {
  const wanted = taken;
  const lastBit = limit * 8 + 7;
  let at = position;
  let to = written;
  let ahead = peek(at);
  while (to < wanted && at <= lastBit) {
    const bits = peek(at);
    const symbol = decodeQuickly(LITERALS, ahead) || search(LITERALS, reverse(u32(bits)));
    if (isLiteral(symbol)) {
      store<u8>(to++, symbol >> 10);
      ahead = bits >> u64(symbol & 31);
      at += symbol & 31;
      continue;
    }
    const length = numberIn(symbol, bits);
    at += bitsUsed(symbol);
    if (length === END_OF_BLOCK) {
      isCoded = false;
      break;
    }
    const rest = peek(at);
    const reach = decodeQuickly(DISTANCES, bits >> u64(bitsUsed(symbol))) || search(DISTANCES, reverse(u32(rest)));
    const distance = numberIn(reach, rest);
    ahead = rest >> u64(bitsUsed(reach));
    at += bitsUsed(reach);
    // Invalid codewords give a zero distance or length, which the unsigned subtraction wraps round to a huge number.
    if (distance - 1 >= to - WINDOW || length - 1 >= usize(LONGEST_MATCH)) {
      fail(at > end * 8 ? CUT_OFF : CORRUPT);
      unreachable();
    }
    repeat(to, distance, length);
    to += length;
  }
  position = at;
  written = to;
}

/** For each distance under 16: a swizzle mask that repeats that many bytes, and how many of its bytes are whole repeats. */
const CYCLES = memory.data(16 * 16, 16);
const WHOLE_CYCLES = memory.data(16);
for (let distance = 1; distance < 16; distance++) {
  for (let lane = 0; lane < 16; lane++) store<u8>(CYCLES + 16 * distance + lane, lane % distance);
  store<u8>(WHOLE_CYCLES + distance, 16 - (16 % distance));
}

/** Copies a match, which may overlap itself. It may write up to 15 bytes past the end. */
function repeat(start: usize, distance: usize, length: usize): void {
  let to = start;
  if (distance >= 16) {
    for (; to < start + length; to += 16) v128.store(to, v128.load(to - distance));
  } else {
    const pattern = i8x16.swizzle(v128.load(to - distance), v128.load(CYCLES + 16 * distance));
    for (const step: usize = load<u8>(WHOLE_CYCLES + distance); to < start + length; to += step)
      v128.store(to, pattern);
  }
}
