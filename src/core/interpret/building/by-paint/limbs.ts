import { connectedComponents } from "../../../base/lists.ts";
import { sum } from "../../../base/numbers.ts";
import { bandAlong } from "../../../geometry/band.ts";
import { boundsOf, longSide } from "../../../geometry/box.ts";
import { boxAround, closed, distance, distanceTo, encloses, lengthOf, type Point } from "../../../geometry/polygon.ts";
import type { Stroke } from "../../../model/media.ts";
import { extentOf, type Region } from "../../../model/sketch.ts";
import { ifColoured } from "../../../read/colour.ts";

/** Shares of the body's size: things within `TOUCH` of each other touch, and a limb is taller than `SHORTEST`. */
const TOUCH = 0.04;
const SHORTEST = 0.12;
/** A limb has at most `MOST_LINES` lines, and their end-to-end distance is over `STRAIGHT` × their length. */
const MOST_LINES = 5;
const STRAIGHT = 0.93;

/** Straight lines on top of a body or under it: a cross, a mast, legs. Not smoke, which curls, or the ground, which is wider. */
export function limbsOn(body: readonly Region[], marks: readonly Stroke[]): Region[] {
  const extent = extentOf(body);
  const size = longSide(extent);
  const isOn = (point: Point): boolean =>
    body.some(({ outline }) => encloses([outline], point) || distanceTo(closed(outline), point) < TOUCH * size);
  const endsOf = ({ points }: Stroke): [Point, Point] => [points[0], points[points.length - 1]];
  const outside = marks.filter(({ points, filled }) => !filled && !points.every(isOn));
  const meet = (a: Stroke, b: Stroke): boolean =>
    endsOf(a).some((end) => endsOf(b).some((other) => distance(end, other) < TOUCH * size));
  const isLimb = (lines: readonly Stroke[]): boolean => {
    const box = boundsOf(lines.map(({ points }) => boxAround(points)));
    return (
      lines.length <= MOST_LINES &&
      lines.flatMap(endsOf).filter(isOn).length === 1 &&
      box.top - box.bottom > SHORTEST * size &&
      box.left > extent.left &&
      box.right < extent.right &&
      sum(lines.map((line) => distance(...endsOf(line)))) > STRAIGHT * sum(lines.map(({ points }) => lengthOf(points)))
    );
  };
  return connectedComponents(outside, (line) => outside.filter((other) => meet(line, other)))
    .filter(isLimb)
    .flat()
    .map(({ points, width = 0, colour }) => ({
      outline: bandAlong(points, width),
      role: "line",
      colour: ifColoured(colour),
    }));
}
