import { clamp } from "../../base/numbers.ts";
import { withKernelSync } from "../../formats/picture/kernel.ts";
import type { Rgb } from "../../model/colour.ts";
import type { Bitmap, Picture } from "../../model/media.ts";
import { lumaOf } from "./survey.ts";
import { PEN } from "./tolerances.ts";

/** A pixel's colour. Colour may be stored at a lower resolution, so it is adjusted to the pixel's own brightness. */
export function rgbOfPixel({ width, height, grey, colours }: Picture, x: number, y: number): Rgb {
  const [column, row] = [clamp(Math.floor(x), 0, width - 1), clamp(Math.floor(y), 0, height - 1)];
  const level = grey[row * width + column];
  if (!colours) return [level, level, level];
  const scale = colours.width / width;
  const at = 3 * (Math.min(colours.height - 1, Math.floor(row * scale)) * colours.width + Math.floor(column * scale));
  const [red, green, blue] = [colours.rgb[at], colours.rgb[at + 1], colours.rgb[at + 2]];
  const finer = scale === 1 ? 0 : level - lumaOf(red, green, blue);
  return [clamp(red + finer, 0, 255), clamp(green + finer, 0, 255), clamp(blue + finer, 0, 255)];
}

export const inverted = ({ colours, ...picture }: Picture): Picture => ({
  ...picture,
  grey: negative(picture.grey),
  colours: colours && { ...colours, rgb: negative(colours.rgb) },
});

const negative = (levels: Uint8Array): Uint8Array =>
  withKernelSync((kernel) => {
    const at = kernel.store(levels);
    kernel.loops.flip(at, Math.ceil(levels.length / 4), ~0);
    return kernel.bytes(at, levels.length).slice();
  });

/** A box blur. As when seen from further away, dots merge into a grey and a hairline becomes paler than a pen line. */
export const blurred = ({ colours, ...picture }: Picture): Picture => ({
  ...picture,
  grey: averaged(averaged(picture.grey, 1, picture.width), picture.width, picture.height),
  colours: colours && {
    ...colours,
    rgb: averaged(averaged(colours.rgb, 3, colours.width), 3 * colours.width, colours.height),
  },
});

/** The moving average along one axis, which has `length` values that lie `stride` apart. */
function averaged(levels: Uint8Array, stride: number, length: number): Uint8Array {
  const means = new Uint8Array(levels.length);
  const count = Math.min(2 * PEN.blur + 1, length);
  for (let at = 0; at < levels.length; at++) {
    const place = Math.floor(at / stride) % length;
    const first = at + (clamp(place - PEN.blur, 0, length - count) - place) * stride;
    let total = 0;
    for (let step = 0; step < count; step++) total += levels[first + step * stride];
    means[at] = total / count + 0.5;
  }
  return means;
}

/** For level or upright lines: [the page's length along them, its breadth across them, the stride along, the stride across]. */
export const axesOf = ({ width, height }: Bitmap, upright: boolean): number[] =>
  upright ? [height, width, width, 1] : [width, height, 1, width];
