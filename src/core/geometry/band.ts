// A pen line as a polygon: out along one side of its centre line, and back along the other.
import { median, range } from "../base/numbers.ts";
import { distance, lerp, type Path, type Point, type Ring } from "./polygon.ts";

/** The outline of a pen line of this `width`. A path of zero length is a dot, and becomes a square. */
export function bandAlong(path: Path, width: number): Ring {
  const [[x, y]] = path;
  const moving = path.filter((point, index) => index === 0 || distance(point, path[index - 1]) > 0);
  const centre: Path = moving.length > 1 ? moving : [-0.5, 0.5].map((side) => [x + side * width, y]);
  const side = (points: Path): Point[] =>
    points.map((point, index) => {
      const [before, next] = [points[index - 1] ?? point, points[index + 1] ?? point];
      const after = distance(before, next) > 0 ? next : point;
      const share = width / 2 / distance(before, after);
      return [point[0] + (after[1] - before[1]) * share, point[1] - (after[0] - before[0]) * share];
    });
  return [...side(centre), ...side(centre.toReversed())];
}

const rungsOf = (band: Ring): [Point, Point][] =>
  range(Math.ceil(band.length / 2)).map((index) => [band[index], band[band.length - 1 - index]]);

export const centreLineOf = (band: Ring): Path => rungsOf(band).map(([a, b]) => lerp(a, b, 0.5));

export const widthOfBand = (band: Ring): number => median(rungsOf(band).map(([a, b]) => distance(a, b)));
