// Makes a planar graph of the lines, with overshoots trimmed and gaps closed.

import type { Spend } from "../../../base/budget.ts";
import { best } from "../../../base/lists.ts";
import { clamp } from "../../../base/numbers.ts";
import { type Box, heightOf, longSide, widthOf } from "../../../geometry/box.ts";
import { boxAround, boxContains, distance, nearestOn, segmentsOf } from "../../../geometry/polygon.ts";
import type { Stroke } from "../../../model/media.ts";
import { type Dimensions, dimensionsOf } from "../../../read/linework/drawing.ts";
import { type Limb, limbsOf, trim } from "../../../read/linework/graph/limbs.ts";
import { GAPS, gapLinks } from "../../../read/linework/graph/mend.ts";
import {
  boxOfNodes,
  type Graph,
  type Link,
  type Node,
  nodesOf,
  piecesOf,
  planarise,
} from "../../../read/linework/graph/planar.ts";
import { EXACT } from "../../rectilinear.ts";
import { footings, groundLine } from "./ground.ts";

const LINES = {
  /** In pen widths: the length of the spurs that thinning leaves at the corners of a thick line. */
  spur: 2,
  /** A loose end shorter than this is an overshoot. */
  overshoot: 1 / 30,
};

/** Builds the planar graph and closes the outlines that were meant to be closed. `lost` has the marks too small to keep. */
export function closeOutlines(
  lines: readonly Stroke[],
  weld: number,
  whole: Dimensions,
  spend: Spend,
): { graph: Graph; dimensions: Dimensions; lost: Box[] } {
  const exact = EXACT * whole.size;
  const add = (graph: Graph, links: readonly Link[]): Graph =>
    links.length > 0 ? planarise([...graph, ...links], exact, spend) : graph;
  const measure = (graph: Graph): Dimensions => dimensionsOf(boxOfNodes(nodesOf(graph)), whole.pen);

  const links = lines.flatMap(({ points, material, colour, filled }) =>
    segmentsOf(points).map(([from, to]) => ({ from, to, origin: { material, colour: filled ? undefined : colour } })),
  );
  // Welding moves lines a little, which can make new crossings.
  const joined = planarise(weld > exact ? planarise(links, weld, spend) : links, exact, spend);
  const pieces = piecesOf(joined);
  const drawn = trim(
    joined,
    whole,
    clamp(LINES.spur * whole.pen, (LINES.overshoot * whole.size) / 2, LINES.overshoot * whole.size),
  );

  const ground = groundLine(drawn, measure(drawn));
  for (const edge of ground) edge.origin = edge.twin.origin = { ground: "drawn" };
  const mend = (graph: Graph): Graph => {
    const eaves = limbsOf(graph, whole).flatMap((limb) => eavesLinks(limb, graph, whole, spend));
    return trim(add(graph, [...gapLinks(graph, whole, spend), ...eaves]), whole, LINES.overshoot * whole.size);
  };
  // Twice, since trimming a hook can expose a new loose end.
  const mended = mend(mend(drawn));

  const standing = mended.filter(({ origin }) => !origin.ground);
  const dimensions = measure(standing);
  const left = new Set(nodesOf(mended).map(({ at }) => String(at)));
  const lost = pieces
    .filter((nodes) => !nodes.some(({ at }) => left.has(String(at))))
    .map(boxOfNodes)
    .filter((box) => longSide(box) > LINES.spur * whole.pen);
  return { graph: ground.length > 0 ? mended : add(mended, footings(mended, dimensions, spend)), dimensions, lost };
}

/** Links a roof that is drawn as a ^ with eaves to the corners of its wall, where it just misses them. */
function eavesLinks(limb: Limb, graph: Graph, { size, bounds }: Dimensions, spend: Spend): Link[] {
  const box = boxAround(limb.path);
  const eaves = Math.max(limb.tip[1], limb.root[1]);
  if (widthOf(box) < widthOf(bounds) / 2 || box.top - eaves < heightOf(box) / 2) return [];
  spend(graph.length * 4);
  const [reach, own] = [GAPS.beside * size, new Set(limb.path)];
  const corners = nodesOf(graph).filter(
    (node) => !own.has(node.at) && boxContains(box, node.at, reach) && isCorner(node),
  );
  spend(corners.length * limb.edges.length);
  return corners.flatMap(({ at }) => {
    const to = best(
      limb.edges.map((edge) => nearestOn(edge.from, edge.to, at)),
      (point) => -distance(at, point),
    );
    const isClear = distance(at, limb.root) > 2 * reach && distance(at, limb.tip) > distance(at, to);
    return isClear && to[1] > at[1] && distance(at, to) < reach ? [{ from: at, to, origin: limb.edges[0].origin }] : [];
  });
}

/** Whether a node is a junction, or a bend at which the line turns by more than the angle whose cosine is `GAPS.cone`. */
function isCorner({ at, edges }: Node): boolean {
  if (edges.length !== 2) return edges.length > 2;
  const [a, b] = edges;
  const dot = (a.to[0] - at[0]) * (b.to[0] - at[0]) + (a.to[1] - at[1]) * (b.to[1] - at[1]);
  return dot > -GAPS.cone * a.length * b.length;
}
