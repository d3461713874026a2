import type { Spend } from "../../../base/budget.ts";
import { best } from "../../../base/lists.ts";
import { heightOf, widthOf } from "../../../geometry/box.ts";
import { boxAround, distance, holds, nearestOn } from "../../../geometry/polygon.ts";
import type { Gauge } from "../../../read/linework/drawing.ts";
import type { Limb } from "../../../read/linework/graph/limbs.ts";
import { GAPS } from "../../../read/linework/graph/mend.ts";
import { type Graph, type Link, type Node, nodesOf } from "../../../read/linework/graph/planar.ts";

/** Links from a roof that is drawn as a ^ with eaves to the corners of its wall, which it only just clears. */
export function rests(limb: Limb, graph: Graph, { size, bounds }: Gauge, spend: Spend): Link[] {
  const box = boxAround(limb.path);
  const eaves = Math.max(limb.tip[1], limb.root[1]);
  if (widthOf(box) < widthOf(bounds) / 2 || box.top - eaves < heightOf(box) / 2) return [];
  spend(graph.length * 4);
  const [reach, own] = [GAPS.beside * size, new Set(limb.path)];
  const corners = nodesOf(graph).filter((node) => !own.has(node.at) && holds(box, node.at, reach) && isCorner(node));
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

/** Whether two lines meet at a node, at an angle no wider than `GAPS.cone` allows, or more lines do. */
function isCorner({ at, edges }: Node): boolean {
  if (edges.length !== 2) return edges.length > 2;
  const [a, b] = edges;
  const dot = (a.to[0] - at[0]) * (b.to[0] - at[0]) + (a.to[1] - at[1]) * (b.to[1] - at[1]);
  return dot > -GAPS.cone * a.length * b.length;
}
