// Turns a drawing's marks into the sketch that is sent to the service.

import { SketchstackError, unbuildable } from "../../core/base/errors.ts";
import type { SketchJson } from "../../core/model/input.ts";
import type { Line, Reading, Rectangle, Region, Warning } from "../../core/model/sketch.ts";
import { type Areas, blockRegion, correctedAreas, isDot, isSubject, penStyleOf } from "./areas.ts";
import { withSceneryCutOut } from "./cut.ts";
import { type BoxMark, GRID_STEP, marksOfKind, type PadMark } from "./drawing.ts";
import { liesMostlyIn, pointsOf, rectangleAround } from "./geometry.ts";
import { GRID_FIT, NO_FIT, placeAreas, placeRectangle, placeWarnings, type SheetFit } from "./sheet.ts";

/** What was read in a drawing's ink. */
interface InkReading {
  readonly read: Areas;
  readonly warnings?: readonly Warning[];
}

/** What to send for a drawing, and the reading of its ink if that had to come first. */
export interface Input extends Partial<InkReading> {
  readonly body: SketchJson;
  /** Maps the sketch in the response onto the sheet. */
  readonly fit: SheetFit;
}

type Read = (body: SketchJson, options: { subject?: "all" }) => Promise<Reading>;

/**
 * The service takes one form of sketch at a time (strokes, rectangles, lines or regions), and a drawing may mix them. So
 * a mixed or corrected drawing is read form by form, and sent as the resulting regions. A `known` reading is reused.
 */
export async function inputOf(marks: readonly PadMark[], read: Read, known?: InkReading): Promise<Input> {
  const lines = marksOfKind(marks, "line");
  const forms = [...outlineForms(marks), ...lineForms(lines)];
  const others = marksOfKind(marks, "region", "block", "room", "tap");
  // The service ignores the colour of grid lines and the size of dots, so a drawing with either is sent as regions.
  const hasDots = marks.some(isDot) && !marks.every(isDot);
  const isPlain = others.length === 0 && !hasDots && !lines.some(({ colour }) => colour);
  if (forms.length === 1 && isPlain) return forms[0];

  // Ink that was added to other marks is only part of the drawing, so it must not be taken for scenery when it floats.
  const isPart = forms.length > 1 || marks[0] === others[0];
  const inked = known ?? (await readForms(forms, (body) => read(body, isPart ? { subject: "all" } : {})));
  const regions = withSceneryCutOut(correctedAreas(marks, inked.read).regions);
  if (!regions.some(isSubject))
    throw unbuildable("nothing_to_build", "Nothing is left to build. Draw a part, or undo.");
  return { body: bodyOf(regions), fit: NO_FIT, ...inked };
}

async function readForms(forms: readonly Input[], read: (body: SketchJson) => Promise<Reading>): Promise<InkReading> {
  const answers = await Promise.all(forms.map(({ body }) => read(body).catch(unlessNothingToBuild)));
  const readings = forms.flatMap(({ fit }, index) => {
    const answer = answers[index];
    return answer ? { ...placeAreas(answer.sketch, fit), warnings: placeWarnings(answer.warnings, fit) } : [];
  });
  return {
    read: { regions: readings.flatMap(({ regions }) => regions), rooms: readings.flatMap(({ rooms }) => rooms) },
    warnings: readings.flatMap(({ warnings }) => warnings),
  };
}

function unlessNothingToBuild(error: unknown): undefined {
  if (!(error instanceof SketchstackError && error.status === 422)) throw error;
}

/** Uncoloured blocks are sent as rectangles, which the service builds without interpreting them. */
const bodyOf = (regions: readonly Region[]): SketchJson =>
  regions.every(({ role, colour }) => role === "block" && !colour)
    ? { rectangles: regions.map(rectangleOf) }
    : { regions };

const rectangleOf = ({ outline, material }: Region): Rectangle =>
  placeRectangle({ ...rectangleAround(outline), material }, NO_FIT);

/** Strokes and rectangles as one form: rectangles if there are no strokes and none is nested, and otherwise strokes. */
function outlineForms(marks: readonly PadMark[]): Input[] {
  const outlines = marksOfKind(marks, "stroke", "rectangle");
  if (outlines.length === 0) return [];
  const boxes = marksOfKind(outlines, "rectangle");
  const areSeparate =
    boxes.length === outlines.length && !boxes.some((a) => boxes.some((b) => a !== b && liesMostlyIn(a, b)));
  const body = areSeparate
    ? bodyOf(boxes.map(blockRegion))
    : { strokes: outlines.map((mark) => ({ points: pointsOf(mark), ...penStyleOf(mark) })) };
  return [{ body, fit: NO_FIT }];
}

function lineForms(marks: readonly BoxMark[]): Input[] {
  if (marks.length === 0) return [];
  const cell = (length: number): number => Math.round(length / GRID_STEP);
  const lines = marks.map(
    ({ x, y, width, height, material }): Line => ({
      from: [cell(x), cell(y)],
      to: [cell(x + width) - 1, cell(y + height) - 1],
      material,
    }),
  );
  return [{ body: { lines }, fit: GRID_FIT }];
}
