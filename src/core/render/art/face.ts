import { greatest, least, range, round } from "../../base/numbers.ts";
import type { Size } from "../../geometry/box.ts";
import {
  between,
  centredRing,
  distance,
  type Point,
  type Ring,
  type Segment,
  signedArea,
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

/** From corners about the origin, in world units, that run either way round. Many gentle corners make a curve. */
export function polygonFace(corners: Ring): BlockFace {
  const ring = corners
    .map(([x, y]): Point => [x * ART_SCALE, -y * ART_SCALE])
    .filter((point, index, all) => distance(point, all[(index + 1) % all.length]) > FINEST);
  return { rim: CURVE_BENDS.reduce(rounded, signedArea(ring) < 0 ? ring.toReversed() : ring) };
}

/** In art units: paths are written to this precision. */
const FINEST = 0.1;
/** As the cosine of the turn. A decagon's corners (36°) are those of a curve, and an octagon's (45°) are not. */
const SHARPEST_IN_CURVE = 0.76;
/** Cutting a corner halves its turn. It is cut if it turns by over 10°, and again if still by over 13°. */
const CURVE_BENDS = [0.985, 0.974];

/** One round of Chaikin's corner cutting, on corners that lie in a run of three gentle ones. It stays within the flats. */
function rounded(ring: Ring, leastBend: number): Ring {
  const at = <T>(items: readonly T[], index: number): T => items[(index + 2 * items.length) % items.length];
  const normals = edgesOf(ring).map(inwardOf);
  const bends = normals.map(([x, y], index) => x * at(normals, index - 1)[0] + y * at(normals, index - 1)[1]);
  const startsRun = (index: number): boolean => [0, 1, 2].every((step) => at(bends, index + step) > SHARPEST_IN_CURVE);
  return ring.flatMap((corner, index) => {
    if (bends[index] > leastBend || ![0, 1, 2].some((back) => startsRun(index - back))) return [corner];
    const neighbours = [at(ring, index - 1), at(ring, index + 1)];
    const cut = least(neighbours.map((other) => distance(corner, other))) / 4;
    return neighbours.map((other) => between(corner, other, cut / distance(corner, other)));
  });
}

export const edgesOf = (ring: Ring): Segment[] => ring.map((point, index) => [point, ring[(index + 1) % ring.length]]);

/** The unit vector that points into the ring from one of its edges. */
export function inwardOf(edge: Segment): Point {
  const [[ax, ay], [bx, by]] = edge;
  const length = distance(...edge) || 1;
  return [(ay - by) / length, (bx - ax) / length];
}

/** Holds the mitre of a needle-sharp corner to ten times the depth. */
const BLUNTEST = 0.02;

/** Moves every edge inward, or outward by a negative depth. */
function insetRing(ring: Ring, depth: number): Ring {
  const normals = edgesOf(ring).map(inwardOf);
  return ring.map(([x, y], index) => {
    const [ax, ay] = normals[(index + ring.length - 1) % ring.length];
    const [bx, by] = normals[index];
    const mitre = depth / Math.max(1 + ax * bx + ay * by, BLUNTEST);
    return [x + (ax + bx) * mitre, y + (ay + by) * mitre];
  });
}

export const insetFace = ({ rim, hole }: BlockFace, depth: number): BlockFace => ({
  rim: insetRing(rim, depth),
  hole: hole && insetRing(hole, -depth),
});

/** So that a huge block costs no more to draw than a large one. */
const MOST_LINES = 24;

/** Evenly spaced parallel lines, cut to the outline. At a `slope` of 0 they are level; at 1 they rise at 45°. */
export function hatch({ rim, hole = [] }: BlockFace, spacing: number, slope = 0): Segment[] {
  const levelOf = ([x, y]: Point): number => y + slope * x;
  const [low, high] = [least(rim.map(levelOf)), greatest(rim.map(levelOf))];
  const count = Math.min(MOST_LINES, Math.ceil((high - low) / spacing));
  const edges = [...edgesOf(rim), ...edgesOf(hole)];
  return range(count).flatMap((index) => {
    const level = low + ((index + 0.5) * (high - low)) / count;
    const crossings = edges
      .filter(([from, to]) => levelOf(from) < level !== levelOf(to) < level)
      .map((edge) => between(...edge, (level - levelOf(edge[0])) / (levelOf(edge[1]) - levelOf(edge[0]))))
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

/** Four Bézier curves rather than arcs, so that every number in a path is a length. */
export function ovalPath(x: number, y: number, across: number, up = across): string {
  const at = (u: number, v: number): string => pointPath([x + u * across, y + v * up]);
  const k = 0.5523;
  const [first, ...others] = [
    [k, -1, 0, -1],
    [-1, -k, -1, 0],
    [-k, 1, 0, 1],
    [1, k, 1, 0],
  ].map(([a, b, c, d]) => `${at(a, b)} ${at(c, d)}`);
  return `M${at(1, 0)}C${at(1, -k)} ${first}S${others.join(" ")}Z`;
}
