// What lies on a page, and in which colours it is seen there.
import { sum } from "../../base/numbers.ts";
import { areaOf, type Box, centreX, centreY, overlapX, overlapY, type Size } from "../../geometry/box.ts";
import { distance, segmentsOf, signedArea } from "../../geometry/polygon.ts";
import type { Colour } from "../../model/colour.ts";
import type { Warning } from "../../model/sketch.ts";
import { alphaOf, BLACK, over } from "../colour.ts";
import { erased } from "./hiding.ts";
import type { Mark } from "./marks.ts";
import type { Paper } from "./paper.ts";
import { sharesInside } from "./stretches.ts";

/** The share of a page's width and height that a background covers: apps leave it a rounding error short. */
const BACKGROUND = 0.98;
/** What lies under paint of more opacity is as good as hidden. */
const OPAQUE = 0.9;
/** How many marks back the fill under another is looked for, to bound the work. */
const LAYERS = 200;

const CROPPED: Warning = {
  code: "drawing_cropped",
  detail:
    "Most of the drawing lies outside its page, so it may not be what was meant. Fit the page (in an SVG, the viewBox) to the drawing.",
};

const isVeil = ({ fill, stroke }: Mark): boolean => !stroke && alphaOf(fill ?? BLACK) < OPAQUE;

/** Leaves out the marks that lie wholly off the page, unless all do, and takes the backgrounds apart. */
export function onPage(
  all: readonly Mark[],
  { width, height }: Size,
): { marks: readonly Mark[]; backgrounds: readonly Mark[]; warnings: Warning[] } {
  const page: Box = { left: 0, right: width, bottom: 0, top: height };
  const coversPage = ({ box, lines, stroke }: Mark): boolean =>
    // A page that is cropped to a drawing leaves room for the pen, so an outline inside it is no border.
    Math.min(overlapX(box, page) / width, overlapY(box, page) / height) >= (stroke ? 1 : BACKGROUND) &&
    Math.abs(signedArea(lines[0])) >= BACKGROUND * areaOf(box) &&
    lines.length === 1;
  const touching = all.filter(({ box }) => overlapX(box, page) >= 0 && overlapY(box, page) >= 0);
  const drawn = all.filter((mark) => !mark.erases && !coversPage(mark));
  const kept = touching.some((mark) => !coversPage(mark)) ? touching : all;
  const first = Math.max(
    0,
    kept.findIndex((mark) => !coversPage(mark)),
  );

  const balance = drawn
    .flatMap(({ lines }) => lines.flatMap(segmentsOf))
    .map(([a, b]) => {
      const [start, end] = sharesInside(page, a, b);
      return distance(a, b) * (end - start - 1 / 2);
    });
  return {
    // A veil or a pattern over the whole page belongs to it, wherever it comes.
    marks: kept.slice(first).filter((mark, at) => at === 0 || !(isVeil(mark) && coversPage(mark))),
    backgrounds: kept.slice(0, first).filter(({ fill }) => fill),
    warnings: sum(balance) < 0 ? [CROPPED] : [],
  };
}

/** The marks as they are seen on some paper: in opaque colours, and less whatever was rubbed out or painted over. */
export function seenOn(
  { colour: paper, matches }: Paper,
  marks: readonly Mark[],
  tooIntricate: () => void,
): readonly Mark[] {
  const fills: Mark[] = [];
  const opaque = new Set<Mark>();
  const flat = marks.flatMap((mark): Mark[] => {
    if (mark.erases) return [mark];
    const ground = groundUnder(mark.box, fills) ?? paper;
    const [fill, stroke] = [mark.fill, mark.stroke]
      .map((tint) => tint && over(tint, ground))
      .map((colour) => (colour && matches(colour) ? paper : colour));
    const isOpaque = alphaOf(mark.fill ?? mark.stroke ?? BLACK) >= OPAQUE;
    const [hasFill, hasLine] = [fill, stroke].map((colour) => colour !== undefined && colour !== paper);
    // Paint of the paper's colour is how many apps rub out.
    if (!hasFill && !hasLine) return isOpaque ? [{ ...mark, erases: true }] : [];
    const line = { ...mark, fill: undefined, stroke: hasLine ? stroke : undefined };
    if (!fill) return [line];
    // Inside an outline on bare paper it is no paint, but still hides the lines behind it.
    const isBlank = !hasFill && ground === paper;
    const seen = isBlank ? { ...line, fill, stroke: undefined } : { ...line, fill };
    if (isOpaque) opaque.add(seen);
    if (!isBlank) fills.push(seen);
    return isBlank ? [seen, line] : [seen];
  });
  const left = erased(flat, (mark) => opaque.has(mark));
  if (!left) tooIntricate();
  return (left ?? flat).filter(({ fill, stroke, erases }) => !erases && (stroke || fill !== paper));
}

/** The colour of the uppermost fill that a box lies on, going by the fills' boxes. */
function groundUnder(box: Box, fills: readonly Mark[]): Colour | undefined {
  const [x, y] = [centreX(box), centreY(box)];
  return fills
    .slice(-LAYERS)
    .findLast(({ box: it }) => it.left < x && x < it.right && it.bottom < y && y < it.top && areaOf(it) >= areaOf(box))
    ?.fill;
}
