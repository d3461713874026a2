// Undoes the perspective of a photographed sheet.

import { greatest, least, radiansOf } from "../../base/numbers.ts";
import type { Bitmap } from "../../model/media.ts";
import type { Matrix } from "../../model/sketch.ts";
import type { SheetEdge, SheetEdges } from "./edges.ts";
import { SHEET } from "./tolerances.ts";
import { multiply, type Projection } from "./warp.ts";

/** Camera coordinates, in pixels from the lens: right, down and ahead. */
type Vector = readonly [number, number, number];

const AHEAD: Vector = [0, 0, 1];

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = ([a, b, c]: Vector, [x, y, z]: Vector): Vector => [b * z - c * y, c * x - a * z, a * y - b * x];

/** The unit vector along a line, pointing right if `axis` is 0 and down if it is 1. */
function heading(line: Vector, axis: number): Vector {
  const length = Math.sign(line[axis]) * Math.hypot(...line);
  return [line[0] / length, line[1] / length, line[2] / length];
}

/** The view from straight above a sheet, in its true proportions, if at least two of its edges show. */
export function frontalView({ width, height }: Bitmap, edges: SheetEdges): Projection | undefined {
  if (edges.filter(Boolean).length < 2) return undefined;
  const focalLength = SHEET.focalLength * Math.hypot(width, height);
  const rayTo = (x: number, y: number): Vector => [x - width / 2, y - height / 2, focalLength];
  const rayAlong = ({ offset, slope }: SheetEdge, side: number, share: number): Vector =>
    side % 2 === 0
      ? rayTo(offset + slope * share * height, share * height)
      : rayTo(share * width, offset + slope * share * width);

  const [across, down] = axesOf(
    edges.map((edge, side) => edge && cross(rayAlong(edge, side, 0), rayAlong(edge, side, 1))),
  );
  const normal = cross(across, down);
  /** Where a ray meets the sheet, as a coordinate along one of the sheet's axes, measured from the middle of the picture. */
  const placeOf = (ray: Vector, axis: number): number => {
    const dual = axis === 0 ? cross(down, normal) : cross(normal, across);
    return (focalLength * ((normal[2] * dot(ray, dual)) / dot(ray, normal) - dual[2])) / dot(normal, normal);
  };

  // Where an edge is out of view, the sheet is taken to reach as far as the picture does.
  const corners = [rayTo(0, 0), rayTo(width, 0), rayTo(width, height), rayTo(0, height)];
  const grazes = (ray: Vector): boolean =>
    !(dot(ray, normal) > Math.sin(radiansOf(SHEET.grazing)) * Math.hypot(...ray));
  if (!edges.every(Boolean) && corners.some(grazes)) return undefined;
  const [left, top, right, bottom] = edges.map((edge, side) => {
    const rays = edge ? [rayAlong(edge, side, 0.5)] : corners;
    return (side < 2 ? least : greatest)(rays.map((ray) => placeOf(ray, side % 2)));
  });
  if (!(right > left && bottom > top)) return undefined;

  const step = Math.max(1, Math.sqrt(((right - left) * (bottom - top)) / (width * height)));
  const onSheet: Matrix = [
    [step, 0, left],
    [0, step, top],
    [0, 0, 1],
  ];
  const inSpace: Matrix = [
    [across[0], down[0], 0],
    [across[1], down[1], 0],
    [across[2], down[2], focalLength],
  ];
  const camera: Matrix = [
    [1, 0, width / 2 / focalLength],
    [0, 1, height / 2 / focalLength],
    [0, 0, 1 / focalLength],
  ];
  const matrix = multiply(camera, multiply(inSpace, onSheet));
  return { width: Math.ceil((right - left) / step), height: Math.ceil((bottom - top) / step), matrix };
}

/**
 * The directions in space of a sheet's rows and columns. Each edge is given as the normal of the plane through it
 * and the lens, so opposite edges run along the line where their planes meet. The two directions are square to each
 * other, and where even that leaves a choice, the camera is taken to face the sheet.
 */
function axesOf([left, top, right, bottom]: readonly (Vector | undefined)[]): [across: Vector, down: Vector] {
  const [level, upright] = [top ?? bottom ?? AHEAD, left ?? right ?? AHEAD];
  const columns = left && right && cross(left, right);
  const rows = top && bottom ? cross(top, bottom) : cross(level, columns ?? AHEAD);
  return [heading(rows, 0), heading(columns ?? cross(upright, rows), 1)];
}
