import { sum } from "../../numbers.ts";
import { type Marks, sampleOutline } from "./marks.ts";
import type { Bitmap } from "./tiles.ts";
import { DEGREE, TILT } from "./tolerances.ts";

/** Places at which the direction of the line is measured, and how many pixels around each are looked at. */
const SAMPLE = 500;
const REACH = 4;

/** The direction of a short piece of line: its lean from the nearer axis, and how surely it has just one. */
interface Direction {
  readonly upright: boolean;
  readonly lean: number;
  readonly weight: number;
}

/**
 * The angle, in radians, by which the page is turned. A roof or a slanting hand leans some lines only, so it is 0
 * unless most lines are square to each other and the level and the upright ones lean alike.
 */
export function findTilt(marks: Marks): number {
  const directions = sampleOutline(marks, marks.pen / 3, SAMPLE).flatMap((at) => directionAt(marks, at) ?? []);
  const all = commonLean(directions, 0);
  const [level, upright] = [false, true].map((axis) =>
    commonLean(
      directions.filter(({ upright }) => upright === axis),
      all.lean,
    ),
  );
  const total = sum(directions.map(({ weight }) => weight));
  const square = all.weight >= TILT.square * total && Math.min(level.weight, upright.weight) >= TILT.eachAxis * total;
  const alike = upright.lean / level.lean >= TILT.agreement;
  const trust = TILT.levelTrust * level.weight;
  const tilt = (trust * level.lean + upright.weight * upright.lean) / (trust + upright.weight);
  const size = Math.abs(tilt) / DEGREE;
  return square && alike && size >= TILT.least && size <= TILT.greatest ? tilt : 0;
}

/** From the structure tensor of the Scharr gradients around a pixel. */
function directionAt({ width, height, grey }: Bitmap, centre: number): Direction | undefined {
  const [x, y] = [centre % width, Math.floor(centre / width)];
  if (Math.min(x, y, width - 1 - x, height - 1 - y) <= REACH) return undefined;
  let xx = 0;
  let xy = 0;
  let yy = 0;
  for (let row = -REACH; row <= REACH; row++) {
    for (let at = centre + row * width - REACH, last = at + 2 * REACH; at <= last; at++) {
      const falling = grey[at + width + 1] - grey[at - width - 1];
      const rising = grey[at - width + 1] - grey[at + width - 1];
      const gx = 10 * (grey[at + 1] - grey[at - 1]) + 3 * (falling + rising);
      const gy = 10 * (grey[at + width] - grey[at - width]) + 3 * (falling - rising);
      xx += gx * gx;
      xy += gx * gy;
      yy += gy * gy;
    }
  }
  if (xx === yy) return undefined;
  const coherence = Math.hypot(xx - yy, 2 * xy) / (xx + yy);
  return { upright: xx > yy, lean: Math.atan((2 * xy) / (xx - yy)) / 2, weight: coherence ** 4 };
}

/** The lean that most directions lie near, by mean shift, and their weight. */
function commonLean(directions: readonly Direction[], start: number): { lean: number; weight: number } {
  let common = { lean: start, weight: 0 };
  for (let round = 0; round < 8; round++) {
    let [moment, total] = [0, 0];
    for (const { lean, weight } of directions) {
      const nearness = Math.max(0, 1 - ((lean - common.lean) / (TILT.unsteadiness * DEGREE)) ** 2);
      moment += nearness * weight * lean;
      total += nearness * weight;
    }
    if (total === 0) break;
    common = { lean: moment / total, weight: total };
  }
  return common;
}
