import { sum } from "../../base/numbers.ts";
import { Partition } from "../../base/partition.ts";
import { runsOf } from "./marks.ts";
import type { Flat } from "./page.ts";
import { type Bitmap, gridOf } from "./tiles.ts";
import { DEBRIS, PAPER, PATTERN, PEN } from "./tolerances.ts";

/** Connected ink: its runs, and its bounds with `right` and `bottom` excluded. */
interface Blot {
  readonly runs: { x: number; y: number; length: number }[];
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** Clears the marks that are nowhere darker than `level`. A faint stretch of a darker line stays. */
export function clearPale(page: Bitmap, level: number): void {
  const isPale = ({ x, y, length }: Blot["runs"][number]): boolean =>
    page.grey.subarray(y * page.width + x, y * page.width + x + length).every((darkness) => darkness <= level);
  for (const blot of blotsOf(page)) if (blot.runs.every(isPale)) clear(blot, page);
}

type View = Pick<Flat, "kind" | "isAtEdge">;

/** Clears specks, and scraps of what lies beside the page. Returns whether any mark is left. */
export function clearDebris(page: Bitmap, view: View): boolean {
  const scraps: Blot[] = [];
  let drawn = false;
  const runs = runsOf(page);
  const isGrain = grainTest(page, runs);
  for (const blot of blotsOf(page, runs)) {
    if (isSpeck(blot, page)) {
      if (!isGrain(blot)) clear(blot, page);
    } else if (isScrap(blot, page, view)) scraps.push(blot);
    else drawn = true;
  }
  // With nothing else on the page, what lies along its edge is the drawing, cropped tightly.
  if (drawn) for (const scrap of scraps) clear(scrap, page);
  return drawn || scraps.length > 0;
}

/** Dust lies alone, while the specks that a crayon leaves lie close together. */
function grainTest(page: Bitmap, runs: Int32Array): (speck: Blot) => boolean {
  const { size, columns, rows } = gridOf(page);
  const stride = columns + 3;
  const tileAt = (x: number, y: number): number => (Math.floor(y / size) + 1) * stride + Math.floor(x / size) + 1;
  const counts = new Int32Array(stride * (rows + 3));
  for (let run = 0; run < runs.length; run += 2)
    counts[tileAt(runs[run] % page.width, runs[run] / page.width)] += Math.min(size, runs[run + 1] - runs[run]);
  return ({ left, top, runs: own }) => {
    let others = -sum(own.map(({ length }) => length));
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
  // Dust does not shrink with the picture.
  const dust = Math.max(usual, 3 * PEN.blur);
  return Math.max(right - left, bottom - top) <= Math.min(2 * usual, cutOff ? Infinity : dust);
}

/** A scrap comes in from beyond the page: a strip along its edge or, in a photograph, any plain lump such as a thumb. */
function isScrap({ runs, left, right, top, bottom }: Blot, page: Bitmap, { kind, isAtEdge }: View): boolean {
  const [span, side] = [Math.max(right - left, bottom - top), Math.max(page.width, page.height)];
  const area = sum(runs.map(({ length }) => length));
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

/** One at a time, since a grainy picture has hundreds of thousands. */
function* blotsOf(page: Bitmap, runs = runsOf(page)): Generator<Blot> {
  const firsts = joinRuns(runs, page.width);
  const next = new Int32Array(firsts.length).fill(-1);
  for (let run = firsts.length - 1; run >= 0; run--) {
    if (firsts[run] === run) continue;
    next[run] = next[firsts[run]];
    next[firsts[run]] = run;
  }
  for (let first = 0; first < firsts.length; first++) {
    if (firsts[first] !== first) continue;
    const blot: Blot = {
      runs: [],
      left: page.width,
      right: 0,
      top: Math.floor(runs[2 * first] / page.width),
      bottom: 0,
    };
    for (let run = first; run >= 0; run = next[run]) {
      const x = runs[2 * run] % page.width;
      const y = Math.floor(runs[2 * run] / page.width);
      const length = runs[2 * run + 1] - runs[2 * run];
      blot.runs.push({ x, y, length });
      blot.left = Math.min(blot.left, x);
      blot.right = Math.max(blot.right, x + length);
      blot.bottom = y + 1;
    }
    yield blot;
  }
}

/** For each run, the first run of the blot that it is part of. Runs that meet at a corner are one blot. */
function joinRuns(runs: Int32Array, width: number): Int32Array {
  const count = runs.length / 2;
  const blots = new Partition(count);
  for (let run = 0, above = 0; run < count; run++) {
    const rowStart = runs[2 * run] - (runs[2 * run] % width);
    const from = Math.max(rowStart, runs[2 * run] - 1) - width;
    const to = Math.min(rowStart + width, runs[2 * run + 1] + 1) - width;
    while (runs[2 * above + 1] <= from) above++;
    for (let other = above; runs[2 * other] < to; other++) blots.join(run, other);
  }
  return new Int32Array(count).map((_, run) => blots.find(run));
}
