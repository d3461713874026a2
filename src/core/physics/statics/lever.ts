import { clamp, degreesOf, least } from "../../base/numbers.ts";
import { asLoose, FRICTION, type Material, PLAIN_FRICTION, type Plastic } from "../../model/material.ts";
import {
  type Body,
  type Contact,
  contactLeft,
  contactRight,
  GROUND,
  supportLeft,
  supportRight,
} from "./support-graph.ts";
import { slopeOf } from "./tolerances.ts";

// The lever rule passes each body's burden (its weight and all that it carries) down to its contacts. If every resultant falls
// inside its support area, the forces prove equilibrium, in linear time. If one does not, other forces might still balance.

export interface Conditions {
  /** How far gravity leans to the right: the tangent of the ground's tilt. */
  readonly slope: number;
  /** How far inside the edge of a contact its force must stay. */
  readonly inset: number;
  /** How much farther each body leans, by index. */
  readonly leans?: readonly number[];
  /** The bodies that have yet to be built, by index. */
  readonly absent?: ReadonlySet<number>;
}

export const LEVEL_GROUND: Conditions = { slope: 0, inset: 0 };

/**
 * Shares a body's burden among its supports; those above it must have shared theirs.
 * Returns how far the resultant lies outside the support area: negative to the left, and 0 if it is inside.
 */
export function shareBurden(body: Body, conditions: Conditions): number {
  if (conditions.absent?.has(body.index)) {
    for (const contact of body.supports) contact.force = contact.at = 0;
    return 0;
  }
  const slope = conditions.slope + (conditions.leans?.[body.index] ?? 0);
  gatherBurden(body, slope);
  const { supports, burden, resultant } = body;
  if (supports.length === 0) return Infinity;
  if (supports.length === 1) return leanOnNearest(body, slope, conditions);

  // Put each force where its supporter can best take it, and split the burden between left and right by the lever rule.
  let leftCount = 0;
  let leftSum = 0;
  let rightSum = 0;
  for (const contact of supports) {
    contact.at = clampToContact(contact, soundestPoint(contact, conditions), conditions);
    const x = contact.at + drift(contact, slope);
    if (x < resultant) {
      leftCount++;
      leftSum += x;
    } else rightSum += x;
  }
  const rightCount = supports.length - leftCount;
  if (leftCount === 0 || rightCount === 0) return leanOnNearest(body, slope, conditions);

  const leftMean = leftSum / leftCount;
  const rightShare = (resultant - leftMean) / (rightSum / rightCount - leftMean);
  for (const contact of supports) {
    const isLeft = contact.at + drift(contact, slope) < resultant;
    contact.force = burden * (isLeft ? (1 - rightShare) / leftCount : rightShare / rightCount);
  }
  return 0;
}

/** The highest body for which the lever rule finds no balance. */
export function firstUnbalanced(bodies: readonly Body[], conditions: Conditions): Body | undefined {
  for (let rank = bodies.length - 1; rank >= 0; rank--)
    if (shareBurden(bodies[rank], conditions) !== 0) return bodies[rank];
  return undefined;
}

/** All such bodies, highest first. */
export const unbalancedAmong = (bodies: readonly Body[], conditions: Conditions): Body[] =>
  bodies.toReversed().filter((body) => shareBurden(body, conditions) !== 0);

/** The greatest tilt of the ground, in degrees, at which it is proved that nothing topples and nothing slides. */
export function marginOf(
  bodies: readonly Body[],
  blocks: readonly { readonly material?: Material | Plastic }[],
): number {
  const frictionOf = ({ index }: Body): number =>
    index === GROUND ? PLAIN_FRICTION : FRICTION[asLoose(blocks[index].material)];
  // The lever rule's forces are all parallel to gravity, so the most slippery contact is the first to let go.
  // A contact's friction is the geometric mean of the two sides', as in Box2D.
  const contacts = bodies.flatMap(({ supports }) => supports);
  const friction = Math.sqrt(least(contacts.map(({ lower, upper }) => frictionOf(lower) * frictionOf(upper))));
  return Math.min(toppleMargin(bodies), Math.floor(degreesOf(Math.atan(friction)) * 10) / 10);
}

/** In degrees: the margin is found to about a tenth of one. */
const PRECISION = 0.05;

/** The greatest tilt, in degrees and to either side, at which the lever rule still proves that nothing topples. */
export function toppleMargin(bodies: readonly Body[]): number {
  let margin = 90;
  for (const direction of [-1, 1]) {
    const standsAt = (degrees: number): boolean =>
      !firstUnbalanced(bodies, { slope: direction * slopeOf(degrees), inset: 0 });
    if (margin < 90 && standsAt(margin)) continue;
    let standing = 0;
    for (let step = margin / 2; step > PRECISION; step /= 2) {
      if (standsAt(standing + step)) standing += step;
    }
    margin = standing;
  }
  return Math.floor(margin * 10) / 10;
}

function gatherBurden(body: Body, slope: number): void {
  let burden = body.weight;
  let moment = burden * (slope * body.massHeight);
  const centre = body.x;
  for (const { force, at, seat } of body.loads) {
    burden += force;
    moment += force * (at + slope * (seat.top - body.bottom) - centre);
  }
  body.burden = burden;
  body.resultant = centre + moment / burden;
}

/** How far a leaning force moves to the right between a raised foot and the body's underside, where moments are taken. */
const drift = ({ foot, upper }: Contact, slope: number): number => slope * (foot.bottom - upper.bottom);

/** The best x at which to load a supporter: over its own support area, and away from any overhang, as a counterweight. */
function soundestPoint({ lower, upper, seat }: Contact, { slope }: Conditions): number {
  if (lower.supports.length === 0) return upper.resultant;
  const left = supportLeft(lower);
  const right = supportRight(lower);
  const middle = (left + right) / 2;
  const leeway = Math.abs(right - left) / 4;
  return middle + clamp(middle - lower.x, -leeway, leeway) - slope * (seat.top - lower.bottom);
}

/** The point nearest to x at which a contact may bear. */
export function clampToContact(contact: Contact, x: number, { inset }: Conditions): number {
  const left = contactLeft(contact) + inset;
  const right = contactRight(contact) - inset;
  return left < right ? clamp(x, left, right) : (left + right) / 2;
}

/** With every contact to one side of the resultant, the nearest one takes it all. */
function leanOnNearest({ supports, burden, resultant }: Body, slope: number, conditions: Conditions): number {
  let nearest = supports[0];
  let shortest = Infinity;
  for (const contact of supports) {
    const wanted = resultant - drift(contact, slope);
    contact.force = 0;
    contact.at = clampToContact(contact, wanted, conditions);
    if (Math.abs(wanted - contact.at) >= Math.abs(shortest)) continue;
    nearest = contact;
    shortest = wanted - contact.at;
  }
  nearest.force = burden;
  return shortest;
}
