// Chooses how to read a picture: as pixel art, as drawn blocks, as a building, or literally.

import { median, range } from "../base/numbers.ts";
import { type Box, boundsOf, centreX, centreY, heightOf, overlapX, shortSide, widthOf } from "../geometry/box.ts";
import { boxAround, encloses, type Point } from "../geometry/polygon.ts";
import { isColoured, type Rgb } from "../model/colour.ts";
import type { Picture, Sprite } from "../model/media.ts";
import { extentOf, isOpening, type Reading, type Region, type SubjectChoice } from "../model/sketch.ts";
import { areAlike, crayonOf } from "../read/colour.ts";
import type { Drawn } from "../read/drawn.ts";
import { findInk, type Page } from "../read/ink/index.ts";
import { drawnOnPage } from "../read/page.ts";
import { spriteIn } from "../read/sprite.ts";
import { findInInk, findInStrokes } from "./building/by-lines/index.ts";
import { readPaint } from "./building/by-paint/index.ts";
import { limbsOn } from "./building/by-paint/limbs.ts";
import { choose, FEWEST_BLOCKS, type Intent } from "./choose.ts";
import { type Findings, readingOf } from "./findings.ts";
import { readSprite } from "./given.ts";

/** If this share of the blocks rest on nothing, the drawing may be something other than stacked blocks. */
const UNSUPPORTED = 0.25;
/** A block's paint is sampled on a grid of `PROBES` × `PROBES` points, of which a share of `BLEED` may be another colour. */
const PROBES = 9;
const BLEED = 0.02;

/** Also returns the page of ink that was read, unless the picture is pixel art. */
export function readPicture(picture: Picture, intent: Intent): { reading: Reading; page?: Page } {
  const sprite = spriteIn(picture);
  const size = { width: picture.width * picture.reduction, height: picture.height * picture.reduction };
  if (sprite && !mayBePolygon(sprite)) return { reading: readSprite(sprite, size) };
  const page = findInk(picture);
  const reading = readPage(page, intent);
  const isOfBlocks = reading.warnings.length === 0 && reading.sketch.regions?.every(({ role }) => role === "block");
  return sprite && !isOfBlocks ? { reading: readSprite(sprite, size) } : { reading, page };
}

/** Whether a sprite may be a rectilinear polygon that happens to fit a lattice: enlarged, one colour, no corner-only contacts. */
function mayBePolygon({ cells, columns, pitch }: Sprite): boolean {
  const isPinched = (at: number): boolean =>
    (at + 1) % columns > 0 &&
    cells[at] !== cells[at + 1] &&
    cells[at] === cells[at + columns + 1] &&
    cells[at + 1] === cells[at + columns];
  return pitch > 2 && new Set(cells.filter(Boolean)).size === 1 && !cells.some((_, at) => isPinched(at));
}

/** Reads a page by its lines, which is exact if they are clean, or by its paint, which tolerates grain, gaps and colouring. */
export function readPage(page: Page, intent: Intent): Reading {
  const { width, height, cell, transform } = page;
  const { sketch, warnings } = readingOf(findOn(page, intent), {
    width: width * cell,
    height: height * cell,
    transform,
  });
  return { sketch, warnings: [...page.warnings, ...warnings] };
}

function findOn(page: Page, intent: Intent): Findings {
  const { subject } = intent;
  const traced = page.isSquare ? findInInk(page, subject) : undefined;
  const tidy = traced?.blocks && colouredIn(traced, page);
  const blocks = tidy?.blocks ?? [];
  const unsupported = tidy && blocks.length > 0 ? [...unsupportedAmong(blocks), ...openingsInHoles(tidy)] : [];
  const areStacked = blocks.length >= FEWEST_BLOCKS && unsupported.length < UNSUPPORTED * blocks.length;
  if (tidy && areStacked && !tidy.scenery?.length) return tidy;

  const painting = readPaint(page, subject);
  // What look like blocks may be the windows of a wall whose outline is faint, or very thick as in an icon.
  const doubtful = areStacked ? blocks : unsupported;
  const areWindows = painting && 2 * doubtful.filter((box) => isOpeningIn(painting, box)).length >= doubtful.length;
  if (tidy && blocks.length >= FEWEST_BLOCKS && !areWindows) return tidy;

  const drawn = drawnOnPage(page);
  const painted = painting && {
    ...painting,
    regions: [...withBlocks(painting.regions, traced), ...limbsOn(painting.regions, drawn.marks)],
  };
  if (painting?.regions.some(isOpening)) return choose(drawn, intent, [painted]);
  return choose(drawn, intent, [tidy ?? painted, byLines(drawn, subject)]);
}

/** Swaps in the traced regions for tidy blocks that stand apart from a building, since tracing is more exact than paint. */
function withBlocks(painted: readonly Region[], traced: Findings | undefined): readonly Region[] {
  const blocks = traced?.blocks ? [] : (traced?.regions.filter(({ role }) => role === "block") ?? []);
  const plot = extentOf(blocks);
  const own = painted.filter(({ outline }) => overlapX(boxAround(outline), plot) > 0);
  const isPlain = ({ role, colour, outline }: Region): boolean =>
    role === "wall" && !colour && 2 * overlapX(boxAround(outline), plot) > widthOf(boxAround(outline));
  return own.length > 0 && own.every(isPlain)
    ? [...blocks, ...painted.filter((region) => !own.includes(region))]
    : painted;
}

/** Reads by lines, which alone can find a stool or a flight of stairs: these enclose nothing, so reading by paint misses them. */
function byLines({ marks }: Drawn, subject: SubjectChoice): Findings | undefined {
  if (marks.some(({ filled }) => filled)) return undefined;
  return findInStrokes(
    { lines: marks, pen: median(marks.map(({ width = 0 }) => width)), paintAt: () => undefined },
    subject,
  );
}

const isOpeningIn = ({ regions }: Findings, box: Box): boolean =>
  regions.some((region) => isOpening(region) && encloses([region.outline], [centreX(box), centreY(box)]));

function unsupportedAmong(boxes: readonly Box[]): Box[] {
  const { bottom } = boundsOf(boxes);
  const restsOn = (box: Box, other: Box): boolean =>
    other.bottom < box.bottom && overlapX(box, other) > 0 && box.bottom - other.top < shortSide(box) / 2;
  return boxes.filter((box) => box.bottom - bottom > heightOf(box) / 2 && !boxes.some((other) => restsOn(box, other)));
}

function openingsInHoles({ regions }: Findings): Box[] {
  const holes = regions.flatMap(({ holes = [] }) => holes);
  return regions
    .filter(isOpening)
    .map(({ outline }) => boxAround(outline))
    .filter((box) => holes.some((hole) => encloses([hole], [centreX(box), centreY(box)])));
}

/** Colours each block. Returns undefined if one has two colours, which means that tracing missed a door or a roof. */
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
