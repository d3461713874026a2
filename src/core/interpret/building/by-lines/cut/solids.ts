import { sum } from "../../../../base/numbers.ts";
import { areaOf, boundsOf, shortSide } from "../../../../geometry/box.ts";
import type { Gauge } from "../../../../read/linework/drawing.ts";
import { type Face, touching, unite } from "../../../../read/linework/graph/faces.ts";
import { isRoughRectangle, ROUGH } from "../../../../read/linework/rough.ts";
import { type Area, SCRAPS } from "../../../../read/linework/scraps.ts";
import type { Roles } from "../parts.ts";

const CLUSTERS = {
  /** Beside a slanted shape, a rectangle stays a block of its own if it fills this much of its box. */
  tidyFill: 0.85,
  /** With this share of a cluster in rectangles, all of them do. */
  tidyShare: 0.9,
  /** If their boxes cover the cluster this many times over, none does: its outline was gone over again and again. */
  tangled: 1.5,
};

/** Solid areas that are cut as one. */
export interface Solid extends Face {
  readonly members: readonly Area[];
  readonly rectangular: boolean;
}

const isBlock = ({ rectangular, rings }: Area): boolean => rectangular && rings.length === 1;
const fillsBox = ({ area, box }: Area): boolean => area > CLUSTERS.tidyFill * areaOf(box);
const totalOf = (areas: readonly Area[]): number => sum(areas.map(({ area }) => area));

/** Keeps each rectangle as a block of its own, and merges the other solids that touch: a roof with its wall. */
export function solidsOf({ solids }: Roles, gauge: Gauge): Solid[] {
  return touching(solids).flatMap((cluster) => {
    const tangled = isRetraced(cluster, gauge);
    const tidy = totalOf(cluster.filter(isBlock)) > CLUSTERS.tidyShare * totalOf(cluster);
    const standsAlone = (area: Area): boolean => !tangled && isBlock(area) && (tidy || fillsBox(area));
    const blocks = cluster.filter(standsAlone).map((area) => {
      // The boxes of large, leaning neighbours would overlap. Cut as polygons, they meet halfway.
      const leans = !fillsBox(area) && shortSide(area.box) > ROUGH.small * gauge.size;
      return { ...area, members: [area], rectangular: cluster.length === 1 || !leans };
    });
    const merged = touching(cluster.filter((area) => !standsAlone(area))).flatMap((members) =>
      unite(members).map((region) => ({
        ...region,
        members,
        rectangular: region.rings.length === 1 && isRoughRectangle(region.rings[0], gauge),
      })),
    );
    return [...blocks, ...merged];
  });
}

/** Whether a cluster is one outline gone over again and again: its faces interleave, or fringe a single wide one. */
function isRetraced(cluster: readonly Area[], { size }: Gauge): boolean {
  const boxes = cluster.map(({ box }) => box);
  if (sum(boxes.map(areaOf)) > CLUSTERS.tangled * areaOf(boundsOf(boxes))) return true;
  const slivers = sum(cluster.map(({ faces }) => faces.length - 1));
  const wide = cluster.filter(({ thickness }) => thickness > SCRAPS.plank * size);
  return slivers >= SCRAPS.scribble && wide.length === 1;
}
