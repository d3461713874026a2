import * as fc from "fast-check";
import { Jimp } from "jimp";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { decodePicture } from "../../../../src/core/formats/picture/index.ts";
import { pngOf } from "../../../support/png.ts";
import { runs } from "../../../support/property.ts";
import { expectRefusal, unlessRefused } from "../../../support/refusal.ts";
import { bySharp, card, colourDifference, difference, greyOf } from "./pictures.ts";

const original = await bySharp(await card().png().toBuffer());
const bmp = (bitPP: number) =>
  Jimp.fromBitmap({ ...original, data: Buffer.from(original.data) }).getBuffer("image/bmp", { bitPP });
const frames = await Promise.all([card(), card().flip()].map((frame) => frame.png().toBuffer()));
const animation = () => sharp(frames, { join: { animated: true } });

const FILES = Object.entries({
  JPEG: await card().jpeg({ quality: 95 }).toBuffer(),
  "progressive JPEG": await card().jpeg({ quality: 95, progressive: true }).toBuffer(),
  PNG: await card().png().toBuffer(),
  "interlaced palette PNG": await card().png({ palette: true, progressive: true }).toBuffer(),
  "16-bit PNG": await card().toColourspace("rgb16").png().toBuffer(),
  WebP: await card().webp({ quality: 95 }).toBuffer(),
  "lossless WebP": await card().webp({ lossless: true }).toBuffer(),
  "animated WebP": await animation().webp({ quality: 95 }).toBuffer(),
  GIF: await card().gif().toBuffer(),
  "animated GIF": await animation().gif().toBuffer(),
  BMP: await bmp(24),
  "8-bit BMP": await bmp(8),
  "32-bit BMP": await bmp(32),
  TIFF: await card().tiff({ compression: "none" }).toBuffer(),
  "LZW TIFF": await card().tiff({ compression: "lzw" }).toBuffer(),
  "tiled deflate TIFF": await card()
    .tiff({ compression: "deflate", tile: true, tileWidth: 32, tileHeight: 32 })
    .toBuffer(),
  "PackBits TIFF": await card().tiff({ compression: "packbits" }).toBuffer(),
  "JPEG TIFF": await card().tiff({ quality: 95 }).toBuffer(),
});

describe.each(FILES)("%s", (name, file) => {
  test("is decoded", async () => {
    const picture = await decodePicture(file);
    expect(difference(picture, greyOf(original)).mean).toBeLessThan(2);
    expect(colourDifference(picture, original)).toBeLessThan(/^(?!lossless).*(JPEG|WebP)/.test(name) ? 6 : 2);
  });

  test("is refused if it is cut off", async () => {
    // Of an animation, only the first frame is needed.
    for (const length of [20, file.length * (name.startsWith("animated") ? 0.25 : 0.8)]) {
      await expect(decodePicture(file.subarray(0, length))).rejects.toMatchObject({
        status: 400,
        detail: expect.stringContaining("cut off"),
      });
    }
  });

  test("gives a picture or a clear refusal, whatever bytes are changed", () => {
    // Headers lie at either end.
    const place = fc.oneof(
      fc.nat(200),
      fc.nat(200).map((at) => file.length - 1 - at),
      fc.nat(file.length - 1),
    );
    return fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 4 }), async (changes) => {
        const picture = await unlessRefused(
          decodePicture(Object.assign(Buffer.from(file), Object.fromEntries(changes))),
        );
        if (picture) expect(picture.grey.length).toBe(picture.width * picture.height);
      }),
      runs(40),
    );
  });
});

test("a picture is the same whatever was decoded before it or beside it", async () => {
  const files = FILES.map(([, file]) => file);
  const inTurn = [];
  for (const file of files) inTurn.push(await decodePicture(file));
  expect((await Promise.all(files.toReversed().map(decodePicture))).reverse()).toEqual(inTurn);
});

test.each([
  { width: 1499, height: 900, reduction: 1, inColour: 2 },
  { width: 1501, height: 903, reduction: 2, inColour: 2 },
  { width: 3001, height: 201, reduction: 1, inColour: 4 },
])("$width × $height pixels are reduced by $reduction, and by $inColour in colour", async (kind) => {
  const { width, height, reduction, inColour } = kind;
  for (const image of [card(width, height).png(), card(width, height).tiff({ compression: "none", tile: true })]) {
    const file = await image.toBuffer();
    const [picture, bitmap] = [await decodePicture(file), await bySharp(file)];
    expect(difference(picture, greyOf(bitmap, reduction)).worst).toBeLessThan(2);
    expect(colourDifference(picture, bitmap, inColour)).toBeLessThan(0.5);
  }
});

describe.each(["jpeg", "png", "webp", "tiff"])("%s", (format) => {
  test("has no colours if it is grey", async () => {
    const file = await card().greyscale().toFormat(format, { lossless: true }).toBuffer();
    expect(await decodePicture(file)).not.toHaveProperty("colours");
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8])("is turned upright from orientation %i", async (orientation) => {
    const file = await card()
      .withMetadata({ orientation })
      .toFormat(format, format === "tiff" ? { compression: "lzw" } : {})
      .toBuffer();
    const [picture, bitmap] = [await decodePicture(file), await bySharp(file)];
    expect(difference(picture, greyOf(bitmap)).mean).toBeLessThan(2);
    expect(colourDifference(picture, bitmap)).toBeLessThan(4);
  });
});

describe.each(["png", "webp", "gif"])("on a transparent %s", (format) => {
  test.each([
    ["a dark pen", 'stroke="#000" fill="none"', [0, 255, 0], [255, 0, 255]],
    ["a light pen", 'stroke="#fff" fill="none"', [0, 255, 0], [255, 255, 255]],
    ["a white block with a dark outline", 'stroke="#000" fill="#fff"', [0, 255, 255], [255, 0, 255]],
  ])("%s is laid on white, and keeps its opacity", async (_, paint, opacities, levels) => {
    const drawing = `<svg width="60" height="40"><path d="M10 10H50V30H10z" stroke-width="2" ${paint}/></svg>`;
    const file = await sharp(Buffer.from(drawing)).toFormat(format, { lossless: true }).toBuffer();
    const { grey, opacity } = await decodePicture(file);
    const places = [0, 20 * 60 + 10, 20 * 60 + 30];
    expect([opacity, grey].map((plane) => places.map((at) => plane[at]))).toEqual([opacities, levels]);
  });

  test.each([
    ["a pale pen alone", "#fff3b0", "#fff3b0"],
    ["a dark pen beside a yellow patch", "#000000", "#ffee00"],
    ["a white pen beside a red patch", "#ffffff", "#cc0000"],
    ["a white pen beside a black patch", "#ffffff", "#000000"],
  ])("%s keeps its colours", async (_, pen, patch) => {
    const shapes = `<path d="M10 10H50V50H10z" stroke="${pen}" stroke-width="2" fill="none"/>
      <path d="M70 10H110V50H70z" fill="${patch}"/>`;
    const image = sharp(Buffer.from(`<svg width="120" height="60">${shapes}</svg>`));
    const { grey, colours, opacity } = await decodePicture(await image.toFormat(format, { lossless: true }).toBuffer());
    const colourAt = (x: number, at = 30 * 120 + x) =>
      `#${Buffer.from(colours?.rgb.subarray(3 * at, 3 * at + 3) ?? Array(3).fill(grey[at])).toString("hex")}`;
    expect([colourAt(10), colourAt(90)]).toEqual([pen, patch]);
    expect([0, 10, 90].map((x) => opacity[30 * 120 + x])).toEqual([0, 255, 255]);
  });
});

describe("a size over the limit is refused from the header alone", () => {
  const altered = (name: string, alter: (file: Buffer) => unknown) => {
    const file = Buffer.from(Object.fromEntries(FILES)[name]);
    alter(file);
    return file;
  };
  test.each([
    ["PNG", pngOf({ width: 8001, height: 8000 }, new Uint8Array(1)), /8001 × 8000.*64 megapixels/],
    ["PNG of one row", pngOf({ width: 60_000_000, height: 1 }, new Uint8Array(1)), /65535 on a side/],
    [
      "JPEG",
      altered("JPEG", (file) => file.writeUInt32BE(0xffffffff, file.indexOf("ffc0", "hex") + 5)),
      /64 megapixels/,
    ],
    ["WebP", altered("WebP", (file) => file.writeUInt32LE(0x10001000, 26)), /4096 × 4096.*megapixels for WebP/],
    ["GIF", altered("GIF", (file) => file.writeUInt32LE(0x10001000, 6)), /megapixels for GIF/],
    ["BMP", altered("BMP", (file) => file.fill(Buffer.from([0, 16, 0, 0]), 18, 26)), /megapixels for BMP/],
  ])("%s", (_, file, detail) => expectRefusal(decodePicture(file), 413, "too_many_pixels", detail));
});
