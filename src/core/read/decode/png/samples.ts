import { range } from "../../../numbers.ts";
import type { Png } from "./chunks.ts";

const OPAQUE = 0xff000000 | 0;
const GREY = 0x010101;

/** Reads a row's bytes as words: one for each pixel, or for each byte where pixels are smaller than that. */
export function gather({ depth, channels }: Png, view: DataView, start: number, words: Int32Array): void {
  const mask = (-1 >>> (32 - 8 * channels)) | 0;
  if (depth < 16) {
    for (let x = 0, at = start; x < words.length; x++, at += channels) words[x] = view.getInt32(at, true) & mask;
    return;
  }
  const highBytes = (at: number): number => view.getUint8(at) | (view.getUint8(at + 2) << 8);
  for (let x = 0, at = start; x < words.length; x++, at += 2 * channels) {
    words[x] = (highBytes(at) | (highBytes(at + 4) << 16)) & mask;
  }
}

/** Turns a row of unfiltered words into RGBA pixels. */
export type Colouring = (words: Int32Array, pixels: Int32Array) => void;

export function colouringOf(png: Png): Colouring {
  if (png.channels === 4) return (words, pixels) => pixels.set(words);
  if (png.channels === 1) return indexed(paletteOf(png), Math.min(png.depth, 8));
  if (png.channels === 2) {
    return (words, pixels) => {
      for (let x = 0; x < pixels.length; x++) pixels[x] = ((words[x] & 255) * GREY) | ((words[x] >> 8) << 24);
    };
  }
  const key = transparentWord(png);
  return (words, pixels) => {
    for (let x = 0; x < pixels.length; x++) pixels[x] = words[x] === key ? 0 : words[x] | OPAQUE;
  };
}

const indexed =
  (palette: Int32Array, depth: number): Colouring =>
  (words, pixels) => {
    const mask = (1 << depth) - 1;
    for (let x = 0, bit = 0; x < pixels.length; x++, bit += depth) {
      pixels[x] = palette[(words[bit >> 3] >> (8 - depth - (bit & 7))) & mask];
    }
  };

/** The file's palette or, for a grey picture, its shades. */
function paletteOf(png: Png): Int32Array {
  const { palette, transparency } = png;
  const shades = 2 ** Math.min(png.depth, 8);
  const key = transparentWord(png);
  return Int32Array.from(range(shades), (index) => {
    if (!palette) return index === key ? 0 : (((index * 255) / (shades - 1)) * GREY) | OPAQUE;
    const [red, green, blue] = palette.subarray(3 * index);
    return red | (green << 8) | (blue << 16) | ((transparency?.[index] ?? 255) << 24);
  });
}

/** The one colour that a picture with no alpha may declare transparent, or −1. */
function transparentWord({ transparency, channels, depth }: Png): number {
  if (!transparency) return -1;
  const byte = depth === 16 ? 0 : 1;
  return range(channels).reduce((word, channel) => word | (transparency[2 * channel + byte] << (8 * channel)), 0);
}
