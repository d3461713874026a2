import * as fc from "fast-check";
import sharp from "sharp";
import { expect, test } from "vitest";
import { createRandom } from "../../../../src/core/base/random.ts";
import { decodePicture } from "../../../../src/core/formats/picture/index.ts";
import { runs } from "../../../support/property.ts";
import { expectRefusal, unlessRefused } from "../../../support/refusal.ts";
import { byJimp, bySharp, card, difference, greyOf } from "./pictures.ts";

/** Black and white runs of every length, in rows that are mostly like the one above. */
function speckled(width: number, height: number, seed: number) {
  const { next } = createRandom(seed);
  const grey = new Uint8Array(width * height).fill(255);
  for (let at = 0; at < grey.length; at += width) {
    grey.copyWithin(at, Math.max(0, at - width + Math.floor(3 * next())), at);
    for (let count = 0; count < 6; count++) {
      const from = at + Math.floor(width * next());
      grey.fill(255 * (count % 2), from, Math.min(at + width, from + Math.ceil(width ** next())));
    }
  }
  return sharp(grey, { raw: { width, height, channels: 1 } }).toColourspace("b-w");
}

test.each([
  [
    "LZW, with more codes than its table holds",
    () => card(400, 300).blur(9).tiff({ compression: "lzw", predictor: "none" }),
  ],
  ["grey", () => card().toColourspace("b-w").tiff({ compression: "lzw" })],
  ["deflate, in strips", () => card(300, 700).tiff({ compression: "deflate" })],
  ["fax", () => speckled(3000, 300, 1).tiff({ compression: "ccittfax4", bitdepth: 1, miniswhite: true })],
  ["1 bit", () => speckled(83, 61, 2).tiff({ compression: "packbits", bitdepth: 1 })],
])("%s decodes as jimp does", async (_, image) => {
  const file = await image().toBuffer();
  expect(difference(await decodePicture(file), greyOf(await byJimp(file))).worst).toBeLessThan(2);
});

test.each([
  ["16 bits", () => card().toColourspace("rgb16").tiff({ compression: "lzw" })],
  ["4 bits", () => card().toColourspace("b-w").tiff({ compression: "none", bitdepth: 4 })],
  ["alpha", () => card().ensureAlpha(0.5).tiff({ compression: "deflate" })],
  ["JPEG in tiles", () => card().tiff({ tile: true, tileWidth: 32, tileHeight: 32 })],
])("%s decodes as libtiff does", async (_, image) => {
  const file = await image().toBuffer();
  expect(difference(await decodePicture(file), greyOf(await bySharp(file))).mean).toBeLessThan(1.5);
});

/** A big-endian file of one strip, with its tags given as lists of 16-bit numbers. */
function tiffOf(tags: Record<number, number[]>, strip: Uint8Array) {
  const words = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer).swap16();
  const entries = Object.entries({ 273: [8], 279: [strip.length], ...tags });
  const lists = entries.map(([, values]) => words(...values));
  let listAt = 8 + strip.length;
  const directory = entries.map(([tag, values], index) => {
    listAt += lists[index].length;
    return words(
      +tag,
      3,
      0,
      values.length,
      ...(values.length > 2 ? [0, listAt - lists[index].length] : [values[0], 0]),
    );
  });
  return Buffer.concat([
    words(0x4d4d, 42, 0, listAt),
    strip,
    ...lists,
    words(entries.length),
    ...directory,
    words(0, 0),
  ]);
}

const bits = (text: string) =>
  Uint8Array.from(text.replaceAll(" ", "").match(/.{1,8}/g), (byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
const MARK = "000000000001";
/** Two white pixels and three black ones. */
const RUNS = "0111 10";
const FAX = { 256: [5], 257: [2], 262: [0] };
const FAXED = [255, 255, 0, 0, 0, 255, 255, 0, 0, 0];

test.each([
  ["a palette", { 256: [2], 257: [1], 262: [3], 320: [0, 65535, 0, 0, 65535, 0] }, bits("01"), [29, 76]],
  ["CMYK", { 256: [2], 257: [1], 258: [8], 262: [5], 277: [4] }, Uint8Array.of(0, 0, 0, 255, 255, 0, 0, 0), [0, 179]],
  ["premultiplied alpha", { 256: [1], 257: [1], 258: [8], 277: [2], 338: [1] }, Uint8Array.of(50, 200), [105]],
  ["16 bits, high byte first", { 256: [2], 257: [1], 258: [16], 317: [2] }, Uint8Array.of(9, 255, 0, 1), [9, 10]],
  ["fax rows on whole bytes", { ...FAX, 259: [2] }, bits(`${RUNS} 00 ${RUNS}`), FAXED],
  ["fax rows, low bit first", { ...FAX, 259: [2], 266: [2] }, bits("00 01 1110 00 01 1110"), FAXED],
  ["group 3 fax", { ...FAX, 259: [3] }, bits(`${MARK} ${RUNS} 00 ${MARK} ${RUNS}`), FAXED],
  ["mixed group 3 fax", { ...FAX, 259: [3], 292: [1] }, bits(`${MARK} 1 ${RUNS} ${MARK} 0 1 1`), FAXED],
])("a file with %s is read", async (_, tags, strip, grey) => {
  expect([...(await decodePicture(tiffOf(tags, strip))).grey]).toEqual(grey);
});

test("progressive JPEG inside is read as the JPEG itself is", async () => {
  const strip = await card(64, 48).jpeg({ progressive: true }).toBuffer();
  const inside = await decodePicture(tiffOf({ 256: [64], 257: [48], 259: [7] }, strip));
  expect(difference(inside, greyOf(await bySharp(strip))).mean).toBeLessThan(1.5);
});

test("a kind that is not read is named", () =>
  expectRefusal(
    decodePicture(tiffOf({ ...FAX, 259: [6] }, bits("1"))),
    415,
    "unsupported_format",
    /compression 6.*JPEG/,
  ));

test("any data under any compression gives a picture or a clear refusal", () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(1, 2, 3, 4, 5, 7, 8, 32_773),
      fc.uint8Array({ size: "large" }),
      async (kind, strip) => {
        await unlessRefused(decodePicture(tiffOf({ 256: [40], 257: [30], 259: [kind], 292: [1] }, strip)));
      },
    ),
    runs(500),
  ));
