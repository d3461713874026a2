// Reads signature_pad and react-sketch-canvas: widgets that have only pens and an eraser, and save a list of lines.

import * as z from "zod";
import type { Path } from "../../geometry/polygon.ts";
import { canvasSchema, MOST_STROKES, optional, pageOf, size } from "../../model/input.ts";
import type { Medium } from "../../model/media.ts";
import { BLACK, parseColour } from "../colour.ts";
import { checkSketch, type Fields, fieldsOf, firstOf, pointList, strokesIn } from "../format.ts";
import { NO_TRANSFORM } from "../vector/affine.ts";
import { mediumOf } from "../vector/index.ts";
import { DisplayList } from "../vector/marks.ts";

interface PenLine {
  readonly points: Path;
  readonly width: number;
  /** A CSS colour. */
  readonly colour?: string;
  readonly erases: boolean;
}

/** A line of signature_pad's toData(), from version 4 on. Data of versions 2 and 3 is read as our own `strokes` form. */
const signaturePadLine = z
  .object({
    points: pointList(0),
    penColor: optional(z.string()),
    minWidth: optional(size),
    maxWidth: optional(size),
    compositeOperation: optional(z.string()),
  })
  // `minWidth` and `maxWidth` are radii that vary with the pen's speed, so their sum is the mean width. Defaults are its own.
  .transform(({ points, penColor, minWidth = 0.5, maxWidth = 2.5, compositeOperation }) => ({
    points,
    colour: penColor,
    width: minWidth + maxWidth,
    erases: compositeOperation === "destination-out",
  }));

/** What react-sketch-canvas's exportPaths() gives. A path that is not in draw mode is an eraser. */
const sketchCanvasLine = z
  .object({
    paths: pointList(0),
    strokeColor: optional(z.string()),
    strokeWidth: optional(size),
    drawMode: optional(z.boolean()),
  })
  .transform(({ paths, strokeColor, strokeWidth = 4, drawMode = true }) => ({
    points: paths,
    colour: strokeColor,
    width: strokeWidth,
    erases: !drawMode,
  }));

export const openSignaturePad = (json: Fields): Medium | undefined =>
  "penColor" in fieldsOf(firstOf(strokesIn(json))) ? openLines(strokesIn(json), signaturePadLine, json) : undefined;

export function openReactSketchCanvas(json: Fields): Medium | undefined {
  const lines = strokesIn(json) ?? json.paths;
  const first = fieldsOf(firstOf(lines));
  return "paths" in first && !("points" in first) ? openLines(lines, sketchCanvasLine, json) : undefined;
}

function openLines(sent: unknown, line: z.ZodType<PenLine>, json: Fields): Medium {
  const lines = checkSketch(z.array(line).max(MOST_STROKES), sent);
  const page = pageOf(checkSketch(canvasSchema, { width: json.width, height: json.height }));
  const list = new DisplayList();
  for (const { points, width, colour = BLACK, erases } of lines) {
    list.add([points], NO_TRANSFORM, { stroke: erases ? BLACK : parseColour(colour), width, erases });
  }
  const medium = mediumOf(list);
  return "strokes" in medium ? { ...medium, page } : medium;
}
