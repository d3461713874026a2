// What a viewer would see of a display list: the marks cut to their visible parts, in opaque colours, with no background.

import { sum } from "../../base/numbers.ts";
import { areaOf, type Box, centreX, centreY, gapBetween, overlapX, overlapY, type Size } from "../../geometry/box.ts";
import { areaWithin, distance, type Segment, segmentsOf } from "../../geometry/polygon.ts";
import type { Colour } from "../../model/colour.ts";
import { alphaOf, BLACK, paintOver, type Rgba } from "../colour.ts";
import { applyErasers, applyStencils, clipSegment } from "./clipping.ts";
import { type DisplayList, fillOnly, type Mark, strokeOnly } from "./marks.ts";
import { detectPaper, guessPaper, type PageContents, type VectorPaper } from "./paper.ts";
import { withoutPrint } from "./print.ts";

/** The least share of a page's width and height that a background covers. Rounding in apps can leave it slightly short. */
const BACKGROUND = 0.98;
/** Paint with at least this opacity is taken to hide what lies under it. */
const OPAQUE = 0.9;
/** Only this many of the latest fills are searched for the one under a mark, to bound the work. */
const MOST_LAYERS = 200;

const CROPPED =
  "Most of the drawing lies outside its page, so it may not be what was meant. Fit the page (in an SVG, the viewBox) to the drawing.";

export function visibleMarks(list: DisplayList, page?: Size, background?: Rgba): readonly Mark[] {
  const clipped = applyStencils(list);
  const contents = page ? splitBackgrounds(list, clipped, page) : { marks: clipped, backgrounds: [] };
  const seenOn = (paper: VectorPaper): readonly Mark[] => composite(list, withoutPrint(paper, page), paper);
  const paper = detectPaper(contents, page, background);
  const seen = paper ? seenOn(paper) : [];
  return seen.length > 0 ? seen : seenOn(guessPaper(contents.marks));
}

/** Separates the fills that cover the page from the marks on them. Marks off the page are dropped, unless all are off it. */
function splitBackgrounds(list: DisplayList, all: readonly Mark[], page: Size): PageContents {
  const { width, height } = page;
  const frame: Box = { left: 0, right: width, bottom: 0, top: height };
  const coversPage = ({ box, lines, stroke }: Mark): boolean =>
    // A stroked shape must cover the whole page. One just inside the edge is the drawing, on a page cropped to fit its pen.
    Math.min(overlapX(box, frame) / width, overlapY(box, frame) / height) >= (stroke ? 1 : BACKGROUND) &&
    areaWithin(lines[0]) >= BACKGROUND * areaOf(box) &&
    lines.length === 1;
  const isDrawn = (mark: Mark): boolean => !coversPage(mark);
  const drawn = all.filter((mark) => !mark.erases && isDrawn(mark));
  if (isMostlyOutside(page, drawn)) list.warn("drawing_cropped", CROPPED);

  const touching = all.filter(({ box }) => gapBetween(box, frame) <= 0);
  const kept = touching.some(isDrawn) ? touching : all;
  const first = Math.max(0, kept.findIndex(isDrawn));
  // A translucent fill or a pattern over the whole page is part of the background, even if it is painted last.
  const isOverlay = (mark: Mark): boolean => !mark.stroke && alphaOf(mark.fill ?? BLACK) < OPAQUE && coversPage(mark);
  return {
    backgrounds: kept.slice(0, first).filter(({ fill }) => fill),
    marks: kept.slice(first).filter((mark, at) => at === 0 || !isOverlay(mark)),
  };
}

function isMostlyOutside(page: Size, marks: readonly Mark[]): boolean {
  const lengthOverHalf = ([a, b]: Segment): number => {
    const [start, end] = clipSegment(page, a, b);
    return distance(a, b) * (end - start - 1 / 2);
  };
  return sum(marks.flatMap(({ lines }) => lines.flatMap(segmentsOf)).map(lengthOverHalf)) < 0;
}

/** Gives each mark the opaque colour that it has on what lies under it, and cuts away what is erased or painted over. */
function composite(list: DisplayList, marks: readonly Mark[], { colour: paper, matches }: VectorPaper): Mark[] {
  const fills: Mark[] = [];
  const opaque = new Set<Mark>();
  const flat = marks.flatMap((mark): Mark[] => {
    if (mark.erases) return [mark];
    const ground = groundUnder(mark.box, fills) ?? paper;
    const [fill, stroke] = [mark.fill, mark.stroke]
      .map((paint) => paint && paintOver(paint, ground))
      .map((colour) => (colour && matches(colour) ? paper : colour));
    const isOpaque = alphaOf(mark.fill ?? mark.stroke ?? BLACK) >= OPAQUE;
    const [hasFill, hasLine] = [fill, stroke].map((colour) => colour !== undefined && colour !== paper);
    // Many apps erase by painting in the paper's colour.
    if (!hasFill && !hasLine) return isOpaque ? [{ ...mark, erases: true }] : [];
    const line = { ...strokeOnly(mark), stroke: hasLine ? stroke : undefined };
    if (!fill) return [line];
    // A paper-coloured fill on bare paper does not count as paint, but it still hides the lines behind it.
    const isBlank = !hasFill && ground === paper;
    const seen = { ...(isBlank ? fillOnly(line) : line), fill };
    if (isOpaque) opaque.add(seen);
    if (!isBlank) fills.push(seen);
    return isBlank ? [seen, line] : [seen];
  });
  return applyErasers(list, flat, opaque).filter(({ fill, stroke }) => stroke || fill !== paper);
}

/** The colour of the uppermost fill that a box lies on, going by the fills' boxes. */
function groundUnder(box: Box, fills: readonly Mark[]): Colour | undefined {
  const [x, y] = [centreX(box), centreY(box)];
  return fills
    .slice(-MOST_LAYERS)
    .findLast(({ box: it }) => it.left < x && x < it.right && it.bottom < y && y < it.top && areaOf(it) >= areaOf(box))
    ?.fill;
}
