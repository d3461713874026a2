// Converts the display list of any vector file to what the read stage takes: strokes, ink or pixel art.

import { greatest, sum } from "../../base/numbers.ts";
import { longSide, type Size } from "../../geometry/box.ts";
import {
  areaWithin,
  boxAround,
  encloses,
  lengthOf,
  type Path,
  type Point,
  signedArea,
} from "../../geometry/polygon.ts";
import type { Medium, Stroke } from "../../model/media.ts";
import type { Rgba } from "../colour.ts";
import { matrixOf, translation } from "./affine.ts";
import { boundsOfMarks, type DisplayList, fillOnly, type Mark, strokeOnly } from "./marks.ts";
import { visibleMarks } from "./page.ts";
import { paintInk } from "./paint.ts";
import { fillJoints, isMosaic, spriteOf } from "./pixel-art.ts";

/** What the marks were made on, as far as the file says. */
interface Surface {
  readonly page?: Size;
  readonly background?: Rgba;
  /** Whether the canvas is infinite, so that a drawing may lie above or left of the origin. */
  readonly isEndless?: boolean;
}

/** A fill that is thinner than this share of the drawing's size may be the outline of a pen's stroke. */
const THIN = 1 / 40;
/** The points in a closed rectangle. A thin fill with no more points is a plank, not the outline of a pen's stroke. */
const RECTANGLE_POINTS = 5;
/** How far a retraced line may stray from the first pass, in pen widths. A thinner pen counts as `HAIRLINE` wide. */
const RETRACED = 2.5;
/** As a share of the drawing's size. */
const HAIRLINE = 1 / 200;
/** Finding holes is quadratic in a fill's subpaths, so a fill with more than this is assumed to have holes. */
const MOST_LINES = 100;

/** Turns a vector file's marks into strokes. If strokes cannot represent them, they become pixel art or are rasterised. */
export function mediumOf(list: DisplayList, { page, background, isEndless }: Surface = {}): Medium {
  const seen = visibleMarks(list, page, background);
  const { warnings } = list;
  if (seen.length === 0) return { strokes: [], page, warnings };

  const bounds = boundsOfMarks(seen);
  const size = longSide(bounds);
  const sprite = isEndless ? undefined : spriteOf(seen, bounds);
  if (sprite) return { sprite, page, warnings };
  const cleaned = seen.map((mark) => withoutRetracing(mark, size));
  const needsPaint = (mark: Mark): boolean =>
    (isSolid(mark) && holesOf(mark).length > 0) || (!mark.stroke && isPenOutline(mark, size));
  if (size > 0 && isMosaic(cleaned)) return { ink: paintInk(fillJoints(cleaned)), warnings };
  if (size > 0 && cleaned.some(needsPaint)) return { ink: paintInk(cleaned.flatMap(inLayers)), warnings };
  const strokes = cleaned.flatMap(strokesOf);
  if (!isEndless) return { strokes, page, warnings };

  const pen = greatest(seen.map(({ width }) => width));
  const [left, top] = [bounds.left, bounds.bottom].map((edge) => (edge < 0 ? Math.floor(edge - pen) : 0));
  return {
    strokes: strokes.map((it) => ({ ...it, points: it.points.map(([x, y]): Point => [x - left, y - top]) })),
    transform: matrixOf(translation(left, top)),
    warnings,
  };
}

/** A stroke in the fill's own colour is not an outline: bitmap tracers add one to hide the seams between shapes. */
const isSolid = ({ fill, stroke }: Mark): boolean => !stroke || stroke === fill;

const inLayers = (mark: Mark): Mark[] => (mark.stroke && isSolid(mark) ? [fillOnly(mark), strokeOnly(mark)] : [mark]);

function strokesOf(mark: Mark): Stroke[] {
  const { lines, fill, stroke } = mark;
  const width = stroke ? mark.width : 0;
  const holes = new Set(holesOf(mark));
  return lines.map((points) =>
    fill && !holes.has(points) ? { points, width, filled: true, colour: fill } : { points, width, colour: stroke },
  );
}

/** Apps with a hand-drawn look draw each line twice in a row. Only the second pass is kept, as it is the steadier. */
function withoutRetracing(mark: Mark, size: number): Mark {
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
const isPenOutline = ({ lines }: Mark, size: number): boolean =>
  lines.some((line) => line.length > RECTANGLE_POINTS && 2 * areaWithin(line) < THIN * size * lengthOf(line));
