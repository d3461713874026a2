import { equalTo, solve } from "yalps";
import { overLimit } from "../../base/errors.ts";
import { mean } from "../../base/numbers.ts";
import { OutlinedBody } from "./body.ts";
import { unbalancedAmong } from "./lever.ts";
import { type Body, type Contact, contactLeft, contactRight, GROUND } from "./support-graph.ts";

/** The solver's work is cubic in the bodies. It is used only for a building that the lever rule cannot decide. */
const MOST_BODIES = 400;
/** Contacts are lengthened by this share of the mean width, so that rounding cannot unbalance a load right over an edge. */
const CONTACT_SLACK = 1e-5;

/**
 * Exact statics: can upward forces at the contacts balance the weight and moment of every body?
 * If not, gives the highest unbalanced body of a building that falls.
 */
export function fallingBody(bodies: readonly Body[]): Body | undefined {
  const slack = CONTACT_SLACK * mean(bodies.map(({ width }) => width));
  const unbalanced = unbalancedAmong(bodies, { slope: 0, inset: -slack });

  // No other sharing of forces can save a body that floats, or whose loads have nowhere else to go.
  const interlocked = new Set(bodies.flatMap(interlocksOf).flatMap(({ lower, upper }) => [lower, upper]));
  const determinate = new Set<Body>();
  for (const body of bodies.toReversed()) {
    if (interlocked.has(body)) continue;
    if (body.loads.every(({ upper }) => upper.supports.length === 1 && determinate.has(upper))) determinate.add(body);
  }
  const doomed = unbalanced.find((body) => contactsUnder(body).length === 0 || determinate.has(body));
  if (doomed) return doomed;

  const proven = new Set<Body>();
  for (const body of unbalanced) {
    if (proven.has(body)) continue;
    const building = buildingOf(body);
    if (!forcesExist(building, slack)) return body;
    for (const member of building) proven.add(member);
  }
  return undefined;
}

const interlocksOf = (body: Body): Contact[] => (body instanceof OutlinedBody ? body.interlocks : []);
const contactsUnder = (body: Body): Contact[] => [...body.supports, ...interlocksOf(body)];

function buildingOf(start: Body): Body[] {
  const found = new Set([start]);
  for (const body of found) {
    for (const { lower } of contactsUnder(body)) if (lower.index !== GROUND) found.add(lower);
    for (const { upper } of body.loads) found.add(upper);
  }
  return [...found];
}

/** A linear programme, with a force at each end of each contact and two equations for each body. */
function forcesExist(bodies: readonly Body[], slack: number): boolean {
  if (bodies.length > MOST_BODIES) {
    throw overLimit(
      "too_intricate",
      `Only exact statics can tell whether this building of ${bodies.length} blocks stands, and that is limited to ${MOST_BODIES}. Send a part of it.`,
    );
  }
  const unitWeight = mean(bodies.map(({ weight }) => weight));
  const constraints = bodies.flatMap((body) => [
    [2 * body.index, equalTo(body.weight / unitWeight)] as const,
    [2 * body.index + 1, equalTo(0)] as const,
  ]);
  const push = (body: Body, x: number, sign: number): [number, number][] =>
    body.index === GROUND
      ? []
      : [
          [2 * body.index, sign],
          [2 * body.index + 1, (sign * (x - body.x)) / body.width],
        ];
  const forces = bodies
    .flatMap(contactsUnder)
    .flatMap((contact) =>
      [contactLeft(contact) - slack, contactRight(contact) + slack].map((x) => [
        ...push(contact.upper, x, 1),
        ...push(contact.lower, x, -1),
      ]),
    );
  return solve({ constraints, variables: forces.entries() }).status === "optimal";
}
