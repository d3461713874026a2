// Summaries of a plane over square tiles. The last column and row of tiles also take the pixels that are left over.
import { allocate } from "./memory";

/** Three planes, one after the other: the least, the mean and the greatest level in each tile. */
export function measureTiles(plane: usize, width: i32, height: i32, size: i32, columns: i32, rows: i32): usize {
  const count = columns * rows;
  const to = allocate(3 * count);
  for (let row = 0, tile = to; row < rows; row++) {
    const down = endOf(row, rows, size, height) - row * size;
    for (let column = 0; column < columns; column++, tile++) {
      const across = endOf(column, columns, size, width) - column * size;
      let low = i8x16.splat(-1);
      let high = i8x16.splat(0);
      let total = i32x4.splat(0);
      for (let x = 0; x < across; x += 16) {
        const within = firstLanes(across - x);
        for (let y = 0, at = plane + (row * width + column) * size + x; y < down; y++, at += width) {
          const levels = v128.and(v128.load(at), within);
          low = i8x16.min_u(low, v128.or(levels, v128.not(within)));
          high = i8x16.max_u(high, levels);
          total = i32x4.add(total, i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_u(levels)));
        }
      }
      store<u8>(tile, ~greatestOf(v128.not(low)));
      store<u8>(tile + count, i32(f64(sumOf(total)) / (across * down) + 0.5));
      store<u8>(tile + 2 * count, greatestOf(high));
    }
  }
  return to;
}

/**
 * Six planes: the least red, green and blue along each tile's two diagonals, and then the greatest. `scale` is the width of
 * `rgb` divided by that of the picture.
 */
export function measureDiagonals(
  rgb: usize,
  stride: i32,
  scale: f64,
  width: i32,
  height: i32,
  size: i32,
  columns: i32,
  rows: i32,
  colourRows: i32,
): usize {
  const count = columns * rows;
  const to = allocate(6 * count);
  for (let row = 0, tile = to; row < rows; row++) {
    const top = i32(row * size * scale);
    const bottom = min(colourRows, i32(ceil(endOf(row, rows, size, height) * scale)));
    for (let column = 0; column < columns; column++, tile++) {
      const first = i32(column * size * scale);
      const last = min(stride, i32(ceil(endOf(column, columns, size, width) * scale))) - 1;
      let low = i8x16.splat(-1);
      let high = i8x16.splat(0);
      for (let y = top, x = first; y < bottom; y++, x = x < last ? x + 1 : first) {
        const falling = v128.load32_zero(rgb + 3 * (y * stride + x));
        const rising = v128.load32_zero(rgb + 3 * (y * stride + first + last - x));
        low = i8x16.min_u(low, i8x16.min_u(falling, rising));
        high = i8x16.max_u(high, i8x16.max_u(falling, rising));
      }
      storeChannels(tile, count, i32x4.extract_lane(low, 0));
      storeChannels(tile + 3 * count, count, i32x4.extract_lane(high, 0));
    }
  }
  return to;
}

/** A new plane of the greatest level in each 3 × 3 neighbourhood, or of the least if `flip` is all ones. */
export function extremes(plane: usize, width: i32, height: i32, flip: i8): usize {
  const to = allocate(width * height);
  const line = allocate(width + 2);
  for (let y = 0; y < height; y++) extremesInRow(plane, width, height, y, 1, flip, line, to + y * width);
  return to;
}

/** `extremes` for one row and any radius `reach`. `line` is scratch space, whose first `reach` bytes must be zero. */
export function extremesInRow(
  plane: usize,
  width: i32,
  height: i32,
  y: i32,
  reach: i32,
  flip: i8,
  line: usize,
  to: usize,
): void {
  const flips = i8x16.splat(flip);
  const first = plane + max(0, y - reach) * width;
  const last = plane + min(height - 1, y + reach) * width;
  for (let x = 0; x < width; x += 16) {
    let most = i8x16.splat(0);
    for (let row = first; row <= last; row += width) most = i8x16.max_u(most, v128.xor(v128.load(row + x), flips));
    v128.store(line + reach + x, most);
  }
  v128.store(line + reach + width, i8x16.splat(0));
  for (let x = 0; x < width; x += 16) {
    let most = v128.load(line + x);
    for (let step = 1; step <= 2 * reach; step++) most = i8x16.max_u(most, v128.load(line + x + step));
    v128.store(to + x, v128.xor(most, flips));
  }
}

function endOf(index: i32, count: i32, size: i32, length: i32): i32 {
  return index === count - 1 ? length : (index + 1) * size;
}

/** All bits set in the first `count` bytes. */
export function firstLanes(count: i32): v128 {
  return i8x16.lt_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(i8(min(count, 16))));
}

function greatestOf(levels: v128): u8 {
  let most = i8x16.max_u(levels, v128.shuffle<u64>(levels, levels, 1, 0));
  most = i8x16.max_u(most, i64x2.shr_u(most, 32));
  most = i8x16.max_u(most, i64x2.shr_u(most, 16));
  return i8x16.extract_lane_u(i8x16.max_u(most, i64x2.shr_u(most, 8)), 0);
}

function sumOf(words: v128): i32 {
  const halves = i32x4.add(words, v128.shuffle<u64>(words, words, 1, 0));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}

function storeChannels(to: usize, apart: i32, pixel: i32): void {
  store<u8>(to, pixel);
  store<u8>(to + apart, pixel >> 8);
  store<u8>(to + 2 * apart, pixel >> 16);
}
