import type { Plan } from "../../analyse/index.ts";
import { mean } from "../../base/numbers.ts";
import { heightOf, overlapX, widthOf } from "../../geometry/box.ts";
import { addContact, GROUND, groundAt } from "../../physics/statics/support-graph.ts";
import type { Tolerances } from "../../physics/statics/tolerances.ts";
import type { Catalogue } from "../masonry/catalogue.ts";
import type { IdealShape, ShapeFinder } from "./closest.ts";
import { type Group, PlanPiece, restackStorey, type Storey } from "./piece.ts";

/** A support's ideal height over its width: as slender as will still stand firm. */
const SUPPORT_SLENDERNESS = 12;
/** Two pieces that meet at a corner, or just miss, count as sharing this much of the narrower's width. */
const LEAST_BEARING = 0.3;

/** A plan at one scale: the pieces, and how they are tied to each other. The searches change it in place. */
export class Layout {
  readonly plan: Plan;
  readonly catalogue: Catalogue;
  readonly tolerances: Tolerances;
  /** In the plan's order. */
  readonly pieces: readonly PlanPiece[];
  /** Supporters before their supportees. */
  readonly upward: readonly PlanPiece[];
  readonly storeys: readonly Storey[];
  readonly groups: Group[];
  /** How far short of its storey a piece may stop. It starts as the contact gap, and is tightened if gaps make blocks fall. */
  slack: number;
  /** Pairs that keep their order from left to right, sorted by the left one. */
  private readonly sideBySide: readonly { readonly a: PlanPiece; readonly b: PlanPiece }[];

  constructor(plan: Plan, catalogue: Catalogue, scale: number) {
    this.plan = plan;
    this.catalogue = catalogue;
    this.tolerances = catalogue.tolerances;
    this.slack = this.tolerances.gap;
    const storeys = Array.from({ length: plan.storeys }, (_, index): Storey => ({ index, y: 0, under: [] }));
    const pieces = plan.boxes.map(
      (box, i) => new PlanPiece(box, i, scale, storeys[plan.floors[i]], storeys[plan.ceilings[i]]),
    );
    const ground = new PlanPiece(groundAt(0), GROUND, 1, storeys[0], storeys[0]);
    for (const piece of pieces) piece.ceiling.under.push(piece);

    for (const { lower, upper } of plan.rests) addContact(pieces[upper], pieces[lower] ?? ground);
    for (const piece of pieces) {
      if (piece.supports.length === 0) addContact(piece, ground);
      for (const { lower } of piece.supports) {
        piece.bearings.push(Math.max(LEAST_BEARING, overlapX(piece, lower) / Math.min(piece.width, lower.width)));
      }
    }
    for (const { lower, upper, side } of plan.flushes) {
      const edge = side === "left" ? "flushLeft" : "flushRight";
      pieces[lower][edge].push(pieces[upper]);
      pieces[upper][edge].push(pieces[lower]);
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
      .map(({ left, right }) => ({ a: pieces[left], b: pieces[right] }))
      .sort(({ a }, { a: other }) => a.x - other.x || a.index - other.index);
  }

  /** Finds each group the shapes that are closest at a scale. */
  offerShapes(finder: ShapeFinder, scale: number): void {
    for (const group of this.groups) {
      group.target = this.targetOf(group.pieces, scale);
      group.choices = finder.closest(group.target);
      // What fell may need something broader under it than was drawn.
      if (group.pieces.some(({ loads }) => loads.some(({ upper }) => upper.safetyFactor > 1))) {
        const { height, width } = group.pieces[0];
        const broader = { ...group.target, width: width + this.tolerances.unit };
        group.choices = [...finder.reaching(broader, height, this.slack, 2), ...group.choices];
      }
      group.matches.clear();
    }
  }

  /** Takes a piece out of its shape group. */
  release(piece: PlanPiece, scale: number): void {
    const { pieces, choices } = piece.group;
    pieces.splice(pieces.indexOf(piece), 1);
    this.groups.push(this.groupOf([piece], scale));
    piece.group.choices = choices;
  }

  private groupOf(pieces: PlanPiece[], scale: number): Group {
    const group = { pieces, target: this.targetOf(pieces, scale), choices: [], matches: new Map(), move: 0 };
    for (const piece of pieces) piece.group = group;
    return group;
  }

  private targetOf(pieces: readonly PlanPiece[], scale: number): IdealShape {
    const height = scale * mean(pieces.map(({ drawn }) => heightOf(drawn)));
    if (pieces[0].index >= this.plan.drawn)
      return { width: Math.max(this.tolerances.unit, height / SUPPORT_SLENDERNESS), height, span: 0, solid: false };
    const span = pieces.reduce((longest, { index }) => Math.max(longest, this.plan.spans[index]), 0);
    return {
      width: scale * mean(pieces.map(({ drawn }) => widthOf(drawn))),
      height,
      span: scale * span + this.tolerances.bearing,
      solid: pieces.some(({ index }) => this.plan.sliced[index]),
    };
  }

  /** Stacks the pieces anew from one storey up, after shapes have changed. */
  restack(from = 0): void {
    for (let index = from; index < this.storeys.length; index++) restackStorey(this.storeys[index]);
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

  /** Separates pieces that overlap side by side, by the mean of pushing them all right and pushing them all left. */
  spread(): void {
    const { pieces, sideBySide } = this;
    const { gap } = this.tolerances;
    const level = sideBySide.filter(({ a, b }) => Math.min(a.top, b.top) - Math.max(a.bottom, b.bottom) > gap);
    if (!level.some(({ a, b }) => a.right > b.left)) return;
    const pushes = pieces.map(() => 0);
    const pulls = pieces.map(() => 0);
    for (const { a, b } of level) pushes[b.index] = Math.max(pushes[b.index], pushes[a.index] + a.right - b.left);
    for (const { a, b } of level.reverse())
      pulls[a.index] = Math.max(pulls[a.index], pulls[b.index] + a.right - b.left);
    for (const piece of pieces) piece.moveTo(piece.x + (pushes[piece.index] - pulls[piece.index]) / 2);
  }
}
