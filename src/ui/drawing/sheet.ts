import { round } from "../../core/base/numbers.ts";
import type { Point } from "../../core/geometry/polygon.ts";
import type { Rectangle, Sketch, Warning } from "../../core/model/sketch.ts";
import { type Areas, blockRegion } from "./areas.ts";
import { type BoxMark, SHEET_BOX } from "./drawing.ts";
import { mapPolygon, rectangleAround, rectangleHolds, rectangleRing } from "./geometry.ts";

/** The paper that is left clear around a drawing that is fitted to the sheet. */
const MARGIN = 56;
/** The same above it, where a phone has buttons. */
const HEADROOM = 136;
/** Lengths on the sheet are kept to one decimal, far finer than a screen shows. */
const FINEST = 0.1;

/** Maps a sketch onto the sheet: scaled about the origin, then shifted. */
export interface SheetFit {
  readonly zoom: number;
  readonly shift: Point;
}

export const NO_FIT: SheetFit = { zoom: 1, shift: [0, 0] };

/** Stands some points in the middle of the sheet, as large as they fit. */
export function fitToSheet(points: readonly Point[]): SheetFit {
  const { x, y, width, height } = rectangleAround(points);
  const zoom = Math.min((SHEET_BOX.width - 2 * MARGIN) / width, (SHEET_BOX.height - MARGIN - HEADROOM) / height);
  return {
    zoom,
    shift: [SHEET_BOX.width / 2 - (x + width / 2) * zoom, SHEET_BOX.height - MARGIN - (y + height) * zoom],
  };
}

const placePoint = ([x, y]: Point, { zoom, shift }: SheetFit): Point => [
  round(x * zoom + shift[0], 1),
  round(y * zoom + shift[1], 1),
];

/** Corners are rounded rather than sizes, so that what touched still does. */
export function placeRectangle(rectangle: Rectangle, placement: SheetFit): Rectangle {
  const { x, y, width, height } = rectangleAround(
    rectangleRing(rectangle).map((corner) => placePoint(corner, placement)),
  );
  const side = (length: number): number => Math.max(FINEST, round(length, 1));
  const { material } = rectangle;
  return { x, y, width: side(width), height: side(height), ...(material && { material }) };
}

export const blockMarks = (rectangles: readonly Rectangle[], placement: SheetFit): BoxMark[] =>
  rectangles.map((rectangle) => ({ ...placeRectangle(rectangle, placement), kind: "block" }));

export function placeAreas({ regions, rectangles, rooms }: Sketch, placement: SheetFit): Areas {
  return {
    regions: (regions ?? rectangles.map(blockRegion)).map((each) =>
      mapPolygon(each, (at) => placePoint(at, placement)),
    ),
    rooms: rooms.map((room) => placeRectangle(room, placement)),
  };
}

export const placeWarnings = (warnings: readonly Warning[], placement: SheetFit): Warning[] =>
  warnings.map((warning) => ({ ...warning, place: warning.place && placeRectangle(warning.place, placement) }));

/** What a frame shows, given its width over its height: the whole sheet, and more if some points lie beyond. */
export function sheetView(points: readonly Point[], aspect = SHEET_BOX.width / SHEET_BOX.height): Rectangle {
  function framed({ x, y, width, height }: Rectangle, margin: number): Rectangle {
    const across = Math.max(width + margin, (height + margin) * aspect);
    return {
      x: x + (width - across) / 2,
      y: y + (height - across / aspect) / 2,
      width: across,
      height: across / aspect,
    };
  }
  const plain = framed(SHEET_BOX, 0);
  return points.every((point) => rectangleHolds(plain, point))
    ? plain
    : framed(rectangleAround([...points, ...rectangleRing(SHEET_BOX)]), MARGIN);
}
