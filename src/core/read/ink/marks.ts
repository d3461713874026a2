// Measures how dark the pen is, and separates its ink from fainter marks.

import { median, range } from "../../base/numbers.ts";
import { withKernelSync } from "../../formats/picture/kernel.ts";
import type { Bitmap } from "../../model/media.ts";
import { listIn, type Runs, runsOf } from "../runs.ts";
import { levelAmong, maxInt, measureTiles, minInt, quantile, type Tiling, tilesWhere, tilingOf } from "./tiles.ts";
import { PATTERN, PEN, TILES } from "./tolerances.ts";

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** A page as a bitmap of darkness, with the statistics that later steps use. */
export interface Marks extends Bitmap {
  /** The marked pixels, listed so that later steps can skip the bare paper, which is most of a page. */
  readonly runs: Runs;
  /** How dark the pen is. */
  readonly pen: number;
  /** The share of the page's patches that hold any line. */
  readonly cover: number;
  /** The darkness of a pattern that covers the whole page, such as rules or a coarse grain; 0 if there is none. */
  readonly pattern: number;
}

export function measureMarks(darkness: Bitmap): Marks {
  const runs = runsOf(darkness);
  const grid = tilingOf(darkness);
  const [, , darkest] = measureTiles(grid, darkness);
  const peaks = linePeaks(grid, darkest);
  // Dark marks in the margin may be bits of the desk, so the pen is measured on the inner tiles if there are enough.
  const isInner = (place: number, count: number): boolean =>
    Math.abs((place + 0.5) / count - 0.5) < PATTERN.whole - 0.5;
  const all = tilesWhere(grid, (tile) => peaks[tile]);
  const inner = all.filter(
    (tile) => isInner(tile % grid.columns, grid.columns) && isInner(Math.floor(tile / grid.columns), grid.rows),
  );
  const marked = inner.length > 2 * PEN.tiles ? inner : all;
  const pen = levelAmong(peaks, marked, Math.max(0.5, 1 - PEN.tiles / marked.length));
  const patches = patchesOf(grid, peaks, all);
  const cover = patches.filter(({ length }) => length > 0).length / patches.length;
  return { ...darkness, runs, pen, cover, pattern: cover < PATTERN.whole ? 0 : commonLevel(patches) };
}

/** Whether greys are made of lone dots as dark as the pen, as in a fax or a picture of few colours. */
export function isDithered({ width, grey, runs, pen }: Marks): boolean {
  let dots = 0;
  for (let run = 0; run < runs.length; run += 3) {
    const [at, isLone] = [runs[run] * width + runs[run + 1], runs[run + 2] === runs[run + 1] + 1];
    if (isLone && grey[at] > PEN.smudge * pen && !grey[at - width] && !grey[at + width]) dots++;
  }
  return dots > TILES ** 2 / 4 && dots > runs.length / 3 / 4;
}

/**
 * Removes and returns the marks that are too light to be the pen: smudges, erasures and barely pressed crayon.
 * A printed pattern that is clearly lighter than the pen is removed too, but not returned.
 */
export function takeFaint({ width, height, grey, runs, pen, pattern }: Marks): Bitmap {
  const printed = pattern < PATTERN.darkest * pen ? PATTERN.spread * pattern : 0;
  const floor = Math.max(PEN.smudge * pen, printed);
  const faint = new Uint8Array(grey.length);
  for (let run = 0; run < runs.length; run += 3) {
    for (let at = runs[run] * width + runs[run + 1]; at < runs[run] * width + runs[run + 2]; at++) {
      if (grey[at] > floor) continue;
      if (grey[at] > printed) faint[at] = grey[at];
      grey[at] = 0;
    }
  }
  return { width, height, grey: faint };
}

/**
 * A pixel is ink if it is at least half as dark as the darkest one near it. So a faint line keeps its width beside a bold one,
 * and the blur between two bold lines does not join them. Pale paint beside a line is kept, since it extends past the blur.
 */
export const threshold = ({ width, height, grey }: Bitmap): Uint8Array =>
  withKernelSync((kernel) =>
    kernel.bytes(kernel.loops.threshold(kernel.store(grey), width, height, PEN.blur, PEN.alike), grey.length).slice(),
  );

/** Up to `count` pixels on the outline of what is darker than `floor`. The inside of a fill has no direction. */
export const sampleOutline = ({ width, height, grey }: Bitmap, floor: number, count: number): number[] =>
  withKernelSync((kernel) => {
    const plane = kernel.store(grey);
    return sampleEvenly(
      listIn(kernel, (to) => kernel.loops.listOutline(plane, width, height, floor, to)),
      count,
    );
  });

/** Samples up to `count` pixels evenly, in golden-ratio steps. A fixed stride would alias with the spacing of the lines. */
export function sampleEvenly(pixels: ArrayLike<number>, count: number): number[] {
  const some: number[] = [];
  for (let index = 0; index < Math.min(count, pixels.length); index++) {
    const turns = index * GOLDEN_RATIO;
    some.push(pixels[pixels.length <= count ? index : Math.floor((turns - Math.floor(turns)) * pixels.length)]);
  }
  return some;
}

/** Each tile's darkness, counting lines only: a line continues into the tiles on both sides, and a speck does not. */
function linePeaks({ columns }: Tiling, peaks: Uint8Array): Uint8Array {
  const through = (tile: number, step: number): number =>
    tile >= step && tile + step < peaks.length ? minInt(peaks[tile - step], peaks[tile + step]) : 0;
  const lines = new Uint8Array(peaks.length);
  for (let tile = 0; tile < peaks.length; tile++) {
    if (peaks[tile] === 0) continue;
    const straight = maxInt(through(tile, 1), through(tile, columns));
    const slanted = maxInt(through(tile, columns - 1), through(tile, columns + 1));
    lines[tile] = minInt(peaks[tile], maxInt(straight, slanted));
  }
  return lines;
}

/** The darkness of the lines in each patch of tiles. */
function patchesOf({ columns, rows }: Tiling, peaks: Uint8Array, marked: readonly number[]): number[][] {
  const across = Math.ceil(columns / PATTERN.patch);
  const patches = range(across * Math.ceil(rows / PATTERN.patch)).map((): number[] => []);
  for (const tile of marked) {
    const patch = Math.floor(tile / columns / PATTERN.patch) * across + Math.floor((tile % columns) / PATTERN.patch);
    patches[patch].push(peaks[tile]);
  }
  return patches;
}

/** The darkness that the patches have in common, or 0 if they vary. A printed pattern is equally dark all over the page. */
function commonLevel(patches: readonly number[][]): number {
  const levels = patches.map((patch) => (patch.length > 0 ? Math.round(median(patch)) : 0));
  const [lighter, darker] = [quantile(levels, 0.15), quantile(levels, 0.5)];
  return darker <= PATTERN.spread * lighter ? darker : 0;
}
