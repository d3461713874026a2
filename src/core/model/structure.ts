import type { Box } from "../geometry/box.ts";
import type { Ring } from "../geometry/polygon.ts";
import type { Colour } from "./colour.ts";
import type { Material, Plastic } from "./material.ts";
import type { Rectangle, Sketch, Warning } from "./sketch.ts";

// Everything here is in world space: kit units, y up, ground at y = 0.

export const SCALES = ["max", "min", "midrange", "mean", "median"] as const;
export type Scale = (typeof SCALES)[number];

export const FACINGS = ["front", "left", "back", "right"] as const;
export type Facing = (typeof FACINGS)[number];

export interface Block {
  /** The name of its kit shape. For a studded piece, its LDraw part number. */
  readonly shape: string;
  readonly material: Material | Plastic;
  /** Its centre. */
  readonly x: number;
  readonly y: number;
  /** The kit shape's size, before rotation. */
  readonly width: number;
  readonly height: number;
  /** Degrees, anticlockwise. */
  readonly rotation: number;
  /** The index of the sketch rectangle that it represents, or null if there is none, as for an added support. */
  readonly source: number | null;
  /** Its corners as placed, if it is not a rectangle. Its centre and size are then those of its bounding box. */
  readonly outline?: Ring;
  /** Set if it is painted. */
  readonly colour?: Colour;
  /** Set on a support that is needed only while building. */
  readonly temporary?: true;
  /** Studded pieces only: `z` is the centre's distance away from the viewer, and `depth` the size along z. */
  readonly z?: number;
  readonly depth?: number;
  /** The side to which a studded slope falls, or an inverted one juts. */
  readonly facing?: Facing;
}

/** The box of a block that is turned by a multiple of 90°. */
export function boxOfBlock({ x, y, width, height, rotation }: Omit<Block, "shape" | "material" | "source">): Box {
  const isTurned = Math.round(rotation / 90) % 2 !== 0;
  const across = isTurned ? height : width;
  const up = isTurned ? width : height;
  return { left: x - across / 2, right: x + across / 2, bottom: y - up / 2, top: y + up / 2 };
}

/** A block, moved to the right. */
export const movedBy = (block: Block, shift: number): Block => ({
  ...block,
  x: block.x + shift,
  ...(block.outline && { outline: block.outline.map(([x, y]) => [x + shift, y]) }),
});

/** The sketch paper's measure of likeness: score = −(ratio × area × position) − added. Zero is perfect. */
export interface Similarity {
  readonly score: number;
  readonly ratio: number;
  readonly area: number;
  readonly position: number;
  readonly added: number;
}

/** One line of the parts list. */
export interface Part {
  readonly shape: string;
  readonly material: Material | Plastic;
  readonly width: number;
  readonly height: number;
  readonly count: number;
  /** Studded parts only. Their sizes are given with the long side, or the slope, running from left to right. */
  readonly depth?: number;
  /** Studded parts only, such as "red brick 2 × 4". */
  readonly name?: string;
  /** The kit shape's corners about the centre of its bounding box, if it is not a rectangle. */
  readonly outline?: Ring;
  readonly colour?: Colour;
}

export interface Structure {
  /** The scale that it started from; `grid` for a line drawing. */
  readonly scale: Scale | "grid";
  /** Kit units for each unit of the sketch. */
  readonly zoom?: number;
  /** For a freehand drawing: where in the sketch the bottom left cell of its grid lies. */
  readonly cell?: Rectangle;
  readonly blocks: readonly Block[];
  /** The size of its bounding box. Only a studded structure has a depth. */
  readonly size?: { readonly width: number; readonly height: number; readonly depth?: number };
  /** The unit of all its lengths, if the kit has a real size. */
  readonly unit?: "mm" | "cm";
  readonly similarity: Similarity;
  /** The tilt of the ground, in degrees, at which it would start to topple. */
  readonly margin: number;
  readonly parts: readonly Part[];
  /** The indices of the blocks, in an order of building. It stands after every step. */
  readonly steps?: readonly (readonly number[])[];
}

/** How one scale fared. */
export interface Variant {
  readonly scale: Structure["scale"];
  readonly status: "built" | "infeasible" | "out_of_budget" | "failed";
  /** Its similarity score, if it was built. */
  readonly score?: number;
}

export interface BuildResult {
  readonly sketch: Sketch;
  /** The highest-ranked variant that stands. */
  readonly structure: Structure;
  /** Every scale tried, best first. */
  readonly variants: readonly Variant[];
  readonly warnings: readonly Warning[];
  readonly svg: string;
}
