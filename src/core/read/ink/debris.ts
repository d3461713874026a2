// Removes specks from a page, and objects that reach onto it from outside.

import type { Bitmap } from "../../model/media.ts";
import { type Blot, blotsOf, type Runs, runsOf } from "../runs.ts";
import type { Foreground } from "./page.ts";
import { tilingOf } from "./tiles.ts";
import { DEBRIS, PAPER, PATTERN, PEN } from "./tolerances.ts";

/** Clears the marks that are nowhere darker than `level`. A faint stretch of a darker line stays. */
export function clearPale(page: Bitmap, level: number): void {
  const isPale = ({ x, y, length }: Blot["runs"][number]): boolean =>
    page.grey.subarray(y * page.width + x, y * page.width + x + length).every((darkness) => darkness <= level);
  for (const blot of blotsOf(runsOf(page))) if (blot.runs.every(isPale)) clear(blot, page);
}

type Context = Pick<Foreground, "kind" | "isAtEdge">;

/** Clears specks, and scraps of what lies beside the page. Returns whether any mark is left. */
export function clearDebris(page: Bitmap, context: Context): boolean {
  const scraps: Blot[] = [];
  let drawn = false;
  const runs = runsOf(page);
  const isGrain = grainTest(page, runs);
  for (const blot of blotsOf(runs)) {
    if (isSpeck(blot, page)) {
      if (!isGrain(blot)) clear(blot, page);
    } else if (isScrap(blot, page, context)) scraps.push(blot);
    else drawn = true;
  }
  // With nothing else on the page, what lies along its edge is the drawing, cropped tightly.
  if (drawn) for (const scrap of scraps) clear(scrap, page);
  return drawn || scraps.length > 0;
}

/** Makes a test of whether a speck is crayon grain. Dust lies alone, while the specks that a crayon leaves lie close together. */
function grainTest(page: Bitmap, runs: Runs): (speck: Blot) => boolean {
  const { size, columns, rows } = tilingOf(page);
  const stride = columns + 3;
  const tileAt = (x: number, y: number): number => (Math.floor(y / size) + 1) * stride + Math.floor(x / size) + 1;
  const counts = new Int32Array(stride * (rows + 3));
  for (let run = 0; run < runs.length; run += 3)
    counts[tileAt(runs[run + 1], runs[run])] += Math.min(size, runs[run + 2] - runs[run + 1]);
  return ({ left, top, area }) => {
    let others = -area;
    for (let row = -1, tile = tileAt(left, top); row <= 1; row++)
      for (let column = -1; column <= 1; column++) others += counts[tile + row * stride + column];
    return others > DEBRIS.grain * 9 * size * size;
  };
}

function clear({ runs }: Blot, { width, grey }: Bitmap): void {
  for (const { x, y, length } of runs) grey.fill(0, y * width + x, y * width + x + length);
}

function isSpeck({ left, right, top, bottom }: Blot, { width, height }: Bitmap): boolean {
  const usual = DEBRIS.speck * Math.max(width, height);
  const cutOff = left === 0 || top === 0 || right === width || bottom === height;
  // In a small picture, dust is still a few pixels wide.
  const dust = Math.max(usual, 3 * PEN.blur);
  return Math.max(right - left, bottom - top) <= Math.min(2 * usual, cutOff ? Infinity : dust);
}

/** A scrap comes in from beyond the page: a strip along its edge or, in a photograph, any plain lump such as a thumb. */
function isScrap({ runs, area, left, right, top, bottom }: Blot, page: Bitmap, { kind, isAtEdge }: Context): boolean {
  const [span, side] = [Math.max(right - left, bottom - top), Math.max(page.width, page.height)];
  if (area > PAPER.broad * page.width * page.height) return false;
  const isThin = area < 3 * DEBRIS.speck * side * span;
  const isPlain = runs.length < PATTERN.spread * (bottom - top);
  if (kind === "photo" ? !(isThin || isPlain) : !isThin || span < 2 * PAPER.broad * side) return false;
  const isUpright = span > right - left;
  const contact = new Set<number>();
  for (const { x, y, length } of runs)
    for (let column = x; column < x + length; column++)
      if (isAtEdge(column + 0.5, y + 0.5)) contact.add(isUpright ? y : column);
  return contact.size > (isThin ? PATTERN.most * span : 0);
}
