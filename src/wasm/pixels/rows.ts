// Converts a stored row of a PNG or a TIFF to pixels, each a word of red, green, blue and opacity.

/** Expands each `step` bytes to a word. Each byte of `order` is the index of a source byte, or 128 or more for a zero. */
export function expandPixels(from: usize, count: i32, step: i32, order: i32, to: usize): void {
  const atOnce = step > 4 ? 2 : 4;
  const picks = i8x16.add(i32x4.splat(order), i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(step * 0x01010101)));
  for (let source = from, at = to, end = to + 4 * count; at < end; source += atOnce * step, at += atOnce * 4) {
    v128.store(at, i8x16.swizzle(v128.load(source), picks));
  }
}

/** Undoes one of PNG's filters (section 9 of its specification), which work on each byte of a word separately. */
export function unfilter(filter: i32, row: usize, above: usize, count: i32): void {
  if (filter === 1) addLeft(row, 4 * count);
  else if (filter === 2) addUp(row, above, 4 * count);
  else if (filter === 3) addAverage(row, above, 4 * count);
  else if (filter === 4) addPaeth(row, above, 4 * count);
}

function addLeft(row: usize, length: usize): void {
  const zero = i32x4.splat(0);
  for (let at = row, left = zero; at < row + length; at += 16) {
    const singles = v128.load(at);
    const pairs = i8x16.add(singles, i32x4.shuffle(zero, singles, 3, 4, 5, 6));
    const sums = i8x16.add(left, i8x16.add(pairs, i32x4.shuffle(zero, pairs, 2, 3, 4, 5)));
    v128.store(at, sums);
    left = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
  }
}

function addUp(row: usize, above: usize, length: usize): void {
  for (let x: usize = 0; x < length; x += 16) v128.store(row + x, i8x16.add(v128.load(row + x), v128.load(above + x)));
}

function addAverage(row: usize, above: usize, length: usize): void {
  for (let x: usize = 0, left = i32x4.splat(0); x < length; x += 4) {
    // `avgr_u` rounds up, but PNG rounds down, so the complements are averaged.
    const mean = v128.not(i8x16.avgr_u(v128.not(left), v128.not(v128.load32_zero(above + x))));
    left = i8x16.add(v128.load32_zero(row + x), mean);
    v128.store32_lane(row + x, left, 0);
  }
}

/** The Paeth predictor, with no branches: min(left, up) if the corner is high, max(left, up) if low, or else the corner. */
function addPaeth(row: usize, above: usize, length: usize): void {
  let left = i16x8.splat(0);
  let corner = left;
  for (let x: usize = 0; x < length; x += 4) {
    // Fast path: where left equals the corner and the next 32 bytes are zero, the row is a copy of the one above.
    while (x % 32 === 0 && x + 32 < length && isCopy(row + x, left, corner)) {
      v128.store(row + x, v128.load(above + x));
      v128.store(row + x, v128.load(above + x, 16), 16);
      x += 32;
      left = corner = v128.load8x8_u(above + x - 4);
    }
    const up = v128.load8x8_u(above + x);
    const pivot = i16x8.sub(i16x8.sub(i16x8.add(corner, i16x8.add(corner, corner)), up), left);
    const low = i16x8.min_s(left, up);
    const high = i16x8.max_s(left, up);
    const lowOrCorner = v128.bitselect(corner, low, i16x8.gt_s(high, pivot));
    left = i8x16.add(v128.load8x8_u(row + x), v128.bitselect(lowOrCorner, high, i16x8.gt_s(pivot, low)));
    v128.store32_lane(row + x, i8x16.narrow_i16x8_u(left, left), 0);
    corner = up;
  }
}

function isCopy(row: usize, left: v128, corner: v128): bool {
  return (
    i64x2.extract_lane(v128.xor(left, corner), 0) === 0 && !v128.any_true(v128.or(v128.load(row), v128.load(row, 16)))
  );
}

/** Looks up `count` indexes of `depth` bits, which are packed into the low byte of each word. */
export function applyPalette(row: usize, count: i32, depth: i32, palette: usize, to: usize): void {
  for (let x = 0, bit = 0; x < count; x++, bit += depth) {
    const index = (load<i32>(row + 4 * (bit >> 3)) >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
    store<i32>(to + 4 * x, load<i32>(palette + 4 * index));
  }
}

/** Makes each pixel opaque, unless it equals the key. */
export function applyColourKey(row: usize, count: i32, key: i32, to: usize): void {
  for (let x = 0; x < 4 * count; x += 16) {
    const words = v128.load(row + x);
    v128.store(to + x, v128.or(words, i32x4.shl(i32x4.ne(words, i32x4.splat(key)), 24)));
  }
}

/** Inverts the given bits of each word. */
export function flip(row: usize, count: i32, bits: i32): void {
  for (let x = 0; x < 4 * count; x += 16) v128.store(row + x, v128.xor(v128.load(row + x), i32x4.splat(bits)));
}
