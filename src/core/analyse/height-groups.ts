import { Partition } from "../base/partition.ts";
import { type Body, GROUND } from "../physics/statics/support-graph.ts";
import { bottomUp } from "./drawing.ts";

/** `upper` rests on `lower`, which may be the ground. Both are indices. */
export interface Bearing {
  readonly lower: number;
  readonly upper: number;
}

/**
 * The paper's height groups require two stacks between the same supporter and supportee to be equally high. They are stored as
 * storeys: faces in contact share a storey, and each piece reaches from its floor storey to its ceiling storey.
 */
export interface HeightGroups {
  /** Storey 0 is the ground, and each piece's ceiling comes after its floor. */
  readonly storeys: number;
  readonly floors: readonly number[];
  readonly ceilings: readonly number[];
  /** The contacts that are kept. One that contradicts the others, as in a very rough drawing, is left out. */
  readonly rests: readonly Bearing[];
}

export function heightGroups(bodies: readonly Body[]): HeightGroups {
  // Face 0 is the ground. A rank is a body's position in bottom-up order.
  const underside = (body: Body): number => 2 * body.index + 1;
  const topside = (body: Body): number => (body.index === GROUND ? 0 : 2 * body.index + 2);
  const faces = new Partition(2 * bodies.length + 1);
  const highestUnder = new Array<number>(2 * bodies.length + 1).fill(-1);
  const lowestOver = new Array<number>(2 * bodies.length + 1).fill(Infinity);
  const ranked = bottomUp(bodies);
  for (const [rank, body] of ranked.entries()) {
    highestUnder[topside(body)] = rank;
    lowestOver[underside(body)] = rank;
  }

  const rests: Bearing[] = [];
  for (const body of ranked) {
    for (const { lower } of body.supports) {
      const [a, b] = [faces.find(topside(lower)), faces.find(underside(body))];
      const under = Math.max(highestUnder[a], highestUnder[b]);
      const over = Math.min(lowestOver[a], lowestOver[b]);
      if (under >= over || (Math.min(a, b) === 0 && under >= 0)) continue;
      const storey = faces.join(a, b);
      highestUnder[storey] = under;
      lowestOver[storey] = over;
      rests.push({ lower: lower.index, upper: body.index });
    }
    if (highestUnder[faces.find(underside(body))] < 0) faces.join(0, underside(body));
  }

  const storeys = faces.sets().sort(([a], [b]) => highestUnder[a] - highestUnder[b]);
  const numbers = new Map(storeys.map(([name], number) => [name, number]));
  const storeyOf = (face: number): number => numbers.get(faces.find(face)) ?? 0;
  return {
    storeys: storeys.length,
    floors: bodies.map((body) => storeyOf(underside(body))),
    ceilings: bodies.map((body) => storeyOf(topside(body))),
    rests,
  };
}
