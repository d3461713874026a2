// Sets objects before a slingshot, and frames them with the level's bounds and its camera.

import { unbuildable } from "../../base/errors.ts";
import { round } from "../../base/numbers.ts";
import { type Box, boundsOf, centreX, centreY, heightOf, widthOf } from "../../geometry/box.ts";
import { boxAround, distance } from "../../geometry/polygon.ts";
import { centroidOf } from "../../geometry/solid.ts";
import { isPlastic } from "../material.ts";
import type { Block } from "../structure.ts";
import { isInReach } from "./flight.ts";
import type { Bird, Camera, Level, LevelBlock, LevelObjects, Pose, Position } from "./level.ts";
import { blockOutline, boundsOfLevel, boxesOf, isBoxShaped, placeOutline, sizeOf } from "./outlines.ts";

export const SLINGSHOT: Position = { x: -8, y: 1 };
/** One unit of a level's `width`. */
export const SCREEN_WIDTH = 17.5;
export const DEFAULT_BIRDS: readonly Bird[] = ["red", "red", "red"];

/** Choices of x for a structure's left side, best first. It moves toward the slingshot only to stay within reach. */
const LEFT_SIDES = [0, -1, -2, -3, -4, -5];
/** The space left around the objects, both in the camera's view and inside the level's bounds. */
const MARGIN = 1.5;
/** Two outlines with the same bounding box face different ways if their centroids are at least this far apart. */
const CENTROID_TOLERANCE = 0.05;
const VIEW_ASPECT = 16 / 9;
/** Positions in a level are rounded to this many decimals, so that they survive a round trip through a level file. */
export const PLACE_DECIMALS = 4;

const NO_STUDS =
  "The game has no studded bricks. With `kit=studs`, ask for the format `ldr`. For a level, build with `kit=science-birds` or `science-birds-full`.";

export const roundedPose = ({ x, y, rotation }: Pose): Pose => ({
  x: round(x, PLACE_DECIMALS),
  y: round(y, PLACE_DECIMALS),
  rotation: round(rotation, PLACE_DECIMALS - 1),
});

/** Sets a structure before a slingshot, with its joints as they are, as a level with no pigs yet. */
export function stageBlocks(given: readonly Block[]): Level {
  const unmoved = given.map(asGameBlock);
  const shift = given.length > 0 ? shiftIntoReach(boxesOf({ blocks: unmoved })) : 0;
  const blocks = unmoved.map((block) => ({
    ...block,
    x: round(block.x + shift, PLACE_DECIMALS),
    y: round(block.y, PLACE_DECIMALS),
    // The game's collider for this block is as wide as the block but not as high, so it is laid on its side.
    rotation: block.shape === "SquareTiny" && block.rotation % 180 === 0 ? 90 : block.rotation,
  }));
  return frameLevel({ blocks }, DEFAULT_BIRDS);
}

/** The game places a block by its origin, which for a triangle or circle is not quite the centre of its bounding box. */
function asGameBlock({ outline, ...given }: Block): LevelBlock {
  const { material } = given;
  if (isPlastic(material)) throw unbuildable("custom_kit", NO_STUDS);
  const block = { ...given, material, ...sizeOf(given) };
  if (!outline || isBoxShaped(block) || block.rotation % 90 !== 0) return block;
  const wanted = boxAround(outline);
  const poses = [0, 90, 180, 270].map((turn) => {
    const rotation = turn === 0 ? block.rotation : (block.rotation + turn) % 360;
    const own = boxAround(placeOutline(blockOutline(block), { x: 0, y: 0, rotation }));
    return { x: centreX(wanted) - centreX(own), y: wanted.bottom - own.bottom, rotation };
  });
  // The game cannot mirror a block, but its triangles look the same mirrored as turned.
  const fits = (pose: Pose): boolean =>
    distance(centroidOf(placeOutline(blockOutline(block), pose)), centroidOf(outline)) < CENTROID_TOLERANCE;
  return { ...block, ...(poses.find(fits) ?? poses[0]) };
}

/** Completes a level with the bounds and the camera that hold all of it. */
export function frameLevel(objects: Partial<LevelObjects>, birds: readonly Bird[], slingshot = SLINGSHOT): Level {
  const { blocks = [], pigs = [], tnt = [], platforms = [] } = objects;
  const bounds = boundsOfLevel({ blocks, pigs, tnt, platforms, slingshot });
  const farthest = Math.max(-bounds.left, bounds.right) + MARGIN;
  const width = Math.max(2, Math.ceil((2 * farthest) / SCREEN_WIDTH));
  return { blocks, pigs, tnt, platforms, birds, slingshot, camera: cameraOn(bounds), width };
}

/** Moves the camera to show what has been added to a level, unless someone had placed it by hand. */
export function reframe(level: Level, before: Level): Level {
  const { x, y, minWidth } = cameraOn(boundsOfLevel(before));
  const wasFramed = x === before.camera.x && y === before.camera.y && minWidth === before.camera.minWidth;
  return wasFramed ? { ...level, camera: { ...level.camera, ...cameraOn(boundsOfLevel(level)) } } : level;
}

function shiftIntoReach(boxes: readonly Box[]): number {
  const shifts = LEFT_SIDES.map((side) => side - boundsOf(boxes).left);
  const reaches = (shift: number): boolean =>
    boxes.every(({ right, top }) => isInReach(SLINGSHOT, { x: right + shift, y: top + MARGIN }));
  return shifts.find(reaches) ?? shifts[shifts.length - 1];
}

function cameraOn(bounds: Box): Camera {
  const minWidth = Math.ceil(Math.max(widthOf(bounds) + 2 * MARGIN, (heightOf(bounds) + 2 * MARGIN) * VIEW_ASPECT));
  return { x: round(centreX(bounds), 1), y: round(centreY(bounds), 1), minWidth, maxWidth: Math.ceil(1.5 * minWidth) };
}
