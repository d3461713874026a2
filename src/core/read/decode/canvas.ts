import type { Picture } from "../media.ts";
import { paperBehind } from "./transparency.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** About 1600 × 1250: a pen line is still a pixel or more wide, and finding the ink stays quick. */
const WORKING_PIXELS = 2_000_000;

/** 1, 2, 4 or 8, which are the factors by which a JPEG can be reduced before its pixels are worked out. */
export const reductionFor = ({ width, height }: Size): number =>
  [1, 2, 4].find((reduction) => width * height <= WORKING_PIXELS * reduction ** 2) ?? 8;

/** Takes a picture's colour pixels a row at a time, in any order, and keeps only their reduced grey. */
export class Canvas {
  readonly #size: Size;
  readonly #reduction: number;
  readonly #width: number;
  /** For each cell, the sums over its pixels of grey × opacity and of transparency. */
  readonly #light: Uint16Array;
  readonly #clear: Uint16Array;

  constructor(size: Size) {
    this.#size = size;
    this.#reduction = reductionFor(size);
    this.#width = Math.ceil(size.width / this.#reduction);
    this.#light = new Uint16Array(this.#width * Math.ceil(size.height / this.#reduction));
    this.#clear = new Uint16Array(this.#light.length);
  }

  /** Paints pixels, packed as 0xAABBGGRR, at `left`, `left + step` and so on along row `y`. */
  paint(pixels: Int32Array, y: number, left = 0, step = 1): void {
    const light = this.#light;
    const clear = this.#clear;
    const shift = 31 - Math.clz32(this.#reduction);
    const start = (y >> shift) * this.#width;
    for (let index = 0, x = left; index < pixels.length; index++, x += step) {
      const pixel = pixels[index];
      const cell = start + (x >> shift);
      const grey = ((pixel & 255) * 77 + ((pixel >> 8) & 255) * 150 + ((pixel >> 16) & 255) * 29 + 128) >> 8;
      const alpha = pixel >>> 24;
      if (alpha === 255) light[cell] += grey;
      else {
        light[cell] += (grey * alpha * 257 + 32768) >> 16;
        clear[cell] += 255 - alpha;
      }
    }
  }

  toPicture(): Picture {
    const width = this.#width;
    const grey = this.#averages(this.#light);
    const picture = { width, height: grey.length / width, grey, reduction: this.#reduction };
    const clear = this.#averages(this.#clear);
    if (paperBehind(picture, clear) === "white") {
      for (let cell = 0; cell < grey.length; cell++) grey[cell] = Math.min(255, grey[cell] + clear[cell]);
    }
    return picture;
  }

  #averages(sums: Uint16Array): Uint8Array {
    const { width, height } = this.#size;
    const reduction = this.#reduction;
    const averages = new Uint8Array(sums.length);
    for (let y = 0, cell = 0; y < height; y += reduction) {
      const rows = Math.min(reduction, height - y);
      for (let x = 0; x < width; x += reduction, cell++) {
        averages[cell] = sums[cell] / (rows * Math.min(reduction, width - x)) + 0.5;
      }
    }
    return averages;
  }
}

/** Reduces a whole RGBA bitmap. */
export function pictureOfBitmap({ width, height, data }: Size & { readonly data: ArrayBufferView }): Picture {
  const canvas = new Canvas({ width, height });
  const row = new Int32Array(width);
  const rowBytes = new Uint8Array(row.buffer);
  for (let y = 0; y < height; y++) {
    rowBytes.set(new Uint8Array(data.buffer, data.byteOffset + y * rowBytes.length, rowBytes.length));
    canvas.paint(row, y);
  }
  return canvas.toPicture();
}
