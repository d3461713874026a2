// Searches the catalogue for the composites nearest to the size that a piece should have.

import { firstIndex } from "../../base/lists.ts";
import type { Size } from "../../geometry/box.ts";
import { ratioError } from "../finish/similarity.ts";
import type { Catalogue } from "../masonry/catalogue.ts";
import type { Composite } from "../masonry/composite.ts";
import type { ErrorPrices } from "./prices.ts";

/** The shape that a piece would ideally have. */
export interface IdealShape extends Size {
  /** The longest brick that it needs to bridge the openings beneath it. */
  readonly span: number;
  /** Set for a slice of a mass, in which a hollow block would look like a window. */
  readonly solid: boolean;
}

/** The cost of a composite that cannot bridge the openings beneath it, where 1 is a typical piece's error. */
const UNBRIDGED = 6;

/** Finds the shapes that are closest to a target. */
export class ShapeFinder {
  private readonly catalogue: Catalogue;
  /** The most shapes that `closest` gives. */
  private readonly choices: number;
  prices: ErrorPrices;

  constructor(catalogue: Catalogue, prices: ErrorPrices, choices: number) {
    this.choices = choices;
    this.catalogue = catalogue;
    this.prices = prices;
  }

  misfit({ width, height, span, solid }: IdealShape, shape: Composite): number {
    const { prices } = this;
    return (
      prices.ratio * ratioError(width, height, shape.width, shape.height) +
      prices.area * Math.abs(width * height - shape.width * shape.height) +
      prices.block * shape.blocks +
      (shape.lintel < span ? UNBRIDGED : 0) +
      (solid && shape.hollow ? Infinity : 0)
    );
  }

  /** A lower bound on the misfit of a shape of height `other`: at best it is one block, of the right area or the right ratio. */
  private leastMisfit({ width, height }: IdealShape, other: number): number {
    const { prices } = this;
    const ratio = prices.ratio * ratioError(other, height, height, other);
    return prices.block + Math.min(ratio, (prices.area * width * Math.abs(height * height - other * other)) / height);
  }

  /** The closest shapes among the catalogue's `simpleHeights`, best first. There is always at least one. */
  closest(target: IdealShape): Composite[] {
    const { catalogue, choices } = this;
    const { simpleHeights, step } = catalogue;
    const place = catalogue.placeOf(target.width);
    const middle = firstIndex(simpleHeights, (steps) => steps * step >= target.height);
    const heights = Math.min(6, 2 + Math.ceil(choices / 2));
    const best = new Best(choices);
    // Works outward from the nearest heights, so that the lower bound prunes most of the farther ones.
    for (let turn = 0; turn < 2 * heights; turn++) {
      const i = turn % 2 === 0 ? middle + turn / 2 : middle - (turn + 1) / 2;
      if (i < 0 || i >= simpleHeights.length || this.leastMisfit(target, simpleHeights[i] * step) >= best.toBeat)
        continue;
      this.offer(best, target, catalogue.around(simpleHeights[i], place));
    }
    // A sparse kit may make nothing of about that height, but it always has its thinnest course.
    if (best.shapes.length === 0) this.offer(best, target, catalogue.around(simpleHeights[0], place));
    return best.shapes;
  }

  /** Up to `count` shapes that come within `slack` of `height`, closest first. */
  reaching(target: IdealShape, height: number, slack: number, count: number): Composite[] {
    const { catalogue } = this;
    const exact = catalogue.stepsIn(height);
    const place = catalogue.placeOf(target.width);
    const leeway = Math.floor(slack / catalogue.step);
    const best = new Best(count);
    for (let steps = exact - leeway; steps <= exact + leeway; steps++) {
      this.offer(best, target, catalogue.around(steps, place), INEXACT * Math.abs(steps - exact));
    }
    return best.shapes;
  }

  /** `shapes` must be sorted with the fewest blocks first, so that the loop can stop early. */
  private offer(best: Best, target: IdealShape, shapes: readonly Composite[], extraCost = 0): void {
    for (const shape of shapes) {
      if (this.prices.block * shape.blocks + extraCost >= best.toBeat) return;
      best.add(shape, this.misfit(target, shape) + extraCost);
    }
  }
}

/** What each step of height that is missed costs, since an exact contact is sounder. */
const INEXACT = 0.1;

/** The few cheapest shapes seen, in order. */
class Best {
  readonly shapes: Composite[] = [];
  /** A shape is kept only if it costs less than this. */
  toBeat = Infinity;
  private readonly costs: number[] = [];
  private readonly count: number;

  constructor(count: number) {
    this.count = count;
  }

  add(shape: Composite, cost: number): void {
    const { shapes, costs } = this;
    if (cost >= this.toBeat) return;
    let place = Math.min(shapes.length, this.count - 1);
    for (; place > 0 && costs[place - 1] > cost; place--) {
      shapes[place] = shapes[place - 1];
      costs[place] = costs[place - 1];
    }
    shapes[place] = shape;
    costs[place] = cost;
    if (shapes.length === this.count) this.toBeat = costs[this.count - 1];
  }
}
