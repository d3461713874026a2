import { areaOf } from "../../../geometry/box.ts";
import { greatest } from "../../../numbers.ts";
import type { Drawing, Gauge } from "../drawing.ts";
import type { Edge } from "../graph/planar.ts";
import { locator, type Region, touching, unite } from "../graph/regions.ts";
import { best, tally } from "../lists.ts";
import { isRoughRectangle } from "../rough.ts";
import { SCRAPS } from "../tolerances.ts";

/** A region that was drawn on purpose. */
export interface Area extends Region {
  /** Whether it is painted, hatched or scribbled over. */
  readonly painted: boolean;
  readonly rectangular: boolean;
}

/** Whether it is closed only by a ground that was never drawn. */
export const isOpenBelow = ({ edges }: Region): boolean => edges.some(({ origin }) => origin.ground === "implied");

/** Merges the scraps between the lines of a scribble into one area, and those along a doubled line into a neighbour. */
export function areasOf(faces: readonly Region[], drawing: Drawing, gauge: Gauge): Area[] {
  const describe = (region: Region, painted: boolean): Area => ({
    ...region,
    painted,
    rectangular: isRoughRectangle(region.rings[0], gauge),
  });
  const all = faces.map((face) => describe(face, drawing.isPainted(face.inside)));
  const leftOf = locator(all);
  const isSliver = ({ thickness, edges, painted }: Area): boolean =>
    !painted &&
    thickness < Math.max(SCRAPS.sliver * gauge.size, gauge.pen) &&
    thickness < SCRAPS.sliverShare * greatest(edges.map(({ twin }) => leftOf(twin)?.thickness ?? 0));
  const scribbles = findScribbles(all, isSliver, gauge);
  const scribbled = new Set(scribbles.flat());
  const plain = all.filter((area) => !scribbled.has(area));

  const slivers = new Set(plain.filter(isSliver));
  const groups = new Map<Area | undefined, Area[]>(
    plain.filter((area) => !slivers.has(area)).map((area) => [area, [area]]),
  );
  for (const cluster of touching([...slivers])) {
    const across = ({ twin }: Edge): Area[] | undefined => groups.get(leftOf(twin));
    const shared = tally(cluster.flatMap(({ edges }) => edges).filter(across), across, ({ length }) => length);
    if (shared.size > 0) best([...shared], ([, length]) => length)[0]?.push(...cluster);
  }
  return [
    ...scribbles.flatMap(unite).map((region) => describe(region, true)),
    ...[...groups.values()].flatMap((members) =>
      unite(members).map(({ edges, rings }) => ({ ...members[0], edges, rings })),
    ),
  ];
}

/** Finds the clusters of narrow faces in which most are of no regular form, or hardly wider than the pen. */
function findScribbles(areas: readonly Area[], isSliver: (area: Area) => boolean, { size, pen }: Gauge): Area[][] {
  const isNarrow = ({ thickness, rectangular }: Area): boolean =>
    thickness < Math.max((rectangular ? SCRAPS.plank : SCRAPS.strip) * size, SCRAPS.hatch * pen);
  const isScrap = ({ thickness, rectangular, painted, area, box }: Area): boolean =>
    !rectangular || area < SCRAPS.fill * areaOf(box) || (!painted && thickness < SCRAPS.hatch * pen);
  return touching(areas.filter((area) => isNarrow(area) && !isOpenBelow(area))).filter((cluster) => {
    const meant = cluster.filter((area) => !isSliver(area));
    return meant.filter(isScrap).length >= Math.max(SCRAPS.scribble, meant.length / 2);
  });
}
