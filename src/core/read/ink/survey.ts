import type { Picture } from "../../model/media.ts";
import {
  dilate,
  erode,
  type Grid,
  greater,
  gridOf,
  lesser,
  levelAmong,
  levelsBy,
  pixelsOf,
  quantile,
  tilesWhere,
} from "./tiles.ts";
import { PAPER, PEN } from "./tolerances.ts";

/** The red, green and blue of each tile. */
export type Planes = readonly Uint8Array[];

/** A picture in summary. What is paper is decided on this, at a hundredth of the cost. */
export interface Survey extends Grid {
  /** The least and the greatest brightness in each tile, and the same for each channel. */
  readonly low: Uint8Array;
  readonly high: Uint8Array;
  readonly lows: Planes;
  readonly highs: Planes;
  /** What the lines lie on: the colour that is left when all that is dark and thin is taken out. */
  readonly ground: Planes;
  /** The share of the light that is lost in each tile to a line or the edge of something, out of 255. */
  readonly contrast: Uint8Array;
  /** The same for lines alone. */
  readonly lines: Uint8Array;
  /** How far a bare tile's brightest level is above its mean. */
  readonly grain: number;
  /** The tone of the pen, if the picture is drawn in lines. */
  readonly pen?: "dark" | "light";
  /** Whether its bare parts vary, as they do in a photograph and do not in what was drawn on a screen. */
  readonly isPhoto: boolean;
}

export const lumaOf = (red: number, green: number, blue: number): number => (77 * red + 150 * green + 29 * blue) >> 8;

export function survey(picture: Picture): Survey {
  const grid = gridOf(picture);
  const [low, mean, high] = measureGrey(picture, grid);
  const [lows, highs] = measureColours(picture, grid, low, high);
  const lostFrom = ([reds, greens, blues]: Planes): Uint8Array =>
    levelsBy(grid, (tile) => {
      const lost = Math.max(reds[tile] - lows[0][tile], greens[tile] - lows[1][tile], blues[tile] - lows[2][tile], 0);
      const finer = lumaOf(reds[tile], greens[tile], blues[tile]) - low[tile];
      return (255 * greater(lost, finer)) / Math.max(255 * PAPER.shade, reds[tile], greens[tile], blues[tile]);
    });
  const brightest = highs.map((levels) => dilate(grid, levels));
  const ground = brightest.map((levels) => erode(grid, levels));
  const swing = levelsBy(grid, (tile) => high[tile] - low[tile]);
  const around = dilate(grid, swing);
  const quiet = tilesWhere(grid, (tile) => around[tile] < 255 * PEN.smudge);
  const varied = quiet.filter((tile) => swing[tile] > 0);
  const isPhoto = varied.length > PAPER.broad * quiet.length;
  const grains = levelsBy(grid, (tile) => high[tile] - mean[tile]);
  return {
    ...grid,
    low,
    high,
    lows,
    highs,
    ground,
    contrast: lostFrom(brightest),
    lines: lostFrom(ground.map((levels) => erode(grid, levels))),
    // Padding has no grain, and says nothing of the paper's.
    grain: isPhoto ? levelAmong(grains, varied, 1 / 3) : quantile(grains, 1 / 3),
    pen: toneOfPen(grid, low, mean, high),
    isPhoto,
  };
}

function measureGrey(picture: Picture, grid: Grid): Uint8Array[] {
  const { width, grey } = picture;
  const words = new DataView(grey.buffer, grey.byteOffset, grey.length);
  const [low, mean, high] = [0, 1, 2].map(() => new Uint8Array(grid.columns * grid.rows));
  for (let tile = 0; tile < low.length; tile++) {
    const { left, right, top, bottom } = pixelsOf(grid, picture, tile);
    let darkest = 255;
    let lightest = 0;
    let total = 0;
    // Bare paper is often the same four pixels over and over, which need only be added.
    let [last, lastSum] = [0, -1];
    for (let y = top; y < bottom; y++) {
      const end = y * width + right;
      let at = y * width + left;
      for (; at + 4 <= end; at += 4) {
        const word = words.getInt32(at, true);
        if (word !== last || lastSum < 0) {
          const [a, b, c, d] = [word & 255, (word >> 8) & 255, (word >> 16) & 255, word >>> 24];
          darkest = Math.min(darkest, a, b, c, d);
          lightest = Math.max(lightest, a, b, c, d);
          last = word;
          lastSum = a + b + c + d;
        }
        total += lastSum;
      }
      for (; at < end; at++) {
        darkest = Math.min(darkest, grey[at]);
        lightest = Math.max(lightest, grey[at]);
        total += grey[at];
      }
    }
    low[tile] = darkest;
    high[tile] = lightest;
    mean[tile] = total / ((right - left) * (bottom - top)) + 0.5;
  }
  return [low, mean, high];
}

/** Colour is coarser than brightness, so it is measured along a tile's two diagonals, which any line through it must cross. */
function measureColours(picture: Picture, grid: Grid, low: Uint8Array, high: Uint8Array): [Planes, Planes] {
  if (!picture.colours) return [Array(3).fill(low), Array(3).fill(high)];
  const { width, height, rgb } = picture.colours;
  const scale = width / picture.width;
  const [lows, highs] = [0, 1].map(() => [0, 1, 2].map(() => new Uint8Array(low.length)));
  for (let tile = 0; tile < low.length; tile++) {
    const { left, right, top, bottom } = pixelsOf(grid, picture, tile);
    const first = Math.floor(left * scale);
    const across = Math.min(width, Math.ceil(right * scale)) - first;
    let [red, green, blue, leastRed, leastGreen, leastBlue] = [0, 0, 0, 255, 255, 255];
    for (let y = Math.floor(top * scale), end = Math.min(height, bottom * scale), x = 0; y < end; y++) {
      for (let side = 0; side < 2; side++) {
        const at = 3 * (y * width + first + (side ? across - 1 - x : x));
        red = greater(red, rgb[at]);
        green = greater(green, rgb[at + 1]);
        blue = greater(blue, rgb[at + 2]);
        leastRed = lesser(leastRed, rgb[at]);
        leastGreen = lesser(leastGreen, rgb[at + 1]);
        leastBlue = lesser(leastBlue, rgb[at + 2]);
      }
      x = x + 1 < across ? x + 1 : 0;
    }
    const finer = greater(0, high[tile] - lumaOf(red, green, blue));
    lows[0][tile] = leastRed;
    lows[1][tile] = leastGreen;
    lows[2][tile] = leastBlue;
    highs[0][tile] = lesser(255, red + finer);
    highs[1][tile] = lesser(255, green + finer);
    highs[2][tile] = lesser(255, blue + finer);
  }
  return [lows, highs];
}

/** A dark line has light on both sides and so in every tile around it, which the edge of a fill, a shadow or a sheet has not. */
function toneOfPen(grid: Grid, low: Uint8Array, mean: Uint8Array, high: Uint8Array): Survey["pen"] {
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
