import { median, range } from "../base/numbers.ts";
import { type Box, boundsOf, centreX, centreY, heightOf, overlapX, widthOf } from "../geometry/box.ts";
import { boxAround, encloses, type Point } from "../geometry/polygon.ts";
import type { Rgb } from "../model/colour.ts";
import { isColoured } from "../model/colour.ts";
import type { Reading, Region, Subject } from "../model/sketch.ts";
import { isOpening } from "../model/sketch.ts";
import { areAlike, crayonOf } from "../read/colour.ts";
import type { Page } from "../read/ink/index.ts";
import { drawnOn } from "../read/page.ts";
import { shortSide } from "../read/plane.ts";
import { findInInk, findInStrokes } from "./building/by-lines/index.ts";
import { readPaint } from "./building/by-paint/index.ts";
import { choose } from "./choose.ts";
import { type Findings, report } from "./findings.ts";

/** With this share of its blocks afloat, a drawing is in doubt. */
const AFLOAT = 0.25;
/** Places along each side of a block at which its paint is looked at, and the share of them that may be of another colour. */
const PROBES = 9;
const BLEED = 0.02;

/** Reads a page by its lines, which is exact where they are clean, or by its paint, which bears grain, gaps and colour. */
export function readPage(page: Page, subject: Subject): Reading {
  const { width, height, cell, transform } = page;
  const { sketch, warnings } = report(findOn(page, subject), { width: width * cell, height: height * cell, transform });
  return { sketch, warnings: [...page.warnings, ...warnings] };
}

function findOn(page: Page, subject: Subject): Findings {
  const traced = page.isSquare ? findInInk(page, subject) : undefined;
  const blocks = traced?.isTidy ? colouredIn(traced, page) : undefined;
  const cuts = blocks?.cuts ?? [];
  const afloat = blocks && cuts.length > 0 ? [...afloatAmong(cuts), ...openingsAfloat(blocks)] : [];
  const areStacked = cuts.length > 2 && afloat.length < AFLOAT * cuts.length;
  if (blocks && areStacked && !blocks.scenery?.length) return blocks;
  const painting = readPaint(page, subject);
  // They may be the windows of a wall whose outline is faint, or is as broad as an icon's.
  const doubtful = areStacked ? cuts : afloat;
  const areWindows = painting && 2 * doubtful.filter((box) => isOpeningIn(painting, box)).length >= doubtful.length;
  if (blocks && cuts.length > 2 && !areWindows) return blocks;
  const drawn = drawnOn(page);
  // Paint bears grain and colour, but only lines can tell a stool or a flight of stairs, which enclose nothing.
  const isOfLines = !painting?.regions.some(isOpening) && !drawn.marks.some(({ filled }) => filled);
  const pen = median(drawn.marks.map(({ width = 0 }) => width));
  const following = isOfLines
    ? findInStrokes({ lines: drawn.marks, pen, paintAt: () => undefined }, subject)
    : undefined;
  return choose(drawn, { subject }, [painting?.regions.some(isOpening) ? undefined : blocks, painting, following]);
}

const isOpeningIn = ({ regions }: Findings, box: Box): boolean =>
  regions.some((region) => isOpening(region) && encloses([region.outline], [centreX(box), centreY(box)]));

function afloatAmong(boxes: readonly Box[]): Box[] {
  const { bottom } = boundsOf(boxes);
  const restsOn = (box: Box, other: Box): boolean =>
    other.bottom < box.bottom && overlapX(box, other) > 0 && box.bottom - other.top < shortSide(box) / 2;
  return boxes.filter((box) => box.bottom - bottom > heightOf(box) / 2 && !boxes.some((other) => restsOn(box, other)));
}

function openingsAfloat({ regions }: Findings): Box[] {
  const holes = regions.flatMap(({ holes = [] }) => holes);
  return regions
    .filter(isOpening)
    .map(({ outline }) => boxAround(outline))
    .filter((box) => holes.some((hole) => encloses([hole], [centreX(box), centreY(box)])));
}

/** Gives each block its paint. Gives nothing if one is of two colours: its lines have then missed a door or a roof. */
function colouredIn(findings: Findings, page: Page): Findings | undefined {
  const regions: Region[] = [];
  for (const region of findings.regions) {
    const paints = paintsIn(region, page);
    const usual = paints.toSorted((a, b) => a[0] - a[2] - (b[0] - b[2]))[paints.length >> 1];
    if (paints.filter((paint) => !areAlike(paint, usual)).length > BLEED * PROBES ** 2) return undefined;
    regions.push(2 * paints.length > PROBES ** 2 ? { ...region, colour: crayonOf(usual) } : region);
  }
  return { ...findings, regions };
}

function paintsIn({ outline }: Region, { mask, width, cell, colourAt }: Page): Rgb[] {
  const box = boxAround(outline);
  const shareAt = (probe: number): number => (probe + 1.5) / (PROBES + 2);
  return range(PROBES ** 2).flatMap((probe) => {
    const point: Point = [
      box.left + shareAt(probe % PROBES) * widthOf(box),
      box.bottom + shareAt(Math.floor(probe / PROBES)) * heightOf(box),
    ];
    const [x, y] = [Math.floor(point[0] / cell), Math.floor(-point[1] / cell)];
    const rgb = mask[y * width + x] ? colourAt(x, y) : undefined;
    return rgb && isColoured(rgb) && encloses([outline], point) ? [rgb] : [];
  });
}
