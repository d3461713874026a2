import { areaOf, type Box, centreX, centreY } from "../../../geometry/box.ts";
import { boxAround, distanceTo, encloses, type Path, type Ring, segmentsOf } from "../../../geometry/polygon.ts";
import type { Material } from "../../../material.ts";
import { clamp, median, sum } from "../../../numbers.ts";
import type { Point } from "../../../sketch.ts";
import { type Gauge, grown, holds, longSide, shortSide } from "../drawing.ts";
import type { Edge } from "../graph/planar.ts";
import { type Region, touching, unite } from "../graph/regions.ts";
import { best, connected, tally } from "../lists.ts";
import type { Area } from "../roles/areas.ts";
import type { Roles } from "../roles/index.ts";
import { isRoughRectangle } from "../rough.ts";
import { COURSES, SIDES, STRAYS } from "../tolerances.ts";
import { layCourses } from "./courses.ts";
import { cutRectilinear, isSlanted, sidesOf } from "./rectilinear.ts";
import { straightenPath, straightenRing } from "./straighten.ts";

export interface Piece extends Box {
  readonly material?: Material;
}

/** Turns everything solid into rectangles, deciding for each shape how. Also gives the marks too small to build. */
export function cut({ blocks: loops, solids, sticks }: Roles, gauge: Gauge): { pieces: Piece[]; specks: Box[] } {
  const { size, pen } = gauge;
  const pieces: Piece[] = loops.map(({ box, width = pen, material }) => ({ ...grown(box, width / 2), material }));
  const freeform: { rings: Ring[]; region: Region }[] = [];
  const specks: Box[] = [];
  const usual = median([size, ...[...loops, ...solids].map(({ box }) => longSide(box))]);
  const speck = Math.min((STRAYS.speck * size) / 2, STRAYS.speckShare * usual);

  const isBlock = (area: Area): boolean => area.rectangular && area.rings.length === 1;
  for (const group of touching(solids)) {
    const tidy =
      group.every(isBlock) ||
      sum(group.filter(isBlock).map(({ area }) => area)) > 0.9 * sum(group.map(({ area }) => area));
    const blocks = new Set(
      group.filter((area) => isBlock(area) && (tidy || area.area > SIDES.tidyFill * areaOf(area.box))),
    );
    const rest = touching(group.filter((area) => !blocks.has(area))).flatMap(unite);
    for (const region of [...blocks, ...rest]) {
      const material = materialOf(region.edges);
      if (longSide(region.box) < speck) specks.push(region.box);
      else if (region.rings.length === 1 && (blocks.has(region as Area) || isRoughRectangle(region.rings[0], gauge)))
        pieces.push({ ...grown(region.box, pen / 2), material });
      else {
        const tolerance = Math.min(SIDES.align * size, SIDES.alignShare * region.thickness);
        const rings = region.rings
          .map((ring) => straightenRing(ring, Math.max(tolerance / 2, Math.min(pen, tolerance)), gauge))
          .filter((ring) => ring.length > 0);
        if (sidesOf(rings).some(isSlanted)) freeform.push({ rings, region });
        else for (const box of cutRectilinear(rings, tolerance)) pieces.push({ ...box, material });
      }
    }
  }

  const trees = connected(sticks, ({ start, twin }) =>
    [...start.edges, ...twin.start.edges].flatMap((edge) => [edge, edge.twin]),
  );
  const boxOf = (tree: readonly Edge[]): Box => boxAround(tree.flatMap(({ from, to }) => [from, to]));
  const isStick = (tree: readonly Edge[]): boolean => longSide(boxOf(tree)) > COURSES.shortestStick * size;
  const kept = trees.filter(isStick).flat();
  for (const tree of trees)
    if (!isStick(tree) && tree.every(({ start, twin }) => start.edges.length + twin.start.edges.length <= 4))
      specks.push(boxOf(tree));
  const stick = Math.max(
    pen,
    Math.min(
      COURSES.stick * size,
      pieces.length > 3 ? Math.max((COURSES.stick * size) / 3, median(pieces.map(shortSide))) : Infinity,
    ),
  );
  const segments = pathsOf(kept).flatMap((path) => segmentsOf(straightenPath(path, (SIDES.align * size) / 2, gauge)));
  const courses = layCourses({ shapes: freeform.map(({ rings }) => rings), sticks: segments, stick }, pieces, gauge);

  const materialAt = (point: Point): Material | undefined => {
    const shape = freeform.find(({ region }) => holds(region.box, point) && encloses(region.rings, point));
    if (shape) return materialOf(shape.region.edges);
    return best(
      [...kept, ...freeform.flatMap(({ region }) => region.edges)],
      ({ from, to }) => -distanceTo([from, to], point),
    ).origin.material;
  };
  return {
    pieces: [...pieces, ...courses.map((box) => ({ ...box, material: materialAt([centreX(box), centreY(box)]) }))],
    specks,
  };
}

/** The material of most of an outline. */
const materialOf = (edges: readonly Edge[]): Material | undefined =>
  best(
    [
      ...tally(
        edges,
        ({ origin }) => origin.material,
        ({ length, origin }) => (origin.ground ? 0 : length),
      ),
    ],
    ([, length]) => length,
  )[0];

/** Strings edges together into lines, going straight on at junctions where it can. */
function pathsOf(edges: readonly Edge[]): Path[] {
  const unused = new Set(edges.flatMap((edge) => [edge, edge.twin]));
  const take = (edge: Edge): boolean => unused.delete(edge) && unused.delete(edge.twin);
  const onwardFrom = (first: Edge): Point[] => {
    const points = [first.to];
    for (let edge = first; ; points.push(edge.to)) {
      const { from, to, length } = edge;
      const straightness = (next: Edge): number =>
        ((to[0] - from[0]) * (next.to[0] - to[0]) + (to[1] - from[1]) * (next.to[1] - to[1])) / (length * next.length);
      const ways = edge.twin.start.edges.filter((next) => unused.has(next));
      if (ways.length === 0) return points;
      edge = best(ways, straightness);
      take(edge);
    }
  };
  return edges.flatMap((edge) => (take(edge) ? [[...onwardFrom(edge.twin).reverse(), ...onwardFrom(edge)]] : []));
}
