// The pixel loop of src/core/read/ink/darkness.ts, which explains each threshold.
import { firstLanes } from "./tiles";

/** A picture, the output plane for its darkness, and the thresholds that are the same for every tile. */
class Page {
  constructor(
    readonly grey: usize,
    readonly width: i32,
    readonly rgb: usize,
    readonly colourWidth: i32,
    readonly colourHeight: i32,
    readonly darkness: usize,
    readonly firm: f32,
    readonly hueWeight: f32,
    readonly dimmest: f64,
  ) {}
}

export function startDarkness(
  grey: usize,
  width: i32,
  rgb: usize,
  colourWidth: i32,
  colourHeight: i32,
  darkness: usize,
  firm: f32,
  hueWeight: f32,
  dimmest: f64,
): Page {
  return new Page(grey, width, rgb, colourWidth, colourHeight, darkness, firm, hueWeight, dimmest);
}

/**
 * Computes a tile's darkness, four columns at a time. `level`, `red`, `green` and `blue` describe its paper. A pixel is
 * marked if its grey is under `bare` or over `glare`, or its hue differs by more than `hueMargin`, which may be infinite.
 */
export function darkenTile(
  page: Page,
  left: i32,
  top: i32,
  right: i32,
  bottom: i32,
  level: f32,
  bare: f32,
  glare: f32,
  red: i32,
  green: i32,
  blue: i32,
  hueMargin: f32,
  floor: f32,
): void {
  const scale = f64(page.colourWidth) / page.width;
  const bright = max(max(red, green), max(blue, 1));
  const redGain = gainOf(red, bright, page.dimmest);
  const greenGain = gainOf(green, bright, page.dimmest);
  const blueGain = gainOf(blue, bright, page.dimmest);
  const firm = f32x4.splat(page.firm);
  for (let x = left; x < right; x += 4) {
    const within = firstLanes(4 * (right - x));
    const first = i32(x * scale);
    const reds = redsOf(x, scale);
    for (let y = top, at = y * page.width + x; y < bottom; y++, at += page.width) {
      const grey = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(page.grey + at)));
      const isDarker = f32x4.lt(grey, f32x4.splat(bare));
      const change = f32x4.mul(f32x4.abs(f32x4.sub(grey, f32x4.splat(level))), f32x4.splat(255));
      const share = f32x4.div(change, v128.bitselect(f32x4.splat(level), f32x4.splat(255 - level), isDarker));
      let dark = v128.and(share, v128.or(isDarker, f32x4.gt(grey, f32x4.splat(glare))));
      if (hueMargin < Infinity) {
        const rgb = v128.load(page.rgb + 3 * (min(page.colourHeight - 1, i32(y * scale)) * page.colourWidth + first));
        const hue = spreadOf(
          lossOf(rgb, reds, 0, red, redGain),
          lossOf(rgb, reds, 1, green, greenGain),
          lossOf(rgb, reds, 2, blue, blueGain),
        );
        // A pixel with a clear hue cannot be a smudge, so its darkness is raised to at least `firm`.
        const least = v128.and(firm, f32x4.gt(hue, f32x4.splat(page.hueWeight * hueMargin)));
        const tint = f32x4.div(f32x4.mul(hue, f32x4.splat(255 * page.hueWeight)), f32x4.splat(f32(bright)));
        dark = f32x4.pmax(dark, v128.and(f32x4.pmax(tint, least), f32x4.gt(hue, f32x4.splat(hueMargin))));
      }
      dark = v128.and(f32x4.pmax(dark, v128.and(firm, f32x4.ge(dark, f32x4.splat(floor)))), within);
      const words = i32x4.trunc_sat_f32x4_s(f32x4.pmin(dark, f32x4.splat(255)));
      const bytes = i8x16.swizzle(words, i32x4.splat(0x0c080400));
      store<i32>(page.darkness + at, load<i32>(page.darkness + at) | i32x4.extract_lane(bytes, 0));
    }
  }
}

/** The white-balance gain, in 256ths, that makes one channel of the paper as bright as its brightest. */
function gainOf(channel: i32, bright: i32, dimmest: f64): i32 {
  return i32((256 * bright) / max(f64(channel), dimmest * bright));
}

/** A swizzle mask that picks the red bytes of four pixels as words, from RGB data that starts at the first pixel. */
function redsOf(x: i32, scale: f64): v128 {
  const places = i32x4(i32(x * scale), i32((x + 1) * scale), i32((x + 2) * scale), i32((x + 3) * scale));
  const steps = i32x4.sub(places, i32x4.splat(i32(x * scale)));
  return v128.or(i32x4.mul(steps, i32x4.splat(3)), i32x4.splat(0x80808000));
}

function lossOf(rgb: v128, reds: v128, channel: i32, paper: i32, gain: i32): v128 {
  const levels = i8x16.swizzle(rgb, i32x4.add(reds, i32x4.splat(channel)));
  return i32x4.dot_i16x8_s(i32x4.sub(i32x4.splat(paper), levels), i32x4.splat(gain));
}

/** The greatest of three values less the least, converted from 256ths to whole levels. */
function spreadOf(a: v128, b: v128, c: v128): v128 {
  const spread = i32x4.sub(i32x4.max_s(a, i32x4.max_s(b, c)), i32x4.min_s(a, i32x4.min_s(b, c)));
  return f32x4.convert_i32x4_s(i32x4.shr_s(spread, 8));
}
