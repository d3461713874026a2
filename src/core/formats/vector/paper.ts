// Finds the colour of a vector file's paper. A file may state it. But in one that was traced from a photo, or is a mosaic of
// squares, the paper is made of ordinary shapes.

import { groupBy } from "../../base/lists.ts";
import { greatest, range } from "../../base/numbers.ts";
import { areaOf, type Box, type Size } from "../../geometry/box.ts";
import { areaWithin } from "../../geometry/polygon.ts";
import { type Colour, rgbOf } from "../../model/colour.ts";
import { BLACK, isDark, luminanceOf, PAPER_WHITE, paintOver, type Rgba } from "../colour.ts";
import { eachRunOfFill, gridOver } from "./grid.ts";
import { boundsOfMarks, type Mark, paintsOf } from "./marks.ts";

export interface VectorPaper {
  readonly colour: Colour;
  /** Whether paint of some colour would pass for the paper. */
  readonly matches: (colour: Colour) => boolean;
  /** What is drawn on it. */
  readonly marks: readonly Mark[];
}

/** Paint is the same as the paper up to this contrast with it, as a share of the boldest paint's contrast. */
const SAME_TONE = 0.06;
/** Up to this share of the boldest paint's contrast, paint is faint, and may be a shade of the paper. */
export const FAINT = 0.35;
/** A colour is compared with only this many of the paper's commonest tones, to bound the work. The rest lie near them. */
const MOST_TONES = 16;
/** Samples along the page's longer side. Tracers stop a pixel short of the edge, and the outermost samples lie further in. */
const SAMPLES = 120;
/** The share of a page, or of its rim, that counts as all of it. */
const NEARLY_ALL = 0.98;
/** The fewest repeats that make a pattern: of a texture along each side of the page, or of printed rules or dots. */
export const FEWEST_REPEATS = 5;
/** The least share of a page that its paper takes up. */
const LEAST_PAPER = 0.5;
/** The least share of its bounding box that a sheet fills, even if it is turned or has round corners. */
const LEAST_BOX_FILL = 0.85;

const differences = (a: Colour, b: Colour): number[] => {
  const others = rgbOf(b);
  return rgbOf(a).map((channel, at) => channel - others[at]);
};
/** Out of 255, in the channel that differs most, so that yellow stands out from white. */
export const contrastOf = (paint: Rgba, ground: Colour): number =>
  greatest(differences(paintOver(paint, ground), ground).map(Math.abs));

export const boldestOn = (ground: Colour, marks: readonly Mark[]): number =>
  greatest([0, ...[...new Set(marks.flatMap(paintsOf))].map((paint) => contrastOf(paint, ground))]);

/** White, unless the marks were made for a dark page: all of them are white, or the first line is and none is dark. */
export function guessPaper(marks: readonly Mark[]): VectorPaper {
  const drawn = marks.filter(({ erases }) => !erases);
  const colours = drawn.flatMap(paintsOf).map((it) => paintOver(it, PAPER_WHITE));
  const startsWhite = !drawn[0]?.fill && colours[0] === PAPER_WHITE && !colours.some(isDark);
  const colour = startsWhite || colours.every((colour) => colour === PAPER_WHITE) ? BLACK : PAPER_WHITE;
  return { colour, matches: (other) => other === colour, marks };
}

/** A vector file's marks, and separately the fills beneath them that cover the page. */
export interface PageContents {
  readonly marks: readonly Mark[];
  readonly backgrounds: readonly Mark[];
}

/** The paper that a file paints, or else the one that it states by its background colour and its background fills. */
export function detectPaper(contents: PageContents, page?: Size, background?: Rgba): VectorPaper | undefined {
  const { marks, backgrounds } = contents;
  const grounds = [background, ...backgrounds.map(({ fill }) => fill)].filter((paint) => paint !== undefined);
  const stated =
    grounds.length > 0 ? grounds.reduce((under, paint) => paintOver(paint, under), PAPER_WHITE) : undefined;
  const painted = page && (looseSheet(marks, page, stated ?? PAPER_WHITE) ?? paintedRim(contents, page, stated));
  return painted ?? (stated === undefined ? undefined : paperInTones([stated], marks));
}

/** The first tone is the main one. Several tones mean uneven lighting, so any faint shade of the first counts as paper too. */
function paperInTones(tones: readonly Colour[], marks: readonly Mark[]): VectorPaper {
  const [colour] = tones;
  const boldest = boldestOn(colour, marks);
  const isShade = (other: Colour): boolean => {
    const apart = differences(other, colour);
    return (
      Math.max(...apart) - Math.min(...apart) <= SAME_TONE * boldest && contrastOf(other, colour) <= FAINT * boldest
    );
  };
  const matches = (other: Colour): boolean =>
    tones.slice(0, MOST_TONES).some((tone) => contrastOf(other, tone) <= SAME_TONE * boldest) ||
    (tones.length > 1 && isShade(other));
  return { colour, matches, marks };
}

/** A fill's colour, unless it has a contrasting outline. Tracers stroke each shape in its own colour, to hide seams. */
function plainColourOf({ fill, stroke, erases }: Mark, ground: Colour): Colour | undefined {
  if (!fill || erases) return undefined;
  const colour = paintOver(fill, ground);
  return stroke && contrastOf(stroke, colour) > FAINT * 255 ? undefined : colour;
}

/** Finds a pale sheet that has the whole drawing inside it. What lies under it is its desk or its shadow. */
function looseSheet(marks: readonly Mark[], { width, height }: Size, ground: Colour): VectorPaper | undefined {
  const isSheet = (mark: Mark): boolean =>
    mark.lines.length === 1 &&
    plainColourOf(mark, ground) !== undefined &&
    areaWithin(mark.lines[0]) >= Math.max(LEAST_PAPER * width * height, LEAST_BOX_FILL * areaOf(mark.box));
  const count = marks.findIndex((mark) => !isSheet(mark));
  if (count < 1) return undefined;
  const [{ box, fill = PAPER_WHITE }, rest] = [marks[count - 1], marks.slice(count)];
  const colour = paintOver(fill, ground);
  const isPale = contrastOf(colour, PAPER_WHITE) <= 2 * SAME_TONE * boldestOn(colour, rest);
  // A pale wall must not be taken for a sheet. A wall has only small fills inside it, or a door that touches its bottom edge.
  const isDrawing = rest.some((mark) => !mark.fill || areaOf(mark.box) > areaOf(box) / 10);
  return isPale && isDrawing && isInside(boundsOfMarks(rest), box) ? paperInTones([colour], rest) : undefined;
}

const isInside = (box: Box, outer: Box): boolean =>
  box.left > outer.left && box.right < outer.right && box.bottom > outer.bottom && box.top < outer.top;

/** Finds paper that is painted round the drawing: one colour all along the page's rim, or faint paint in its corners. */
function paintedRim({ marks, backgrounds }: PageContents, page: Size, stated?: Colour): VectorPaper | undefined {
  const ground = stated ?? PAPER_WHITE;
  const rows = samplePage(marks, page, ground);
  if (!rows) return undefined;
  const [samples, top, bottom] = [rows.flat(), rows[0], rows[rows.length - 1]];
  const sides = [top, bottom, rows.map((row) => row[0]), rows.map((row) => row.at(-1))];
  const rim = sides.flat();
  const [usual] = commonestFirst(rim);
  if (!usual) return undefined;
  const isCovered = stated !== undefined || shareOf(samples, Boolean) >= NEARLY_ALL;
  const faintOn = (base: Colour, drawn: readonly Mark[]): ((sample: Sample) => boolean) => {
    const most = FAINT * boldestOn(base, drawn);
    const faint = new Set<Sample>(commonestFirst(samples).filter((tone) => contrastOf(tone, base) <= most));
    return (sample) => faint.has(sample);
  };

  // Some tracers fill the page with the ink's colour and paint the paper on top, leaving gaps where the lines are.
  const all = luminanceOf(usual) - luminanceOf(ground) > FAINT ? [...backgrounds, ...marks] : marks;
  const isUsual = faintOn(usual, all);
  if (isCovered && shareOf(rim, isUsual) >= NEARLY_ALL && shareOf(samples, isUsual) >= LEAST_PAPER) {
    // With a vignette, the rim is all in one tone, and the paper's next tone lies just inside it.
    const step = SAME_TONE * boldestOn(usual, all);
    const next = commonestFirst(samples).filter((tone) => tone !== usual && contrastOf(tone, usual) <= step);
    return paperInTones([...commonestFirst(rim.filter(isUsual)), ...next], all);
  }

  const isFaint = faintOn(ground, marks);
  const corners = [top[0], top.at(-1), bottom[0], bottom.at(-1)].map(isFaint);
  const isTextured = sides.every(
    (side) => side.filter((sample, at) => isFaint(sample) && sample !== side[at - 1]).length >= FEWEST_REPEATS,
  );
  // The lower corners alone prove nothing, since a pale wall may stand in them.
  const isShaded = corners.every(Boolean) || (isCovered && (corners[0] || corners[1]));
  if (!isShaded && !isTextured) return undefined;
  const faint = rim.filter((sample) => !sample || isFaint(sample)).map((sample) => sample ?? ground);
  return paperInTones(commonestFirst(faint), marks);
}

/** The colour at a place on the page. Undefined where the page is bare, or inside an outlined shape. */
type Sample = Colour | undefined;

/** Rasterises the fills coarsely, as rows of samples. Returns undefined at once if no fill reaches the top of the page. */
function samplePage(marks: readonly Mark[], page: Size, ground: Colour): Sample[][] | undefined {
  const fills = marks.filter(({ fill, erases }) => fill && !erases);
  const usual = Math.max(page.width, page.height) / SAMPLES;
  if (!fills.some(({ box }) => box.bottom < usual)) return undefined;
  const cell = Math.max(usual, gridOver({ left: 0, right: page.width, bottom: 0, top: page.height }, 0, fills).cell);
  const [width, height] = [page.width, page.height].map((side) => Math.max(1, Math.floor(side / cell)));
  const rows = range(height).map(() => new Array<Sample>(width).fill(undefined));
  // The rasteriser never paints a grid's last column, so the grid has one extra.
  const grid = { left: 0, top: 0, cell, width: width + 1, height };
  for (const mark of fills) {
    const colour = plainColourOf(mark, ground);
    eachRunOfFill(grid, mark, (row, from, to) => rows[row].fill(colour, from, to));
  }
  return rows;
}

const shareOf = (samples: readonly Sample[], test: (sample: Sample) => boolean): number =>
  samples.filter(test).length / samples.length;

const commonestFirst = (samples: readonly Sample[]): Colour[] =>
  groupBy(samples, (sample) => sample)
    .sort((a, b) => b.length - a.length)
    .flatMap(([colour]) => colour ?? []);
