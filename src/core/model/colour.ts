/** "#rrggbb". */
export type Colour = string;

export const HEX_COLOUR = /^#[0-9a-fA-F]{6}$/;

/** Red, green and blue, each out of 255. */
export type Rgb = readonly number[];

export const rgbOf = (colour: Colour): number[] => [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));

export const hexOf = (rgb: Rgb): Colour =>
  `#${rgb.map((level) => Math.round(level).toString(16).padStart(2, "0")).join("")}`;

export function mix(from: Colour, to: Colour, share: number): Colour {
  const other = rgbOf(to);
  return hexOf(rgbOf(from).map((level, channel) => level + share * (other[channel] - level)));
}

/** Out of 255: how far apart its channels must be for a mark to count as coloured. */
const CHROMA = 40;

export const isColoured = (rgb: Rgb): boolean => Math.max(...rgb) - Math.min(...rgb) > CHROMA;

export const lightnessOf = (rgb: Rgb): number => 0.3 * rgb[0] + 0.59 * rgb[1] + 0.11 * rgb[2];

/** What a step in each counts for. A crayon that is pressed harder changes in the last two, but keeps its hue. */
const WEIGHT = { hue: 1.5, chroma: 0.45, lightness: 0.55 };

/** How unlike two colours look as crayons or blocks: 140 from black to white, and 45 from red to orange at the least. */
export function contrast(a: Rgb, b: Rgb): number {
  // The plane of hues, with grey at its origin.
  const [ax, ay] = [a[0] - (a[1] + a[2]) / 2, 0.866 * (a[1] - a[2])];
  const [bx, by] = [b[0] - (b[1] + b[2]) / 2, 0.866 * (b[1] - b[2])];
  const chroma = Math.sqrt(ax * ax + ay * ay) - Math.sqrt(bx * bx + by * by);
  const hueSquared = Math.max(0, (ax - bx) * (ax - bx) + (ay - by) * (ay - by) - chroma * chroma);
  const [strength, light] = [WEIGHT.chroma * chroma, WEIGHT.lightness * (lightnessOf(a) - lightnessOf(b))];
  return Math.sqrt(WEIGHT.hue * WEIGHT.hue * hueSquared + strength * strength + light * light);
}

/** The contrast from which one colour is no stand-in at all for another. */
const UNLIKE = 60;

/** From 0 to 1: how badly one colour stands in for another. */
export const unlikeness = (a: Rgb, b: Rgb): number => Math.min(1, contrast(a, b) / UNLIKE);
