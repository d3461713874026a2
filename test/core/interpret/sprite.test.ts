import sharp from "sharp";
import { describe, expect, it } from "vitest";
import { range } from "../../../src/core/base/numbers.ts";
import { createRandom } from "../../../src/core/base/random.ts";
import { boxAround, boxContains, encloses } from "../../../src/core/geometry/polygon.ts";
import { readSketch } from "../../../src/core/interpret/index.ts";
import { hexOf, rgbOf } from "../../../src/core/model/colour.ts";

const PALETTE = { r: "#d02828", p: "#d42c2c", k: "#000000", y: "#f8d020" };
/** `o` is enclosed background. */
// biome-ignore format: a picture
const CAT = [
  "..........",
  ".k......k.",
  ".kk....kk.",
  ".krrrrrrk.",
  ".krorrork.",
  ".kprrrrpk.",
  "..kryyrk..",
  "y..kkkk...",
  ".y.k..k...",
  "..........",
].map((row) => [...row].map((key) => PALETTE[key] ?? (key === "o" ? "blank" : undefined)));

const noise = (side: number) => {
  const random = createRandom(side);
  return range(side).map(() => range(side).map(() => hexOf(range(3).map(() => random.integer(0, 200)))));
};

const isPaint = (cell) => cell?.startsWith("#");

function png(art, side: number, ground?: string) {
  const pixels = art
    .flat()
    .flatMap((cell) => (isPaint(cell) || ground ? [...rgbOf(isPaint(cell) ? cell : ground), 255] : [0, 0, 0, 0]));
  return sharp(Uint8Array.from(pixels), { raw: { width: art.length, height: art.length, channels: 4 } })
    .resize(side, side, { kernel: "nearest" })
    .png()
    .toBuffer();
}

function svg(art, pitch: number) {
  const squares = art.flatMap((row, y) =>
    row.map((fill, x) =>
      isPaint(fill)
        ? `<rect x="${x * pitch}" y="${y * pitch}" width="${pitch}" height="${pitch}" fill="${fill}"/>`
        : "",
    ),
  );
  const side = art.length * pitch;
  return new TextEncoder().encode(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${side}" height="${side}">${squares.join("")}</svg>`,
  );
}

async function expectExact(file, art, side: number) {
  const { sketch, warnings } = await readSketch(await file);
  const pitch = side / art.length;
  const corners = sketch.regions.flatMap(({ outline }) => outline.flat());
  expect(corners.filter((at) => Math.abs(at / pitch - Math.round(at / pitch)) > 1e-3)).toEqual([]);
  const boxed = sketch.regions.map((region) => ({ ...region, box: boxAround(region.outline) }));
  const seenAt = (point) => {
    const region = boxed.findLast(({ outline, box }) => boxContains(box, point) && encloses([outline], point));
    return region?.role === "paint" ? region.colour : region?.role;
  };
  expect(art.map((row, y) => row.map((_, x) => seenAt([(x + 0.5) * pitch, (y + 0.5) * pitch])))).toEqual(art);
  expect(warnings).toEqual([]);
}

describe("pixel art is read exactly", () => {
  describe.each([undefined, "#ffffff", "#80c0f0"])("on a ground of %s", (ground) => {
    it.each([10, 30, 320, 333, 1010, 1600])("at %i pixels", (side) => expectExact(png(CAT, side, ground), CAT, side));
  });

  it("in one colour", () => {
    const art = CAT.map((row) => row.map((cell) => (isPaint(cell) ? "#000000" : cell)));
    return Promise.all([10, 400].map((side) => expectExact(png(art, side), art, side)));
  });

  it("as an SVG of squares", () => expectExact(svg(CAT, 12.5), CAT, 125));

  it.each([8, 45, 64])("in %i × as many random colours", { timeout: 30_000 }, async (side) => {
    const art = noise(side);
    await expectExact(png(art, side), art, side);
    await expectExact(png(art, 8 * side), art, 8 * side);
    await expectExact(svg(art, 10), art, 10 * side);
  });
});
