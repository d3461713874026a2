// Where a pig or a crate can be put. This is the spatial planning of CAPS (K. Xu, 2002), seen from the side: a surface is
// a line, a footprint is an interval, and the safe positions are those that a surface permits and no obstacle forbids.

import { least, range, round } from "../base/numbers.ts";
import { boundsOf } from "../geometry/box.ts";
import type { Span } from "../geometry/polygon.ts";
import { isInReach } from "../model/level/flight.ts";
import type { Level, LevelObjects, PigSize, Pose, Position } from "../model/level/level.ts";
import { boxesOf, isBoxShaped, PIG_SHAPES, SKIN, TNT_SIZE } from "../model/level/outlines.ts";
import { PLACE_DECIMALS, SCREEN_WIDTH } from "../model/level/stage.ts";

/** What can be put into a level. */
export type Placeable = PigSize | "tnt";

const FURNITURE = { ...PIG_SHAPES, tnt: { ...TNT_SIZE, base: TNT_SIZE.width } };

/** A position where a pig or a crate fits, with the facts that it is ranked by. */
export interface Place extends Position {
  readonly furniture: Placeable;
  readonly isOnGround: boolean;
  /** On the structure or within it, and not on the open ground beside it. */
  readonly isInStructure: boolean;
  /** From 0 in the open to 1 with a roof and a wall on each side. */
  readonly shelter: number;
  /** The horizontal distance to the nearest part of the structure. */
  readonly distance: number;
}

/** A horizontal segment: either a surface, or the range of positions for the centre of an object on one. */
interface Ledge {
  left: number;
  right: number;
  y: number;
}

/** The space kept free beside and above an object, so that it is never wedged in or made to carry a roof. */
export const CLEARANCE = 0.03;
/** Tops that differ by no more than this are one surface. */
const SAME_HEIGHT = 0.011;
/** An object counts as axis-aligned within this many degrees, since level editors write a right angle as 89.99. */
const SQUARE_DEGREES = 1.5;
/** A surface must be at least this share of the width of the object's base. */
const LEAST_FOOTING = 0.5;
/** The spacing of the candidate places along a ledge. */
const SPACING = 0.4;
/** The most candidate places on one ledge. On a longer one they are spaced further apart. */
const MOST_ON_A_LEDGE = 24;
/** The usable ground runs from `front` units right of the slingshot to `back` units right of the structure. */
const OPEN_GROUND = { front: 3, back: 12 };
/** What each kind of cover adds to `shelter`. A roof stops steep shots, and the front wall flat ones. */
const SHELTER = { roof: 0.5, front: 0.3, back: 0.2 };

/** The safe positions that are within the level's bounds and the slingshot's reach. */
export function placesFor(level: Level, furniture: Placeable): Place[] {
  const cover = boxesOf({ blocks: level.blocks, platforms: level.platforms });
  const { height, width } = FURNITURE[furniture];
  const side = (level.width * SCREEN_WIDTH) / 2 - width;
  const left = Math.max(-side, level.slingshot.x + OPEN_GROUND.front);
  const right = Math.min(side, (cover.length > 0 ? boundsOf(cover).right : 0) + OPEN_GROUND.back);
  return safeLedges(level, furniture, [left, right])
    .flatMap(positionsOn)
    .filter((position) => isInReach(level.slingshot, position))
    .map(({ x, y }) => {
      const beside = cover.filter((box) => box.bottom < y && box.top > y);
      const roof = cover.some((box) => box.left < x && box.right > x && box.bottom > y);
      const [front, back] = [beside.some((box) => box.right < x), beside.some((box) => box.left > x)];
      const shelter = SHELTER.roof * Number(roof) + SHELTER.front * Number(front) + SHELTER.back * Number(back);
      const distance = least(cover.map((box) => Math.max(0, box.left - x, x - box.right)));
      const isOnGround = y < height / 2 + 2 * SKIN;
      return { furniture, x, y, shelter, isOnGround, isInStructure: !isOnGround || (front && back), distance };
    });
}

function positionsOn({ left, right, y }: Ledge): Position[] {
  const count = Math.min(MOST_ON_A_LEDGE, 1 + Math.floor((right - left) / SPACING));
  return range(count).map((index) => ({
    x: round(left + ((right - left) * (index + 0.5)) / count, PLACE_DECIMALS),
    y,
  }));
}

/** Whether the objects at two places would be too close together. */
export function clash(a: Place, b: Place): boolean {
  const [first, second] = [FURNITURE[a.furniture], FURNITURE[b.furniture]];
  return (
    Math.abs(a.x - b.x) < (first.width + second.width) / 2 + CLEARANCE &&
    Math.abs(a.y - b.y) < (first.height + second.height) / 2 + CLEARANCE
  );
}

/** Where the centre of a piece of furniture can be: on a surface that can support it, and clear of everything. */
export function safeLedges(objects: LevelObjects, furniture: Placeable, ground: Span): Ledge[] {
  const { width, height, base } = FURNITURE[furniture];
  const boxes = boxesOf(objects);
  const reach = width / 2 + CLEARANCE;
  return [{ left: ground[0], right: ground[1], y: 0 }, ...surfacesOf(objects)]
    .filter(({ left, right }) => right - left >= LEAST_FOOTING * base)
    .flatMap(({ left, right, y }) => {
      const inset = Math.min(base, right - left - CLEARANCE) / 2;
      const forbidden = boxes
        .filter((box) => box.top > y + SAME_HEIGHT && box.bottom < y + SKIN + height + CLEARANCE)
        .map((box): Span => [box.left - reach, box.right + reach]);
      const centre = round(y + SKIN + height / 2, PLACE_DECIMALS);
      return without({ left: left + inset, right: right - inset, y: centre }, forbidden);
    });
}

/** What is left of a ledge when some spans are cut out of it. */
function without({ left, right, y }: Ledge, cuts: readonly Span[]): Ledge[] {
  const parts: Ledge[] = [];
  for (const [from, to] of cuts.filter(([from, to]) => to > left && from < right).sort(([a], [b]) => a - b)) {
    if (from > left) parts.push({ left, right: from, y });
    left = Math.max(left, to);
  }
  return left <= right ? [...parts, { left, right, y }] : parts;
}

/** The tops of axis-aligned rectangular blocks, crates and platforms. Nothing is put on pigs, triangles or circles. */
function surfacesOf({ blocks, tnt, platforms }: LevelObjects): Ledge[] {
  const square = <Item extends Pose>(items: readonly Item[]): Item[] =>
    items.filter(({ rotation }) => Math.abs(rotation - 90 * Math.round(rotation / 90)) <= SQUARE_DEGREES);
  const boxes = boxesOf({ blocks: square(blocks).filter(isBoxShaped), tnt: square(tnt), platforms: square(platforms) });
  const surfaces: Ledge[] = [];
  for (const { left, right, top } of boxes.filter(({ top }) => top > SAME_HEIGHT).sort((a, b) => a.left - b.left)) {
    const joined = surfaces.findLast((each) => Math.abs(each.y - top) <= SAME_HEIGHT && left <= each.right + CLEARANCE);
    if (joined) Object.assign(joined, { right: Math.max(joined.right, right), y: Math.max(joined.y, top) });
    else surfaces.push({ left, right, y: top });
  }
  return surfaces;
}
