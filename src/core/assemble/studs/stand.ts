// The table does not grip, so a model two studs deep needs a stand: a beam of plates under it, on feet that run from
// front to back. There is a foot under each end of the beam and under each of its joints.

import { least } from "../../base/numbers.ts";
import type { Stock } from "../../model/stock.ts";
import { GREY } from "../../model/studs/colours.ts";
import { BRICK, cuboidOf, type Footprint, MM } from "../../model/studs/parts.ts";
import { envelopeOf, type Piece } from "../../model/studs/piece.ts";
import { slopeOf } from "../../physics/statics/tolerances.ts";
import { LEAST_TILT, tiltOf } from "../../physics/studs/tilt.ts";
import { Stockroom } from "../stock/room.ts";

/** In studs: the depth of a model and the width of a foot. */
export const DEPTH = 2;
const LENGTHS = [2, 3, 4, 6, 8, 10];
/** In studs: how much farther the stand reaches than it must, to allow for rounding in the proof. */
const SPARE = 0.1;

/**
 * The stand for a picture whose lowest pieces are at y = 0 and z = 0. It is of bricks if a stock has too few plates.
 * None, if the picture is too tall for any foot.
 */
export function standFor(picture: readonly Piece[], stock?: Stock): Piece[] | undefined {
  const inLayersOf = (height: number): Piece[] | undefined => {
    const room = stock && new Stockroom(stock);
    for (const { part } of picture) room?.take(part.ldraw);
    return standOf(
      picture.map((piece) => ({ ...piece, y: piece.y + 2 * height })),
      height,
      room,
    )?.map((piece) => ({ ...piece, y: piece.y - 2 * height }));
  };
  return inLayersOf(1) ?? (stock && inLayersOf(BRICK));
}

/** The same pieces, moved up so that the lowest are on the table. */
export function onTable(pieces: readonly Piece[]): Piece[] {
  const table = least(pieces.map(({ y }) => y));
  return pieces.map((piece) => ({ ...piece, y: piece.y - table }));
}

function standOf(model: readonly Piece[], height: number, room?: Stockroom): Piece[] | undefined {
  const { centre } = tiltOf(model);
  const reach = (slopeOf(LEAST_TILT) * centre.y * MM.plate) / MM.stud + SPARE;
  const lowest = envelopeOf(model.filter(({ y }) => y === 2 * height));
  const left = Math.min(lowest.x, Math.floor(centre.x - reach));
  const right = Math.max(lowest.x + lowest.width, Math.ceil(centre.x + reach));
  const half = Math.ceil(reach + Math.abs(centre.z - DEPTH / 2));

  const pieces: Piece[] = [];
  /** Lays a plate of the first of `lengths` that exists and is in stock, and returns that length. */
  const lay = (lengths: readonly number[], placeOf: (length: number) => Footprint, y: number): number | undefined =>
    lengths.find((length) => {
      const { x, z, width, depth } = placeOf(length);
      const plate = cuboidOf(width, depth, height);
      if (!plate || (room && room.left(plate.part.ldraw) < 1)) return false;
      room?.take(plate.part.ldraw);
      return pieces.push({ ...plate, colour: GREY, x, y, z, source: null });
    });
  const layFoot = (x: number): boolean => {
    const foot = (z: number, depth: number): Footprint => ({ x, z, width: DEPTH, depth });
    const whole = LENGTHS.filter((length) => length % 2 === 0 && length >= 2 * half);
    if (lay(whole, (length) => foot((DEPTH - length) / 2, length), 0)) return true;
    // No single plate will do, so the foot is made of two halves, which the beam joins.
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
      height,
    );
    if (!length || !layFoot(isFirst ? x : x - DEPTH / 2)) return undefined;
    x += length;
    if (x >= right && !layFoot(x - DEPTH)) return undefined;
  }
  return pieces;
}
