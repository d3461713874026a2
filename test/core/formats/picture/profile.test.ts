import { deflateSync } from "node:zlib";
import * as fc from "fast-check";
import sharp from "sharp";
import { expect, test } from "vitest";
import { decodePicture } from "../../../../src/core/formats/picture/index.ts";
import { pngOf } from "../../../support/png.ts";
import { runs } from "../../../support/property.ts";

const RED = [220, 40, 50];
const patch = () => sharp({ create: { width: 16, height: 16, channels: 3, background: `rgb(${RED})` } });
const firstPixel = async (file: Uint8Array) => [...(await decodePicture(file)).colours.rgb.subarray(0, 3)];
const expectNear = (rgb: number[], wanted: number[]) =>
  expect(Math.max(...rgb.map((level, channel) => Math.abs(level - wanted[channel])))).toBeLessThan(5);
const withChunks = (chunks, rgb: number[]) =>
  pngOf({ width: 1, height: 1, colourType: 2, chunks }, Buffer.from([0, ...rgb]));
const gAMA = (gamma: number) =>
  Buffer.from(
    Math.round(gamma * 1e5)
      .toString(16)
      .padStart(8, "0"),
    "hex",
  );

test.each([
  ["jpeg", { quality: 100 }],
  ["png", {}],
  ["webp", { lossless: true }],
  ["tiff", { compression: "lzw" }],
])("Display P3 in a %s becomes sRGB", async (format, options) => {
  expectNear(await firstPixel(await patch().withIccProfile("p3").toFormat(format, options).toBuffer()), RED);
});

test("Display P3 may be named by its code", async () => {
  expectNear(await firstPixel(withChunks({ cICP: Buffer.from([12, 13, 0, 1]) }, [234, 51, 35])), [255, 0, 0]);
});

test("linear light becomes sRGB", async () => {
  expectNear(await firstPixel(withChunks({ gAMA: gAMA(1) }, [183, 5, 8])), RED);
});

test.each([
  ["the usual gamma", { gAMA: gAMA(1 / 2.2) }],
  ["a gamma that sRGB overrides", { gAMA: gAMA(1), sRGB: Buffer.from([0]) }],
  ["a gamma of 0", { gAMA: gAMA(0) }],
  ["a damaged profile", { iCCP: Buffer.from("name\0\0nonsense") }],
])("%s changes nothing", async (_, chunks) => expect(await firstPixel(withChunks(chunks, RED))).toEqual(RED));

test("any damage to a profile still gives a picture", async () => {
  const { icc } = await sharp(await patch().withIccProfile("p3").png().toBuffer()).metadata();
  const withProfile = (profile: Buffer) =>
    firstPixel(withChunks({ iCCP: Buffer.concat([Buffer.from("name\0\0"), deflateSync(profile)]) }, [234, 51, 35]));
  expectNear(await withProfile(icc), [255, 0, 0]);
  const changes = fc.array(fc.tuple(fc.nat(icc.length - 1), fc.nat(255)), { maxLength: 8 });
  const property = fc.asyncProperty(changes, async (changes) => {
    expect(await withProfile(Object.assign(Buffer.from(icc), Object.fromEntries(changes)))).toHaveLength(3);
  });
  await fc.assert(property, runs(100));
});
