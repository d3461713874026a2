import { b64Vecs } from "@tldraw/tlschema";
import * as fc from "fast-check";
import lz from "lz-string";
import { describe, expect, test } from "vitest";
import { openSketch } from "../../../../src/core/formats/open.ts";
import { boxesIn, coloursIn } from "../../../support/marks.ts";
import { runs } from "../../../support/property.ts";
import { expectRefusal } from "../../../support/refusal.ts";
import { contentOf, copied, SCHEMA, strokeRecord } from "../../../support/tldraw.ts";

const AS_READ = [100, 50, 140, 250];
const shape = (type: string, props: object, more = {}) => ({
  typeName: "shape",
  id: "shape:a",
  parentId: "page:1",
  index: "a1",
  type,
  x: 100,
  y: 50,
  props,
  ...more,
});
const post = (props = {}, more = {}) => shape("geo", { w: 40, h: 200, ...props }, more);
const file = (...records: object[]) => ({ tldrawFileFormatVersion: 1, records });

const CORNERS = [
  { x: 0, y: 0 },
  { x: 40, y: 0 },
  { x: 40, y: 200 },
];
const HALVED = CORNERS.map(({ x, y }) => ({ x: x / 2, y: -y }));
const handles = {
  b: { ...CORNERS[2], index: "a3" },
  a: { ...CORNERS[0], index: "a1" },
  c: { ...CORNERS[1], index: "a2" },
};

test.each([
  ["a stroke as points", shape("draw", { segments: [{ points: CORNERS.slice(0, 2) }, { points: CORNERS.slice(2) }] })],
  ["a stroke as packed places", shape("draw", { segments: [{ points: b64Vecs._legacyEncodePoints(CORNERS) }] })],
  [
    "a stroke as packed steps",
    shape("draw", {
      scaleX: 2,
      scaleY: -1,
      segments: [{ path: b64Vecs.encodePoints(HALVED) }],
    }),
  ],
  ["a stroke without pressure", strokeRecord(CORNERS, { x: 100, y: 50 })],
  ["a line as points", shape("line", { points: handles })],
  ["a line as handles", shape("line", { handles })],
])("%s runs through its corners in order", async (_, record) => {
  const [{ points }] = (await openSketch(file(record))).strokes;
  expect(points).toEqual([
    [100, 50],
    [140, 50],
    [140, 250],
  ]);
});

test.each(
  "rectangle ellipse triangle diamond pentagon hexagon octagon star rhombus rhombus-2 oval trapezoid arrow-up arrow-down arrow-left arrow-right x-box".split(
    " ",
  ),
)("a %s fills its box", async (geo) =>
  expect((await boxesIn(file(post({ geo, h: 150, growY: 50 }))))[0]).toEqual(AS_READ),
);

test("a shape turns about its corner, and lies in its group's place", async () => {
  const group = shape("group", {}, { id: "shape:g", x: 140, y: 0, rotation: Math.PI / 2 });
  expect(await boxesIn(file(post({ w: 200, h: 40 }, { parentId: "shape:g", x: 50, y: 0 }), group))).toEqual([AS_READ]);
});

test("a frame hides what its shapes have outside it", async () => {
  const frame = shape("frame", { w: 40, h: 200 }, { id: "shape:f" });
  expect(
    await boxesIn(file(frame, post({ h: 400, fill: "fill", dash: "none" }, { parentId: "shape:f", x: 0, y: 0 }))),
  ).toEqual([AS_READ]);
});

test("shapes come in the order of their keys, in their colours", async () => {
  const records = [
    post({ color: "red" }, { index: "a2" }),
    post({ color: "blue", fill: "fill" }, { id: "shape:b", index: "a1V", x: 0 }),
  ];
  expect(await coloursIn(file(...records))).toEqual(["#4465e9", "#e03131"]);
});

test("a snapshot and a copy from the clipboard open as the file does", async () => {
  const store = { "shape:a": post() };
  for (const json of [{ store }, { document: { store } }, { shapes: [post()] }])
    expect(await boxesIn(json)).toEqual([AS_READ]);
});

test("of several pages the open one is read, with a warning", async () => {
  const json = file(post({}, { id: "shape:b", x: 0 }), post({}, { parentId: "page:2" }), {
    typeName: "instance",
    currentPageId: "page:2",
  });
  expect(await boxesIn(json)).toEqual([AS_READ]);
  expect((await openSketch(json)).warnings[0].detail).toContain("2 pages");
});

test.each([
  { type: "rectangle", point: [20, 130], size: [200, 40], rotation: Math.PI / 2 },
  { type: "ellipse", point: [100, 50], radius: [20, 100] },
  {
    type: "draw",
    point: [100, 50],
    points: [
      [0, 0, 0.5],
      [40, 200, 0.5],
    ],
    rotation: Math.PI,
  },
])("a $type of the first version lies in its place, in its colour", async (item) => {
  const shapes = { a: { ...item, style: { color: "indigo", size: "small" } } };
  const json = { document: { pages: { page: { shapes } }, pageStates: {} } };
  expect(await boxesIn(json)).toEqual([AS_READ]);
  expect((await openSketch(json)).strokes).toMatchObject([{ colour: "#4465e9", width: 2 }]);
});

test("faults are named, and a shape inside itself is not drawn", async () => {
  await expectRefusal(openSketch(file(post({ w: "wide" }))), 400, "invalid_sketch", /props.w/);
  expect(await boxesIn(file(post({}, { parentId: "shape:a" })))).toEqual([]);
});

test("any stroke opens to the points that tldraw itself unpacks", () => {
  const value = fc.float({ min: 0, max: 900, noNaN: true });
  const points = fc.array(fc.record({ x: value, y: value }), { minLength: 1 });
  const check = async (drawn, dim) => {
    const path = b64Vecs.encodePoints(drawn, dim);
    const { strokes } = await openSketch(file(shape("draw", { segments: [{ path, dim }] })));
    expect(strokes[0].points).toEqual(b64Vecs.decodePoints(path, dim).map(({ x, y }) => [x + 100, y + 50]));
  };
  return fc.assert(fc.asyncProperty(points, fc.constantFrom(2, 3, undefined), check), runs(50));
});

test("a figure is flipped within its box", async () => {
  const tipOf = async (props) => (await openSketch(file(post({ h: 150, growY: 50, ...props })))).strokes[0].points[0];
  expect(await tipOf({ geo: "triangle", flipX: false, flipY: false })).toEqual([120, 50]);
  expect(await tipOf({ geo: "triangle", flipY: true })).toEqual([120, 250]);
  expect(await tipOf({ geo: "arrow-left", flipX: true })).toEqual([140, 150]);
});

describe("the clipboard", () => {
  const records = [strokeRecord(CORNERS, { x: 100, y: 50 })];
  const html = copied(records);
  const parcel = { type: "application/tldraw", kind: "content", data: contentOf(records) };
  const inDiv = (text) => `<div data-tldraw>${text}</div>`;

  test.each([
    ["as it is written", html],
    ["as a browser hands it on", `<meta charset='utf-8'>${html.replace(">", '="" style="color: red">')}`],
    ["with its quotes escaped", html.replaceAll('"', "&quot;")],
    [
      "as Windows keeps it",
      `Version:0.9\r\nStartHTML:105\r\n<html><body>\r\n<!--StartFragment-->${html}</body></html>`,
    ],
    ["in base64 in JSON", JSON.stringify({ image: btoa(html) })],
    ["without its HTML", html.replace(/<[^>]*>/g, "")],
    ["of version 2", inDiv(JSON.stringify({ ...parcel, version: 2 }))],
    ["of version 1", inDiv(lz.compressToBase64(JSON.stringify(parcel)))],
  ])("opens %s", async (_, text) => expect(await boxesIn(new TextEncoder().encode(text))).toEqual([AS_READ]));

  test.each([
    [/cut off/, html.slice(0, -30)],
    [/damaged/, html.replace(/.{40}"\}\}/, '"}}')],
    [/no list of shapes/, inDiv("{}")],
  ])("names a fault: %s", (fault, text) => expectRefusal(openSketch(text), 400, "invalid_sketch", fault));
});

describe("what is not known is refused by name", () => {
  const newer = (type: string) => {
    const key = `com.tldraw.shape.${type}`;
    return { ...SCHEMA, sequences: { ...SCHEMA.sequences, [key]: SCHEMA.sequences[key] + 1 } };
  };

  test.each([
    [/dim 4/, file(shape("draw", { segments: [{ path: b64Vecs.encodePoints(CORNERS), dim: 4 }] }))],
    [/"curve"/, file(shape("draw", { segments: [{ type: "free", curve: "AAAA" }] }))],
    [/figure "gear"/, file(post({ geo: "gear" }))],
    [/file format version 2/, { ...file(post()), tldrawFileFormatVersion: 2 }],
    [/clipboard version 4/, copied([post()]).replace('"version":3', '"version":4')],
  ])("%s", (name, input) => expectRefusal(openSketch(input), 415, "unsupported_format", name));

  test.each(["draw", "geo", "line", "frame"])("a newer %s than tldraw's own, if the file has one", async (type) => {
    const records = [shape(type, {})];
    await openSketch({ ...file(...records), schema: SCHEMA });
    const refused = openSketch({ ...file(...records), schema: newer(type) });
    await expectRefusal(refused, 415, "unsupported_format", new RegExp(`"${type}" shape in version \\d`));
    await openSketch({ ...file(shape("text", {})), schema: newer(type) });
  });

  test("a stroke that is not of whole points", () => {
    const segments = [{ path: b64Vecs.encodePoints(CORNERS, 2) }];
    return expectRefusal(openSketch(file(shape("draw", { segments }))), 400, "invalid_sketch", /16 bytes.*dim 3/);
  });
});
