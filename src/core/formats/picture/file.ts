// What every format's decoder gives, and reads its header with.
import type { Size } from "../../geometry/box.ts";
import type { Kernel } from "./kernel.ts";
import type { Raster } from "./raster.ts";

/** What a file's levels mean. */
export interface ColourProfile {
  /** For red, green and blue: from a level to the light that it stands for, both from 0 to 1. */
  readonly curves: readonly ((level: number) => number)[];
  /** From the light of the file's primaries to that of sRGB's. */
  readonly matrix: readonly (readonly number[])[];
}

/** A picture file whose header has been read, and for whose pixels no memory has been spent yet. */
export interface PictureFile extends Size {
  /** Its EXIF data, if it has any. */
  readonly exif?: Uint8Array;
  readonly profile?: ColourProfile;
  /** Whether it is decoded without ever holding all its pixels in colour. */
  readonly streamed: boolean;
  decode(kernel: Kernel): Raster | Promise<Raster>;
}

/** The limit for a picture that has to be decoded whole. It admits an A4 page scanned at 300 dpi. */
export const WHOLE_PIXELS = 9_000_000;

export const dataView = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** A short tag, such as the name of a chunk. */
export const tagAt = (bytes: Uint8Array, at: number, length = 4): string =>
  String.fromCharCode(...bytes.subarray(at, at + length));
