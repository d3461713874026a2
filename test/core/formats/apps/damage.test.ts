import * as fc from "fast-check";
import { expect, test } from "vitest";
import { openSketch } from "../../../../src/core/formats/open.ts";
import { svg } from "../../../support/marks.ts";
import { runs } from "../../../support/property.ts";
import { unlessRefused } from "../../../support/refusal.ts";

const points = [
  { x: 0, y: 0 },
  { x: 90, y: 0 },
  { x: 90, y: 70 },
];
const box = { left: 5, top: 5, width: 60, height: 40, stroke: "red", strokeWidth: 2, scaleX: 1, angle: 0 };
const record = (id: string, type: string, props: object) => ({
  typeName: "shape",
  id,
  type,
  parentId: id === "f" ? "p" : "f",
  x: 1,
  y: 2,
  props,
});

const FILES = {
  signature_pad: ["source-over", "destination-out"].map((compositeOperation) => ({
    penColor: "red",
    maxWidth: 2,
    compositeOperation,
    points,
  })),
  "react-sketch-canvas": [true, false].map((drawMode) => ({
    drawMode,
    strokeColor: "red",
    strokeWidth: 4,
    paths: points,
  })),
  "Flutter's signature": points.map((point, at) => ({ ...point, type: at > 0 ? "move" : "tap" })),
  "Quick, Draw!": {
    drawing: [
      [
        [0, 9, 9],
        [0, 0, 9],
      ],
    ],
  },
  "Fabric.js": {
    background: "ivory",
    objects: [
      {
        type: "path",
        ...box,
        path: [
          ["M", 0, 0],
          ["Q", 9, 0, 60, 40],
        ],
        clipPath: { type: "circle", ...box, radius: 30, endAngle: 180 },
      },
      {
        type: "group",
        ...box,
        objects: [{ type: "polygon", ...box, points, fill: { colorStops: [{ color: "red", opacity: 1 }] } }],
      },
    ],
  },
  tldraw: {
    records: [
      record("f", "frame", { w: 50, h: 50 }),
      ...["oval", "star", "arrow-up"].map((geo) => record(geo, "geo", { geo, w: 90, h: 40, fill: "solid", scale: 1 })),
      record("d", "draw", { isClosed: true, segments: [{ points }, { path: "AAAAAAAAAAAAAAA/AFEAWgAA" }] }),
    ],
  },
  "a masked SVG": [9, 9, 80, 80, 0, 0, 90, 70, 12, 0, 0, 1, 1, 1],
};
const maskedSvg = (values: unknown[]) =>
  svg(
    '<mask id="m"><rect x="?" y="?" width="?" height="?" fill="#fff"/><path d="M? ?L? ?" stroke="#000" stroke-width="?"/></mask><clipPath id="c" clipPathUnits="objectBoundingBox"><rect x="?" y="?" width="?" height="?"/></clipPath><circle r="70" stroke="red" transform="scale(?)" mask="url(#m)" clip-path="url(#c)"/>',
  ).replaceAll("?", () => String(values.shift()));

const odd = fc.oneof(fc.double(), fc.constantFrom(0, -1, 1e-300, 1e12, "", "x", null, true, [], {}, [[]], [null]));

test.each(Object.keys(FILES))("%s with any few values changed gives finite strokes or a clear refusal", (name) => {
  const check = async (changes: [number, unknown][]) => {
    const file = JSON.parse(JSON.stringify(FILES[name]));
    const slotsIn = (value) =>
      Object.entries(value).flatMap(([key, it]) => [[value, key], ...(Object(it) === it ? slotsIn(it) : [])]);
    const slots = slotsIn(file);
    for (const [at, value] of changes) slots[at % slots.length][0][slots[at % slots.length][1]] = value;
    const { strokes = [] } = (await unlessRefused(openSketch(name.includes("SVG") ? maskedSvg(file) : file))) ?? {};
    expect(strokes.flatMap(({ points, width = 0 }) => [width, ...points.flat()]).every(Number.isFinite)).toBe(true);
    expect(strokes.filter(({ colour = "#000000" }) => !/^#[\da-f]{6}$/.test(colour))).toEqual([]);
  };
  return fc.assert(fc.asyncProperty(fc.array(fc.tuple(fc.nat(999), odd), { maxLength: 3 }), check), runs(60));
});
