import type { Polygon, Reading } from "../sketch.ts";
import { readStrokes } from "./strokes.ts";

export function readPolygons(polygons: readonly Polygon[]): Reading {
  return readStrokes(polygons.map(({ outline, material }) => ({ points: outline, material })));
}
