import type { Composite } from "../masonry/composite.ts";
import type { ShapeFinder } from "./closest.ts";
import type { Layout } from "./layout.ts";
import { type Group, restackStorey, type Storey } from "./piece.ts";

/** A shape group may have a piece under a storey that was already handled, so a change may take several passes. */
const PASSES = 3;

/** Changes shapes in a way that keeps the height groups, and takes the last change back if asked. */
export class Reshaper {
  private readonly layout: Layout;
  private readonly finder: ShapeFinder;
  /** Counts the changes. */
  move = 0;
  /** The groups that the last change touched, and the shapes that they had. */
  readonly changed: Group[] = [];
  private readonly replaced: Composite[] = [];
  /** No storey below this one has moved. */
  private lowest = 0;

  constructor(layout: Layout, finder: ShapeFinder) {
    this.layout = layout;
    this.finder = finder;
  }

  /**
   * Gives a group a shape, and lets the height groups follow: the other pieces under each storey that moves change shape to reach
   * it. With `hold`, the storeys farther up stay put instead, if the pieces between can make up the difference.
   */
  reshape(group: Group, shape: Composite, hold: boolean): void {
    const { storeys } = this.layout;
    this.move++;
    this.changed.length = 0;
    this.replaced.length = 0;
    this.lowest = storeys.length;
    this.assign(group, shape);
    for (let pass = 0, again = true; again && pass < PASSES; pass++) {
      again = false;
      for (let index = this.lowest; index < storeys.length; index++) {
        again = this.follow(storeys[index], hold) || again;
        restackStorey(storeys[index]);
      }
    }
  }

  undo(): void {
    for (let i = 0; i < this.changed.length; i++) {
      for (const piece of this.changed[i].pieces) piece.take(this.replaced[i]);
    }
    this.layout.restack(this.lowest);
  }

  /** Reshapes the pieces under a storey to one height. Returns true if that also changed a piece under a lower storey. */
  private follow(storey: Storey, hold: boolean): boolean {
    if (storey.under.length === 1 && !hold) return false;
    const { slack, tolerances } = this.layout;
    let moved = false;
    let led = false;
    let { y } = storey;
    for (const piece of storey.under) {
      const top = piece.floor.y + piece.shape.height;
      const leads = piece.group.move === this.move;
      if (!leads && Math.abs(top - piece.top) <= tolerances.rounding) continue;
      moved = true;
      if (led || (hold && !leads)) continue;
      y = top;
      led = leads;
    }
    if (!moved) return false;

    let reachedBack = false;
    for (const { group, floor, shape } of storey.under) {
      if (group.move === this.move || Math.abs(floor.y + shape.height - y) <= slack) continue;
      const match = this.matchFor(group, y - floor.y);
      if (match) reachedBack = this.assign(group, match) < storey.index || reachedBack;
    }
    return reachedBack;
  }

  private matchFor({ matches, target }: Group, height: number): Composite | undefined {
    const steps = this.layout.catalogue.stepsIn(height);
    let found = matches.get(steps);
    if (!found) {
      found = this.finder.reaching(target, height, this.layout.slack, 1);
      matches.set(steps, found);
    }
    return found.at(0);
  }

  /** Returns the lowest storey that the group reaches up to. */
  private assign(group: Group, shape: Composite): number {
    this.changed.push(group);
    this.replaced.push(group.pieces[0].shape);
    group.move = this.move;
    let lowest = Infinity;
    for (const piece of group.pieces) {
      piece.take(shape);
      lowest = Math.min(lowest, piece.ceiling.index);
    }
    this.lowest = Math.min(this.lowest, lowest);
    return lowest;
  }
}
