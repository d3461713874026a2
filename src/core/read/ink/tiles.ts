// A picture divided into about 96 tiles along its longer side, with one byte for each tile.

import { clamp } from "../../base/numbers.ts";
import { withKernelSync } from "../../formats/picture/kernel.ts";
import type { Point } from "../../geometry/polygon.ts";
import type { Bitmap } from "../../model/media.ts";
import type { Extent } from "../runs.ts";
import { TILES } from "./tolerances.ts";

/** In pixels. A smaller tile seldom holds both pen and paper. */
const SMALLEST = 4;

/** A grid of square tiles. The last column and row also take the pixels that are left over. */
export interface Tiling {
  readonly size: number;
  readonly columns: number;
  readonly rows: number;
}

export function tilingOf({ width, height }: Bitmap): Tiling {
  const size = Math.max(SMALLEST, Math.ceil(Math.max(width, height) / TILES));
  return { size, columns: Math.max(1, Math.floor(width / size)), rows: Math.max(1, Math.floor(height / size)) };
}

/** The pixels that a tile covers. */
export function pixelsOf({ size, columns, rows }: Tiling, { width, height }: Bitmap, tile: number): Extent {
  const column = tile % columns;
  const row = (tile - column) / columns;
  return {
    left: column * size,
    right: column === columns - 1 ? width : (column + 1) * size,
    top: row * size,
    bottom: row === rows - 1 ? height : (row + 1) * size,
  };
}

export const tileAt = ({ size, columns, rows }: Tiling, x: number, y: number): number =>
  clamp(Math.floor(y / size), 0, rows - 1) * columns + clamp(Math.floor(x / size), 0, columns - 1);

export const middleOfTile = ({ size, columns }: Tiling, tile: number): Point => [
  ((tile % columns) + 0.5) * size,
  (Math.floor(tile / columns) + 0.5) * size,
];

/** The greatest value in the 3 × 3 tiles around each. */
export const dilate = (grid: Tiling, levels: Uint8Array): Uint8Array => extremes(grid, levels, 0);

/** The least value in the 3 × 3 tiles around each. */
export const erode = (grid: Tiling, levels: Uint8Array): Uint8Array => extremes(grid, levels, 255);

const extremes = ({ columns, rows }: Tiling, levels: Uint8Array, flip: number): Uint8Array =>
  withKernelSync((kernel) =>
    kernel.bytes(kernel.loops.extremes(kernel.store(levels), columns, rows, flip), levels.length).slice(),
  );

/** The least, the mean and the greatest level in each tile. */
export const measureTiles = ({ size, columns, rows }: Tiling, { width, height, grey }: Bitmap): Uint8Array[] =>
  withKernelSync((kernel) =>
    kernel.planes(kernel.loops.measureTiles(kernel.store(grey), width, height, size, columns, rows), columns * rows, 3),
  );

/** Branchless max and min of two integers. On noisy pixels a branch would often be mispredicted. */
export const maxInt = (a: number, b: number): number => a - ((a - b) & ((a - b) >> 31));
export const minInt = (a: number, b: number): number => b + ((a - b) & ((a - b) >> 31));

export const isOnBorder = ({ columns, rows }: Tiling, tile: number, depth = 1): boolean =>
  tile < depth * columns || tile >= (rows - depth) * columns || (tile + depth) % columns < 2 * depth;

export function tilesWhere({ columns, rows }: Tiling, test: (tile: number) => unknown): number[] {
  const tiles: number[] = [];
  for (let tile = 0; tile < columns * rows; tile++) if (test(tile)) tiles.push(tile);
  return tiles;
}

/** The tile to the left, to the right, above or below, for a `side` of 0 to 3. If there is none, it is the tile itself. */
export function neighbourOf({ columns, rows }: Tiling, tile: number, side: number): number {
  if (side === 0) return tile % columns > 0 ? tile - 1 : tile;
  if (side === 1) return (tile + 1) % columns > 0 ? tile + 1 : tile;
  if (side === 2) return tile >= columns ? tile - columns : tile;
  return tile < (rows - 1) * columns ? tile + columns : tile;
}

/** Breadth-first flood fill. Appends to `tiles` each `free` neighbour that `claim` accepts, and clears its `free` flag. */
export function flood(
  { columns }: Tiling,
  tiles: number[],
  free: Uint8Array,
  claim?: (tile: number, from: number) => boolean,
): number[] {
  const take = (tile: number, from: number): void => {
    if (claim && !claim(tile, from)) return;
    free[tile] = 0;
    tiles.push(tile);
  };
  for (let next = 0; next < tiles.length; next++) {
    const tile = tiles[next];
    if (tile > 0 && free[tile - 1] && tile % columns > 0) take(tile - 1, tile);
    if (tile + 1 < free.length && free[tile + 1] && (tile + 1) % columns > 0) take(tile + 1, tile);
    if (tile >= columns && free[tile - columns]) take(tile - columns, tile);
    if (tile + columns < free.length && free[tile + columns]) take(tile + columns, tile);
  }
  return tiles;
}

/** A plane with 1 at the given tiles and 0 elsewhere. */
export function flagsOf({ columns, rows }: Tiling, tiles: readonly number[]): Uint8Array {
  const flags = new Uint8Array(columns * rows);
  for (const tile of tiles) flags[tile] = 1;
  return flags;
}

/** The value that `share` of the bytes are at or below. With `tiles`, only the bytes at those indices count. */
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
