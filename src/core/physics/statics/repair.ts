// The adjustment of unstable structures in Stephenson, Renz, Ge and Zhang, "Generating Stable, Building Block
// Structures from Sketches".
import { cheapest } from "../../base/lists.ts";
import { type Box, centreX, type Size, widthOf } from "../../geometry/box.ts";
import { type Conditions, shareBurden } from "./lever.ts";
import { addContact, Body, type Side, type SupportGraph, supportLeft, supportRight } from "./support-graph.ts";

/** What supports are made from: any box, for a sketch; stacks of kit blocks, for a structure. */
export interface PropSource<Prop extends Size> {
  /** The widths to try, narrowest first. */
  readonly widths: readonly number[];
  /** A prop that fills a space of this size from floor to ceiling, if there is one. */
  fit(space: Size): Prop | undefined;
  /** A gap no higher than this needs no prop: it is made a contact. */
  readonly closes?: number;
}

export interface AddedSupport<Prop extends Size> {
  readonly prop: Prop;
  readonly body: Body;
  readonly under: Body;
  readonly on: Body;
  /** The face of `under` that it reaches up to, and the face of `on` that it stands on. */
  readonly foot: Box;
  readonly seat: Box;
  /** The side to which `under` would have tipped; none if nothing at all held it up. */
  readonly side?: Side;
}

export interface RepairRules extends Conditions {
  /** How far a body's resultant may lie outside its support area before it is propped. */
  leeway(body: Body): number;
}

/** The most places tried for one support, from the heavy edge inward. */
const PLACES = 12;
/** Each search for a support looks at every body, so one call of `addSupports` makes at most this many. */
const SEARCHES = 120;

/**
 * The paper's adjustment of an unstable structure: from the top down, puts a support under the heavy side of each
 * unbalanced body, reaching to whatever is beneath. The supports join the graph.
 */
export function addSupports<Prop extends Size>(
  { ground, bodies }: SupportGraph,
  source: PropSource<Prop>,
  rules: RepairRules,
): AddedSupport<Prop>[] {
  const obstacles = [ground, ...bodies].flatMap(obstaclesOf);
  const added: AddedSupport<Prop>[] = [];
  let searches = 0;
  for (const body of bodies.toReversed()) {
    const first = added.length;
    // One support for each side is the most that can help.
    for (let tries = 0; Math.abs(shareBurden(body, rules)) > rules.leeway(body) && tries < 2; tries++) {
      const support =
        searches++ < SEARCHES ? findSupport(body, obstacles, source, bodies.length + added.length) : undefined;
      if (!support) break;
      const { prop, on, foot, seat } = support;
      if (prop.height <= (source.closes ?? -Infinity)) addContact(body, on, foot, seat);
      else {
        addContact(body, support.body, foot);
        addContact(support.body, on, support.body, seat);
        added.push(support);
        obstacles.push(...obstaclesOf(support.body));
      }
    }
    for (const support of added.slice(first)) shareBurden(support.body, rules);
  }
  return added;
}

/** A part of a body that a support may not pass through. */
interface Obstacle {
  readonly box: Box;
  readonly body: Body;
}

const obstaclesOf = (body: Body): Obstacle[] => body.cover.map((box) => ({ box, body }));

/** The smallest support on the heavy side, so that a low one is preferred to a tall one. Its body gets `index`. */
function findSupport<Prop extends Size>(
  under: Body,
  obstacles: readonly Obstacle[],
  source: PropSource<Prop>,
  index: number,
): AddedSupport<Prop> | undefined {
  const side: Side = under.resultant < (supportLeft(under) + supportRight(under)) / 2 ? "left" : "right";
  const floating = under.supports.length === 0;
  const reach = source.widths[source.widths.length - 1];
  for (const foot of under.feet.toSorted((a, b) => (side === "left" ? a.left - b.left : b.right - a.right))) {
    const beneath = obstacles
      .filter(({ box }) => box.bottom < foot.bottom && box.right > foot.left - reach && box.left < foot.right + reach)
      .sort((a, b) => b.box.top - a.box.top);
    for (const width of source.widths) {
      const isNarrow = floating && widthOf(foot) < 3 * width;
      const places = isNarrow ? [centreX(foot)] : placesToward(side, foot, under.resultant, width);
      const supports = places.flatMap((x) => {
        const base = baseAt(x, width, beneath);
        const prop = base && source.fit({ width, height: foot.bottom - base.seat.top });
        if (!prop) return [];
        const bottom = base.seat.top;
        const box = { left: x - prop.width / 2, right: x + prop.width / 2, bottom, top: bottom + prop.height };
        return [{ ...base, prop, body: new Body(box, index), under, foot, side: floating ? undefined : side }];
      });
      const smallest = cheapest(supports, ({ prop }) => prop.width * prop.height);
      if (smallest) return smallest;
    }
  }
  return undefined;
}

/** What a prop lowered at x comes down on, if that is a level face well under its middle. */
function baseAt(x: number, width: number, beneath: readonly Obstacle[]): { on: Body; seat: Box } | undefined {
  const half = width / 2 - width * 1e-6;
  const highest = beneath.find(({ box }) => box.left < x + half && box.right > x - half);
  const seat = highest?.body.seats.find(
    ({ left, right, top }) => top === highest.box.top && Math.min(x - left, right - x) >= width / 4,
  );
  return highest && seat && { on: highest.body, seat };
}

/** The centres to try for a support: from flush with the heavy edge inward to the resultant, and lastly past the edge. */
function placesToward(side: Side, foot: Box, resultant: number, width: number): number[] {
  const outward = side === "left" ? -1 : 1;
  const flush = foot[side] - (outward * width) / 2;
  const room = Math.max(0, Math.min(outward * (flush - resultant), widthOf(foot) - width / 2));
  const count = Math.min(PLACES, Math.ceil((2 * room) / width));
  const inner = Array.from({ length: count }, (_, i) => flush - (outward * room * (i + 1)) / count);
  return [flush, ...inner, flush + (outward * width) / 3];
}
