import { type Box, centreX, widthOf } from "../../geometry/box.ts";
import { range, round } from "../../numbers.ts";
import type { Point } from "../../sketch.ts";
import { ART_SCALE, type Figure, type Mark } from "../scene.ts";
import { linePath, pointPath } from "./outline.ts";

const TURF = "#74b356";
const SOIL = "#9a7650";

/** A strip of turf on soil, in the room that the view leaves under y = 0. It suits a page of any colour. */
export function groundFigure(view: Box): Figure {
  const depth = -view.bottom * ART_SCALE;
  const band = (stroke: string, top: number, thickness: number, indent: number): Mark => {
    const y = (top + thickness / 2) * depth;
    const reach = (widthOf(view) * ART_SCALE) / 2 - (thickness / 2 + indent) * depth;
    return {
      path: linePath([
        [-reach, y],
        [reach, y],
      ]),
      stroke,
      strokeWidth: round(thickness * depth, 1),
    };
  };
  return { sprite: [band(SOIL, 0.02, 0.48, 0.5), band(TURF, 0, 0.26, 0.4)], x: centreX(view), y: 0 };
}

/** Sky, clouds, hills and ground that fill the view exactly. */
export function landscapeFigure(view: Box): Figure {
  const [width, sky, depth] = [widthOf(view), view.top, -view.bottom].map((length) => length * ART_SCALE);
  const layer = (fill: string, top: number, bottom: number): Mark => ({
    path: `${linePath([
      [0, top],
      [width, top],
      [width, bottom],
      [0, bottom],
    ])}Z`,
    fill,
  });
  const hills = (fill: string, heights: readonly number[]): Mark => {
    const rise = Math.min(sky, width / 3);
    const tops = heights.map((share, index): Point => [(index * width) / (heights.length - 1), -share * rise]);
    const slopes = range(tops.length - 1).map((index) => {
      const [[left], [right, y]] = [tops[index], tops[index + 1]];
      return `S${pointPath([(left + right) / 2, y])} ${pointPath([right, y])}`;
    });
    return { path: `${linePath([[0, 0], tops[0]])}${slopes.join("")}V0Z`, fill };
  };
  const cloud = (across: number, up: number, size: number): Mark => {
    const unit = size * Math.min(sky / 12, width / 36);
    const row = (from: number, to: number, y: number): string =>
      linePath([from, to].map((x): Point => [across * width + x * unit, -up * sky + y * unit]));
    return {
      path: row(-1.8, 1.8, 0) + row(-0.9, 0.5, -0.6),
      stroke: "#ffffff",
      strokeWidth: round(unit, 1),
      opacity: 0.8,
    };
  };
  const sprite = [
    layer("#d6ecf8", -sky, depth),
    cloud(0.16, 0.8, 1),
    cloud(0.47, 0.66, 0.7),
    cloud(0.84, 0.86, 0.85),
    hills("#c6e3e4", [0.3, 0.44, 0.24, 0.38, 0.2, 0.34]),
    hills("#b9dcc4", [0.2, 0.1, 0.22, 0.08, 0.16]),
    layer(SOIL, 0, depth),
    layer(TURF, 0, Math.min(depth / 3, 20)),
  ];
  return { sprite, x: view.left, y: 0 };
}
