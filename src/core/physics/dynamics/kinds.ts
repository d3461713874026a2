import type { Size } from "../../geometry/box.ts";
import { centredRing, type Ring, signedArea } from "../../geometry/polygon.ts";
import { BIRD_GRAVITY_SCALE } from "../../model/level/flight.ts";
import type { Bird, LevelBlock, PigSize } from "../../model/level/level.ts";
import { BIRD_SIZES, blockOutline, octagon, pigOutline, TNT_OUTLINE } from "../../model/level/outlines.ts";
import { FRICTION, PLAIN_FRICTION } from "../../model/material.ts";
import type { BodyKind } from "./world.ts";

// The game's constants for each kind of object.

export interface BreakableKind extends BodyKind {
  readonly life: number;
}

const ANGULAR_DRAG = 0.05;
/** The same for every material: the game has other values for stone and ice, but never applies them. */
const BLOCK_LIFE = 5;
/** The game's collider is 0.01 less high than the block that it draws. */
const SQUARE_TINY = centredRing({ width: 0.22, height: 0.21 });
const TRIANGLE_HOLE_AREA = 0.02;

/** A block that is not the game's brings its own `collider`, about its centre. */
export function blockKind(block: LevelBlock & { readonly collider?: Ring }): BreakableKind {
  const outline = block.collider ?? (block.shape === "SquareTiny" ? SQUARE_TINY : blockOutline(block));
  return {
    outline,
    mass: signedArea(outline) - (block.shape === "TriangleHole" ? TRIANGLE_HOLE_AREA : 0),
    friction: FRICTION[block.material],
    gravityScale: 0.5,
    linearDrag: 1,
    angularDrag: ANGULAR_DRAG,
    life: BLOCK_LIFE,
  };
}

const PLAIN = { friction: PLAIN_FRICTION, angularDrag: ANGULAR_DRAG };

export const PIG_KINDS: Readonly<Record<PigSize, BreakableKind>> = {
  small: { ...PLAIN, outline: pigOutline("small"), mass: 0.1, gravityScale: 0.5, life: 2 },
  medium: { ...PLAIN, outline: pigOutline("medium"), mass: 1, life: 4 },
  big: { ...PLAIN, outline: pigOutline("big"), mass: 1, life: 6 },
};

export const TNT_KIND: BreakableKind = { ...PLAIN, outline: TNT_OUTLINE, mass: 1, life: 2 };

/** A platform can be scaled to nothing, but Box2D welds corners that are much closer than this. */
const THINNEST = 0.01;

export const fixedKind = ({ width, height }: Size): BodyKind => ({
  outline: centredRing({ width: Math.max(width, THINNEST), height: Math.max(height, THINNEST) }),
  friction: PLAIN_FRICTION,
});

export function birdKind(type: Bird | "egg"): BodyKind {
  const { width, height } = BIRD_SIZES[type];
  const isLight = type === "red" || type === "blue" || type === "yellow";
  return {
    outline: octagon(width, height, width * (Math.SQRT2 - 1)),
    mass: isLight ? 0.5 : 1,
    friction: PLAIN_FRICTION,
    gravityScale: type === "egg" ? 1 : BIRD_GRAVITY_SCALE,
    angularDrag: isLight ? 0 : ANGULAR_DRAG,
    isBird: true,
  };
}
