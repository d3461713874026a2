// TIFF (Revision 6.0), a row at a time. The libraries hold the whole picture, and a Worker has only 128 MB: for an A4 page at
// 300 dpi, UTIF (jimp's) took 75 MB, `tiff` 77 and `geotiff` 382. The last two also lack fax coding.
// A picture is cut into tiles or into strips. Here a strip is a tile that is as wide as the picture.

import { countUpTo } from "../../../base/budget.ts";
import { unsupported } from "../../../base/errors.ts";
import { concatBytes } from "../../../base/lists.ts";
import { range } from "../../../base/numbers.ts";
import type { Size } from "../../../geometry/box.ts";
import { badHeader, cutOff, DamagedPicture, dataView } from "../bytes.ts";
import { Downsampler } from "../downsampler.ts";
import { MOST_SCANS, openJpeg } from "../jpeg/index.ts";
import { type Kernel, withKernel } from "../kernel.ts";
import { profileOfIcc } from "../profile.ts";
import { levelsOf, type PictureFile, type Raster } from "../raster.ts";
import { bytesInRow, rowDecoder, type Samples } from "../samples.ts";
import { deflated, lzw, packBits, stored, type Unpack } from "./compression.ts";
import { Directory } from "./directory.ts";
import { fax } from "./fax.ts";

/** Enough for one strip for each row of the largest scanned page. */
const MOST_TILES = 16_384;
/** How far past the picture's edge a tile may reach. */
const WIDEST_MARGIN = 1024;
/** In bytes, and far more than real JPEG tables take. The limit is needed because they are parsed again for each tile. */
const LONGEST_TABLES = 4096;
/** JPEG scans in all tiles together, since each scan rebuilds its Huffman tables. `MOST_TILES` tiles can have the usual ten. */
const SCANS_IN_ALL = 200_000;

// The values of some tags.
const COMPRESSION = { none: 1, fax: [2, 3, 4], lzw: 5, jpeg: 7, deflate: [8, 32_946], packBits: 32_773 };
const COLOURS = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, cmyk: 5 };
const HORIZONTAL_PREDICTOR = 2;
const ASSOCIATED_ALPHA = 1;
/** PNG's Sub filter, which is the same as TIFF's predictor for samples of 8 bits. */
const SUB_FILTER = 1;

const notRead = (what: string): Error =>
  unsupported("unsupported_format", `TIFF files ${what} are not read. Export it as a JPEG or a PNG.`);

/** Opens the first page. */
export function openTiff(bytes: Uint8Array): PictureFile {
  const directory = new Directory(bytes);
  const size = { width: directory.number("width") ?? 0, height: directory.number("height") ?? 0 };
  const streamed = directory.number("compression") !== COMPRESSION.jpeg;
  const profile = profileOfIcc(directory.bytes("profile"));
  return { ...size, exif: bytes, profile, streamed, decode: (kernel) => decodeTiles(kernel, bytes, directory, size) };
}

async function decodeTiles(kernel: Kernel, bytes: Uint8Array, directory: Directory, size: Size): Promise<Raster> {
  const kind = directory.number("tileWidth") ? "tile" : "strip";
  const width = directory.number("tileWidth") || size.width;
  const tallest = size.height + (kind === "tile" ? WIDEST_MARGIN : 0);
  const height = Math.min(directory.number(`${kind}Height`) || size.height, tallest);
  const across = Math.ceil(size.width / width);
  const count = across * Math.ceil(size.height / height);
  if (count > MOST_TILES || width > size.width + WIDEST_MARGIN) throw badHeader();
  if (directory.bytes("jpegTables").length > LONGEST_TABLES) throw badHeader();

  const isJpeg = directory.number("compression") === COMPRESSION.jpeg;
  const samples = isJpeg ? { depth: 8, channels: 3 } : samplesOf(directory);
  const hasPredictor = !isJpeg && directory.number("predictor") === HORIZONTAL_PREDICTOR;
  const row = new Uint8Array(bytesInRow(samples, width));
  const at = kernel.loops.allocate(row.length);
  const decodeRow = rowDecoder(kernel, samples, width);
  const downsampler = new Downsampler(kernel, size, across > 1 ? height : 1);
  // The tiles together may not be larger than the file. Otherwise they could overlap, and have the same data decoded many times.
  const countBytes = countUpTo(bytes.length, cutOff);
  for (let index = 0; index < count; index++) {
    const start = directory.number(`${kind}Offsets`, index) ?? bytes.length;
    const data = bytes.subarray(start, start + (directory.number(`${kind}Lengths`, index) || bytes.length));
    if (data.length === 0) throw cutOff();
    countBytes(data.length);
    const unpack = await unpackerOf(kernel, directory, { data, width, height, share: 1 / count });
    const [left, top] = [(index % across) * width, Math.floor(index / across) * height];
    for (let y = top; y < Math.min(size.height, top + height); y++) {
      unpack(row);
      if (hasPredictor && samples.depth === 16) undoPredictor(dataView(row), samples);
      kernel.bytes(at, row.length).set(row);
      downsampler.addRow(decodeRow(at, hasPredictor && samples.depth === 8 ? SUB_FILTER : 0), y, left);
    }
  }
  return downsampler.toRaster();
}

function samplesOf(directory: Directory): Samples {
  const depth = directory.number("depth") ?? 1;
  const channels = directory.number("channels") ?? 1;
  const colours = directory.number("colours") ?? COLOURS.blackIsZero;
  const isIndexed = channels === 1 && [1, 2, 4].includes(depth);
  if (!(isIndexed || depth === 8 || depth === 16) || directory.number("sampleFormat") === 3) {
    throw notRead(`with these ${depth}-bit samples`);
  }
  const fits = colours === COLOURS.cmyk ? channels === 4 : channels >= 1 && channels <= 4;
  if (!fits || !Object.values(COLOURS).includes(colours)) throw notRead("in these colours");
  if (channels > 1 && directory.number("planar") === 2) throw notRead("with a plane for each colour");
  // A palette lists all the reds, then the greens, then the blues, in 16 bits.
  const level = (at: number): number =>
    (directory.number("palette", (at % 3) * 2 ** depth + Math.floor(at / 3)) ?? 0) >> 8;
  return {
    depth,
    channels,
    model: colours === COLOURS.cmyk ? "cmyk" : colours === COLOURS.whiteIsZero ? "inverted" : undefined,
    isPremultiplied: directory.number("extraSamples") === ASSOCIATED_ALPHA,
    isLittleEndian: directory.isLittleEndian,
    palette: colours === COLOURS.palette ? Uint8Array.from(range(3 * 256), level) : undefined,
  };
}

/** Undoes the predictor for 16-bit samples, by adding to each the same channel of the pixel before. */
function undoPredictor(row: DataView, { channels, isLittleEndian: little }: Samples): void {
  for (let at = 2 * channels; at < row.byteLength; at += 2) {
    row.setUint16(at, row.getUint16(at, little) + row.getUint16(at - 2 * channels, little), little);
  }
}

interface Tile extends Size {
  readonly data: Uint8Array;
  /** Its share of the picture, and so of the limits on work. */
  readonly share: number;
}

function unpackerOf(kernel: Kernel, directory: Directory, tile: Tile): Unpack | Promise<Unpack> {
  const { data, width, share } = tile;
  const compression = directory.number("compression") ?? COMPRESSION.none;
  if (compression === COMPRESSION.none) return stored(data);
  if (compression === COMPRESSION.packBits) return packBits(data);
  if (compression === COMPRESSION.lzw) return lzw(data);
  if (compression === COMPRESSION.jpeg) return jpeg(tile, directory.bytes("jpegTables"));
  if (COMPRESSION.deflate.includes(compression)) return deflated(kernel, data, share);
  if (!COMPRESSION.fax.includes(compression)) throw notRead(`with compression ${compression}`);
  const mixed = (directory.number("faxOptions") ?? 0) % 2 === 1;
  return fax(data, { group: compression, mixed, lowBitFirst: directory.number("fillOrder") === 2, width });
}

/** Each tile is a JPEG without the tables that all tiles share. Its rows are returned in RGB, scaled back up to full size. */
async function jpeg({ data, width, height, share }: Tile, tables: Uint8Array): Promise<Unpack> {
  // The tables lose their end marker, and the tile its start marker.
  const bytes = tables.length > 2 ? concatBytes(tables.subarray(0, -2), data.subarray(2)) : data;
  const file = openJpeg(bytes, Math.min(MOST_SCANS, Math.floor(share * SCANS_IN_ALL)));
  if (file.width !== width || file.height > height + 16) throw new DamagedPicture("its strips differ in size");
  // A separate kernel is used, so that its memory is free again for the next tile.
  return withKernel(async (kernel) => {
    const { grey, colours, reduction } = await file.decode(kernel);
    const planes = (colours?.(1) ?? [grey, grey, grey]).map((plane) => levelsOf(kernel, plane).slice());
    const shift = 31 - Math.clz32(reduction);
    let y = 0;
    return (row) => {
      const first = (y++ >> shift) * grey.width;
      for (const [channel, levels] of planes.entries()) {
        for (let x = 0; x < width; x++) row[3 * x + channel] = levels[first + (x >> shift)];
      }
    };
  });
}
