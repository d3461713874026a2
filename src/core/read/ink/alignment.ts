// Finds the slope at which points line up, as those of printed rules or of rows of blocks do.

import { cheapest } from "../../base/lists.ts";
import { range } from "../../base/numbers.ts";
import { withKernelSync } from "../../formats/picture/kernel.ts";
import type { Bitmap } from "../../model/media.ts";

/** Points in a picture, as coordinates along one axis and across it. */
export interface Scatter {
  readonly along: readonly number[];
  readonly across: readonly number[];
  /** The size of the picture in those directions. */
  readonly length: number;
  readonly breadth: number;
}

export function scatterOf(pixels: readonly number[], { width, height }: Bitmap, upright: boolean): Scatter {
  const [xs, ys] = [pixels.map((at) => at % width), pixels.map((at) => Math.floor(at / width))];
  return upright
    ? { along: ys, across: xs, length: height, breadth: width }
    : { along: xs, across: ys, length: width, breadth: height };
}

/** Evenly spaced slopes within `reach` of `slope`, with `steps` of them on each side. */
export const slopesAround = (slope: number, reach: number, steps: number): number[] =>
  range(2 * steps + 1).map((index) => slope + ((index - steps) * reach) / steps);

/** The slope at which the points line up best, judged by counting them in parallel bands `band` pixels wide. */
export const bestAligned = (
  { along, across, length, breadth }: Scatter,
  slopes: readonly number[],
  band: number,
): number =>
  withKernelSync((kernel) => {
    const { allocate, alignment } = kernel.loops;
    const [alongs, acrosses] = [along, across].map((places) => kernel.store(new Float32Array(places)));
    const bands = Math.ceil((2 * length + breadth) / band) + 2;
    const counts = allocate(4 * bands);
    return (
      cheapest(slopes, (slope) => -alignment(alongs, acrosses, along.length, slope, length, band, counts, bands)) ?? 0
    );
  });
