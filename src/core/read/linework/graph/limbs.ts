import { distance, type Path, type Point } from "../../../geometry/polygon.ts";
import type { Dimensions } from "../drawing.ts";
import { type Edge, type Graph, lengthAlong, nodesOf, without } from "./planar.ts";

/** A line's heading is measured over this share of the drawing's size, since a pen makes a small hook as it lifts. */
const HOOK = 1 / 25;

/** A line from a loose end to the first junction, or to its other end. */
export interface Limb {
  readonly tip: Point;
  readonly root: Point;
  /** The way that the line was going when it stopped, as a unit vector. */
  readonly heading: Point;
  readonly edges: readonly Edge[];
  readonly path: Path;
  readonly length: number;
}

export function limbsOf(graph: Graph, { size }: Dimensions): Limb[] {
  return nodesOf(graph)
    .filter((node) => node.edges.length === 1)
    .map(({ at: tip, edges: [first] }) => {
      const edges = [first];
      for (let edge = first; edge.twin.start.edges.length === 2; edge = edge.next) edges.push(edge.next);
      const path = [tip, ...edges.map(({ to }) => to)];
      const root = path[path.length - 1];
      const behind = path.find((point) => distance(point, tip) > HOOK * size) ?? root;
      const step = distance(behind, tip);
      return {
        tip,
        root,
        heading: [(tip[0] - behind[0]) / step, (tip[1] - behind[1]) / step],
        edges,
        path,
        length: lengthAlong(edges),
      };
    });
}

/** Trims the short limbs that overshoots and the tracing of thick lines leave behind. */
export function trim(graph: Graph, dimensions: Dimensions, shortest: number): Graph {
  const spurs = limbsOf(graph, dimensions).filter(({ length }) => length < shortest);
  return without(
    graph,
    spurs.flatMap(({ edges }) => edges),
  );
}
