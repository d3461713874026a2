// Which of a file's paint is its paper. A tracer, or a mosaic of squares, paints the paper in shapes like any other.
import { greatest } from "../../base/numbers.ts";
import { areaOf, type Box, boundsOf, type Size } from "../../geometry/box.ts";
import { signedArea } from "../../geometry/polygon.ts";
import { type Colour, rgbOf } from "../../model/colour.ts";
import { BLACK, isDark, luminanceOf, over, type Rgba, WHITE } from "../colour.ts";
import type { Mark } from "./marks.ts";
import { type Cell, shareOf, survey, tonesOf } from "./survey.ts";

export interface Paper {
  readonly colour: Colour;
  /** Whether paint of some colour would pass for it. */
  readonly matches: (colour: Colour) => boolean;
}

/** A paper, and the marks that are made on it. */
export interface Sheet {
  readonly paper: Paper;
  readonly marks: readonly Mark[];
}

/** As shares of the boldest paint's contrast: what cannot be told from the paper, and what may be a shade of it. */
const SAME = 0.06;
export const FAINT = 0.35;
/** Bounds the work of matching. The rarer tones of a paper lie near one of so many. */
const MOST_TONES = 16;
/** The share of a page, or of its rim, that is as good as all of it. */
const ALL = 0.98;
/** A texture meets each side of the page in at least this many places. */
export const REPEATS = 5;
/** The least share of a page that its paper takes up, and of its box that a sheet fills, though turned or rounded. */
const MOST = 0.5;
const BOXY = 0.85;

const differences = (a: Colour, b: Colour): number[] => {
  const others = rgbOf(b);
  return rgbOf(a).map((channel, at) => channel - others[at]);
};
/** Out of 255, in the channel that differs most, so that yellow stands out from white. */
export const contrastOf = (tint: Rgba, ground: Colour): number =>
  greatest(differences(over(tint, ground), ground).map(Math.abs));

export const tintsOf = ({ fill, stroke, erases }: Mark): Rgba[] => (erases ? [] : [fill ?? [], stroke ?? []].flat());

export const boldestOn = (ground: Colour, marks: readonly Mark[]): number =>
  greatest([0, ...[...new Set(marks.flatMap(tintsOf))].map((tint) => contrastOf(tint, ground))]);

/** White, unless the marks were made for a dark page: all of them are white, or the first line is and none is dark. */
export function guessPaper(marks: readonly Mark[]): Paper {
  const drawn = marks.filter(({ erases }) => !erases);
  const colours = drawn.flatMap(tintsOf).map((it) => over(it, WHITE));
  const startsWhite = !drawn[0]?.fill && colours[0] === WHITE && !colours.some(isDark);
  const colour = startsWhite || colours.every((colour) => colour === WHITE) ? BLACK : WHITE;
  return { colour, matches: (other) => other === colour };
}

/** The paper that a file states, or that its marks paint. `under` are the marks that cover the page beneath them. */
export function findPaper(
  stated: Colour | undefined,
  under: readonly Mark[],
  marks: readonly Mark[],
  page?: Size,
): Sheet | undefined {
  const painted = page && (looseSheet(stated ?? WHITE, marks, page) ?? paintedRim(stated, under, marks, page));
  return painted ?? (stated === undefined ? undefined : sheetOf([stated], marks));
}

/** The first tone is the usual one. Where there are several, the light is uneven, and any shade of it is paper too. */
function sheetOf(tones: readonly Colour[], marks: readonly Mark[]): Sheet {
  const [colour] = tones;
  const boldest = boldestOn(colour, marks);
  const isShade = (other: Colour): boolean => {
    const apart = differences(other, colour);
    return Math.max(...apart) - Math.min(...apart) <= SAME * boldest && contrastOf(other, colour) <= FAINT * boldest;
  };
  const matches = (other: Colour): boolean =>
    tones.slice(0, MOST_TONES).some((tone) => contrastOf(other, tone) <= SAME * boldest) ||
    (tones.length > 1 && isShade(other));
  return { paper: { colour, matches }, marks };
}

/** The colour of a fill that has no outline to speak of. Tracers give each shape one of its own colour, to hide seams. */
function plainColourOf({ fill, stroke, erases }: Mark, ground: Colour): Colour | undefined {
  if (!fill || erases) return undefined;
  const colour = over(fill, ground);
  return stroke && contrastOf(stroke, colour) > FAINT * 255 ? undefined : colour;
}

/** A pale sheet that lies on the page with all the rest well inside it. What is under it is its desk, or its shadow. */
function looseSheet(ground: Colour, marks: readonly Mark[], { width, height }: Size): Sheet | undefined {
  const isSheet = (mark: Mark): boolean =>
    mark.lines.length === 1 &&
    plainColourOf(mark, ground) !== undefined &&
    Math.abs(signedArea(mark.lines[0])) >= Math.max(MOST * width * height, BOXY * areaOf(mark.box));
  const count = marks.findIndex((mark) => !isSheet(mark));
  if (count < 1) return undefined;
  const [{ box, fill = WHITE }, rest] = [marks[count - 1], marks.slice(count)];
  const colour = over(fill, ground);
  const isPale = contrastOf(colour, WHITE) <= 2 * SAME * boldestOn(colour, rest);
  // A wall has its door at its foot, and has nothing in it as large as a drawing.
  const isDrawing = rest.some((mark) => !mark.fill || areaOf(mark.box) > areaOf(box) / 10);
  return isPale && isDrawing && isInside(boundsOf(rest.map(({ box }) => box)), box)
    ? sheetOf([colour], rest)
    : undefined;
}

const isInside = (box: Box, outer: Box): boolean =>
  box.left > outer.left && box.right < outer.right && box.bottom > outer.bottom && box.top < outer.top;

/** Paper is what goes round the drawing: one colour all along the page's rim, or faint paint in its corners. */
function paintedRim(
  stated: Colour | undefined,
  under: readonly Mark[],
  marks: readonly Mark[],
  page: Size,
): Sheet | undefined {
  const ground = stated ?? WHITE;
  const found = survey(marks, page, (mark) => plainColourOf(mark, ground));
  const rim = found?.sides.flat() ?? [];
  const [usual] = tonesOf(rim);
  if (!found || !usual) return undefined;
  const { cells, sides } = found;
  const isCovered = stated !== undefined || shareOf(cells, Boolean) >= ALL;
  const faintOn = (base: Colour, drawn: readonly Mark[]): ((cell: Cell) => boolean) => {
    const most = FAINT * boldestOn(base, drawn);
    const faint = new Set<Cell>(tonesOf(cells).filter((tone) => contrastOf(tone, base) <= most));
    return (cell) => faint.has(cell);
  };

  // Some tracers lay the ink's colour over the whole page, and the paper on that, with the lines left open.
  const all = luminanceOf(usual) - luminanceOf(ground) > FAINT ? [...under, ...marks] : marks;
  const isUsual = faintOn(usual, all);
  if (isCovered && shareOf(rim, isUsual) >= ALL && shareOf(cells, isUsual) >= MOST) {
    // Light that fades from the middle leaves the rim in one tone, and the next just inside it.
    const step = SAME * boldestOn(usual, all);
    const next = tonesOf(cells).filter((tone) => tone !== usual && contrastOf(tone, usual) <= step);
    return sheetOf([...tonesOf(rim.filter(isUsual)), ...next], all);
  }

  const isFaint = faintOn(ground, marks);
  const corners = sides
    .slice(0, 2)
    .flatMap((side) => [side[0], side.at(-1)])
    .map(isFaint);
  const isTextured = sides.every(
    (side) => side.filter((cell, at) => isFaint(cell) && cell !== side[at - 1]).length >= REPEATS,
  );
  // A pale wall may stand in the lower corners.
  const isShaded = corners.every(Boolean) || (isCovered && (corners[0] || corners[1]));
  if (!isShaded && !isTextured) return undefined;
  return sheetOf(tonesOf(rim.filter((cell) => !cell || isFaint(cell)).map((cell) => cell ?? ground)), marks);
}
