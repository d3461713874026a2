import type { Box } from "../../../geometry/box.ts";
import { closed, type Ring, type Segment, segmentsOf, spansAt } from "../../../geometry/polygon.ts";
import { align, type Level, merge, snap, stack } from "./spans.ts";

export const sidesOf = (rings: readonly Ring[]): Segment[] => rings.flatMap((ring) => segmentsOf(closed(ring)));

export const isSlanted = ([from, to]: Segment): boolean => from[0] !== to[0] && from[1] !== to[1];

/** Where the upright sides (axis 0) or the flat ones (axis 1) lie. */
export const levelsOf = (sides: readonly Segment[], axis: 0 | 1): Level[] =>
  sides.flatMap(([from, to]) =>
    from[axis] === to[axis] ? [{ at: from[axis], weight: Math.abs(to[1 - axis] - from[1 - axis]) }] : [],
  );

/** The paper's polygon splitting: aligns corners within `tolerance`, then cuts horizontally at the concave ones. */
export function cutRectilinear(rings: readonly Ring[], tolerance: number): Box[] {
  const sides = sidesOf(rings);
  const [xs, ys] = [align(levelsOf(sides, 0), tolerance), align(levelsOf(sides, 1), tolerance)];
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
