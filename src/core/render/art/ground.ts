// What a structure or a level stands on. Each sprite has its origin on the ground, at the left of the view.

import { clamp, range, round } from "../../base/numbers.ts";
import { createRandom } from "../../base/random.ts";
import { type Box, widthOf } from "../../geometry/box.ts";
import { type Point, segmentsOf } from "../../geometry/polygon.ts";
import { ART_SCALE, type Figure, type StyledPath } from "../scene.ts";
import { dotPath, linePath, pointPath } from "./face.ts";

const TURF = { light: "#93cf6b", face: "#74b356", shade: "#55964a" };
const SOIL = { light: "#b8966c", face: "#9a7650", shade: "#7f5f3f" };

/** The most pebbles or scallops in a row, so that a wide view costs no more to draw than an ordinary one. */
const MOST_DETAILS = 120;

/** A strip of lawn with a bush at each end, in the room that the view leaves. It suits a page of any colour. */
export function groundFigure(view: Box): Figure {
  const [width, depth] = [widthOf(view), -view.bottom].map((length) => length * ART_SCALE);
  const unit = Math.min(depth, width / 5);
  const [left, right] = [0.55 * unit, width - 0.55 * unit];
  const sprite = [
    ...bush(left + 0.6 * unit, 0.52 * unit),
    ...bush(right - 0.6 * unit, -0.4 * unit),
    pen(SOIL.face, 0.62 * unit, across(left + 0.25 * unit, right - 0.25 * unit, 0.36 * unit)),
    ...pebbles(left + 0.3 * unit, right - 0.3 * unit, 0.42 * unit, 0.56 * unit, 0.09 * unit),
    ...turf(left, right, 0.2 * unit),
  ];
  return { sprite, x: view.left, y: 0 };
}

/** Sky, clouds, hills and ground that fill the view. */
export function landscapeFigure(view: Box): Figure {
  const [width, sky, depth] = [widthOf(view), view.top, -view.bottom].map((length) => length * ART_SCALE);
  // A picture is rounded up to whole pixels, and those at its edge must be covered too.
  const bleed = Math.max(width, sky) / 400;
  const layer = (fill: string, top: number): StyledPath => ({
    path: `${across(-bleed, width + bleed, top)}V${round(depth + bleed, 1)}H${round(-bleed, 1)}Z`,
    fill,
  });
  const hills = (fill: string, heights: readonly number[]): StyledPath => {
    const rise = Math.min(sky, width / 3);
    const tops = heights.map((share, index): Point => [(index * width) / (heights.length - 1), -share * rise]);
    const slopes = segmentsOf(tops).map(
      ([[left], [x, y]]) => `S${pointPath([(left + x) / 2, y])} ${pointPath([x, y])}`,
    );
    return { path: `${linePath([[0, 0], tops[0]])}${slopes.join("")}V0Z`, fill };
  };
  const cloud = (x: number, y: number, size: number): StyledPath => {
    const unit = size * Math.min(sky / 12, width / 36);
    const row = (from: number, to: number, down: number): string =>
      across(x * width + from * unit, x * width + to * unit, -y * sky + down * unit);
    return { ...pen("#ffffff", unit, row(-1.8, 1.8, 0) + row(-0.9, 0.5, -0.6)), opacity: 0.8 };
  };
  const sod = Math.min(depth / 4, 16);
  const sprite = [
    layer("#d6ecf8", -sky - bleed),
    cloud(0.16, 0.8, 1),
    cloud(0.47, 0.66, 0.7),
    cloud(0.84, 0.86, 0.85),
    hills("#c6e3e4", [0.3, 0.44, 0.24, 0.38, 0.2, 0.34]),
    hills("#b9dcc4", [0.2, 0.1, 0.22, 0.08, 0.16]),
    layer(SOIL.face, 0),
    ...pebbles(0, width, 2.2 * sod, depth - sod / 2, sod / 2),
    ...turf(0, width, sod),
  ];
  return { sprite, x: view.left, y: 0 };
}

/** A band of grass whose top is the ground line, with a scalloped edge that hangs over the soil. */
function turf(left: number, right: number, thickness: number): StyledPath[] {
  const [from, to] = [left + thickness / 2, right - thickness / 2];
  const scallops = spread(from, to, 1.05 * thickness).map((x) => dotPath([x, 0.95 * thickness]));
  return [
    pen(TURF.shade, 1.25 * thickness, scallops.join("")),
    pen(TURF.face, thickness, across(left, right, thickness / 2)),
    pen(TURF.light, 0.3 * thickness, across(left, right, 0.15 * thickness)),
  ];
}

function pebbles(left: number, right: number, top: number, bottom: number, size: number): StyledPath[] {
  const random = createRandom(0);
  const scatter = (spacing: number): string =>
    spread(left, right - spacing, spacing)
      .map((x) => dotPath([x + random.between(0, spacing), random.between(top, bottom)]))
      .join("");
  return [pen(SOIL.shade, size, scatter(9 * size)), pen(SOIL.light, 0.7 * size, scatter(7 * size))];
}

/** A negative `size` mirrors it. */
function bush(x: number, size: number): StyledPath[] {
  const height = Math.abs(size);
  const ball = (colour: string, aside: number, up: number, diameter: number): StyledPath =>
    pen(colour, diameter * height, dotPath([x + aside * size, -up * height]));
  return [
    ball(TURF.shade, 0, 0.45, 1.1),
    ball(TURF.shade, 0.55, 0.2, 0.7),
    ball(TURF.face, -0.5, 0.22, 0.8),
    ball(TURF.light, -0.58, 0.36, 0.14),
    ball(TURF.face, 0.12, 0.7, 0.16),
  ];
}

/** Evenly spaced places from one end to the other, about `spacing` apart. */
function spread(from: number, to: number, spacing: number): number[] {
  const gaps = clamp(Math.round((to - from) / spacing) || 1, 1, MOST_DETAILS);
  return range(gaps + 1).map((index) => from + (index * (to - from)) / gaps);
}

const across = (left: number, right: number, y: number): string => `M${pointPath([left, y])}H${round(right, 1)}`;

const pen = (stroke: string, width: number, path: string): StyledPath => ({
  path,
  stroke,
  strokeWidth: round(width, 1),
});
