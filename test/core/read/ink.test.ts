import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readMedium } from "../../../src/core/interpret/index.ts";
import { IDENTITY } from "../../../src/core/model/sketch.ts";
import { findInk } from "../../../src/core/read/ink/index.ts";
import { addNoise, addRules, addSpecks, photograph, retone, shade } from "../../support/camera.ts";
import { cornersOf, createPen, paint } from "../../support/pen.ts";
import { runs } from "../../support/property.ts";
import { rectangle } from "../../support/sketches.ts";

const PAGE = { width: 480, height: 400 };
const BLOCKS = [
  rectangle(90, 230, 40, 110),
  rectangle(220, 230, 40, 110),
  rectangle(350, 230, 40, 110),
  rectangle(70, 190, 340, 30),
  rectangle(150, 110, 40, 70),
  rectangle(290, 110, 40, 70),
  rectangle(130, 70, 220, 30),
];
const pen = createPen({ wobble: 0.6 });
const outlines = paint(BLOCKS.map(pen.rectangle), PAGE);
const silhouettes = paint(
  BLOCKS.map((block) => ({ points: cornersOf(block), filled: true })),
  PAGE,
);

const onPaper = (picture) => retone(picture, 35, 240);
const map = ([[a, b, c], [d, e, f], [g, h, i]], [x, y]) =>
  [a * x + b * y + c, d * x + e * y + f].map((value) => value / (g * x + h * y + i));

/** Rectangles as shares of their bounds, so that a change of scale or place does not count. */
function normalised(rectangles) {
  const [xs, ys] = [0, 1].map((axis) => rectangles.flatMap(cornersOf).map((corner) => corner[axis]));
  const [left, top, width] = [Math.min(...xs), Math.min(...ys), Math.max(...xs) - Math.min(...xs)];
  return rectangles.map((r) => [r.x - left, r.y - top, r.width, r.height].map((length) => length / width));
}

function expectSameReading(picture, clean) {
  const [found, wanted] = [picture, clean].map((picture) => normalised(readMedium({ picture }).sketch.rectangles));
  expect(found).toHaveLength(BLOCKS.length);
  for (const box of wanted) {
    const misses = found.map((other) => Math.max(...other.map((value, index) => Math.abs(value - box[index]))));
    expect(Math.min(...misses)).toBeLessThan(0.02);
  }
}

/** The share of a picture's dark pixels by which its mask differs from them. */
function maskError(picture, clean = picture) {
  const { mask, transform } = findInk(picture);
  expect(transform).toEqual(IDENTITY);
  const wrong = mask.filter((ink, at) => ink !== Number(clean.grey[at] < 128));
  return wrong.length / clean.grey.filter((level) => level < 128).length;
}

const CONDITIONS = {
  "dark mode": (page) => retone(page, 230, 25),
  "faint pencil": (page) => addNoise(retone(page, 180, 232), 2),
  "a soft shadow": (page) => addNoise(shade(onPaper(page), 0.5, 0.25), 3),
  "a hard shadow": (page) => addNoise(shade(onPaper(page), 0.4, 0.02), 3),
  specks: (page) => addSpecks(page, 80),
  "ruled paper": (page) => addRules(onPaper(page), { thickness: 2 }),
  "squared paper": (page) => addRules(onPaper(page), { spacing: 18, squared: true }),
  "pencil on squared paper": (page) => addRules(retone(page, 110, 240), { spacing: 23, level: 185, squared: true }),
  "a tilt of 2°": (page) => photograph(page, { roll: 2 }),
  "a tilt of 10°": (page) => photograph(page, { roll: 10 }),
  "a tilt of −10°": (page) => photograph(page, { roll: -10 }),
  "a dark desk": (page) => addNoise(photograph(onPaper(page), { roll: 4, pitch: 25, desk: 60, frame: 1.45 }), 3),
  "a pale, grained desk": (page) =>
    addNoise(photograph(onPaper(page), { roll: -8, pitch: 30, desk: 150, grain: 25, frame: 1.5 }), 3),
  "a sheet that is partly out of view": (page) =>
    addNoise(photograph(onPaper(page), { roll: 5, pitch: 12, desk: 80, frame: 1.02 }), 3),
  "a tilted, ruled page on a white desk": (page) =>
    photograph(addRules(onPaper(page), { thickness: 2 }), { roll: -6, desk: 240, frame: 1.1 }),
  "all of these at once": (page) => {
    const photo = photograph(addRules(onPaper(page), { squared: true }), { roll: 7, pitch: 18, desk: 90, frame: 1.45 });
    return addNoise(shade(photo, 0.4, 0.2), 3);
  },
};

describe.each(Object.entries({ outlines, silhouettes }))("%s read as on a clean scan", (_, clean) => {
  test.each(Object.entries(CONDITIONS))("with %s", (_, spoil) => expectSameReading(spoil(clean), clean));
});

test("a page reads the same from any pose", () => {
  const pose = fc.record({
    roll: fc.integer({ min: -10, max: 10 }),
    pitch: fc.integer({ min: -25, max: 25 }),
    desk: fc.integer({ min: 20, max: 170 }),
  });
  const readsTheSame = (pose) =>
    expectSameReading(addNoise(photograph(onPaper(outlines), { ...pose, frame: 1.5 }), 2), outlines);
  return fc.assert(fc.property(pose, readsTheSame), runs(5));
});

test.each([
  ["tilted", { roll: 7 }],
  ["in perspective", { roll: -5, pitch: 25, desk: 60, frame: 1.5 }],
])("the transform maps a reading back onto the original of a reduced picture that is %s", (_, pose) => {
  const photo = photograph(onPaper(outlines), { desk: 240, ...pose });
  const { rectangles, transform } = readMedium({ picture: { ...photo, reduction: 4 } }).sketch;
  const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
  const found = rectangles.map((rectangle) =>
    photo.toPage(map(transform, middleOf(rectangle)).map((value) => value / 4)),
  );
  for (const [x, y] of BLOCKS.map(middleOf)) {
    expect(Math.min(...found.map(([u, v]) => Math.hypot(u - x, v - y)))).toBeLessThan(3);
  }
});

describe("a clean drawing is left as it is, though it has", () => {
  const polygon = (...coordinates) =>
    pen.polygon(coordinates.flatMap((x, i) => (i % 2 ? [] : [[x, coordinates[i + 1]]])));
  const grid = (columns, rows, width, height, stagger = 0) =>
    Array.from({ length: columns * rows }, (_, i) => {
      const row = Math.floor(i / columns);
      return rectangle(8 + (i % columns) * width + stagger * (row % 2), 8 + row * height, width, height);
    });
  const ruler = createPen({ wobble: 0 });

  test.each([
    ["a pointed roof", [polygon(100, 340, 100, 190, 240, 60, 380, 190, 380, 340)]],
    ["a roof that slopes by 8°", [polygon(40, 340, 40, 180, 440, 124, 440, 340)]],
    [
      "such a roof and no floor",
      [
        pen.polyline([
          [40, 340],
          [40, 180],
          [440, 124],
          [440, 340],
        ]),
      ],
    ],
    ["walls that lean by 8°", [polygon(100, 340, 136, 80, 376, 80, 340, 340)]],
    ["bricks all over the page", grid(7, 12, 60, 32, 30).map(ruler.rectangle)],
    ["a ruled grid of blocks all over the page", grid(11, 9, 42, 42).map(ruler.rectangle)],
    ["a box in a broad marker", [{ ...ruler.rectangle(rectangle(40, 40, 400, 320)), width: 16 }]],
    ["a silhouette that stands on its edge", [{ points: cornersOf(rectangle(120, 100, 240, 300)), filled: true }]],
  ])("%s", (_, strokes) => expect(maskError(paint(strokes, PAGE))).toBeLessThan(0.02));

  test("a faint line beside a bold one", () => {
    const [bold, faint] = [BLOCKS.slice(0, 4), BLOCKS.slice(4)].map((blocks) =>
      paint(blocks.map(ruler.rectangle), PAGE),
    );
    const both = (upper) => ({ ...bold, grey: bold.grey.map((level, at) => Math.min(level, upper.grey[at])) });
    expect(maskError(both(retone(faint, 170, 255)), both(faint))).toBeLessThan(0.05);
  });
});

describe("a blank page is refused", () => {
  const blank = paint([], PAGE);
  test.each([
    ["when white", blank],
    ["when black", retone(blank, 0, 0)],
    ["when shaded and noisy", addNoise(shade(onPaper(blank), 0.5, 0.25), 3)],
    ["when dusty", addSpecks(blank, 60)],
    ["when ruled", addRules(blank)],
    ["when squared", addRules(blank, { squared: true })],
    ["when on a desk", addNoise(photograph(onPaper(blank), { roll: 4, pitch: 20, desk: 60, frame: 1.5 }), 3)],
  ])("%s", (_, picture) => {
    expect(() => findInk(picture)).toThrow(expect.objectContaining({ status: 422, code: "blank_page" }));
  });
});

test("any pixels give a mask of bounded size, or a blank page", () => {
  const side = fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 9, max: 160 }));
  const patches = fc.array(fc.tuple(fc.nat(160), fc.nat(160), fc.nat(160), fc.nat(255)), { maxLength: 6 });
  const property = fc.property(side, side, patches, fc.nat(40), (width, height, patches, noise) => {
    const grey = new Uint8Array(width * height).map((_, at) => {
      const [x, y] = [at % width, Math.floor(at / width)];
      return patches.findLast(([u, v, size]) => Math.abs(x - u) + Math.abs(y - v) / 2 < size)?.[3] ?? 200;
    });
    let ink: ReturnType<typeof findInk>;
    try {
      ink = findInk(addNoise({ width, height, grey, reduction: 1 }, noise));
    } catch (error) {
      return void expect(error.code).toBe("blank_page");
    }
    expect(ink.mask.length).toBe(ink.width * ink.height);
    expect(ink.mask.length).toBeLessThanOrEqual(3 * Math.max(width, height) ** 2);
    expect(ink.transform.flat().every(Number.isFinite)).toBe(true);
  });
  return fc.assert(property, runs(150));
});

test("a long strip of tilted boxes is left as it lies, where a short one is turned", () => {
  const [height, cos, sin] = [60, Math.cos(0.15), Math.sin(0.15)];
  const stripOf = (width) => {
    const grey = new Uint8Array(width * height).map((_, at) => {
      const [x, y] = [((at % width) % 300) - 150, Math.floor(at / width) - height / 2];
      const offOutline = Math.abs(Math.max(Math.abs(x * cos + y * sin) - 100, Math.abs(y * cos - x * sin) - 10));
      return 255 * Math.min(1, Math.max(0, offOutline - 1));
    });
    return { width, height, grey, reduction: 1 };
  };
  expect(findInk(stripOf(300)).transform).not.toEqual(IDENTITY);
  expect(findInk(stripOf(20_000))).toMatchObject({ width: 20_000, height, transform: IDENTITY });
});
