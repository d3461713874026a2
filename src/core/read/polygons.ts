import type { Polygon, Reading } from "../sketch.ts";
import { readStrokes } from "./strokes.ts";

export function readPolygons(polygons: readonly Polygon[]): Reading {
  return readStrokes(
    polygons.flatMap(({ outline, holes = [], material }) =>
      [outline, ...holes].map((points) => ({ points, material, filled: true })),
    ),
  );
}
