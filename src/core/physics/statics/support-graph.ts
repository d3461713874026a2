// Which blocks rest on which, and where they touch.

import { firstIndex } from "../../base/lists.ts";
import { type Box, overlapX } from "../../geometry/box.ts";
import { type Block, boxOfBlock } from "../../model/structure.ts";
import { Body, type Contact, OutlinedBody } from "./body.ts";
import type { Tolerances } from "./tolerances.ts";

export { Body, type Contact } from "./body.ts";

export type Side = "left" | "right";

export interface SupportGraph {
  readonly ground: Body;
  /** Supporters come before their supportees. */
  readonly bodies: readonly Body[];
}

/** The index of the ground, which is one more body, wider than all the rest. */
export const GROUND = -1;
export const groundAt = (top: number): Box => ({ left: -Infinity, right: Infinity, bottom: -Infinity, top });

export function addContact<B extends Body>(upper: B, lower: B, foot: Box = upper, seat: Box = lower): void {
  const contact = { lower, upper, foot, seat, force: NaN, at: NaN };
  const { supports } = upper;
  let place = supports.length;
  for (; place > 0 && supports[place - 1].lower.left > lower.left; place--) supports[place] = supports[place - 1];
  supports[place] = contact;
  lower.loads.push(contact);
}

export const contactLeft = ({ foot, seat }: Contact): number => Math.max(seat.left, foot.left);
export const contactRight = ({ foot, seat }: Contact): number => Math.min(seat.right, foot.right);

/** The ends of a body's support area, which runs from its leftmost contact to its rightmost. */
export function supportLeft(body: Body): number {
  let left = Infinity;
  for (const contact of body.supports) left = Math.min(left, contactLeft(contact));
  return left;
}

export function supportRight(body: Body): number {
  let right = -Infinity;
  for (const contact of body.supports) right = Math.max(right, contactRight(contact));
  return right;
}

/**
 * The longest beam that a body needs in its underside: one to cross each opening, and one of twice the length to
 * balance each overhang.
 */
export function spanOf(body: Body): number {
  let span = 0;
  let reached = body.left;
  for (const contact of body.supports) {
    span = Math.max(span, (contactLeft(contact) - reached) * (contact === body.supports[0] ? 2 : 1));
    reached = Math.max(reached, contactRight(contact));
  }
  return Math.max(span, 2 * (body.right - reached));
}

type Touching = Pick<Tolerances, "gap" | "sliver">;

/** The support graph of boxes that are placed exactly, on ground at y = 0. */
export function supportGraph(boxes: readonly Box[], { gap, sliver }: Touching): SupportGraph {
  const ground = new Body(groundAt(0), GROUND);
  const bodies = boxes.map((box, index) => new Body(box, index)).sort((a, b) => a.top - b.top);
  for (const [rank, body] of bodies.entries()) {
    if (body.bottom <= gap) addContact(body, ground);
    const first = firstIndex(bodies, ({ top }) => top >= body.bottom - gap);
    for (let i = first; i < rank && bodies[i].top <= body.bottom + gap; i++) {
      if (overlapX(body, bodies[i]) > sliver) addContact(body, bodies[i]);
    }
  }
  return { ground, bodies };
}

/** As much of a block as statics needs. */
export type Solid = Pick<Block, "x" | "y" | "width" | "height" | "rotation" | "outline">;

/** The support graph of upright blocks of any outline. They bear on level faces only. */
export function supportGraphOf(blocks: readonly Solid[], touching: Touching): SupportGraph {
  if (!blocks.some(({ outline }) => outline)) return supportGraph(blocks.map(boxOfBlock), touching);
  const { gap, sliver } = touching;
  const ground = new Body(groundAt(0), GROUND);
  const bodies = blocks
    .map((block, index) =>
      block.outline ? new OutlinedBody(block.outline, index, gap / 4) : new Body(boxOfBlock(block), index),
    )
    .sort((a, b) => a.bottom - b.bottom);
  const seats = bodies.flatMap((lower) => lower.seats.map((seat) => ({ lower, seat })));
  seats.sort((a, b) => a.seat.top - b.seat.top);
  for (const body of bodies) {
    for (const foot of body.feet) {
      if (foot.bottom <= gap) addContact(body, ground, foot);
      const first = firstIndex(seats, ({ seat }) => seat.top >= foot.bottom - gap);
      for (let i = first; i < seats.length && seats[i].seat.top <= foot.bottom + gap; i++) {
        const { lower, seat } = seats[i];
        if (lower !== body && overlapX(foot, seat) > sliver) addContact(body, lower, foot, seat);
      }
    }
  }
  return { ground, bodies: supportersFirst(bodies, ground) };
}

/**
 * Sorts bodies topologically by Kahn's algorithm, given them lowest first. Height alone will not do, since an arch may
 * rest on what stands under it. In a cycle, the lowest body goes first, and its unsorted supports become `interlocks`.
 */
function supportersFirst(bodies: readonly Body[], ground: Body): Body[] {
  const sorted = new Set([ground]);
  const isSorted = ({ lower }: Contact): boolean => sorted.has(lower);
  const takeWithSupportees = (first: Body): void => {
    const ready = [first];
    for (const body of ready) {
      if (sorted.has(body) || !body.supports.every(isSorted)) continue;
      sorted.add(body);
      for (const { upper } of body.loads) ready.push(upper);
    }
  };
  bodies.forEach(takeWithSupportees);
  for (const body of bodies) {
    for (const contact of body.supports.filter((each) => !isSorted(each))) {
      body.supports.splice(body.supports.indexOf(contact), 1);
      contact.lower.loads.splice(contact.lower.loads.indexOf(contact), 1);
      if (body instanceof OutlinedBody) body.interlocks.push(contact);
    }
    takeWithSupportees(body);
  }
  return [...sorted].slice(1);
}
