import * as z from "zod";
import { groupBy } from "../base/lists.ts";
import { sum } from "../base/numbers.ts";
import { areaOf } from "../geometry/box.ts";
import { boxAround, signedArea } from "../geometry/polygon.ts";
import { SKETCH_FORMS } from "../model/input.ts";
import type { BuildSettings } from "../model/options.ts";
import { regionSchema } from "../model/region-schema.ts";
import { isOpening, type Rectangle, type Region, type Sketch } from "../model/sketch.ts";
import { isPainted, type Supplies } from "./stock/kit.ts";

/** What is to be built of a sketch: all but its scenery, both as rectangles and as regions. */
export interface Subject {
  readonly rectangles: readonly Rectangle[];
  /** None, if it was sent as rectangles. */
  readonly regions: readonly Region[];
}

export const subjectSchema = z.object({
  rectangles: SKETCH_FORMS.rectangles.shape.rectangles.min(1),
  regions: z.array(regionSchema).default([]),
}) satisfies z.ZodType<Subject>;

/** More than any grid could show. The work on doors, windows and lines grows with the square of their number. */
const MOST_REGIONS = { paint: 4096, others: 400 };

/** Without the smallest, where there are too many of one role. */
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

export const regionOf = ({ x, y, width, height, material }: Rectangle): Region => ({
  // biome-ignore format: corners
  outline: [[x, y], [x + width, y], [x + width, y + height], [x, y + height]],
  role: "block",
  ...(material && { material }),
});

/** A subject's regions or, if it has none, its rectangles as regions. */
export const regionsOf = ({ rectangles, regions }: Subject): readonly Region[] =>
  regions.length > 0 ? regions : rectangles.map(regionOf);

/** `fit` gives each rectangle a piece of its own. `tile` fills the regions. */
export type Method = "fit" | "tile";

/** A drawing is one of blocks if they make up this share of it. One or two are only a box, which is better filled. */
const OF_BLOCKS = { share: 0.85, least: 3 };

/** Whoever draws blocks gets a piece for each. So does a polygon cut into rectangles, unless its pieces would then differ in tone. */
export function methodFor(
  { rectangles, regions }: Subject,
  settings: Supplies & Pick<BuildSettings, "material">,
): Method {
  if (settings.kit === "studs") return "tile";
  if (regions.length === 0) return "fit";
  const blocks = regions.filter(({ role }) => role === "block");
  const areaIn = (some: readonly Region[]): number => sum(some.map(({ outline }) => Math.abs(signedArea(outline))));
  const pieces = isPainted(settings) || settings.material === "auto" ? blocks.length : rectangles.length;
  return pieces >= OF_BLOCKS.least && areaIn(blocks) >= OF_BLOCKS.share * areaIn(regions) ? "fit" : "tile";
}
