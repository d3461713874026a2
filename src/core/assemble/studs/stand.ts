// The table does not grip, so a model two studs deep needs a stand: a beam of plates under it, on feet that run from
// front to back. There is a foot under each end of the beam and under each of its joints.

import type { StudColour } from "../../model/studs/colours.ts";
import type { Patch } from "../../model/studs/parts.ts";
import { cuboidOf, MM } from "../../model/studs/parts.ts";
import { extentOf, type Piece } from "../../model/studs/piece.ts";
import { slopeOf } from "../../physics/statics/tolerances.ts";
import { TILT_LIMIT, tiltOf } from "../../physics/studs/tilt.ts";

/** In plates. */
export const STAND = 2;
/** In studs: the depth of a model and the width of a foot. */
export const DEPTH = 2;
const LENGTHS = [2, 3, 4, 6, 8, 10];
/** In studs: what is added to every reach, for the rounding of the proof. */
const SPARE = 0.1;

/** The stand for a model whose lowest pieces are `STAND` high and at z = 0. None, if it is too tall for any foot. */
export function standFor(model: readonly Piece[], colour: StudColour): Piece[] | undefined {
  const { centre } = tiltOf(model);
  const reach = (slopeOf(TILT_LIMIT) * centre.y * MM.plate) / MM.stud + SPARE;
  const lowest = extentOf(model.filter(({ y }) => y === STAND));
  const left = Math.min(lowest.x, Math.floor(centre.x - reach));
  const right = Math.max(lowest.x + lowest.width, Math.ceil(centre.x + reach));
  const half = Math.ceil(reach + Math.abs(centre.z - DEPTH / 2));

  const pieces: Piece[] = [];
  /** Lays the first size of which there is a plate, and gives its length. */
  const lay = (lengths: readonly number[], placeOf: (length: number) => Patch, y: number): number | undefined =>
    lengths.find((length) => {
      const { x, z, width, depth } = placeOf(length);
      const plate = cuboidOf(width, depth, 1);

      return plate && pieces.push({ ...plate, colour, x, y, z, source: null });
    });
  const layFoot = (x: number): boolean => {
    const foot = (z: number, depth: number): Patch => ({ x, z, width: DEPTH, depth });
    const whole = LENGTHS.filter((length) => length % 2 === 0 && length >= 2 * half);
    if (lay(whole, (length) => foot((DEPTH - length) / 2, length), 0)) return true;
    // The beam joins two halves.
    const halves = LENGTHS.filter((length) => length >= half);
    return [-1, 0].every((side) => lay(halves, (length) => foot(DEPTH / 2 + side * length, length), 0));
  };

  for (let x = left, isFirst = true; isFirst || x < right; isFirst = false) {
    const fitting = LENGTHS.filter((length) => length >= 2 * DEPTH);
    const enough = fitting.filter((length) => x + length >= right);
    const start = x;
    const length = lay(
      [...enough, ...fitting.filter((each) => !enough.includes(each)).reverse()],
      (width) => ({ x: start, z: 0, width, depth: DEPTH }),
      1,
    );
    if (!length || !layFoot(isFirst ? x : x - DEPTH / 2)) return undefined;
    x += length;
    if (x >= right && !layFoot(x - DEPTH)) return undefined;
  }
  return pieces;
}
