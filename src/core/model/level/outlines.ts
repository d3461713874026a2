// The shapes of the game's objects. An outline is a convex ring about its object's centre, anticlockwise, y up.

import { unbuildable } from "../../base/errors.ts";
import { cosSin, round } from "../../base/numbers.ts";
import { type Box, boundsOf, type Size } from "../../geometry/box.ts";
import { boxAround, centredRing, type Point, type Ring } from "../../geometry/polygon.ts";
import { GAME_COLLIDERS, GAME_RECTANGLES } from "../kit-shapes.ts";
import type { Block } from "../structure.ts";
import type { Bird, Level, LevelObjects, PigSize, Pose, Position } from "./level.ts";

/**
 * The gap between touching blocks at rest, vertically or sideways. Box2D pushes polygons 0.015 apart. Past 0.02 they no
 * longer touch, and two slender columns could not steady each other.
 */
export const SKIN = 0.0155;

/** An octagon that fills a box and stands on a base of the given width. */
export function octagon(width: number, height: number, base: number): Ring {
  const [x, y, foot] = [width / 2, height / 2, base / 2];
  const side = y * (Math.SQRT2 - 1);
  const cap = x * (Math.SQRT2 - 1);
  // biome-ignore format: a table
  return [[-foot, -y], [foot, -y], [x, -side], [x, side], [cap, y], [-cap, y], [-x, side], [-x, -side]];
}

/** The game's blocks that are not boxes, at the sizes that it draws them. */
const ODD_BLOCKS: ReadonlyMap<string, Size> = new Map([
  ["Triangle", { width: 0.82, height: 0.82 }],
  ["TriangleHole", { width: 0.84, height: 0.84 }],
  ["Circle", { width: 0.76, height: 0.75 }],
  ["CircleSmall", { width: 0.41, height: 0.41 }],
]);

/** The size of each of the game's twelve blocks, by name. */
export const BLOCK_SIZES: ReadonlyMap<string, Size> = new Map([
  ...GAME_RECTANGLES.map(({ name, width, height }) => [name, { width, height }] as const),
  ...ODD_BLOCKS,
]);

export const isBoxShaped = (block: Pick<Block, "shape">): boolean => !ODD_BLOCKS.has(block.shape);

export const blockOutline = (block: Pick<Block, "shape" | "width" | "height">): Ring =>
  isBoxShaped(block) ? centredRing(block) : GAME_COLLIDERS[block.shape];

/** Tolerance on a triangle's or circle's size, since callers may give its collider's size rather than its drawn size. */
const SIZE_SLACK = 0.02;

/** True if a block has the name and the size of one of the game's. */
export function isGameBlock({ shape, width, height }: Pick<Block, "shape"> & Partial<Size>): boolean {
  const size = BLOCK_SIZES.get(shape);
  const slack = ODD_BLOCKS.has(shape) ? SIZE_SLACK : 0;
  const agrees = (own: number, given = own): boolean => Math.abs(own - given) <= slack;
  return size !== undefined && agrees(size.width, width) && agrees(size.height, height);
}

/** The size of one of the game's blocks. Any other block is refused. */
export function sizeOf({ shape, width, height }: Pick<Block, "shape"> & Partial<Size>): Size {
  const size = BLOCK_SIZES.get(shape);
  if (size && isGameBlock({ shape, width, height })) return size;
  const measures = width ? ` of ${width} × ${height}` : "";
  throw customKitError(`A level can hold only the game's own blocks, and "${shape}"${measures} is not one. `);
}

export const customKitError = (cause = ""): Error =>
  unbuildable(
    "custom_kit",
    `${cause}A custom kit cannot be written as a level: build with the science-birds or science-birds-full kit.`,
  );

/** Gives the game's triangles and circles the outline that their name stands for. */
export function withGameOutline<B extends Block>(block: B): B {
  if (block.outline || isBoxShaped(block) || !isGameBlock(block)) return block;
  return { ...block, outline: placeOutline(blockOutline(block), block).map(([x, y]) => [round(x, 9), round(y, 9)]) };
}

export const withOutlines = (level: Level): Level => ({ ...level, blocks: level.blocks.map(withGameOutline) });

/** Each pig's size, and the width of the flat base that it stands on. */
export const PIG_SHAPES: Readonly<Record<PigSize, Size & { readonly base: number }>> = {
  small: { width: 0.47, height: 0.45, base: 0.38 },
  medium: { width: 0.78, height: 0.76, base: 0.4 },
  big: { width: 0.99, height: 0.97, base: 0.49 },
};

export function pigOutline(size: PigSize): Ring {
  const { width, height, base } = PIG_SHAPES[size];
  return octagon(width, height, base);
}

export const TNT_SIZE: Size = { width: 0.66, height: 0.66 };
export const TNT_OUTLINE: Ring = centredRing(TNT_SIZE);

/** The white bird's egg is listed with the birds. */
export const BIRD_SIZES: Readonly<Record<Bird | "egg", Size>> = {
  red: { width: 0.46, height: 0.45 },
  blue: { width: 0.45, height: 0.435 },
  yellow: { width: 0.56, height: 0.53 },
  black: { width: 0.64, height: 0.86 },
  white: { width: 0.8, height: 0.94 },
  egg: { width: 0.45, height: 0.58 },
};

/** The radius of each bird's round body, without its fuse or its crest. */
export const BIRD_RADII = Object.fromEntries(
  Object.entries(BIRD_SIZES).map(([bird, { width }]) => [bird, width / 2]),
) as Readonly<Record<Bird | "egg", number>>;

/** An outline's corners in world space. */
export function placeOutline(outline: Ring, { x, y, rotation }: Pose): Point[] {
  const [cos, sin] = cosSin(rotation);
  return outline.map(([u, v]) => [x + u * cos - v * sin, y + u * sin + v * cos]);
}

/** The corners of each object in world space: blocks, then pigs, TNT and platforms. */
export const placedOutlines = ({ blocks = [], pigs = [], tnt = [], platforms = [] }: Partial<LevelObjects>): Ring[] => [
  ...blocks.map((block) => placeOutline(blockOutline(block), block)),
  ...pigs.map((pig) => placeOutline(pigOutline(pig.size), pig)),
  ...tnt.map((crate) => placeOutline(TNT_OUTLINE, crate)),
  ...platforms.map((platform) => placeOutline(centredRing(platform), platform)),
];

/** The upright box around each object, in the same order. */
export const boxesOf = (objects: Partial<LevelObjects>): Box[] => placedOutlines(objects).map(boxAround);

/** Where the bird sits before the sling is drawn. */
export const pouchOf = (slingshot: Position): Position => ({ x: slingshot.x - 0.15, y: slingshot.y + 0.8 });

/** The box around everything in a level, with the slingshot and the ground under it. */
export function boundsOfLevel(level: LevelObjects & { readonly slingshot: Position }): Box {
  const { x, y } = pouchOf(level.slingshot);
  return boundsOf([{ left: x - 1, right: x + 1, bottom: 0, top: y + 0.5 }, ...boxesOf(level)]);
}
