// Splits a picture's tiles into surfaces of one colour, such as paper, desk and paint.

import type { Rgb } from "../../model/colour.ts";
import type { Planes, TileStats } from "./survey.ts";
import { flood, levelAmong } from "./tiles.ts";
import { PAPER } from "./tolerances.ts";

/** Connected tiles over which the ground changes only gradually. The edge of a fill splits a surface, but a pen line does not. */
export type Surface = readonly number[];

export const rgbAt = (planes: Planes, tile: number): Rgb => [planes[0][tile], planes[1][tile], planes[2][tile]];

export const usualColour = (planes: Planes, tiles: Surface): Rgb => planes.map((levels) => levelAmong(levels, tiles));

export const brightnessOf = (rgb: Rgb): number => Math.max(rgb[0], rgb[1], rgb[2], 1);

/** The lowest channel, which is high only in colours near white. */
export const palenessOf = (rgb: Rgb): number => Math.min(rgb[0], rgb[1], rgb[2]);

/** How much two colours differ once brightness is factored out, as a share of a channel's range. */
export function hueGap(a: Rgb, b: Rgb): number {
  const ofA = 1 / brightnessOf(a);
  const ofB = 1 / brightnessOf(b);
  const red = a[0] * ofA - b[0] * ofB;
  const green = a[1] * ofA - b[1] * ofB;
  const blue = a[2] * ofA - b[2] * ofB;
  return Math.max(red, green, blue) - Math.min(red, green, blue);
}

/** Whether two colours could be the same surface, under light that differs by a share of at most `step`. */
export function isSameSurface(a: Rgb, b: Rgb, step: number): boolean {
  const first = brightnessOf(a);
  const second = brightnessOf(b);
  const noise = PAPER.noise / Math.max(first, second);
  return Math.abs(first - second) / Math.max(first, second) <= step + noise && hueGap(a, b) <= step / 2 + noise;
}

/** How much the ground may change from tile to tile within a surface. A digital drawing has no uneven light to allow for. */
export const stepIn = ({ isPhoto }: TileStats): number => (isPhoto ? PAPER.step : 0);

/** Splits the tiles wherever the ground changes by more than `step`. The darker tile at such a change joins no surface. */
export function surfacesOf(tiles: TileStats, step: number, isLeftOut?: (tile: number) => boolean): Surface[] {
  const { columns, ground } = tiles;
  const [reds, greens, blues] = ground;
  const free = isLeftOut ? reds.map((_, tile) => Number(!isLeftOut(tile))) : new Uint8Array(reds.length).fill(1);
  // A cheap first test: most neighbours are too close in colour to need `isSameSurface`.
  const near = PAPER.noise + (step * 255) / 8;
  const isFar = (a: number, b: number): boolean =>
    Math.abs(reds[a] - reds[b]) + Math.abs(greens[a] - greens[b]) + Math.abs(blues[a] - blues[b]) > near;
  const part = (a: number, b: number): void => {
    const foot = palenessOf(rgbAt(ground, a)) < palenessOf(rgbAt(ground, b)) ? a : b;
    if (free[foot] && !isSameSurface(rgbAt(ground, a), rgbAt(ground, b), step)) free[foot] = 0;
  };
  for (let tile = 0, column = 0; tile < free.length; tile++, column = column + 1 < columns ? column + 1 : 0) {
    if (column > 0 && isFar(tile, tile - 1)) part(tile, tile - 1);
    if (tile < columns) continue;
    const above = tile - columns;
    for (let other = column > 0 ? above - 1 : above; other <= (column + 1 < columns ? above + 1 : above); other++)
      if (isFar(tile, other)) part(tile, other);
  }
  const surfaces: Surface[] = [];
  for (let seed = free.indexOf(1); seed >= 0; seed = free.indexOf(1, seed)) {
    free[seed] = 0;
    surfaces.push(flood(tiles, [seed], free));
  }
  return surfaces;
}
