// What the decoders return: a raster, which is a downsampled picture in the kernel's memory, before EXIF orientation.
import type { Size } from "../../geometry/box.ts";
import type { Picture } from "../../model/media.ts";
import type { Address, Kernel } from "./kernel.ts";
import type { ColourProfile } from "./profile.ts";

/** A picture file whose header has been read, and for whose pixels no memory has been spent yet. */
export interface PictureFile extends Size {
  readonly exif?: Uint8Array;
  readonly profile?: ColourProfile;
  /** Whether it can be decoded without holding the full-size colour picture in memory. */
  readonly streamed: boolean;
  decode(kernel: Kernel): Raster | Promise<Raster>;
}

/** One byte for each pixel, row by row. */
export interface Plane extends Size {
  readonly at: Address;
}

export interface Raster {
  readonly grey: Plane;
  /** The same size as `grey`. Absent if the picture is opaque. */
  readonly opacity?: Plane;
  readonly reduction: number;
  /** Red, green and blue, averaged down from the size of `grey` by a whole factor. A grey file may have none. */
  readonly colours?: (factor: number) => readonly Plane[];
}

/** The limit for a picture that has to be decoded whole. It admits an A4 page scanned at 300 dpi. */
export const WHOLE_PIXELS = 9_000_000;
/** The smallest long side and area to reduce to, in pixels. A pen line stays about a pixel wide, even in a long, low picture. */
const LEAST_GREY = { side: 750, area: 300_000 };
/** In pixels. This is enough for areas of colour, and the gaps in crayon grain disappear at this size. */
const LONGEST_COLOUR_SIDE = 800;

/** 1, 2, 4 or 8, which are the factors by which a JPEG can be reduced before its inverse DCT. */
export const reductionFor = ({ width, height }: Size): number =>
  [8, 4, 2].find(
    (by) => Math.max(width, height) / by >= LEAST_GREY.side && (width * height) / by ** 2 >= LEAST_GREY.area,
  ) ?? 1;

export const colourFactorFor = (grey: Size): number =>
  Math.ceil(Math.max(grey.width, grey.height) / LONGEST_COLOUR_SIDE);

export const reduced = ({ width, height }: Size, factor: number): Size => ({
  width: Math.ceil(width / factor),
  height: Math.ceil(height / factor),
});

export const levelsOf = (kernel: Kernel, { at, width, height }: Plane): Uint8Array => kernel.bytes(at, width * height);

/** A plane of the given size, each of whose pixels covers `across` × `down` of the old. */
export function resample({ loops }: Kernel, plane: Plane, size: Size, across: number, down = across): Plane {
  if (across === 1 && down === 1) return plane;
  return { ...size, at: loops.resample(plane.at, plane.width, plane.height, across, down, size.width, size.height) };
}

/** The weighted sum of two or three planes of one size. */
export function mixPlanes({ loops }: Kernel, planes: readonly Plane[], weights: readonly number[], offset = 0): Plane {
  const [a, b, c = a] = planes;
  return { ...a, at: loops.mix(a.width * a.height, a.at, weights[0], b.at, weights[1], c.at, weights[2] ?? 0, offset) };
}

export const areEqual = ({ loops }: Kernel, [first, ...others]: readonly Plane[]): boolean =>
  others.every(({ at }) => loops.areEqual(at, first.at, first.width * first.height));

/** Copies a raster out of its kernel, turned and mirrored by an EXIF orientation. */
export function uprightPicture(kernel: Kernel, raster: Raster, orientation: number): Picture {
  const grey = upright(kernel, raster.grey, orientation);
  const picture = {
    width: grey.width,
    height: grey.height,
    grey: levelsOf(kernel, grey).slice(),
    reduction: raster.reduction,
    ...(raster.opacity && { opacity: levelsOf(kernel, upright(kernel, raster.opacity, orientation)).slice() }),
  };
  const planes = raster.colours?.(colourFactorFor(grey));
  if (!planes || areEqual(kernel, planes)) return picture;
  const [{ width, height, at: red }, green, blue] = planes.map((plane) => upright(kernel, plane, orientation));
  const rgb = kernel.loops.interleave(width * height, red, green.at, blue.at);
  return { ...picture, colours: { width, height, rgb: kernel.bytes(rgb, 3 * width * height).slice() } };
}

function upright({ loops }: Kernel, stored: Plane, orientation: number): Plane {
  if (orientation < 2 || orientation > 8) return stored;
  const { width, height } = stored;
  const fromRight = [2, 3, 7, 8].includes(orientation);
  const fromBottom = [3, 4, 6, 7].includes(orientation);
  const first = stored.at + (fromRight ? width - 1 : 0) + (fromBottom ? (height - 1) * width : 0);
  const [stepX, stepY] = [fromRight ? -1 : 1, fromBottom ? -width : width];
  if (orientation < 5) return { width, height, at: loops.reorient(first, stepX, stepY, width, height) };
  return { width: height, height: width, at: loops.reorient(first, stepY, stepX, height, width) };
}
