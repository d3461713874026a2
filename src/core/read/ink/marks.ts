import { median, range } from "../../base/numbers.ts";
import type { Extent } from "../plane.ts";
import { type Bitmap, type Grid, gridOf, levelAmong, quantile, tilesWhere } from "./tiles.ts";
import { PATTERN, PEN, TILES } from "./tolerances.ts";

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** What is on a page, as darkness, with the measures that the later steps go by. */
export interface Marks extends Bitmap {
  /** The start and end index of each run of marked pixels along a row. Most of a page is bare, and is never visited again. */
  readonly runs: readonly number[];
  /** How dark the pen is. */
  readonly pen: number;
  /** The share of the page's patches that hold any line. */
  readonly cover: number;
  /** How dark the pattern is that covers the whole page, such as rules or a coarse grain; 0 if there is none. */
  readonly pattern: number;
}

export function surveyMarks(darkness: Bitmap): Marks {
  const runs = runsOf(darkness);
  const grid = gridOf(darkness);
  const peaks = linePeaks(grid, tilePeaks(grid, darkness, runs));
  // What is dark in the margin may be no pen, but a scrap of desk.
  const isInner = (place: number, count: number): boolean =>
    Math.abs((place + 0.5) / count - 0.5) < PATTERN.whole - 0.5;
  const all = tilesWhere(grid, (tile) => peaks[tile]);
  const inner = all.filter(
    (tile) => isInner(tile % grid.columns, grid.columns) && isInner(Math.floor(tile / grid.columns), grid.rows),
  );
  const marked = inner.length > 2 * PEN.tiles ? inner : all;
  const pen = levelAmong(peaks, marked, Math.max(0.5, 1 - PEN.tiles / marked.length));
  const patches = patchLevels(grid, peaks);
  const cover = patches.filter((level) => level > 0).length / patches.length;
  return { ...darkness, runs, pen, cover, pattern: cover < PATTERN.whole ? 0 : commonLevel(patches) };
}

/** Whether tones are made of lone dots as dark as the pen, as in a fax or a picture of few colours. */
export function isDithered({ width, grey, runs, pen }: Marks): boolean {
  let dots = 0;
  for (let run = 0; run < runs.length; run += 2) {
    const at = runs[run];
    if (runs[run + 1] === at + 1 && grey[at] > PEN.smudge * pen && !grey[at - width] && !grey[at + width]) dots++;
  }
  return dots > TILES ** 2 / 4 && dots > runs.length / 8;
}

/** Up to `count` pixels on the outline of what is darker than `floor`. The inside of a fill has no direction. */
export function sampleOutline({ width, grey, runs }: Marks, floor: number, count: number): number[] {
  const outline: number[] = [];
  for (let run = 0; run < runs.length; run += 2) {
    for (let at = Math.max(width, runs[run]); at < runs[run + 1]; at++) {
      if (grey[at] > floor && (grey[at - 1] <= floor || grey[at - width] <= floor)) outline.push(at);
    }
  }
  return spread(outline, count);
}

/** Up to `count` of the pixels, from all over. Even steps would beat against the spacing of the lines. */
export const spread = (pixels: number[], count: number): number[] =>
  pixels.length <= count
    ? pixels
    : range(count).map((index) => pixels[Math.floor(((index * GOLDEN_RATIO) % 1) * pixels.length)]);

export function runsOf({ width, grey }: Bitmap): number[] {
  const words = new Uint32Array(grey.buffer, grey.byteOffset, grey.length >> 2);
  const runs: number[] = [];
  for (let at = 0; at < grey.length; ) {
    if (grey[at] === 0) {
      let word = (at >> 2) + 1;
      if (words[word - 1] !== 0) at++;
      else {
        while (word < words.length && words[word] === 0) word++;
        at = word << 2;
      }
      continue;
    }
    const [start, rowEnd] = [at, at - (at % width) + width];
    while (at < rowEnd && grey[at] !== 0) at++;
    runs.push(start, at);
  }
  return runs;
}

export function extentOfRuns(runs: readonly number[], width: number): Extent {
  let [left, right] = [width, 0];
  for (let run = 0; run < runs.length; run += 2) {
    const x = runs[run] % width;
    left = Math.min(left, x);
    right = Math.max(right, x + runs[run + 1] - runs[run]);
  }
  return { left, right, top: Math.floor((runs[0] ?? 0) / width), bottom: Math.ceil((runs.at(-1) ?? 0) / width) };
}

function tilePeaks({ size, columns, rows }: Grid, { width, grey }: Bitmap, runs: readonly number[]): Uint8Array {
  const peaks = new Uint8Array(columns * rows);
  for (let run = 0; run < runs.length; run += 2) {
    const y = Math.floor(runs[run] / width);
    const first = Math.min(rows - 1, Math.floor(y / size)) * columns;
    for (let at = runs[run]; at < runs[run + 1]; at++) {
      const tile = first + Math.min(columns - 1, ((at - y * width) / size) | 0);
      if (grey[at] > peaks[tile]) peaks[tile] = grey[at];
    }
  }
  return peaks;
}

/** A line runs on into the tiles on both sides, and a speck does not, so this keeps the darkness of lines alone. */
function linePeaks({ columns }: Grid, peaks: Uint8Array): Uint8Array {
  const through = (tile: number, step: number): number => Math.min(peaks[tile - step] ?? 0, peaks[tile + step] ?? 0);
  return peaks.map(
    (peak, tile) =>
      peak &&
      Math.min(
        peak,
        Math.max(through(tile, 1), through(tile, columns), through(tile, columns - 1), through(tile, columns + 1)),
      ),
  );
}

/** The usual darkness of the lines in each patch of tiles. */
function patchLevels({ columns, rows }: Grid, peaks: Uint8Array): number[] {
  const across = Math.ceil(columns / PATTERN.patch);
  const patches = range(across * Math.ceil(rows / PATTERN.patch)).map((): number[] => []);
  for (let tile = 0; tile < peaks.length; tile++) {
    if (peaks[tile] === 0) continue;
    const patch = Math.floor(tile / columns / PATTERN.patch) * across + Math.floor((tile % columns) / PATTERN.patch);
    patches[patch].push(peaks[tile]);
  }
  return patches.map((patch) => (patch.length > 0 ? Math.round(median(patch)) : 0));
}

/** A pattern is equally dark all over the page. */
function commonLevel(levels: readonly number[]): number {
  const [lighter, darker] = [quantile(levels, 0.15), quantile(levels, 0.5)];
  return darker <= PATTERN.spread * lighter ? darker : 0;
}
