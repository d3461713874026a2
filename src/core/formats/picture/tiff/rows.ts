import { unsupported } from "../../../base/errors.ts";
import { range } from "../../../base/numbers.ts";
import type { Size } from "../../../geometry/box.ts";
import type { PixelRow } from "../canvas.ts";
import { DamagedPicture } from "../faults.ts";
import { dataView } from "../file.ts";
import { MOST_SCANS, openJpeg } from "../jpeg/index.ts";
import { type Kernel, withKernel } from "../kernel.ts";
import { levelsOf } from "../raster.ts";
import { bytesInRow, rowDecoder, type Samples } from "../samples.ts";
import type { Directory } from "./directory.ts";
import { fax } from "./fax.ts";
import { deflated, lzw, packBits, stored, type Unpack } from "./packing.ts";

/** Opens a strip or a tile, and gives a function for its next row. */
export type RowReader = (data: Uint8Array) => Promise<() => PixelRow>;

export const JPEG = 7;
const COLOURS = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, cmyk: 5 };
const DIFFERENCES = 2;
/** The PNG filter that undoes differences between bytes. */
const ADD_LEFT = 1;
const ASSOCIATED_ALPHA = 1;
/** Each scan of a JPEG sets up its codes anew. This leaves the usual ten to each piece, however many there are. */
const SCANS_IN_ALL = 200_000;

const notRead = (what: string): Error =>
  unsupported("unsupported_format", `TIFF files ${what} are not read. Export it as a JPEG or a PNG.`);

/** For pieces of a size, each of which is a `share` of the picture. */
export function rowReaderOf(kernel: Kernel, directory: Directory, piece: Size, share: number): RowReader {
  const isJpeg = directory.number("compression") === JPEG;
  const samples = isJpeg ? { depth: 8, channels: 3 } : samplesOf(directory);
  const row = new Uint8Array(bytesInRow(samples, piece.width));
  const at = kernel.loops.allocate(row.length);
  const decodeRow = rowDecoder(kernel, samples, piece.width);
  const hasDifferences = !isJpeg && directory.number("predictor") === DIFFERENCES;
  return async (data) => {
    const unpack = await unpackerOf(kernel, directory, data, piece, share);
    return () => {
      unpack(row);
      if (hasDifferences && samples.depth === 16) accumulate(dataView(row), samples);
      kernel.bytes(at, row.length).set(row);
      return decodeRow(at, hasDifferences && samples.depth === 8 ? ADD_LEFT : 0);
    };
  };
}

function samplesOf(directory: Directory): Samples {
  const [depth = 1, channels = 1, colours = 1] = (["depth", "channels", "colours"] as const).map((tag) =>
    directory.number(tag),
  );
  const isIndexed = channels === 1 && [1, 2, 4].includes(depth);
  if (!(isIndexed || depth === 8 || depth === 16) || directory.number("sampleFormat") === 3) {
    throw notRead(`with these ${depth}-bit samples`);
  }
  const fits = colours === COLOURS.cmyk ? channels === 4 : channels >= 1 && channels <= 4;
  if (!fits || !Object.values(COLOURS).includes(colours)) throw notRead("in these colours");
  if (channels > 1 && directory.number("planar") === 2) throw notRead("with a plane for each colour");
  const samples: Samples = {
    depth,
    channels,
    model: colours === COLOURS.cmyk ? "cmyk" : colours === COLOURS.whiteIsZero ? "inverted" : undefined,
    isPremultiplied: directory.number("extraSamples") === ASSOCIATED_ALPHA,
    isLittleEndian: directory.isLittleEndian,
  };
  if (colours !== COLOURS.palette) return samples;
  // It lists all the reds, then the greens, then the blues, in 16 bits.
  const level = (at: number): number =>
    (directory.number("palette", (at % 3) * 2 ** depth + Math.floor(at / 3)) ?? 0) >> 8;
  return { ...samples, palette: Uint8Array.from(range(3 * 256), level) };
}

function unpackerOf(
  kernel: Kernel,
  directory: Directory,
  data: Uint8Array,
  piece: Size,
  share: number,
): Unpack | Promise<Unpack> {
  const compression = directory.number("compression") ?? 1;
  switch (compression) {
    case 1:
      return stored(data);
    case 2:
    case 3:
    case 4: {
      const mixed = (directory.number("faxOptions") ?? 0) % 2 === 1;
      return fax(data, {
        group: compression,
        mixed,
        lowBitFirst: directory.number("fillOrder") === 2,
        width: piece.width,
      });
    }
    case 5:
      return lzw(data);
    case JPEG:
      return jpeg(data, directory.bytes("jpegTables"), piece, share);
    case 8:
    case 32_946:
      return deflated(kernel, data, share);
    case 32_773:
      return packBits(data);
    default:
      throw notRead(`with compression ${compression}`);
  }
}

/** Turns each 16-bit sample from a difference into a sum with that of the pixel before. */
function accumulate(row: DataView, { channels, isLittleEndian: little }: Samples): void {
  for (let at = 2 * channels; at < row.byteLength; at += 2) {
    row.setUint16(at, row.getUint16(at, little) + row.getUint16(at - 2 * channels, little), little);
  }
}

/** Each piece is a JPEG of its own, less the tables that they share. Its rows are given in RGB, at full size again. */
async function jpeg(data: Uint8Array, tables: Uint8Array, piece: Size, share: number): Promise<Unpack> {
  const start = tables.subarray(0, -2);
  const bytes = new Uint8Array(start.length + data.length);
  bytes.set(start);
  bytes.set(data.subarray(start.length > 0 ? 2 : 0), start.length);
  const file = openJpeg(bytes, Math.min(MOST_SCANS, Math.floor(share * SCANS_IN_ALL)));
  if (file.width !== piece.width || file.height > piece.height + 16)
    throw new DamagedPicture("its strips differ in size");
  // In a kernel of its own, whose memory is free again for the next piece.
  return withKernel(async (kernel) => {
    const { grey, colours, reduction } = await file.decode(kernel);
    const planes = (colours?.(1) ?? [grey, grey, grey]).map((plane) => levelsOf(kernel, plane).slice());
    const shift = 31 - Math.clz32(reduction);
    let y = 0;
    return (row) => {
      const first = (y++ >> shift) * grey.width;
      for (const [channel, levels] of planes.entries()) {
        for (let x = 0; x < piece.width; x++) row[3 * x + channel] = levels[first + (x >> shift)];
      }
    };
  });
}
