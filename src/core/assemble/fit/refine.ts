import { geometricallyBetween, log } from "../../base/exponential.ts";
import { sum } from "../../base/numbers.ts";
import type { Random } from "../../base/random.ts";
import type { Tolerances } from "../../physics/statics/tolerances.ts";
import { costOf, type Weights } from "../finish/cost.ts";
import { MOST_FAULTY } from "../finish/props.ts";
import { comparerFor, type Likeness } from "../finish/similarity.ts";
import type { Composite } from "../masonry/composite.ts";
import type { ShapeFinder } from "./closest.ts";
import type { Layout } from "./layout.ts";
import type { Group, PlanPiece } from "./piece.ts";
import { pricesAt, weightsFor } from "./prices.ts";
import { faultsAround, packingFault, passLoadsDown, seatingFault } from "./requirements.ts";
import { Reshaper } from "./reshape.ts";

// Simulated annealing, after Kirkpatrick, Gelatt and Vecchi. The paper stops at its first valid answer; this goes on.

/** This and `FAULT_PRICE` run from the first value to the second. A temperature of 1 is a typical piece's share of one error. */
const TEMPERATURE = [2.5, 0.05] as const;
/** The price of a fault of one thickness. It starts low, so that a piece can grow before its neighbours make room. */
const FAULT_PRICE = [2, 30] as const;
/** Extra rounds of sliding at the end, once the shapes are settled. */
const LAST_SLIDES = 2;
/** Multiplies the squared relative drift from a fixed scale. A drift of 4% is as bad as doubling the error. */
const DRIFT = 400;
/** A piece with more thicknesses of fault than this gets extra moves, and its supporters half as many. */
const FAULTY = 0.2;
/** `faulty` is the share of moves that go to faulty pieces, and `hold` the share that keep the storeys above in place. */
const CHANCE = { faulty: 0.3, hold: 0.3 };
/** The most that a worse-fitting shape is expected to win back by moving other pieces. */
const KNOCK_ON = 1.5;

export interface Schedule {
  readonly rounds: number;
  /** Changes of shape tried in each round. */
  readonly moves: number;
  /** The share of the rounds to skip. The later rounds are the cooler ones. */
  readonly from: number;
}

/** Improves a layout's shapes and positions. Unless the scale is fixed, it is whatever fits best, and drifts with them. */
export class Refinement {
  private readonly layout: Layout;
  private readonly finder: ShapeFinder;
  private readonly random: Random;
  private readonly reshaper: Reshaper;
  private readonly compare: (built: readonly PlanPiece[]) => Likeness;
  private readonly weights: Weights;
  private readonly fixedScale?: number;
  private faultPrice: number = FAULT_PRICE[1];

  constructor(layout: Layout, finder: ShapeFinder, random: Random, fixedScale?: number) {
    this.layout = layout;
    this.finder = finder;
    this.random = random;
    this.fixedScale = fixedScale;
    this.reshaper = new Reshaper(layout, finder);
    this.weights = weightsFor(layout.plan);
    this.compare = comparerFor(layout.plan.boxes.slice(0, layout.plan.drawn));
  }

  /** Returns false if it gave up, with more faults than its moves could reach. */
  run({ rounds, moves, from }: Schedule): boolean {
    const { layout } = this;
    let best = { energy: Infinity, shapes: [] as Composite[], places: [] as number[] };
    const first = Math.floor(from * rounds) + 1;
    for (let round = first; round <= rounds; round++) {
      const along = ([start, end]: readonly [number, number]): number =>
        geometricallyBetween(start, end, round / rounds);
      this.faultPrice = along(FAULT_PRICE);
      // The shapes on offer are renewed half way, and for a retry.
      this.retarget(from > 0 ? round === first : round === Math.ceil(rounds / 2) + 1);
      const faulty = this.countFaults();
      if (round > 1 && this.isHopeless()) return false;
      this.tryShapes(moves, along(TEMPERATURE), faulty);
      this.slideAll();
      if (round <= (2 * rounds) / 3 || first === rounds) continue;
      const seating = sum(layout.pieces.map((piece) => seatingFault(piece, layout.tolerances)));
      const energy = this.cost() + FAULT_PRICE[1] * (seating + this.packing(Infinity));
      if (energy < best.energy) {
        best = { energy, shapes: layout.pieces.map(({ shape }) => shape), places: layout.pieces.map(({ x }) => x) };
      }
    }
    for (const [index, shape] of best.shapes.entries()) {
      layout.pieces[index].take(shape);
      layout.pieces[index].moveTo(best.places[index]);
    }
    layout.restack();
    for (let round = 0; round < Math.min(rounds - 1, LAST_SLIDES); round++) this.slideAll();
    return true;
  }

  /** The objective, times the number of pieces, so that one piece's errors count the same in any structure. */
  private cost(): number {
    const { pieces, plan } = this.layout;
    const likeness = this.compare(pieces);
    let supports = 0;
    for (let index = plan.drawn; index < pieces.length; index++) supports += pieces[index].weight;
    const drift = this.fixedScale ? likeness.scale / this.fixedScale - 1 : 0;
    return (
      plan.drawn *
      (DRIFT * drift * drift + costOf(likeness, (100 * supports) / likeness.meanArea, this.blocksEach(), this.weights))
    );
  }

  private blocksEach(): number {
    let blocks = 0;
    for (const { shape } of this.layout.pieces) blocks += shape.blocks;
    return blocks / this.layout.plan.drawn;
  }

  /** Adds up how badly the pieces are packed, but stops once that passes `enough`. */
  private packing(enough: number): number {
    const { pieces, tolerances } = this.layout;
    let total = 0;
    for (let index = 0; index < pieces.length && total <= enough; index++)
      total += packingFault(pieces[index], tolerances);
    return total;
  }

  private isHopeless(): boolean {
    const { pieces, tolerances } = this.layout;
    return (
      pieces.length > MOST_FAULTY &&
      pieces.filter((piece) => piece.seating + packingFault(piece, tolerances) > 1).length > MOST_FAULTY
    );
  }

  /** Recomputes the loads and faults. Returns the faulty pieces, twice each, and their supporters. */
  private countFaults(): PlanPiece[] {
    const { pieces, tolerances } = this.layout;
    const faulty: PlanPiece[] = [];
    passLoadsDown(this.layout);
    for (const piece of pieces) {
      piece.seating = seatingFault(piece, tolerances);
      if (piece.seating + packingFault(piece, tolerances) <= FAULTY) continue;
      faulty.push(piece, piece);
      for (const { lower } of piece.supports) if (lower.placed) faulty.push(lower);
    }
    return faulty;
  }

  /** How much the last change added to `seatingFault`, over its pieces and their supportees. `keep` records the new values. */
  private reseat(keep: boolean): number {
    const { changed, move } = this.reshaper;
    const visit = 2 * move + Number(keep);
    let worsening = 0;
    for (const { pieces } of changed) {
      for (const changed of pieces) {
        for (let i = -1; i < changed.loads.length; i++) {
          const piece = i < 0 ? changed : changed.loads[i].upper;
          if (piece.visit === visit) continue;
          const seating = seatingFault(piece, this.layout.tolerances);
          worsening += seating - piece.seating;
          piece.visit = visit;
          if (keep) piece.seating = seating;
        }
      }
    }
    return worsening;
  }

  /** Brings the prices, and if asked the shapes on offer, up to date with the scale that fits now. */
  private retarget(shapesToo: boolean): void {
    const { layout, finder } = this;
    const likeness = this.compare(layout.pieces);
    finder.prices = pricesAt(likeness, this.blocksEach(), this.weights);
    if (shapesToo) layout.offerShapes(finder, this.fixedScale ?? likeness.scale);
  }

  private tryShapes(moves: number, temperature: number, faulty: readonly PlanPiece[]): void {
    const { layout, random, reshaper, faultPrice } = this;
    // If there are fewer moves than groups, more of them go to the faulty pieces.
    const faultyShare = Math.max(CHANCE.faulty, Math.min(1 - moves / layout.groups.length, faulty.length / moves));
    let cost = this.cost();
    let packing = this.packing(Infinity);
    for (let count = 0; count < moves; count++) {
      const isFaulty = faulty.length > 0 && random.chance(faultyShare);
      const group = isFaulty ? random.pick(faulty).group : random.pick(layout.groups);
      // Closer shapes are tried more often.
      const draw = random.next();
      const shape = group.choices[Math.floor(group.choices.length * draw * Math.sqrt(draw))];
      if (shape === group.pieces[0].shape && !isFaulty) continue;
      const allowance = -temperature * log(1 - random.next());
      if (!isFaulty && !this.isPromising(group, shape, allowance)) continue;
      reshaper.reshape(group, shape, random.chance(CHANCE.hold));

      // The most packing fault that would leave the move worth making. Most moves have none to spare.
      const newCost = this.cost();
      let room = packing + (cost + allowance - newCost) / faultPrice;
      if (room > 0 || isFaulty) room -= this.reseat(false);
      const newPacking = room > 0 ? this.packing(room) : Infinity;
      if (newPacking < room) {
        [cost, packing] = [newCost, newPacking];
        this.reseat(true);
      } else reshaper.undo();
    }
  }

  /** Judges a move by the group's own fit alone, which is far quicker than making it. */
  private isPromising({ pieces, target }: Group, shape: Composite, allowance: number): boolean {
    const [{ shape: current }] = pieces;
    const worsening = this.finder.misfit(target, shape) - this.finder.misfit(target, current);
    return worsening * pieces.length < allowance + KNOCK_ON;
  }

  private slideAll(): void {
    const { layout, random } = this;
    const { scale, shiftX } = this.compare(layout.pieces);
    const prices = { position: this.finder.prices.position, fault: this.faultPrice };
    passLoadsDown(layout);
    for (const piece of layout.upward) slide(piece, piece.drawnX * scale + shiftX, prices, layout.tolerances, random);
    layout.mirror();
    layout.spread();
  }
}

/** The cost of each unit of distance from a piece's drawn position, and of each thickness of fault. */
interface SlidePrices {
  readonly position: number;
  readonly fault: number;
}

/** A piece whose cost is under this is not moved. */
const NEGLIGIBLE_COST = 1e-3;

/** Moves a piece toward `home`, where it was drawn, as far as the requirements let it, or away if they demand it. */
function slide(piece: PlanPiece, home: number, prices: SlidePrices, tolerances: Tolerances, random: Random): void {
  const start = piece.x;
  let best = start;
  let least = prices.position * Math.abs(start - home) + prices.fault * faultsAround(piece, tolerances);
  if (least < NEGLIGIBLE_COST) return;

  const step = tolerances.unit * random.next() ** 2;
  const places = [home, start - step, start + step];
  for (const { left } of piece.flushLeft) places.push(left + piece.width / 2);
  for (const { right } of piece.flushRight) places.push(right - piece.width / 2);
  for (const x of places) {
    const distance = prices.position * Math.abs(x - home);
    if (distance >= least) continue;
    piece.moveTo(x);
    const cost = distance + prices.fault * faultsAround(piece, tolerances);
    if (cost >= least) continue;
    best = x;
    least = cost;
  }
  piece.moveTo(best);
}
