import type { Reading, Rectangle } from "../../sketch.ts";
import type { Ink } from "../media.ts";

export function readInk({ width, height, mask, cell, transform }: Ink): Reading {
  const left = mask.slice();
  const rectangles: Rectangle[] = [];
  for (let start = 0; start < left.length; start++) {
    if (!left[start]) continue;
    let [x0, y0, x1, y1] = [width, height, 0, 0];
    for (const stack = [start]; stack.length > 0; ) {
      const at = stack.pop() ?? 0;
      if (!left[at]) continue;
      left[at] = 0;
      const [x, y] = [at % width, Math.floor(at / width)];
      [x0, y0, x1, y1] = [Math.min(x0, x), Math.min(y0, y), Math.max(x1, x + 1), Math.max(y1, y + 1)];
      stack.push(at - 1, at + 1, at - width, at + width);
    }
    if (x1 - x0 > 6 && y1 - y0 > 6)
      rectangles.push({ x: x0 * cell, y: y0 * cell, width: (x1 - x0) * cell, height: (y1 - y0) * cell });
  }
  return { sketch: { width: width * cell, height: height * cell, rectangles, rooms: [], transform }, warnings: [] };
}
