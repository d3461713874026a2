// A window on a file's compressed data, which the caller hands over a piece at a time.

/** Copies up to `most` bytes of input to `to`, and returns how many. It returns fewer only at the end of the data. */
declare function read(to: usize, most: usize): usize;

/** Throws the caller's error for one of the faults below. */
export declare function fail(fault: i32): void;
export const CUT_OFF = 0;
export const CORRUPT = 1;
export const TOO_FEW_PIXELS = 2;

const WINDOW_BYTES = 32768;
/** Bytes that can always be read after `advance`. The longest header of a deflate block takes about 600. */
const LOOKAHEAD = 1024;
/** Padding after the end of the data. The JPEG reader sees it as a marker, and stops. */
const FILLER: u8 = 0xff;
const START = memory.data(WINDOW_BYTES + LOOKAHEAD, 16);

/** Where the data in the window ends. */
export let end: usize = 0;
/** A reader must call `advance` once its cursor is past this address. */
export let limit: usize = 0;

/** Gives the address of the first byte. */
export function openInput(): usize {
  return fillFrom(START);
}

/** Slides the window forward and refills it. Returns the new address of `cursor`, which must be past `limit`. */
export function advance(cursor: usize): usize {
  if (cursor > end) fail(CUT_OFF);
  memory.copy(START, cursor, end - cursor);
  return fillFrom(START + end - cursor);
}

function fillFrom(at: usize): usize {
  end = at + read(at, START + WINDOW_BYTES - at);
  limit = end === START + WINDOW_BYTES ? end - LOOKAHEAD : end;
  memory.fill(end, FILLER, LOOKAHEAD);
  return START;
}
