// Which drawn rectangles were meant to rest on which, though a hand leaves gaps and overlaps.

import { cheapest, groupBy } from "../base/lists.ts";
import { greatest, least } from "../base/numbers.ts";
import { Partition } from "../base/partition.ts";
import { centreY } from "../geometry/box.ts";
import { LEVEL_GROUND, shareBurden } from "../physics/statics/lever.ts";
import {
  addContact,
  Body,
  GROUND,
  groundAt,
  type SupportGraph,
  supportLeft,
  supportRight,
} from "../physics/statics/support-graph.ts";
import { bottomUp, type Pair } from "./drawing.ts";

/** Two blocks that share less than this much of the narrower's width only meet at a corner. */
const CORNER = 0.15;
/** A gap under a body counts as a contact if it is at most this share of the body's height. */
const SHORT_POST = 0.5;
/** The ground is taken to slope by up to this much across the drawing. */
const GROUND_SLOPE = 0.03;
/** A cluster is not floating if the gap under it is at most this share of its top's height. */
const UNEVEN_GROUND = 0.06;

/** The widest gap that still counts as a contact. */
export const reachOf = (sloppiness: number): number => 3 * sloppiness;

/**
 * The support graph of a drawing, in which blocks that rest on each other seldom touch. A body that hangs
 * from another, far above anything beneath it, is left with no supporter.
 */
export function restingGraph(drawn: readonly Body[], pairs: readonly Pair[], sloppiness: number): SupportGraph {
  const [ground, bodies] = [new Body(groundAt(0), GROUND), bottomUp(drawn)];
  const stacked = pairs.filter((pair) => pair.stacked);
  for (const beneath of groupBy(stacked, ({ upper }) => upper)) {
    for (const { upper, lower } of supportersAmong(beneath, sloppiness)) addContact(upper, lower);
  }

  const width = bodies.reduce((right, body) => Math.max(right, body.right), 0);
  for (const body of bodies.filter(({ supports }) => supports.length === 0)) {
    const lower = highestBeneath(body, bodies) ?? ground;
    const unevenness = lower === ground ? GROUND_SLOPE * width : 0;
    if (body.bottom - lower.top <= Math.max(reachOf(sloppiness) + unevenness, SHORT_POST * body.height)) {
      addContact(body, lower);
    }
  }
  return { ground, bodies };
}

function supportersAmong(beneath: readonly Pair[], sloppiness: number): Pair[] {
  const gapOf = ({ lower, upper }: Pair): number => upper.bottom - lower.top;
  const near = beneath.filter((pair) => gapOf(pair) <= reachOf(sloppiness));
  const firm = near.filter(({ lower, upper, across }) => across >= CORNER * Math.min(lower.width, upper.width));
  const candidates = firm.length > 0 ? firm : near;
  const widestGap = Math.max(least(candidates.map(gapOf)), sloppiness / 2) + 1.5 * sloppiness;

  const supporters: Pair[] = [];
  for (const pair of candidates.sort((a, b) => gapOf(a) - gapOf(b) || b.lower.index - a.lower.index)) {
    if (gapOf(pair) <= widestGap && !supporters.some((nearer) => hides(nearer.lower, pair))) supporters.push(pair);
  }
  return supporters;
}

/** True if a body lies between the two of a pair, over most of the width that they share. */
function hides(body: Body, { lower, upper, across }: Pair): boolean {
  return Math.min(body.right, lower.right, upper.right) - Math.max(body.left, lower.left, upper.left) > across / 2;
}

/** The highest of some bodies that is wholly beneath another. */
function highestBeneath(body: Body, others: readonly Body[]): Body | undefined {
  let highest: Body | undefined;
  for (const other of others) {
    const beneath = other.top <= body.bottom && other.left < body.right && other.right > body.left;
    if (beneath && other.top > (highest?.top ?? -Infinity)) highest = other;
  }
  return highest;
}

/**
 * Lowers each cluster of touching bodies that hangs more than `reach` above everything else, until it lands.
 * Returns the clusters that were moved.
 */
export function lowerFloating(bodies: readonly Body[], pairs: readonly Pair[], reach: number): Body[][] {
  const touching = new Partition(bodies.length);
  for (const { lower, upper, across, along } of pairs) {
    if (along > -reach && across > -reach / 3) touching.join(lower.index, upper.index);
  }
  const clusters = touching.sets().map((members) => members.map((index) => bodies[index]));
  const bottomOf = (cluster: Body[]): number => least(cluster.map(({ bottom }) => bottom));

  const landed: Body[] = [];
  return clusters
    .sort((a, b) => bottomOf(a) - bottomOf(b))
    .filter((cluster) => {
      const gaps = cluster.map((body) => body.bottom - (highestBeneath(body, landed)?.top ?? 0));
      const drop = least(gaps);
      const floats = drop > Math.max(reach, greatest(cluster.map(({ top }) => top)) * UNEVEN_GROUND);
      for (const body of cluster) {
        body.bottom -= floats ? drop : 0;
        body.top -= floats ? drop : 0;
        landed.push(body);
      }
      return floats;
    });
}

/**
 * A near miss leaves a vertical gap of at most `gap` times the reach, and falls short sideways by at most the reach plus `length`
 * of the body's width. The body is lengthened until the two overlap by `bearing` of the narrower one's width.
 */
const NEAR_MISS = { gap: 1.2, length: 0.1, bearing: 0.4 };

/**
 * Where a body would tip, and just misses another on its heavy side, it was meant to rest on that. It is lengthened
 * until it does, which spares it a prop.
 */
export function restOnNearMisses({ bodies }: SupportGraph, pairs: readonly Pair[], reach: number): void {
  const beneath = new Map(groupBy(pairs, ({ upper }) => upper).map((own) => [own[0].upper, own]));
  for (const body of bodies.toReversed()) {
    for (let sides = 2; sides > 0 && shareBurden(body, LEVEL_GROUND) !== 0; sides--) {
      const [left, right] = [supportLeft(body), supportRight(body)];
      const nearest = cheapest(beneath.get(body) ?? [], ({ lower, across }) => {
        const helps = body.resultant < left ? lower.x < left : lower.x > right;
        const [gap, short] = [Math.abs(body.bottom - lower.top), Math.max(0, -across)];
        const isNear = gap <= NEAR_MISS.gap * reach && short <= reach + NEAR_MISS.length * body.width;
        const isNew = !body.supports.some((contact) => contact.lower === lower);
        return helps && isNear && isNew && lower.top < centreY(body) ? gap + short : Infinity;
      });
      if (!nearest) break;
      const { lower } = nearest;
      const bearing = NEAR_MISS.bearing * Math.min(body.width, lower.width);
      body.left = Math.min(body.left, lower.right - bearing);
      body.right = Math.max(body.right, lower.left + bearing);
      addContact(body, lower);
    }
  }
}
