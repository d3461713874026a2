import { log } from "../../base/exponential.ts";
import type { Box } from "../../geometry/box.ts";

// The similarity heuristic of Stephenson, Renz, Ge and Zhang, "Generating Stable, Building Block Structures from
// Sketches", section II-G.

/** How a set of pieces compares with the drawing, and how the drawing lies over them. */
export interface Likeness {
  /** The paper's three errors: of aspect ratio, of area and of position. */
  readonly ratio: number;
  readonly area: number;
  readonly position: number;
  /** The intersection over union of the pieces with their own rectangles, once both are scaled to the same bounds. */
  readonly silhouette: number;
  /** The logarithm of how much the overall proportions changed. */
  readonly stretch: number;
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
  // The search compares thousands of times, and reads a flat array faster than boxes.
  const edges: number[] = [];
  for (const { left, right, bottom, top } of drawn) {
    edges.push(left - from.left, right - from.left, bottom - from.bottom, top - from.bottom);
  }
  return (built) => {
    const to = summarise(built, count);
    const scale = Math.sqrt(to.meanArea / from.meanArea);
    const shiftX = to.x - from.x * scale;
    const shiftY = to.y - from.y * scale;
    const fitX = (to.right - to.left) / (from.right - from.left);
    const fitY = (to.top - to.bottom) / (from.top - from.bottom);
    const originX = from.left * scale + shiftX;
    const originY = from.bottom * scale + shiftY;
    let ratio = 0;
    let area = 0;
    let position = 0;
    let shared = 0;
    for (let i = 0; i < count; i++) {
      const { left, right, bottom, top } = built[i];
      const drawnLeft = edges[4 * i];
      const drawnRight = edges[4 * i + 1];
      const drawnBottom = edges[4 * i + 2];
      const drawnTop = edges[4 * i + 3];
      const width = (drawnRight - drawnLeft) * scale;
      const height = (drawnTop - drawnBottom) * scale;
      ratio += ratioError(width, height, right - left, top - bottom);
      area += Math.abs(width * height - (right - left) * (top - bottom));
      const offX = ((drawnLeft + drawnRight) * scale - left - right) / 2 + originX;
      const offY = ((drawnBottom + drawnTop) * scale - bottom - top) / 2 + originY;
      position += Math.sqrt(offX * offX + offY * offY);
      const across = commonLength(to.left + drawnLeft * fitX, to.left + drawnRight * fitX, left, right);
      const up = commonLength(to.bottom + drawnBottom * fitY, to.bottom + drawnTop * fitY, bottom, top);
      if (across > 0 && up > 0) shared += across * up;
    }
    return {
      ratio: ratio / count,
      area: (100 * area) / to.meanArea / count,
      position: (100 * position) / Math.sqrt(to.meanArea) / count,
      silhouette: shared / (count * (from.meanArea * fitX * fitY + to.meanArea) - shared),
      stretch: Math.abs(log(fitX / fitY)),
      meanArea: to.meanArea,
      scale,
      shiftX,
      shiftY,
    };
  };
}

const commonLength = (from: number, to: number, otherFrom: number, otherTo: number): number =>
  Math.min(to, otherTo) - Math.max(from, otherFrom);

/** The difference of two aspect ratios over their mean. */
export function ratioError(width: number, height: number, otherWidth: number, otherHeight: number): number {
  return (2 * Math.abs(height * otherWidth - otherHeight * width)) / (height * otherWidth + otherHeight * width);
}

function summarise(boxes: readonly Box[], count: number): Summary {
  let { left, right, bottom, top } = boxes[0];
  let total = 0;
  let x = 0;
  let y = 0;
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
