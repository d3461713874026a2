// The grid that a freehand drawing is laid on, and how polygons are sampled into it.

import { range } from "../../base/numbers.ts";
import type { Point, Ring } from "../../geometry/polygon.ts";

/** The tone of a cell that holds nothing. Every other tone is an index into the drawing's tones, plus one. */
export const AIR = 0;

/** The tone of a block that was not drawn, and only holds others up. */
export const SUPPORT = 255;

export const isSolid = (tone: number): boolean => tone !== AIR;

/** Samples along each side of a cell. An odd number, so that half a cell is never a tie. */
export const SAMPLES = 3;

/** Cells of one tone each, with row 0 on the ground. Outside it, all is air. */
export class Grid {
  readonly columns: number;
  readonly rows: number;
  readonly cells: Uint8Array;

  constructor(columns: number, rows: number, cells = new Uint8Array(columns * rows)) {
    this.columns = columns;
    this.rows = rows;
    this.cells = cells;
  }

  at(x: number, y: number): number {
    return x >= 0 && x < this.columns && y >= 0 && y < this.rows ? this.cells[y * this.columns + x] : AIR;
  }

  fill(tone: number, left: number, bottom: number, columns = 1, rows = 1): void {
    const [from, to] = [Math.max(0, left), Math.min(this.columns, left + columns)];
    for (let y = Math.max(0, bottom); y < Math.min(this.rows, bottom + rows); y++) {
      for (let at = y * this.columns + from; at < y * this.columns + to; at++) this.cells[at] = tone;
    }
  }

  /** True if every cell of a rectangle passes a test. */
  every(left: number, bottom: number, columns: number, rows: number, passes: (tone: number) => boolean): boolean {
    for (let y = bottom; y < bottom + rows; y++) {
      for (let x = left; x < left + columns; x++) if (!passes(this.at(x, y))) return false;
    }
    return true;
  }

  isAir(left: number, bottom: number, columns: number, rows: number): boolean {
    return this.every(left, bottom, columns, rows, (tone) => tone === AIR);
  }

  /** The number of cells of air directly under a cell. */
  dropFrom(x: number, y: number): number {
    let drop = 0;
    while (drop < y && this.at(x, y - drop - 1) === AIR) drop++;
    return drop;
  }

  /** The tones of a cell's four neighbours. */
  around(x: number, y: number): number[] {
    return [this.at(x - 1, y), this.at(x + 1, y), this.at(x, y - 1), this.at(x, y + 1)];
  }

  /** 1 for each cell of air that can be reached from beyond the grid. */
  airOutside(): Grid {
    const { columns, rows, cells } = this;
    const outside = new Grid(columns, rows);
    const front = range(cells.length).filter(
      (at) => at < columns || at >= cells.length - columns || (at + 1) % columns < 2,
    );
    for (const at of front) {
      if (cells[at] !== AIR || outside.cells[at]) continue;
      outside.cells[at] = 1;
      front.push(at - 1, at + 1, at - columns, at + columns);
    }
    return outside;
  }

  map(toneOf: (tone: number, at: number) => number): Grid {
    return new Grid(this.columns, this.rows, this.cells.map(toneOf));
  }

  copy(): Grid {
    return new Grid(this.columns, this.rows, this.cells.slice());
  }
}

/** A grid with a cell for each sample of another. */
export const samplesOf = ({ columns, rows }: Pick<Grid, "columns" | "rows">): Grid =>
  new Grid(SAMPLES * columns, SAMPLES * rows);

/** Paints the samples inside some rings, which are measured in cells. A ring within a ring is a hole. */
export function paint(samples: Grid, rings: readonly Ring[], tone: number): void {
  const crossings: number[][] = [];
  for (const ring of rings) {
    let from: Point = ring[ring.length - 1];
    for (const to of ring) {
      const [low, high] = from[1] < to[1] ? [from, to] : [to, from];
      const slope = (high[0] - low[0]) / (high[1] - low[1]);
      const end = Math.min(samples.rows, Math.round(SAMPLES * high[1]));
      for (let row = Math.max(0, Math.round(SAMPLES * low[1])); row < end; row++) {
        crossings[row] ??= [];
        crossings[row].push(Math.round(SAMPLES * low[0] + slope * (row + 0.5 - SAMPLES * low[1])));
      }
      from = to;
    }
  }
  crossings.forEach((xs, row) => {
    if (xs.length > 2 || xs[0] > xs[1]) xs.sort((a, b) => a - b);
    for (let i = 0; i < xs.length; i += 2) samples.fill(tone, xs[i], row, xs[i + 1] - xs[i]);
  });
}

/**
 * Reduces samples to cells. A cell is solid if most of its samples are, and then has their commonest tone. Its purity
 * runs from 0, where that tone has at most half of the samples, to 1, where it has all.
 */
export function cellsOf({ columns, rows, cells }: Grid): { grid: Grid; purity: Float32Array } {
  const grid = new Grid(columns / SAMPLES, rows / SAMPLES);
  const purity = new Float32Array(grid.cells.length);
  const offsets = range(SAMPLES * SAMPLES).map((i) => Math.floor(i / SAMPLES) * columns + (i % SAMPLES));
  const counts = new Uint8Array(SUPPORT + 1);
  for (let y = 0, at = 0; y < grid.rows; y++) {
    for (let x = 0; x < grid.columns; x++, at++) {
      const corner = SAMPLES * (y * columns + x);
      let same = 1;
      while (same < offsets.length && cells[corner + offsets[same]] === cells[corner]) same++;
      // Most cells lie wholly in one tone.
      if (same === offsets.length) {
        grid.cells[at] = cells[corner];
        purity[at] = 1;
        continue;
      }
      let [commonest, most] = [AIR, 0];
      for (let i = 0; i < offsets.length; i++) {
        const tone = cells[corner + offsets[i]];
        if (++counts[tone] <= most || tone === AIR) continue;
        commonest = tone;
        most = counts[tone];
      }
      const tone = 2 * counts[AIR] > offsets.length ? AIR : commonest;
      grid.cells[at] = tone;
      purity[at] = Math.max(0, (2 * counts[tone]) / offsets.length - 1);
      for (let i = 0; i < offsets.length; i++) counts[cells[corner + offsets[i]]] = 0;
    }
  }
  return { grid, purity };
}
