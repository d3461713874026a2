import * as z from "zod";
import { validate } from "../../base/validate.ts";
import type { Path } from "../../geometry/polygon.ts";
import { canvasSchema, MOST_STROKES, pageOf } from "../../model/input.ts";
import type { Medium } from "../../model/media.ts";
import { BLACK, parseColour } from "../colour.ts";
import type { Fields } from "../format.ts";
import { IDENTITY } from "../vector/affine.ts";
import { mediumOf } from "../vector/index.ts";
import { DisplayList } from "../vector/marks.ts";

/** A line of a pen or of an eraser. */
interface PenLine {
  readonly points: Path;
  readonly width: number;
  /** In CSS. */
  readonly colour?: string;
  readonly erases: boolean;
}

/** Opens the list of a widget that only has pens, given how it writes one line. `json` may give the canvas. */
export function openPenLines(list: unknown, line: z.ZodType<PenLine>, json: Fields): Medium {
  const lines = validate(z.array(line).max(MOST_STROKES), list, "invalid_sketch");
  const page = pageOf(validate(canvasSchema, { width: json.width, height: json.height }, "invalid_sketch"));
  const marks = new DisplayList();
  for (const { points, width, colour = BLACK, erases } of lines) {
    marks.add([points], IDENTITY, { stroke: erases ? BLACK : parseColour(colour), width, erases });
  }
  const medium = mediumOf(marks);
  return "strokes" in medium ? { ...medium, page } : medium;
}
