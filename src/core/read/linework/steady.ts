import { longSide } from "../../geometry/box.ts";
import { between, boxAround, distance, type Path, simplify } from "../../geometry/polygon.ts";

const JITTER = {
  /** The jitter of a finger or a mouse, and its share of a small stroke. */
  jitter: 1 / 250,
  jitterShare: 1 / 60,
  /** Points closer together than this, and than this share of their stroke, come from a screen and are smoothed. */
  dense: 1 / 50,
  denseShare: 1 / 12,
};

/** Takes the jitter out of a stroke in a drawing of some `size`, and drops the points that add nothing. */
export function steadied(points: Path, size: number): Path {
  const own = longSide(boxAround(points));
  const dense = Math.min(JITTER.dense * size, JITTER.denseShare * own);
  return simplify(smoothed(smoothed(points, dense), dense), Math.min(JITTER.jitter * size, JITTER.jitterShare * own));
}

/** Moves each point halfway to its neighbours if both are near. The corners of a vector file stay sharp. */
const smoothed = (points: Path, near: number): Path =>
  points.map((point, index) => {
    if (index === 0 || index === points.length - 1) return point;
    const [before, after] = [points[index - 1], points[index + 1]];
    const isDense = distance(before, point) < near && distance(point, after) < near;
    return isDense ? between(point, between(before, after, 0.5), 0.5) : point;
  });
