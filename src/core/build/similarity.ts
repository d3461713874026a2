import type { Box } from "../geometry/box.ts";

/** How a set of pieces compares with the drawing, and how the drawing lies over them. */
export interface Likeness {
  /** The paper's three errors: of aspect ratio, of area and of position. */
  readonly ratio: number;
  readonly area: number;
  readonly position: number;
  /** The area that pieces share with their own rectangles over the area of either, with both fitted to one frame. */
  readonly silhouette: number;
  readonly meanArea: number;
  /** A drawn point (x, y) belongs at (x × scale + shiftX, y × scale + shiftY). */
  readonly scale: number;
  readonly shiftX: number;
  readonly shiftY: number;
}

interface Summary extends Box {
  readonly meanArea: number;
  /** The centre of mass. */
  readonly x: number;
  readonly y: number;
}

/** Measures any number of structures against one drawing. Piece i stands for drawn box i; further ones are ignored. */
export function comparerFor(drawn: readonly Box[]): (built: readonly Box[]) => Likeness {
  const count = drawn.length;
  const from = summarise(drawn, count);
  return (built) => {
    const to = summarise(built, count);
    const scale = Math.sqrt(to.meanArea / from.meanArea);
    const shiftX = to.x - from.x * scale;
    const shiftY = to.y - from.y * scale;
    const fitX = (to.right - to.left) / (from.right - from.left);
    const fitY = (to.top - to.bottom) / (from.top - from.bottom);
    let [ratio, area, position, shared] = [0, 0, 0, 0];
    for (let i = 0; i < count; i++) {
      const a = drawn[i];
      const b = built[i];
      const width = (a.right - a.left) * scale;
      const height = (a.top - a.bottom) * scale;
      ratio += ratioError(width, height, b.right - b.left, b.top - b.bottom);
      area += Math.abs(width * height - (b.right - b.left) * (b.top - b.bottom));
      const offX = ((a.left + a.right) * scale - b.left - b.right) / 2 + shiftX;
      const offY = ((a.bottom + a.top) * scale - b.bottom - b.top) / 2 + shiftY;
      position += Math.sqrt(offX * offX + offY * offY);
      const across =
        Math.min(to.left + (a.right - from.left) * fitX, b.right) -
        Math.max(to.left + (a.left - from.left) * fitX, b.left);
      const up =
        Math.min(to.bottom + (a.top - from.bottom) * fitY, b.top) -
        Math.max(to.bottom + (a.bottom - from.bottom) * fitY, b.bottom);
      if (across > 0 && up > 0) shared += across * up;
    }
    return {
      ratio: ratio / count,
      area: (100 * area) / to.meanArea / count,
      position: (100 * position) / Math.sqrt(to.meanArea) / count,
      silhouette: shared / (count * (from.meanArea * fitX * fitY + to.meanArea) - shared),
      meanArea: to.meanArea,
      scale,
      shiftX,
      shiftY,
    };
  };
}

/** The difference of two aspect ratios over their mean. */
export function ratioError(width: number, height: number, otherWidth: number, otherHeight: number): number {
  return (2 * Math.abs(height * otherWidth - otherHeight * width)) / (height * otherWidth + otherHeight * width);
}

function summarise(boxes: readonly Box[], count: number): Summary {
  let [left, right, bottom, top, total, x, y] = [Infinity, -Infinity, Infinity, -Infinity, 0, 0, 0];
  for (let i = 0; i < count; i++) {
    const box = boxes[i];
    const area = (box.right - box.left) * (box.top - box.bottom);
    total += area;
    x += area * (box.left + box.right);
    y += area * (box.bottom + box.top);
    if (box.left < left) left = box.left;
    if (box.right > right) right = box.right;
    if (box.bottom < bottom) bottom = box.bottom;
    if (box.top > top) top = box.top;
  }
  return { left, right, bottom, top, meanArea: total / count, x: x / total / 2, y: y / total / 2 };
}
