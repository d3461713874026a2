import { greatest, least, mean, range } from "../../base/numbers.ts";
import { AIR, type Grid, SAMPLES } from "./grid.ts";
import type { Profile } from "./profile.ts";
import type { Cap, Placement } from "./tiles.ts";

// Friction is not relied on, so a sloping block can only lie with its slope facing up, on the roofline. The roofline is
// found as a shortest path: along flats, up and down steps, and over caps.

/** What a path costs, in cells of area missed. */
const COST = {
  cap: 0.5,
  /** A round cap has to fit clearly better than a straight one. */
  round: 1.5,
  /** Each cell of another tone that a cap covers. */
  covered: 0.7,
  /** For each row cut from a peak (`blunted`) and each column cut from an eave (`eave`). Both catch the eye. */
  blunted: 1.5,
  eave: 1.2,
  /** A step against the slope, which gives a roof a saw-toothed edge. */
  tooth: 3,
};
/**
 * The cost of a `step`, and of a right angle of `bend` that was not drawn. Both cost less with fewer than `CAPS_ENOUGH` caps,
 * which cannot always avoid them, and least in a kit with no cap one column wide, which builds a slope as even stairs.
 */
const ROUGHNESS = {
  withCaps: { step: 1.6, bend: 7 },
  withSome: { step: 0.9, bend: 0.7 },
  without: { step: 0.15, bend: 0 },
};
const CAPS_ENOUGH = 8;
/** How many rows the path may stray from the drawing. */
const STRAY = 2;
/** A stretch that differs from its mirror image by less than this share of its rise, on average, is symmetric. */
const MOST_ASYMMETRY = 0.13;
/** How far inside its support a cap's centre of mass must be, in columns. */
const SEATED = 0.3;
/** The drawing's own bend at a place is measured over this many samples to either side. */
const BEND_REACH = 5;

/** One move of a path: a cap, or else a flat that is one column wide. */
interface Move {
  readonly x: number;
  readonly base: number;
  readonly cap?: Cap;
  /** For the path up to the end of this move: its whole cost, and the part of that from steps and bends. */
  readonly cost: number;
  readonly roughness: number;
  readonly before?: Move;
  /** The row at which it ends, and its slope there as a share of a right angle. */
  readonly height: number;
  readonly angle: number;
}

interface Roof extends Profile {
  readonly grid: Grid;
  /** The cells of lines that stick out of the body, such as a mast. They need a flat to stand on, so no cap goes under one. */
  readonly masts: Grid;
  readonly caps: readonly Cap[];
}

const columnsOf = ({ cap }: Move): number => cap?.columns ?? 1;

/** Reshapes the top of each column of the grid to follow the profile. Gives the caps that lie there, and how rough it is. */
export function layRoofline(roof: Roof): { caps: Placement[]; roughness: number } {
  const { grid, floors, tones } = roof;
  const laid = { caps: [] as Placement[], roughness: 0 };
  const done = new Set<number>();
  for (const [left, right] of roof.stretches) {
    // Where a line runs along the top, that is the outline.
    if (done.has(left) || range(right - left).every((x) => !roof.masts.isAir(left + x, 0, 1, grid.rows))) continue;
    const heightsOver = (from: number, to: number): Float64Array => roof.heights.subarray(SAMPLES * from, SAMPLES * to);
    const own = heightsOver(left, right);
    // A stretch may mirror another across the whole drawing, as twin spires do, and may also be symmetric itself.
    const twin = roof.stretches.find(
      ([from, to]) => from >= right && from + right === grid.columns && to + left === grid.columns,
    );
    const isTwinned = twin && symmetrise(own, heightsOver(...twin));
    const isSymmetric = symmetrise(own, own);
    const path = shortestPath(roof, left, right);
    const twice = left + right;
    const even =
      (isSymmetric && (mirrored(path, roof, twice) ?? mirrored(toTheMiddle(roof, left, right), roof, twice))) || path;
    const both = isTwinned ? mirrored(even, roof, grid.columns) : undefined;
    laid.roughness += (both ? 2 : 1) * path[path.length - 1].roughness;
    if (both && twin) done.add(twin[0]);
    for (const move of both ?? even) {
      const { x, base, cap } = move;
      const tone = cap && (toneUnder(grid, cap, x, base) || tones[x + (cap.columns >> 1)]);
      if (cap && tone) laid.caps.push({ tile: cap, x, y: base, tone });
      for (let column = x; column < x + columnsOf(move); column++) {
        const drop = Math.min(grid.dropFrom(column, base), base - floors[column]);
        grid.fill(tones[column], column, base - drop, 1, drop);
        grid.fill(AIR, column, Math.max(base, floors[column]), 1, grid.rows);
      }
    }
  }
  return laid;
}

/** Makes two stretches mirror images if they nearly are, and says whether it did. */
function symmetrise(stretch: Float64Array, other: Float64Array): boolean {
  const [drawn, image] = [[...stretch], [...other].reverse()];
  const difference = mean(drawn.map((height, at) => Math.abs(height - image[at])));
  if (difference >= MOST_ASYMMETRY * (greatest(drawn) - least(drawn))) return false;
  stretch.set(drawn.map((height, at) => (height + image[at]) / 2));
  other.set(stretch.toReversed());
  return true;
}

/** The best path over the left half of a stretch, and a flat on its middle column if it has one. */
function toTheMiddle(roof: Roof, left: number, right: number): Move[] {
  const middle = (left + right) >> 1;
  const half = middle > left ? shortestPath(roof, left, middle) : [];
  const last = half.at(-1);
  const ridge = last && { ...last, x: middle, base: last.height, cap: undefined };
  return ridge && (right - left) % 2 === 1 ? [...half, ridge] : half;
}

/** Replaces a path's right half with the mirror image of its left, if the two meet. `twice` is twice the x of the axis. */
function mirrored(path: readonly Move[], roof: Roof, twice: number): Move[] | undefined {
  const half = path.filter((move) => 2 * move.x < twice);
  const images: Move[] = [];
  for (const move of half) {
    const { base, cap } = move;
    const x = twice - move.x - columnsOf(move);
    const image = roof.caps.find(
      (other) =>
        other.shape === cap?.shape &&
        other.start === cap.end &&
        other.end === cap.start &&
        other.columns === cap.columns,
    );
    if (x === move.x && image === cap) continue;
    const isTwinPeak = x === move.x + columnsOf(move) && cap && image === cap;
    if (x < move.x + columnsOf(move) || isTwinPeak || (cap && !(image && isSeated(roof, image, x, base))))
      return undefined;
    images.push({ ...move, x, cap: image });
  }
  return half.length > 0 ? [...half, ...images] : undefined;
}

const FLAT = new Array<number>(SAMPLES).fill(0);

/** The approximate angle of a slope, as a share of a right angle. */
const angleOf = (slope: number): number => slope / (1 + Math.abs(slope));
const angleAt = (top: readonly number[], at: number): number => angleOf(SAMPLES * (top[at + 1] - top[at]));

function shortestPath(roof: Roof, left: number, right: number): Move[] {
  const { heights, caps, grid } = roof;
  const prices =
    caps.length >= CAPS_ENOUGH
      ? ROUGHNESS.withCaps
      : caps.some(({ columns }) => columns === 1)
        ? ROUGHNESS.withSome
        : ROUGHNESS.without;
  // For each column boundary, the cheapest move that ends there at each height.
  const arrivals: Move[][] = range(right - left + 1).map(() => []);
  for (let x = left; x < right; x++) {
    const [here, next] = [heights[SAMPLES * x], heights[SAMPLES * x + SAMPLES - 1]];
    const isLevel = here === next && Number.isInteger(here);
    const stray = isLevel ? 0 : STRAY - 1;
    const reached = arrivals[x - left].filter(Boolean);
    const lowest = x === left ? 0 : least(reached.map(({ cost }) => cost));
    const bend = bendAt(heights, SAMPLES * x, SAMPLES * left, SAMPLES * right);
    for (
      let y = Math.max(0, Math.floor(Math.min(here, next) - stray));
      y <= Math.min(grid.rows, Math.ceil(Math.max(here, next) + stray));
      y++
    ) {
      for (let choice = -1; choice < (isLevel ? 0 : caps.length); choice++) {
        const cap = choice < 0 ? undefined : caps[choice];
        const base = y - (cap?.start ?? 0);
        const end = x + (cap?.columns ?? 1);
        const height = base + (cap?.end ?? 0);
        if (
          cap &&
          (base < 0 ||
            end > right ||
            base + cap.rows > grid.rows + 1 ||
            Math.abs(height - heights[SAMPLES * end - 1]) > STRAY)
        )
          continue;

        const top = cap?.top ?? FLAT;
        const toBeat = arrivals[end - left][height]?.cost ?? Infinity;
        const own = cap ? COST.cap + (cap.isRound ? COST.round : 0) : 0;
        if (lowest + own >= toBeat) continue;
        let before: Move | undefined;
        let cost = x === left ? 0 : Infinity;
        let rough = 0;
        const to = angleAt(top, 0);
        for (const move of reached) {
          if (move.cost >= cost) continue;
          const step = y - move.height;
          const from = move.angle;
          const join =
            step === 0
              ? prices.bend * Math.max(0, Math.abs(to - from) - bend)
              : step * from < 0 || step * to < 0
                ? COST.tooth
                : prices.step;
          if (move.cost + join >= cost) continue;
          before = move;
          cost = move.cost + join;
          rough = move.roughness + (prices.bend > 0 ? join : 0);
        }
        cost += own;
        if (cost < toBeat) cost += missed(roof, x, base, top);
        if (cap && cost < toBeat)
          cost += isSeated(roof, cap, x, base) ? COST.covered * covered(grid, cap, x, base) : Infinity;
        if (cost < toBeat)
          arrivals[end - left][height] = {
            x,
            base,
            cap,
            cost,
            roughness: rough,
            before,
            height,
            angle: angleAt(top, top.length - 2),
          };
      }
    }
  }
  const path: Move[] = [];
  const last = arrivals[right - left].reduce((best, move) => (move.cost < best.cost ? move : best));
  for (let move: Move | undefined = last; move; move = move.before) path.unshift(move);
  return path;
}

/** How sharply the drawing turns just before a sample, as a share of a right angle. */
function bendAt(heights: Float64Array, at: number, start: number, end: number): number {
  const slopeOver = (from: number, to: number): number =>
    angleOf((SAMPLES * (heights[to] - heights[from])) / (to - from));
  return at === start
    ? 0
    : Math.abs(
        slopeOver(at, Math.min(end - 1, at + BEND_REACH)) - slopeOver(Math.max(start, at - 1 - BEND_REACH), at - 1),
      );
}

/** How badly a move's `top`, raised by `base` rows, follows the drawing. Large errors count for more than their area. */
function missed({ heights, floors }: Roof, x: number, base: number, top: readonly number[]): number {
  let cost = 0;
  for (let step = 0, at = SAMPLES * x; step < top.length; step++, at++) {
    const floor = floors[Math.floor(at / SAMPLES)];
    const error = Math.abs(Math.max(base + top[step], floor) - heights[at]);
    cost += (error + (error * error) / 4 + (base + top[step] > floor ? 0 : COST.eave)) / SAMPLES;
    const isPoint =
      (at === 0 || heights[at] > heights[at - 1]) && (at + 1 === heights.length || heights[at] >= heights[at + 1]);
    if (isPoint) cost += COST.blunted * Math.max(0, heights[at] - base - greatest(top) - 0.4);
  }
  return cost;
}

/** True if a cap would stay where it is put, though it may overhang as an eave, and is in no mast's way. */
function isSeated({ floors, masts }: Roof, { columns, balance }: Cap, x: number, base: number): boolean {
  const isHeld = (column: number): boolean => base === 0 || floors[x + Math.floor(column)] < base;
  for (let column = x; column < x + columns; column++) if (floors[column] > base + 1) return false;
  return isHeld(balance - SEATED) && isHeld(balance + SEATED) && masts.isAir(x, base, columns, masts.rows - base);
}

/** A cap takes the tone of the cell at its centre of mass. */
const toneUnder = (grid: Grid, { rows, balance }: Cap, x: number, base: number): number =>
  grid.at(x + Math.floor(balance), base + Math.floor(rows / 3)) || grid.at(x + Math.floor(balance), base);

/** How many cells of another tone a cap hides. Air counts only where it is a window, and not the sky. */
function covered(grid: Grid, cap: Cap, x: number, base: number): number {
  const tone = toneUnder(grid, cap, x, base);
  let count = 0;
  for (let column = 0; column < cap.columns; column++) {
    for (let row = base; row < base + Math.round(cap.top[SAMPLES * column + (SAMPLES >> 1)]); row++) {
      const cell = grid.at(x + column, row);
      if (cell !== tone && (cell !== AIR || grid.at(x + column, row + 1) !== AIR)) count++;
    }
  }
  return count;
}
