import { longSide } from "../geometry/box.ts";
import { boxAround, flipped } from "../geometry/polygon.ts";
import { IDENTITY, type Polygon, type Reading, type Region, redrawn } from "../model/sketch.ts";
import { withinBudget } from "../read/linework/drawing.ts";
import type { Cut } from "./courses.ts";
import { report } from "./findings.ts";
import { aligned, cutRectilinear, EXACT, isRectilinear } from "./rectilinear.ts";
import { readSolids } from "./strokes.ts";

/** Rectilinear polygons are cut exactly as they were sent. Any others are read like painted shapes. */
export function readPolygons(polygons: readonly Polygon[]): Reading {
  const bounds = boxAround(polygons.flatMap(({ outline }) => outline));
  const cuts = cutExactly(polygons, EXACT * longSide(bounds));
  if (cuts) {
    const regions = polygons.map((polygon): Region => ({ ...redrawn(polygon, flipped), role: "block" }));
    return report({ regions }, { width: bounds.right, height: bounds.top, transform: IDENTITY }, cuts);
  }
  return readSolids(
    polygons.flatMap(({ outline, holes = [], material }) =>
      [outline, ...holes].map((points) => ({ points, material, filled: true })),
    ),
  );
}

function cutExactly(polygons: readonly Polygon[], tolerance: number): Cut[] | undefined {
  const shapes = polygons.map(({ outline, holes = [], material }) => ({
    rings: [outline, ...holes].map(flipped),
    material,
  }));
  if (!shapes.every(({ rings }) => isRectilinear(rings))) return undefined;
  return withinBudget((spend) =>
    shapes.flatMap(({ rings, material }) =>
      cutRectilinear(aligned(rings, tolerance, spend), spend).map((box) => ({ ...box, material })),
    ),
  );
}
