// Averages pixels over square cells. A cell holds four 16-bit sums: premultiplied red, green and blue, and opacity.

/** Whether every pixel's alpha is 255. */
export function isOpaque(row: usize, count: i32): bool {
  let all = i8x16.splat(-1);
  v128.store(row + 4 * count, all);
  for (let at = row, end = row + 4 * count; at < end; at += 16) all = v128.and(all, v128.load(at));
  return i32x4.all_true(i32x4.eq(i32x4.shr_u(all, 24), i32x4.splat(255)));
}

/** Scales the colours of each pixel by its opacity. */
export function premultiply(row: usize, count: i32, to: usize): void {
  const colourBytes = i32x4.splat(0x00ffffff);
  for (let x = 0; x < 4 * count; x += 16) {
    const pixels = v128.load(row + x);
    v128.store(to + x, v128.bitselect(scaled(pixels), pixels, colourBytes));
  }
}

function scaled(pixels: v128): v128 {
  const opacities = i8x16.swizzle(pixels, i32x4(0x03030303, 0x07070707, 0x0b0b0b0b, 0x0f0f0f0f));
  return i8x16.narrow_i16x8_u(
    over255(i16x8.extmul_low_i8x16_u(pixels, opacities)),
    over255(i16x8.extmul_high_i8x16_u(pixels, opacities)),
  );
}

function over255(products: v128): v128 {
  const rounded = i16x8.add(products, i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(rounded, i16x8.shr_u(rounded, 8)), 8);
}

// Swizzle masks for four pixels. They are loaded from memory once a row, since a vector constant is rebuilt at each use.
const IN_PAIRS = memory.data<u8>([0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15]);
const BY_CHANNEL = memory.data<u8>([0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15]);

/** Adds pixels at `left`, `left + step` and so on to a row of cells that are 2 ^ `shift` pixels wide. */
export function addToCells(row: usize, count: i32, left: i32, step: i32, shift: i32, cells: usize): void {
  const inPairs = v128.load(IN_PAIRS);
  const end = row + 4 * count;
  let cell = cells + 8 * (left >> shift);
  v128.store(end, i32x4.splat(0));
  if (step > 1 || left % 4 !== 0) {
    for (let at = row, x = left; at < end; at += 4, x += step) addToOne(cells + 8 * (x >> shift), v128.load8x8_u(at));
  } else if (shift === 0) {
    for (let at = row; at < end; at += 8, cell += 16) addToTwo(cell, v128.load8x8_u(at));
  } else if (shift === 1) {
    for (let at = row; at < end; at += 16, cell += 16) addToTwo(cell, pairSums(at, inPairs));
  } else {
    for (let at = row, x = left; at < end; at += 16, x += 4) {
      const pairs = pairSums(at, inPairs);
      addToOne(cells + 8 * (x >> shift), i16x8.add(pairs, i64x2.shuffle(pairs, pairs, 1, 1)));
    }
  }
}

function pairSums(pixels: usize, inPairs: v128): v128 {
  return i16x8.extadd_pairwise_i8x16_u(i8x16.swizzle(v128.load(pixels), inPairs));
}

function addToOne(cell: usize, sums: v128): void {
  v128.store64_lane(cell, i16x8.add(v128.load64_zero(cell), sums), 0);
}

function addToTwo(cell: usize, sums: v128): void {
  v128.store(cell, i16x8.add(v128.load(cell), sums));
}

/** Writes the means of `count` cells, each the sum of `pixels` pixels, to four planes that start `apart` bytes apart. */
export function averageCells(cells: usize, count: i32, pixels: i32, to: usize, apart: usize): void {
  const share = shareOf(pixels);
  const byChannel = v128.load(BY_CHANNEL);
  for (let x = 0; x < count; x += 4) {
    const first = i16x8.q15mulr_sat_s(v128.load(cells + 8 * x), share);
    const second = i16x8.q15mulr_sat_s(v128.load(cells + 8 * x, 16), share);
    const planes = i8x16.swizzle(i8x16.narrow_i16x8_u(first, second), byChannel);
    v128.store32_lane(to + x, planes, 0);
    v128.store32_lane(to + x + apart, planes, 1);
    v128.store32_lane(to + x + 2 * apart, planes, 2);
    v128.store32_lane(to + x + 3 * apart, planes, 3);
  }
}

/** 1 ÷ `count`, in 32,768ths. */
export function shareOf(count: i32): v128 {
  return i16x8.splat(i16(min(32767, (32768 + count / 2) / count)));
}
