import { malformed } from "../base/errors.ts";
import { round } from "../base/numbers.ts";
import { type Box, heightOf, longSide, type Size, widthOf } from "../geometry/box.ts";

// A picture is described once, as a Scene, and then written as SVG, rasterised, or painted on a canvas.

/** Artwork is drawn in hundredths of a Science Birds unit, so that a plank is 22 thick. */
export const ART_SCALE = 100;

/** A world length in art units, to the precision that paths are written in. */
export const inArt = (length: number): number => round(length * ART_SCALE, 1);

/** One path, filled by the even-odd rule and then stroked with round caps and joins. Colours are `#rrggbb`. */
export interface StyledPath {
  /** SVG path data, in art units, y down. */
  readonly path: string;
  readonly fill?: string;
  readonly stroke?: string;
  readonly strokeWidth?: number;
  /** Applied to the fill and to the stroke separately. */
  readonly opacity?: number;
}

/** Paths around an origin, back to front. */
export type VectorSprite = readonly StyledPath[];

/** A sprite in its place: world space, y up, degrees anticlockwise. Figures that look alike share one sprite. */
export interface Figure {
  readonly sprite: VectorSprite;
  readonly x: number;
  readonly y: number;
  readonly rotation?: number;
}

export interface Scene {
  /** What a screen reader says. */
  readonly title: string;
  /** The part of world space that is shown. */
  readonly view: Box;
  /** Back to front. */
  readonly figures: readonly Figure[];
}

/** Memoises sprites by key, so that equal keys give the identical object. */
export function createSpriteCache(): (key: string, draw: () => VectorSprite) => VectorSprite {
  const sprites = new Map<string, VectorSprite>();
  return (key, draw) => {
    const sprite = sprites.get(key) ?? draw();
    sprites.set(key, sprite);
    return sprite;
  };
}

export interface RenderOptions {
  /** The longer side, in pixels, up to 4096. Default 640 for SVG and 1024 for PNG. */
  readonly size?: number;
  /** What a screen reader says. Default: a description such as "A structure of 12 wood blocks". */
  readonly title?: string;
}

/** Painting a square of this size takes about 200 MB. */
export const LARGEST_SIZE = 4096;

/** The size in pixels of a scene whose longer side is `size`, and the pixels in a world unit. */
export function frameOf({ view }: Scene, size: number): Size & { zoom: number } {
  if (!Number.isInteger(size) || size < 1 || size > LARGEST_SIZE) {
    throw malformed("invalid_option", `size: give a whole number of pixels from 1 to ${LARGEST_SIZE}.`);
  }
  const zoom = size / longSide(view);
  const pixelsIn = (length: number): number => Math.max(1, Math.ceil(round(length * zoom, 6)));
  return { width: pixelsIn(widthOf(view)), height: pixelsIn(heightOf(view)), zoom };
}
