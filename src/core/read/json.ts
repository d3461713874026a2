import type { ZodType, z } from "zod";
import { malformed } from "../errors.ts";
import type { Point } from "../sketch.ts";
import { validate } from "../validate.ts";
import { SKETCH_FORMS } from "./input.ts";
import type { Medium, Stroke } from "./media.ts";
import { isExcalidraw, openExcalidraw } from "./vector/excalidraw.ts";

type Form = keyof typeof SKETCH_FORMS;
const FORMS = Object.keys(SKETCH_FORMS) as Form[];

/** Checks one of the JSON forms. An `image` comes back still encoded. */
export function openJson(json: unknown): Medium | { readonly image: string } {
  if (typeof json === "object" && json !== null && isExcalidraw(json)) return openExcalidraw(json);
  const check = <T>(schema: ZodType<T>): T => validate(schema, json, "invalid_sketch");
  switch (formOf(json)) {
    case "image":
      return check(SKETCH_FORMS.image);
    case "rectangles":
      return check(SKETCH_FORMS.rectangles);
    case "lines":
      return check(SKETCH_FORMS.lines);
    case "polygons": {
      const polygons = check(SKETCH_FORMS.polygons).polygons.map(({ outline, holes = [], ...rest }) => ({
        ...rest,
        outline: outline.map(pointOf),
        holes: holes.map((hole) => hole.map(pointOf)),
      }));
      return { polygons };
    }
    case "strokes": {
      const { strokes, width, height } = check(SKETCH_FORMS.strokes);
      const page = width && height ? { width, height } : undefined;
      return { strokes: strokes.map(strokeOf).filter(({ points }) => points.length > 0), page, warnings: [] };
    }
  }
}

function formOf(json: unknown): Form {
  const forms = FORMS.filter((form) => (json as Partial<Record<Form, unknown>> | null)?.[form] != null);
  if (forms.length === 1) return forms[0];
  const fault = forms.length > 1 ? `has both ${forms[0]} and ${forms[1]}` : "holds no sketch";
  throw malformed("invalid_sketch", `The JSON ${fault}. Send an object with one of: ${FORMS.join(", ")}.`);
}

const pointOf = (point: readonly [number, number, ...unknown[]] | { x: number; y: number }): Point =>
  "x" in point ? [point.x, point.y] : [point[0], point[1]];

const strokeOf = (stroke: z.output<typeof SKETCH_FORMS.strokes>["strokes"][number]): Stroke =>
  "points" in stroke ? { ...stroke, points: stroke.points.map(pointOf) } : { points: stroke.map(pointOf) };
