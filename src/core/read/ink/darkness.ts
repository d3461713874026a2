import { withKernelSync } from "../../formats/picture/kernel.ts";
import type { Bitmap, Picture } from "../../model/media.ts";
import { isDyed, type Paper, WHITE } from "./paper.ts";
import { brightnessOf, hueGap, rgbAt } from "./surfaces.ts";
import { lumaOf, type TileStats } from "./survey.ts";
import { dilate, erode, maxInt, pixelsOf } from "./tiles.ts";
import { PAPER, PATTERN, PEN } from "./tolerances.ts";

/** Out of 255: a mark at least this dark is "firm". It never counts as faint, however dark the pen is. */
const FIRM = Math.ceil(255 * PEN.smudge) + 1;

/**
 * How far each pixel is from the range of colours of the bare paper near it. This is a share of the paper's brightness, out
 * of 255, so it is the same in sun and in shade. The desk and the grain of the paper come out as exactly 0.
 */
export function darknessOf(picture: Picture, tiles: TileStats, { colour, levels, hidden }: Paper): Bitmap {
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
  const beside = dilate(tiles, paints);
  // The paper's level is that of its brightest grain, so its mean is one grain lower, and its darkest two.
  const margin = PAPER.noise + PATTERN.spread * grain;
  // A JPEG smears a line's lack of colour onto the dyed paper beside it.
  const bleed = isDyed(colour) ? PAPER.shade * hueGap(colour, WHITE) : 0;
  const isOffColour = (channel: number, tile: number): boolean =>
    maxInt(shades[channel][tile] - grain - lows[channel][tile], highs[channel][tile] - lights[channel][tile]) >
    PAPER.hueNoise;

  return withKernelSync((kernel) => {
    const { allocate, startDarkness, darkenTile } = kernel.loops;
    const darkness = allocate(grey.length);
    const [rgb, across, down] = colours ? [kernel.store(colours.rgb), colours.width, colours.height] : [0, 0, 0];
    const page = startDarkness(kernel.store(grey), width, rgb, across, down, darkness, FIRM, PEN.hue, PAPER.shade);
    for (let tile = 0; tile < low.length; tile++) {
      if (hidden[tile]) continue;
      const level = Math.max(1, lumaOf(shades[0][tile], shades[1][tile], shades[2][tile]) - grain);
      const glare = lumaOf(lights[0][tile], lights[1][tile], lights[2][tile]) + FIRM;
      const hasHue = colours !== undefined && (isOffColour(0, tile) || isOffColour(1, tile) || isOffColour(2, tile));
      if (!hasHue && low[tile] >= level - margin && high[tile] <= glare) continue;

      const shade = rgbAt(shades, tile);
      const light = rgbAt(lights, tile);
      const hueMargin = hasHue ? PAPER.hueNoise + (bleed + hueGap(shade, light)) * brightnessOf(light) : Infinity;
      // A mark that is nearly as dark as the paint here is raised to `FIRM`, so that pale paint is not dropped as faint.
      const floor = Math.min(PEN.alike * (paints[tile] || beside[tile]) || FIRM, FIRM);
      const { left, right, top, bottom } = pixelsOf(tiles, picture, tile);
      darkenTile(
        page,
        left,
        top,
        right,
        bottom,
        level,
        level - margin,
        glare,
        shade[0],
        shade[1],
        shade[2],
        hueMargin,
        floor,
      );
    }
    return { width, height, grey: kernel.bytes(darkness, grey.length).slice() };
  });
}

/** The darkness of the paint in each tile, or 0. A surface that is not paper was painted, however pale it is. */
function paintsOf({ ground, isPhoto }: TileStats, shades: readonly Uint8Array[]): Uint8Array {
  const paints = new Uint8Array(ground[0].length);
  for (let tile = 0; tile < paints.length; tile++) {
    let lost = 0;
    for (let channel = 0; channel < 3; channel++) lost = maxInt(lost, shades[channel][tile] - ground[channel][tile]);
    if (lost <= PAPER.noise) continue;
    const bright = brightnessOf(rgbAt(shades, tile));
    if (!isPhoto || lost > PAPER.noise + PAPER.step * bright) paints[tile] = (255 * lost) / bright;
  }
  return paints;
}
