// Shrinks a picture while it is decoded, so that it is never held at full size.

import { range } from "../../base/numbers.ts";
import type { Size } from "../../geometry/box.ts";
import type { Address, Kernel } from "./kernel.ts";
import { areEqual, mixPlanes, type Plane, type Raster, reduced, reductionFor, resample } from "./raster.ts";

/** A row of RGBA pixels in the kernel's memory, 4 bytes each. */
export interface PixelRow {
  readonly at: Address;
  readonly count: number;
  /** What the fourth byte means. A "shade" is not opacity: it darkens the colours, as the black of CMYK does. */
  readonly alpha: "none" | "premultiplied" | "straight" | "shade";
}

/** Four sums of 16 bits. */
const CELL_BYTES = 8;
/** Red, green and blue's shares of grey (ITU-R BT.601), as JPEG has them. */
const LUMA = [0.299, 0.587, 0.114];

/** Takes a picture a row at a time, and keeps only its averages over cells of 1, 2, 4 or 8 pixels square. */
export class Downsampler {
  readonly #kernel: Kernel;
  readonly #size: Size;
  readonly #reduction: number;
  readonly #grid: Size;
  readonly #reach: number;
  readonly #row: Address;
  /** The rows of cells that may still be added to, as a ring buffer. */
  readonly #open: Address[];
  /** The output planes: red, green, blue and opacity, one after the other. */
  readonly #planes: Address;
  readonly #planeBytes: number;
  #finished = 0;
  #isOpaque = true;

  /** Rows may be added out of order, but each must be fewer than `reach` rows above every row added before it. */
  constructor(kernel: Kernel, size: Size, reach = 1) {
    const { allocate } = kernel.loops;
    this.#kernel = kernel;
    this.#size = size;
    this.#reach = reach;
    this.#reduction = reductionFor(size);
    this.#grid = reduced(size, this.#reduction);
    const { width, height } = this.#grid;
    this.#row = allocate(4 * size.width);
    const openRows = Math.min(height, Math.ceil(reach / this.#reduction) + 1);
    this.#open = range(openRows).map(() => allocate(CELL_BYTES * width));
    // The loops write whole vectors, and so may run over a plane's end.
    this.#planeBytes = 16 * Math.ceil((width * height) / 16 + 1);
    this.#planes = allocate(4 * this.#planeBytes);
  }

  /** Adds pixels at `left`, `left + step` and so on along row `y`, as far as the picture goes. */
  addRow({ at, count, alpha }: PixelRow, y: number, left = 0, step = 1): void {
    const { loops } = this.#kernel;
    const shift = 31 - Math.clz32(this.#reduction);
    const shown = Math.min(count, this.#size.width - left);
    this.#finishRows((y + 1 - this.#reach) >> shift);
    const isOpaque = alpha === "none" || loops.isOpaque(at, shown);
    const needsScaling = !isOpaque && alpha !== "premultiplied";
    if (!isOpaque && alpha !== "shade") this.#isOpaque = false;
    if (needsScaling) loops.premultiply(at, shown, this.#row);
    const cells = this.#open[(y >> shift) % this.#open.length];
    loops.addToCells(needsScaling ? this.#row : at, shown, left, step, shift, cells);
  }

  toRaster(): Raster {
    const [kernel, grid] = [this.#kernel, this.#grid];
    this.#finishRows(grid.height);
    const planeAt = (index: number): Plane => ({ ...grid, at: this.#planes + index * this.#planeBytes });
    const [paint, opacity] = [range(3).map(planeAt), planeAt(3)];
    const isGrey = areEqual(kernel, paint);
    const grey = isGrey ? paint[0] : mixPlanes(kernel, paint, LUMA);
    const onPaper = (plane: Plane): Plane =>
      this.#isOpaque ? plane : mixPlanes(kernel, [plane, opacity], [1, -1], 255);
    return {
      grey: onPaper(grey),
      opacity: this.#isOpaque ? undefined : opacity,
      reduction: this.#reduction,
      colours: isGrey
        ? undefined
        : (factor) => paint.map((plane) => resample(kernel, onPaper(plane), reduced(grid, factor), factor)),
    };
  }

  /** Averages the rows of cells above row `until`. Cells at the right and bottom edges may cover fewer pixels. */
  #finishRows(until: number): void {
    const { averageCells } = this.#kernel.loops;
    const side = this.#reduction;
    const last = this.#grid.width - 1;
    for (; this.#finished < until; this.#finished++) {
      const cells = this.#open[this.#finished % this.#open.length];
      const to = this.#planes + this.#finished * this.#grid.width;
      const rows = Math.min(side, this.#size.height - this.#finished * side);
      averageCells(cells, last, rows * side, to, this.#planeBytes);
      averageCells(cells + CELL_BYTES * last, 1, rows * (this.#size.width - last * side), to + last, this.#planeBytes);
      this.#kernel.bytes(cells, CELL_BYTES * this.#grid.width).fill(0);
    }
  }
}

/** Reduces a whole RGBA bitmap. */
export function rasterOfBitmap(kernel: Kernel, { width, height, data }: Size & { data: ArrayBufferView }): Raster {
  const downsampler = new Downsampler(kernel, { width, height });
  const rowBytes = 4 * width;
  const at = kernel.loops.allocate(rowBytes);
  for (let y = 0; y < height; y++) {
    kernel.bytes(at, rowBytes).set(new Uint8Array(data.buffer, data.byteOffset + y * rowBytes, rowBytes));
    downsampler.addRow({ at, count: width, alpha: "straight" }, y);
  }
  return downsampler.toRaster();
}
