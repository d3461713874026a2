import { boxAround } from "../geometry/polygon.ts";
import { IDENTITY, type Polygon, type Reading, type Region } from "../model/sketch.ts";
import { withinBudget } from "../read/linework/budget.ts";
import { LINES } from "../read/linework/tolerances.ts";
import { flipped, longSide, redrawn } from "../read/plane.ts";
import { cutRectilinear, isSlanted, sidesOf } from "./building/by-lines/cut/rectilinear.ts";
import type { Cut } from "./courses.ts";
import { report } from "./findings.ts";
import { readStrokes } from "./strokes.ts";

/** Rectilinear polygons are cut exactly as they were sent. Any others are read like painted shapes. */
export function readPolygons(polygons: readonly Polygon[]): Reading {
  const bounds = boxAround(polygons.flatMap(({ outline }) => outline));
  const cuts = cutExactly(polygons, LINES.exact * longSide(bounds));
  if (cuts) {
    const regions = polygons.map((polygon): Region => ({ ...redrawn(polygon, flipped), role: "block" }));
    return report({ regions, cuts }, { width: bounds.right, height: bounds.top, transform: IDENTITY });
  }
  return readStrokes(
    polygons.flatMap(({ outline, holes = [], material }) =>
      [outline, ...holes].map((points) => ({ points, material, filled: true })),
    ),
    undefined,
    { subject: "all" },
    true,
  );
}

function cutExactly(polygons: readonly Polygon[], tolerance: number): Cut[] | undefined {
  const shapes = polygons.map(({ outline, holes = [], material }) => ({
    rings: [outline, ...holes].map(flipped),
    material,
  }));
  if (shapes.some(({ rings }) => sidesOf(rings).some(isSlanted))) return undefined;
  return withinBudget((spend) =>
    shapes.flatMap(({ rings, material }) =>
      cutRectilinear(rings, tolerance, spend).map((box) => ({ ...box, material })),
    ),
  );
}
