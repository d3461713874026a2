import { groupBy } from "../../base/lists.ts";
import { clamp, range } from "../../base/numbers.ts";
import type { Ring, Span } from "../../geometry/polygon.ts";
import { AIR, type Grid, SAMPLES } from "./grid.ts";

/** The top edge of a drawing, column by column. */
export interface Profile {
  /** In rows, at each sample across; 0 where nothing is drawn. */
  readonly heights: Float64Array;
  /** The runs of columns with no cliff in them. */
  readonly stretches: readonly Span[];
  /** For the topmost solid run of each column: its lowest row, and its tone. */
  readonly floors: readonly number[];
  readonly tones: readonly number[];
}

/** A cliff is a rise of more than this many rows from one sample to the next: a wall, and not a slope. */
const CLIFF = 3;

/** `samples` is the raster of `rings`. */
export function profileOf(rings: readonly Ring[], samples: Grid): Profile {
  const drawn = heightsOf(rings, samples.columns);
  const sides = sidesOfColumns(drawn);
  const sampleFor = (at: number): number => {
    const [start, end] = sides[Math.floor(at / SAMPLES)] ?? [at, at + 1];
    return clamp(at, start, end - 1);
  };
  const [floors, tones]: number[][] = [[], []];
  for (const x of sides.keys()) {
    const at = sampleFor(SAMPLES * x + (SAMPLES >> 1));
    const highest = Math.min(samples.rows, Math.round(SAMPLES * drawn[at])) - 1;
    let lowest = highest + 1;
    while (samples.at(at, lowest - 1) !== AIR) lowest--;
    floors.push(Math.round(lowest / SAMPLES));
    tones.push(samples.at(at, highest) || samples.at(at - 1, highest) || samples.at(at + 1, highest));
  }
  const stretches = groupBy(sides.keys(), (x) => sides[x])
    .filter(([x]) => sides[x])
    .map((columns): Span => [columns[0], columns[columns.length - 1] + 1]);
  return { heights: drawn.map((_, at) => drawn[sampleFor(at)]), stretches, floors, tones };
}

function heightsOf(rings: readonly Ring[], count: number): Float64Array {
  const heights = new Float64Array(count);
  for (const ring of rings) {
    for (const [index, [x, y]] of ring.entries()) {
      const [nextX, nextY] = ring[(index + 1) % ring.length];
      for (let at = Math.max(0, Math.round(SAMPLES * nextX)); at < Math.min(count, Math.round(SAMPLES * x)); at++) {
        heights[at] = Math.max(heights[at], y + ((nextY - y) * ((at + 0.5) / SAMPLES - x)) / (nextX - x));
      }
    }
  }
  return heights;
}

/**
 * For each column, the span of samples between two cliffs that it belongs to. A column with a cliff in it goes to the
 * side that has most of it, or to a spike that would otherwise have no column at all.
 */
function sidesOfColumns(heights: Float64Array): (Span | undefined)[] {
  const cliffs = range(heights.length + 1).filter(
    (at) => !heights[at - 1] !== !heights[at] || Math.abs(heights[at] - heights[at - 1]) > CLIFF,
  );
  const sides = new Array<Span | undefined>(heights.length / SAMPLES).fill(undefined);
  for (const [index, end] of cliffs.slice(1).entries()) {
    const start = cliffs[index];
    if (!heights[start]) continue;
    const side: Span = [start, end];
    const [first, last] = [Math.round(start / SAMPLES), Math.round(end / SAMPLES)];
    for (let x = first; x < last; x++) sides[x] ??= side;
    const isSpike = heights[start] > (heights[start - 1] ?? 0) && heights[end - 1] > (heights[end] ?? 0);
    if (first === last && isSpike) sides[Math.floor(start / SAMPLES)] = side;
  }
  return sides;
}
