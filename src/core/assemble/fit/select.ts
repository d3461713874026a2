import { cheapest } from "../../base/lists.ts";
import type { Composite } from "../masonry/composite.ts";
import type { ShapeFinder } from "./closest.ts";
import type { Layout } from "./layout.ts";
import type { PlanPiece } from "./piece.ts";
import { imbalance, lostBearing, overlap, overlapWith, passLoadsDown, unbridged } from "./requirements.ts";

/**
 * The paper's three adjustments: A1 tries `SHIFTS`, in kit thicknesses; A2 tries up to `SHAPES` shapes; and A3
 * backtracks up to `JUMPS` times from one piece.
 */
const SHIFTS = [0, -0.3, 0.3, -0.8, 0.8];
const SHAPES = 4;
const JUMPS = 2;
/** Faults this small, in kit thicknesses, are left to the refinement, which can move pieces that are already placed. */
const NEGLIGIBLE = 0.3;

/** The state of the choice for one piece. */
interface Choice {
  readonly shapes: readonly Composite[];
  tried: number;
  /** The ranks of the earlier pieces that ruled something out. */
  readonly conflicts: Set<number>;
}

/**
 * The sketch paper's shape selection (Algorithm 2), from the bottom up, with two additions. Groups propagate: the first
 * piece of a height or shape group narrows the choice of the rest. And A3 jumps back to the cause of a conflict instead
 * of to the last piece (Prosser's conflict-directed backjumping).
 * Where no choice meets the requirements, or the steps run out, the least bad one is taken.
 */
export function selectShapes(layout: Layout, finder: ShapeFinder, scale: number, budget: number): void {
  new Selection(layout, finder, scale).run(budget);
  layout.restack();

  // A storey may have been raised above a piece that its shape group keeps from growing.
  for (const piece of layout.upward) {
    const { floor, ceiling, group } = piece;
    if (ceiling.y - piece.top <= layout.tolerances.gap || group.pieces.length === 1) continue;
    const [shape] = finder.reaching(group.target, ceiling.y - floor.y, layout.slack, 1);
    if (!shape) continue;
    layout.release(piece, scale);
    piece.take(shape);
  }
  layout.restack();
}

class Selection {
  private readonly layout: Layout;
  private readonly finder: ShapeFinder;
  private readonly scale: number;
  private readonly ranks: number[] = [];
  private steps = 0;

  constructor(layout: Layout, finder: ShapeFinder, scale: number) {
    this.layout = layout;
    this.finder = finder;
    this.scale = scale;
    for (const [rank, piece] of layout.upward.entries()) this.ranks[piece.index] = rank;
  }

  run(budget: number): void {
    const { upward } = this.layout;
    const choices: Choice[] = [];
    const jumps = new Uint8Array(upward.length);
    passLoadsDown(this.layout);
    for (let rank = 0; rank < upward.length; ) {
      const piece = upward[rank];
      choices[rank] ??= this.choiceFor(piece);
      const { conflicts } = choices[rank];
      if (!this.adjust(piece, choices[rank])) {
        const cause = Math.max(-1, ...conflicts);
        if (cause >= 0 && this.steps < budget && jumps[rank]++ < JUMPS) {
          for (const other of conflicts) if (other !== cause) choices[cause].conflicts.add(other);
          for (; rank > cause; rank--) upward[rank - 1].placed = false;
          choices.length = cause + 1;
          continue;
        }
        this.relax(piece);
      }
      piece.placed = true;
      piece.ceiling.y = Math.max(piece.top, this.leaderOf(piece) ? piece.ceiling.y : 0);
      rank++;
    }
  }

  /** The first piece placed under the same storey, which set its height. */
  private leaderOf(piece: PlanPiece): PlanPiece | undefined {
    const [first] = piece.ceiling.under;
    return first === piece ? undefined : first;
  }

  /** R2, by propagation: only shapes that suit the piece's groups are offered. */
  private choiceFor(piece: PlanPiece): Choice {
    const leader = this.leaderOf(piece);
    const alike = piece.group.pieces.find(({ placed }) => placed);
    const conflicts = new Set([leader, alike].flatMap((other) => (other ? this.ranks[other.index] : [])));
    const height = piece.ceiling.y - piece.floor.y;
    const reaches = (shape: Composite): boolean =>
      !leader || Math.abs(shape.height - height) <= this.layout.tolerances.gap;
    if (leader) for (const { lower } of piece.supports) if (lower.placed) conflicts.add(this.ranks[lower.index]);
    return { shapes: alike ? [alike.shape].filter(reaches) : this.shapesFor(piece), tried: 0, conflicts };
  }

  private shapesFor(piece: PlanPiece): readonly Composite[] {
    const { target, choices } = piece.group;
    if (this.leaderOf(piece))
      return this.finder.reaching(target, piece.ceiling.y - piece.floor.y, this.layout.slack, SHAPES);
    // A shape that ends near where the drawn one does keeps errors of height from adding up.
    const wanted = piece.drawn.top * this.scale - piece.floor.y;
    const cost = (shape: Composite): number =>
      this.finder.misfit(target, shape) + (this.finder.prices.position * Math.abs(shape.height - wanted)) / 3;
    return choices.slice(0, SHAPES).sort((a, b) => cost(a) - cost(b));
  }

  /** Adjustments A2 and A1: takes the next shape that meets the requirements at some shift. */
  private adjust(piece: PlanPiece, choice: Choice): boolean {
    while (choice.tried < choice.shapes.length) {
      const shape = choice.shapes[choice.tried++];
      if (SHIFTS.some((shift) => this.attempt(piece, shape, shift) <= NEGLIGIBLE)) return true;
      this.attempt(piece, shape, 0);
      const inTheWay = piece.neighbours.filter((other) => overlapWith(piece, other, this.layout.tolerances.gap) > 0);
      const causes = inTheWay.length > 0 ? inTheWay : piece.supports.map(({ lower }) => lower);
      for (const other of causes) if (other.placed) choice.conflicts.add(this.ranks[other.index]);
    }
    return false;
  }

  /** Puts a piece in place, and returns how far it is from meeting R1, R3, R4 and R5. */
  private attempt(piece: PlanPiece, shape: Composite, shift: number): number {
    const { tolerances } = this.layout;
    this.steps++;
    piece.take(shape);
    piece.land();
    piece.moveTo(piece.drawnX * this.scale + shift * tolerances.unit);
    return (
      overlap(piece, tolerances) +
      lostBearing(piece, tolerances) +
      imbalance(piece, tolerances) +
      unbridged(piece, tolerances)
    );
  }

  /** Takes the closest shape whatever its faults. A piece leaves its shape group if that alone lets it reach its storey. */
  private relax(piece: PlanPiece): void {
    let [shape] = this.choiceFor(piece).shapes;
    const alike = piece.group.pieces.find(({ placed }) => placed);
    if (!shape && alike) {
      [shape] = this.shapesFor(piece);
      if (shape) this.layout.release(piece, this.scale);
    }
    shape ??= alike?.shape ?? piece.group.choices[0];
    this.attempt(
      piece,
      shape,
      cheapest(SHIFTS, (shift) => this.attempt(piece, shape, shift) + Math.abs(shift) / 2) ?? 0,
    );
  }
}
