import type { Bird, PigSize } from "./level.ts";

// What the reader and the writer of level files agree on.

/** The height of the ground in a level file. */
export const FILE_GROUND = -3.5;
/** The side of a platform of scale 1. */
export const PLATFORM_SIDE = 0.64;
/** Enough decimals for any real value, yet few enough to drop the rounding error of shifting y by `FILE_GROUND`. */
export const FILE_DECIMALS = 10;

export const BIRD_TYPES: Readonly<Record<Bird, string>> = {
  red: "BirdRed",
  blue: "BirdBlue",
  yellow: "BirdYellow",
  black: "BirdBlack",
  white: "BirdWhite",
};

export const PIG_TYPES: Readonly<Record<PigSize, string>> = {
  small: "BasicSmall",
  medium: "BasicMedium",
  big: "BasicBig",
};

/** A name that any XML parser takes. Prefixed names are left out, since their namespaces are not kept. */
export const PLAIN_NAME = /^(?!xmlns$)[A-Za-z_][\w.-]*$/;
