import { least } from "../../base/numbers.ts";
import { type Box, heightOf, widthOf } from "../../geometry/box.ts";
import { boxAround, closed, segmentsOf, spansAt } from "../../geometry/polygon.ts";
import type { Colour } from "../../model/colour.ts";
import { SPRITE_SIDE, type Sprite } from "../../model/media.ts";
import type { Mark } from "./marks.ts";

/** In cells: how far rounding may move a corner off the lattice. */
const ROUNDING = 0.02;
/** Pixel art has at least so many shapes of one cell, and this share of all. With fewer, they are blocks. */
const SQUARES = { count: 16, share: 1 / 3 };

/** The pixel art that some marks are, if they are all plain fills that follow one lattice. */
export function spriteOf(marks: readonly Mark[], bounds: Box): Sprite | undefined {
  if (marks.some(({ fill, stroke }) => !fill || stroke)) return undefined;
  const boxes = marks.flatMap(({ lines }) => lines.map(boxAround));
  const size = Math.max(widthOf(bounds), heightOf(bounds));
  const side = Math.round(size / least(boxes.flatMap((box) => [widthOf(box), heightOf(box)])));
  const pitch = size / side;
  const squares = boxes.filter((box) => widthOf(box) + heightOf(box) < 2.5 * pitch).length;
  if (!(side <= SPRITE_SIDE.most) || squares < Math.max(SQUARES.count, SQUARES.share * boxes.length)) return undefined;

  const [columns, rows] = [widthOf(bounds), heightOf(bounds)].map((length) => Math.round(length / pitch));
  const cells = Array<Colour | undefined>(columns * rows).fill(undefined);
  for (const { lines, fill } of marks) {
    const exact = lines.map((line) => line.map(([x, y]) => [(x - bounds.left) / pitch, (y - bounds.bottom) / pitch]));
    if (exact.flat(2).some((at) => Math.abs(at - Math.round(at)) > ROUNDING)) return undefined;
    const rings = exact.map((ring) => ring.map(([x, y]) => [Math.round(x), Math.round(y)] as const));
    if (rings.some((ring) => segmentsOf(closed(ring)).some(([a, b]) => a[0] !== b[0] && a[1] !== b[1])))
      return undefined;
    const { bottom, top } = boxAround(rings.flat());
    for (let row = bottom; row < top; row++)
      for (const [left, right] of spansAt(rings, row + 0.5))
        cells.fill(fill, row * columns + Math.round(left), row * columns + Math.round(right));
  }
  // Its background is not among the marks, so it may be smaller than its canvas.
  return side > SPRITE_SIDE.least / 2 ? { columns, cells, corner: [bounds.left, bounds.bottom], pitch } : undefined;
}
