import type { Partition } from "../base/partition.ts";
import { withKernelSync } from "../formats/picture/kernel.ts";
import {
  boxAround,
  convexChain,
  distance,
  hullOf,
  type Path,
  type Point,
  type Ring,
  spansAt,
} from "../geometry/polygon.ts";
import { cellsOfRuns, connectRuns, type Extent, extentOfRuns, type Runs } from "./runs.ts";

/** A set of cells as rows of bits, so that each step of morphology takes 32 cells at once. */
export class Mask {
  readonly width: number;
  readonly height: number;
  readonly #stride: number;
  readonly #words: Int32Array;

  /** The width is rounded up to whole words. */
  constructor(width: number, height: number) {
    this.#stride = (width + 31) >> 5;
    this.width = this.#stride << 5;
    this.height = height;
    this.#words = new Int32Array(this.#stride * height);
  }

  blank(): Mask {
    return new Mask(this.width, this.height);
  }

  has(x: number, y: number): boolean {
    const isOnGrid = x >= 0 && x < this.width && y >= 0 && y < this.height;
    return isOnGrid && ((this.#words[y * this.#stride + (x >> 5)] >>> x) & 1) === 1;
  }

  /** The cell must be on the grid. */
  add(x: number, y: number): void {
    this.#words[y * this.#stride + (x >> 5)] |= 1 << x;
  }

  /** Adds the cells of one row from `left` up to `right`, as far as they are on the grid. */
  addRun(y: number, left: number, right: number): void {
    if (y < 0 || y >= this.height) return;
    const end = Math.min(right, this.width);
    for (let x = Math.max(0, left); x < end; x = (x | 31) + 1) {
      const length = Math.min(32 - (x & 31), end - x);
      this.#words[y * this.#stride + (x >> 5)] |= (-1 >>> (32 - length)) << x;
    }
  }

  addBox({ left, right, top, bottom }: Extent): this {
    for (let y = Math.max(0, top); y < Math.min(this.height, bottom); y++) this.addRun(y, left, right);
    return this;
  }

  addLine(from: Point, to: Point): void {
    const steps = Math.ceil(distance(from, to)) + 1;
    for (let step = 0; step <= steps; step++) {
      const x = Math.floor(from[0] + ((to[0] - from[0]) * step) / steps);
      this.addRun(Math.floor(from[1] + ((to[1] - from[1]) * step) / steps), x, x + 1);
    }
  }

  addPath(path: Path): void {
    for (const [index, point] of path.entries()) this.addLine(path[index - 1] ?? point, point);
  }

  addPolygon(ring: Ring): void {
    const { bottom, top } = boxAround(ring);
    for (let y = Math.max(0, Math.floor(bottom)); y < Math.min(this.height, top); y++)
      for (const [left, right] of spansAt([ring], y + 0.5)) this.addRun(y, Math.round(left), Math.round(right));
  }

  and(other: Mask): Mask {
    const result = this.blank();
    const [a, b, to] = [this.#words, other.#words, result.#words];
    for (let at = 0; at < to.length; at++) to[at] = a[at] & b[at];
    return result;
  }

  or(other: Mask): Mask {
    const result = this.blank();
    const [a, b, to] = [this.#words, other.#words, result.#words];
    for (let at = 0; at < to.length; at++) to[at] = a[at] | b[at];
    return result;
  }

  without(other: Mask): Mask {
    const result = this.blank();
    const [a, b, to] = [this.#words, other.#words, result.#words];
    for (let at = 0; at < to.length; at++) to[at] = a[at] & ~b[at];
    return result;
  }

  inverse(): Mask {
    const result = this.blank();
    const [from, to] = [this.#words, result.#words];
    for (let at = 0; at < to.length; at++) to[at] = ~from[at];
    return result;
  }

  /** The structuring element is an octagon, made by applying a square and a cross in turn. */
  dilate(radius: number): Mask {
    return this.#spread(radius, 0);
  }

  erode(radius: number): Mask {
    return this.#spread(radius, -1);
  }

  /** Dilates, or with a `flip` of −1 erodes by dilating the complement. Only the rows that can change are visited. */
  #spread(radius: number, flip: 0 | -1): Mask {
    const [words, stride, result] = [this.#words, this.#stride, this.blank()];
    let [first, last] = [0, words.length - 1];
    while (first <= last && words[first] === 0) first++;
    if (first > last) return result;
    while (words[last] === 0) last--;
    const reach = flip ? 1 : radius;
    const top = Math.max(0, Math.floor(first / stride) - reach);
    const rows = Math.min(this.height, Math.floor(last / stride) + 1 + reach) - top;
    withKernelSync((kernel) => {
      const at = kernel.store(words.subarray(top * stride, (top + rows) * stride));
      kernel.loops.dilateBits(at, 4 * stride, rows, radius, flip);
      result.#words.set(kernel.words(at, rows * stride), top * stride);
    });
    return result;
  }

  /** Morphological opening: without the parts that are too thin to hold an octagon of this radius. */
  open(radius: number): Mask {
    return this.erode(radius).dilate(radius);
  }

  /** The top left cell must be unset, since the background is flooded from there. */
  fillHoles(): Mask {
    const runs = this.inverse().runs();
    const sets = connectRuns(runs, 0);
    const outside = this.blank();
    for (let run = 0; run < runs.length; run += 3)
      if (sets.find(run / 3) === 0) outside.addRun(runs[run], runs[run + 1], runs[run + 2]);
    return outside.inverse();
  }

  area(): number {
    let count = 0;
    const words = this.#words;
    for (let at = 0; at < words.length; at++) {
      if (words[at] === 0) continue;
      const pairs = words[at] - ((words[at] >>> 1) & 0x55555555);
      const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
      count += Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
    }
    return count;
  }

  /** The share of this mask's cells that are also in `other`. */
  shareIn(other: Mask): number {
    return this.and(other).area() / Math.max(1, this.area());
  }

  runs(): Runs {
    const runs: number[] = [];
    const [words, stride] = [this.#words, this.#stride];
    for (let y = 0; y < this.height; y++) {
      let inside = 0;
      for (let column = 0; column < stride; column++) {
        const word = words[y * stride + column];
        for (let changes = word ^ ((word << 1) | inside); changes !== 0; changes &= changes - 1) {
          if (!inside) runs.push(y);
          runs.push((column << 5) + lowestBit(changes));
          inside ^= 1;
        }
      }
      if (inside) runs.push(this.width);
    }
    return runs;
  }

  /** The set cells in row order, as indices into a grid of the given width. */
  cells(width = this.width): Int32Array {
    return cellsOfRuns(this.runs(), width);
  }

  /** Its `most` largest connected parts of at least `least` cells, the largest first. */
  components(most: number, least = 1): Mask[] {
    const { runs, sets, areas } = this.#connect();
    const firsts: number[] = [];
    for (let run = 0; run < areas.length; run++) if (areas[run] >= Math.max(1, least)) firsts.push(run);
    const largest = firsts.sort((a, b) => areas[b] - areas[a]).slice(0, most);
    const parts = new Map(largest.map((first) => [first, this.blank()]));
    for (let run = 0; run < runs.length; run += 3)
      parts.get(sets.find(run / 3))?.addRun(runs[run], runs[run + 1], runs[run + 2]);
    return [...parts.values()];
  }

  /** Without its connected parts of fewer than `least` cells. */
  areaFilter(least: number): Mask {
    const { runs, sets, areas } = this.#connect();
    const kept = this.blank();
    for (let run = 0; run < runs.length; run += 3)
      if (areas[sets.find(run / 3)] >= least) kept.addRun(runs[run], runs[run + 1], runs[run + 2]);
    return kept;
  }

  /** The connected components that overlap `other`. */
  touching(other: Mask): Mask {
    const { runs, sets } = this.#connect();
    const [shared, wanted, kept] = [this.and(other).runs(), new Set<number>(), this.blank()];
    for (let at = 0, run = 0; at < shared.length; at += 3) {
      while (runs[run] < shared[at] || runs[run + 2] <= shared[at + 1]) run += 3;
      wanted.add(sets.find(run / 3));
    }
    for (let run = 0; run < runs.length; run += 3)
      if (wanted.has(sets.find(run / 3))) kept.addRun(runs[run], runs[run + 1], runs[run + 2]);
    return kept;
  }

  /** Labels the connected components. The index of a component's first run is its label, and its index in `areas`. */
  #connect(): { runs: Runs; sets: Partition; areas: Int32Array } {
    const runs = this.runs();
    const sets = connectRuns(runs, 1);
    const areas = new Int32Array(runs.length / 3);
    for (let run = 0; run < areas.length; run++) areas[sets.find(run)] += runs[3 * run + 2] - runs[3 * run + 1];
    return { runs, sets, areas };
  }

  /** The number of its cells in each row. */
  widths(): Int32Array {
    const [runs, widths] = [this.runs(), new Int32Array(this.height)];
    for (let run = 0; run < runs.length; run += 3) widths[runs[run]] += runs[run + 2] - runs[run + 1];
    return widths;
  }

  extent(): Extent {
    return extentOfRuns(this.runs(), this.width);
  }

  /** The convex hull of the centres of its cells. */
  hull(): Ring {
    const runs = this.runs();
    const [lefts, rights]: Point[][] = [[], []];
    for (let run = 0; run < runs.length; run += 3) {
      const y = runs[run];
      if (run === 0 || runs[run - 3] !== y) lefts.push([runs[run + 1] + 0.5, y + 0.5]);
      if (run + 3 === runs.length || runs[run + 3] !== y) rights.push([runs[run + 2] - 0.5, y + 0.5]);
    }
    // Each side is in order already, which leaves only its few corners to be sorted.
    return hullOf([...convexChain(lefts.reverse()), ...convexChain(rights)]);
  }

  /** The outline of the first connected component in row order. */
  outline(): Ring {
    const at = this.#words.findIndex((word) => word !== 0);
    if (at < 0) return [];
    const x = 32 * (at % this.#stride) + lowestBit(this.#words[at]);
    return traceOutline(x, Math.floor(at / this.#stride), (column, row) => this.has(column, row));
  }
}

const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

/** Traces a component's boundary through every cell corner on it, clockwise on the page from its first cell in row order. */
export function traceOutline(startX: number, startY: number, has: (x: number, y: number) => boolean): Point[] {
  const ring: Point[] = [];
  let [x, y, dx, dy] = [startX, startY, 1, 0];
  do {
    ring.push([x, y]);
    x += dx;
    y += dy;
    const onLeft = has(x + ((dx + dy - 1) >> 1), y + ((dy - dx - 1) >> 1));
    if (!onLeft && has(x + ((dx - dy - 1) >> 1), y + ((dy + dx - 1) >> 1))) continue;
    // `0 - dy` and not `-dy`, which can give −0 and so make the engine store every corner as a float.
    const across = onLeft ? dy : 0 - dy;
    dy = onLeft ? 0 - dx : dx;
    dx = across;
  } while (x !== startX || y !== startY);
  return ring;
}
