import { greatest, sum } from "../../../numbers.ts";
import { type Drawing, type Gauge, longSide } from "../drawing.ts";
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
  const isScrap = (area: Area): boolean =>
    area.thickness < Math.max(SCRAPS.strip * gauge.size, gauge.pen) && !area.rectangular;

  const isScribble = (scraps: readonly Area[]): boolean =>
    scraps.filter((scrap) => !isSliver(scrap)).length >= SCRAPS.scribble;
  const scribbles = touching(
    all.filter(
      (area) =>
        isScrap(area) || isSliver(area) || (longSide(area.box) < SCRAPS.strip * gauge.size && !area.rectangular),
    ),
  ).filter(isScribble);
  const scribbled = new Set(scribbles.flat());
  const plain = all.filter((area) => !scribbled.has(area));

  const slivers = new Set(plain.filter(isSliver));
  const groups = new Map(plain.filter((area) => !slivers.has(area)).map((area) => [area, [area]]));
  for (const cluster of touching([...slivers])) {
    const across = (edge: Edge): Area[] | undefined => groups.get(leftOf(edge.twin) as Area);
    const shared = tally(cluster.flatMap(({ edges }) => edges).filter(across), across, ({ length }) => length);
    if (shared.size > 0) best([...shared], ([, length]) => length)[0]?.push(...cluster);
  }
  return [
    ...scribbles.flatMap(unite).map((region) => describe(region, true)),
    ...[...groups].flatMap(([area, members]) =>
      members.length === 1
        ? [area]
        : unite(members).map((region) => ({ ...area, edges: region.edges, rings: region.rings })),
    ),
  ];
}
