// Loops over a mask, which has one bit for each cell. src/core/read/mask.ts says what they are for.
import { allocate } from "./memory";

/**
 * Dilates rows of `stride` bytes in place by an octagon, made by alternating a 3 × 3 square and a cross. If `flip` is all
 * ones, it erodes instead. The rows are first copied with zero padding between them, so that a step needs no edge tests.
 */
export function dilateBits(mask: usize, stride: i32, rows: i32, radius: i32, flip: i32): void {
  const pitch = stride + 4 * ((radius + 31) >> 5);
  const margin = pitch + 32;
  let from = allocate(rows * pitch + 2 * margin) + margin;
  let to = allocate(rows * pitch + 2 * margin) + margin;
  copyRows(mask, stride, from, pitch, stride, rows, flip);
  for (let step = 0; step < radius; step++) {
    const square = i32x4.splat(step % 2 === 0 ? -1 : 0);
    for (let at = 0; at < rows * pitch; at += 16) {
      const row = withNeighbours(from + at, pitch, square);
      const before = i64x2.shr_u(withNeighbours(from + at - 8, pitch, square), 63);
      const after = i64x2.shl(withNeighbours(from + at + 8, pitch, square), 63);
      const across = v128.or(v128.or(i64x2.shl(row, 1), before), v128.or(i64x2.shr_u(row, 1), after));
      v128.store(to + at, v128.or(across, withNeighbours(from + at, pitch, i32x4.splat(-1))));
    }
    const done = to;
    to = from;
    from = done;
  }
  copyRows(from, pitch, mask, stride, stride, rows, flip);
}

/** Loads 128 cells, ORed with the rows above and below them wherever `reach` has its bits set. */
function withNeighbours(at: usize, pitch: i32, reach: v128): v128 {
  return v128.or(v128.load(at), v128.and(v128.or(v128.load(at - pitch), v128.load(at + pitch)), reach));
}

function copyRows(from: usize, fromPitch: i32, to: usize, toPitch: i32, length: i32, rows: i32, flip: i32): void {
  for (let row = 0; row < rows; row++, from += fromPitch, to += toPitch)
    for (let at = 0; at < length; at += 4) store<i32>(to + at, load<i32>(from + at) ^ flip);
}
