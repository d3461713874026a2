import type { Spend } from "../../../base/budget.ts";
import { centreX, centreY, heightOf, widthOf } from "../../../geometry/box.ts";
import { encloses, holds, hullOf, type Point, signedArea } from "../../../geometry/polygon.ts";
import type { Area } from "../../../read/linework/scraps.ts";
import { exposure, type Surroundings } from "../../../read/linework/surroundings.ts";

const OPENINGS = {
  /** This share of an opening fits in what its wall leaves of its hull. */
  within: 0.6,
  /** With this much sky above it, an area is a turret between others. */
  sky: 0.7,
};

/** Finds doors, windows and holes: the areas that another wraps around. Maps each to the wall that it is in. */
export function findOpenings(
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
      if (area === wall || !holds(wall.box, area.inside) || area.area * OPENINGS.within > hollow) continue;
      if (openings.has(area) || (area.painted && !wall.painted && !area.paint?.colour)) continue;
      spend(5 * hull.length + 20 * area.edges.length);
      const covered = samplesOf(area).every((point) => encloses([hull], point));
      if (covered && exposure(surroundingsOf(area).above) < OPENINGS.sky) openings.set(area, wall);
    }
  }
  return openings;
}

/** The middle of an area and points halfway from there to its sides. */
function samplesOf({ box, inside }: Area): Point[] {
  const [x, y, across, up] = [centreX(box), centreY(box), widthOf(box) / 4, heightOf(box) / 4];
  return [inside, [x - across, y], [x + across, y], [x, y + up]];
}
