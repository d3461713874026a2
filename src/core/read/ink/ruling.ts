import { range } from "../../numbers.ts";
import { type Marks, sampleOutline } from "./marks.ts";
import { DEGREE, TILT } from "./tolerances.ts";

/** Enough points to show the rules of any page. */
const SAMPLE = 3000;

/** The slope of the long straight lines that run across the page, or down it, closely enough to follow one. */
export function slopeOfRuling(marks: Marks, upright: boolean): number {
  const { width, height } = marks;
  const pixels = sampleOutline(marks, 0, SAMPLE);
  const [xs, ys] = [pixels.map((at) => at % width), pixels.map((at) => Math.floor(at / width))];
  const [along, across] = upright ? [ys, xs] : [xs, ys];
  const length = upright ? height : width;

  /** How well the points line up: the sum of squares of their counts in parallel bands. */
  const alignment = (slope: number, band: number): number => {
    const counts = new Float32Array(Math.ceil((2 * (width + height)) / band) + 2);
    for (let point = 0; point < along.length; point++) {
      const offset = (length + across[point] - slope * along[point]) / band;
      const lower = offset | 0;
      counts[lower] += 1 - (offset - lower);
      counts[lower + 1] += offset - lower;
    }
    let score = 0;
    for (let at = 0; at < counts.length; at++) score += counts[at] * counts[at];
    return score;
  };

  // Each round tries finer slopes around the last one's best, in bands as wide as the lines could drift between tries.
  let [best, reach] = [0, Math.tan(TILT.greatest * DEGREE)];
  for (const steps of [30, 4, 3]) {
    const step = reach / steps;
    const slopes = range(2 * steps + 1).map((index) => best + (index - steps) * step);
    const scores = slopes.map((slope) => alignment(slope, Math.max(1.5, (step * length) / 2)));
    [best, reach] = [slopes[scores.indexOf(Math.max(...scores))], step];
  }
  return best;
}
