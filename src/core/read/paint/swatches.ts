// Samples a page on a coarse grid: the colour of the strongest mark in each cell, and where lines and edges run.

import type { Rgb } from "../../model/colour.ts";
import type { Page } from "../ink/index.ts";
import { maxInt } from "../ink/tiles.ts";
import type { View } from "./view.ts";

const DENSITY = {
  /** A line is denser than the paint beside it by at least `contrast` + `grain` × the paint's density. */
  contrast: 22,
  grain: 0.4,
  /** The step in density, across two cells, at which one paint ends and another begins. */
  step: 50,
  /** A mark fainter than this may be a line, but does not count as colouring. */
  faint: 25,
};

/** In cells: half the width of the broadest line. Anything broader is paint. */
export const LINE = 3;

/** A density is how much of the paper's light a channel loses, out of 255. A tint packs the three in one number, ten bits apart. */
export const tintOf = (rgb: Rgb): number => (255 - rgb[0]) | ((255 - rgb[1]) << 10) | ((255 - rgb[2]) << 20);
export const densityIn = (tint: number, channel: number): number => (tint >> (10 * channel)) & 255;
/** The carry bit above each of a tint's three densities. */
const CARRIES = 0x10040100;

/** What is on each cell of a view. */
export interface Swatches {
  /** 1 where there is any mark. */
  readonly marked: Uint8Array;
  /** The tint of the strongest mark in each cell: the crayon, without the paper that shows through. */
  readonly strongest: Int32Array;
  /** 1 on a line, and where one paint meets another. */
  readonly edges: Uint8Array;
}

export function swatchesOf(page: Page, faint: Uint8Array, view: View): Swatches {
  const { width, height } = view;
  const { marked, strongest } = strongestIn(page, faint, view);
  // Closing fills the grain, and opening then takes out what is as thin as a line.
  const paint = extreme(extreme(extreme(strongest, width, 1, 0), width, 1 + LINE, -1), width, LINE, 0);
  const edges = new Uint8Array(width * height);
  for (let at = width; at < edges.length - width; at++) {
    const under = paint[at];
    const heaviest = Math.max(densityIn(under, 0), densityIn(under, 1), densityIn(under, 2));
    const least = Math.min(255, Math.floor(DENSITY.contrast + DENSITY.grain * heaviest));
    const isLine = exceeds(strongest[at], under, least);
    edges[at] = Number(
      (isLine | differ(paint[at - 1], paint[at + 1]) | differ(paint[at - width], paint[at + width])) > 0,
    );
  }
  return { marked, strongest, edges };
}

/** Nonzero if any channel of tint `a` exceeds the same channel of `b` by more than `by`. */
const exceeds = (a: number, b: number, by: number): number => (a + (511 - by) * (CARRIES >> 8) - b) & (CARRIES << 1);
const differ = (a: number, b: number): number => exceeds(a, b, DENSITY.step) | exceeds(b, a, DENSITY.step);

export function strongestIn(
  page: Page,
  faint: Uint8Array,
  { left, top, unit, width, height }: View,
): Pick<Swatches, "marked" | "strongest"> {
  const marked = new Uint8Array(width * height);
  const strongest = new Int32Array(marked.length);
  const [firm, light] = [page.darkness, faint].map(
    ({ buffer, byteOffset, length }) => new Int32Array(buffer, byteOffset, length >> 2),
  );
  const startOf = (origin: number, cell: number): number => Math.floor(origin + cell * unit);
  const endOf = (origin: number, cell: number): number =>
    Math.max(startOf(origin, cell) + 1, startOf(origin, cell + 1));
  const starts = Int32Array.from({ length: width }, (_, column) => Math.max(0, startOf(left, column)));
  const ends = starts.map((_, column) => Math.min(page.width, endOf(left, column)));
  // For each pixel column in a row of cells: its greatest darkness << 16 | that pixel's distance from the row's bottom.
  const peaks = new Int32Array(page.width);
  for (let row = 0, cell = 0; row < height; row++) {
    const end = Math.min(page.height, endOf(top, row));
    peaks.fill(0);
    for (let y = Math.max(0, startOf(top, row)); y < end; y++) {
      const first = y * page.width;
      // Bare paper is skipped four pixels at a time.
      for (let word = (first + starts[0]) >> 2, last = (first + ends[width - 1] - 1) >> 2; word <= last; word++)
        for (let four = firm[word] | light[word], x = 4 * word - first; four !== 0; four >>>= 8, x++)
          if (x >= 0 && x < page.width) peaks[x] = maxInt(peaks[x], ((four & 255) << 16) | (end - y));
    }
    for (let column = 0; column < width; column++, cell++) {
      let peak = 0xffff;
      let darkest = -1;
      for (let x = starts[column]; x < ends[column]; x++) {
        if (peaks[x] <= peak) continue;
        peak = peaks[x];
        darkest = x;
      }
      if (darkest < 0) continue;
      const y = end - (peak & 0xffff);
      marked[cell] = Number(page.darkness[y * page.width + darkest] > 0 || peak >> 16 > DENSITY.faint);
      strongest[cell] = tintOf(page.colourAt(darkest, y));
    }
  }
  return { marked, strongest };
}

/** The greater of two tints, channel by channel, or with a `flip` of −1 the lesser. */
function pick(a: number, b: number, flip: number): number {
  const carries = ((a | CARRIES) - b) & CARRIES;
  return b ^ ((a ^ b) & ((carries - (carries >> 8)) ^ flip));
}

/** Dilates each channel by a square, or erodes it with a `flip` of −1. The view's margin must be bare. */
function extreme(tints: Int32Array, width: number, radius: number, flip: 0 | -1): Int32Array {
  let [from, to] = [tints.slice(), new Int32Array(tints.length)];
  // Each pass reaches up to three times as far as those before it.
  for (const stride of [1, width])
    for (let reached = 0; reached < radius; [from, to] = [to, from]) {
      const more = Math.min(radius - reached, 2 * reached + 1);
      const step = more * stride;
      for (let at = step, end = to.length - step; at < end; at++)
        to[at] = pick(from[at - step], pick(from[at], from[at + step], flip), flip);
      to.fill(0, 0, step).fill(0, -step);
      reached += more;
    }
  return from;
}
