// From the marks of any vector file to what the reader takes.

import { greatest, sum } from "../../base/numbers.ts";
import { boundsOf, heightOf, type Size, widthOf } from "../../geometry/box.ts";
import { boxAround, encloses, lengthOf, type Path, type Point, signedArea } from "../../geometry/polygon.ts";
import type { Medium, Stroke } from "../../model/media.ts";
import type { Warning } from "../../model/sketch.ts";
import { over, type Rgba, WHITE } from "../colour.ts";
import { matrixOf, translation } from "./affine.ts";
import { clipped } from "./hiding.ts";
import type { DisplayList, Mark } from "./marks.ts";
import { grouted, isMosaic } from "./mosaic.ts";
import { onPage, seenOn } from "./page.ts";
import { paintInk } from "./paint.ts";
import { findPaper, guessPaper, type Sheet } from "./paper.ts";
import { withoutPrint } from "./print.ts";
import { spriteOf } from "./sprite.ts";

/** What the marks were made on, as far as the file says. */
export interface Canvas {
  readonly page?: Size;
  readonly background?: Rgba;
  /** Whether it has no corner, so that a drawing may lie above or left of the origin. */
  readonly isEndless?: boolean;
}

/** A fill that is thinner than this share of the drawing's size may be the trail of a pen. */
const TRAIL = 1 / 40;
/** The points of a closed line round a rectangle. A plank has no more, and a pen's trail has many. */
const RECTANGLE_POINTS = 5;
/** How far a line that is drawn again strays from itself, in widths of the pen or of a hairline. */
const RETRACED = 2.5;
/** As a share of the drawing's size. */
const HAIRLINE = 1 / 200;
/** A fill of more lines is taken to have holes, since finding them takes the square of the number. */
const MOST_LINES = 100;

/** Turns what a vector file paints into strokes or, where lines cannot tell what it looks like, into ink. */
export function mediumOf(
  file: DisplayList,
  { page, background, isEndless }: Canvas = {},
): Extract<Medium, { warnings: unknown }> {
  const { seen, warnings } = look(file, page, background);
  if (seen.length === 0) return { strokes: [], page, warnings };

  const bounds = boundsOf(seen.map(({ box }) => box));
  const size = Math.max(widthOf(bounds), heightOf(bounds));
  const sprite = isEndless ? undefined : spriteOf(seen, bounds);
  if (sprite) return { sprite, page, warnings };
  const steady = seen.map((mark) => drawnOnce(mark, size));
  const needsPaint = (mark: Mark): boolean =>
    (isSolid(mark) && holesOf(mark).length > 0) || (!mark.stroke && isTrail(mark, size));
  if (size > 0 && isMosaic(steady)) return { ink: paintInk(grouted(steady)), warnings };
  if (size > 0 && steady.some(needsPaint)) return { ink: paintInk(steady.flatMap(inLayers)), warnings };
  const strokes = steady.flatMap(strokesOf);
  if (!isEndless) return { strokes, page, warnings };

  const pen = greatest(seen.map(({ width }) => width));
  const [left, top] = [bounds.left, bounds.bottom].map((edge) => (edge < 0 ? Math.floor(edge - pen) : 0));
  return {
    strokes: strokes.map((it) => ({ ...it, points: it.points.map(([x, y]): Point => [x - left, y - top]) })),
    transform: matrixOf(translation(left, top)),
    warnings,
  };
}

function look(file: DisplayList, page?: Size, background?: Rgba): { seen: readonly Mark[]; warnings: Warning[] } {
  const tooIntricate = (): void => file.warnUnsupported("hiding one shape by another in so dense a drawing");
  const cut = clipped(file.marks);
  if (!cut) tooIntricate();
  const all = cut ?? file.marks;
  const { marks, backgrounds, warnings } = page ? onPage(all, page) : { marks: all, backgrounds: [], warnings: [] };
  const grounds = [background, ...backgrounds.map(({ fill }) => fill)].filter((tint) => tint !== undefined);
  const stated = grounds.length > 0 ? grounds.reduce((under, tint) => over(tint, under), WHITE) : undefined;
  const see = (sheet: Sheet): readonly Mark[] => seenOn(sheet.paper, withoutPrint(sheet, page), tooIntricate);
  const sheet = findPaper(stated, backgrounds, marks, page);
  const onSheet = sheet ? see(sheet) : [];
  const seen = onSheet.length > 0 ? onSheet : see({ paper: guessPaper(marks), marks });
  return { seen, warnings: [...file.warnings, ...warnings] };
}

/** A line of the fill's own colour is no outline: tracers add one to hide the seams between shapes. */
const isSolid = ({ fill, stroke }: Mark): boolean => !stroke || stroke === fill;

const inLayers = (mark: Mark): Mark[] =>
  mark.stroke && isSolid(mark)
    ? [
        { ...mark, stroke: undefined },
        { ...mark, fill: undefined },
      ]
    : [mark];

function strokesOf(mark: Mark): Stroke[] {
  const { lines, fill, stroke } = mark;
  const width = stroke ? mark.width : 0;
  const holes = new Set(holesOf(mark));
  return lines.map((points) =>
    fill && !holes.has(points) ? { points, width, filled: true, colour: fill } : { points, width, colour: stroke },
  );
}

/** Apps with a hand-drawn look go over each line twice in a row. The second time is the steadier. */
function drawnOnce(mark: Mark, size: number): Mark {
  if (mark.fill) return mark;
  const reach = RETRACED * Math.max(mark.width, HAIRLINE * size);
  const landmarks = mark.lines.map((line) => [...line[0], ...line[line.length - 1], ...Object.values(boxAround(line))]);
  const isRetraced = (index: number): boolean =>
    landmarks[index + 1]?.every((value, at) => Math.abs(value - landmarks[index][at]) < reach);
  return { ...mark, lines: mark.lines.filter((_, index) => !isRetraced(index)) };
}

/** The lines of a fill that have no paint inside them. */
function holesOf({ fill, lines, evenOdd }: Mark): readonly Path[] {
  if (!fill || lines.length === 1) return [];
  if (lines.length > MOST_LINES) return lines;
  const areas = lines.map(signedArea);
  return lines.filter((line, index) => {
    const isInside = (other: Path): boolean => [0, line.length >> 1].every((at) => encloses([other], line[at]));
    const around = areas.filter(
      (area, at) => at === index || (Math.abs(area) > Math.abs(areas[index]) && isInside(lines[at])),
    );
    return areas[index] !== 0 && (evenOdd ? around.length % 2 : sum(around.map(Math.sign))) === 0;
  });
}

/** Apps with pressure-sensitive pens save the outline of each stroke, filled. */
const isTrail = ({ lines }: Mark, size: number): boolean =>
  lines.some(
    (line) => line.length > RECTANGLE_POINTS && 2 * Math.abs(signedArea(line)) < TRAIL * size * lengthOf(line),
  );
