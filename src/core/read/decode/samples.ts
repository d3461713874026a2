import { range } from "../../numbers.ts";

/** How a file stores a pixel. */
export interface Samples {
  /** Bits in a sample. */
  readonly depth: number;
  /** Samples in a pixel: grey or a palette index, grey and alpha, RGB, or RGBA. */
  readonly channels: number;
  /** Red, green and blue for each index. */
  readonly palette?: Uint8Array;
  /** As in PNG: the opacity for each index, or else the one colour that is transparent. */
  readonly transparency?: Uint8Array;
}

const OPAQUE = 0xff000000 | 0;
const GREY = 0x010101;

export const opaqueGrey = (level: number): number => (level * GREY) | OPAQUE;

/** Reads a row's bytes as words: one for each pixel, or for each byte where pixels are smaller than that. */
export function gather({ depth, channels }: Samples, view: DataView, start: number, words: Int32Array): void {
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

export function colouringOf(samples: Samples): Colouring {
  if (samples.channels === 4) return (words, pixels) => pixels.set(words);
  if (samples.channels === 1) return indexed(paletteOf(samples), Math.min(samples.depth, 8));
  if (samples.channels === 2) {
    return (words, pixels) => {
      for (let x = 0; x < pixels.length; x++) pixels[x] = ((words[x] & 255) * GREY) | ((words[x] >> 8) << 24);
    };
  }
  const key = transparentWord(samples);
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
function paletteOf(samples: Samples): Int32Array {
  const { palette, transparency } = samples;
  const shades = 2 ** Math.min(samples.depth, 8);
  const key = transparentWord(samples);
  return Int32Array.from(range(shades), (index) => {
    if (!palette) return index === key ? 0 : opaqueGrey((index * 255) / (shades - 1));
    const [red, green, blue] = palette.subarray(3 * index);
    return red | (green << 8) | (blue << 16) | ((transparency?.[index] ?? 255) << 24);
  });
}

/** The one colour that a picture with no alpha may declare transparent, or −1. */
function transparentWord({ transparency, channels, depth }: Samples): number {
  if (!transparency) return -1;
  const byte = depth === 16 ? 0 : 1;
  return range(channels).reduce((word, channel) => word | (transparency[2 * channel + byte] << (8 * channel)), 0);
}
