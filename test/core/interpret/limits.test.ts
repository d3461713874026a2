import * as fc from "fast-check";
import { expect, it } from "vitest";
import { LIMITS } from "../../../src/core/base/limits.ts";
import { range } from "../../../src/core/base/numbers.ts";
import { createRandom } from "../../../src/core/base/random.ts";
import { encloses } from "../../../src/core/geometry/polygon.ts";
import { readMedium } from "../../../src/core/interpret/index.ts";
import { readStrokes } from "../../../src/core/interpret/strokes.ts";
import { IDENTITY } from "../../../src/core/model/sketch.ts";
import { mismatches } from "../../support/blocks.ts";
import { covers, DOODLES, drawDoodle, path } from "../../support/doodles.ts";
import { cornersOf } from "../../support/pen.ts";
import { runs } from "../../support/property.ts";

const SLOW = 60_000;
const refusal = (code) => expect.objectContaining({ code });

const bricks = (count) =>
  range(count).map((i) => {
    const corners = cornersOf({ x: 20 * (i % 40), y: 12 * Math.floor(i / 40), width: 20, height: 12 });
    return { points: [...corners, corners[0]] };
  });

it("reads as many blocks as a sketch may have, and refuses more", { timeout: SLOW }, () => {
  expect(readStrokes(bricks(LIMITS.rectangles)).sketch.rectangles).toHaveLength(LIMITS.rectangles);
  expect(() => readStrokes(bricks(LIMITS.rectangles + 1))).toThrow(refusal("too_many_rectangles"));
});

it("reads a tangle of the most points allowed as the area that it covers", { timeout: SLOW }, () => {
  const random = createRandom(0);
  const points = range(LIMITS.points).map(() => [random.between(0, 1000), random.between(0, 500)]);
  const { rectangles } = readStrokes([{ points }]).sketch;
  expect(mismatches(rectangles, [{ x: 0, y: 0, width: 1000, height: 500 }], 40)).toEqual([]);
});

it("reads a fine mesh of ink as the area that it covers", { timeout: SLOW }, () => {
  const side = 720;
  const mask = new Uint8Array(side * side).map((_, i) => Number(i % 4 === 0 || Math.floor(i / side) % 4 === 0));
  const { rectangles } = readMedium({
    ink: { width: side, height: side, mask, cell: 1, transform: IDENTITY },
    warnings: [],
  }).sketch;
  expect(mismatches(rectangles, [{ x: 0, y: 0, width: side, height: side }], 10)).toEqual([]);
});

it.each([[[]], [[""]], [["3,4"]], [["3,4 3,4"]]])("refuses strokes with no line: %j", (lines) => {
  expect(() => readStrokes(lines.map((line) => ({ points: path(line) })))).toThrow(refusal("nothing_drawn"));
});

it("builds two dots", () => {
  const { regions } = readStrokes(
    path("0,0 50,50").map((dot) => ({ points: [dot] })),
    undefined,
    { subject: "all" },
  ).sketch;
  expect(regions.map(({ role }) => role)).toEqual(["line", "line"]);
  expect(path("0,0 50,50").map((dot, index) => encloses([regions[index].outline], dot))).toEqual([true, true]);
});

it("lays a polygon of more cuts than a sketch may have in courses", () => {
  const holes = range(47 * 47).map((at) =>
    cornersOf({ x: 5 + 10 * (at % 47), y: 5 + 10 * Math.floor(at / 47), width: 5, height: 5 }),
  );
  const whole = { x: 0, y: 0, width: 475, height: 475 };
  const { rectangles } = readMedium({ regions: [{ role: "block", outline: cornersOf(whole), holes }] }).sketch;
  expect(mismatches(rectangles, [whole], 1)).toEqual([]);
});

it.each(["0,0 100,0", "0,0 0,100"])("builds the lone line %s", (line) => {
  const { rectangles } = readStrokes([{ points: path(line) }]).sketch;
  expect(rectangles).toHaveLength(1);
  expect(Math.max(rectangles[0].width, rectangles[0].height)).toBeCloseTo(100, 0);
});

it.each([1e-9, 1e9])("reads the same at a scale of %d", (scale) => {
  const strokes = drawDoodle(DOODLES.church, 0);
  const scaled = strokes.map(({ points }) => ({ points: points.map(([x, y]) => [x * scale, y * scale]) }));
  const restored = readStrokes(scaled).sketch.rectangles.map((rectangle) =>
    Object.fromEntries(Object.entries(rectangle).map(([key, value]) => [key, value / scale])),
  );
  expect(mismatches(restored, readStrokes(strokes).sketch.rectangles, 0.01)).toEqual([]);
});

it("gives for any strokes either sound rectangles near them, or a refusal", { timeout: SLOW }, () => {
  // A coarse grid makes lines overlap, touch and double back far more often than a fine one.
  const coordinate = fc.oneof(
    fc.integer({ min: 0, max: 8 }),
    fc.integer({ min: 0, max: 800 }).map((value) => value / 100),
  );
  const stroke = fc.record({
    points: fc.array(fc.tuple(coordinate, coordinate), { minLength: 1, maxLength: 10 }),
    filled: fc.boolean(),
  });
  const near = [{ x: 0, y: 0, width: 8, height: 8 }];
  return fc.assert(
    fc.property(fc.array(stroke, { minLength: 1, maxLength: 6 }), (strokes) => {
      let rectangles = [];
      try {
        rectangles = readStrokes(strokes).sketch.rectangles;
      } catch (error) {
        if (error.code !== "nothing_drawn") throw error;
        return;
      }
      expect(rectangles).not.toHaveLength(0);
      for (const rectangle of rectangles) {
        expect(Math.min(rectangle.width, rectangle.height)).toBeGreaterThan(0);
        expect(cornersOf(rectangle).filter((corner) => !covers(near, corner, 1))).toEqual([]);
      }
    }),
    runs(300),
  );
});
