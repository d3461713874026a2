import { sum } from "../base/numbers.ts";
import { overlapX } from "../geometry/box.ts";
import type { Body, Side } from "../physics/statics/support-graph.ts";

// Finds edges that meet exactly, as they do where a shape was cut into rectangles or drawn on a grid. Such a shape is
// called a mass. The eye sees its outline and not its blocks, so even a small step in a straight wall shows.

/** In typical thicknesses: edges this close were meant to coincide. */
const EXACT = 0.02;
/** Two bodies are slices of one mass if their contact is this many times as long as the thinner one is high. */
const BROAD = 1.5;
/** If masses make up more than this share of the area, the whole drawing counts as one. */
const MOSTLY = 0.5;
/** A rectangle with over `share` of the area and an aspect ratio under `ratio` is a whole building, and so a mass. */
const WHOLE = { share: 0.7, ratio: 3.5 };

/** One side on which `upper` is exactly in line with `lower`, which it rests on. Both are indices. */
export interface Flush {
  readonly lower: number;
  readonly upper: number;
  readonly side: Side;
}

export interface Seams {
  readonly flushes: readonly Flush[];
  /** For each body, whether it is a mass, or a slice of one. */
  readonly sliced: readonly boolean[];
  /** The share of the drawing's area that is mass. */
  readonly mass: number;
}

export function seamsOf(bodies: readonly Body[]): Seams {
  const flushes: Flush[] = [];
  const area = sum(bodies.map(({ weight }) => weight));
  const sliced = bodies.map(
    ({ width, height, weight }) =>
      weight > WHOLE.share * area && Math.max(width / height, height / width) < WHOLE.ratio,
  );
  for (const { lower, upper } of bodies.flatMap(({ supports }) => supports)) {
    if (bodies[lower.index] !== lower || Math.abs(upper.bottom - lower.top) > EXACT) continue;
    for (const side of ["left", "right"] as const) {
      if (Math.abs(upper[side] - lower[side]) <= EXACT) flushes.push({ lower: lower.index, upper: upper.index, side });
    }
    if (overlapX(lower, upper) >= BROAD * Math.min(lower.height, upper.height)) {
      sliced[lower.index] = true;
      sliced[upper.index] = true;
    }
  }
  const share = sum(bodies.map(({ weight }, index) => (sliced[index] ? weight : 0))) / area;
  // In a drawing that is mostly mass, the piers and sills between its openings are mass too.
  return share > MOSTLY ? { flushes, sliced: sliced.fill(true), mass: 1 } : { flushes, sliced, mass: share };
}
