import type { Box } from "../../geometry/box.ts";
import type { Point } from "../../geometry/polygon.ts";
import type { Stroke } from "../../model/media.ts";
import { longSide } from "../plane.ts";

/** What pictures and strokes both come down to. */
export interface Linework {
  /** Centre lines. A painted area is given by its outline. */
  readonly lines: readonly Stroke[];
  /** The usual width of the lines. */
  readonly pen: number;
  /** The paint that shows at a point, if there is any. */
  paintAt(point: Point): Pick<Stroke, "colour"> | undefined;
}

/** What tolerances are measured against, so that none depends on units. A length is a share of `size` unless it says otherwise. */
export interface Gauge {
  /** The longer side of the drawing. */
  readonly size: number;
  readonly bounds: Box;
  readonly pen: number;
}

export const gaugeOf = (bounds: Box, pen: number): Gauge => ({ size: longSide(bounds), bounds, pen });
