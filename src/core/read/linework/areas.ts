// Picks the faces of a line graph that were drawn on purpose from those that a doubled line or a scribble leaves.

import { best, tally } from "../../base/lists.ts";
import { clamp, greatest } from "../../base/numbers.ts";
import { areaOf, longSide, shortSide } from "../../geometry/box.ts";
import { boxAround } from "../../geometry/polygon.ts";
import type { Colour } from "../../model/colour.ts";
import type { Dimensions, Linework } from "./drawing.ts";
import { type Face, faceLookup, touching, unite } from "./graph/faces.ts";
import type { Edge } from "./graph/planar.ts";
import { isRoughRectangle } from "./rough.ts";

/** Limits for faces that were not drawn on purpose. Lengths are shares of the drawing's size unless stated. */
export const SCRAPS = {
  /** The space in a doubled line is thinner than `sliver`, and than `sliverShare` × the thickness of the shape beside it. */
  sliver: 1 / 60,
  sliverShare: 0.28,
  /** A scribble's spaces are thinner than `strip`. Rectangular ones must also be under `plank` or `plankPens` pen widths. */
  strip: 1 / 22,
  plank: 1 / 40,
  plankPens: 5,
  /** A scribble has at least `scribble` irregular spaces. A space is irregular if it fills less than `fill` of its box. */
  scribble: 5,
  fill: 0.72,
  /** A shard fills less than `shardFill` of its box, and is over `shardAspect` times as long as it is thick. */
  shardFill: 0.8,
  shardAspect: 7,
  /** A rectangle under `hatch` pen widths thick, with an aspect ratio over `hatchAspect`, is a space in hatching. */
  hatch: 2.5,
  hatchAspect: 3,
};

/** A region that was drawn on purpose. */
export interface Area extends Face {
  /** Whether it is painted, hatched or scribbled over. */
  readonly painted: boolean;
  readonly paint?: { readonly colour?: Colour };
  readonly rectangular: boolean;
  /** The faces of the graph that it is made of. */
  readonly faces: readonly Face[];
}

/** Merges the scraps between the lines of a scribble into one area, and those along a doubled line into a neighbour. */
export function areasOf(faces: readonly Face[], drawing: Linework, dimensions: Dimensions): Area[] {
  const describe = (region: Face, painted: boolean, parts: readonly Face[] = [region]): Area => {
    const [outline] = region.rings;
    return {
      ...region,
      box: boxAround(outline),
      painted,
      rectangular: isRoughRectangle(outline, dimensions),
      faces: parts,
    };
  };
  const all = faces.map((face): Area => {
    const paint = drawing.paintAt(face.inside);
    return { ...describe(face, paint !== undefined), paint };
  });
  const leftOf = faceLookup(all);
  const thin = findSlivers(all, leftOf, dimensions);
  const scribbles = findScribbles(all, thin, dimensions);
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

/** Whether a face is closed only by the implied ground line. */
export const isOpenBelow = ({ edges }: Face): boolean => edges.some(({ origin }) => origin.ground === "implied");

/** Finds the faces that are only the space in a doubled line. */
function findSlivers(
  areas: readonly Area[],
  leftOf: (edge: Edge) => Area | undefined,
  { size, pen }: Dimensions,
): Set<Area> {
  // A face that is open below may be empty space, so the slivers of a scribbled table top must not be merged into it.
  const closed = new Set(areas.filter((area) => !isOpenBelow(area)));
  const thicknessOf = (area: Area | undefined): number => (area && closed.has(area) ? area.thickness : 0);
  const thickestAround = ({ edges }: Area): number =>
    greatest(edges.flatMap(({ start }) => start.edges.map((edge) => thicknessOf(leftOf(edge)))));
  const widest = Math.max(SCRAPS.sliver * size, pen);
  const isThin = (area: Area): boolean =>
    area.thickness < widest || (isShard(area) && area.thickness < SCRAPS.plank * size);
  const thin = areas.filter((area) => !area.painted && isThin(area));
  // A line that was gone over many times has several layers of slivers, and the outer ones touch no thicker face.
  const slivers = touching(thin).flatMap((layers) => {
    const around = layers.map(thickestAround);
    const beyond = greatest(around);
    return layers.filter(
      (area, index) =>
        area.thickness <
        SCRAPS.sliverShare * (isRagged(area) || area.thickness < SCRAPS.hatch * pen ? beyond : around[index]),
    );
  });
  return new Set(slivers);
}

/** Long and tapering, like the space between two lines that cross twice. */
const isShard = ({ area, box, thickness }: Face): boolean =>
  area < SCRAPS.shardFill * areaOf(box) && longSide(box) > SCRAPS.shardAspect * thickness;

const isRagged = ({ area, box }: Face): boolean => area < SCRAPS.fill * areaOf(box);

/** Finds the clusters of narrow faces in which most are irregular, or hardly wider than the pen. */
function findScribbles(areas: readonly Area[], slivers: ReadonlySet<Area>, { size, pen }: Dimensions): Area[][] {
  const leftOf = faceLookup(areas);
  const isNarrow = ({ thickness, rectangular }: Area): boolean =>
    thickness <
    Math.max(
      SCRAPS.hatch * pen,
      rectangular ? clamp(SCRAPS.plankPens * pen, SCRAPS.plank * size, SCRAPS.strip * size) : SCRAPS.strip * size,
    );
  const isHatching = ({ thickness, painted, box }: Area): boolean =>
    !painted && thickness < SCRAPS.hatch * pen && longSide(box) > SCRAPS.hatchAspect * shortSide(box);
  const isScrap = (area: Area): boolean => !area.rectangular || isRagged(area) || isHatching(area);
  return touching(areas.filter((area) => isNarrow(area) && !isOpenBelow(area))).filter((cluster) => {
    // Along a wider shape, slivers are its doubled outline. On their own they are part of the scribble.
    const members = new Set<Area | undefined>([...cluster, undefined]);
    const isAlone = cluster.every(({ edges }) => edges.every(({ twin }) => members.has(leftOf(twin))));
    const meant = isAlone ? cluster : cluster.filter((area) => !slivers.has(area));
    return meant.filter(isScrap).length >= Math.max(SCRAPS.scribble, meant.length / 2);
  });
}
