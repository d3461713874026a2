// What lies on each side of an enclosed area.

import { tally } from "../../base/lists.ts";
import { sum } from "../../base/numbers.ts";
import type { Area } from "./areas.ts";
import { faceLookup } from "./graph/faces.ts";
import { type Edge, lengthAlong } from "./graph/planar.ts";

/** A neighbour with less than this share of a border only touches at a corner. */
const CORNER = 0.1;

type Side = "left" | "right" | "above" | "below";

/** What borders on an area: for each neighbour, its share of the border. The open air is `undefined`. */
export type BorderShares = ReadonlyMap<Area | "ground" | undefined, number>;
export type Surroundings = Readonly<Record<Side | "all", BorderShares>>;

/** An area lies to the left of its edges, so an edge's direction tells which side of the area it bounds. */
function sideOf({ from, to }: Edge): Side {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  if (Math.abs(dx) > Math.abs(dy)) return dx > 0 ? "below" : "above";
  return dy > 0 ? "right" : "left";
}

export function surroundingsAmong(areas: readonly Area[]): (area: Area) => Surroundings {
  const leftOf = faceLookup(areas);
  const borderOf = (edges: readonly Edge[]): BorderShares => {
    const total = lengthAlong(edges);
    return tally(
      edges,
      ({ twin, origin }) => (origin.ground ? "ground" : leftOf(twin)),
      ({ length }) => length / total,
    );
  };
  return ({ edges }) => {
    const on = (side: Side): BorderShares => borderOf(edges.filter((edge) => sideOf(edge) === side));
    return { all: borderOf(edges), left: on("left"), right: on("right"), above: on("above"), below: on("below") };
  };
}

/** The share of a border that faces the open air. */
export const exposure = (border: BorderShares): number => border.get(undefined) ?? 0;

/** The areas along a border, largest share first, without those that only touch at a corner. */
export const neighbours = (border: BorderShares): Area[] =>
  [...border]
    .sort((a, b) => b[1] - a[1])
    .flatMap(([area, share]) => (typeof area === "object" && share > CORNER ? [area] : []));

export const shareOf = (border: BorderShares, test: (area: Area) => boolean): number =>
  sum([...border].map(([area, share]) => (typeof area === "object" && test(area) ? share : 0)));
