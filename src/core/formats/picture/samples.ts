// The ways in which PNG and TIFF store a row of pixels.
import { range } from "../../base/numbers.ts";
import type { PixelRow } from "./downsampler.ts";
import type { Address, Kernel } from "./kernel.ts";

export interface Samples {
  /** Bits in a sample. */
  readonly depth: number;
  /** Samples in a pixel: grey or a palette index, grey and alpha, three colours, or those and alpha or black. */
  readonly channels: number;
  /** RGB if absent. In an inverted picture, 0 is white. */
  readonly model?: "bgr" | "cmyk" | "inverted";
  readonly isPremultiplied?: boolean;
  readonly isLittleEndian?: boolean;
  /** Red, green and blue for each index. */
  readonly palette?: Uint8Array;
  /** As in PNG: the opacity for each index, or else the one colour that is transparent. */
  readonly transparency?: Uint8Array;
}

/** Bit masks for a 32-bit RGBA pixel. */
const [COLOUR, ALPHA] = [0xffffff, 0xff << 24];
/** In a byte order for `expandPixels`, this index selects a zero. */
const NO_BYTE = 128;

export const bytesInRow = ({ depth, channels }: Samples, width: number): number =>
  Math.ceil((width * channels * depth) / 8);

const wordOf = (bytes: readonly number[]): number =>
  bytes.reduce((word, byte, index) => word | (byte << (8 * index)), 0);

/** Gives a function that turns each stored row into `count` RGBA pixels, after undoing the row's PNG filter. */
export function rowDecoder(
  kernel: Kernel,
  samples: Samples,
  count: number,
): (stored: Address, filter: number) => PixelRow {
  const { allocate, expandPixels, unfilter, applyPalette, applyColourKey, flip } = kernel.loops;
  const { channels, depth, model } = samples;
  // Each pixel is expanded to a 32-bit word, or each byte is if pixels are smaller than a byte. PNG's filters work on each
  // byte separately, so the low bytes of 16-bit samples can be dropped before unfiltering.
  const words = Math.min(count, bytesInRow(samples, count));
  const [step, order, key] = [bytesInRow(samples, 1), byteOrderOf(samples), keyOf(samples)];
  const palette = channels === 1 ? kernel.store(paletteOf(samples)) : undefined;
  const isKeyed = channels === 3 && key !== undefined;
  const pixels = allocate(4 * count);
  const inverted = model === "cmyk" ? COLOUR | ALPHA : model === "inverted" ? COLOUR : 0;
  const alpha = alphaOf(samples);
  let [row, above] = [allocate(4 * words), allocate(4 * words)];
  return (stored, filter) => {
    [row, above] = [above, row];
    expandPixels(stored, words, step, order, row);
    unfilter(filter, row, above, words);
    if (palette) applyPalette(row, count, Math.min(depth, 8), palette, pixels);
    if (isKeyed) applyColourKey(row, count, key, pixels);
    const at = palette || isKeyed ? pixels : row;
    if (inverted) flip(at, count, inverted);
    return { at, count, alpha };
  };
}

/** After CMYK is inverted, its K channel scales the other three, which is what "shade" means. */
function alphaOf({ channels, model, transparency, isPremultiplied }: Samples): PixelRow["alpha"] {
  if (model === "cmyk") return "shade";
  if (channels % 2 === 1 && !transparency) return "none";
  return isPremultiplied ? "premultiplied" : "straight";
}

/** Which bytes of a stored pixel hold red, green, blue and alpha. */
function byteOrderOf({ channels, depth, model, isLittleEndian }: Samples): number {
  const colours = channels < 3 ? [0, 0, 0] : model === "bgr" ? [2, 1, 0] : [0, 1, 2];
  const highByte = (sample: number): number => (depth === 16 ? 2 * sample + Number(isLittleEndian ?? false) : sample);
  return wordOf([...colours.map(highByte), channels % 2 === 0 ? highByte(channels - 1) : NO_BYTE]);
}

/** The file's palette or, for a grey picture, its shades. */
function paletteOf(samples: Samples): Int32Array {
  const { palette, transparency } = samples;
  const shades = 2 ** Math.min(samples.depth, 8);
  const key = keyOf(samples);
  return Int32Array.from(range(shades), (index) => {
    if (!palette) return index === key ? 0 : (((index * 255) / (shades - 1)) * 0x010101) | ALPHA;
    const [red, green, blue] = palette.subarray(3 * index);
    return wordOf([red, green, blue, transparency?.[index] ?? 255]);
  });
}

/** The one colour that a picture with no alpha may declare transparent. */
const keyOf = ({ transparency, channels, depth }: Samples): number | undefined =>
  transparency && wordOf(range(channels).map((channel) => transparency[2 * channel + (depth === 16 ? 0 : 1)]));
