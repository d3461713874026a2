import { clamp, greatest, mean, range, sum } from "../../base/numbers.ts";
import { Partition } from "../../base/partition.ts";
import type { Box } from "../../geometry/box.ts";
import {
  boxAround,
  boxContains,
  lengthOf,
  type Path,
  type Point,
  type Ring,
  simplify,
  simplifyRing,
  snapToAxes,
} from "../../geometry/polygon.ts";
import { merge } from "../../interpret/spans.ts";

// Straightens hand-drawn edges that were meant to be level or plumb. Each edge that is nearly so becomes a guide, guides on
// the same drawn line are merged, and each corner near a guide is snapped to it, at a whole number of cells.
// Lengths here are shares of √(width × height) of the building, unless stated.

/** A bend smaller than this is only the hand's wobble. */
const WOBBLE = 0.022;
/** Edges this close are one line, drawn twice or shared by two regions. */
const SAME_LINE = 0.03;
/** Guides this close were meant to be in line, however far apart: the tops of two towers. */
const IN_LINE = 0.025;
/** Plumb guides this close to being each other's mirror image were meant to be. */
const MIRRORED = 0.03;
/** An underside is on the ground if it comes within this share of the building's height of the lowest point. */
const GROUNDED = 0.07;
/**
 * The most that an edge may lean and be straightened: by `perLength` of its length, up to `total`. One that leans more
 * is built as drawn. Blocks follow a slope smoothly but an overhang only in steps, so overhangs are allowed more lean.
 */
const LEAN = {
  slope: { perLength: 0.22, total: 0.05 },
  overhang: { perLength: 0.4, total: 0.085 },
  underside: { perLength: 0.4, total: 0.18 },
};

type Axis = 0 | 1;
type Corner = [x: number, y: number];

/** An edge that is nearly perpendicular to an axis. `at` is its mean coordinate on that axis. */
interface Edge {
  readonly ends: readonly [Corner, Corner];
  readonly ring: number;
  readonly at: number;
  /** Its extent along the other axis. */
  readonly from: number;
  readonly to: number;
  /** 1 if its region lies toward the positive end of the axis, or else −1. */
  readonly inward: number;
}

/** Straightening is quadratic in the number of edges. A building with more rings than this is texture, and is left as it is. */
const MOST_RINGS = 150;

/** Takes rings in cells, with each region to the left of its edges. Each building is measured by its own size. */
export function straighten(rings: readonly Ring[]): Ring[] {
  const straight = [...rings];
  const boxes = rings.map(boxAround);
  for (const [left, right] of merge(
    boxes.map((box) => [box.left, box.right]),
    1,
  )) {
    const own = range(rings.length).filter((index) => boxes[index].left >= left && boxes[index].right <= right);
    if (own.length > MOST_RINGS) continue;
    const [from, to] = [Math.round(left), Math.round(right)];
    const moved = own.map((index) => rings[index].map(([x, y]): Point => [x - from, y]));
    const extent: Point = [Math.max(1, to - from), Math.max(1, greatest(own.map((index) => boxes[index].top)))];
    for (const [rank, ring] of straightenBuilding(moved, extent).entries())
      straight[own[rank]] = ring.map(([x, y]) => [x + from, y]);
  }
  return straight;
}

/** `extent` is the building's width and height. */
function straightenBuilding(rings: readonly Ring[], extent: Point): Ring[] {
  const size = Math.sqrt(extent[0] * extent[1]);
  const simple = rings.map((ring) => {
    const fewer = simplifyRing(ring, WOBBLE * size);
    return (fewer.length < 3 ? ring : fewer).map(([x, y]): Corner => [x, y]);
  });
  const moves = ([0, 1] as const).flatMap((axis) => {
    const guides = guidesOf(edgesAcross(simple, axis, size), axis, size);
    return [...movesOnto(guides, placesOf(guides, axis, size, extent[axis]), simple.flat(), axis, size)].map(
      ([corner, place]) => ({ corner, axis, place }),
    );
  });
  for (const { corner, axis, place } of moves) corner[axis] = place;
  return simple;
}

function edgesAcross(rings: readonly Corner[][], axis: Axis, size: number): Edge[] {
  const edges: Edge[] = [];
  for (const [ring, corners] of rings.entries()) {
    for (const [index, a] of corners.entries()) {
      const b = corners[(index + 1) % corners.length];
      const [lean, length] = [Math.abs(b[axis] - a[axis]), b[1 - axis] - a[1 - axis]];
      const { perLength, total } = b[0] <= a[0] ? LEAN.slope : axis === 0 ? LEAN.overhang : LEAN.underside;
      if (lean >= Math.min(perLength * Math.abs(length) + (WOBBLE * size) / 2, Math.abs(length), total * size))
        continue;
      const [from, to] = [Math.min(a[1 - axis], b[1 - axis]), Math.max(a[1 - axis], b[1 - axis])];
      edges.push({
        ends: [a, b],
        ring,
        at: (a[axis] + b[axis]) / 2,
        from,
        to,
        inward: Math.sign(length) * (2 * axis - 1),
      });
    }
  }
  return edges;
}

/** An edge's coordinate on `axis`, at the point where its other coordinate is nearest to `along`. */
function coordinateOf({ ends: [a, b], from, to }: Edge, along: number, axis: Axis): number {
  const share = (Math.min(to, Math.max(from, along)) - a[1 - axis]) / (b[1 - axis] - a[1 - axis]);
  return a[axis] + share * (b[axis] - a[axis]);
}

const overlapOf = (a: Edge, b: Edge): number => Math.min(a.to, b.to) - Math.max(a.from, b.from);

/** The two sides of a leg or of a notch, which must stay apart however close they were drawn. */
const areOpposite = (a: Edge, b: Edge): boolean => a.ring === b.ring && a.inward !== b.inward && overlapOf(a, b) > 0;

/** Whether two guides face opposite ways at about the same height, as mirror images would. */
const areMirrored = (a: readonly Edge[], b: readonly Edge[]): boolean =>
  a.some((one) =>
    b.some(
      (other) =>
        one.inward !== other.inward && 2 * overlapOf(one, other) > Math.max(one.to - one.from, other.to - other.from),
    ),
  );

function guidesOf(edges: readonly Edge[], axis: Axis, size: number): Edge[][] {
  const lines = new Partition(edges.length);
  for (const [i, a] of edges.entries()) {
    for (let j = 0; j < i; j++) {
      const b = edges[j];
      if (overlapOf(a, b) < -SAME_LINE * size || areOpposite(a, b)) continue;
      const middle = (Math.max(a.from, b.from) + Math.min(a.to, b.to)) / 2;
      if (Math.abs(coordinateOf(a, middle, axis) - coordinateOf(b, middle, axis)) < SAME_LINE * size) lines.join(i, j);
    }
  }
  return lines
    .sets()
    .map((members) => members.map((index) => edges[index]))
    .sort((a, b) => meanOf(a) - meanOf(b));
}

const meanOf = (edges: readonly Edge[]): number =>
  sum(edges.map(({ at, from, to }) => at * (to - from))) / sum(edges.map(({ from, to }) => to - from));

/** The grid line that each guide goes to. */
function placesOf(guides: readonly Edge[][], axis: Axis, size: number, extent: number): number[] {
  const means = guides.map(meanOf);
  const isFloor = (guide: readonly Edge[]): boolean =>
    axis === 1 && guide.some(({ ends, inward }) => inward > 0 && ends.some(([, y]) => y < GROUNDED * extent));
  const places: number[] = [];
  for (let first = 0, end = 1; first < guides.length; first = end++) {
    while (means[end] - means[first] < IN_LINE * size) end++;
    const place = Math.round(meanOf(guides.slice(first, end).flat()));
    for (let index = first; index < end; index++) {
      places[index] = isFloor(guides[index]) ? 0 : place;
    }
  }
  for (const [index, guide] of axis === 0 ? guides.entries() : []) {
    const twin = guides.findIndex(
      (other, at) =>
        at > index && Math.abs(means[index] + means[at] - extent) < MIRRORED * size && areMirrored(guide, other),
    );
    if (twin < 0) continue;
    places[index] = Math.round((means[index] + extent - means[twin]) / 2);
    places[twin] = extent - places[index];
  }
  for (const [index, guide] of guides.entries()) {
    for (let before = 0; before < index; before++) {
      if (places[before] < places[index] || !guide.some((a) => guides[before].some((b) => areOpposite(a, b)))) continue;
      if (isFloor(guide)) continue;
      const hasRoomAfter = places[before] < extent;
      const liesBefore = means[before] + means[index] < 2 * places[index] && places[index] > 0;
      if (liesBefore || !hasRoomAfter) places[before] = places[index] - 1;
      else places[index] = places[before] + 1;
    }
  }
  return places;
}

/** The ends of each edge go to its guide, and so does any other corner that touches the edge. */
function movesOnto(
  guides: readonly Edge[][],
  places: readonly number[],
  corners: readonly Corner[],
  axis: Axis,
  size: number,
): Map<Corner, number> {
  const moves = new Map<Corner, number>();
  for (const [index, guide] of guides.entries()) {
    for (const { ends } of guide) for (const end of ends) moves.set(end, places[index]);
  }
  const reach = SAME_LINE * size;
  for (const corner of corners.filter((each) => !moves.has(each))) {
    const along = corner[1 - axis];
    const touches = (edge: Edge): boolean =>
      along > edge.from - reach &&
      along < edge.to + reach &&
      Math.abs(coordinateOf(edge, along, axis) - corner[axis]) < reach;
    const index = guides.findIndex((guide) => guide.some(touches));
    if (index >= 0) moves.set(corner, places[index]);
  }
  return moves;
}

/** Per unit of a stick's length: a bend under `wobble` is ignored, and a lean under `lean` is made level or plumb. */
const STICK = { wobble: 0.07, lean: 0.6 };

/**
 * Straightens a bare line, since a leaning one cannot stand. A leg is made plumb and moved in under the body that it carries.
 * Any other line is straightened about its middle. `body` is the box round the building's walls, in cells.
 */
export const straightenStick = (path: Path, body: Box): Path =>
  snapToAxes(simplify(path, STICK.wobble * lengthOf(path)), STICK.lean, (run, axis) => {
    const [[x]] = run.toSorted((a, b) => b[1] - a[1]);
    const isLeg =
      axis === 0 && run.length > 1 && boxAround(run).bottom < body.bottom - 1 && boxContains(body, [x, body.bottom], 2);
    return isLeg ? clamp(x, body.left + 1, body.right - 1) : mean(run.map((at) => at[axis]));
  });
