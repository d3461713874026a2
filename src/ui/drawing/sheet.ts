// Lays the sketches that come from the service on the sheet.

import { round } from "../../core/base/numbers.ts";
import { type Point, type Ring, rectangleRing } from "../../core/geometry/polygon.ts";
import {
  isOpening,
  mapRings,
  type Rectangle,
  type Region,
  type Sketch,
  type Warning,
} from "../../core/model/sketch.ts";
import { type Areas, blockRegion } from "./areas.ts";
import { type BoxMark, GRID_STEP, type PadMark, type RegionMark, SHEET_BOX } from "./drawing.ts";
import { isSamePlace, rectangleAround, rectangleHolds } from "./geometry.ts";

/** In sheet units: the margin around a drawing that is fitted to the sheet. */
const MARGIN = 56;
/** The top margin, which is larger because a phone has buttons there. */
const HEADROOM = 136;
/** Lengths on the sheet are kept to one decimal, far finer than a screen shows. */
const FINEST = 0.1;

/** Maps a sketch onto the sheet: scaled about the origin, then shifted. */
export interface SheetFit {
  readonly zoom: number;
  readonly shift: Point;
}

export const NO_FIT: SheetFit = { zoom: 1, shift: [0, 0] };

/** Maps the cells of a line drawing onto the sheet's grid. */
export const GRID_FIT: SheetFit = { zoom: GRID_STEP, shift: [0, 0] };

/** Centres a sketch on the sheet's bottom margin, as large as fits. Scenery is included, so that it can be tapped. */
export function fitSketch({ regions = [], rectangles }: Sketch): SheetFit {
  const points = [...rectangles.flatMap(rectangleRing), ...regions.flatMap(({ outline }) => outline)];
  const { x, y, width, height } = rectangleAround(points);
  const zoom = Math.min((SHEET_BOX.width - 2 * MARGIN) / width, (SHEET_BOX.height - MARGIN - HEADROOM) / height);
  const across = SHEET_BOX.width / 2 - (x + width / 2) * zoom;
  return { zoom, shift: [across, SHEET_BOX.height - MARGIN - (y + height) * zoom] };
}

const placePoint = ([x, y]: Point, { zoom, shift }: SheetFit): Point => [
  round(x * zoom + shift[0], 1),
  round(y * zoom + shift[1], 1),
];

/** Rounds the corners rather than the size, so that rectangles that touched still touch. */
export function placeRectangle(rectangle: Rectangle, fit: SheetFit): Rectangle {
  const { x, y, width, height } = rectangleAround(rectangleRing(rectangle).map((corner) => placePoint(corner, fit)));
  const side = (length: number): number => Math.max(FINEST, round(length, 1));
  const { material } = rectangle;
  return { x, y, width: side(width), height: side(height), ...(material && { material }) };
}

export const boxMarks = (kind: BoxMark["kind"], rectangles: readonly Rectangle[], fit: SheetFit): BoxMark[] =>
  rectangles.map((rectangle) => ({ ...placeRectangle(rectangle, fit), kind }));

export const regionMarks = (regions: readonly Region[]): RegionMark[] =>
  regions.map((region) => ({ ...region, kind: "region" }));

export function placeAreas({ regions, rectangles, rooms }: Sketch, fit: SheetFit): Areas {
  const place = (ring: Ring): Point[] => ring.map((point) => placePoint(point, fit));
  return {
    regions: (regions ?? rectangles.map(blockRegion)).map((region) => mapRings(region, place)),
    rooms: rooms.map((room) => placeRectangle(room, fit)),
  };
}

/** Converts a sketch to editable marks. */
export function marksOfSketch(sketch: Sketch, fit: SheetFit): PadMark[] {
  // A door or window is listed both as a room and as a region. Keep only the region, to which corrections apply.
  const openings = (sketch.regions ?? []).filter(isOpening).map(({ outline }) => rectangleAround(outline));
  const rooms = sketch.rooms.filter((room) => !openings.some((opening) => isSamePlace(room, opening)));
  const solid = sketch.regions
    ? regionMarks(placeAreas(sketch, fit).regions)
    : boxMarks("block", sketch.rectangles, fit);
  return [...solid, ...boxMarks("room", rooms, fit)];
}

export const placeWarnings = (warnings: readonly Warning[], fit: SheetFit): Warning[] =>
  warnings.map((warning) => ({ ...warning, place: warning.place && placeRectangle(warning.place, fit) }));

/** The view for a frame of this aspect ratio: the whole sheet, widened if any of the points lie outside. */
export function sheetView(points: readonly Point[], aspect = SHEET_BOX.width / SHEET_BOX.height): Rectangle {
  function framed(inner: Rectangle, margin: number): Rectangle {
    const width = Math.max(inner.width + margin, (inner.height + margin) * aspect);
    const height = width / aspect;
    return { x: inner.x + (inner.width - width) / 2, y: inner.y + (inner.height - height) / 2, width, height };
  }
  const plain = framed(SHEET_BOX, 0);
  if (points.every((point) => rectangleHolds(plain, point))) return plain;
  return framed(rectangleAround([...points, ...rectangleRing(SHEET_BOX)]), MARGIN);
}
