// PNG, by the W3C's Portable Network Graphics Specification (ISO/IEC 15948), and the variant in iPhone apps
// (theapplewiki.com, "PNG CgBI Format"): it has blue first, premultiplied alpha and no zlib wrapper.
import { unzlibSync } from "fflate";
import { badHeader, DamagedPicture, dataView, tagAt } from "./bytes.ts";
import { Downsampler } from "./downsampler.ts";
import type { Kernel } from "./kernel.ts";
import { type ColourProfile, profileOfCodes, profileOfGamma, profileOfIcc } from "./profile.ts";
import type { PictureFile, Raster } from "./raster.ts";
import { bytesInRow, rowDecoder, type Samples } from "./samples.ts";

type Pass = readonly [left: number, top: number, across: number, down: number];

const ONE_PASS: readonly Pass[] = [[0, 0, 1, 1]];
const ADAM7: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const INDEXED = 3;
const COLOUR_TYPES: Readonly<Record<number, { channels: number; depths: readonly number[] } | undefined>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

const SIGNATURE_BYTES = 8;
const HEADER_CHUNKS = ["CgBI", "IHDR", "PLTE", "tRNS", "eXIf", "cICP", "iCCP", "sRGB", "gAMA"];
/** The ICC profiles that we read, which have only curves and a matrix, are smaller than this, compressed or not. */
const PROFILE_BYTES = 32_768;
const LAST_FILTER = 4;
/** Encoders write a chunk for each few thousand bytes, or for each row. */
const MOST_CHUNKS = 200_000;

export function openPng(bytes: Uint8Array): PictureFile {
  const chunks = new Map<string, Uint8Array>();
  for (const [name, data] of chunksOf(bytes)) {
    if (HEADER_CHUNKS.includes(name) && !chunks.has(name)) chunks.set(name, data);
  }
  const header = dataView(chunks.get("IHDR") ?? new Uint8Array());
  const [depth, colourType, interlace] = [8, 9, 12].map((at) => header.getUint8(at));
  const layout = COLOUR_TYPES[colourType];
  if (!layout?.depths.includes(depth)) throw badHeader();
  if (colourType === INDEXED && !chunks.has("PLTE")) throw new DamagedPicture("its palette is missing");
  const size = { width: header.getUint32(0), height: header.getUint32(4) };
  const [isInterlaced, isCgbi] = [interlace === 1, chunks.has("CgBI")];
  const samples: Samples = {
    depth,
    channels: layout.channels,
    model: isCgbi ? "bgr" : undefined,
    isPremultiplied: isCgbi && layout.channels === 4,
    palette: colourType === INDEXED ? chunks.get("PLTE") : undefined,
    transparency: chunks.get("tRNS"),
  };

  /** Each row is added to the downsampler before the next is inflated. */
  function decode(kernel: Kernel): Raster {
    const downsampler = new Downsampler(kernel, size, isInterlaced ? size.height : 1);
    kernel.feedDeflated(compressedPixels(bytes), isCgbi ? "none" : "zlib");
    for (const [left, top, across, down] of isInterlaced ? ADAM7 : ONE_PASS) {
      if (left >= size.width) continue;
      const width = Math.ceil((size.width - left) / across);
      const decodeRow = rowDecoder(kernel, samples, width);
      for (let y = top; y < size.height; y += down) {
        const at = kernel.loops.inflate(1 + bytesInRow(samples, width));
        const [filter] = kernel.bytes(at, 1);
        if (filter > LAST_FILTER) throw new DamagedPicture("a row of its pixels is garbled");
        downsampler.addRow(decodeRow(at + 1, filter), y, left, across);
      }
    }
    return downsampler.toRaster();
  }
  return { ...size, exif: chunks.get("eXIf"), profile: profileIn(chunks), streamed: true, decode };
}

/** The colour profile, from the chunk that the specification ranks highest: cICP, iCCP, sRGB, then gAMA. */
function profileIn(chunks: ReadonlyMap<string, Uint8Array>): ColourProfile | undefined {
  const [codes, icc, gamma] = ["cICP", "iCCP", "gAMA"].map((name) => chunks.get(name));
  const stated = (codes && profileOfCodes(codes)) ?? (icc && profileOfIcc(inflateProfile(icc)));
  if (stated || chunks.has("sRGB") || gamma?.length !== 4) return stated;
  return profileOfGamma(dataView(gamma).getUint32(0) / 100_000);
}

/** An iCCP chunk has a name, a zero and a compression method before its data. A damaged one is ignored. */
function inflateProfile(icc: Uint8Array): Uint8Array {
  try {
    return unzlibSync(icc.subarray(icc.indexOf(0) + 2, PROFILE_BYTES), { out: new Uint8Array(PROFILE_BYTES) });
  } catch {
    return new Uint8Array();
  }
}

/** The chunks up to the end of the picture. Whatever follows that is ignored. */
function* chunksOf(bytes: Uint8Array): Generator<[name: string, data: Uint8Array]> {
  const view = dataView(bytes);
  for (let at = SIGNATURE_BYTES, count = 0; at + 8 <= bytes.length; count++) {
    if (count === MOST_CHUNKS) throw new DamagedPicture(`it has more than ${MOST_CHUNKS} chunks`);
    const [name, end] = [tagAt(bytes, at + 4), at + 8 + view.getUint32(at)];
    if (name === "IEND") return;
    yield [name, bytes.subarray(at + 8, end)];
    at = end + 4;
  }
}

/** The deflate stream, which the file may have split into any number of chunks. */
function* compressedPixels(bytes: Uint8Array): Generator<Uint8Array> {
  for (const [name, data] of chunksOf(bytes)) if (name === "IDAT") yield data;
}
