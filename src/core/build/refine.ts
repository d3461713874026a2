import type { Random } from "../random.ts";
import type { Shape } from "./catalogue.ts";
import type { ShapeFinder } from "./closest.ts";
import { drawnX, type Group, type Layout, type Piece, raise, type Storey } from "./layout.ts";
import { costOf, pricesAt } from "./objective.ts";
import { faults, imbalance, lostBearing, overlap, unbridged, weigh } from "./requirements.ts";
import { comparerFor, type Likeness } from "./similarity.ts";

const T = globalThis.T ?? {};
/** Both run from the first value to the second. A temperature of 1 is a typical piece's share of one error. */
const TEMPERATURE = [T.t0 ?? 1, T.t1 ?? 0.05] as const;
/** The price of a fault of one thickness. It starts low, so that a piece can grow before its neighbours make room. */
const FAULT_PRICE = [T.f0 ?? 4, T.f1 ?? 30] as const;
export const CHOICES = T.choices ?? 10;

export interface Schedule {
  readonly rounds: number;
  /** Changes of shape tried in each round. */
  readonly moves: number;
  /** The share of the rounds to skip. The later rounds are the cooler ones. */
  readonly from: number;
}

/** Simulated annealing over shapes and positions. The scale is whatever fits best, so it drifts with them. */
export function refine(layout: Layout, finder: ShapeFinder, schedule: Schedule, random: Random): void {
  new Refinement(layout, finder, random).run(schedule);
}

class Refinement {
  private readonly layout: Layout;
  private readonly finder: ShapeFinder;
  private readonly random: Random;
  private readonly compare: (built: readonly Piece[]) => Likeness;
  private faultPrice = FAULT_PRICE[1];
  private move = 0;
  /** The shapes that the current move replaced. */
  private readonly undo = new Map<Group, Shape>();

  constructor(layout: Layout, finder: ShapeFinder, random: Random) {
    this.layout = layout;
    this.finder = finder;
    this.random = random;
    this.compare = comparerFor(layout.plan.boxes.slice(0, layout.plan.drawn));
  }

  run({ rounds, moves, from }: Schedule): void {
    const { layout } = this;
    let best = { energy: Infinity, shapes: [] as Shape[], places: [] as number[] };
    for (let round = Math.floor(from * rounds) + 1; round <= rounds; round++) {
      const along = ([first, last]: readonly [number, number]): number => first * (last / first) ** (round / rounds);
      this.faultPrice = along(FAULT_PRICE);
      this.retarget(round % 8 === 0);
      this.tryShapes(moves, along(TEMPERATURE));
      this.slideAll();
      if (round < rounds / 2) continue;
      const energy = this.cost() + FAULT_PRICE[1] * this.faults();
      if (energy < best.energy) {
        best = { energy, shapes: layout.pieces.map(({ shape }) => shape), places: layout.pieces.map(({ x }) => x) };
      }
    }
    for (const [index, shape] of best.shapes.entries()) {
      layout.pieces[index].take(shape);
      layout.pieces[index].moveTo(best.places[index]);
    }
    layout.restack();
    for (let round = 0; round < 2 + rounds / 8; round++) this.slideAll();
  }

  /** The objective, times the number of pieces, so that one piece's errors count the same in any structure. */
  private cost(): number {
    const { pieces, plan } = this.layout;
    const likeness = this.compare(pieces);
    let [blocks, added] = [0, 0];
    for (const piece of pieces) {
      blocks += piece.shape.blocks;
      if (piece.index >= plan.drawn) added += (100 * piece.weight) / likeness.meanArea;
    }
    return plan.drawn * costOf(likeness, added, blocks / plan.drawn);
  }

  private faults(): number {
    let total = 0;
    for (const piece of this.layout.pieces) total += faults(piece, this.layout.tolerances);
    return total;
  }

  /** Brings the prices, and if asked the shapes on offer, up to date with the scale that fits now. */
  private retarget(shapesToo: boolean): void {
    const { layout, finder } = this;
    const likeness = this.compare(layout.pieces);
    const blocks = layout.pieces.reduce((total, { shape }) => total + shape.blocks, 0);
    finder.prices = pricesAt(likeness, blocks / layout.plan.drawn);
    if (!shapesToo) return;
    for (const group of layout.groups) {
      group.target = layout.targetOf(group.pieces, likeness.scale);
      group.choices = finder.closest(group.target, CHOICES);
    }
  }

  private tryShapes(moves: number, temperature: number): void {
    const { layout, random } = this;
    weigh(layout);
    const faulty = layout.pieces.filter((piece) => faults(piece, layout.tolerances) > 0.2);
    let cost = this.cost();
    let fault = this.faultPrice * this.faults();
    for (let count = 0; count < moves; count++) {
      const group = faulty.length > 0 && random.chance(0.3) ? random.pick(faulty).group : random.pick(layout.groups);
      const shape = group.choices[Math.floor(group.choices.length * random.next() ** (T.skew ?? 1.5))];
      if (shape === group.pieces[0].shape) continue;
      this.reshape(group, shape, random.chance(T.hold ?? 0.3));

      // Faults take longer to count than the cost, which alone rules out most moves.
      const allowed = cost + fault - temperature * Math.log(1 - random.next());
      const newCost = this.cost();
      const newFault = newCost < allowed ? this.faultPrice * this.faults() : Infinity;
      if (newCost + newFault < allowed) [cost, fault] = [newCost, newFault];
      else {
        for (const [changed, before] of this.undo) for (const piece of changed.pieces) piece.take(before);
        layout.restack();
      }
    }
  }

  /**
   * Gives a group a shape, and lets the height groups follow: the other pieces under each storey that moves change
   * shape to reach it. With `hold`, the storeys farther up stay put instead, if the pieces between can make it up.
   */
  private reshape(group: Group, shape: Shape, hold: boolean): void {
    this.move++;
    this.undo.clear();
    this.assign(group, shape);
    // A shape group can reach back down to a storey that has been passed, so it may take a second pass.
    for (let pass = 0, shared = true; shared && pass < 3; pass++) {
      shared = false;
      for (const storey of this.layout.storeys) {
        shared = this.follow(storey, hold) || shared;
        raise(storey);
      }
    }
  }

  /** Returns true if a group of several pieces changed shape. */
  private follow(storey: Storey, hold: boolean): boolean {
    const { gap, rounding } = this.layout.tolerances;
    let [moved, led, y] = [false, false, storey.y];
    for (const piece of storey.under) {
      const top = piece.floor.y + piece.shape.height;
      const leads = piece.group.move === this.move;
      if (leads || Math.abs(top - piece.top) > rounding) {
        moved = true;
        if (!led && (leads || !hold)) [y, led] = [top, leads];
      }
    }
    if (!moved) return false;

    let shared = false;
    for (const { group, floor, shape } of storey.under) {
      if (group.move === this.move || Math.abs(floor.y + shape.height - y) <= gap) continue;
      const [match] = this.finder.reaching(group.target, y - floor.y, 1);
      if (!match) continue;
      this.assign(group, match);
      shared ||= group.pieces.length > 1;
    }
    return shared;
  }

  private assign(group: Group, shape: Shape): void {
    this.undo.set(group, group.pieces[0].shape);
    group.move = this.move;
    for (const piece of group.pieces) piece.take(shape);
  }

  private slideAll(): void {
    const { layout } = this;
    const { scale, shiftX } = this.compare(layout.pieces);
    weigh(layout);
    for (const piece of layout.upward) this.slide(piece, drawnX(piece) * scale + shiftX);
    layout.mirror();
    layout.spread();
  }

  /** Moves a piece toward where it was drawn, as far as the requirements let it, or away if they demand it. */
  private slide(piece: Piece, home: number): void {
    const start = piece.x;
    const costAt = (x: number): number => {
      piece.moveTo(x);
      return (
        this.finder.prices.position * (T.pull ?? 1) * Math.abs(x - home) + this.faultPrice * this.faultsAround(piece)
      );
    };
    const stay = costAt(start);
    if (stay < 1e-3) return;
    const step = this.layout.tolerances.unit * this.random.next() ** 2;
    let [best, least] = [start, stay];
    for (const x of [home, start - step, start + step]) {
      const cost = costAt(x);
      if (cost < least) [best, least] = [x, cost];
      if (best === home) break;
    }
    piece.moveTo(best);
  }

  /** The faults that depend on where one piece is. */
  private faultsAround(piece: Piece): number {
    const { tolerances } = this.layout;
    const seated = (upper: Piece): number =>
      lostBearing(upper, tolerances) + imbalance(upper, tolerances) + unbridged(upper, tolerances);
    let total = overlap(piece, tolerances) + seated(piece);
    for (const { upper } of piece.loads) total += seated(upper);
    for (const { lower } of piece.supports) if (lower.placed) total += imbalance(lower, tolerances);
    return total;
  }
}
