// Blocks as a game's own physics engine takes them.

import * as z from "zod";
import { unbuildable } from "../base/errors.ts";
import { validate } from "../base/validate.ts";
import { centreX, centreY, heightOf, widthOf } from "../geometry/box.ts";
import { anticlockwise, boxAround, centredRing, type Point, type Ring } from "../geometry/polygon.ts";
import { centroidOf, collidersOf } from "../geometry/solid.ts";
import type { Position } from "../model/level/level.ts";
import { placeOutline, SKIN, withGameOutline } from "../model/level/outlines.ts";
import { isPlastic } from "../model/material.ts";
import type { Block } from "../model/structure.ts";

export interface BodyOptions {
  /** The engine's units for each of the kit's. Default 1. */
  readonly scale?: number;
  /** For an engine whose y runs down, as a screen's does. The ground is at y = 0 either way. */
  readonly yDown?: boolean;
  /** How far each side is moved inward, in the engine's units, for engines that keep resting bodies apart. Default 0. */
  readonly inset?: number;
}

/** One block. `x` and `y` are its centre of mass. */
export interface RigidBody extends Position {
  /** Convex, of at most 8 corners each, about the centre of mass and already turned. Each winds from +x toward +y. */
  readonly polygons: Position[][];
}

const STUDDED = "Studded bricks hold by their studs, and would fall as loose bodies. Build with another kit.";
/** The share of its size that a block may lose to the inset. */
const MOST_SHRINKING = 0.5;

const optionsSchema = z.strictObject({
  scale: z.number().positive().default(1),
  yDown: z.boolean().default(false),
  inset: z.number().min(0).default(0),
});

/**
 * Gives a body for each block of a structure or a level, in their order.
 *
 * @example
 * for (const { x, y, polygons } of toBodies(structure, { scale: 20, yDown: true })) addToMyGame(x, y, polygons);
 */
export function toBodies({ blocks }: { readonly blocks: readonly Block[] }, options: BodyOptions = {}): RigidBody[] {
  const settings = validate(optionsSchema, options, "invalid_option");
  return blocks.map((block) => {
    const outline = placedOutlineOf(block, settings);
    const [x, y] = centroidOf(outline);
    return { x, y, polygons: collidersOf(outline).map((part) => part.map(([u, v]) => ({ x: u - x, y: v - y }))) };
  });
}

/** A block for our Box2D: `outline` in world space, the centre of its bounding box, and `collider` relative to that. */
export function colliderOf(block: Block, scale: number): Position & { outline: Ring; collider: Ring } {
  const outline = placedOutlineOf(block, { scale, yDown: false, inset: SKIN / 2 });
  const box = boxAround(outline);
  const [x, y] = [centreX(box), centreY(box)];
  return { x, y, outline, collider: outline.map(([u, v]): Point => [u - x, v - y]) };
}

/** A block's corners in an engine's world. It shrinks about the centre of its box, so that level faces stay level. */
function placedOutlineOf(block: Block, { scale, yDown, inset }: Required<BodyOptions>): Ring {
  if (isPlastic(block.material)) throw unbuildable("custom_kit", STUDDED);
  const corners = withGameOutline(block).outline ?? placeOutline(centredRing(block), block);
  const ring = anticlockwise(corners.map(([x, y]): Point => [scale * x, scale * (yDown ? -y : y)]));
  const box = boxAround(ring);
  const [across, up] = [widthOf(box), heightOf(box)].map((side) => Math.min(MOST_SHRINKING, (2 * inset) / side));
  return ring.map(([x, y]) => [x - across * (x - centreX(box)), y - up * (y - centreY(box))]);
}
