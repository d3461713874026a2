// Divides a silhouette into patches along its lines and changes of colour, and measures, joins and dissolves them.

import { range, sum } from "../../base/numbers.ts";
import { Partition } from "../../base/partition.ts";
import { isColoured, lightnessOf, type Rgb } from "../../model/colour.ts";
import { areAlike } from "../colour.ts";
import type { Mask } from "../mask.ts";
import type { Extent } from "../runs.ts";
import { densityIn, type Swatches } from "./swatches.ts";

const PATCHES = {
  /** In cells: half the width of the widest gap that a line may have and still separate two large patches. */
  gap: 5,
  /** With this share of its cells marked, a patch is coloured in. */
  coloured: 0.55,
};

/** For each cell of a view, the label of its patch. */
export interface Labels {
  readonly width: number;
  readonly cells: Int32Array;
  /** 1 for a cell that was taken over from a dissolved patch. Its colour does not count toward its new patch's. */
  readonly borrowed: Uint8Array;
}

/** `OUTSIDE` labels the background, and `FREE` a cell of the subject that no patch has taken yet. */
export const OUTSIDE = 0;
const FREE = -1;

/** An area of the subject that is bounded by lines or by other colours. */
export interface Patch extends Extent {
  readonly label: number;
  readonly area: number;
  /** The mean row of its cells. */
  readonly middle: number;
  /** Undefined if it is not coloured in. */
  readonly colour?: Rgb;
  /** The mean colour of its outline where it meets the background, or else of all the lines in and around it. */
  readonly pen?: Rgb;
  /** By each neighbour's label, `OUTSIDE` included: the length of their border in cell sides, and how much of it is a line. */
  readonly borders: ReadonlyMap<number, Border>;
  /** The length of its top and sides that meets the background, in cell sides. */
  readonly exposed: number;
}

export interface Border {
  length: number;
  drawn: number;
}

/** Divides a body along its lines and changes of colour. Patches grow from their centres, so they also meet at gaps in a line. */
export function divide(body: Mask, swatches: Swatches, width: number): Labels {
  const edges = body.blank();
  for (let at = 0; at < swatches.edges.length; at++) if (swatches.edges[at]) edges.add(at % width, (at / width) | 0);
  const clear = body.erode(1).without(edges);
  const cells = new Int32Array(swatches.edges.length);
  const labels = { width, cells, borrowed: new Uint8Array(cells.length) };
  const isIn = (mask: Mask) => (at: number) => mask.has(at % width, (at / width) | 0);
  const runs = body.runs();
  for (let run = 0; run < runs.length; run += 3)
    cells.fill(FREE, runs[run] * width + runs[run + 1], runs[run] * width + runs[run + 2]);

  // The widest spaces are seeded first, and each takes the cells around it before a narrower one may start.
  let count = 0;
  for (const radius of [PATCHES.gap, 2, 1, 0]) {
    const cores = clear.erode(radius);
    const isCore = isIn(cores);
    const front: number[] = [];
    for (const at of cores.cells(width)) {
      if (cells[at] !== FREE) continue;
      cells[at] = ++count;
      for (const cell of spread(labels, [at], isCore)) front.push(cell);
    }
    spread(labels, front, isIn(cores.dilate(radius)));
  }
  regrow(labels);
  return labels;
}

/** Gives free cells the label of the nearest cell in a list, and adds them to it. */
function spread({ width, cells }: Labels, front: number[], mayTake: (at: number) => boolean): number[] {
  const steps = [1, -1, width, -width];
  for (let next = 0; next < front.length; next++)
    for (let side = 0; side < 4; side++) {
      const at = front[next] + steps[side];
      if (cells[at] !== FREE || !mayTake(at)) continue;
      cells[at] = cells[front[next]];
      front.push(at);
    }
  return front;
}

/** Shares out the free cells among the patches around them. An area that no patch reaches becomes a new patch. */
function regrow(labels: Labels): void {
  const { width, cells } = labels;
  const front: number[] = [];
  let count = 0;
  for (let at = width; at < cells.length - width; at++) {
    if (cells[at] <= OUTSIDE) continue;
    count = Math.max(count, cells[at]);
    if (Math.min(cells[at - 1], cells[at + 1], cells[at - width], cells[at + width]) === FREE) front.push(at);
  }
  spread(labels, front, () => true);
  for (let at = cells.indexOf(FREE); at >= 0; at = cells.indexOf(FREE, at)) {
    cells[at] = ++count;
    spread(labels, [at], () => true);
  }
}

/** Gives the cells of some patches to their neighbours. */
export function dissolve(labels: Labels, patches: readonly Patch[]): void {
  const gone: boolean[] = [];
  for (const { label } of patches) gone[label] = true;
  const { cells, borrowed } = labels;
  for (let at = 0; at < cells.length; at++) {
    if (!gone[cells[at]]) continue;
    cells[at] = FREE;
    borrowed[at] = 1;
  }
  regrow(labels);
}

/**
 * Merges neighbours that pass `belong`, least drawn border first. The test is repeated on the whole border between the two
 * merged groups, so that a small patch in a line's gap does not join the patches on either side of the line.
 */
export function join(
  { cells }: Labels,
  patches: readonly Patch[],
  belong: (a: Patch, b: Patch, border: Border) => boolean,
): void {
  const byLabel = new Map(patches.map((patch) => [patch.label, patch]));
  const count = (patches.at(-1)?.label ?? 0) + 1;
  const sets = new Partition(count);
  const members = range(count).map((label) => [byLabel.get(label) ?? []].flat());
  const pairs = patches.flatMap((a) =>
    [...a.borders].flatMap(([label, border]) => {
      const b = label > a.label && byLabel.get(label);
      return b && belong(a, b, border) ? [{ a, b, share: border.drawn / border.length }] : [];
    }),
  );
  for (const { a, b } of pairs.sort((p, q) => p.share - q.share)) {
    const [fewer, more] = [sets.find(a.label), sets.find(b.label)].sort(
      (p, q) => members[p].length - members[q].length,
    );
    if (fewer === more) continue;
    const whole = { length: 0, drawn: 0 };
    for (const { borders } of members[fewer])
      for (const [label, { length, drawn }] of borders) {
        if (sets.find(label) !== more) continue;
        whole.length += length;
        whole.drawn += drawn;
      }
    // The first member of each set is its largest, and represents it in the test.
    const [larger, smaller] = [members[fewer], members[more]].sort(([p], [q]) => q.area - p.area);
    if (belong(larger[0], smaller[0], whole)) members[sets.join(fewer, more)] = larger.concat(smaller);
  }
  const renamed = range(count).map((label) => sets.find(label));
  for (let at = 0; at < cells.length; at++) cells[at] = renamed[cells[at]];
}

export const perimeterOf = ({ borders }: Patch): number => sum([...borders.values()].map(({ length }) => length));

/** The share of its box that it fills. */
export const fillOf = ({ left, right, top, bottom, area }: Patch): number => area / ((right - left) * (bottom - top));

export const sameColour = (a: Patch, b: Patch, keenness = 1): boolean =>
  a.colour && b.colour ? areAlike(a.colour, b.colour, keenness) : a.colour === b.colour;

class Tally {
  left = Infinity;
  right = 0;
  top = Infinity;
  bottom = 0;
  area = 0;
  rows = 0;
  clear = 0;
  exposed = 0;
  /** Three groups of [red, green, blue, count], summing the densities of marked cells: off lines, on lines, and on the outline. */
  readonly sums = new Float64Array(12);
  readonly borders = new Map<number, Border>();

  meet(label: number, drawn: number): void {
    const border = this.borders.get(label);
    if (!border) return void this.borders.set(label, { length: 1, drawn });
    border.length++;
    border.drawn += drawn;
  }
}

/** Measures every patch, in the order of their labels. */
export function measurePatches({ width, cells, borrowed }: Labels, { marked, strongest, edges }: Swatches): Patch[] {
  const tallies: Tally[] = [];
  const steps = [1, -1, -width, width];
  const add = ({ sums }: Tally, first: number, at: number): void => {
    sums[first] += densityIn(strongest[at], 0);
    sums[first + 1] += densityIn(strongest[at], 1);
    sums[first + 2] += densityIn(strongest[at], 2);
    sums[first + 3]++;
  };
  for (let y = 0, at = 0; at < cells.length; y++)
    for (let x = 0; x < width; x++, at++) {
      const label = cells[at];
      if (label === OUTSIDE) continue;
      tallies[label] ??= new Tally();
      const tally = tallies[label];
      tally.area++;
      tally.rows += y;
      tally.clear += 1 - (edges[at] | borrowed[at]);
      const isOwn = marked[at] && !borrowed[at];
      if (isOwn) add(tally, 4 * edges[at], at);
      if (
        cells[at + 1] === label &&
        cells[at - 1] === label &&
        cells[at - width] === label &&
        cells[at + width] === label
      )
        continue;
      for (let side = 0; side < 4; side++) {
        const other = cells[at + steps[side]];
        if (other === label) continue;
        tally.meet(other, edges[at] | edges[at + steps[side]]);
        if (other === OUTSIDE && side < 3) {
          tally.exposed++;
          if (isOwn) add(tally, 8, at);
        }
        tally.left = Math.min(tally.left, x);
        tally.right = Math.max(tally.right, x + 1);
        tally.top = Math.min(tally.top, y);
        tally.bottom = y + 1;
      }
    }
  return tallies.flatMap(({ left, right, top, bottom, area, rows, clear, exposed, sums, borders }, label): Patch => {
    const meanAt = (first: number): Rgb => [0, 1, 2].map((channel) => 255 - sums[first + channel] / sums[first + 3]);
    const isFilled = sums[3] > PATCHES.coloured * clear;
    const colour = isFilled ? meanAt(0) : undefined;
    // A pale rim is only a line's blend with the paper.
    const rim = 4 * sums[11] > exposed ? meanAt(8) : undefined;
    const pen = rim && (isColoured(rim) || lightnessOf(rim) < 128) ? rim : sums[7] > 0 ? meanAt(4) : undefined;
    return { label, left, right, top, bottom, area, middle: rows / area, colour, pen, borders, exposed };
  });
}
