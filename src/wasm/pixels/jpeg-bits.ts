// Reads the bits of a JPEG scan (ITU-T T.81, B.1.1.5), in which 0xff is followed by a stuffed zero or else starts a marker.
// The data is copied without the stuffed zeros, and in reverse byte order: JPEG's first bit is the highest, so one
// little-endian load then gives 57 bits in order.
import { advance, CUT_OFF, fail, limit, openInput } from "./input";

/** The most coded bytes that one block can take. */
const BLOCK_BYTES = 320;
/** Bytes copied at a time. */
const BATCH_BYTES = 4096;
/** Zero bytes read past a marker before the data counts as cut off: some writers drop their last few bits. */
const SLACK = 16;
const BOTTOM = memory.data(2 * BLOCK_BYTES + BATCH_BYTES, 16);
const TOP = BOTTOM + 2 * BLOCK_BYTES + BATCH_BYTES;
const BACKWARDS = memory.data<u8>([15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0]);
const FIRST_RESTART = 0xd0;

let cursor: usize = 0;
/** The address of the last byte that has been copied. */
let lowest: usize = 0;
let isAtMarker = false;
/** The address of the next bit, in bits. It counts down. */
export let position: usize = 0;

export function peek(at: usize): u64 {
  return load<u64>((at >> 3) - 7) << u64(~at & 7);
}

export function moveTo(at: usize): void {
  position = at;
}

export function openScan(): void {
  cursor = openInput();
  startInterval();
}

/** Moves on past the next restart marker, and any junk and padding before it. */
export function nextInterval(): void {
  while (!isAtMarker) startInterval();
  do {
    if (++cursor > limit) cursor = advance(cursor);
  } while (load<u8>(cursor) === 0xff);
  if ((load<u8>(cursor++) & ~7) !== FIRST_RESTART) fail(CUT_OFF);
  startInterval();
}

function startInterval(): void {
  position = TOP * 8 - 1;
  lowest = TOP;
  copyBatch();
}

/** Refills the buffer if it is running low. Call it after each block. */
export function fetch(): void {
  if (position >> 3 < lowest + BLOCK_BYTES) fetchMore();
}

function fetchMore(): void {
  const next = (position >> 3) + 1;
  if (isAtMarker) {
    if (next + SLACK < lowest) fail(CUT_OFF);
    return;
  }
  memory.copy(lowest + (TOP - next), lowest, next - lowest);
  lowest += TOP - next;
  position += (TOP - next) * 8;
  copyBatch();
}

function copyBatch(): void {
  const backwards = v128.load(BACKWARDS);
  const full = i8x16.splat(-1);
  let from = cursor;
  let to = lowest;
  isAtMarker = false;
  while (to > TOP - BATCH_BYTES) {
    if (from > limit) from = advance(from);
    const bytes = v128.load(from);
    const plain = min(16, ctz(i8x16.bitmask(i8x16.eq(bytes, full))));
    v128.store(to - 16, i8x16.swizzle(bytes, backwards));
    from += plain;
    to -= plain;
    if (plain === 16) continue;
    if (load<u8>(from, 1) !== 0) {
      isAtMarker = true;
      memory.fill(to - BLOCK_BYTES - 2 * SLACK, 0, BLOCK_BYTES + 2 * SLACK);
      break;
    }
    from += 2;
    to -= 1;
  }
  cursor = from;
  lowest = to;
}
