import { crc32, inflateSync } from "node:zlib";
import sharp from "sharp";
import { expect, test } from "vitest";
import { range, sum } from "../../../src/core/base/numbers.ts";
import { widthOf } from "../../../src/core/geometry/box.ts";
import { UNPAINTED } from "../../../src/core/render/art/block.ts";
import { renderPng, renderSvg } from "../../../src/core/render/index.ts";
import { levelScene } from "../../../src/core/render/level.ts";
import { rasterise } from "../../../src/core/render/png.ts";
import { artZoom, structureScene } from "../../../src/core/render/structure.ts";
import { COTTAGE, GATES, MENAGERIE } from "../../support/scenes.ts";

/** One pixel for each art unit, with the origin in the middle. */
const sceneOf = (mark, rotation = 0) => ({
  title: "",
  view: { left: -0.5, right: 0.5, bottom: -0.5, top: 0.5 },
  figures: [{ sprite: [mark], x: 0, y: 0, rotation }],
});

function paintedArea(mark, rotation = 0) {
  const { pixels } = rasterise(sceneOf(mark, rotation), 100);
  return sum([...pixels].filter((_, index) => index % 4 === 3)) / 255;
}

test.each([0, 1, 30, 90, 200])("fills and strokes cover their true area when turned by %d°", (rotation) => {
  const frame = "M-20.3 -10H20.3V10H-20.3ZM-5 -5H5V5H-5Z";
  expect(paintedArea({ path: frame, fill: "#000000" }, rotation) / (40.6 * 20 - 100)).toBeCloseTo(1, 2);
  const line = { path: "M-20 0H20", stroke: "#000000", strokeWidth: 8 };
  expect(paintedArea(line, rotation) / (40 * 8 + Math.PI * 16)).toBeCloseTo(1, 2);
});

test("what lies outside the picture is cut off", () => {
  expect(paintedArea({ path: "M-1e9 -1e9H1e9V0H-1e9Z", fill: "#000000" })).toBe(5000);
  expect(paintedArea({ path: "M-1e9 0H1e9", stroke: "#000000", strokeWidth: 10 })).toBe(1000);
  expect(paintedArea({ path: "M60 60H90V90Z", fill: "#000000", stroke: "#000000" })).toBe(0);
});

/** Looks at the painted picture of some blocks, at places in their own units. */
function viewerOf(blocks) {
  const scene = structureScene(blocks);
  const { width, pixels } = rasterise(scene, 1000);
  const [unit, zoom] = [artZoom(blocks), width / widthOf(scene.view)];
  return (x: number, y: number) => {
    const [column, row] = [x * unit - scene.view.left, scene.view.top - y * unit].map((at) => Math.round(at * zoom));
    const [red, green, blue, alpha] = pixels.subarray(4 * (row * width + column));
    return { warmth: red - blue, green, alpha, hex: `#${Buffer.from([red, green, blue]).toString("hex")}` };
  };
}

test("the materials differ in colour, a hole is clear and a support is paler", () => {
  const at = viewerOf(GATES);
  expect(at(0, 0.1).warmth).toBeGreaterThan(80);
  expect(Math.abs(at(2, 0.1).warmth)).toBeLessThan(30);
  expect(at(4, 0.1).warmth).toBeLessThan(-40);
  expect([at(0, 0.42).alpha, at(0, -0.05).alpha]).toEqual([0, 255]);
  const downThePost = [0.3, 0.34, 0.38, 0.42].map((y) => at(1, y).green);
  expect(Math.max(...downThePost)).toBeGreaterThan(at(0, 0.1).green + 40);
});

test("painted blocks have their own colours and outlines, mirrored or concave", () => {
  const at = viewerOf(COTTAGE);
  expect([at(1, 2), at(3.5, 8.5), at(8.5, 8.5), at(4.5, 4.5), at(14.5, 3)].map(({ hex }) => hex)).toEqual([
    "#f4c542",
    "#d9483b",
    "#d9483b",
    "#3d7fd0",
    UNPAINTED,
  ]);
  expect([at(0.5, 10.5), at(11.5, 10.5), at(6, 3.5), at(17.2, 3.8)].map(({ alpha }) => alpha)).toEqual([0, 0, 0, 0]);
});

test("no daylight shows through the joints of a painted wall", () => {
  const at = viewerOf(COTTAGE);
  expect(Math.min(...range(200).map((step) => at(1.9 + step / 1000, 2).alpha))).toBeGreaterThan(250);
});

test("the file holds the painted pixels, with true checksums", () => {
  const file = Buffer.from(renderPng({ blocks: GATES }, { size: 200 }));
  const chunks = {};
  for (let at = 8; at < file.length; ) {
    const end = at + 8 + file.readUInt32BE(at);
    expect(file.readUInt32BE(end)).toBe(crc32(file.subarray(at + 4, end)));
    chunks[file.toString("ascii", at + 4, at + 8)] = file.subarray(at + 8, end);
    at = end + 4;
  }
  const { width, height, pixels } = rasterise(structureScene(GATES), 200);
  expect(Object.keys(chunks)).toEqual(["IHDR", "IDAT", "IEND"]);
  expect([chunks.IHDR.readUInt32BE(0), chunks.IHDR.readUInt32BE(4)]).toEqual([200, height]);
  const unfiltered = inflateSync(chunks.IDAT).filter((_, index) => index % (4 * width + 1) !== 0);
  expect(Buffer.compare(unfiltered, new Uint8Array(pixels))).toBe(0);
});

test.each([0, 1.5, Number.NaN, 5000])("a size of %d is refused", (size) => {
  expect(() => renderPng({ blocks: GATES }, { size })).toThrow(/size: .* 1 to 4096/);
});

test.each([
  ["a structure", { blocks: GATES }],
  ["painted blocks", { blocks: COTTAGE }],
  ["a level", MENAGERIE],
])("the PNG of %s looks as another renderer paints its SVG", async (_, subject) => {
  const onGrey = (file) => sharp(Buffer.from(file)).flatten({ background: "#808080" }).raw().toBuffer();
  const [ours, theirs] = await Promise.all(
    [renderPng, renderSvg].map((render) => onGrey(render(subject, { size: 600 }))),
  );
  expect(ours.length).toBe(theirs.length);
  const differences = [...ours].map((value, index) => Math.abs(value - theirs[index]));
  expect(sum(differences) / ours.length).toBeLessThan(1);
  expect(differences.filter((difference) => difference > 64).length / ours.length).toBeLessThan(0.001);
});

test("a level is opaque to its very edge", () => {
  const { pixels } = rasterise(levelScene(MENAGERIE), 333);
  expect(pixels.every((value, index) => index % 4 < 3 || value === 255)).toBe(true);
});
