import type { Spend } from "../../../../base/budget.ts";
import { clamp, sum } from "../../../../base/numbers.ts";
import {
  between,
  closed,
  distance,
  distanceTo,
  holds,
  type Ring,
  type Segment,
  segmentsOf,
  sidesOf,
} from "../../../../geometry/polygon.ts";
import type { Gauge } from "../../../../read/linework/drawing.ts";
import type { Face } from "../../../../read/linework/graph/faces.ts";
import { aligned, cutRectilinear, isRectilinear } from "../../../rectilinear.ts";
import { SIDES, straightenFace } from "./straighten.ts";

/** A drawn region as a rectilinear polygon, unless it has a slope, or a part so thin that aligning would lose it. */
export function squared(region: Face, gauge: Gauge, spend: Spend): Ring[] | undefined {
  const straight = straightenFace(region, gauge);
  if (straight.length === 0 || !isRectilinear(straight)) return undefined;
  const sides = straight.flatMap(sidesOf);
  spend(region.edges.length * sides.length);
  const tolerance = Math.min(alignmentFor(region, straight[0], gauge), SIDES.alignShare * region.thickness);
  const rings = aligned(straight, tolerance, spend);
  const boxes = cutRectilinear(rings, spend);
  const isKept = ([from, to]: Segment): boolean => boxes.some((box) => holds(box, between(from, to, 0.5), tolerance));
  return sides.every(isKept) ? rings : undefined;
}

/** A steady hand means small differences that a careless one does not. */
function alignmentFor({ rings: [drawn] }: Face, straight: Ring, { size, pen }: Gauge): number {
  const outline = closed(straight);
  const steps = segmentsOf(closed(drawn));
  const errors = steps.map(([from, to]) => distance(from, to) * Math.abs(distanceTo(outline, from) - pen / 2));
  const error = sum(errors) / sum(steps.map(([from, to]) => distance(from, to)));
  return clamp(SIDES.unsteadiness * error, SIDES.leastAlign * size, SIDES.mostAlign * size);
}
