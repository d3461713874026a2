// Finds doors and windows: among the areas that lines enclose, and among the patches of a painting.

import type { Spend } from "../../base/budget.ts";
import { sum } from "../../base/numbers.ts";
import { centreX, centreY, heightOf, widthOf } from "../../geometry/box.ts";
import { boxContains, encloses, hullOf, type Point, signedArea } from "../../geometry/polygon.ts";
import type { Area } from "../../read/linework/areas.ts";
import { exposure, type Surroundings } from "../../read/linework/surroundings.ts";
import { fillOf, OUTSIDE, type Patch, perimeterOf } from "../../read/paint/patches.ts";
import { longSideOfExtent } from "../../read/runs.ts";

const AMONG_AREAS = {
  /** The area by which a wall falls short of its convex hull must be at least this share of an opening's. */
  within: 0.6,
  /** An area with this share of its top in the open air is a turret between others, not an opening. */
  sky: 0.7,
};

const AMONG_PATCHES = {
  /** An opening fills at least `compact` of its box, and has an aspect ratio under `slender`. */
  compact: 0.45,
  slender: 3.5,
  /** Less than this share of an opening's perimeter may be in the open air, or along other openings. */
  exposed: 0.3,
  /** The fill that is required rises by this much × the patch's share of the subject's area. */
  strictness: 2,
  /** A bonus to a painted patch's fill, when candidates are ranked. */
  painted: 0.15,
  /** Shares of the subject's area: an exposed patch under `corner` is only a corner, and a doorway is under `doorway`. */
  corner: 0.015,
  doorway: 0.25,
  /** A doorway has this share of its border along one wall. */
  oneWall: 0.68,
};

/** Finds doors, windows and holes: the areas that another wraps around. Maps each to the wall that it is in. */
export function openingsAmongAreas(
  areas: readonly Area[],
  surroundingsOf: (area: Area) => Surroundings,
  spend: Spend,
): Map<Area, Area> {
  const openings = new Map<Area, Area>();
  const largestFirst = areas.toSorted((a, b) => signedArea(b.rings[0]) - signedArea(a.rings[0]));
  for (const wall of largestFirst) {
    if (openings.has(wall)) continue;
    const hull = hullOf(wall.rings[0]);
    const hollow = signedArea(hull) - wall.area;
    spend(areas.length);
    for (const area of areas) {
      if (area === wall || !boxContains(wall.box, area.inside) || area.area * AMONG_AREAS.within > hollow) continue;
      if (openings.has(area) || (area.painted && !wall.painted && !area.paint?.colour)) continue;
      spend(5 * hull.length + 20 * area.edges.length);
      const covered = samplesOf(area).every((point) => encloses([hull], point));
      if (covered && exposure(surroundingsOf(area).above) < AMONG_AREAS.sky) openings.set(area, wall);
    }
  }
  return openings;
}

/** The middle of an area and points halfway from there to its sides. */
function samplesOf({ box, inside }: Area): Point[] {
  const [x, y, across, up] = [centreX(box), centreY(box), widthOf(box) / 4, heightOf(box) / 4];
  return [inside, [x - across, y], [x + across, y], [x, y + up]];
}

/** Doors and windows: compact patches with wall around them. Of two that touch, the less regular is the wall between. */
export function openingsAmongPatches(patches: readonly Patch[], area: number): Patch[] {
  const byLabel = new Map(patches.map((patch) => [patch.label, patch]));
  const isCandidate = (patch: Patch): boolean => {
    const around = [...patch.borders.keys()].flatMap((label) => byLabel.get(label) ?? []);
    const share = patch.area / area;
    const isCorner = patch.exposed > 0 && share < AMONG_PATCHES.corner;
    const [width, height] = [patch.right - patch.left, patch.bottom - patch.top];
    const sides = around.map(({ label }) => patch.borders.get(label)?.length ?? 0);
    const isDoorway =
      patch.borders.has(OUTSIDE) &&
      Math.max(...sides) > AMONG_PATCHES.oneWall * sum(sides) &&
      share < AMONG_PATCHES.doorway;
    // The larger it is, the more regular it must be, unless one wall stands all round it.
    const isCompact =
      fillOf(patch) > AMONG_PATCHES.compact + (isDoorway ? 0 : AMONG_PATCHES.strictness * share) &&
      longSideOfExtent(patch) < AMONG_PATCHES.slender * Math.min(width, height);
    return isCompact && isInner(patch) && !isCorner && around.some((other) => other.area > patch.area);
  };
  const merit = (patch: Patch): number => fillOf(patch) + (patch.colour ? AMONG_PATCHES.painted : 0);
  const openings: Patch[] = [];
  for (const patch of patches.filter(isCandidate).sort((a, b) => merit(b) - merit(a))) {
    const shared = sum(openings.map(({ label }) => patch.borders.get(label)?.length ?? 0));
    if (shared < AMONG_PATCHES.exposed * perimeterOf(patch)) openings.push(patch);
  }
  // A patch that lies wholly inside an opening, such as a doorknob, is not another opening.
  const isKnob = ({ borders }: Patch): boolean =>
    borders.size === 1 && openings.some(({ label }) => borders.has(label));
  return openings.filter((patch) => !isKnob(patch));
}

/** Whether a patch is mostly surrounded by other patches, and not by the open air. */
export const isInner = (patch: Patch): boolean => patch.exposed < AMONG_PATCHES.exposed * perimeterOf(patch);
