import { dilate, erode, quantile, type Tiles } from "./tiles.ts";
import { POLARITY } from "./tolerances.ts";

export type Tone = "dark" | "light";

/** The shares of a picture's contrast that are in dark lines and in light ones. */
export type Lines = Readonly<Record<Tone, number>>;

/** The tone of the pen, if the picture is drawn in lines. */
export function toneOfLines({ dark, light }: Lines): Tone | undefined {
  if (Math.abs(dark - light) <= POLARITY.lineShare) return undefined;
  return dark > light ? "dark" : "light";
}

/** A dark line has light on both sides and so in every tile around it, which the edge of a fill, a shadow or a sheet has not. */
export function measureLines(tiles: Tiles): Lines {
  const { low, mean, high } = tiles;
  const [lightAround, darkAround] = [erode(tiles, high), dilate(tiles, low)];
  let dark = 0;
  let light = 0;
  let contrast = 0;
  for (let tile = 0; tile < low.length; tile++) {
    contrast += (high[tile] - low[tile]) ** 2;
    if (2 * mean[tile] >= low[tile] + high[tile]) dark += Math.max(0, lightAround[tile] - low[tile]) ** 2;
    else light += Math.max(0, high[tile] - darkAround[tile]) ** 2;
  }
  return { dark: dark / (contrast || 1), light: light / (contrast || 1) };
}

/** The tone of a silhouette: the opposite of what surrounds it. It may stand on the bottom edge, so that is left out. */
export function toneOfSilhouette({ columns, low, high }: Tiles): Tone {
  const border = high.filter((_, tile) => tile < columns || (tile + 1) % columns < 2);
  const middle = (quantile(low, 0.002) + quantile(high, 0.998)) / 2;
  return quantile(border, POLARITY.darkBorder) < middle ? "light" : "dark";
}
