import { malformed, overLimit, unbuildable } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import type { Picture } from "../../model/media.ts";
import { type PictureFormat, pictureFormatOf, unknownFormat } from "../signatures.ts";
import { DamagedPicture } from "./bytes.ts";
import { openBmp, openGif } from "./jimp.ts";
import { openJpeg } from "./jpeg/index.ts";
import { withKernel } from "./kernel.ts";
import { openPng } from "./png.ts";
import { inSrgb } from "./profile.ts";
import { type PictureFile, uprightPicture, WHOLE_PIXELS } from "./raster.ts";
import { orientationIn } from "./tiff/directory.ts";
import { openTiff } from "./tiff/index.ts";
import { openWebp } from "./webp.ts";

/** In pixels: the longest side that a JPEG can have. It bounds the memory for one row in every format. */
const LONGEST_SIDE = 65_535;

/** The highest level, out of 255, that counts as black. Chalk on even the darkest blackboard is far brighter. */
const BLACK_LEVEL = 4;

const OPENERS: Readonly<Record<PictureFormat, (bytes: Uint8Array) => PictureFile>> = {
  JPEG: openJpeg,
  PNG: openPng,
  WebP: openWebp,
  GIF: openGif,
  BMP: openBmp,
  TIFF: openTiff,
};

/** Decodes a picture file to upright grey and colour, reduced if it is large. */
export async function decodePicture(bytes: Uint8Array): Promise<Picture> {
  const format = pictureFormatOf(bytes);
  if (!format) throw unknownFormat();
  try {
    const file = OPENERS[format](bytes);
    checkSize(file, format);
    const orientation = file.exif ? orientationIn(file.exif) : 1;
    const picture = await withKernel(async (kernel) => uprightPicture(kernel, await file.decode(kernel), orientation));
    if (format === "JPEG") checkNotBlack(picture);
    return file.profile ? inSrgb(picture, file.profile) : picture;
  } catch (error) {
    if (error instanceof RangeError) {
      throw malformed("truncated_image", `The ${format} file is cut off before its end. Send the whole file.`);
    }
    if (!(error instanceof DamagedPicture)) throw error;
    throw malformed("damaged_image", `The ${format} file is damaged or cut off: ${error.message}. Export it again.`);
  }
}

function checkSize({ width, height, streamed }: PictureFile, format: PictureFormat): void {
  const tooLarge = (limit: string, advice = "Send a smaller copy."): Error =>
    overLimit("too_many_pixels", `The picture is ${width} × ${height} pixels, over the limit of ${limit}. ${advice}`);
  if (width * height === 0) throw new DamagedPicture("its header gives it no size");
  if (width * height > LIMITS.pixels) throw tooLarge(`${LIMITS.pixels / 1e6} megapixels`);
  if (Math.max(width, height) > LONGEST_SIDE) throw tooLarge(`${LONGEST_SIDE} on a side`);
  if (width * height > WHOLE_PIXELS && !streamed) {
    const kind = format === "JPEG" || format === "TIFF" ? `this kind of ${format}` : format;
    throw tooLarge(`${WHOLE_PIXELS / 1e6} megapixels for ${kind}`, "Send a smaller copy, a PNG or an ordinary JPEG.");
  }
}

/** JPEG has no transparency, so a browser saves a bare canvas as black, and a black pen's lines are lost in it. */
function checkNotBlack({ grey, colours }: Picture): void {
  if (!isBlack(grey) || (colours && !isBlack(colours.rgb))) return;
  throw unbuildable(
    "blank_page",
    "The JPEG is all black, which is what a transparent canvas turns into when it is saved as a JPEG. " +
      "Save it as a PNG, or fill it with white before drawing.",
  );
}

function isBlack(levels: Uint8Array): boolean {
  for (let at = 0; at < levels.length; at++) if (levels[at] > BLACK_LEVEL) return false;
  return true;
}
