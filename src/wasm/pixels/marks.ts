// Loops over a plane of darkness, in which bare paper is 0. src/core/read/ink says what they are for.
import { allocate, reserve } from "./memory";
import { extremesInRow } from "./tiles";

/** Counts the starts and ends of the runs of marked pixels along the rows. Unless `to` is 0, lists them there too. */
export function listRuns(plane: usize, width: i32, height: i32, to: usize): i32 {
  let count = 0;
  for (let start = 0; start < width * height; start += width) {
    // One pixel further than the row, where its last run ends.
    for (let x = 0, before = u64(0); x <= width; x += 64) {
      const marked = darkerAt(plane + start + x, 0, width - x);
      count = list(marked ^ ((marked << 1) | before), start + x, to, count);
      before = marked >> 63;
    }
  }
  return count;
}

/** Like `listRuns`, for edge pixels: those darker than `floor` whose left or upper neighbour is not. */
export function listOutline(plane: usize, width: i32, height: i32, floor: i8, to: usize): i32 {
  let count = 0;
  for (let at = width, end = width * height; at < end; at += 64) {
    const marked = darkerAt(plane + at, floor, end - at);
    if (marked === 0) continue;
    const inner = darkerAt(plane + at - 1, floor, 64) & darkerAt(plane + at - width, floor, 64);
    count = list(marked & ~inner, at, to, count);
  }
  return count;
}

/** A bit for each of `count` pixels, up to 64, which is set if the pixel is darker than `floor`. */
function darkerAt(at: usize, floor: i8, count: i32): u64 {
  const floors = i8x16.splat(floor);
  const pale =
    paleAt(at, floors) |
    (paleAt(at + 16, floors) << 16) |
    (paleAt(at + 32, floors) << 32) |
    (paleAt(at + 48, floors) << 48);
  return count < 64 ? ~pale & ((u64(1) << count) - 1) : ~pale;
}

function paleAt(at: usize, floors: v128): u64 {
  return i8x16.bitmask(i8x16.le_u(v128.load(at), floors));
}

/** Appends `first` + the index of each set bit to the list of `count` words at `to`, and returns its new length. */
function list(bits: u64, first: i32, to: usize, count: i32): i32 {
  if (to !== 0)
    for (let rest = bits, at = to + 4 * count; rest !== 0; rest &= rest - 1, at += 4)
      store<i32>(at, first + i32(ctz(rest)));
  return count + i32(popcnt(bits));
}

/**
 * A new plane with 1 for ink. A pixel is ink if it is at least half as dark as the darkest within `blur`. It is also ink if
 * there is pale paint just beyond that distance, and the pixel has more than the share `alike` of that paint's darkness.
 */
export function threshold(plane: usize, width: i32, height: i32, blur: i32, alike: f64): usize {
  const length = width * height;
  const mask = reserve(length);
  const line = allocate(width + 2 * blur);
  const darkest = allocate(width);
  const across = blur + 1;
  const down = across * width;
  // For each pixel of pale paint, 255 less the darkness that a mark must exceed to be like that paint. Elsewhere 0.
  const paints = allocate(length + 4 * down) + 2 * down;
  const share = i16x8.splat(i16(256 * alike));
  const none = i8x16.splat(0);
  const one = i8x16.splat(1);
  for (let y = 0; y < height; y++) {
    extremesInRow(plane, width, height, y, blur, 0, line, darkest);
    for (let x = 0, at = y * width; x < width; x += 16, at += 16) {
      const levels = v128.load(plane + at);
      const isBlur = i8x16.gt_u(v128.load(darkest + x), i8x16.add_sat_u(levels, levels));
      const ink = v128.andnot(levels, isBlur);
      v128.store(mask + at, i8x16.min_u(ink, one));
      v128.store(paints + at, v128.andnot(i8x16.gt_s(ink, none), scaled(ink, share)));
    }
  }
  v128.store(paints + length, none);
  for (let at = 0; at < length; at += 16) {
    const levels = v128.load(plane + at);
    if (!v128.any_true(levels)) continue;
    const beside = i8x16.max_u(paintBeyond(paints + at, across), paintBeyond(paints + at, -across));
    const over = i8x16.max_u(paintBeyond(paints + at, down), paintBeyond(paints + at, -down));
    const isPaint = i8x16.gt_u(levels, v128.not(i8x16.max_u(beside, over)));
    v128.store(mask + at, v128.or(v128.load(mask + at), v128.and(isPaint, one)));
  }
  return mask;
}

function paintBeyond(paints: usize, step: i32): v128 {
  return i8x16.min_u(v128.load(paints + step), v128.load(paints + 2 * step));
}

/** Multiplies levels by `share`, which is in 256ths. */
function scaled(levels: v128, share: v128): v128 {
  return i8x16.narrow_i16x8_u(
    i16x8.shr_u(i16x8.mul(i16x8.extend_low_i8x16_u(levels), share), 8),
    i16x8.shr_u(i16x8.mul(i16x8.extend_high_i8x16_u(levels), share), 8),
  );
}

/** Each point's weight is split between two neighbouring bands, in fixed point with this many fraction bits. */
const SHARE_BITS = 12;
const WHOLE = 1 << SHARE_BITS;
const OFFSETS = memory.data(16, 16);

/**
 * How well points line up at a slope: the sum of the squared counts of points in parallel bands of width `band`, the first of
 * which begins at −`start`. `along` and `across` are f32 arrays. `counts` is i32 scratch space, and is left zeroed.
 */
export function alignment(
  along: usize,
  across: usize,
  count: i32,
  slope: f32,
  start: f32,
  band: f32,
  counts: usize,
  bands: i32,
): f64 {
  for (let first = 0; first < count; first += 4) {
    const rise = f32x4.sub(f32x4.mul(v128.load(along + 4 * first), f32x4.splat(slope)), f32x4.splat(start));
    const offsets = f32x4.mul(f32x4.sub(v128.load(across + 4 * first), rise), f32x4.splat(f32(WHOLE) / band));
    v128.store(OFFSETS, i32x4.trunc_sat_f32x4_s(offsets));
    for (let lane = 0; lane < min(4, count - first); lane++) {
      const offset = load<i32>(OFFSETS + 4 * lane);
      if (u32(offset >> SHARE_BITS) >= u32(bands - 1)) continue;
      const pair = counts + 4 * (offset >> SHARE_BITS);
      const share = offset & (WHOLE - 1);
      store<i32>(pair, load<i32>(pair) + WHOLE - share);
      store<i32>(pair, load<i32>(pair, 4) + share, 4);
    }
  }
  let score: i64 = 0;
  for (let at = counts; at < counts + 4 * bands; at += 4) score += i64(load<i32>(at)) * load<i32>(at);
  memory.fill(counts, 0, 4 * bands);
  return f64(score);
}
