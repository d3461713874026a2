import { type Box, widthOf } from "../../geometry/box.ts";
import { round } from "../../numbers.ts";
import { ART_SCALE, type Figure } from "../scene.ts";
import { linePath } from "./outline.ts";

/** A strip of turf on soil across the view, in the room that the view leaves under y = 0. */
export function groundFigure(view: Box): Figure {
  const depth = -view.bottom * ART_SCALE;
  const half = (widthOf(view) * ART_SCALE) / 2;
  const band = (top: number, thickness: number, inset: number, stroke: string) => {
    const [y, reach] = [(top + thickness / 2) * depth, half - (thickness / 2 + inset) * depth];
    return {
      path: linePath([
        [-reach, y],
        [reach, y],
      ]),
      stroke,
      strokeWidth: round(thickness * depth, 1),
    };
  };
  return {
    sprite: [band(0.02, 0.55, 0.3, "#8a6a48"), band(0, 0.28, 0.2, "#6fae4e")],
    x: (view.left + view.right) / 2,
    y: 0,
  };
}
