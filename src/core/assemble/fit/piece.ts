// What the search changes: pieces, the shape groups that they are in, and the storeys that they lie between.

import { type Box, centreX } from "../../geometry/box.ts";
import { Body } from "../../physics/statics/support-graph.ts";
import type { Composite } from "../masonry/composite.ts";
import type { IdealShape } from "./closest.ts";

/** A plane that pieces stand on and reach up to: a height group. */
export interface Storey {
  readonly index: number;
  y: number;
  readonly under: PlanPiece[];
}

/** Pieces that have one shape: a shape group. */
export interface Group {
  readonly pieces: PlanPiece[];
  target: IdealShape;
  /** The shapes to try, closest first. */
  choices: readonly Composite[];
  /** The closest shape of each height, in steps, that has been asked for. */
  readonly matches: Map<number, readonly Composite[]>;
  /** The number of the last move that changed its shape. See `Reshaper.move`. */
  move: number;
}

/** One drawn rectangle, or one support, on its way to being blocks. Until it has a shape it keeps its drawn one. */
export class PlanPiece extends Body {
  readonly drawn: Box;
  readonly drawnX: number;
  readonly floor: Storey;
  readonly ceiling: Storey;
  readonly neighbours: PlanPiece[] = [];
  /** For each of its supports, the share of the narrower one's width that was drawn in contact. */
  readonly bearings: number[] = [];
  /** The pieces above and below whose left edges, and whose right edges, were drawn in line with its own. */
  readonly flushLeft: PlanPiece[] = [];
  readonly flushRight: PlanPiece[] = [];
  group!: Group;
  shape!: Composite;
  placed = false;
  /** The height above its underside of the centre of mass of itself and the loads that would tip with it. */
  arm = 0;
  /** Learnt from laying it in blocks: the shapes that fell, and multipliers for its margin and for the cost of its gaps. */
  readonly failed: Composite[] = [];
  safetyFactor = 1;
  gapFactor = 1;
  /** The last recorded value of `seatingFault`. */
  seating = NaN;
  /** Marks the last pass that counted it, so that no pass counts it twice. */
  visit = 0;

  constructor(drawn: Box, index: number, scale: number, floor: Storey, ceiling: Storey) {
    const { left, right, bottom, top } = drawn;
    super({ left: left * scale, right: right * scale, bottom: bottom * scale, top: top * scale }, index);
    this.drawn = drawn;
    this.drawnX = centreX(drawn);
    this.floor = floor;
    this.ceiling = ceiling;
  }

  /** The ends of its support area. The physics has these for any outline, but the search needs them far more often. */
  get seatLeft(): number {
    return Math.max(this.left, this.supports[0].lower.left);
  }
  get seatRight(): number {
    return Math.min(this.right, this.supports[this.supports.length - 1].lower.right);
  }

  /** Moves it sideways, with the forces that it passes down. */
  moveTo(x: number): void {
    const shift = x - this.x;
    this.left += shift;
    this.right += shift;
    for (const contact of this.supports) contact.at += shift;
  }

  /** Changes its shape about its centre, or about its one flush edge. */
  take(shape: Composite): void {
    const anchor = (1 + Math.sign(this.flushRight.length) - Math.sign(this.flushLeft.length)) / 2;
    this.shape = shape;
    this.left += anchor * (this.width - shape.width);
    this.right = this.left + shape.width;
  }

  /** Stands it on its floor. */
  land(): void {
    this.bottom = this.floor.y;
    this.top = this.bottom + this.shape.height;
  }
}

/** Stands the pieces under a storey on their floors. It is as high as the highest of them. */
export function restackStorey(storey: Storey): void {
  let y = 0;
  for (const piece of storey.under) {
    piece.land();
    if (piece.top > y) y = piece.top;
  }
  storey.y = y;
}
