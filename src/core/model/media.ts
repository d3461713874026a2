import type { Box, Size } from "../geometry/box.ts";
import { boxAround, type Point } from "../geometry/polygon.ts";
import type { Colour } from "./colour.ts";
import type { Material } from "./material.ts";
import type { Line, Matrix, Polygon, Rectangle, Region, Warning } from "./sketch.ts";

// What the stages of reading hand to each other: file → Picture → Ink → Sketch, or file → Stroke[] → Sketch.

/** A decoded picture: upright, in sRGB, laid on white, and reduced if it was large. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Row by row; 0 is black and 255 is white. */
  readonly grey: Uint8Array;
  /** Pixels of the upright original for each pixel here; 1 or more. */
  readonly reduction: number;
  /** The same view in colour, unless the file is grey. */
  readonly colours?: ColourImage;
  /** For each pixel of `grey`, from 0 to 255, unless the file is opaque. */
  readonly opacity?: Uint8Array;
}

/** A picture in colour, averaged down by a whole factor until its longer side is at most 800 pixels. */
export interface ColourImage {
  readonly width: number;
  readonly height: number;
  /** Row by row, three bytes to a pixel. */
  readonly rgb: Uint8Array;
}

/** A value from 0 to 255 for each pixel, row by row. */
export type Bitmap = Pick<Picture, "width" | "height" | "grey">;

/** The marks on a page that has been found, straightened and cleaned. */
export interface Ink {
  readonly width: number;
  readonly height: number;
  /** Row by row; 1 is ink and 0 is paper. */
  readonly mask: Uint8Array;
  /** Sketch units for each cell of the mask. */
  readonly cell: number;
  /** Maps sketch space back onto the upright original. */
  readonly transform: Matrix;
  /** The same view in colour, on white paper. */
  readonly colours?: ColourImage;
}

/** Pixel art. */
export interface Sprite {
  readonly columns: number;
  /** Row by row. A cell that is transparent or of the background has no colour. */
  readonly cells: readonly (Colour | undefined)[];
  /** In sketch space: the top left corner of the first cell, and the side of each. */
  readonly corner: Point;
  readonly pitch: number;
}

/** The allowed number of cells along the longer side of pixel art. */
export const SPRITE_SIDE = { least: 8, most: 64 } as const;

/** One line of a pen or of a vector file, in sketch space. A closed one ends on its first point. */
export interface Stroke {
  readonly points: readonly Point[];
  /** The width of the pen, if the source says. */
  readonly width?: number;
  /** Set where the source paints the inside of the line too. */
  readonly filled?: boolean;
  /** The fill colour if it is filled, and otherwise the pen's. */
  readonly colour?: Colour;
  readonly material?: Material;
}

export const boundsOfStrokes = (strokes: readonly Stroke[]): Box => boxAround(strokes.flatMap(({ points }) => points));

/** What a vector file or a canvas holds. */
export interface Drawing {
  readonly strokes: readonly Stroke[];
  /** The size of the page, if the source says. */
  readonly page?: Size;
  /** Maps sketch space back onto the source's own coordinates, if they differ. */
  readonly transform?: Matrix;
  /** Warnings about content of the source that did not become strokes. */
  readonly warnings: readonly Warning[];
}

/** A caller's input, unwrapped, checked and decoded, but not yet read. */
export type Medium =
  | { readonly picture: Picture }
  | Drawing
  /** A vector file that had to be rasterised, since it makes no sense as strokes. */
  | { readonly ink: Ink; readonly warnings: readonly Warning[] }
  | { readonly sprite: Sprite; readonly page?: Size; readonly warnings: readonly Warning[] }
  | { readonly rectangles: readonly Rectangle[] }
  | { readonly regions: readonly Region[]; readonly page?: Size }
  | { readonly polygons: readonly Polygon[] }
  | { readonly lines: readonly Line[] };
