import { median, sum } from "../../../../base/numbers.ts";
import { areaOf, type Box, heightOf, widthOf } from "../../../../geometry/box.ts";
import { lengthOf, signedArea } from "../../../../geometry/polygon.ts";
import type { Region } from "../../../../model/sketch.ts";
import type { Spend } from "../../../../read/linework/budget.ts";
import type { Gauge } from "../../../../read/linework/drawing.ts";
import { SIDES, STRAYS } from "../../../../read/linework/tolerances.ts";
import { grown, longSide } from "../../../../read/plane.ts";
import type { Cut } from "../../../courses.ts";
import { layCourses } from "../../../courses.ts";
import { nameRoles } from "../../roles.ts";
import type { Roles } from "../parts.ts";
import { archOf, boxOfEdges, colourOf, commonest, linesOf, wallOf, windowsOf } from "../regions.ts";
import { cutIfRectilinear } from "./rectilinear.ts";
import { type Solid, solidsOf } from "./solids.ts";

/**
 * Turns all that is built into regions and rectangles. A drawing that is mostly of blocks and rectilinear polygons is
 * cut by the paper's method, and any other is laid in courses.
 */
export function cut(
  roles: Roles,
  gauge: Gauge,
  spend: Spend,
): { regions: Region[]; cuts: Cut[]; specks: Box[]; isTidy: boolean } {
  const { size, pen } = gauge;
  const usual = median([size, ...[...roles.blocks, ...roles.solids].map(({ box }) => longSide(box))]);
  const smallest = Math.min((STRAYS.speck * size) / 2, STRAYS.speckShare * usual);
  const all = solidsOf(roles, gauge);
  const [tiny, solids] = [true, false].map((small) => all.filter(({ box }) => longSide(box) < smallest === small));
  const sticks = linesOf(roles.sticks, gauge);
  const specks = [...sticks.specks.map(boxOfEdges), ...tiny.map(({ box }) => box)];

  spend(roles.solids.length * roles.openings.size);
  const parts = [
    ...roles.blocks.map(({ points, box, width = pen, material, areas }) => ({
      regions: [{ outline: points.slice(1), role: "wall", colour: areas[0] && colourOf(areas[0]), material } as const],
      cuts: [{ ...grown(box, width / 2), material }],
    })),
    ...solids.map((solid) => ({
      regions: solid.members.map((area) => wallOf(area, roles.openings)),
      cuts: cutsOf(solid, gauge, spend),
    })),
  ];
  const freehand = [...parts.flatMap(({ regions, cuts }) => (cuts ? [] : regions)), ...roles.arches.map(archOf)];
  const squared = parts.flatMap(({ regions, cuts }) => (cuts ? regions : []));
  const cuts = parts.flatMap((part) => part.cuts ?? []);
  const details = [...windowsOf(roles.openings), ...sticks.lines, ...linesOf(roles.markings, gauge).lines];
  const regions = nameRoles([...squared, ...freehand, ...details]);

  const untidy =
    sum(freehand.map(({ outline }) => Math.abs(signedArea(outline)))) / sum(cuts.map(areaOf)) +
    sum(sticks.lines.map(({ outline }) => lengthOf(outline) / 2)) /
      sum(cuts.map((box) => 2 * (widthOf(box) + heightOf(box)))) +
    regions.filter(({ role }) => role === "wheel").length / cuts.length;
  if (!(untidy < Math.min(SIDES.untidy + SIDES.leniency * (cuts.length - 2), 2 * SIDES.untidy)))
    return { regions, cuts: layCourses(regions), specks, isTidy: false };

  return {
    regions: nameRoles([...squared.map((region): Region => ({ ...region, role: "block" })), ...freehand, ...details]),
    cuts: [...cuts, ...layCourses([...freehand, ...sticks.lines], size)],
    specks,
    isTidy: true,
  };
}

/** The rectangles of a block or of a rectilinear polygon. */
function cutsOf(solid: Solid, gauge: Gauge, spend: Spend): Cut[] | undefined {
  const boxes = solid.rectangular ? [grown(solid.box, gauge.pen / 2)] : cutIfRectilinear(solid, gauge, spend);
  const material = commonest(solid.edges, "material");
  return boxes?.map((box) => ({ ...box, material }));
}
