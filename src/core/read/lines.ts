import { greatest } from "../numbers.ts";
import { IDENTITY, type Line, type Reading, type Rectangle } from "../sketch.ts";

/** Reads a line drawing. Its rectangles are measured in grid cells. */
export function readLines(lines: readonly Line[]): Reading {
  const rectangles = lines.map(
    ({ from, to, material }): Rectangle => ({
      x: Math.min(from[0], to[0]),
      y: Math.min(from[1], to[1]),
      width: Math.abs(to[0] - from[0]) + 1,
      height: Math.abs(to[1] - from[1]) + 1,
      ...(material && { material }),
    }),
  );
  const width = greatest(rectangles.map(({ x, width }) => x + width));
  const height = greatest(rectangles.map(({ y, height }) => y + height));
  return { sketch: { width, height, rectangles, rooms: [], transform: IDENTITY, grid: true }, warnings: [] };
}
