// TIFF (Revision 6.0), a row at a time. The libraries hold the whole picture, in an isolate of 128 MB: for an A4 page
// at 300 dpi, UTIF (jimp's) took 75 MB, tiff 77 and geotiff 382. The last two also lack fax coding.
import type { Size } from "../../../geometry/box.ts";
import { Downsampler } from "../canvas.ts";
import { cutOff, DamagedPicture } from "../faults.ts";
import type { PictureFile } from "../file.ts";
import type { Kernel } from "../kernel.ts";
import { profileOfIcc } from "../profile.ts";
import type { Raster } from "../raster.ts";
import { Directory } from "./directory.ts";
import { JPEG, rowReaderOf } from "./rows.ts";

/** A strip for each row of the largest scan. */
const MOST_PIECES = 16_384;
/** How far past the picture's edge a tile may reach. */
const WIDEST_MARGIN = 1024;
/** Far more than the tables of a JPEG take. They are read again for each piece. */
const LONGEST_TABLES = 4096;

/** Opens the first page. */
export function openTiff(bytes: Uint8Array): PictureFile {
  const directory = new Directory(bytes);
  const size = { width: directory.number("width") ?? 0, height: directory.number("height") ?? 0 };
  const streamed = directory.number("compression") !== JPEG;
  const profile = profileOfIcc(directory.bytes("profile"));
  return { ...size, exif: bytes, profile, streamed, decode: (kernel) => decodePieces(kernel, bytes, directory, size) };
}

/** The picture is cut into tiles, or into strips, which are tiles as wide as itself. */
async function decodePieces(
  kernel: Kernel,
  bytes: Uint8Array,
  directory: Directory,
  { width, height }: Size,
): Promise<Raster> {
  const kind = directory.number("tileWidth") ? "tile" : "strip";
  const piece = {
    width: directory.number("tileWidth") || width,
    height: Math.min(directory.number(`${kind}Height`) || height, kind === "tile" ? height + WIDEST_MARGIN : height),
  };
  const across = Math.ceil(width / piece.width);
  const count = across * Math.ceil(height / piece.height);
  if (
    count > MOST_PIECES ||
    piece.width > width + WIDEST_MARGIN ||
    directory.bytes("jpegTables").length > LONGEST_TABLES
  ) {
    throw new DamagedPicture("its header is not valid");
  }
  const open = rowReaderOf(kernel, directory, piece, 1 / count);
  const canvas = new Downsampler(kernel, { width, height }, across > 1 ? piece.height : 1);
  // Pieces that shared their data could have it read any number of times.
  let unread = bytes.length;
  for (let index = 0; index < count; index++) {
    const start = directory.number(`${kind}Offsets`, index) ?? bytes.length;
    const data = bytes.subarray(start, start + (directory.number(`${kind}Lengths`, index) || bytes.length));
    unread -= data.length;
    if (data.length === 0 || unread < 0) throw cutOff();
    const readRow = await open(data);
    const [left, top] = [(index % across) * piece.width, Math.floor(index / across) * piece.height];
    for (let y = top; y < Math.min(height, top + piece.height); y++) canvas.addRow(readRow(), y, left);
  }
  return canvas.toRaster();
}
