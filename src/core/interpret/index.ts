import { unbuildable } from "../base/errors.ts";
import { openSketch } from "../formats/open.ts";
import type { SketchInput } from "../model/input.ts";
import type { Medium } from "../model/media.ts";
import type { ReadOptions } from "../model/options.ts";
import type { Reading } from "../model/sketch.ts";
import { pageOfInk } from "../read/ink/index.ts";
import type { Intent } from "./choose.ts";
import { readLines, readPolygons, readRectangles, readRegions, readSprite } from "./given.ts";
import { readPage, readPicture } from "./picture.ts";
import { readStrokes } from "./strokes.ts";

/** Finds the regions and the rectangles in a sketch, whatever form it arrives in. */
export const readSketch = async (input: SketchInput, options?: ReadOptions): Promise<Reading> =>
  readMedium(await openSketch(input), options);

export function readMedium(medium: Medium, { subject = "auto", ...hints }: Partial<Intent> = {}): Reading {
  const intent = { subject, ...hints };
  if ("picture" in medium) return readPicture(medium.picture, intent).reading;
  if ("rectangles" in medium) return readRectangles(atLeastOne(medium.rectangles, "rectangles"));
  if ("regions" in medium) return readRegions(atLeastOne(medium.regions, "regions"), medium.page, subject);
  if ("polygons" in medium) return readPolygons(medium.polygons);
  if ("lines" in medium) return readLines(atLeastOne(medium.lines, "lines"));
  const { sketch, warnings } = readDrawing(medium, intent);
  return { sketch, warnings: [...medium.warnings, ...warnings] };
}

function readDrawing(drawing: Extract<Medium, { warnings: unknown }>, intent: Intent): Reading {
  if ("ink" in drawing) return readPage(pageOfInk(drawing.ink), intent);
  if ("sprite" in drawing) return readSprite(drawing.sprite, drawing.page);
  const { strokes, page, transform } = drawing;
  const reading = readStrokes(strokes, page, intent);
  return transform ? { ...reading, sketch: { ...reading.sketch, transform } } : reading;
}

function atLeastOne<T>(items: readonly T[], name: string): readonly T[] {
  if (items.length === 0) throw unbuildable("nothing_drawn", `The drawing has no ${name}. Draw at least one.`);
  return items;
}
