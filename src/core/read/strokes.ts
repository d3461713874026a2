import { greatest, least } from "../numbers.ts";
import type { Reading } from "../sketch.ts";
import type { Stroke } from "./media.ts";
import { readRectangles } from "./rectangles.ts";

export function readStrokes(strokes: readonly Stroke[], page?: { width: number; height: number }): Reading {
  const boxes = strokes.map(({ points, material }) => {
    const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
    const [x, y] = [least(xs), least(ys)];
    return { x, y, width: greatest(xs) - x, height: greatest(ys) - y, ...(material && { material }) };
  });
  const { sketch, warnings } = readRectangles(boxes.filter(({ width, height }) => width > 0 && height > 0));
  return { sketch: { ...sketch, ...page }, warnings };
}
