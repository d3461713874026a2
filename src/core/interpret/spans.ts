// Intervals on an axis, and shapes as stacked layers of them.

import type { Box } from "../geometry/box.ts";
import type { Span } from "../geometry/polygon.ts";

/** One layer of a shape. */
export interface Layer {
  readonly bottom: number;
  readonly top: number;
  /** From left to right. */
  readonly spans: readonly Span[];
}

/** An x or a y at which something was drawn, weighted by the length drawn there. */
export interface Anchor {
  readonly at: number;
  readonly weight: number;
}

/** Keeps only the heaviest of any levels that are closer than `tolerance`. Returns them in ascending order. */
export function dominantPlaces(levels: readonly Anchor[], tolerance: number): number[] {
  const kept = new Map<number, number>();
  for (const { at } of levels.toSorted((a, b) => b.weight - a.weight || a.at - b.at)) {
    const slot = Math.floor(at / tolerance);
    if ([slot - 1, slot, slot + 1].every((near) => Math.abs((kept.get(near) ?? Infinity) - at) >= tolerance))
      kept.set(slot, at);
  }
  return [...kept.values()].sort((a, b) => a - b);
}

/** The nearest of some anchors, if one is within `tolerance`. */
export function snap(value: number, anchors: readonly number[], tolerance: number): number | undefined {
  let nearest: number | undefined;
  for (const anchor of anchors)
    if (Math.abs(anchor - value) < (nearest === undefined ? tolerance : Math.abs(nearest - value))) nearest = anchor;
  return nearest;
}

/** Joins the spans that overlap or are no more than `gap` apart. */
export function merge(spans: readonly Span[], gap: number): Span[] {
  const merged: [number, number][] = [];
  for (const [left, right] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && left <= last[1] + gap) last[1] = Math.max(last[1], right);
    else merged.push([left, right]);
  }
  return merged;
}

export function subtract([left, right]: Span, holes: readonly Span[]): Span[] {
  const within = merge(
    holes.filter(([from, to]) => from < right && to > left),
    0,
  );
  const ends = [left, ...within.flat(), right];
  return ends.flatMap((x, index): Span[] => (index % 2 === 0 && x < ends[index + 1] ? [[x, ends[index + 1]]] : []));
}

/** Merges equal spans of one kind in successive layers into boxes. This cuts a shape horizontally at its concave corners. */
export function boxesOfLayers(courses: readonly Layer[], kindOf: (box: Box) => unknown = () => undefined): Box[] {
  const boxes: Box[] = [];
  let rising = new Map<number, { left: number; right: number; bottom: number; top: number }>();
  for (const { bottom, top, spans } of courses) {
    const below = rising;
    rising = new Map();
    for (const [left, right] of spans) {
      const same = below.get(left);
      const own = { left, right, bottom, top };
      const box = same?.right === right && kindOf(same) === kindOf(own) ? same : own;
      if (box !== same) boxes.push(box);
      box.top = top;
      rising.set(left, box);
    }
  }
  return boxes;
}
