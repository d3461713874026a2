// A drawing of more shapes than a sketch may have rectangles, as pixel art is. It is read by what they add up to.
import { LIMITS } from "../../base/limits.ts";
import { median } from "../../base/numbers.ts";
import { heightOf, widthOf } from "../../geometry/box.ts";
import { boxAround, distance, type Path } from "../../geometry/polygon.ts";
import type { Mark } from "./marks.ts";

/** In sides of the usual tile: the widest joint between tiles, and the largest shape that counts as one. */
const JOINT = 0.5;
const LARGEST = 3;

const isLoop = (line: Path): boolean => line.length > 3 && distance(line[0], line[line.length - 1]) === 0;
const tilesOf = ({ fill, lines }: Mark): readonly Path[] => (fill ? lines : lines.filter(isLoop));

function sideOf(tile: Path): number {
  const box = boxAround(tile);
  return Math.min(widthOf(box), heightOf(box));
}

export const isMosaic = (marks: readonly Mark[]): boolean => marks.flatMap(tilesOf).length > LIMITS.rectangles;

/** Each tile solid and the joints filled, or the tiles would be found one by one in the ink. */
export function grouted(marks: readonly Mark[]): Mark[] {
  const side = median(marks.flatMap(tilesOf).map(sideOf));
  const isTiled = (mark: Mark): boolean =>
    tilesOf(mark).length === mark.lines.length && mark.lines.every((line) => sideOf(line) <= LARGEST * side);
  const joints = marks
    .filter(isTiled)
    .map((mark) => ({ ...mark, fill: undefined, stroke: mark.fill ?? mark.stroke, width: JOINT * side }));
  return [
    ...joints,
    ...marks.map((mark) => (isTiled(mark) ? { ...mark, fill: mark.fill ?? mark.stroke, stroke: undefined } : mark)),
  ];
}
