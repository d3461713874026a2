// Pen lines are too thin to be sampled, so they are drawn as pixel art is: one cell thick, with no doubled corners.

import { between, lengthOf, type Path, type Point, simplify, squared } from "../../geometry/polygon.ts";

/** A stretch that strays by less than this for each unit of its length was meant to be level or plumb. */
const LEAN = 0.22;
/** In cells: wobble that is no shape, and the longest line that is only a dot. */
const WOBBLE = 0.45;
const DOT = 1.1;

/** The cells of a line that is measured in cells. They may meet at their corners. */
export function cellsAlong(path: Path): Point[] {
  if (lengthOf(path) < DOT) return [floored(between(path[0], path[path.length - 1], 0.5))];
  const corners = squared(simplify(path, WOBBLE), LEAN).map(floored);
  const cells = [corners[0]];
  for (let index = 1; index < corners.length; index++) {
    const [from, to] = [corners[index - 1], corners[index]];
    const steps = Math.max(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]));
    for (let step = 1; step <= steps; step++) {
      const [x, y] = between(from, to, step / steps).map(Math.round);
      cells.push([x, y]);
    }
  }
  return cells;
}

const floored = ([x, y]: Point): Point => [Math.floor(x), Math.floor(y)];
