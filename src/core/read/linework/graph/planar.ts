// Lines as a planar graph, with a node wherever they meet and a pair of half-edges for each stretch between.

import type { Spend } from "../../../base/budget.ts";
import { connectedComponents } from "../../../base/lists.ts";
import { sum } from "../../../base/numbers.ts";
import type { Box } from "../../../geometry/box.ts";
import { boxAround, boxContains, crossing, distance, nearestOn, type Point } from "../../../geometry/polygon.ts";
import type { Colour } from "../../../model/colour.ts";
import type { Material } from "../../../model/material.ts";
import { checkSegmentCount, SEGMENT_STEPS } from "../drawing.ts";

/** Where a line came from. */
export interface Origin {
  readonly material?: Material;
  readonly colour?: Colour;
  /** Set if the line is the ground, which was either drawn or added to close shapes that are open below. */
  readonly ground?: "drawn" | "implied";
}

/** A straight stretch of a line. */
export interface Link {
  readonly from: Point;
  readonly to: Point;
  readonly origin: Origin;
}

export interface Node {
  readonly at: Point;
  /** The edges that leave it, anticlockwise. */
  readonly edges: Edge[];
}

/** A half-edge: one direction of a link that nothing crosses. */
export class Edge implements Link {
  readonly start: Node;
  readonly from: Point;
  readonly to: Point;
  readonly length: number;
  readonly twin: Edge;
  origin: Origin;

  constructor(start: Node, end: Node, origin: Origin, twin?: Edge) {
    this.start = start;
    this.from = start.at;
    this.to = end.at;
    this.length = distance(start.at, end.at);
    this.origin = origin;
    this.twin = twin ?? new Edge(end, start, origin, this);
    start.edges.push(this);
  }

  /** The edge that follows this one around the face on its left. */
  get next(): Edge {
    const { edges } = this.twin.start;
    return edges[(edges.indexOf(this.twin) + edges.length - 1) % edges.length];
  }

  /** The edge that follows this one around the face on its right. */
  get nextOnRight(): Edge {
    const { edges } = this.twin.start;
    return edges[(edges.indexOf(this.twin) + 1) % edges.length];
  }
}

/** One edge of each pair of twins. */
export type Graph = readonly Edge[];

/** Splits links wherever they meet or cross. Points within `weld` of each other, or of a link, count as meeting. */
export function planarise(links: readonly Link[], weld: number, spend: Spend): Graph {
  let segments = links.length;
  checkSegmentCount(segments);
  spend(segments * SEGMENT_STEPS);
  const nodeAt = createNodes(weld);
  const stretches = links
    .map(({ from, to, origin }) => {
      const [start, end] = [nodeAt(from), nodeAt(to)];
      return { start, end, origin, box: boxAround([start.at, end.at]), stops: [start, end] };
    })
    .filter(({ start, end }) => start !== end)
    .sort((a, b) => a.box.left - b.box.left);
  type Stretch = (typeof stretches)[number];

  const stopAt = (stretch: Stretch, node: Node): void => {
    if (node === stretch.start || node === stretch.end || !boxContains(stretch.box, node.at, weld)) return;
    if (distance(nearestOn(stretch.start.at, stretch.end.at, node.at), node.at) > weld) return;
    spend(SEGMENT_STEPS / 10);
    stretch.stops.push(node);
  };
  const meet = (a: Stretch, b: Stretch): void => {
    spend(10);
    stopAt(a, b.start);
    stopAt(a, b.end);
    stopAt(b, a.start);
    stopAt(b, a.end);
    const point = crossing(a.start.at, a.end.at, b.start.at, b.end.at);
    if (!point) return;
    segments += 2;
    checkSegmentCount(segments);
    spend(SEGMENT_STEPS);
    const node = nodeAt(point);
    a.stops.push(node);
    b.stops.push(node);
  };
  stretches.forEach((stretch, first) => {
    const { right, bottom, top } = stretch.box;
    let index = first + 1;
    for (; index < stretches.length && stretches[index].box.left <= right + weld; index++)
      if (stretches[index].box.bottom <= top + weld && stretches[index].box.top >= bottom - weld)
        meet(stretch, stretches[index]);
    spend((index - first) / 4);
  });

  const graph = stretches.flatMap(({ start, stops, origin }) => {
    if (stops.length > 2) stops.sort((a, b) => distance(start.at, a.at) - distance(start.at, b.at));
    return stops.slice(1).flatMap((node, index) => join(stops[index], node, origin));
  });
  for (const node of nodesOf(graph)) if (node.edges.length > 2) node.edges.sort((a, b) => heading(a) - heading(b));
  return graph;
}

export function nodesOf(graph: Graph): Node[] {
  const nodes = new Set<Node>();
  for (const edge of graph) nodes.add(edge.start).add(edge.twin.start);
  return [...nodes];
}

export const lengthAlong = (edges: readonly Edge[]): number => sum(edges.map(({ length }) => length));

/** The walks around the faces, each with its face on the left. */
export const cyclesOf = (graph: Graph): Edge[][] =>
  connectedComponents(
    graph.flatMap((edge) => [edge, edge.twin]),
    (edge) => [edge.next],
  );

/** Takes some edges out of a graph and out of its nodes. */
export function without(graph: Graph, edges: readonly Edge[]): Graph {
  const gone = new Set(edges.flatMap((edge) => [edge, edge.twin]));
  for (const edge of gone) edge.start.edges.splice(edge.start.edges.indexOf(edge), 1);
  return graph.filter((edge) => !gone.has(edge));
}

const heading = ({ from, to }: Edge): number => Math.atan2(to[1] - from[1], to[0] - from[0]);

const join = (a: Node, b: Node, origin: Origin): Edge[] =>
  a === b || a.edges.some((edge) => edge.twin.start === b) ? [] : [new Edge(a, b, origin)];

/** Makes a look-up from points to nodes, in which a point within `weld` of an existing node gets that node. */
function createNodes(weld: number): (point: Point) => Node {
  const buckets = new Map<number, Node[]>();
  const keyOf = (x: number, y: number): number =>
    (Math.floor(x / (16 * weld)) * 32749 + Math.floor(y / (16 * weld))) % 2 ** 30;
  return (at) => {
    const [x, y] = at;
    const known = buckets.get(keyOf(x, y))?.find((node) => distance(node.at, at) <= weld);
    if (known) return known;
    const node = { at, edges: [] };
    // File the node in every bucket that a point within `weld` of it could fall in.
    for (const key of [
      keyOf(x - weld, y - weld),
      keyOf(x + weld, y - weld),
      keyOf(x - weld, y + weld),
      keyOf(x + weld, y + weld),
    ]) {
      const bucket = buckets.get(key);
      if (!bucket) buckets.set(key, [node]);
      else if (bucket.at(-1) !== node) bucket.push(node);
    }
    return node;
  };
}

/** The nodes of each connected piece. */
export const piecesOf = (graph: Graph): Node[][] =>
  connectedComponents(nodesOf(graph), ({ edges }) => edges.map(({ twin }) => twin.start));

export const boxOfNodes = (nodes: readonly Node[]): Box => boxAround(nodes.map(({ at }) => at));
