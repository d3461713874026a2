import { malformed } from "../../errors.ts";
import { pictureFormatOf, unknownFormat } from "../format.ts";
import type { Picture } from "../media.ts";
import { pictureOfBitmap } from "./canvas.ts";

/** Decodes a picture file to upright grey, reduced if it is large. */
export async function decodePicture(bytes: Uint8Array): Promise<Picture> {
  const format = pictureFormatOf(bytes);
  if (!format) throw unknownFormat();
  const { Jimp } = await import("jimp");
  try {
    return pictureOfBitmap((await Jimp.fromBuffer(new Uint8Array(bytes).buffer)).bitmap);
  } catch {
    throw malformed("damaged_image", `The ${format} file is damaged or cut off. Save it and send it again.`);
  }
}
