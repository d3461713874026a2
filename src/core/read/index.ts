import { unbuildable } from "../errors.ts";
import type { Reading } from "../sketch.ts";
import { findInk } from "./ink/index.ts";
import type { SketchInput } from "./input.ts";
import { readLines } from "./lines.ts";
import type { Drawing, Medium } from "./media.ts";
import { openSketch } from "./open.ts";
import { readPolygons } from "./polygons.ts";
import { readRectangles } from "./rectangles.ts";
import { readInk } from "./shapes/index.ts";
import { readStrokes } from "./strokes.ts";

export type { SketchInput } from "./input.ts";

/** Finds the rectangles in a sketch, whatever form it arrives in. */
export const readSketch = async (input: SketchInput): Promise<Reading> => readMedium(await openSketch(input));

export function readMedium(medium: Medium): Reading {
  if ("picture" in medium) return readInk(findInk(medium.picture));
  if ("rectangles" in medium) return readRectangles(atLeastOne(medium.rectangles, "rectangles"));
  if ("polygons" in medium) return readPolygons(medium.polygons);
  if ("lines" in medium) return readLines(atLeastOne(medium.lines, "lines"));
  const { sketch, warnings } = "ink" in medium ? readInk(medium.ink) : readDrawing(medium);
  return { sketch, warnings: [...medium.warnings, ...warnings] };
}

function readDrawing({ strokes, page, transform }: Drawing): Reading {
  const reading = readStrokes(strokes, page);
  return transform ? { ...reading, sketch: { ...reading.sketch, transform } } : reading;
}

function atLeastOne<T>(items: readonly T[], name: string): readonly T[] {
  if (items.length === 0) throw unbuildable("nothing_drawn", `The drawing has no ${name}. Draw at least one.`);
  return items;
}
