import { clamp, sum } from "../../../../base/numbers.ts";
import type { Box } from "../../../../geometry/box.ts";
import {
  between,
  closed,
  distance,
  distanceTo,
  type Ring,
  type Segment,
  segmentsOf,
  spansAt,
} from "../../../../geometry/polygon.ts";
import type { Spend } from "../../../../read/linework/budget.ts";
import type { Gauge } from "../../../../read/linework/drawing.ts";
import type { Face } from "../../../../read/linework/graph/faces.ts";
import { SIDES } from "../../../../read/linework/tolerances.ts";
import { holds } from "../../../../read/plane.ts";
import { align, type Level, merge, snap, stack } from "../../../spans.ts";
import { straightenFace } from "./straighten.ts";

export const sidesOf = (rings: readonly Ring[]): Segment[] => rings.flatMap((ring) => segmentsOf(closed(ring)));

export const isSlanted = ([from, to]: Segment): boolean => from[0] !== to[0] && from[1] !== to[1];

/** Where the upright sides (axis 0) or the flat ones (axis 1) lie. */
const levelsOf = (sides: readonly Segment[], axis: 0 | 1): Level[] =>
  sides.flatMap(([from, to]) =>
    from[axis] === to[axis] ? [{ at: from[axis], weight: Math.abs(to[1 - axis] - from[1 - axis]) }] : [],
  );

/** Cuts a drawn region as a rectilinear polygon, unless it has a slope, or a part so thin that aligning would lose it. */
export function cutIfRectilinear(region: Face, gauge: Gauge, spend: Spend): Box[] | undefined {
  const rings = straightenFace(region, gauge);
  const sides = sidesOf(rings);
  if (sides.length === 0 || sides.some(isSlanted)) return undefined;
  spend(region.edges.length * sides.length);
  const tolerance = Math.min(alignmentFor(region, rings[0], gauge), SIDES.alignShare * region.thickness);
  const boxes = cutRectilinear(rings, tolerance, spend);
  const isKept = ([from, to]: Segment): boolean => boxes.some((box) => holds(box, between(from, to, 0.5), tolerance));
  return sides.every(isKept) ? boxes : undefined;
}

/** A steady hand means small differences that a careless one does not. */
function alignmentFor({ rings: [drawn] }: Face, straight: Ring, { size, pen }: Gauge): number {
  const outline = closed(straight);
  const steps = segmentsOf(closed(drawn));
  const errors = steps.map(([from, to]) => distance(from, to) * Math.abs(distanceTo(outline, from) - pen / 2));
  const error = sum(errors) / sum(steps.map(([from, to]) => distance(from, to)));
  return clamp(SIDES.unsteadiness * error, SIDES.leastAlign * size, SIDES.mostAlign * size);
}

/** The paper's polygon splitting: aligns corners within `tolerance`, then cuts horizontally at the concave ones. */
export function cutRectilinear(rings: readonly Ring[], tolerance: number, spend: Spend): Box[] {
  const sides = sidesOf(rings);
  const [xs, ys] = [align(levelsOf(sides, 0), tolerance), align(levelsOf(sides, 1), tolerance)];
  spend(sides.length * (xs.length + 4 * ys.length));
  const aligned = rings.map((ring) =>
    ring.map(([x, y]) => [snap(x, xs, tolerance) ?? x, snap(y, ys, tolerance) ?? y] as const),
  );
  return stack(
    ys.slice(1).map((top, index) => {
      const spans = merge(spansAt(aligned, (ys[index] + top) / 2), 0).filter(([left, right]) => left < right);
      return { bottom: ys[index], top, spans };
    }),
  );
}
