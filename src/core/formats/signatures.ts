// Tells binary formats apart by their first bytes.

import { unsupported } from "../base/errors.ts";

export type PictureFormat = "JPEG" | "PNG" | "WebP" | "GIF" | "BMP" | "TIFF";

/** Every signature lies within this many bytes of the start. */
const SIGNATURE_BYTES = 32;

// Signatures are matched against the bytes in hexadecimal.
const PICTURES: readonly (readonly [PictureFormat, RegExp])[] = [
  ["JPEG", /^ffd8ff/],
  ["PNG", /^89504e47/],
  ["WebP", /^52494646.{8}57454250/],
  ["GIF", /^474946383[79]61/],
  ["BMP", /^424d.{26}000000/],
  ["TIFF", /^(49492a00|4d4d002a)/],
];

const EXPORT = "Open it in a picture viewer or in the app that made it, and export it as a JPEG or a PNG.";
const REFUSED: readonly (readonly [name: string, signature: RegExp, advice: string])[] = [
  ["AVIF", /^.{8}66747970(.{8})*617669(66|73)/, EXPORT],
  [
    "HEIC",
    /^.{8}66747970(6865(69|76)|6d(69|73)6631)/,
    "Export it as a JPEG: on an iPhone, choose Settings > Camera > Formats > Most Compatible; on a Mac, File > Export in Preview.",
  ],
  ["PDF", /^255044462d/, "Export the page as a JPEG or a PNG, or send a screenshot of it."],
  ["JPEG XL", /^(ff0a|0000000c4a584c20)/, EXPORT],
  ["JPEG 2000", /^(ff4fff51|0000000c6a502020)/, EXPORT],
  ["BigTIFF", /^(49492b00|4d4d002b)/, EXPORT],
  ["Photoshop", /^38425053/, EXPORT],
  ["Video", /^.{8}66747970/, "Export one frame as a JPEG."],
  ["ZIP", /^504b0304/, "Send the drawing inside it, or export the document as a JPEG or a PNG."],
  ["Gzip", /^1f8b08/, "Unpack it first, or save the drawing as plain SVG."],
];

/** The picture format that the bytes are in, if any. A format that is known but not read is refused by name. */
export function pictureFormatOf(bytes: Uint8Array): PictureFormat | undefined {
  const start = Array.from(bytes.subarray(0, SIGNATURE_BYTES), (byte) => byte.toString(16).padStart(2, "0")).join("");
  for (const [name, signature, advice] of REFUSED) {
    if (signature.test(start)) throw unsupported("unsupported_format", `${name} files are not read. ${advice}`);
  }
  return PICTURES.find(([, signature]) => signature.test(start))?.[0];
}

export const unknownFormat = (): Error =>
  unsupported(
    "unknown_format",
    "This is not an image or a drawing in a known format. Send a PNG, JPEG, WebP, GIF, BMP, TIFF or SVG file, a drawing app's own file, or JSON.",
  );
