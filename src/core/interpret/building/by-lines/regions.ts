// Makes regions of the areas and the loose lines of a graph, each in the colour that it was drawn in.

import { best, connectedComponents, tally } from "../../../base/lists.ts";
import { bandAlong } from "../../../geometry/band.ts";
import { longSide } from "../../../geometry/box.ts";
import { boxAround } from "../../../geometry/polygon.ts";
import type { Colour } from "../../../model/colour.ts";
import type { Region, Role } from "../../../model/sketch.ts";
import { ifColoured } from "../../../read/colour.ts";
import type { Area } from "../../../read/linework/areas.ts";
import type { Dimensions } from "../../../read/linework/drawing.ts";
import { type Face, touching, unite } from "../../../read/linework/graph/faces.ts";
import type { Edge, Origin } from "../../../read/linework/graph/planar.ts";

/** Limits for lines that enclose nothing. Lengths are shares of the drawing's size. */
const STICKS = {
  /** The least thickness of a line's region. */
  thinnest: 1 / 60,
  shortest: 1 / 12,
  /** One edge continues another if the cosine of the turn between them is over this. */
  onward: 0.5,
};

/** The material or colour that covers the greatest length of the edges. */
export function commonest<Key extends "material" | "colour">(edges: readonly Edge[], key: Key): Origin[Key] {
  const drawn = edges.filter(({ origin }) => !origin.ground);
  const lengths = tally(
    drawn,
    ({ origin }) => origin[key],
    ({ length }) => length,
  );
  return lengths.size > 0 ? best([...lengths], ([, length]) => length)[0] : undefined;
}

/** The colour of an area's paint, or else of the pen that scribbled over or outlined it. Its windows' outlines do not count. */
export function colourOf({ paint, painted, faces }: Area, openings: readonly Area[] = []): Colour | undefined {
  const theirs = new Set(openings.flatMap(({ edges }) => edges.map(({ twin }) => twin)));
  const edges = faces.flatMap((face) => face.edges).filter((edge) => painted || !theirs.has(edge));
  return paint?.colour ?? ifColoured(commonest(edges, "colour"));
}

function regionOf({ rings: [outline, ...holes], edges }: Face, role: Role, colour?: Colour): Region {
  return { outline, holes, role, colour, material: commonest(edges, "material") };
}

/** A solid area as it was drawn, reaching under its doors and windows. */
export function wallOf(area: Area, openings: ReadonlyMap<Area, Area>): Region {
  const own = [...openings].flatMap(([opening, wall]) => (wall === area ? [opening] : []));
  return regionOf(unite([area, ...own])[0] ?? area, "wall", colourOf(area, own));
}

/** Panes that touch make one window. */
export const windowsOf = (openings: ReadonlyMap<Area, Area>): Region[] =>
  touching([...openings.keys()]).flatMap((panes) =>
    unite(panes).map((face) => regionOf(face, "window", colourOf(best(panes, ({ area }) => area)))),
  );

/** Splits edges that enclose nothing into lines as thick as the pen, and specks: groups of edges too small to build. */
export function linesOf(edges: readonly Edge[], { size, pen }: Dimensions): { lines: Region[]; specks: Edge[][] } {
  const wanted = new Set(edges.flatMap((edge) => [edge, edge.twin]));
  const trees = connectedComponents(edges, ({ start, twin }) =>
    [...start.edges, ...twin.start.edges].flatMap((edge) => (wanted.has(edge) ? [edge, edge.twin] : [])),
  );
  const isLong = (tree: readonly Edge[]): boolean => longSide(boxOfEdges(tree)) > STICKS.shortest * size;
  const width = Math.max(pen, STICKS.thinnest * size);
  return {
    lines: chainEdges(trees.filter(isLong).flat()).map((line) => ({
      outline: bandAlong([line[0].from, ...line.map(({ to }) => to)], width),
      role: "line",
      colour: ifColoured(commonest(line, "colour")),
      material: commonest(line, "material"),
    })),
    specks: trees.filter((tree) => !isLong(tree)),
  };
}

export const boxOfEdges = (edges: readonly Edge[]) => boxAround(edges.flatMap(({ from, to }) => [from, to]));

/** Strings edges together into lines that go straight on at junctions, and end at sharp corners. */
function chainEdges(edges: readonly Edge[]): Edge[][] {
  const unused = new Set(edges.flatMap((edge) => [edge, edge.twin]));
  const take = (edge: Edge): boolean => unused.delete(edge) && unused.delete(edge.twin);
  const onwardFrom = (first: Edge): Edge[] => {
    const line = [first];
    for (const edge of line) {
      const ways = edge.twin.start.edges.filter((next) => unused.has(next) && cosine(edge, next) > STICKS.onward);
      const next = ways.length > 0 ? best(ways, (way) => cosine(edge, way)) : undefined;
      if (next && take(next)) line.push(next);
    }
    return line.slice(1);
  };
  const backFrom = (edge: Edge): Edge[] => onwardFrom(edge.twin).map(({ twin }) => twin);
  return edges.flatMap((edge) => (take(edge) ? [[...backFrom(edge).reverse(), edge, ...onwardFrom(edge)]] : []));
}

const cosine = (a: Edge, b: Edge): number =>
  ((a.to[0] - a.from[0]) * (b.to[0] - b.from[0]) + (a.to[1] - a.from[1]) * (b.to[1] - b.from[1])) /
  (a.length * b.length);
