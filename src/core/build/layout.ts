import type { Plan } from "../analyse/index.ts";
import { type Box, centreX, heightOf, overlapX, widthOf } from "../geometry/box.ts";
import { mean } from "../numbers.ts";
import { Body, GROUND, groundAt, rest } from "../stability/support-graph.ts";
import type { Tolerances } from "../stability/tolerances.ts";
import type { Catalogue, Shape } from "./catalogue.ts";
import type { Target } from "./closest.ts";

/** A plane that pieces stand on and reach up to: a height group. */
export interface Storey {
  y: number;
  readonly under: Piece[];
}

/** Pieces that have one shape: a shape group. */
export interface Group {
  readonly pieces: Piece[];
  target: Target;
  /** The shapes to try, closest first. */
  choices: readonly Shape[];
  /** The last move that gave it a shape. */
  move: number;
}

/** One drawn rectangle, or one support, on its way to being blocks. Until it has a shape it keeps its drawn one. */
export class Piece extends Body {
  readonly drawn: Box;
  readonly floor: Storey;
  readonly ceiling: Storey;
  readonly neighbours: Piece[] = [];
  /** For each of its supports, the share of the narrower one's width that was drawn in contact. */
  readonly bearings: number[] = [];
  group!: Group;
  shape!: Shape;
  placed = false;
  /** How high above its underside its burden is centred, for the part of it that tips with this piece. */
  arm = 0;
  /** What has been learnt from laying it in blocks: the shapes that fell, and how much more margin it needs. */
  readonly failed: Shape[] = [];
  caution = 1;

  constructor(drawn: Box, index: number, scale: number, floor: Storey, ceiling: Storey) {
    const { left, right, bottom, top } = drawn;
    super({ left: left * scale, right: right * scale, bottom: bottom * scale, top: top * scale }, index);
    this.drawn = drawn;
    this.floor = floor;
    this.ceiling = ceiling;
  }

  /** Moves it sideways, with the forces that it passes down. */
  moveTo(x: number): void {
    const shift = x - this.x;
    this.left += shift;
    this.right += shift;
    for (const contact of this.supports) contact.at += shift;
  }

  take(shape: Shape): void {
    const { x } = this;
    this.shape = shape;
    this.left = x - shape.width / 2;
    this.right = x + shape.width / 2;
  }

  /** Stands it on its floor. */
  land(): void {
    this.bottom = this.floor.y;
    this.top = this.bottom + this.shape.height;
  }
}

/** A plan at one scale: the pieces, and how they are tied to each other. The searches change it in place. */
export class Layout {
  readonly plan: Plan;
  readonly catalogue: Catalogue;
  readonly tolerances: Tolerances;
  /** In the plan's order. */
  readonly pieces: readonly Piece[];
  /** Supporters before their supportees. */
  readonly upward: readonly Piece[];
  readonly storeys: readonly Storey[];
  readonly groups: Group[];
  /** Pairs that keep their order from left to right, sorted by the left one. */
  private readonly sideBySide: readonly (readonly [Piece, Piece])[];

  constructor(plan: Plan, catalogue: Catalogue, scale: number) {
    this.plan = plan;
    this.catalogue = catalogue;
    this.tolerances = catalogue.tolerances;
    const storeys = Array.from({ length: plan.storeys }, (): Storey => ({ y: 0, under: [] }));
    const pieces = plan.boxes.map(
      (box, i) => new Piece(box, i, scale, storeys[plan.floors[i]], storeys[plan.ceilings[i]]),
    );
    const ground = new Piece(groundAt(0), GROUND, 1, storeys[0], storeys[0]);
    for (const piece of pieces) piece.ceiling.under.push(piece);

    for (const { lower, upper } of plan.rests) rest(pieces[upper], pieces[lower] ?? ground);
    for (const piece of pieces) {
      if (piece.supports.length === 0) rest(piece, ground);
      for (const { lower } of piece.supports) {
        piece.bearings.push(overlapX(piece, lower) / Math.min(piece.width, lower.width));
      }
    }
    for (const { left, right } of plan.neighbours) {
      pieces[left].neighbours.push(pieces[right]);
      pieces[right].neighbours.push(pieces[left]);
    }

    this.pieces = pieces;
    this.storeys = storeys;
    this.upward = storeys.flatMap(({ under }) => under.sort((a, b) => b.weight - a.weight));
    this.groups = plan.shapeGroups.map((members) =>
      this.groupOf(
        members.map((index) => pieces[index]),
        scale,
      ),
    );
    this.sideBySide = plan.neighbours
      .filter(({ beside }) => beside)
      .map(({ left, right }) => [pieces[left], pieces[right]] as const)
      .sort(([a], [b]) => a.x - b.x || a.index - b.index);
  }

  /** Takes a piece out of its shape group. */
  release(piece: Piece, scale: number): void {
    const { pieces, choices } = piece.group;
    pieces.splice(pieces.indexOf(piece), 1);
    this.groups.push(this.groupOf([piece], scale));
    piece.group.choices = choices;
  }

  private groupOf(pieces: Piece[], scale: number): Group {
    const group = { pieces, target: this.targetOf(pieces, scale), choices: [], move: 0 };
    for (const piece of pieces) piece.group = group;
    return group;
  }

  targetOf(pieces: readonly Piece[], scale: number): Target {
    const height = scale * mean(pieces.map(({ drawn }) => heightOf(drawn)));
    if (pieces[0].index >= this.plan.drawn)
      return { width: Math.max(this.tolerances.unit, height / 16), height, span: 0 };
    const span = pieces.reduce((longest, { index }) => Math.max(longest, this.plan.spans[index]), 0);
    return {
      width: scale * mean(pieces.map(({ drawn }) => widthOf(drawn))),
      height,
      span: scale * span + 0.8 * this.tolerances.unit,
    };
  }

  /** Stacks the pieces anew, after shapes have changed. A storey is as high as the highest piece under it. */
  restack(): void {
    for (const storey of this.storeys) raise(storey);
  }

  /** Makes mirror images of the pieces that were drawn so, about the axis that moves them least. */
  mirror(): void {
    const { pieces } = this;
    for (const twins of this.plan.symmetries) {
      const axis = mean(twins.map(({ left, right }) => (pieces[left].x + pieces[right].x) / 2));
      for (const { left, right } of twins) {
        const offset = (pieces[right].x - pieces[left].x) / 2;
        pieces[left].moveTo(axis - offset);
        pieces[right].moveTo(axis + offset);
      }
    }
  }

  /** Parts the pieces that overlap side by side. Pushing right would do, and so would pushing left; this is between. */
  spread(): void {
    const { pieces, sideBySide } = this;
    const { gap } = this.tolerances;
    const pushes = new Float64Array(pieces.length);
    const pulls = new Float64Array(pieces.length);
    const level = sideBySide.filter(([a, b]) => Math.min(a.top, b.top) - Math.max(a.bottom, b.bottom) > gap);
    for (const [a, b] of level) pushes[b.index] = Math.max(pushes[b.index], pushes[a.index] + a.right - b.left);
    for (const [a, b] of level.reverse()) pulls[a.index] = Math.max(pulls[a.index], pulls[b.index] + a.right - b.left);
    for (const piece of pieces) piece.moveTo(piece.x + (pushes[piece.index] - pulls[piece.index]) / 2);
  }
}

export function raise(storey: Storey): void {
  let y = 0;
  for (const piece of storey.under) {
    piece.land();
    if (piece.top > y) y = piece.top;
  }
  storey.y = y;
}

export const drawnX = (piece: Piece): number => centreX(piece.drawn);
