import { best, tally } from "../../base/lists.ts";
import { boxAround } from "../../geometry/polygon.ts";
import type { Gauge, Linework } from "./drawing.ts";
import { type Face, locator, touching, unite } from "./graph/faces.ts";
import type { Edge } from "./graph/planar.ts";
import { isRoughRectangle } from "./rough.ts";
import { type Area, findScribbles, findSlivers } from "./scraps.ts";

/** Merges the scraps between the lines of a scribble into one area, and those along a doubled line into a neighbour. */
export function areasOf(faces: readonly Face[], drawing: Linework, gauge: Gauge): Area[] {
  const describe = (region: Face, painted: boolean, parts: readonly Face[] = [region]): Area => {
    const [outline] = region.rings;
    return { ...region, box: boxAround(outline), painted, rectangular: isRoughRectangle(outline, gauge), faces: parts };
  };
  const all = faces.map((face): Area => {
    const paint = drawing.paintAt(face.inside);
    return { ...describe(face, paint !== undefined), paint };
  });
  const leftOf = locator(all);
  const thin = findSlivers(all, leftOf, gauge);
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
