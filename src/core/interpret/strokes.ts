// Chooses how to read strokes: as drawn blocks, as a building, or literally.

import { median, sum } from "../base/numbers.ts";
import { BLACK } from "../formats/colour.ts";
import { withLines } from "../formats/vector/marks.ts";
import { paintInk } from "../formats/vector/paint.ts";
import { heightOf, longSide, type Size, widthOf } from "../geometry/box.ts";
import { boxAround, boxContains, closed, encloses, flipped, lengthOf, segmentsOf } from "../geometry/polygon.ts";
import { boundsOfStrokes, type Stroke } from "../model/media.ts";
import { IDENTITY, type Reading, ringsOf, type SubjectChoice } from "../model/sketch.ts";
import { ifColoured } from "../read/colour.ts";
import { pageOfInk } from "../read/ink/index.ts";
import { drawnOnPage } from "../read/page.ts";
import { drawnInStrokes } from "../read/strokes.ts";
import { findInStrokes } from "./building/by-lines/index.ts";
import { readPaint } from "./building/by-paint/index.ts";
import { choose, FEWEST_BLOCKS, type Intent } from "./choose.ts";
import { type Findings, NOTHING, readingOf } from "./findings.ts";
import { isRectilinear } from "./rectilinear.ts";

/** A stroke counts as colouring-in if it is this many times as long as the perimeter of its box. */
const SCRIBBLE = 1.5;
/** A drawing is coloured in if such strokes add up to this many times its size. */
const COLOURING = 4;
/** The least widths of a crayon and of a pen, as shares of the drawing's size. */
const CRAYON = 1 / 30;
const PEN = 1 / 100;

/** If the strokes are longer than this many times the size of the drawing, only a sample of their segments is painted. */
const TANGLE = 1000;

/** Reads pen strokes or the lines of a vector file. Without a `page`, the sketch is as large as what is drawn. */
export const readStrokes = (strokes: readonly Stroke[], page?: Size, intent: Intent = { subject: "auto" }): Reading =>
  readWith(
    strokes,
    page,
    intent,
    ({ blocks = [], regions }) =>
      // Round shapes that touch are as likely to be petals as blocks, and outlines show petals better.
      blocks.length >= FEWEST_BLOCKS &&
      (!intent.keepsOutlines || regions.every((region) => isRectilinear(ringsOf(region)))),
  );

/** Reads filled outlines that are known to be solid, and so are never taken literally. */
export const readSolids = (strokes: readonly Stroke[]): Reading =>
  readWith(strokes, undefined, { subject: "all" }, () => true);

function readWith(
  given: readonly Stroke[],
  page: Size | undefined,
  intent: Intent,
  isCertain: (findings: Findings) => boolean,
): Reading {
  const strokes = given
    .filter(({ points }) => points.length > 0)
    .map((stroke) => (stroke.filled ? { ...stroke, points: closed(stroke.points) } : stroke));
  const bounds = boundsOfStrokes(strokes);
  const size = longSide(bounds);
  const pen = strokes.length > 0 ? median(strokes.map(({ width = 0 }) => width)) : 0;
  const find = (): Findings => {
    const isColouredIn = sum(strokes.filter(isColouring).map(({ points }) => lengthOf(points))) > COLOURING * size;
    const lines = strokes.map((stroke) => ({ ...stroke, points: flipped(stroke.points) }));
    const followed = isColouredIn ? undefined : byLines(lines, pen, intent.subject);
    if (!followed) return byPaint(strokes, size, intent);
    return isCertain(followed) ? followed : choose(drawnInStrokes(lines), intent, [followed]);
  };
  const [width, height] = [bounds.right + pen / 2, bounds.top + pen / 2];
  return readingOf(size > 0 ? find() : NOTHING, { width, height, ...page, transform: IDENTITY });
}

function isColouring({ points, colour, material }: Stroke): boolean {
  if (material || !ifColoured(colour)) return false;
  const box = boxAround(points);
  return lengthOf(points) > SCRIBBLE * 2 * (widthOf(box) + heightOf(box));
}

function byLines(lines: readonly Stroke[], pen: number, subject: SubjectChoice): Findings | undefined {
  const fills = lines.filter(({ filled }) => filled).map((fill) => ({ ...fill, box: boxAround(fill.points) }));
  return findInStrokes(
    {
      lines,
      pen,
      paintAt: (point) => fills.findLast(({ points, box }) => boxContains(box, point) && encloses([points], point)),
    },
    subject,
  );
}

/** Colouring and tangles have no lines worth following, so they are painted and read as a picture is. */
function byPaint(strokes: readonly Stroke[], size: number, intent: Intent): Findings {
  // Paint the colouring under the outlines, even if it was drawn after them.
  const layered = [...strokes.filter(isColouring), ...strokes.filter((stroke) => !isColouring(stroke))];
  const every = Math.ceil(sum(strokes.map(({ points }) => lengthOf(points))) / (TANGLE * size));
  const ink = paintInk(
    layered.map((stroke) => {
      const { points, filled, colour = BLACK, width = 0 } = stroke;
      const least = (isColouring(stroke) ? CRAYON : PEN) * size;
      return withLines(
        filled ? { fill: colour, width: 0 } : { stroke: colour, width: Math.max(width, least) },
        filled || every < 2 ? [points] : segmentsOf(points).filter((_, index) => index % every === 0),
      );
    }),
  );
  const [page, corner] = [pageOfInk(ink), [ink.transform[0][2], ink.transform[1][2]] as const];
  return choose(drawnOnPage(page, corner), intent, [readPaint(page, intent.subject, corner)]);
}
