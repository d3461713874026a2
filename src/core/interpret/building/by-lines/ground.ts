// Finds the ground line or, if none was drawn, adds one, so that what is open at the bottom is closed.

import type { Spend } from "../../../base/budget.ts";
import { best } from "../../../base/lists.ts";
import { greatest, least } from "../../../base/numbers.ts";
import { heightOf, shortSide, widthOf } from "../../../geometry/box.ts";
import { boxAround, cross, crossing, distance, type Point, simplify } from "../../../geometry/polygon.ts";
import type { Dimensions } from "../../../read/linework/drawing.ts";
import { type Limb, limbsOf } from "../../../read/linework/graph/limbs.ts";
import {
  type Edge,
  type Graph,
  type Link,
  type Node,
  nodesOf,
  type Origin,
  piecesOf,
} from "../../../read/linework/graph/planar.ts";

export const GROUNDING = {
  /** A ground line's ends are within `lineBand` of the bottom, and level to within a cosine of `level`. */
  lineBand: 0.12,
  level: 0.85,
  /** It sticks out by `stickOut` at each end, and spans `lineSpan` of the drawing's width. */
  stickOut: 0.025,
  lineSpan: 0.7,
  /** How far a ground line may stray from straight, as a share of its length. */
  waver: 0.02,
  /** An implied ground lies this far below the lowest point. */
  clearance: 1e-3,
  shortestLeg: 1 / 14,
  /** A line stands on the ground if it ends within this share of the drawing's height from the bottom. */
  near: 0.1,
  /** A line is a leg if the sine of its descent is over `downward`. It may be extended by `legStretch` × its height. */
  downward: 0.75,
  legStretch: 1.5,
  /** A skyline's width and height are each at least `skylineSide`, and add up to at least `skylineReach`. */
  skylineSide: 0.2,
  skylineReach: 0.9,
  /** A bend in a skyline counts as a corner if it is this deep. */
  corner: 1 / 25,
};

/** The edges of a line that runs along under everything and sticks out at both ends. */
export function groundLine(graph: Graph, dimensions: Dimensions): Edge[] {
  const { bounds, size } = dimensions;
  const ends = limbsOf(graph, dimensions).filter(
    ({ tip, heading, length }) =>
      tip[1] < bounds.bottom + GROUNDING.lineBand * size &&
      Math.abs(heading[0]) > GROUNDING.level &&
      length > GROUNDING.stickOut * size,
  );
  if (ends.length < 2) return [];
  const [first, last] = [-1, 1].map((way) => best(ends, ({ tip }) => way * tip[0]).edges[0]);
  const [left, right] = [first.from, last.from];
  const span = right[0] - left[0];
  if (span < GROUNDING.lineSpan * widthOf(bounds)) return [];

  const rise = (point: Point): number => cross(left, right, point) / distance(left, right);
  const rises = nodesOf(graph).map(({ at }) => rise(at));
  const waver = GROUNDING.waver * span;
  if (least(rises) < -2 * waver || greatest(rises) < 4 * waver) return [];

  // The ground line is the underside of the drawing, so follow that from the left end.
  const edges = [first];
  for (let edge = first; edge.to !== right; edges.push(edge)) {
    edge = edge.nextOnRight;
    if (edge === first || Math.abs(rise(edge.to)) > 2 * waver) return [];
  }
  return edges;
}

/** Links that take legs, walls and the ends of a skyline down to the ground, and the ground that joins them. */
export function footings(graph: Graph, dimensions: Dimensions, spend: Spend): Link[] {
  const { bounds, size } = dimensions;
  const ground = bounds.bottom - GROUNDING.clearance * size;
  const dropFrom = ({ at, edges }: Node): Link => {
    spend(graph.length);
    const floor: Point = [at[0], ground];
    const hits = graph.map(({ from, to }) => crossing(at, floor, from, to) ?? floor);
    return { from: at, to: best(hits, ([, y]) => y), origin: edges[0].origin };
  };
  const lands = ({ to }: Link): boolean => to[1] === ground;

  const limbs = limbsOf(graph, dimensions).filter((limb) => isSkyline(limb, dimensions) || isFoot(limb, dimensions));
  const drops = limbs.flatMap((limb) => {
    const drop = dropFrom(limb.edges[0].start);
    return lands(drop) || isSkyline(limb, dimensions) ? [drop] : [];
  });

  // A shape that stands on a leg may also rest on a low corner. Link that to the ground too, to close the space between them.
  const feet = new Set(drops.filter(lands).map(({ from }) => from));
  const isCorner = ({ at, edges }: Node): boolean =>
    edges.length > 1 && isLow(at, dimensions) && edges.every(({ to }) => to[1] >= at[1]);
  const props = piecesOf(graph)
    .filter((nodes) => nodes.some(({ at }) => feet.has(at)))
    .flatMap((nodes) => nodes.filter(isCorner).map(dropFrom).filter(lands))
    .map((prop): Link => ({ ...prop, origin: IMPLIED }));

  const xs = [...drops.filter(lands), ...props].map(({ to }) => to[0]);
  if (xs.length < 2) return drops;
  return [...drops, ...props, { from: [least(xs), ground], to: [greatest(xs), ground], origin: IMPLIED }];
}

const IMPLIED: Origin = { ground: "implied" };

const isLow = ([, y]: Point, { bounds }: Dimensions): boolean => y - bounds.bottom < GROUNDING.near * heightOf(bounds);

function isFoot({ tip, root, length }: Limb, dimensions: Dimensions): boolean {
  if (length < GROUNDING.shortestLeg * dimensions.size) return false;
  const fall = root[1] - tip[1];
  const isLeg =
    fall > GROUNDING.downward * distance(root, tip) && tip[1] - dimensions.bounds.bottom < GROUNDING.legStretch * fall;
  return isLeg || isLow(tip, dimensions);
}

/** A skyline is stairs, a ramp or a row of roofs: one wide, tall line that starts low and is not just a post with an arm. */
function isSkyline({ path, tip, root }: Limb, { size, bounds }: Dimensions): boolean {
  if (Math.min(tip[1], root[1]) > bounds.bottom + heightOf(bounds) / 3) return false;
  const box = boxAround(path);
  if (shortSide(box) < GROUNDING.skylineSide * size || widthOf(box) + heightOf(box) < GROUNDING.skylineReach * size)
    return false;
  return simplify(path, GROUNDING.corner * size).length !== 3 || widthOf(box) > heightOf(box);
}
