import { malformed, overLimit } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { boundsOf, boxOfRectangle, rectangleOfBox } from "../geometry/box.ts";
import { IDENTITY, type Line, type Reading, type Rectangle } from "../model/sketch.ts";

/** Reads a line drawing. Its rectangles are measured in grid cells, one for each line. */
export function readLines(lines: readonly Line[]): Reading {
  const rectangles = lines.map(rectangleOfLine);
  const { x, y, width, height } = rectangleOfBox(boundsOf(rectangles.map(boxOfRectangle)));
  if (Math.max(width, height) > LIMITS.gridSide) {
    throw overLimit(
      "grid_too_large",
      `The lines span ${width} × ${height} cells, over the limit of ${LIMITS.gridSide} on a side. ` +
        "A cell is one plank thick; send a drawing in pixels as strokes.",
    );
  }
  const page = { width: Math.max(0, x) + width, height: Math.max(0, y) + height };
  return { sketch: { ...page, rectangles, rooms: [], transform: IDENTITY, grid: true }, warnings: [] };
}

function rectangleOfLine({ from, to, material }: Line, index: number): Rectangle {
  if (from[0] !== to[0] && from[1] !== to[1]) {
    throw malformed(
      "invalid_sketch",
      `Line ${index} is slanted. Give its ends the same x or the same y, or send the drawing as strokes.`,
    );
  }
  return {
    x: Math.min(from[0], to[0]),
    y: Math.min(from[1], to[1]),
    width: Math.abs(to[0] - from[0]) + 1,
    height: Math.abs(to[1] - from[1]) + 1,
    ...(material && { material }),
  };
}
