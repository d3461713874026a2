// Drawn rectangles as bodies in a common unit, the pairs of them that are near, and how carelessly they were drawn.

import { median, round } from "../base/numbers.ts";
import { type Box, boundsOf, boxOfRectangle, centreY, heightOf, widthOf } from "../geometry/box.ts";
import type { Rectangle } from "../model/sketch.ts";
import { Body } from "../physics/statics/support-graph.ts";

/**
 * The drawn rectangles as bodies, y up, with the lowest at y = 0 and a typical block 1 thick. Every tolerance of the
 * analysis is in these units, so the size and place of a sketch make no difference.
 */
export function normalise(rectangles: readonly Rectangle[]): {
  bodies: Body[];
  thickness: number;
  toSketch(box: Box): Rectangle;
} {
  const boxes = rectangles.map(boxOfRectangle);
  const { left, bottom } = boundsOf(boxes);
  const thickness = median(rectangles.map(({ width, height }) => Math.min(width, height)));
  // Rounding hides the last bits, which differ between a sketch and the same sketch at another size.
  const scaled = (length: number): number => round(length / thickness, 6);
  const bodies = boxes.map((box, index) => {
    const [x, y] = [scaled(box.left - left), scaled(box.bottom - bottom)];
    const [width, height] = [widthOf(box), heightOf(box)].map((side) => Math.max(HAIRLINE, scaled(side)));
    return new Body({ left: x, right: x + width, bottom: y, top: y + height }, index);
  });
  const decimals = Math.ceil(-Math.log10(thickness)) + 4;
  const toSketch = (box: Box): Rectangle => ({
    x: round(left + box.left * thickness, decimals),
    y: round(-(bottom + box.top * thickness), decimals),
    width: round(widthOf(box) * thickness, decimals),
    height: round(heightOf(box) * thickness, decimals),
  });
  return { bodies, thickness, toSketch };
}

/** No side is taken as thinner than this, so that ratios stay finite. */
const HAIRLINE = 1e-3;

const isLower = (a: Body, b: Body): boolean => (centreY(a) - centreY(b) || a.index - b.index) < 0;
export const bottomUp = (bodies: readonly Body[]): Body[] => bodies.toSorted((a, b) => (isLower(a, b) ? -1 : 1));

/** Two bodies near enough to meet once they are made of blocks. */
export interface Pair {
  readonly lower: Body;
  readonly upper: Body;
  /** The width and height that they share; negative where they are apart. */
  readonly across: number;
  readonly along: number;
  /** True if one is above the other, rather than beside it. */
  readonly stacked: boolean;
}

/** Keeps the work linear when everything is drawn on top of everything else. */
const MOST_NEIGHBOURS = 64;

export function nearPairs(bodies: readonly Body[]): Pair[] {
  const halos = bodies.map((body) => ({ body, count: 0, ...haloOf(body) })).sort((a, b) => a.left - b.left);
  const pairs: Pair[] = [];
  for (const [rank, a] of halos.entries()) {
    for (let next = rank + 1; next < halos.length && halos[next].left < a.right; next++) {
      const b = halos[next];
      if (b.bottom > a.top || a.bottom > b.top || Math.min(a.count, b.count) >= MOST_NEIGHBOURS) continue;
      a.count++;
      b.count++;
      pairs.push(isLower(a.body, b.body) ? pairOf(a.body, b.body) : pairOf(b.body, a.body));
    }
  }
  return pairs;
}

/** How far a body may grow or move once it is made of blocks. */
function haloOf({ left, right, bottom, top, width, height }: Body): Box {
  const [across, up] = [0.6 + width / 4, 0.8 + height / 4];
  return { left: left - across, right: right + across, bottom: bottom - up, top: top + up };
}

function pairOf(lower: Body, upper: Body): Pair {
  const across = Math.min(lower.right, upper.right) - Math.max(lower.left, upper.left);
  const along = Math.min(lower.top, upper.top) - Math.max(lower.bottom, upper.bottom);
  // Drawn boxes that overlap are taken to separate along the axis that needs the smaller move.
  const stacked =
    across > HAIRLINE / 2 &&
    (along < across || across > 0.7 * Math.min(lower.width, upper.width)) &&
    along / Math.min(lower.height, upper.height) <= across / Math.min(lower.width, upper.width) + 0.3;
  return { lower, upper, across, along, stacked };
}

/** How many rectangles were drawn mostly inside another. */
export function countBuried(rectangles: readonly Rectangle[]): number {
  const buried = new Set<Body>();
  for (const { lower, upper, across, along } of nearPairs(normalise(rectangles).bodies))
    for (const body of [lower, upper]) if (across > 0 && across * along > body.weight / 2) buried.add(body);
  return buried.size;
}

/** True for a drawing whose blocks meet edge to edge, as one made on a grid or by a program. */
export function isExact(pairs: readonly Pair[]): boolean {
  const meets = ({ along, across }: Pair): boolean => Math.abs(along) < HAIRLINE && across > HAIRLINE;
  const overlaps = ({ along, across }: Pair): boolean => along > HAIRLINE && across > HAIRLINE;
  return pairs.some(meets) && !pairs.some(overlaps) && sloppinessOf(pairs) < LEAST_SLOPPINESS + HAIRLINE;
}

/** In typical thicknesses: the sloppiness that even an exact drawing is allowed. */
const LEAST_SLOPPINESS = 0.1;

/** How imprecise the drawing is, in typical thicknesses, from the median gap or overlap between stacked blocks. */
export function sloppinessOf(pairs: readonly Pair[]): number {
  const gaps = new Map<Body, number>();
  for (const { upper, along, stacked } of pairs) {
    if (stacked) gaps.set(upper, Math.min(gaps.get(upper) ?? Infinity, -along));
  }
  return LEAST_SLOPPINESS + (gaps.size > 0 ? Math.min(0.7, median([...gaps.values()].map(Math.abs))) : 0);
}
