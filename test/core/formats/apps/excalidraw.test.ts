import { getFreedrawOutlinePoints, newFreeDrawElement } from "@excalidraw/element";
import laser from "@excalidraw/laser-pointer";
import * as fc from "fast-check";
import lz from "lz-string";
import { describe, expect, test } from "vitest";
import { decompressLzString } from "../../../../src/core/formats/apps/lz-string.ts";
import { openSketch } from "../../../../src/core/formats/open.ts";
import { readSketch } from "../../../../src/core/interpret/index.ts";
import { boxesIn, coloursIn } from "../../../support/marks.ts";
import { createPen } from "../../../support/pen.ts";
import { runs } from "../../../support/property.ts";
import { expectRefusal, unlessRefused } from "../../../support/refusal.ts";

const POST = { type: "rectangle", x: 100, y: 50, width: 40, height: 200, strokeWidth: 2 };
const AS_READ = { x: 99, y: 49, width: 42, height: 202 };

const read = async (...elements: object[]) => (await readSketch({ elements })).sketch.rectangles;
const near = (box: object) => Object.fromEntries(Object.entries(box).map(([key, at]) => [key, expect.closeTo(at, -1)]));

test("a rectangle follows the outer edge of its line", async () => expect(await read(POST)).toEqual([AS_READ]));

test("an element turns about its centre", async () => {
  expect(await read({ ...POST, x: 20, y: 130, width: 200, height: 40, angle: Math.PI / 2 })).toEqual([AS_READ]);
});

test.each(["line", "freedraw", "draw"])("the points of a %s are from its own corner", async (type) => {
  const { points } = createPen().rectangle({ x: 0, y: 0, width: -40, height: 200 });
  const strokeWidth = type === "freedraw" ? 2 / 4.25 : 2;
  expect(await read({ ...POST, type, x: 140, points, strokeWidth })).toEqual([near(AS_READ)]);
});

describe("a freehand line", () => {
  const points = Array.from({ length: 60 }, (_, at) => [5 * at, 0]);
  const line = (more = {}) => newFreeDrawElement({ type: "freedraw", x: 0, y: 0, strokeWidth: 2, points, ...more });
  const widthOf = async (element) => (await openSketch({ elements: [element] })).strokes[0].width;
  const breadthOf = (outline) => 2 * Math.max(...outline.map(([, y]) => y));

  test("is as wide as Excalidraw draws it, between no pressure and half", async () => {
    const [light, firm] = [0, 0.5].map((pressure) =>
      breadthOf(getFreedrawOutlinePoints(line({ simulatePressure: false, pressures: points.map(() => pressure) }))),
    );
    expect(await widthOf(line())).toBe(8.5);
    expect((light + firm) / 2).toBeCloseTo(8.5, 0);
  });

  test("is as wide as the even pen draws it, whose size is 1.4 strokeWidths", async () => {
    const pen = new laser.LaserPointer({ size: 1.4 * 2, simplify: 0 });
    for (const [x, y] of points) pen.addPoint([x, y, 1]);
    const even = { ...line(), strokeOptions: { variability: "constant" } };
    expect(await widthOf(even)).toBeCloseTo(breadthOf(pen.getStrokeOutline()));
  });
});

test("a newer file format is refused by name", () =>
  expectRefusal(
    openSketch({ type: "excalidraw", version: 3, elements: [POST] }),
    415,
    "unsupported_format",
    /version 3/,
  ));

test("ellipses and diamonds touch the sides of their boxes", async () => {
  for (const type of ["ellipse", "diamond"]) {
    const [{ points }] = (await openSketch({ elements: [{ ...POST, type }] })).strokes;
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => Math.round(point[axis])));
    expect([Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)]).toEqual([100, 140, 50, 250]);
  }
});

test("a coloured background marks a closed shape as filled", async () => {
  const open = {
    ...POST,
    type: "line",
    points: createPen().polyline([
      [0, 0],
      [50, 0],
      [50, 50],
    ]).points,
  };
  const elements = [POST, open].flatMap((it) =>
    ["#a5d8ff", "#fff"].map((backgroundColor, at) => ({ ...it, x: 100 * at, backgroundColor })),
  );
  const { strokes } = await openSketch({ elements });
  expect(strokes.map(({ filled = false }) => filled)).toEqual([true, false, false, false]);
});

test("deleted and invisible elements are ignored, and text and arrows with a warning", async () => {
  const other = { ...POST, x: 200 };
  const unseen = [{ isDeleted: true }, { opacity: 0 }, { strokeColor: "transparent" }, { type: "frame" }];
  const elements = [POST, ...[...unseen, { type: "text" }, { type: "arrow" }].map((it) => ({ ...other, ...it }))];
  const { sketch, warnings } = await readSketch({ elements });
  expect(sketch.rectangles).toEqual([AS_READ]);
  expect(warnings).toEqual([{ code: "content_ignored", detail: expect.stringContaining("text, arrows") }]);
});

test("a scene at negative coordinates is moved, and the transform leads back", async () => {
  const { sketch } = await readSketch({ elements: [{ ...POST, x: -900, y: -500 }] });
  const [{ x, y }] = sketch.rectangles;
  expect(Math.min(x, y)).toBeGreaterThanOrEqual(0);
  expect([x + sketch.transform[0][2], y + sketch.transform[1][2]]).toEqual([-901, -501]);
});

test.each([
  ["first", { library: [[POST], [{ ...POST, x: 0 }]] }],
  ["second", { libraryItems: [{ elements: [POST] }, { elements: [{ ...POST, x: 0 }] }] }],
])("a library of the %s version gives its first item", async (_, library) => {
  const { sketch, warnings } = await readSketch(JSON.stringify(library));
  expect(sketch.rectangles).toEqual([AS_READ]);
  expect(warnings[0].detail).toContain("2 items");
});

test("pens and fills keep their colours", async () => {
  const elements = [
    { ...POST, strokeColor: "#e03131" },
    { ...POST, x: 200, backgroundColor: "#a5d8ff", fillStyle: "solid" },
  ];
  expect(await coloursIn({ elements })).toEqual(["#e03131", "#a5d8ff"]);
});

test("a frame hides what its elements have outside it", async () => {
  const frame = { type: "frame", id: "f", x: 0, y: 0, width: 300, height: 150 };
  const line = {
    type: "line",
    x: 50,
    y: 50,
    points: [
      [0, 0],
      [0, 400],
    ],
  };
  expect(await boxesIn({ elements: [frame, { ...line, frameId: "f" }, { ...line, x: 90 }] })).toEqual([
    [50, 50, 50, 150],
    [90, 50, 90, 450],
  ]);
});

describe("an Obsidian note", () => {
  const scene = JSON.stringify({ type: "excalidraw", elements: [POST], note: "Tör 門 ```" }, null, "\t");
  const noteOf = (kind: string, block: string, heading = "##") =>
    `---\n\nexcalidraw-plugin: parsed\n\n---\n# Notes\n\`\`\`json\n{}\n\`\`\`\n%%\n${heading} Drawing\n\`\`\`${kind}\n${block}\n\`\`\`\n%%`;
  const packed = (text: string) => lz.compressToBase64(text).replace(/.{256}/g, "$&\n\n");

  test.each([
    ["plain", noteOf("json", scene)],
    ["of an older version", noteOf("json", scene, "#")],
    ["compressed", noteOf("compressed-json", packed(scene))],
    ["with the line ends of Windows", noteOf("compressed-json", packed(scene)).replaceAll("\n", "\r\n")],
  ])("opens as its scene, %s", async (_, note) =>
    expect(await openSketch(Buffer.from(note))).toEqual(await openSketch(scene)),
  );

  test("is refused if it is cut off or damaged", async () => {
    await expectRefusal(openSketch(noteOf("json", scene).slice(0, -20)), 400, "invalid_sketch", /no whole code block/);
    await expectRefusal(
      openSketch(noteOf("compressed-json", packed(scene).slice(0, 90))),
      400,
      "invalid_sketch",
      /damaged/,
    );
  });

  test("unpacks to whatever lz-string packed", () => {
    const text = fc
      .array(fc.constantFrom("a", "ab", "aaaa", "é", "門", "😀", '{"x":'), { size: "large" })
      .map((it) => it.join(""));
    const check = (it) => expect(decompressLzString(lz.compressToBase64(it), () => new Error("damaged"))).toBe(it);
    fc.assert(
      fc.property(text, (it) => void check(it)),
      runs(200),
    );
  });

  test("is refused if a few kilobytes would unpack past the limit", async () => {
    const bitsOf = (value: number, width = 0) => [...value.toString(2).padStart(width, "0")].reverse().join("");
    // After the first "a", each code stands for the phrase before it and one more.
    const bomb = (phrases: number) => {
      const codes = Array.from({ length: phrases }, (_, at) => bitsOf(4 + at));
      const bits = [bitsOf(0, 2), bitsOf(97, 8), ...codes, bitsOf(2, 32)].join("");
      return Buffer.from(bits.match(/.{8}/g).map((byte) => Number.parseInt(byte, 2))).toString("base64");
    };
    expect(lz.decompressFromBase64(bomb(99))).toBe("a".repeat(5050));
    await expectRefusal(openSketch(noteOf("compressed-json", bomb(6000))), 413, "too_many_items", /unpacks to more/);
  });
});

test("faults are named", async () => {
  await expectRefusal(read(), 422, "nothing_drawn");
  await expectRefusal(read({ ...POST, x: null }), 400, "invalid_sketch", /elements\[0\].x/);
  const long = { ...POST, type: "freedraw", points: Array(70_000).fill([0, 0]) };
  await expectRefusal(read(long, long, long), 413, "too_many_items", /200000 points/);
});

test("any scene gives a sketch or a clear refusal", () => {
  const number = fc.oneof({ weight: 9, arbitrary: fc.integer({ min: -300, max: 300 }) }, fc.double());
  const element = fc.record({
    type: fc.constantFrom("rectangle", "ellipse", "diamond", "line", "freedraw", "text", "constructor"),
    ...Object.fromEntries(["x", "y", "width", "height", "angle"].map((field) => [field, number])),
    strokeWidth: number.map(Math.abs),
    backgroundColor: fc.constantFrom("transparent", "#f00", "#", "rgb("),
    points: fc.array(fc.tuple(number, number), { maxLength: 5 }),
  });
  return fc.assert(
    fc.asyncProperty(fc.array(element, { maxLength: 4 }), async (elements) => {
      const rectangles = (await unlessRefused(read(...elements))) ?? [];
      expect(rectangles.flatMap(Object.values).every(Number.isFinite)).toBe(true);
    }),
    runs(200),
  );
});
