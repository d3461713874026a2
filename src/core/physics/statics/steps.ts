import { cheapest, firstIndex } from "../../base/lists.ts";
import type { Body, Contact } from "./body.ts";
import { type Conditions, clampToContact, shareBurden } from "./lever.ts";
import { contactLeft, contactRight, GROUND, type Solid, supportGraphOf } from "./support-graph.ts";
import type { Tolerances } from "./tolerances.ts";

/** The number of bodies added at once doubles each time `Site.work` grows by this much. Only a vast overhang gets that far. */
const WORK_PER_DOUBLING = 200_000;

/**
 * An order in which to build a structure that stands, by the indices of its blocks: course by course, from the left.
 * It stands after every step. A step is one block, or a block with the counterweights that it needs.
 */
export function buildingSteps(blocks: readonly Solid[], tolerances: Tolerances): number[][] {
  const site = new Site(supportGraphOf(blocks, tolerances).bodies, { slope: 0, inset: tolerances.edge });
  const courseOf = ({ bottom }: Body): number => Math.round((4 * bottom) / tolerances.unit);
  // An arch has two feet, and comes after what lies between them.
  let waiting = site.bodies.toSorted(
    (a, b) => courseOf(a) - courseOf(b) || a.feet.length - b.feet.length || a.left - b.left,
  );
  const steps: Body[][] = [];
  while (waiting.length > 0) {
    const before = steps.length;
    for (const body of waiting) {
      if (site.has(body) || (site.work > WORK_PER_DOUBLING && !site.isSafe(body))) continue;
      steps.push(...(site.addAlone(body) ? [[body]] : site.split(site.addWithPartner(body))));
    }
    site.work += waiting.length;
    waiting = waiting.filter((body) => !site.has(body));
    // What cannot go on in ones and twos waits until nothing else can.
    const atOnce = 2 ** Math.floor(site.work / WORK_PER_DOUBLING);
    if (atOnce > 1 && waiting.length > 0) steps.push(site.addWithCounterweights(waiting.slice(0, atOnce)));
    else if (steps.length === before) steps.push(...site.split(site.addWithCounterweights(waiting.slice(0, 1))));
    waiting = waiting.filter((body) => !site.has(body));
  }
  return steps.map((step) => step.map(({ index }) => index));
}

/** A structure that is partly built. The lever rule's forces are brought up to date only when they are needed. */
class Site {
  readonly bodies: readonly Body[];
  /** The work done so far, as a count of bodies balanced or looked at. */
  work = 0;
  readonly #conditions: Conditions;
  /** By index: each body's place in `bodies`, whether it has been added, and whether it is safe (see `safeBodies`). */
  readonly #ranks: number[];
  readonly #added: boolean[];
  readonly #isSafe: boolean[];
  /** The ranks of the bodies whose loads have changed, in ascending order. */
  readonly #stale: number[] = [];
  /** How far the resultant of each unbalanced body lies outside its support area. */
  readonly #unbalanced = new Map<Body, number>();

  constructor(bodies: readonly Body[], conditions: Conditions) {
    this.bodies = bodies;
    this.#conditions = conditions;
    this.#ranks = bodies.map(() => 0);
    this.#added = bodies.map(() => false);
    this.#isSafe = safeBodies(bodies, conditions);
    for (const [rank, { index, supports }] of bodies.entries()) {
      this.#ranks[index] = rank;
      for (const contact of supports) contact.force = contact.at = 0;
    }
  }

  has({ index }: Body): boolean {
    return index === GROUND || this.#added[index];
  }

  isSafe({ index }: Body): boolean {
    return this.#isSafe[index];
  }

  /** Adds a body, if its supporters are there and everything then stands. */
  addAlone(body: Body): boolean {
    if (!this.#isReady(body)) return false;
    this.#set(body, true);
    if (this.isSafe(body) || !this.#imbalance()) return true;
    this.#set(body, false);
    return false;
  }

  /** Adds a body with one that rests on it or on the same supporter, if everything then stands. Gives both, or neither. */
  addWithPartner(body: Body): Body[] {
    if (!this.#isReady(body)) return [];
    this.#set(body, true);
    const beside = body.supports.flatMap(({ lower }) => (lower.index === GROUND ? [] : lower.loads));
    for (const { upper } of [...body.loads, ...beside]) {
      if (this.has(upper) || !this.#isReady(upper)) continue;
      this.#set(upper, true);
      if (!this.#imbalance()) return [body, upper];
      this.#set(upper, false);
    }
    this.#set(body, false);
    return [];
  }

  /** Adds some bodies, and as many more as it takes for everything to stand. Gives them all, supporters first. */
  addWithCounterweights(first: readonly Body[]): Body[] {
    const group: Body[] = [];
    for (let wanted = [...first]; wanted.length > 0; ) {
      for (const body of wanted) {
        if (this.has(body)) continue;
        this.#set(body, true);
        group.push(body);
        for (const { lower } of body.supports) wanted.push(lower);
      }
      const imbalance = this.#imbalance();
      wanted = imbalance ? this.#counterweightsFor(...imbalance) : [];
    }
    return group.sort((a, b) => this.#ranks[a.index] - this.#ranks[b.index]);
  }

  /** Takes the last group apart and adds it again: one by one as far as that stands, and the rest together. */
  split(group: readonly Body[]): Body[][] {
    for (const body of group) this.#set(body, false);
    const steps: Body[][] = [];
    let rest = group;
    for (let before = Infinity; rest.length < before; ) {
      before = rest.length;
      rest = rest.filter((body) => !(this.addAlone(body) && steps.push([body])));
    }
    for (const body of rest) this.#set(body, true);
    return rest.length > 0 ? [...steps, [...rest]] : steps;
  }

  #isReady({ supports }: Body): boolean {
    return supports.every(({ lower }) => this.has(lower));
  }

  #set(body: Body, isAdded: boolean): void {
    this.#added[body.index] = isAdded;
    this.#markStale(body);
  }

  #markStale({ index }: Body): void {
    const rank = this.#ranks[index];
    const place = firstIndex(this.#stale, (other) => other >= rank);
    if (this.#stale[place] !== rank) this.#stale.splice(place, 0, rank);
  }

  /** Passes the changes down, and gives a body that is then unbalanced, with how far it is out. */
  #imbalance(): [Body, number] | undefined {
    for (let rank = this.#stale.pop(); rank !== undefined; rank = this.#stale.pop()) {
      const body = this.bodies[rank];
      const excess = this.has(body) ? shareBurden(body, this.#conditions) : 0;
      if (excess === 0) this.#unbalanced.delete(body);
      else this.#unbalanced.set(body, excess);
      for (const contact of body.supports) {
        if (!this.has(body)) contact.force = 0;
        if (contact.lower.index !== GROUND) this.#markStale(contact.lower);
      }
      this.work++;
    }
    return this.#unbalanced.entries().next().value;
  }

  /** The next body that would do most to hold down one that tips. If nothing more rests on it, all the remaining bodies. */
  #counterweightsFor(tipping: Body, excess: number): Body[] {
    const pivot = tipping.resultant - excess;
    const carried = new Set([tipping]);
    for (const { loads } of carried) for (const { upper } of loads) if (this.has(upper)) carried.add(upper);
    this.work += carried.size;
    const open = [...carried].flatMap(({ loads }) => loads).filter(({ upper }) => !this.has(upper));
    const leverage = (contact: Contact): number =>
      excess > 0 ? pivot - contactLeft(contact) : contactRight(contact) - pivot;
    const best = cheapest(open, (contact) => -contact.upper.weight * leverage(contact));
    return best ? [best.upper] : this.bodies.filter((body) => !this.has(body));
  }
}

/**
 * By index, whether a body is safe: its weight can reach the ground without tending to tip anything on the way. Forces
 * add up, so a safe body can join any structure that stands, with no further proof.
 */
function safeBodies(bodies: readonly Body[], conditions: Conditions): boolean[] {
  // For each body, the range of x within which any load reaches the ground in that way.
  const lefts = bodies.map(() => Infinity);
  const rights = bodies.map(() => -Infinity);
  const isSafe = bodies.map(() => false);
  for (const { index, supports, x } of bodies) {
    for (const contact of supports) {
      const left = Math.max(clampToContact(contact, -Infinity, conditions), lefts[contact.lower.index] ?? -Infinity);
      const right = Math.min(clampToContact(contact, Infinity, conditions), rights[contact.lower.index] ?? Infinity);
      if (left > right) continue;
      lefts[index] = Math.min(lefts[index], left);
      rights[index] = Math.max(rights[index], right);
    }
    isSafe[index] = lefts[index] <= x && x <= rights[index];
  }
  return isSafe;
}
