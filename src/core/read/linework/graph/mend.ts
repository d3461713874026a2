import type { Spend } from "../../../base/budget.ts";
import { clamp } from "../../../base/numbers.ts";
import { boxAround, boxContains, crossing, distance, nearestOn, type Point } from "../../../geometry/polygon.ts";
import type { Dimensions } from "../drawing.ts";
import { type Limb, limbsOf } from "./limbs.ts";
import type { Graph, Link } from "./planar.ts";

/** Limits on closing gaps in outlines. A long line may be extended further than a short one, and further ahead than sideways. */
export const GAPS = {
  /** Widest gaps as shares of line length: `ahead` to another line, `facing` to an opposite tip, `abreast` to a tip alongside. */
  ahead: 0.4,
  facing: 0.35,
  abreast: 0.14,
  /** Widest gaps as shares of the drawing: `beside` sideways to a line, `farthestLine` ahead to one, `farthestTip` to a tip. */
  beside: 1 / 20,
  farthestLine: 0.15,
  farthestTip: 0.35,
  /** Scales the cost of joining two loose ends, which more likely belong together than an end and a passing line do. */
  tipDiscount: 0.4,
  /** A point is ahead of a tip if the cosine of its angle from the heading is over this. */
  cone: 0.7,
};

/** A way to close the gap at the tip of a limb. */
interface Mend {
  readonly limb: Limb;
  readonly to: Point;
  /** The limb whose tip it leads to, if it leads to one. */
  readonly other?: Limb;
  readonly cost: number;
}

/** The links that close the gaps in outlines. They are chosen cheapest first, and each loose end gets at most one. */
export function gapLinks(graph: Graph, dimensions: Dimensions, spend: Spend): Link[] {
  const limbs = limbsOf(graph, dimensions);
  spend(limbs.length * (limbs.length + graph.length) * 2);
  const boxes = graph.map(({ from, to }) => boxAround([from, to]));
  const nearby = limbs.map((limb) =>
    graph.filter((_, edge) => boxContains(boxes[edge], limb.tip, reachOf(limb, dimensions))),
  );
  const candidates = limbs.flatMap((limb, index) => [
    ...limbs.slice(0, index).flatMap((other) => tipToTip(limb, other, dimensions)),
    ...tipToLine(limb, nearby[index], dimensions),
  ]);
  spend(candidates.length * 20);

  const mended = new Set<Limb | undefined>();
  const links: Link[] = [];
  for (const { limb, other, to } of candidates.sort((a, b) => a.cost - b.cost)) {
    if (mended.has(limb) || (other && mended.has(other))) continue;
    mended.add(limb).add(other);
    links.push({ from: limb.tip, to, origin: limb.edges[0].origin });
  }
  return links;
}

const reachOf = ({ length }: Limb, { size }: Dimensions): number =>
  clamp(GAPS.ahead * length, Math.min(length, GAPS.beside * size), GAPS.farthestLine * size);

/** 1 for a point straight ahead of a tip, 0 for one beside it and −1 for one behind it. */
const aim = ({ tip, heading }: Limb, point: Point): number =>
  ((point[0] - tip[0]) * heading[0] + (point[1] - tip[1]) * heading[1]) / distance(tip, point);

const aheadOf = ({ tip, heading }: Limb, length: number): Point => [
  tip[0] + heading[0] * length,
  tip[1] + heading[1] * length,
];

function tipToTip(limb: Limb, other: Limb, { size }: Dimensions): Mend[] {
  const gap = distance(limb.tip, other.tip);
  const lengths = limb.length + other.length;
  if (gap > GAPS.facing * lengths || gap > GAPS.farthestTip * size) return [];
  const facing = (aim(limb, other.tip) + aim(other, limb.tip)) / 2;
  if (gap > lengths * (GAPS.abreast + (GAPS.facing - GAPS.abreast) * Math.max(0, facing))) return [];
  return [{ limb, other, to: other.tip, cost: gap * GAPS.tipDiscount * (2 - facing) }];
}

function tipToLine(limb: Limb, lines: Graph, dimensions: Dimensions): Mend[] {
  const { tip } = limb;
  const reach = reachOf(limb, dimensions);
  const ahead = aheadOf(limb, reach);
  const own = ownEdges(limb, reach);
  let cheapest: Mend | undefined;
  for (const edge of lines) {
    if (own.has(edge) || own.has(edge.twin)) continue;
    for (const to of [nearestOn(edge.from, edge.to, tip), crossing(tip, ahead, edge.from, edge.to)]) {
      if (!to) continue;
      const [gap, straightness] = [distance(tip, to), aim(limb, to)];
      const allowed =
        straightness > GAPS.cone ? reach : Math.min(reach, GAPS.beside * dimensions.size, limb.length / 2);
      const cost = gap * (2 - straightness);
      if (gap <= allowed && cost < (cheapest?.cost ?? Infinity)) cheapest = { limb, to, cost };
    }
  }
  return cheapest ? [cheapest] : [];
}

/** The edges of a limb that lead up to its tip, before it curls back. The tip must not be linked to these. */
function ownEdges({ edges, tip }: Limb, reach: number): Set<Link> {
  let along = 0;
  const returning = edges.findIndex(({ length, to }) => {
    along += length;
    return along > 2 * distance(tip, to) && along > reach;
  });
  return new Set(returning < 0 ? edges : edges.slice(0, returning));
}
