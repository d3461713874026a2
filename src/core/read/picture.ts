import { range } from "../base/numbers.ts";
import { type Box, boundsOf, centreX, centreY, heightOf, overlapX, widthOf } from "../geometry/box.ts";
import { boxAround, encloses, type Point } from "../geometry/polygon.ts";
import type { Reading, Region, Subject } from "../model/sketch.ts";
import { isOpening } from "../model/sketch.ts";
import { areAlike, crayonOf, isColoured, type Rgb } from "./colour.ts";
import { type Findings, NOTHING, report } from "./findings.ts";
import type { Page } from "./ink/index.ts";
import { findInInk } from "./linework/index.ts";
import { readPaint } from "./paint/index.ts";
import { shortSide } from "./plane.ts";

/** A reading by paint that takes in less than this share of the subject's marks has missed it, unless it has found windows: it is made of lines. */
const EXPLAINED = 0.7;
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
  const early = page.isSquare ? findInInk(page, subject) : undefined;
  const blocks = early?.isTidy ? colouredIn(early, page) : undefined;
  const afloat = blocks ? [...afloatAmong(blocks.cuts), ...openingsAfloat(blocks)] : [];
  if (blocks && afloat.length < AFLOAT * blocks.cuts.length) return blocks;
  const painting = readPaint(page, subject);
  // Blocks that rest on nothing may be the windows of a wall whose outline is faint, or is as broad as an icon's.
  if (blocks)
    return painting && 2 * afloat.filter((box) => isOpeningIn(painting, box)).length >= afloat.length
      ? painting
      : blocks;
  if (painting && (painting.explained > EXPLAINED || painting.regions.filter(isOpening).length > 1)) return painting;
  const traced = page.isSquare ? early : findInInk(page, subject);
  return traced?.cuts.length ? traced : (painting ?? NOTHING);
}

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

const isOpeningIn = ({ regions }: Findings, box: Box): boolean =>
  regions.some((region) => isOpening(region) && encloses([region.outline], [centreX(box), centreY(box)]));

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
