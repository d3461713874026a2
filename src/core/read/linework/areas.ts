// Picks the faces of a line graph that were drawn on purpose from those that a doubled line or a scribble leaves.

import { best, tally } from "../../base/lists.ts";
import { clamp, greatest } from "../../base/numbers.ts";
import { areaOf, longSide, shortSide } from "../../geometry/box.ts";
import { boxAround } from "../../geometry/polygon.ts";
import type { Colour } from "../../model/colour.ts";
import type { Dimensions, Linework } from "./drawing.ts";
import { type Face, locator, touching, unite } from "./graph/faces.ts";
import type { Edge } from "./graph/planar.ts";
import { isRoughRectangle } from "./rough.ts";

/** Faces that nobody meant. */
export const SCRAPS = {
  /** The space in a doubled line is thinner than this, and than this share of the shape beside it. */
  sliver: 1 / 60,
  sliverShare: 0.28,
  /** The spaces in a scribble are thinner than this, or, if they pass for planks, than this or this many pens. */
  strip: 1 / 22,
  plank: 1 / 40,
  plankPens: 5,
  /** At least this many of them fill less of their box than this. */
  scribble: 5,
  fill: 0.72,
  /** A shard fills less of its box than this, and is this many times as long as it is thick. */
  shardFill: 0.8,
  shardAspect: 7,
  /** In pen widths: a rectangle thinner than this, and this slender, is a space in hatching. */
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
  const leftOf = locator(all);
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

/** Whether it is closed only by a ground that was never drawn. */
export const isOpenBelow = ({ edges }: Face): boolean => edges.some(({ origin }) => origin.ground === "implied");

/** Finds the faces that are only the space in a doubled line. */
function findSlivers(
  areas: readonly Area[],
  leftOf: (edge: Edge) => Area | undefined,
  { size, pen }: Dimensions,
): Set<Area> {
  // What is open below may be only air, and a scribbled table top is no part of that.
  const closed = new Set(areas.filter((area) => !isOpenBelow(area)));
  const thicknessOf = (area: Area | undefined): number => (area && closed.has(area) ? area.thickness : 0);
  const thickestAround = ({ edges }: Area): number =>
    greatest(edges.flatMap(({ start }) => start.edges.map((edge) => thicknessOf(leftOf(edge)))));
  const widest = Math.max(SCRAPS.sliver * size, pen);
  const isThin = (area: Area): boolean =>
    area.thickness < widest || (isShard(area) && area.thickness < SCRAPS.plank * size);
  const thin = areas.filter((area) => !area.painted && isThin(area));
  // A line that was gone over many times has layers of them, and the outer ones touch nothing thicker.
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

/** Finds the clusters of narrow faces in which most are of no regular form, or hardly wider than the pen. */
function findScribbles(areas: readonly Area[], slivers: ReadonlySet<Area>, { size, pen }: Dimensions): Area[][] {
  const leftOf = locator(areas);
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
