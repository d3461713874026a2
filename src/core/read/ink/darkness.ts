import type { Picture } from "../../model/media.ts";
import { isDyed, type Paper, WHITE } from "./paper.ts";
import { brightnessOf, hueGap, rgbAt } from "./surfaces.ts";
import { lumaOf, type Survey } from "./survey.ts";
import { type Bitmap, dilate, erode, greater, lesser, levelsBy, pixelsOf } from "./tiles.ts";
import { PAPER, PATTERN, PEN } from "./tolerances.ts";

/** Out of 255: no pen makes a mark this dark count as faint. */
const FIRM = Math.ceil(255 * PEN.smudge) + 1;

/**
 * How far each pixel is from any colour that the bare paper has near it, as a share of the paper's light out of 255,
 * which is the same in sun and in shade. The desk and the grain of the paper come out as exactly 0.
 */
export function darknessOf(picture: Picture, tiles: Survey, { colour, levels, hidden }: Paper): Bitmap {
  const { width, height, grey, colours } = picture;
  const { low, high, lows, highs, grain } = tiles;
  // The corner of a hard shadow reaches a tile further than its sides.
  const shades = levels.map((plane) => {
    const near = erode(tiles, plane);
    const far = erode(tiles, near);
    for (let tile = 0; tile < far.length; tile++) if (far[tile] < near[tile] * (1 - PAPER.step)) near[tile] = far[tile];
    return near;
  });
  const lights = levels.map((plane) => dilate(tiles, dilate(tiles, plane)));
  const paints = paintsOf(tiles, shades);
  // The paper's level is that of its brightest grain, so its mean is one grain lower, and its darkest two.
  const margin = PAPER.noise + PATTERN.spread * grain;
  // A JPEG smears a line's lack of colour onto the dyed paper beside it.
  const bleed = isDyed(colour) ? PAPER.shade * hueGap(colour, WHITE) : 0;
  const rgb = colours?.rgb;
  const scale = colours ? colours.width / width : 0;
  const strays = (channel: number, tile: number): boolean =>
    Math.max(shades[channel][tile] - grain - lows[channel][tile], highs[channel][tile] - lights[channel][tile]) >
    PAPER.hueNoise;

  const darkness = new Uint8Array(width * height);
  for (let tile = 0; tile < low.length; tile++) {
    if (hidden[tile]) continue;
    const level = Math.max(1, lumaOf(shades[0][tile], shades[1][tile], shades[2][tile]) - grain);
    const glare = lumaOf(lights[0][tile], lights[1][tile], lights[2][tile]) + FIRM;
    const hasHue = rgb !== undefined && (strays(0, tile) || strays(1, tile) || strays(2, tile));
    if (!hasHue && low[tile] >= level - margin && high[tile] <= glare) continue;

    const [shade, light] = [rgbAt(shades, tile), rgbAt(lights, tile)];
    const bright = brightnessOf(shade);
    const hueMargin = PAPER.hueNoise + (bleed + hueGap(shade, light)) * brightnessOf(light);
    const gainOf = (paper: number): number => ((256 * bright) / Math.max(paper, PAPER.shade * bright)) | 0;
    const [paperRed, paperGreen, paperBlue] = [shade[0], shade[1], shade[2]];
    const [redGain, greenGain, blueGain] = [gainOf(paperRed), gainOf(paperGreen), gainOf(paperBlue)];
    const [perLevel, perHue] = [255 / level, (255 * PEN.hue) / bright];
    const floor = Math.min(PEN.alike * paints[tile] || FIRM, FIRM);
    const { left, right, top, bottom } = pixelsOf(tiles, picture, tile);
    for (let y = top; y < bottom; y++) {
      const row = colours ? Math.min(colours.height - 1, (y * scale) | 0) * colours.width : 0;
      for (let x = left, at = y * width + left; x < right; x++, at++) {
        const lost = level - grey[at];
        let dark = lost > margin ? lost * perLevel : grey[at] > glare ? (255 * -lost) / (255 - level) : 0;
        if (hasHue && rgb) {
          const from = 3 * (row + ((x * scale) | 0));
          const red = (paperRed - rgb[from]) * redGain;
          const green = (paperGreen - rgb[from + 1]) * greenGain;
          const blue = (paperBlue - rgb[from + 2]) * blueGain;
          const hue = (greater(red, greater(green, blue)) - lesser(red, lesser(green, blue))) >> 8;
          // No smudge has a plain hue.
          if (hue > hueMargin) dark = Math.max(dark, hue * perHue, hue > PEN.hue * hueMargin ? FIRM : 0);
        }
        if (dark > 0) darkness[at] = dark >= floor ? Math.min(255, Math.max(dark, FIRM)) : dark;
      }
    }
  }
  return { width, height, grey: darkness };
}

/** The darkness of the paint in or beside each tile, or 0. A surface that is not paper was painted, however pale it is. */
function paintsOf(tiles: Survey, shades: readonly Uint8Array[]): Uint8Array {
  const { ground, isPhoto } = tiles;
  const paints = levelsBy(tiles, (tile) => {
    let lost = 0;
    for (let channel = 0; channel < 3; channel++) lost = greater(lost, shades[channel][tile] - ground[channel][tile]);
    if (lost <= PAPER.noise) return 0;
    const bright = brightnessOf(rgbAt(shades, tile));
    return isPhoto && lost <= PAPER.noise + PAPER.step * bright ? 0 : (255 * lost) / bright;
  });
  const beside = dilate(tiles, paints);
  return levelsBy(tiles, (tile) => paints[tile] || beside[tile]);
}
