// Decodes whole pictures with jimp: BMP, GIF and unusual JPEGs, which are too rare to be worth streaming.

import { DamagedPicture, dataView } from "./bytes.ts";
import { rasterOfBitmap } from "./downsampler.ts";
import type { Kernel } from "./kernel.ts";
import { type PictureFile, type Raster, WHOLE_PIXELS } from "./raster.ts";

/** jimp must check the size too, since a file's later frames have sizes of their own. */
const BOUNDS = { maxResolutionInMP: WHOLE_PIXELS / 1e6 };

/** Decodes a picture whole. jimp is large, so it is loaded when it is first needed. */
export async function decodeWithJimp(kernel: Kernel, bytes: Uint8Array): Promise<Raster> {
  const { Jimp } = await import("jimp");
  const options = { exifRotate: false, "image/gif": BOUNDS, "image/jpeg": BOUNDS };
  const { bitmap } = await Jimp.fromBuffer(bytes, options).catch((cause) => {
    throw new DamagedPicture("its pixels cannot be decoded", { cause });
  });
  return rasterOfBitmap(kernel, bitmap);
}

/** A negative height means that the rows run from the top. */
export const openBmp = (bytes: Uint8Array): PictureFile => ({
  width: dataView(bytes).getUint32(18, true),
  height: Math.abs(dataView(bytes).getInt32(22, true)),
  streamed: false,
  decode: (kernel) => decodeWithJimp(kernel, bytes),
});

const EXTENSION = 0x21;
const SCREEN_BYTES = 13;
const FRAME_HEADER_BYTES = 10;

export function openGif(bytes: Uint8Array): PictureFile {
  const view = dataView(bytes);
  const decode: PictureFile["decode"] = (kernel) => decodeWithJimp(kernel, bytes.subarray(0, endOfFirstFrame(view)));
  return { width: view.getUint16(6, true), height: view.getUint16(8, true), streamed: false, decode };
}

/** Throws if the file ends inside its first frame, for which jimp would silently return half a drawing. */
function endOfFirstFrame(view: DataView): number {
  const paletteBytes = (flags: number): number => (flags & 128 ? 6 << (flags & 7) : 0);
  let at = SCREEN_BYTES + paletteBytes(view.getUint8(10));
  while (view.getUint8(at) === EXTENSION) at = afterBlocks(view, at + 2);
  at += FRAME_HEADER_BYTES;
  return afterBlocks(view, at + paletteBytes(view.getUint8(at - 1)) + 1);
}

/** Data comes in blocks that each start with their length, and ends with an empty one. */
function afterBlocks(view: DataView, start: number): number {
  let at = start;
  while (view.getUint8(at) > 0) at += 1 + view.getUint8(at);
  return at + 1;
}
