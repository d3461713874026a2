// The forms that a sketch can be sent in, with an example of each, for the OpenAPI document.

import * as z from "zod";
import { closed, rectangleRing } from "../core/geometry/polygon.ts";
import { SKETCH_FORMS, type SketchInput, type SketchJson } from "../core/model/input.ts";
import type { Rectangle } from "../core/model/sketch.ts";
import type { Takes } from "../http/route.ts";

/** Two posts and a lintel. */
export const GATEWAY: readonly Rectangle[] = [
  { x: 10, y: 30, width: 20, height: 150 },
  { x: 150, y: 30, width: 20, height: 150 },
  { x: 0, y: 10, width: 180, height: 20, material: "stone" },
];

const OTHER_SKETCHES: Record<string, SketchJson> = {
  strokes: { strokes: GATEWAY.map(rectangleRing).map(closed), width: 200, height: 200 },
  polygons: {
    polygons: [
      {
        outline: rectangleRing({ x: 0, y: 0, width: 180, height: 180 }),
        holes: [rectangleRing({ x: 20, y: 20, width: 140, height: 140 })],
      },
    ],
  },
  regions: {
    regions: [
      { role: "wall", colour: "#f2c14e", outline: rectangleRing({ x: 20, y: 80, width: 160, height: 120 }) },
      {
        role: "roof",
        colour: "#d9482b",
        outline: [
          [10, 80],
          [100, 0],
          [190, 80],
        ],
      },
      { role: "door", outline: rectangleRing({ x: 80, y: 130, width: 40, height: 70 }) },
    ],
  },
  lines: {
    lines: [
      { from: [1, 1], to: [1, 7] },
      { from: [7, 1], to: [7, 7] },
      { from: [0, 0], to: [8, 0], material: "stone" },
    ],
  },
  excalidraw: { elements: GATEWAY.map(({ x, y, width, height }) => ({ type: "rectangle", x, y, width, height })) },
};

const APP_FILES = [
  z.object({ elements: z.array(z.unknown()) }).describe("An Excalidraw scene."),
  z
    .looseObject({})
    .describe(
      "What another sketch app saves as an object, such as Fabric.js or tldraw. One that saves a list is sent as a file.",
    ),
];

export const SKETCH_BODY: Required<Takes<SketchInput>> = {
  json: z.union([...Object.values(SKETCH_FORMS), ...APP_FILES]).meta({ id: "SketchBody" }),
  files: ["png", "jpeg", "webp", "gif", "bmp", "tiff", "svg+xml"].map((type) => `image/${type}`),
  example: { rectangles: GATEWAY },
  moreExamples: OTHER_SKETCHES,
};
