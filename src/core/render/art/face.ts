// The geometry of a block's face, and SVG path data for the artwork.

import { greatest, least, range, round } from "../../base/numbers.ts";
import type { Size } from "../../geometry/box.ts";
import {
  anticlockwise,
  centredRing,
  distance,
  lerp,
  type Point,
  type Ring,
  type Segment,
  sidesOf,
} from "../../geometry/polygon.ts";
import { ART_SCALE } from "../scene.ts";

/** What a block looks like from the front: its rim and at most one hole, each clockwise on the screen, in art units. */
export interface BlockFace {
  readonly rim: Ring;
  readonly hole?: Ring;
}

/** Its size is in world units. */
export const boxFace = ({ width, height }: Size): BlockFace => ({
  rim: centredRing({ width: width * ART_SCALE, height: height * ART_SCALE }),
});

/** `corners` are in world units about the origin, in either winding. A run of gentle corners is smoothed into a curve. */
export function polygonFace(corners: Ring): BlockFace {
  const ring = corners
    .map(([x, y]): Point => [x * ART_SCALE, -y * ART_SCALE])
    .filter((point, index, all) => distance(point, at(all, index + 1)) > FINEST);
  return { rim: CURVE_BENDS.reduce(rounded, anticlockwise(ring)) };
}

/** In art units: paths are written to this precision. */
const FINEST = 0.1;
/** The cosine of the sharpest turn that counts as part of a curve. A decagon's 36° counts, and an octagon's 45° does not. */
const SHARPEST_IN_CURVE = 0.76;
/** Cosines for two rounds of cutting, each of which halves a turn: corners over 10° are cut, then those still over 13°. */
const CURVE_BENDS = [0.985, 0.974];

/** Indexes a list that wraps around. */
const at = <T>(items: readonly T[], index: number): T => items[(index + 2 * items.length) % items.length];

/** One round of Chaikin's corner cutting, on corners that lie in a run of three gentle ones. */
function rounded(ring: Ring, leastBend: number): Ring {
  const normals = sidesOf(ring).map(inwardOf);
  const bends = normals.map(([x, y], index) => x * at(normals, index - 1)[0] + y * at(normals, index - 1)[1]);
  const startsRun = (index: number): boolean => [0, 1, 2].every((step) => at(bends, index + step) > SHARPEST_IN_CURVE);
  return ring.flatMap((corner, index) => {
    if (bends[index] > leastBend || ![0, 1, 2].some((back) => startsRun(index - back))) return [corner];
    const neighbours = [at(ring, index - 1), at(ring, index + 1)];
    const cut = least(neighbours.map((other) => distance(corner, other))) / 4;
    return neighbours.map((other) => lerp(corner, other, cut / distance(corner, other)));
  });
}

/** The unit vector that points into the ring from one of its edges. */
export function inwardOf(edge: Segment): Point {
  const [[ax, ay], [bx, by]] = edge;
  const length = distance(...edge) || 1;
  return [(ay - by) / length, (bx - ax) / length];
}

/** Limits the mitre of a needle-sharp corner to ten times the depth. */
const MITRE_LIMIT = 0.02;

/** Moves every edge inward, or outward by a negative depth. */
function insetRing(ring: Ring, depth: number): Ring {
  const normals = sidesOf(ring).map(inwardOf);
  return ring.map(([x, y], index) => {
    const [[ax, ay], [bx, by]] = [at(normals, index - 1), normals[index]];
    const mitre = depth / Math.max(1 + ax * bx + ay * by, MITRE_LIMIT);
    return [x + (ax + bx) * mitre, y + (ay + by) * mitre];
  });
}

export const insetFace = ({ rim, hole }: BlockFace, depth: number): BlockFace => ({
  rim: insetRing(rim, depth),
  hole: hole && insetRing(hole, -depth),
});

/** The most hatch lines on a face, so that a huge block costs no more to draw than a large one. */
const MOST_LINES = 24;

/** Evenly spaced parallel lines, cut to the outline. At a `slope` of 0 they are level; at 1 they rise at 45°. */
export function hatch({ rim, hole = [] }: BlockFace, spacing: number, slope = 0): Segment[] {
  const levelOf = ([x, y]: Point): number => y + slope * x;
  const [low, high] = [least(rim.map(levelOf)), greatest(rim.map(levelOf))];
  const count = Math.min(MOST_LINES, Math.ceil((high - low) / spacing));
  const edges = [...sidesOf(rim), ...sidesOf(hole)];
  return range(count).flatMap((index) => {
    const level = low + ((index + 0.5) * (high - low)) / count;
    const crossings = edges
      .filter(([from, to]) => levelOf(from) < level !== levelOf(to) < level)
      .map((edge) => lerp(...edge, (level - levelOf(edge[0])) / (levelOf(edge[1]) - levelOf(edge[0]))))
      .sort(([a], [b]) => a - b);
    return range(crossings.length / 2).map((pair): Segment => [crossings[2 * pair], crossings[2 * pair + 1]]);
  });
}

export const pointPath = ([x, y]: Point): string => `${round(x, 1)} ${round(y, 1)}`;

export const linePath = (points: readonly Point[]): string => `M${points.map(pointPath).join(" ")}`;

/** Segments as one path, in which those that follow on from one another are one line. */
export const segmentsPath = (segments: readonly Segment[]): string =>
  segments
    .map((segment, index) =>
      segments[index - 1]?.[1] === segment[0] ? ` ${pointPath(segment[1])}` : linePath(segment),
    )
    .join("");

export const facePath = ({ rim, hole }: BlockFace): string => `${linePath(rim)}Z${hole ? `${linePath(hole)}Z` : ""}`;

/** A round dot as wide as the stroke that draws it. */
export const dotPath = (point: Point): string => `M${pointPath(point)}h.1`;

/** Four Bézier curves rather than arcs, so that every number in the path is a length and can be scaled. */
export function ovalPath(x: number, y: number, across: number, up = across): string {
  const point = (u: number, v: number): string => pointPath([x + u * across, y + v * up]);
  const k = 0.5523;
  const others = [point(-1, -k), point(-1, 0), point(-k, 1), point(0, 1), point(1, k), point(1, 0)];
  return `M${point(1, 0)}C${point(1, -k)} ${point(k, -1)} ${point(0, -1)}S${others.join(" ")}Z`;
}
