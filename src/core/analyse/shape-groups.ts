import { firstIndex, groupBy } from "../base/lists.ts";
import { Partition } from "../base/partition.ts";
import { centreY } from "../geometry/box.ts";
import type { Body } from "../physics/statics/support-graph.ts";
import type { Twins } from "./symmetry.ts";

/** Sides are alike if they differ by at most `length` times their length plus `sloppiness` times the drawing's sloppiness. */
const ALIKE = { length: 0.05, sloppiness: 0.4 };

/**
 * Sets of bodies that get one shape: the paper's (alike, in line, and with nothing between them), joined with
 * mirror twins and with those drawn exactly the same size anywhere.
 */
export function shapeGroups(bodies: readonly Body[], twins: readonly Twins[], sloppiness: number): number[][] {
  const groups = new Partition(bodies.length);
  for (const [first, ...same] of groupBy(bodies, ({ width, height }) => `${width.toFixed(3)} ${height.toFixed(3)}`)) {
    for (const body of same) groups.join(first.index, body.index);
  }
  for (const { left, right } of twins) groups.join(left, right);

  const near = (a: number, b: number, length: number): boolean =>
    Math.abs(a - b) <= ALIKE.length * length + ALIKE.sloppiness * sloppiness;
  const alike = (a: Body, b: Body): boolean => near(a.width, b.width, a.width) && near(a.height, b.height, a.height);
  // Comparing the groups' first members too keeps a run of ever narrower tiers from becoming one group.
  const join = (a: Body, b: Body): void => {
    if (alike(a, b) && alike(bodies[groups.find(a.index)], bodies[groups.find(b.index)])) groups.join(a.index, b.index);
  };
  const byLeft = bodies.toSorted((a, b) => a.left - b.left);
  const byBottom = bodies.toSorted((a, b) => a.bottom - b.bottom);
  for (const body of bodies) {
    // The first bodies met on going right, and on going up, from its centre.
    const [x, y] = [body.x, centreY(body)];
    const toRight = firstIndex(byLeft, ({ left }) => left > x);
    const higher = firstIndex(byBottom, ({ bottom }) => bottom > y);
    const beside = findFrom(byLeft, toRight, ({ bottom, top }) => bottom < y && top > y);
    const above = findFrom(byBottom, higher, ({ left, right }) => left <= x && right > x);
    if (beside && near(body.bottom, beside.bottom, 2 * body.height)) join(body, beside);
    if (above && near(body.left, above.left, 2 * body.width)) join(body, above);
  }
  return groups.sets();
}

/** The first of some items that passes a test, from index `start` on. */
function findFrom<T>(items: readonly T[], start: number, passes: (item: T) => boolean): T | undefined {
  for (let index = start; index < items.length; index++) if (passes(items[index])) return items[index];
  return undefined;
}
