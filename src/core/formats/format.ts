// Types, checks and errors that the readers of all sketch formats share. open.ts tries the readers in turn.

import * as z from "zod";
import { malformed, overLimit, unsupported } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { validate } from "../base/validate.ts";
import type { Point } from "../geometry/polygon.ts";
import { asNumber, MOST_COORDINATE, pointSchema } from "../model/input.ts";
import type { Medium } from "../model/media.ts";

/** What a file holds: a drawing, or an `inner` file as its bytes, its text or its parsed JSON. */
export type Opened = Medium | { readonly inner: unknown };

/** A JSON object whose fields are still unchecked. */
export type Fields = Readonly<Record<string, unknown>>;

/** Lets any value be read as an object. A number or null has no fields. */
export const fieldsOf = (value: unknown): Fields => Object(value);

export const firstOf = (list: unknown): unknown => (Array.isArray(list) ? list[0] : undefined);

/** An app's list of strokes may be the whole JSON body, or lie under the key `strokes`. */
export const strokesIn = (json: Fields): unknown => (Array.isArray(json) ? json : json.strokes);

/** Wraps lists of points as our own `strokes` form, keeping the canvas size that the app's JSON gives. */
export const asOwnStrokes = (lines: readonly unknown[], { width, height }: Fields): Opened => ({
  inner: { strokes: lines.map((points) => ({ points })), width, height },
});

export const invalidSketch = (detail: string): Error => malformed("invalid_sketch", detail);

export const checkSketch = <T>(schema: z.ZodType<T>, value: unknown): T => validate(schema, value, "invalid_sketch");

/** The error for a version or value that we do not recognise. Guessing could silently build the wrong thing. */
export const unknownValue = (what: string, value: unknown): Error =>
  unsupported(
    "unsupported_format",
    `${what} ${String(JSON.stringify(value)).slice(0, 40)} is not read. Export the drawing as SVG or PNG, and send that.`,
  );

/** Accepts any version up to the newest that is known, and a file that states none. */
export function checkVersion(what: string, stated: unknown, newest: number): void {
  const version = asNumber(stated ?? 0);
  if (typeof version !== "number" || version > newest) throw unknownValue(`${what} version`, version);
}

export const tooManyPoints = (): Error =>
  overLimit("too_many_items", `The drawing has more than the limit of ${LIMITS.points} points. Send a simpler one.`);

const isCoordinate = (value: unknown): value is number =>
  typeof value === "number" && Math.abs(value) <= MOST_COORDINATE;

function pointOf(value: unknown): Point | undefined {
  const { x: across, y: down } = Array.isArray(value) ? { x: value[0], y: value[1] } : Object(value);
  const [x, y] = [asNumber(across), asNumber(down)];
  return isCoordinate(x) && isCoordinate(y) ? [x, y] : undefined;
}

/** Points as [x, y] or { x, y }. `pointSchema` needs 100 MB for the longest list, so it runs only to describe a bad point. */
export const pointList = (least: number): z.ZodType<Point[]> =>
  z
    .array(z.unknown())
    .min(least)
    .max(LIMITS.points)
    .transform((values, context) => {
      const points = values.map(pointOf);
      const wrong = points.indexOf(undefined);
      const [issue] = (wrong >= 0 && pointSchema.safeParse(values[wrong]).error?.issues) || [];
      if (issue) context.addIssue({ ...issue, path: [wrong, ...issue.path] });
      return points as Point[];
    });
