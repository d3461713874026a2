import { clamp } from "../../base/numbers.ts";
import type { Point } from "../../geometry/polygon.ts";
import type { Picture } from "../../model/media.ts";
import { TILES } from "./tolerances.ts";

/** In pixels. A smaller tile seldom holds both pen and paper. */
const SMALLEST = 4;

/** A value from 0 to 255 for each pixel or tile, row by row. */
export type Bitmap = Pick<Picture, "width" | "height" | "grey">;

/** A grid of square tiles. The last column and row also take the pixels that are left over. */
export interface Grid {
  readonly size: number;
  readonly columns: number;
  readonly rows: number;
}

export function gridOf({ width, height }: Bitmap): Grid {
  const size = Math.max(SMALLEST, Math.ceil(Math.max(width, height) / TILES));
  return { size, columns: Math.max(1, Math.floor(width / size)), rows: Math.max(1, Math.floor(height / size)) };
}

/** The pixels that a tile covers; `right` and `bottom` are excluded. */
export function pixelsOf(
  { size, columns, rows }: Grid,
  { width, height }: Bitmap,
  tile: number,
): { left: number; right: number; top: number; bottom: number } {
  const column = tile % columns;
  const row = (tile - column) / columns;
  return {
    left: column * size,
    right: column === columns - 1 ? width : (column + 1) * size,
    top: row * size,
    bottom: row === rows - 1 ? height : (row + 1) * size,
  };
}

export const tileAt = ({ size, columns, rows }: Grid, x: number, y: number): number =>
  clamp(Math.floor(y / size), 0, rows - 1) * columns + clamp(Math.floor(x / size), 0, columns - 1);

export const centreOf = ({ size, columns }: Grid, tile: number): Point => [
  ((tile % columns) + 0.5) * size,
  (Math.floor(tile / columns) + 0.5) * size,
];

export function negative(levels: Uint8Array): Uint8Array {
  const result = new Uint8Array(levels.length);
  for (let at = 0; at < levels.length; at++) result[at] = 255 - levels[at];
  return result;
}

/** The greatest value in the 3 × 3 tiles around each. */
export const dilate = (grid: Grid, levels: Uint8Array): Uint8Array => extremes(grid, levels, 0);

/** The least value in the 3 × 3 tiles around each. */
export const erode = (grid: Grid, levels: Uint8Array): Uint8Array => extremes(grid, levels, 255);

/** With all their bits flipped, the least level is the greatest. */
function extremes({ columns }: Grid, levels: Uint8Array, flip: number): Uint8Array {
  const result = new Uint8Array(levels.length);
  for (let start = 0; start < levels.length; start += columns) {
    const [up, down] = [start > 0 ? -columns : 0, start + columns < levels.length ? columns : 0];
    let left = 0;
    let middle = 0;
    for (let at = start, end = start + columns; at <= end; at++) {
      const right =
        at < end ? greater(levels[at] ^ flip, greater(levels[at + up] ^ flip, levels[at + down] ^ flip)) : 0;
      if (at > start) result[at - 1] = greater(left, greater(middle, right)) ^ flip;
      left = middle;
      middle = right;
    }
  }
  return result;
}

/** Of two integers, without a branch, which noise would make unpredictable. */
export const greater = (a: number, b: number): number => a - ((a - b) & ((a - b) >> 31));
export const lesser = (a: number, b: number): number => b + ((a - b) & ((a - b) >> 31));

/** A level for each tile. */
export function levelsBy({ columns, rows }: Grid, levelOf: (tile: number) => number): Uint8Array {
  const levels = new Uint8Array(columns * rows);
  for (let tile = 0; tile < levels.length; tile++) levels[tile] = levelOf(tile);
  return levels;
}

export const isOnBorder = ({ columns, rows }: Grid, tile: number): boolean =>
  tile < columns || tile >= (rows - 1) * columns || (tile + 1) % columns < 2;

export function tilesWhere({ columns, rows }: Grid, test: (tile: number) => unknown): number[] {
  const tiles: number[] = [];
  for (let tile = 0; tile < columns * rows; tile++) if (test(tile)) tiles.push(tile);
  return tiles;
}

/** Visits the tiles that share a side with one. */
export function eachNeighbour({ columns, rows }: Grid, tile: number, visit: (neighbour: number) => void): void {
  const column = tile % columns;
  if (column > 0) visit(tile - 1);
  if (column < columns - 1) visit(tile + 1);
  if (tile >= columns) visit(tile - columns);
  if (tile < (rows - 1) * columns) visit(tile + columns);
}

/** Grows a list of tiles, nearest first, by each neighbour that `claim` takes. It must take none twice. */
export function flood(grid: Grid, tiles: number[], claim: (tile: number, from: number) => boolean): number[] {
  let next = 0;
  const visit = (tile: number): void => {
    if (claim(tile, tiles[next])) tiles.push(tile);
  };
  for (; next < tiles.length; next++) eachNeighbour(grid, tiles[next], visit);
  return tiles;
}

/** The level that a share of the levels lie at or below: of all, or among some of the tiles. */
export function quantile(levels: ArrayLike<number>, share: number, tiles?: readonly number[]): number {
  const counts = new Int32Array(256);
  const { length } = tiles ?? levels;
  for (let at = 0; at < length; at++) counts[levels[tiles ? tiles[at] : at]]++;
  let level = 0;
  for (let seen = counts[0]; seen < share * length && level < 255; ) seen += counts[++level];
  return level;
}

export const levelAmong = (levels: Uint8Array, tiles: readonly number[], share = 0.5): number =>
  quantile(levels, share, tiles);
