// The geometry of a level's items in the editor: hit tests, moving, snapping and overlap.

import { cheapest } from "../../core/base/lists.ts";
import { clamp, greatest, least, round } from "../../core/base/numbers.ts";
import { type Box, centreX, overlapX, overlapY } from "../../core/geometry/box.ts";
import {
  boxAround,
  centredRing,
  cross,
  distance,
  heightsAt,
  type Ring,
  type Span,
  sidesOf,
} from "../../core/geometry/polygon.ts";
import type {
  Level,
  LevelBlock,
  LevelObjects,
  Pig,
  Platform,
  Position,
  Tnt,
  UnknownElement,
} from "../../core/model/level/level.ts";
import { blockOutline, pigOutline, placeOutline, SKIN, TNT_OUTLINE } from "../../core/model/level/outlines.ts";
import { frameLevel, PLACE_DECIMALS } from "../../core/model/level/stage.ts";

/** Anything that stands in a level. The editor treats them all alike. */
export type Item = LevelBlock | Pig | Tnt | Platform;

// Lengths are in world units.
/** An edge or a centre within this distance of another item's snaps to it. */
const SNAP_REACH = 0.09;
/** An item does not snap to those that are further above or below it than this. */
const NEIGHBOURHOOD = 1;
/** A smaller overlap than this is rounding error. */
const SLACK = 0.004;
/** The kit's heights do not add up exactly, so blocks in a valid level may overlap by up to this depth. */
const ALLOWED_OVERLAP = 0.021;
/** In degrees: a smaller tilt snaps to a right angle. That covers a beam at rest on two supports of unequal height. */
const SNAP_DEGREES = 3;

export const isBlock = (item: Item): item is LevelBlock => "shape" in item;
export const isPig = (item: Item): item is Pig => "size" in item;
const isPlatform = (item: Item): item is Platform => "width" in item && !isBlock(item);

/** Blocks come first, so a block has the same index here as in the level. */
export function itemsOf({ blocks, pigs, tnt, platforms }: LevelObjects): Item[] {
  return [...blocks, ...pigs, ...tnt, ...platforms];
}

/** The objects and birds of a type that is not known here. A level that has any can be neither judged nor played. */
export const unknownObjectsIn = ({ unknown = [] }: Level): UnknownElement[] =>
  unknown.filter(({ parent }) => parent !== "Level");

/** Replaces a level's items. Its width and its camera change only if they have to grow. */
export function withItems(level: Level, items: readonly Item[]): Level {
  const objects = {
    blocks: items.filter(isBlock),
    pigs: items.filter(isPig),
    tnt: items.filter((item) => !("width" in item || isPig(item))),
    platforms: items.filter(isPlatform),
  };
  const { width, camera } = frameLevel(objects, level.birds, level.slingshot);
  const wider = camera.minWidth > level.camera.minWidth ? camera : level.camera;
  return { ...level, ...objects, width: Math.max(width, level.width), camera: wider };
}

function outlineOf(item: Item): Ring {
  if (isBlock(item)) return blockOutline(item);
  if (isPig(item)) return pigOutline(item.size);
  return isPlatform(item) ? centredRing(item) : TNT_OUTLINE;
}

/** In world space. */
export const ringOfItem = (item: Item): Ring => placeOutline(outlineOf(item), item);

export const boxOfItem = (item: Item): Box => boxAround(ringOfItem(item));

/** The item under a point or, failing that, the nearest within reach. */
export function itemAt(items: readonly Item[], point: Position, reach: number): Item | undefined {
  const near = items.filter((item) => distanceOutside(item, point) <= reach);
  return cheapest(near, (item) => Math.max(0, distanceOutside(item, point)));
}

/** The greatest signed distance from the point to an edge's line. Outlines are convex and anticlockwise: inside is negative. */
function distanceOutside(item: Item, { x, y }: Position): number {
  return greatest(sidesOf(ringOfItem(item)).map(([from, to]) => -cross(from, to, [x, y]) / distance(from, to)));
}

/** Moves an item, but not into the ground. */
export function shifted<P extends Item>(item: P, across: number, up: number): P {
  const rise = Math.max(up, -boxOfItem(item).bottom);
  return { ...item, x: round(item.x + across, PLACE_DECIMALS), y: round(item.y + rise, PLACE_DECIMALS) };
}

/** Turns an item anticlockwise, keeping its underside at the same height. */
export function turnedItem(item: Item, degrees: number): Item {
  const spun = { ...item, rotation: (item.rotation + degrees) % 360 };
  return shifted(spun, 0, boxOfItem(item).bottom - boxOfItem(spun).bottom);
}

/**
 * Straightens an item and lines it up with its neighbours, then rests it on the nearest surface that has room for it.
 * Each joint gets a gap of `SKIN`, which the game's physics would otherwise force open.
 */
export function snapped(loose: Item, others: readonly Item[]): Item {
  const square = 90 * Math.round(loose.rotation / 90) + 0;
  const item = Math.abs(loose.rotation - square) < SNAP_DEGREES ? { ...loose, rotation: square } : loose;
  const boxes = others.map(boxOfItem);
  const own = boxOfItem(item);
  const shifts = boxes
    .filter((box) => overlapY(box, own) > -NEIGHBOURHOOD)
    .flatMap((box) => [
      box.left - own.left,
      box.right - own.right,
      box.right - own.left + SKIN,
      box.left - own.right - SKIN,
      centreX(box) - centreX(own),
    ]);
  const near = shifts.filter((shift) => Math.abs(shift) <= SNAP_REACH);
  const across = cheapest(near, Math.abs) ?? 0;

  const lined = ringOfItem({ ...item, x: item.x + across });
  const barred = others.flatMap((other) => overlappingRises(lined, ringOfItem(other), SLACK));
  const rises = [-own.bottom, ...barred.map(([, highest]) => highest)].filter(
    (rise) =>
      rise > -own.bottom - SLACK &&
      barred.every(([lowest, highest]) => rise < lowest + SLACK || rise > highest - SLACK),
  );
  return shifted(item, across, (cheapest(rises, Math.abs) ?? 0) + SKIN);
}

/** An inset that keeps a sample off a vertical side, where an outline's height is ambiguous. */
const INSET = 1e-6;

/** The vertical shifts at which convex `own` would overlap `other`. None if their overlap in x is at most `width`. */
function overlappingRises(own: Ring, other: Ring, width: number): Span[] {
  const [a, b] = [own, other].map(boxAround);
  if (overlapX(a, b) <= width) return [];
  const [left, right] = [Math.max(a.left, b.left) + INSET, Math.min(a.right, b.right) - INSET];
  const pairs = [...own, ...other].map(([x]) =>
    [own, other].map((ring) => heightsAt([ring], clamp(x, left, right))[0]),
  );
  const lowest = least(pairs.map(([mine, theirs]) => theirs[0] - mine[1]));
  return [[lowest, greatest(pairs.map(([mine, theirs]) => theirs[1] - mine[0]))]];
}

/** Two blocks that overlap, if there are any. */
export function findOverlap(blocks: readonly LevelBlock[]): LevelBlock[] | undefined {
  const outlines = blocks.map(ringOfItem);
  const boxes = outlines.map(boxAround);
  const clash = (a: number, b: number): boolean =>
    overlapY(boxes[a], boxes[b]) > ALLOWED_OVERLAP &&
    overlappingRises(outlines[a], outlines[b], ALLOWED_OVERLAP).some(
      ([lowest, highest]) => lowest < -ALLOWED_OVERLAP && highest > ALLOWED_OVERLAP,
    );
  for (const [index, block] of blocks.entries()) {
    const other = blocks.find((_, each) => each > index && clash(index, each));
    if (other) return [block, other];
  }
  return undefined;
}
