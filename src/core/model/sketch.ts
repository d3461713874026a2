import type { Box } from "../geometry/box.ts";
import { boxAround, type Point } from "../geometry/polygon.ts";
import type { Colour } from "./colour.ts";
import type { Material } from "./material.ts";

// Everything here is in sketch space: the input's own units, origin top left, y down.

/** A 3 × 3 projective matrix, by rows. */
export type Matrix = readonly [MatrixRow, MatrixRow, MatrixRow];
type MatrixRow = readonly [number, number, number];

export const IDENTITY: Matrix = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Measured from its top left corner, along the outer edge of the pen line. */
export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly material?: Material;
}

export interface Polygon {
  readonly outline: readonly Point[];
  readonly holes?: readonly (readonly Point[])[];
  readonly material?: Material;
}

/** Applies `change` to a polygon's outline and to each of its holes. */
export function mapRings<T extends Polygon>(polygon: T, change: (ring: readonly Point[]) => Point[]): T {
  const { outline, holes } = polygon;
  return { ...polygon, outline: change(outline), ...(holes && { holes: holes.map(change) }) };
}

export const ringsOf = ({ outline, holes = [] }: Polygon): (readonly Point[])[] => [outline, ...holes];

export const extentOf = (polygons: readonly Polygon[]): Box => boxAround(polygons.flatMap(({ outline }) => outline));

/**
 * Any drawing has `line`, `paint` and `blank`, which is enclosed paper. A building or a vehicle has `wall` and its
 * parts in place of the last two, and a drawing of rectangles has `block`. `scenery` is not built.
 */
export const ROLES = ["block", "wall", "roof", "door", "window", "wheel", "line", "scenery", "paint", "blank"] as const;
export type Role = (typeof ROLES)[number];

/** An area of the drawing, and what it was understood to be. */
export interface Region extends Polygon {
  readonly role: Role;
  /** The colour that it was given, if any. */
  readonly colour?: Colour;
}

/** `auto` leaves scenery out, and `all` takes everything that is drawn for the subject. */
export const SUBJECTS = ["auto", "all"] as const;
export type SubjectChoice = (typeof SUBJECTS)[number];

export const isOpening = ({ role }: Pick<Region, "role">): boolean => role === "door" || role === "window";

/** Whether some regions are a building or a vehicle, rather than a drawing that is taken literally. */
export const isBuilding = (regions: readonly Pick<Region, "role">[]): boolean =>
  regions.some(({ role }) => role === "wall" || role === "roof" || role === "block");

/** A horizontal or vertical run of grid cells, both ends included. A cell is one plank thick. */
export interface Line {
  readonly from: Point;
  readonly to: Point;
  readonly material?: Material;
}

/** What was drawn, whatever form it arrived in. */
export interface Sketch {
  readonly width: number;
  readonly height: number;
  readonly rectangles: readonly Rectangle[];
  /** From back to front: a door lies over its wall. */
  readonly regions?: readonly Region[];
  /** Enclosed areas that were read as empty. Move one to `rectangles` to have it built. */
  readonly rooms: readonly Rectangle[];
  /** Maps sketch space back onto the upright picture. */
  readonly transform: Matrix;
  /** Set for a line drawing, whose unit is the grid cell and whose scale is therefore fixed. */
  readonly grid?: true;
}

/** Something that was guessed, dropped or added on the way. */
export interface Warning {
  readonly code: string;
  readonly detail: string;
  /** Where in the sketch it applies. */
  readonly place?: Rectangle;
  /** The indices of the blocks that it is about. */
  readonly blocks?: readonly number[];
}

/** One warning if a condition holds, and otherwise none. */
export const warnIf = (holds: boolean, code: string, detail: string, blocks?: readonly number[]): Warning[] =>
  holds ? [{ code, detail, ...(blocks && { blocks }) }] : [];

export interface Reading {
  readonly sketch: Sketch;
  readonly warnings: readonly Warning[];
}
