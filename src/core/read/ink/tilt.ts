// Finds how far a page is turned, from the directions of its lines.

import { cheapest } from "../../base/lists.ts";
import { degreesOf, greatest, least, median, radiansOf, sum } from "../../base/numbers.ts";
import type { Bitmap } from "../../model/media.ts";
import { bestAligned, type Scatter, scatterOf, slopesAround } from "./alignment.ts";
import { type Marks, sampleEvenly, sampleOutline } from "./marks.ts";
import { TILES, TILT } from "./tolerances.ts";

/** `POINTS` outline pixels are sampled. The direction is measured at `DIRECTIONS` of them, from the pixels within `REACH`. */
const POINTS = 4000;
const DIRECTIONS = 400;
const REACH = 4;
/** On a page that is really turned, the upright strokes lean the same way, by at least this share of the tilt. */
const UPRIGHTS_FOLLOW = 1 / 3;
const MEAN_SHIFTS = 8;

/** The direction of a short piece of line. `lean` is in radians from the nearer axis, and `weight` is the confidence in it. */
interface Direction {
  readonly upright: boolean;
  readonly lean: number;
  readonly weight: number;
}

/**
 * The page's rotation in radians: the median of the slopes of the level strokes, of their rows, and of the drawing's base.
 * A hand may put any one of these off level, but seldom two in the same way. `isSquare` says that enough strokes are at
 * right angles for the drawing to be one of blocks.
 */
export function findTilt(marks: Marks): { tilt: number; isSquare: boolean } {
  const outline = sampleOutline(marks, marks.pen / 3, POINTS);
  const { leans, isSquare } = leansOf(sampleEvenly(outline, DIRECTIONS).flatMap((at) => directionAt(marks, at) ?? []));
  if (!leans) return { tilt: 0, isSquare };
  const scatter = scatterOf(outline, marks, false);
  const slopes = slopesAround(Math.tan(leans.level), radiansOf(TILT.slant), 15);
  const rows = bestAligned(scatter, slopes, Math.max(1, marks.width / TILES / 4));
  const tilt = median([leans.level, Math.atan(rows), Math.atan(slopeOfGround(scatter, slopes))]);
  const degrees = degreesOf(Math.abs(tilt));
  const isBelievable = degrees < TILT.slant || leans.upright / tilt >= UPRIGHTS_FOLLOW;
  return { tilt: isBelievable && degrees >= TILT.least && degrees <= TILT.greatest ? tilt : 0, isSquare };
}

/** The lean of the level strokes and of the upright ones, if most strokes are at right angles. A roof slants only a few. */
function leansOf(directions: readonly Direction[]): { leans?: { level: number; upright: number }; isSquare: boolean } {
  const all = commonLean(directions, 0);
  const [level, upright] = [false, true].map((axis) =>
    commonLean(
      directions.filter(({ upright }) => upright === axis),
      all.lean,
    ),
  );
  const total = sum(directions.map(({ weight }) => weight));
  const isSquare = all.weight > TILT.mostlySquare * total;
  const isMeasurable =
    all.weight > TILT.square * total && Math.min(level.weight, upright.weight) > TILT.eachAxis * total;
  const alike = Math.abs(upright.lean - level.lean) <= radiansOf(TILT.shear);
  return { leans: isMeasurable && alike ? { level: level.lean, upright: upright.lean } : undefined, isSquare };
}

/** The slope of the drawing's base: of the lines that pass under every point, the one that is highest at the middle. */
function slopeOfGround({ along, across }: Scatter, slopes: readonly number[]): number {
  const middle = (least(along) + greatest(along)) / 2;
  const depthAt = (slope: number): number => {
    // y runs down the page.
    let lowest = -Infinity;
    for (let point = 0; point < along.length; point++)
      lowest = Math.max(lowest, across[point] - slope * (along[point] - middle));
    return lowest;
  };
  return cheapest(slopes, depthAt) ?? 0;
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
  // The high power leaves almost no weight to corners and curves.
  return { upright: xx > yy, lean: Math.atan((2 * xy) / (xx - yy)) / 2, weight: coherence ** 4 };
}

/** The lean that most directions lie near, by mean shift, and their weight. */
function commonLean(directions: readonly Direction[], start: number): { lean: number; weight: number } {
  let common = { lean: start, weight: 0 };
  for (let round = 0; round < MEAN_SHIFTS; round++) {
    let [moment, total] = [0, 0];
    for (const { lean, weight } of directions) {
      const nearness = Math.max(0, 1 - ((lean - common.lean) / radiansOf(TILT.greatest)) ** 2);
      moment += nearness * weight * lean;
      total += nearness * weight;
    }
    if (total === 0) break;
    common = { lean: moment / total, weight: total };
  }
  return common;
}
