import type { Spend } from "../../../base/budget.ts";
import { best, connectedComponents } from "../../../base/lists.ts";
import { sum } from "../../../base/numbers.ts";
import { type Box, heightOf } from "../../../geometry/box.ts";
import {
  boxAround,
  boxContains,
  encloses,
  heightsAt,
  type Point,
  type Ring,
  type Span,
  signedArea,
  spansAt,
} from "../../../geometry/polygon.ts";
import { cyclesOf, type Edge, type Graph, lengthAlong } from "./planar.ts";

/** An enclosed area: a face of the graph, or several that belong together. */
export interface Face {
  /** Its border, with the region on the left of each edge. */
  readonly edges: readonly Edge[];
  /** Its outline, anticlockwise, and then its holes. */
  readonly rings: readonly Ring[];
  readonly box: Box;
  readonly area: number;
  /** Its mean width, if it is slender; half of its side, if it is square. */
  readonly thickness: number;
  /** A point well inside it. */
  readonly inside: Point;
}

/** The faces of a graph. What is drawn inside one without touching it makes a hole in it. */
export function facesOf(graph: Graph, spend: Spend): Face[] {
  const cycles = cyclesOf(graph)
    .map((edges) => {
      const border = bordering(edges);
      const ring = edges.map(({ from }) => from);
      return { border, ring, box: boxAround(ring), area: signedArea(ring), nodes: new Set(ring) };
    })
    .filter(({ border }) => border.length > 0);
  const faces = cycles.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  for (const island of cycles.filter(({ area }) => area < 0)) {
    spend(faces.length);
    const [point] = island.ring;
    const around = faces.find(({ box, ring, nodes }) => {
      if (!boxContains(box, point) || nodes.has(point)) return false;
      spend(ring.length);
      return encloses([ring], point);
    });
    for (const edge of island.border) around?.border.push(edge);
  }
  return faces.flatMap(({ border }) => faceWithin(border));
}

/** Merges regions into one face. The list is empty if they have no area. */
export const unite = (regions: readonly Face[]): Face[] =>
  regions.length === 1 ? [...regions] : faceWithin(bordering(regions.flatMap(({ edges }) => edges)));

/** Makes a look-up of the region to the left of an edge. It gives undefined for the open air. */
export function faceLookup<T extends Face>(regions: readonly T[]): (edge: Edge) => T | undefined {
  const owners = new Map<Edge, T>();
  for (const region of regions) for (const edge of region.edges) owners.set(edge, region);
  return (edge) => owners.get(edge);
}

/** Splits regions into the sets whose members share edges. */
export function touching<T extends Face>(regions: readonly T[]): T[][] {
  const leftOf = faceLookup(regions);
  return connectedComponents(regions, ({ edges }) => edges.flatMap(({ twin }) => leftOf(twin) ?? []));
}

/** The box found by going from `inside` to the outline in all four directions: a room, without the cracks that lead off it. */
export function coreOf({ rings: [outline], inside: [x, y], box }: Face): Box {
  const around = (at: number, spans: readonly Span[]): Span | undefined =>
    spans.find(([from, to]) => from <= at && at <= to);
  const [left, right] = around(x, spansAt([outline], y)) ?? [box.left, box.right];
  const [bottom, top] = around(y, heightsAt([outline], x)) ?? [box.bottom, box.top];
  return { left, right, bottom, top };
}

/** Leaves out the edges that have the same area on both sides. */
function bordering(edges: readonly Edge[]): Edge[] {
  const all = new Set(edges);
  return edges.filter(({ twin }) => !all.has(twin));
}

function faceWithin(edges: readonly Edge[]): Face[] {
  const border = new Set(edges);
  const onward = (edge: Edge): Edge[] => {
    let next = edge.next;
    while (!border.has(next) && next !== edge.twin) next = next.twin.next;
    return [next];
  };
  const rings = connectedComponents(edges, onward)
    .map((cycle) => cycle.map(({ from }) => from))
    .sort((a, b) => signedArea(b) - signedArea(a));
  const area = sum(rings.map(signedArea));
  if (!(area > 0)) return [];
  const box = boxAround(rings[0]);
  const thickness = (2 * area) / lengthAlong(edges);
  return [{ edges, rings, box, area, thickness, inside: pointInside(rings, box) }];
}

function pointInside(rings: readonly Ring[], box: Box): Point {
  const y = box.bottom + heightOf(box) / 2;
  const [left, right] = best([[box.left, box.left], ...spansAt(rings, y)], ([from, to]) => to - from);
  return [(left + right) / 2, y];
}
