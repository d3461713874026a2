import * as fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "../../../src/core/base/limits.ts";
import { openSketch } from "../../../src/core/formats/open.ts";
import { readSketch } from "../../../src/core/interpret/index.ts";
import { coloursIn } from "../../support/marks.ts";
import { runs } from "../../support/property.ts";
import { expectRefusal, unlessRefused } from "../../support/refusal.ts";

const list = (count: number, item: string) => `[${Array(count).fill(item).join()}]`;

test("a point may be a pair or an object, and may carry more", async () => {
  const { strokes } = await openSketch({
    strokes: [[[1, 2, 0.5], { x: 3, y: 4, pressure: 1 }], [], { points: [[5, 6]] }],
  });
  expect(strokes.map(({ points }) => points.flat())).toEqual([
    [1, 2, 3, 4],
    [5, 6],
  ]);
});

test("null stands for a field that is not set", async () => {
  const stroke = { points: [[1, 2]] };
  const withNulls = {
    strokes: [{ ...stroke, width: null, material: null }],
    rectangles: null,
    elements: null,
    width: null,
  };
  expect(await openSketch(withNulls)).toEqual(await openSketch({ strokes: [stroke] }));
});

test("numbers may be text, and words may be padded or in capitals", async () => {
  const sent = { x: "1", y: " -2.5 ", width: "3e1", height: "+.5", material: " Stone\t" };
  expect(await openSketch({ rectangles: [sent, { ...sent, material: "" }] })).toEqual({
    rectangles: ["stone", undefined].map((material) => ({ x: 1, y: -2.5, width: 30, height: 0.5, material })),
  });
  expect(await openSketch({ strokes: [[["1", "2"], { x: "3", y: "4" }]], width: "9", height: "8" })).toEqual(
    await openSketch({
      strokes: [
        [
          [1, 2],
          [3, 4],
        ],
      ],
      width: 9,
      height: 8,
    }),
  );
  expect(await openSketch({ lines: [{ from: ["0", "1"], to: [2, "1"] }] })).toEqual({
    lines: [{ from: [0, 1], to: [2, 1] }],
  });
});

const points = [
  [0, 0],
  [9, 0],
  [9, 9],
];

test("a stroke's colour may be any of CSS, in either spelling", async () => {
  const colours = [
    "#C33",
    " Tomato ",
    "rgb(0 128 255)",
    "hsl(120deg 100% 25%)",
    "rgba(255,0,0,.5)",
    "oklch(0 0 0)",
    null,
  ];
  const expected = ["#cc3333", "#ff6347", "#0080ff", "#008000", "#ff7f7f", "#000000", undefined];
  for (const name of ["colour", "color"]) {
    expect(await coloursIn({ strokes: colours.map((colour) => ({ points, [name]: colour })) })).toEqual(expected);
  }
});

test.each(["rainbow", 0xff0000, [255, 0, 0]])("a stroke whose colour is %j is read without it", async (color) => {
  const { strokes, warnings } = await openSketch({ strokes: [{ points, color }] });
  expect(strokes).toEqual([{ points }]);
  expect(warnings).toEqual([{ code: "content_ignored", detail: expect.stringContaining("not a CSS colour") }]);
});

test("regions are taken as sent, unless rectangles stand beside them", async () => {
  const regions = [
    { outline: points, holes: [points], role: "wall", colour: "#c83232" },
    { outline: points, role: "door" },
  ];
  expect(await openSketch({ regions, width: 20, height: 10 })).toEqual({ regions, page: { width: 20, height: 10 } });
  const rectangles = [{ x: 0, y: 0, width: 9, height: 9 }];
  expect(await openSketch({ regions, rectangles })).toEqual({ rectangles });
});

test.each([
  ['{"regions":[{"outline":[[0,0],[1,0],[1,1]],"role":"moat"}]}', /regions\[0\].role.*wall/],
  ['{"regions":[{"outline":[[0,0],[1,0],[1,1]],"role":"wall","colour":"reddish"}]}', /regions\[0\].colour/],
  ['{"rectangles":[{"x":"","y":0,"width":1,"height":1}]}', /rectangles\[0\].x/],
  ['{"strokes":[[[1,2],[1,"3,5"]]]}', /strokes\[0\]\[1\]\[1\].*number/],
  ['{"strokes":[{"points":[{"x":1}]}]}', /strokes\[0\].points\[0\].y/],
  ['{"strokes":[[[1,1e999]]]}', /strokes\[0\]\[0\]\[1\]/],
  ['{"strokes":[[null]]}', /strokes\[0\]\[0\]/],
  ['{"rectangles":[{"x":0,"y":0,"width":-1,"height":1}]}', /rectangles\[0\].width/],
  ['{"polygons":[{"outline":[[0,0],[1,1]]}]}', /polygons\[0\].outline/],
  ['{"strokes":[],"rectangles":[]}', /both/],
  ['{"sketch":1}', /no sketch.*strokes/],
  ["[1]", /no sketch/],
])("%s is refused with the place of its fault", (text, detail) =>
  expectRefusal(openSketch(text), 400, "invalid_sketch", detail),
);

test.each([
  ["points in one stroke", () => `{"strokes":[${list(LIMITS.points + 1, "[0,0]")}]}`, "too_many_items", /200000/],
  ["points in all strokes", () => `{"strokes":${list(3, list(70_000, "[0,0]"))}}`, "too_many_items", /200000/],
  ["rectangles", () => `{"rectangles":${list(2001, '{"x":0,"y":0,"width":1,"height":1}')}}`, "too_many_items", /2000/],
  ["values", () => `{"note":${list(800_000, "{}")}}`, "too_many_items", /values/],
  ["depth", () => `{"note":${"[".repeat(100_000)}`, "too_deep", /64/],
])("the limit on %s is named", (_, text, code, detail) => expectRefusal(openSketch(text()), 413, code, detail));

test.each(["strokes", "rectangles", "polygons", "lines"])("an empty list of %s has nothing drawn", (form) =>
  expectRefusal(readSketch({ [form]: [] }), 422, "nothing_drawn"),
);

test("checking stops at the first of a great many faults", () => {
  const text = `{"polygons":[{"outline":${list(3, "[0,0]")},"holes":${list(600_000, "1")}}]}`;
  return expectRefusal(openSketch(text), 400, "invalid_sketch", /holes\[0\]/);
});

test("brackets in strings do not count as depth", async () => {
  const text = JSON.stringify({ note: `\\"${"[".repeat(100)}\\`, rectangles: [] });
  expect(await openSketch(text)).toEqual({ rectangles: [] });
});

test("any JSON gives a sketch or a clear refusal", () => {
  const form = fc.constantFrom(
    "image",
    "strokes",
    "rectangles",
    "polygons",
    "regions",
    "lines",
    "elements",
    "libraryItems",
    "objects",
    "records",
    "drawing",
    "paths",
  );
  const value = fc.oneof(fc.jsonValue(), fc.array(fc.array(fc.oneof(fc.jsonValue(), fc.array(fc.double())))));
  return fc.assert(
    fc.asyncProperty(form, value, async (form, value) => void (await unlessRefused(openSketch({ [form]: value })))),
    runs(500),
  );
});
