// Tells a building from the sun, trees and clouds around it.

import { best } from "../../base/lists.ts";
import {
  areaOf,
  type Box,
  boundsOf,
  centreX,
  gapBetween,
  heightOf,
  longSide,
  overlapX,
  widthOf,
} from "../../geometry/box.ts";
import {
  boxAround,
  hullOf,
  leanOf,
  type Path,
  segmentsOf,
  shareOfLength,
  signedArea,
  simplify,
} from "../../geometry/polygon.ts";

/** A group of lines that is drawn apart from the rest. */
export interface Thing {
  readonly paths: readonly Path[];
  readonly box: Box;
}

/** A line is square (level or upright) if its lean has a tangent under this. A third of a circle is, and most of a building. */
const SQUARE = 0.27;
/** With this share of its lines square, a thing is a building. */
const BUILT = 0.55;
/** A block's squareness and the share of its box that it fills sum to more than this. A box has 2, a house 1.5, the sun 1.1. */
const BLOCK = 1.4;
/** A hand's wobble, as a share of a thing's size. */
const WOBBLE = 1 / 40;
/** Shares of the main thing's size. Another thing stands on the ground if its bottom is within `GROUND` of the main one's. */
const GROUND = 0.2;
/** A floating part lies within `NEAR` of the subject, and a peer is larger than `PEER`. */
const NEAR = 0.08;
const PEER = 0.25;
/** Width of a thing's lowest quarter over its whole width: under `STEM` for a tree, flower or person, over `BROAD` for a tent. */
const STEM = 0.55;
const BROAD = 0.9;

/**
 * Picks out what is only scenery. The main thing is the largest and squarest. Another belongs with it if it is plainly
 * a block, stands beside it as its peer, or floats just over the subject as a sail or a flame does.
 */
export function sceneryAmong<T extends Thing>(things: readonly T[], known?: T, mayFloat = (_: T) => true): T[] {
  if (things.length < 2) return [];
  const measured = things.map((thing) => ({
    thing,
    square: squareness(thing),
    area: signedArea(hullOf(thing.paths.flat())),
    foot: footOf(thing),
  }));
  const main = known ?? best(measured, ({ square, area, foot }) => area * (0.25 + square) * Math.min(foot, STEM)).thing;
  const size = longSide(main.box);
  const subject = new Set([main]);
  for (const { thing, square, area, foot } of measured.sort((a, b) => a.thing.box.bottom - b.thing.box.bottom)) {
    const { box } = thing;
    const isBlock = square + area / areaOf(box) > BLOCK;
    const stands = box.bottom < main.box.bottom + GROUND * size;
    const isPeer =
      stands &&
      heightOf(box) > NEAR * size &&
      longSide(box) > PEER * size &&
      foot > (square > BUILT || longSide(box) > size ? STEM : BROAD);
    const isOver = (other: T): boolean =>
      overlapX(box, other.box) > Math.min(widthOf(box), widthOf(other.box)) / 2 &&
      gapBetween(box, other.box) < NEAR * size;
    if (isPeer || (isBlock && (stands || mayFloat(thing))) || (mayFloat(thing) && [...subject].some(isOver)))
      subject.add(thing);
  }
  return things.filter((thing) => !subject.has(thing));
}

export const thingOf = (paths: readonly Path[]): Thing => ({ paths, box: boundsOf(paths.map(boxAround)) });

/** The share of a thing's lines that are level or upright. */
export function squareness({ paths, box }: Thing): number {
  const segments = paths.flatMap((path) => segmentsOf(simplify(path, WOBBLE * longSide(box))));
  return shareOfLength(segments, (segment) => leanOf(segment) < SQUARE);
}

/** The width of a thing's lowest quarter, as a share of its whole width. A foot at one side, as of stairs, is no stem. */
function footOf({ paths, box }: Thing): number {
  const foot = boxAround(paths.flat().filter(([, y]) => y <= box.bottom + heightOf(box) / 4));
  const isCentral = Math.abs(centreX(foot) - centreX(box)) < widthOf(box) / 6;
  return isCentral && widthOf(box) > heightOf(box) / 6 ? widthOf(foot) / widthOf(box) : 1;
}
