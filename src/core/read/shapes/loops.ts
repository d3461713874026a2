import type { Box } from "../../geometry/box.ts";
import { boxAround, closed, distance, lengthOf, type Path } from "../../geometry/polygon.ts";
import type { Stroke } from "../media.ts";
import { type Gauge, shortSide } from "./drawing.ts";
import { isRoughRectangle } from "./rough.ts";
import { LOOPS } from "./tolerances.ts";

/** A rectangle that was drawn in one go. Where blocks touch, it tells which lines belong together. */
export interface Loop extends Stroke {
  readonly box: Box;
}

/** Finds the strokes, alone or up to four in a row, that go once around a rough rectangle, and closes them. */
export function findLoops(strokes: readonly Stroke[], gauge: Gauge): { loops: Loop[]; others: Stroke[] } {
  const loops: Loop[] = [];
  const others: Stroke[] = [];
  for (let first = 0; first < strokes.length; ) {
    let count = 0;
    let loop: Loop | undefined;
    while (!loop && count < 4 && first + count < strokes.length)
      loop = loopOf(strokes.slice(first, first + ++count), gauge);
    if (loop) loops.push(loop);
    else others.push(strokes[first]);
    first += loop ? count : 1;
  }
  return { loops, others };
}

function loopOf(strokes: readonly Stroke[], gauge: Gauge): Loop | undefined {
  const box = boxAround(strokes.flatMap(({ points }) => points));
  const widestGap = Math.min(LOOPS.gap * shortSide(box), LOOPS.widestGap * gauge.size);
  let path = strokes[0].points;
  const unused = strokes.slice(1).flatMap(({ points }) => [[points, points.toReversed()]]);
  while (unused.length > 0) {
    const gapTo = (next: Path): number => distance(path[path.length - 1], next[0]);
    for (const ways of unused) ways.sort((a, b) => gapTo(a) - gapTo(b));
    const [[next]] = unused.sort((a, b) => gapTo(a[0]) - gapTo(b[0])).splice(0, 1);
    if (gapTo(next) > widestGap) return undefined;
    path = [...path, ...next];
  }
  if (distance(path[0], path[path.length - 1]) > widestGap) return undefined;
  const perimeter = 2 * (box.right - box.left + box.top - box.bottom);
  if (lengthOf(path) > LOOPS.length * perimeter || !isRoughRectangle(path, gauge)) return undefined;
  return { ...strokes[0], points: closed(path), box };
}
