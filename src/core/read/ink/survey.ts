import type { Picture } from "../../model/media.ts";
import { dilate, erode, type Grid, gridOf, levelAmong, pixelsOf, quantile, tilesWhere } from "./tiles.ts";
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
  const closed = (levels: Uint8Array): Uint8Array => erode(grid, dilate(grid, levels));
  const lostFrom = (levels: Planes): Uint8Array =>
    low.map((darkest, tile) => {
      const [red, green, blue] = [levels[0][tile], levels[1][tile], levels[2][tile]];
      const lost = Math.max(red - lows[0][tile], green - lows[1][tile], blue - lows[2][tile]);
      return (255 * Math.max(0, lost, lumaOf(red, green, blue) - darkest)) / Math.max(1, red, green, blue);
    });
  const ground = highs.map(closed);
  const swing = high.map((level, tile) => level - low[tile]);
  const around = dilate(grid, swing);
  const quiet = tilesWhere(grid, (tile) => around[tile] < 255 * PEN.smudge);
  const varied = quiet.filter((tile) => swing[tile] > 0);
  const isPhoto = varied.length > PAPER.broad * quiet.length;
  const grains = high.map((level, tile) => level - mean[tile]);
  return {
    ...grid,
    low,
    high,
    lows,
    highs,
    ground,
    contrast: lostFrom(highs.map((levels) => dilate(grid, levels))),
    lines: lostFrom(ground.map((levels) => erode(grid, levels))),
    // Padding has no grain, and says nothing of the paper's.
    grain: isPhoto ? levelAmong(grains, varied, 1 / 3) : quantile(grains, 1 / 3),
    pen: toneOfPen(grid, low, mean, high),
    isPhoto,
  };
}

function measureGrey(picture: Picture, grid: Grid): Uint8Array[] {
  const { width, grey } = picture;
  const [low, mean, high] = [0, 1, 2].map(() => new Uint8Array(grid.columns * grid.rows));
  for (let tile = 0; tile < low.length; tile++) {
    const { left, right, top, bottom } = pixelsOf(grid, picture, tile);
    let darkest = 255;
    let lightest = 0;
    let total = 0;
    for (let y = top; y < bottom; y++) {
      for (let at = y * width + left, end = y * width + right; at < end; at++) {
        const level = grey[at];
        if (level < darkest) darkest = level;
        if (level > lightest) lightest = level;
        total += level;
      }
    }
    low[tile] = darkest;
    high[tile] = lightest;
    mean[tile] = total / ((right - left) * (bottom - top)) + 0.5;
  }
  return [low, mean, high];
}

/** Colour is coarser than brightness, so a slanted lattice of every fifth pixel shows it. */
function measureColours(picture: Picture, grid: Grid, low: Uint8Array, high: Uint8Array): [Planes, Planes] {
  if (!picture.colours) return [Array(3).fill(low), Array(3).fill(high)];
  const { width, height, rgb } = picture.colours;
  const scale = width / picture.width;
  const [lows, highs] = [0, 1].map(() => [0, 1, 2].map(() => new Uint8Array(low.length)));
  for (let tile = 0; tile < low.length; tile++) {
    const { left, right, top, bottom } = pixelsOf(grid, picture, tile);
    const [first, last] = [Math.floor(left * scale), Math.min(width, Math.ceil(right * scale))];
    const step = Math.min(5, last - first);
    for (let channel = 0; channel < 3; channel++) {
      let least = 255;
      let most = 0;
      for (let y = Math.floor(top * scale), end = Math.min(height, bottom * scale); y < end; y++) {
        for (let x = first + ((2 * y) % step); x < last; x += step) {
          const level = rgb[3 * (y * width + x) + channel];
          if (level < least) least = level;
          if (level > most) most = level;
        }
      }
      lows[channel][tile] = least;
      highs[channel][tile] = most;
    }
    const finer = Math.max(0, high[tile] - lumaOf(highs[0][tile], highs[1][tile], highs[2][tile]));
    for (const levels of highs) levels[tile] = Math.min(255, levels[tile] + finer);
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
