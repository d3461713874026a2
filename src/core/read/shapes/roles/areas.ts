import { areaOf } from "../../../geometry/box.ts";
import { boxAround, distance, nearestOn, type Ring, simplifyRing } from "../../../geometry/polygon.ts";
import { clamp, greatest } from "../../../numbers.ts";
import type { Point } from "../../../sketch.ts";
import { type Drawing, type Gauge, longSide, shortSide } from "../drawing.ts";
import { type Edge, lengthAlong } from "../graph/planar.ts";
import { locator, type Region, touching, unite } from "../graph/regions.ts";
import { best, tally } from "../lists.ts";
import { isRoughRectangle } from "../rough.ts";
import { SCRAPS, STICKS } from "../tolerances.ts";

/** A region that was drawn on purpose. */
export interface Area extends Region {
  /** Whether it is painted, hatched or scribbled over. */
  readonly painted: boolean;
  readonly rectangular: boolean;
  /** The faces of the graph that it is made of. */
  readonly faces: readonly Region[];
}

/** Whether it is closed only by a ground that was never drawn. */
export const isOpenBelow = ({ edges }: Region): boolean => edges.some(({ origin }) => origin.ground === "implied");

/** Merges the scraps between the lines of a scribble into one area, and those along a doubled line into a neighbour. */
export function areasOf(faces: readonly Region[], drawing: Drawing, gauge: Gauge): Area[] {
  const describe = (region: Region, painted: boolean, parts: readonly Region[] = [region]): Area => {
    const crack = Math.min(SCRAPS.sliver * gauge.size, SCRAPS.sliverShare * region.thickness);
    const outline = withoutCracks(region.rings[0], crack);
    return { ...region, box: boxAround(outline), painted, rectangular: isRoughRectangle(outline, gauge), faces: parts };
  };
  const all = faces.map((face) => describe(face, drawing.isPainted(face.inside)));
  const leftOf = locator(all);
  const thin = new Set(all.filter((area) => isSliver(area, leftOf, gauge)));
  const scribbles = findScribbles(all, thin, gauge);
  const scribbled = new Set(scribbles.flat());
  const plain = all.filter((area) => !scribbled.has(area));

  const slivers = new Set(plain.filter((area) => thin.has(area)));
  const groups = new Map<Area | undefined, Area[]>(
    plain.filter((area) => !slivers.has(area)).map((area) => [area, [area]]),
  );
  for (const cluster of touching([...slivers])) {
    const across = ({ twin }: Edge): Area[] | undefined => groups.get(leftOf(twin));
    const shared = tally(cluster.flatMap(({ edges }) => edges).filter(across), across, ({ length }) => length);
    if (shared.size > 0) best([...shared], ([, length]) => length)[0]?.push(...cluster);
  }
  return [
    ...scribbles.flatMap((scraps) => unite(scraps).map((region) => describe(region, true, scraps))),
    ...[...groups.values()].flatMap((members) =>
      unite(members).map(({ edges, rings }) => ({ ...members[0], edges, rings, faces: members })),
    ),
  ];
}

/** Whether a face is only the space in a doubled line. A mast is as thin, but stands clear of what it touches. */
function isSliver(area: Area, leftOf: (edge: Edge) => Area | undefined, { size, pen }: Gauge): boolean {
  const { thickness, edges, painted, box } = area;
  if (painted || thickness >= Math.max(SCRAPS.sliver * size, pen)) return false;
  const exposed = lengthAlong(edges.filter(({ twin }) => !leftOf(twin)));
  if (longSide(box) > STICKS.shortest * size && exposed > SCRAPS.mast * lengthAlong(edges)) return false;
  const around = edges.flatMap(({ start }) => start.edges.map((edge) => leftOf(edge)?.thickness ?? 0));
  return thickness < SCRAPS.sliverShare * greatest(around);
}

/** Finds the clusters of narrow faces in which most are of no regular form, or hardly wider than the pen. */
function findScribbles(areas: readonly Area[], slivers: ReadonlySet<Area>, { size, pen }: Gauge): Area[][] {
  const isNarrow = ({ thickness, rectangular }: Area): boolean =>
    thickness <
    Math.max(
      SCRAPS.hatch * pen,
      rectangular ? clamp(SCRAPS.plankPens * pen, SCRAPS.plank * size, SCRAPS.strip * size) : SCRAPS.strip * size,
    );
  const isScrap = ({ thickness, rectangular, painted, area, box }: Area): boolean =>
    !rectangular ||
    area < SCRAPS.fill * areaOf(box) ||
    (!painted && thickness < SCRAPS.hatch * pen && longSide(box) > SCRAPS.hatchAspect * shortSide(box));
  return touching(areas.filter((area) => isNarrow(area) && !isOpenBelow(area))).filter((cluster) => {
    const meant = cluster.filter((area) => !slivers.has(area));
    return meant.filter(isScrap).length >= Math.max(SCRAPS.scribble, meant.length / 2);
  });
}

/** Cuts off the spurs, no wider than `width`, where a face runs on between the two strokes of a doubled line. */
function withoutCracks(ring: Ring, width: number): Ring {
  const corners = simplifyRing(ring, width);
  const rootOf = (tip: Point, index: number): Point => {
    const sides = [corners.at(index - 1) ?? tip, corners[(index + 1) % corners.length]];
    const [near, far] = sides.sort((a, b) => distance(a, tip) - distance(b, tip));
    const root = nearestOn(tip, far, near);
    return distance(root, near) < Math.min(2 * width, distance(root, tip)) ? root : tip;
  };
  const roots = corners.map(rootOf);
  return corners.length > 3 && roots.some((root, index) => root !== corners[index]) ? roots : ring;
}
