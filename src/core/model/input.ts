import * as z from "zod";
import { LIMITS } from "../base/limits.ts";
import type { Size } from "../geometry/box.ts";
import { MATERIALS, type Material } from "./material.ts";
import { type Line, type Rectangle, type Region, ROLES } from "./sketch.ts";

/** Far beyond any canvas, and small enough that areas and moments stay finite. */
export const MOST_COORDINATE = 1e12;
/** Ten strokes for each rectangle that a sketch may have. */
export const MOST_STROKES = 10 * LIMITS.rectangles;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Forms and spreadsheets send numbers as text. Anything else stays as it is. */
export const asNumber = (value: unknown): unknown =>
  typeof value === "string" && DECIMAL.test(value.trim()) ? Number(value) : value;
const asWord = (value: unknown): unknown => (typeof value === "string" ? value.trim().toLowerCase() : value);
const orUnset = (value: unknown): unknown => (value === "" ? null : value);

/** Also accepts a number written as text, though its type, like the public contract, says `number`. */
export const numeric = (schema: z.ZodNumber = z.number()): z.ZodType<number, number> =>
  z.preprocess((value: number) => asNumber(value), schema);
export const coordinate = numeric(z.number().min(-MOST_COORDINATE).max(MOST_COORDINATE));
export const size = numeric(z.number().min(0).max(MOST_COORDINATE));
const length = numeric(z.number().positive().max(MOST_COORDINATE));
/** Many serialisers write null or "" for a field that is not set. */
export const optional = <T>(schema: z.ZodType<T>): z.ZodOptional<z.ZodType<T | undefined>> =>
  z
    .preprocess(orUnset, schema.nullable())
    .transform((value) => value ?? undefined)
    .optional();
const material = optional(z.preprocess(asWord, z.enum(MATERIALS)));
/** Accepts any value, since one that is not a colour is ignored later, with a warning. */
const colour = z.unknown().optional().describe("Any CSS colour, such as #c83232, red or rgb(200 50 50).");
const colours = { colour, color: colour.describe("The same as `colour`.") };
const canvas = {
  width: optional(length).describe("Of the canvas."),
  height: optional(length).describe("Of the canvas."),
};
export const canvasSchema = z.object(canvas);
export const pageOf = ({ width, height }: Partial<Size>): Size | undefined =>
  width && height ? { width, height } : undefined;

const cell = z.tuple([numeric(z.int()), numeric(z.int())]);

export const pointSchema = z
  .union([z.tuple([coordinate, coordinate], z.unknown()), z.object({ x: coordinate, y: coordinate })], {
    error: "Expected a point: [x, y] or { x, y }",
  })
  .describe("[x, y] or { x, y }, y down. Anything more, such as time or pressure, is ignored.");

/** The sketch forms that contain points. `pointList(least)` gives the schema for a list of at least `least` points. */
export function formsWith<T>(pointList: (least: number) => z.ZodType<T[]>) {
  const [points, ring] = [pointList(0), pointList(3)];
  const stroke = z.union(
    [points, z.object({ points, width: optional(length).describe("Of the pen."), material, ...colours })],
    {
      error: "Expected a stroke: a list of points, or { points }",
    },
  );
  const polygon = z.object({ outline: ring, holes: optional(z.array(ring)), material });
  const region = polygon.extend({ role: z.preprocess(asWord, z.enum(ROLES)), ...colours });
  return {
    strokes: z.object({ strokes: z.array(stroke).max(MOST_STROKES), ...canvas }),
    polygons: z.object({ polygons: z.array(polygon).max(LIMITS.rectangles) }),
    regions: z.object({ regions: z.array(region).max(MOST_STROKES).describe("From back to front."), ...canvas }),
  };
}

const rectangleSchema = z.object({ x: coordinate, y: coordinate, width: length, height: length, material });

/** The JSON forms of a sketch, each under the name of the field that marks it. */
export const SKETCH_FORMS = {
  image: z.object({
    image: z.string().describe("A picture, an SVG or a drawing app's file, as a data URL or bare base64."),
  }),
  ...formsWith((least) => z.array(pointSchema).min(least).max(LIMITS.points)),
  rectangles: z.object({ rectangles: z.array(rectangleSchema).max(LIMITS.rectangles) }),
  lines: z.object({ lines: z.array(z.object({ from: cell, to: cell, material })).max(LIMITS.rectangles) }),
};

/** Anything after x and y, such as time or pressure, is ignored. */
type PointInput = readonly number[] | { readonly x: number; readonly y: number };

type StrokeInput =
  | readonly PointInput[]
  | {
      readonly points: readonly PointInput[];
      readonly width?: number;
      readonly material?: Material;
      /** Any CSS colour. */
      readonly colour?: string;
      readonly color?: string;
    };

interface PolygonInput {
  readonly outline: readonly PointInput[];
  readonly holes?: readonly (readonly PointInput[])[];
  readonly material?: Material;
}

/** A sketch as JSON. */
export type SketchJson =
  | { readonly image: string }
  | { readonly strokes: readonly StrokeInput[]; readonly width?: number; readonly height?: number }
  | { readonly rectangles: readonly Rectangle[] }
  | { readonly polygons: readonly PolygonInput[] }
  | { readonly regions: readonly Region[]; readonly width?: number; readonly height?: number }
  | { readonly lines: readonly Line[] }
  /** An Excalidraw scene. */
  | { readonly elements: readonly unknown[] }
  /** An Excalidraw library, of which the first item is read. */
  | { readonly libraryItems: readonly unknown[] }
  /** A Fabric.js canvas. */
  | { readonly objects: readonly unknown[] }
  /** A tldraw file. */
  | { readonly records: readonly unknown[] }
  /** A Quick, Draw! record. */
  | { readonly drawing: readonly unknown[] };

/**
 * A sketch in any form: the bytes of a file, the text of one (SVG, JSON, a data URL, base64), or parsed JSON. A bare
 * list holds strokes, as signature_pad and react-sketch-canvas give them.
 */
export type SketchInput = Uint8Array | ArrayBuffer | string | SketchJson | readonly object[];
