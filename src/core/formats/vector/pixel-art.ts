// Vector files made of many small squares or tiles, which are read as the picture that they form and not one by one.

import { LIMITS } from "../../base/limits.ts";
import { least, median } from "../../base/numbers.ts";
import { type Box, heightOf, longSide, shortSide, widthOf } from "../../geometry/box.ts";
import { boxAround, closed, distance, isAxisAligned, type Path, segmentsOf, spansAt } from "../../geometry/polygon.ts";
import type { Colour } from "../../model/colour.ts";
import { SPRITE_SIDE, type Sprite } from "../../model/media.ts";
import { fillOnly, type Mark, strokeOnly } from "./marks.ts";

/** In cells: how far rounding may move a corner off the lattice. */
const ROUNDING = 0.02;
/** The least number of one-cell shapes in pixel art, and their least share of all shapes. Fewer are taken as drawn blocks. */
const SQUARES = { count: 16, share: 1 / 3 };
/** The widest gap between a mosaic's tiles that is filled, as a multiple of the median tile's short side. */
const JOINT = 0.5;
/** The longest short side that a tile may have, as a multiple of the median tile's. */
const LARGEST_TILE = 3;

/** Reads marks as pixel art, if they are all fills with no stroke, and their corners lie on one square grid. */
export function spriteOf(marks: readonly Mark[], bounds: Box): Sprite | undefined {
  if (marks.some(({ fill, stroke }) => !fill || stroke)) return undefined;
  const boxes = marks.flatMap(({ lines }) => lines.map(boxAround));
  const side = Math.round(longSide(bounds) / least(boxes.map(shortSide)));
  const pitch = longSide(bounds) / side;
  const squares = boxes.filter((box) => widthOf(box) + heightOf(box) < 2.5 * pitch).length;
  // The background is not among the marks, so the sprite may be smaller than its canvas.
  const isSized = side > SPRITE_SIDE.least / 2 && side <= SPRITE_SIDE.most;
  if (!isSized || squares < Math.max(SQUARES.count, SQUARES.share * boxes.length)) return undefined;

  const [columns, rows] = [widthOf(bounds), heightOf(bounds)].map((length) => Math.round(length / pitch));
  const cells = Array<Colour | undefined>(columns * rows).fill(undefined);
  for (const { lines, fill } of marks) {
    const exact = lines.map((line) => line.map(([x, y]) => [(x - bounds.left) / pitch, (y - bounds.bottom) / pitch]));
    if (exact.flat(2).some((at) => Math.abs(at - Math.round(at)) > ROUNDING)) return undefined;
    const rings = exact.map((ring) => ring.map(([x, y]) => [Math.round(x), Math.round(y)] as const));
    if (!rings.map(closed).flatMap(segmentsOf).every(isAxisAligned)) return undefined;
    const { bottom, top } = boxAround(rings.flat());
    for (let row = bottom; row < top; row++)
      for (const [left, right] of spansAt(rings, row + 0.5))
        cells.fill(fill, row * columns + Math.round(left), row * columns + Math.round(right));
  }
  return { columns, cells, corner: [bounds.left, bounds.bottom], pitch };
}

const isLoop = (line: Path): boolean => line.length > 3 && distance(line[0], line[line.length - 1]) === 0;
const tilesOf = ({ fill, lines }: Mark): readonly Path[] => (fill ? lines : lines.filter(isLoop));
const sideOf = (tile: Path): number => shortSide(boxAround(tile));

/** Whether there are more closed shapes than a sketch may have rectangles. */
export const isMosaic = (marks: readonly Mark[]): boolean => marks.flatMap(tilesOf).length > LIMITS.rectangles;

/** Makes each tile of a mosaic solid and fills the joints, or the tiles would be found one by one in the ink. */
export function fillJoints(marks: readonly Mark[]): Mark[] {
  const side = median(marks.flatMap(tilesOf).map(sideOf));
  const isTiled = (mark: Mark): boolean =>
    tilesOf(mark).length === mark.lines.length && mark.lines.every((line) => sideOf(line) <= LARGEST_TILE * side);
  const joints = marks
    .filter(isTiled)
    .map((mark) => ({ ...strokeOnly(mark), stroke: mark.fill ?? mark.stroke, width: JOINT * side }));
  const solid = marks.map((mark) => (isTiled(mark) ? { ...fillOnly(mark), fill: mark.fill ?? mark.stroke } : mark));
  return [...joints, ...solid];
}
