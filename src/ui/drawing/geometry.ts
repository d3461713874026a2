// Geometry on the sheet: rectangles, paths, pen-line bands, and hit tests for marks.

import { range, round } from "../../core/base/numbers.ts";
import { centreLineOf, widthOfBand } from "../../core/geometry/band.ts";
import { areaOfSize } from "../../core/geometry/box.ts";
import {
  boxAround,
  closed,
  distance,
  distanceTo,
  lengthOf,
  lerp,
  type Path,
  type Point,
  type Ring,
  rectangleRing,
  segmentsOf,
} from "../../core/geometry/polygon.ts";
import { mapRings, type Rectangle } from "../../core/model/sketch.ts";
import { GRID_STEP, type PadMark } from "./drawing.ts";

export function rectangleAround(points: readonly Point[]): Rectangle {
  const { left, right, bottom, top } = boxAround(points);
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}

export function paddedRectangle({ x, y, width, height }: Rectangle, margin: number): Rectangle {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** A path with each segment cut into equal pieces, as many as `piecesIn` gives for its length. */
export function subdivided(path: Path, piecesIn: (length: number) => number): Point[] {
  const points = segmentsOf(path).flatMap(([from, to]) => {
    const pieces = piecesIn(distance(from, to));
    return range(pieces).map((piece) => lerp(from, to, piece / pieces));
  });
  return [...points, path[path.length - 1]];
}

export const roundedPath = (path: Path, decimals: number): Point[] =>
  path.map(([x, y]) => [round(x, decimals), round(y, decimals)]);

export const isBlankMark = (mark: PadMark): boolean => mark.kind === "region" && mark.role === "blank";

/** The path of a mark: a stroke's points, a tap's point, or a closed outline. */
export function pointsOf(mark: PadMark): readonly Point[] {
  if (mark.kind === "stroke") return mark.points;
  if (mark.kind === "tap") return [mark.at];
  return closed(mark.kind === "region" ? mark.outline : rectangleRing(mark));
}

export const rectangleHolds = ({ x, y, width, height }: Rectangle, [px, py]: Point): boolean =>
  px >= x && px <= x + width && py >= y && py <= y + height;

const sharedArea = (a: Rectangle, b: Rectangle): number =>
  Math.max(0, Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x)) *
  Math.max(0, Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y));

/** The intersection over union above which two rectangles are the same place. It is loose, as readings shift a little. */
const SAME_PLACE = 0.6;

export const isSamePlace = (a: Rectangle, b: Rectangle): boolean =>
  sharedArea(a, b) > SAME_PLACE * (areaOfSize(a) + areaOfSize(b) - sharedArea(a, b));

/** Whether over half of `inner` is in `outer`. This tells a door or window in a wall from a block beside the wall. */
export const liesMostlyIn = (inner: Rectangle, outer: Rectangle): boolean =>
  sharedArea(inner, outer) > areaOfSize(inner) / 2;

/** A band's width may vary by this fraction along its length, because the coordinates of its corners are rounded. */
const WIDTH_TOLERANCE = 0.25;

/** Whether an outline is that of a pen line: out along one side of it, and back along the other. */
export function isBand(outline: Ring): boolean {
  const width = widthOfBand(outline);
  const isEven = outline.every(
    (corner, at) => Math.abs(distance(corner, outline[outline.length - 1 - at]) - width) <= WIDTH_TOLERANCE * width,
  );
  return isEven && width < 2 * GRID_STEP && lengthOf(centreLineOf(outline)) > width / 2;
}

/** The distance from a point to the edge of a pen line's ink. It is negative inside the ink. */
export const distanceToBand = (band: Ring, point: Point): number =>
  distanceTo(centreLineOf(band), point) - widthOfBand(band) / 2;

/** Whether a point is within reach of a mark's ink. Taps and blank regions have no ink. */
export function touches(mark: PadMark, point: Point, reach: number): boolean {
  if (mark.kind === "tap" || isBlankMark(mark)) return false;
  if (mark.kind === "region" && mark.role === "line") return distanceToBand(mark.outline, point) <= reach;
  if ((mark.kind === "block" || mark.kind === "line") && rectangleHolds(mark, point)) return true;
  return distanceTo(pointsOf(mark), point) <= reach;
}

export function movedMark(mark: PadMark, [dx, dy]: Point): PadMark {
  const move = ([x, y]: Point): Point => [x + dx, y + dy];
  if (mark.kind === "stroke") return { ...mark, points: mark.points.map(move) };
  if (mark.kind === "tap") return { ...mark, at: move(mark.at) };
  if (mark.kind === "region") return mapRings(mark, (ring) => ring.map(move));
  return { ...mark, x: mark.x + dx, y: mark.y + dy };
}
