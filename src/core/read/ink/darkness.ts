import type { Picture } from "../../model/media.ts";
import type { Paper } from "./paper.ts";
import { brightnessOf, hueGap, rgbAt } from "./surfaces.ts";
import { lumaOf, type Survey } from "./survey.ts";
import { type Bitmap, dilate, erode, pixelsOf } from "./tiles.ts";
import { PAPER, PEN } from "./tolerances.ts";

/** Out of 255: no pen makes a mark this dark count as faint. */
const FIRM = Math.ceil(255 * PEN.smudge) + 1;

/**
 * How far each pixel is from any colour that the bare paper has near it, as a share of the paper's light out of 255,
 * which is the same in sun and in shade. The desk and the grain of the paper come out as exactly 0.
 */
export function darknessOf(picture: Picture, tiles: Survey, { levels, hidden }: Paper): Bitmap {
  const { width, height, grey, colours } = picture;
  const { low, high, lows, highs, grain } = tiles;
  const shades = levels.map((plane) => {
    // The corner of a hard shadow reaches a tile further than its sides.
    const near = erode(tiles, plane);
    return erode(tiles, near).map((far, tile) => (far < near[tile] * (1 - PAPER.step) ? far : near[tile]));
  });
  const lights = levels.map((plane) => dilate(tiles, dilate(tiles, plane)));
  const paints = paintsOf(tiles, shades);
  // The paper's level is that of its brightest grain, so its mean is one grain lower, and its darkest two.
  const margin = PAPER.noise + grain;
  const rgb = colours?.rgb;
  const scale = colours ? colours.width / width : 0;

  const darkness = new Uint8Array(width * height);
  for (let tile = 0; tile < low.length; tile++) {
    if (hidden[tile]) continue;
    const [shade, light] = [rgbAt(shades, tile), rgbAt(lights, tile)];
    const level = Math.max(1, lumaOf(shade[0], shade[1], shade[2]) - grain);
    const glare = lumaOf(light[0], light[1], light[2]) + FIRM;
    const bright = brightnessOf(shade);
    const hueMargin = PAPER.hueNoise + hueGap(shade, light) * brightnessOf(light);
    const strays = (paper: number, channel: number): boolean =>
      paper - lows[channel][tile] > grain + hueMargin || highs[channel][tile] - light[channel] > hueMargin;
    const hasHue = colours && shade.some(strays);
    if (!hasHue && low[tile] >= level - margin && high[tile] <= glare) continue;

    const [redGain, greenGain, blueGain] = shade.map((paper) => bright / Math.max(paper, PAPER.shade * bright));
    const floor = Math.min(PEN.alike * paints[tile] || FIRM, FIRM);
    const { left, right, top, bottom } = pixelsOf(tiles, picture, tile);
    for (let y = top; y < bottom; y++) {
      const row = colours ? Math.min(colours.height - 1, (y * scale) | 0) * colours.width : 0;
      for (let x = left, at = y * width + left; x < right; x++, at++) {
        const lost = level - grey[at];
        let dark = lost > margin ? (255 * lost) / level : grey[at] > glare ? (255 * -lost) / (255 - level) : 0;
        if (hasHue && rgb) {
          const from = 3 * (row + ((x * scale) | 0));
          const red = (shade[0] - rgb[from]) * redGain;
          const green = (shade[1] - rgb[from + 1]) * greenGain;
          const blue = (shade[2] - rgb[from + 2]) * blueGain;
          const hue = Math.max(red, green, blue) - Math.min(red, green, blue);
          if (hue > hueMargin) dark = Math.max(dark, (255 * PEN.hue * hue) / bright);
        }
        darkness[at] = dark >= floor ? Math.min(255, Math.max(dark, FIRM)) : dark;
      }
    }
  }
  return { width, height, grey: darkness };
}

/** The darkness of the paint in or beside each tile, or 0. A surface that is not paper was painted, however pale it is. */
function paintsOf(tiles: Survey, shades: readonly Uint8Array[]): Uint8Array {
  const paints = tiles.low.map((_, tile) => {
    const [paper, paint] = [rgbAt(shades, tile), rgbAt(tiles.ground, tile)];
    const lost = Math.max(paper[0] - paint[0], paper[1] - paint[1], paper[2] - paint[2]);
    return lost > PAPER.noise + (tiles.isPhoto ? PAPER.step * brightnessOf(paper) : 0) ? (255 * lost) / brightnessOf(paper) : 0;
  });
  const beside = dilate(tiles, paints);
  return paints.map((own, tile) => own || beside[tile]);
}
