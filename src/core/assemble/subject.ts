// The part of a sketch that is built.

import * as z from "zod";
import { LIMITS } from "../base/limits.ts";
import { groupBy } from "../base/lists.ts";
import { areaOf } from "../geometry/box.ts";
import { boxAround, type Ring, rectangleRing } from "../geometry/polygon.ts";
import { MOST_COORDINATE, SKETCH_FORMS } from "../model/input.ts";
import { regionSchema } from "../model/region-schema.ts";
import { isOpening, type Rectangle, type Region, ringsOf, type Sketch } from "../model/sketch.ts";

/** What is to be built of a sketch: all but its scenery, both as rectangles and as regions. */
export interface Subject {
  readonly rectangles: readonly Rectangle[];
  /** None, if it was sent as rectangles. */
  readonly regions: readonly Region[];
}

const isWithinLimits = (ring: Ring): boolean =>
  ring.length >= 2 &&
  ring.length <= LIMITS.points &&
  ring.every(([x, y]) => Math.abs(x) <= MOST_COORDINATE && Math.abs(y) <= MOST_COORDINATE);

export const subjectSchema = z.object({
  rectangles: SKETCH_FORMS.rectangles.shape.rectangles.min(1),
  regions: z.array(regionSchema.refine((region) => ringsOf(region).every(isWithinLimits))).default([]),
}) satisfies z.ZodType<Subject>;

/** For each role: more than any grid could show. Work on doors, windows and lines is quadratic in their number. */
const MOST_REGIONS = { paint: 4096, others: 400 };

/** Drops the smallest regions of any role that has too many. */
function largestOf(regions: readonly Region[]): readonly Region[] {
  if (regions.length <= MOST_REGIONS.others) return regions;
  const sizes = new Map(regions.map((region) => [region, areaOf(boxAround(region.outline))]));
  const kept = groupBy(regions, ({ role }) => role).flatMap((same) =>
    same
      .sort((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0))
      .slice(0, same[0].role === "paint" || same[0].role === "block" ? MOST_REGIONS.paint : MOST_REGIONS.others),
  );
  const isKept = new Set(kept);
  return regions.filter((region) => isKept.has(region));
}

/** Doors and windows with nothing around them are built as walls. */
export function subjectOf({ rectangles, regions = [] }: Pick<Sketch, "rectangles" | "regions">): Subject {
  const own = largestOf(regions.filter(({ role }) => role !== "scenery"));
  return { rectangles, regions: own.every(isOpening) ? own.map((region) => ({ ...region, role: "wall" })) : own };
}

export const regionOf = (rectangle: Rectangle): Region => ({
  outline: rectangleRing(rectangle),
  role: "block",
  ...(rectangle.material && { material: rectangle.material }),
});

/** A subject's regions or, if it has none, its rectangles as regions. */
export const regionsOf = ({ rectangles, regions }: Subject): readonly Region[] =>
  regions.length > 0 ? regions : rectangles.map(regionOf);
