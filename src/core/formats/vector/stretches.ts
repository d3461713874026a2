import type { Box } from "../../geometry/box.ts";
import { between, distance, type Path, type Point } from "../../geometry/polygon.ts";
import { BLUR, type CellGrid, inCells } from "./grid.ts";

/** A gap in a line or a scrap of one is an accident of the grid unless it is longer than this many cells. */
const SHORTEST = 2;

/** The stretches of a line where some of the pen's width shows, as it does along the very edge of a clip. */
export function stretchesOf(grid: CellGrid, line: Path, width: number, shows: (point: Point) => boolean): Path[] {
  const cells = inCells(grid, line);
  const aside = Math.max(BLUR, width / grid.cell / 4);
  // A place on the line is the index of a point, plus the share of the way to the next.
  const seen: { from: number; to: number; length: number }[] = [];
  let gap = 0;
  for (let at = 0; at + 1 < cells.length; at++) {
    const [a, b] = [cells[at], cells[at + 1]];
    const length = distance(a, b);
    const [dx, dy] = [((b[1] - a[1]) * aside) / length, ((a[0] - b[0]) * aside) / length];
    const [start, end] = sharesInside({ left: 0, right: grid.width, bottom: 0, top: grid.height }, a, b);
    const steps = Math.ceil((end - start) * length);
    const share = (end - start) / steps;
    gap += start * length;
    for (let step = 0; step < steps; step++) {
      const from = start + step * share;
      const [x, y] = between(a, b, from + share / 2);
      if (shows([x, y]) || shows([x + dx, y + dy]) || shows([x - dx, y - dy])) {
        if (gap > SHORTEST || seen.length === 0) seen.push({ from: gap > SHORTEST ? at + from : 0, to: 0, length: 0 });
        seen[seen.length - 1].to = at + from + share;
        seen[seen.length - 1].length += share * length;
        gap = 0;
      } else gap += share * length;
    }
    gap += (1 - end) * length;
  }
  const last = line.length - 1;
  if (seen.length === 0) return gap === 0 && shows(cells[0]) ? [line] : [];
  if (gap <= SHORTEST) seen[seen.length - 1].to = last;
  if (seen[0].from === 0 && seen[0].to === last) return [line];
  const pointAt = (place: number): Point =>
    between(line[Math.floor(place)], line[Math.min(last, Math.ceil(place))], place % 1);
  return seen
    .filter(({ length }) => length > SHORTEST)
    .map(({ from, to }) => [pointAt(from), ...line.slice(Math.floor(from) + 1, Math.ceil(to)), pointAt(to)]);
}

/** The shares of the way from `a` to `b` between which it is inside a box, by Liang and Barsky's method. */
export function sharesInside(box: Box, a: Point, b: Point): [start: number, end: number] {
  let [start, end] = [0, 1];
  for (const [axis, low, high] of [
    [0, box.left, box.right],
    [1, box.bottom, box.top],
  ]) {
    const run = b[axis] - a[axis];
    if (run === 0 && (a[axis] < low || a[axis] > high)) return [0, 0];
    if (run === 0) continue;
    const shares = [(low - a[axis]) / run, (high - a[axis]) / run];
    [start, end] = [Math.max(start, Math.min(...shares)), Math.min(end, Math.max(...shares))];
  }
  return start < end ? [start, end] : [0, 0];
}
