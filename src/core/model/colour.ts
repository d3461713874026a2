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

/** A mark counts as coloured if its highest and lowest channels differ by more than this, out of 255. */
const GREY_SPREAD = 40;

export const isColoured = (rgb: Rgb): boolean => Math.max(...rgb) - Math.min(...rgb) > GREY_SPREAD;

/** Luma, with the weights of ITU-R BT.601 rounded. */
export const lightnessOf = (rgb: Rgb): number => 0.3 * rgb[0] + 0.59 * rgb[1] + 0.11 * rgb[2];

/** Hue counts most: pressing a crayon harder changes its chroma and lightness, but not its hue. */
const WEIGHT = { hue: 1.5, chroma: 0.45, lightness: 0.55 };

/** How different two colours look as crayons or blocks. Black to white is 140, and red to orange at least 45. */
export function colourDistance(a: Rgb, b: Rgb): number {
  // The plane of hues, with grey at its origin and the primaries 120° apart: 0.866 is sin 120°.
  const [ax, ay] = [a[0] - (a[1] + a[2]) / 2, 0.866 * (a[1] - a[2])];
  const [bx, by] = [b[0] - (b[1] + b[2]) / 2, 0.866 * (b[1] - b[2])];
  const chromaGap = Math.sqrt(ax * ax + ay * ay) - Math.sqrt(bx * bx + by * by);
  const hueSquared = Math.max(0, (ax - bx) * (ax - bx) + (ay - by) * (ay - by) - chromaGap * chromaGap);
  const [chroma, light] = [WEIGHT.chroma * chromaGap, WEIGHT.lightness * (lightnessOf(a) - lightnessOf(b))];
  return Math.sqrt(WEIGHT.hue * WEIGHT.hue * hueSquared + chroma * chroma + light * light);
}

/** At this distance or more, one colour is useless as a substitute for another. */
const UNLIKE = 60;

/** From 0 to 1: how badly one colour stands in for another. */
export const unlikeness = (a: Rgb, b: Rgb): number => Math.min(1, colourDistance(a, b) / UNLIKE);
