// Resamples, mixes, rotates and compares planes. A plane is one byte for each pixel, row by row.
import { shareOf } from "./cells";
import { allocate, reserve } from "./memory";
import { firstLanes } from "./tiles";

/** Each pixel of the new plane is the mean of `across` × `down` old pixels. A factor under 1 repeats pixels instead. */
export function resample(from: usize, width: i32, height: i32, across: f64, down: f64, columns: i32, rows: i32): usize {
  const to = reserve(columns * rows);
  const wide = i32(ceil(across));
  const line = allocate(width + wide);
  for (let y = 0; y < rows; y++) {
    const top = min(i32(y * down), height - 1);
    average(from + top * width, width, min(i32(ceil(down)), height - top), width, line);
    memory.fill(line + width, load<u8>(line + width - 1), wide);
    if (wide > 1) average(line, 1, wide, width, line);
    pick(line, u64(ceil(across * 65536)), columns, to + y * columns);
  }
  return to;
}

/** The means of `count` lines that lie `apart` bytes apart. */
function average(from: usize, apart: i32, count: i32, length: i32, to: usize): void {
  if (count <= 2) {
    const other = from + (count - 1) * apart;
    for (let x = 0; x < length; x += 16) v128.store(to + x, i8x16.avgr_u(v128.load(from + x), v128.load(other + x)));
    return;
  }
  const share = shareOf(count);
  for (let x = 0; x < length; x += 8) {
    let sum = v128.load8x8_u(from + x);
    for (let line = 1; line < count; line++) sum = i16x8.add(sum, v128.load8x8_u(from + x + line * apart));
    storeLevels(to + x, i16x8.q15mulr_sat_s(sum, share));
  }
}

/** Copies every `step`th byte, with `step` in 65,536ths. A multiple of ⅛ up to 2 lets one swizzle pick eight at a time. */
function pick(from: usize, step: u64, count: i32, to: usize): void {
  if (step > 2 * 65536 || step % 8192 !== 0) {
    for (let x = 0; x < count; x++) store<u8>(to + x, load<u8>(from + usize((u64(x) * step) >> 16)));
    return;
  }
  const eighths = i32(step / 8192);
  const lanes = i16x8.shr_u(i16x8.mul(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(i16(eighths))), 3);
  const picks = i8x16.narrow_i16x8_u(lanes, lanes);
  for (let x = 0, at = from; x < count; x += 8, at += eighths)
    v128.store64_lane(to + x, i8x16.swizzle(v128.load(at), picks), 0);
}

/** A new plane of a × `ofA` + b × `ofB` + c × `ofC` + `offset`, for weights between −2 and 2. */
export function mix(length: i32, a: usize, ofA: f64, b: usize, ofB: f64, c: usize, ofC: f64, offset: f64): usize {
  const to = reserve(length);
  const weightA = fixed(ofA, 13);
  const weightB = fixed(ofB, 13);
  const weightC = fixed(ofC, 13);
  const start = fixed(offset + 0.5, 5);
  for (let at = 0; at < length; at += 8) {
    const half = i16x8.add(weighed(a + at, weightA), weighed(b + at, weightB));
    storeLevels(to + at, i16x8.shr_s(i16x8.add(half, i16x8.add(weighed(c + at, weightC), start)), 5));
  }
  return to;
}

function fixed(value: f64, fractionBits: i32): v128 {
  return i16x8.splat(i16(nearest(value * f64(1 << fractionBits))));
}

/** In 32nds of a level. */
function weighed(levels: usize, weight: v128): v128 {
  return i16x8.q15mulr_sat_s(i16x8.shl(v128.load8x8_u(levels), 7), weight);
}

/** Stores eight levels as bytes, clamped to between 0 and 255. */
export function storeLevels(to: usize, levels: v128): void {
  v128.store64_lane(to, i8x16.narrow_i16x8_u(levels, levels), 0);
}

export function areEqual(a: usize, b: usize, length: usize): bool {
  return memory.compare(a, b, length) === 0;
}

/** A new plane, read from an old one in steps of `across` and `down` bytes, which can turn or mirror it. */
export function reorient(from: usize, across: i32, down: i32, columns: i32, rows: i32): usize {
  const to = reserve(columns * rows);
  for (let y = 0, at = to; y < rows; y++) {
    for (let source = from + y * down, end = at + columns; at < end; source += across)
      store<u8>(at++, load<u8>(source));
  }
  return to;
}

const BY_PIXEL = memory.data<u8>([0, 4, 8, 1, 5, 9, 2, 6, 10, 3, 7, 11, 0, 0, 0, 0]);

/** Interleaves three planes as RGB. */
export function interleave(length: i32, red: usize, green: usize, blue: usize): usize {
  const to = reserve(3 * length);
  const byPixel = v128.load(BY_PIXEL);
  for (let at = 0; at < length; at += 4) {
    const channels = v128.load32_lane(blue + at, v128.load32_lane(green + at, v128.load32_zero(red + at), 1), 2);
    v128.store(to + 3 * at, i8x16.swizzle(channels, byPixel));
  }
  return to;
}

/** Flags in `columns` each byte column that differs from the one `step` before, and in `rows` each row unlike the one above. */
export function markChanges(plane: usize, width: i32, height: i32, step: i32, columns: usize, rows: usize): void {
  for (let y = 0, row = plane; y < height; y++, row += width) {
    let changes = i8x16.splat(0);
    for (let x = 0; x < width; x += 16) {
      const levels = v128.load(row + x);
      const across = v128.and(v128.xor(levels, v128.load(row + x + step)), firstLanes(width - step - x));
      v128.store(columns + step + x, v128.or(v128.load(columns + step + x), across));
      if (y > 0)
        changes = v128.or(changes, v128.and(v128.xor(levels, v128.load(row + x - width)), firstLanes(width - x)));
    }
    store<u8>(rows + y, v128.any_true(changes));
  }
}
