import { withKernelSync } from "../../formats/picture/kernel.ts";
import type { Picture } from "../../model/media.ts";
import { dilate, erode, levelAmong, maxInt, measureTiles, minInt, quantile, type Tiling, tilingOf } from "./tiles.ts";
import { PAPER, PEN } from "./tolerances.ts";

/** The red, green and blue of each tile. */
export type Planes = readonly Uint8Array[];

/** Statistics for each tile of a picture. Finding the paper from these costs a hundredth of what the pixels would. */
export interface TileStats extends Tiling {
  /** The least and the greatest brightness in each tile, and the same for each channel. */
  readonly low: Uint8Array;
  readonly high: Uint8Array;
  readonly lows: Planes;
  readonly highs: Planes;
  /** The background of the lines: the colour left once thin dark marks are removed by morphological closing. */
  readonly ground: Planes;
  /** The share of the light that is lost in each tile to a line or the edge of something, out of 255. */
  readonly contrast: Uint8Array;
  /** Like `contrast`, but counting lines only. */
  readonly lines: Uint8Array;
  /** How far a bare tile's brightest level is above its mean. */
  readonly grain: number;
  /** Whether the pen is darker or lighter than its ground, if the picture is drawn in lines. */
  readonly pen?: "dark" | "light";
  /** Whether the bare areas are noisy, as they are in a photograph and not in a digital drawing. */
  readonly isPhoto: boolean;
}

export const lumaOf = (red: number, green: number, blue: number): number => (77 * red + 150 * green + 29 * blue) >> 8;

export function tileStatsOf(picture: Picture): TileStats {
  const grid = tilingOf(picture);
  const [low, mean, high] = measureTiles(grid, picture);
  const [lows, highs] = measureColours(picture, grid, low, high);
  const brightest = highs.map((levels) => dilate(grid, levels));
  const ground = brightest.map((levels) => erode(grid, levels));
  const [swing, grains] = [differenceOf(high, low), differenceOf(high, mean)];
  const around = dilate(grid, swing);
  const varied: number[] = [];
  let quiet = 0;
  for (let tile = 0; tile < around.length; tile++) {
    if (around[tile] >= 255 * PEN.smudge) continue;
    quiet++;
    if (swing[tile] > 0) varied.push(tile);
  }
  const isPhoto = varied.length > PAPER.broad * quiet;
  return {
    ...grid,
    low,
    high,
    lows,
    highs,
    ground,
    contrast: lostFrom(brightest, low, lows),
    lines: lostFrom(
      ground.map((levels) => erode(grid, levels)),
      low,
      lows,
    ),
    // Padding has no grain, so in a photograph the paper's grain is measured only on tiles that vary.
    grain: isPhoto ? levelAmong(grains, varied, 1 / 3) : quantile(grains, 1 / 3),
    pen: polarityOfPen(grid, low, mean, high),
    isPhoto,
  };
}

function differenceOf(greatest: Uint8Array, least: Uint8Array): Uint8Array {
  const differences = new Uint8Array(least.length);
  for (let tile = 0; tile < least.length; tile++) differences[tile] = greatest[tile] - least[tile];
  return differences;
}

/** For each tile, how much darker its darkest part is than a reference colour, as a share out of 255. */
function lostFrom([reds, greens, blues]: Planes, low: Uint8Array, [lowReds, lowGreens, lowBlues]: Planes): Uint8Array {
  const shares = new Uint8Array(low.length);
  for (let tile = 0; tile < low.length; tile++) {
    const red = reds[tile];
    const green = greens[tile];
    const blue = blues[tile];
    const coarse = maxInt(red - lowReds[tile], maxInt(green - lowGreens[tile], blue - lowBlues[tile]));
    const lost = maxInt(coarse, lumaOf(red, green, blue) - low[tile]);
    if (lost > 0) shares[tile] = (255 * lost) / Math.max(255 * PAPER.shade, maxInt(red, maxInt(green, blue)));
  }
  return shares;
}

/** Each channel's range in each tile. Colour is coarse, so only the diagonals are sampled: any line through a tile crosses one. */
function measureColours(picture: Picture, grid: Tiling, low: Uint8Array, high: Uint8Array): [Planes, Planes] {
  if (!picture.colours) return [Array(3).fill(low), Array(3).fill(high)];
  const { width, height, colours } = picture;
  const { size, columns, rows } = grid;
  const planes = withKernelSync((kernel) => {
    const [rgb, scale] = [kernel.store(colours.rgb), colours.width / width];
    const at = kernel.loops.measureDiagonals(
      rgb,
      colours.width,
      scale,
      width,
      height,
      size,
      columns,
      rows,
      colours.height,
    );
    return kernel.planes(at, low.length, 6);
  });
  const [reds, greens, blues] = planes.slice(3);
  for (let tile = 0; tile < low.length; tile++) {
    const finer = maxInt(0, high[tile] - lumaOf(reds[tile], greens[tile], blues[tile]));
    reds[tile] = minInt(255, reds[tile] + finer);
    greens[tile] = minInt(255, greens[tile] + finer);
    blues[tile] = minInt(255, blues[tile] + finer);
  }
  return [planes.slice(0, 3), [reds, greens, blues]];
}

/** Whether the lines are dark or light. Unlike the edge of a fill or a shadow, a dark line has light in every tile around it. */
function polarityOfPen(grid: Tiling, low: Uint8Array, mean: Uint8Array, high: Uint8Array): TileStats["pen"] {
  const [lightAround, darkAround] = [erode(grid, high), dilate(grid, low)];
  let darker = 0;
  let contrast = 0;
  for (let tile = 0; tile < low.length; tile++) {
    contrast += (high[tile] - low[tile]) ** 2;
    if (2 * mean[tile] >= low[tile] + high[tile]) darker += Math.max(0, lightAround[tile] - low[tile]) ** 2;
    else darker -= Math.max(0, high[tile] - darkAround[tile]) ** 2;
  }
  if (Math.abs(darker) <= PEN.lines * contrast) return undefined;
  return darker > 0 ? "dark" : "light";
}
