// A drawing as centre lines, and the budget for reading it line by line.

import { OverBudget, type Spend, withinSteps } from "../../base/budget.ts";
import { type Box, longSide } from "../../geometry/box.ts";
import type { Point } from "../../geometry/polygon.ts";
import type { Stroke } from "../../model/media.ts";

/** The common form to which both pictures and strokes are reduced. */
export interface Linework {
  /** Centre lines. A painted area is given by its outline. */
  readonly lines: readonly Stroke[];
  /** The usual width of the lines. */
  readonly pen: number;
  /** The paint that shows at a point, if there is any. */
  paintAt(point: Point): Pick<Stroke, "colour"> | undefined;
}

/** The scale for tolerances, so that none depends on units. A tolerance on length is a share of `size` unless stated. */
export interface Dimensions {
  /** The longer side of the drawing. */
  readonly size: number;
  readonly bounds: Box;
  readonly pen: number;
}

export const dimensionsOf = (bounds: Box, pen: number): Dimensions => ({ size: longSide(bounds), bounds, pen });

/** A step is about one comparison of two boxes. These are enough for the 2,000 rectangles that a sketch may have. */
const STEPS = 40_000_000;

/** Runs `work` within `STEPS`. Returns undefined if the drawing is too intricate for that, and it is then read by its paint. */
export const withinBudget = <T>(work: (spend: Spend) => T): T | undefined => withinSteps(STEPS, work);

/** What it costs, in steps, to carry one more segment or crossing through every stage. */
export const SEGMENT_STEPS = 300;

/** A segment takes over a kilobyte while the graph is built, and a Workers isolate has 128 MB for all its requests. */
const MOST_SEGMENTS = 20_000;

/** Throws if this many segments would take too much memory. Call it before allocating them. */
export function checkSegmentCount(segments: number): void {
  if (segments > MOST_SEGMENTS) throw new OverBudget();
}
