import { Partition } from "../../../base/partition.ts";
import { boxAround, signedArea } from "../../../geometry/polygon.ts";
import { best } from "../../lists.ts";
import { longSide } from "../../plane.ts";
import { LINES } from "../tolerances.ts";
import { boxOfNodes, cyclesOf, type Edge, type Graph, lengthAlong, piecesOf, without } from "./planar.ts";

/**
 * Undoes the tiny loops that a shaking hand or a pinhole in the ink leaves in a line, since they would hide its loose
 * ends. Each loses one edge, which opens it into a neighbouring face and never opens one real face into another.
 */
export function untie(graph: Graph, largest: number): Graph {
  const cycles = cyclesOf(graph);
  // A loop that is most of its mark is a small block whose corners overshoot.
  const onLines = new Set(
    piecesOf(graph)
      .filter((nodes) => longSide(boxOfNodes(nodes)) > 2 * largest)
      .flat(),
  );
  const isKnot = cycles.map((edges) => {
    const ring = edges.map(({ from }) => from);
    return onLines.has(edges[0].start) && signedArea(ring) > 0 && longSide(boxAround(ring)) < largest;
  });
  const knots = cycles.filter((_, index) => isKnot[index]);
  // A drawing made of little else is a wall of small bricks.
  if (knots.length === 0 || lengthAlong(knots.flat()) > LINES.knotShare * lengthAlong(graph)) return graph;

  // Set 0 stands for every real face, and each knot starts in a set of its own.
  const sets = new Partition(knots.length + 1);
  const knotOn = new Map(knots.flatMap((edges, index) => edges.map((edge) => [edge, index + 1])));
  const setOn = (edge: Edge): number => sets.find(knotOn.get(edge) ?? 0);
  const cuts = knots.flatMap((edges) => {
    const ways = edges.filter((edge) => setOn(edge) !== setOn(edge.twin));
    if (ways.length === 0) return [];
    const cut = best(ways, ({ length }) => length);
    sets.join(setOn(cut), setOn(cut.twin));
    return [cut];
  });
  return without(graph, cuts);
}
