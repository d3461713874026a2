// How crayons and pens show in a picture.

import { clamp, sum } from "../base/numbers.ts";
import { type Colour, hexOf, isColoured, type Rgb, rgbOf } from "../model/colour.ts";

/** A black or grey pen only draws lines, while a coloured one also says what colour the thing is. */
export const ifColoured = (pen: Colour | undefined): Colour | undefined =>
  pen && isColoured(rgbOf(pen)) ? pen : undefined;

/** A mark that absorbs less than this (of 255) in every channel is taken for a lightly pressed crayon, and is strengthened. */
const FULL_STRENGTH = 170;
/** The largest factor by which a mark is strengthened. */
const MAX_GAIN = 1.8;

/** The colour of the crayon that left a mark, as it would be if it were pressed hard. */
export function crayonOf(rgb: Rgb): Colour {
  const gain = clamp(FULL_STRENGTH / (255 - Math.min(...rgb) || 1), 1, MAX_GAIN);
  return hexOf(rgb.map((level) => clamp(255 - gain * (255 - level), 0, 255)));
}

/** The largest cosine distance between the light that two marks of one crayon absorb. */
const HUE = 0.025;
/** The share by which one of the two may be stronger, from being pressed harder. */
const PRESSURE = 0.7;

/** Whether two marks absorb about the same mix and amount of light, as one crayon would. A higher `keenness` is stricter. */
export function areAlike(a: Rgb, b: Rgb, keenness = 1): boolean {
  const dot = (p: Rgb, q: Rgb): number => sum(p.map((level, channel) => (256 - level) * (256 - q[channel])));
  const [first, second] = [Math.sqrt(dot(a, a)), Math.sqrt(dot(b, b))];
  const isSameMix = dot(a, b) > (1 - HUE / keenness) * first * second;
  return isSameMix && Math.max(first, second) < (1 + PRESSURE / keenness) * Math.min(first, second);
}
