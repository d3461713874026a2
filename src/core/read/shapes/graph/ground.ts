import { heightOf, widthOf } from "../../../geometry/box.ts";
import { boxAround, crossing, distance, nearestOn, simplify, turn } from "../../../geometry/polygon.ts";
import { greatest, least, sum } from "../../../numbers.ts";
import type { Point } from "../../../sketch.ts";
import { type Gauge, shortSide } from "../drawing.ts";
import { best } from "../lists.ts";
import { GROUND } from "../tolerances.ts";
import { type Limb, limbsOf } from "./limbs.ts";
import { type Edge, type Graph, type Link, nodesOf } from "./planar.ts";

/** The edges of a line that runs along under everything and sticks out at both ends. */
export function groundLine(graph: Graph, gauge: Gauge): Edge[] {
  const { bounds, size } = gauge;
  const ends = limbsOf(graph, gauge).filter(
    ({ tip, heading, length }) =>
      tip[1] < bounds.bottom + GROUND.lineBand * size &&
      Math.abs(heading[0]) > GROUND.level &&
      length > GROUND.stickOut * size,
  );
  if (ends.length < 2) return [];
  const [left, right] = [-1, 1].map((way) => best(ends, ({ tip }) => way * tip[0]).tip);
  const span = right[0] - left[0];
  if (span < GROUND.lineSpan * widthOf(bounds)) return [];

  const rise = (point: Point): number => turn(left, right, point) / distance(left, right);
  const rises = nodesOf(graph).map(({ at }) => rise(at));
  const waver = GROUND.waver * span;
  if (least(rises) < -2 * waver || greatest(rises) < 4 * waver) return [];

  // From its left end, the underside of the drawing is the line.
  const edges: Edge[] = [];
  const first = ends.find(({ tip }) => tip === left)?.edges[0];
  for (
    let edge = first;
    edge && Math.abs(rise(edge.to)) < 2 * waver;
    edge = edge.twin.start.edges.at((edge.twin.start.edges.indexOf(edge.twin) + 1) % edge.twin.start.edges.length)
  ) {
    edges.push(edge);
    if (edge.to === right) return edges;
    if (edges.length > 2 * graph.length) break;
  }
  return [];
}

/** Links that take legs, walls and the ends of a skyline down to the ground, and the ground that joins them. */
export function footings(graph: Graph, gauge: Gauge): Link[] {
  const { bounds, size } = gauge;
  const ground = bounds.bottom - GROUND.clearance * size;
  const drops = limbsOf(graph, gauge).flatMap((limb): Link[] => {
    const skyline = isSkyline(limb, gauge);
    if (!skyline && !isFoot(limb, gauge)) return [];
    const floor: Point = [limb.tip[0], ground];
    const hits = graph.flatMap(({ from, to }) => {
      const hit = crossing(limb.tip, floor, from, to);
      return hit ? [hit] : [];
    });
    if (hits.length > 0 && !skyline) return [];
    return [{ from: limb.tip, to: best([floor, ...hits], ([, y]) => y), origin: limb.edges[0].origin }];
  });
  const xs = drops.filter(({ to }) => to[1] === ground).map(({ to }) => to[0]);
  if (xs.length < 2) return drops;
  return [...drops, { from: [least(xs), ground], to: [greatest(xs), ground], origin: { ground: "implied" } }];
}

function isFoot({ tip, heading, path, length }: Limb, { bounds, size }: Gauge): boolean {
  const drop = tip[1] - bounds.bottom;
  if (length < GROUND.shortestLeg * size) return false;
  return (
    drop < GROUND.near * heightOf(bounds) ||
    (heading[1] < -GROUND.downward && drop < GROUND.legStretch * heightOf(boxAround(path)))
  );
}

/** Stairs, a ramp or a row of roofs: one long line that covers both width and height, and is more than a post with an arm. */
function isSkyline({ path }: Limb, { size }: Gauge): boolean {
  const box = boxAround(path);
  if (shortSide(box) < GROUND.skylineSide * size || widthOf(box) + heightOf(box) < GROUND.skylineReach * size)
    return false;
  return simplify(path, GROUND.corner * size).length !== 3 || widthOf(box) > heightOf(box);
}
