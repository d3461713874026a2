import * as z from "zod/mini";
import { range, round } from "../../core/base/numbers.ts";
import type { Point } from "../../core/geometry/polygon.ts";
import { HEX_COLOUR } from "../../core/model/colour.ts";
import { MATERIALS } from "../../core/model/material.ts";
import { ROLES } from "../../core/model/sketch.ts";
import type { PadMark } from "../drawing/drawing.ts";

// The saved form of marks. It has the same fields as a mark, except that the geometry is more compact.

/** The limit on coordinates: about a thousand sheet widths. */
const COORDINATE_LIMIT = 1e6;

export const sheetCoordinate = z.number().check(z.gte(-COORDINATE_LIMIT), z.lte(COORDINATE_LIMIT));
export const sheetLength = sheetCoordinate.check(z.positive());
export const sheetPoint = z.tuple([sheetCoordinate, sheetCoordinate]);
export const colour = z.optional(z.string().check(z.regex(HEX_COLOUR)));
export const material = z.optional(z.enum(MATERIALS));

const paint = { material, colour };
/** Delta-encoded: x and y of the first point, then the offset to each next one. Small numbers compress well. */
const pathOf = (least: number) =>
  z.array(sheetCoordinate).check(z.refine(({ length }) => length >= 2 * least && length % 2 === 0));

export const markSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("stroke"), path: pathOf(1), ...paint }),
  z.object({
    kind: z.enum(["rectangle", "line", "block", "room"]),
    box: z.tuple([sheetCoordinate, sheetCoordinate, sheetLength, sheetLength]),
    ...paint,
  }),
  z.object({
    kind: z.literal("region"),
    role: z.enum(ROLES),
    path: pathOf(3),
    holes: z.optional(z.array(pathOf(3))),
    ...paint,
  }),
  z.object({
    kind: z.literal("tap"),
    at: z.readonly(sheetPoint),
    built: z.optional(z.boolean()),
    size: z.optional(sheetCoordinate),
    ...paint,
  }),
]);
type SavedMark = z.infer<typeof markSchema>;

export function writeMark(mark: PadMark): SavedMark {
  if ("points" in mark) {
    const { points, ...rest } = mark;
    return { ...rest, path: writePath(points) };
  }
  if ("outline" in mark) {
    const { outline, holes, ...rest } = mark;
    return { ...rest, path: writePath(outline), holes: holes?.map(writePath) };
  }
  if ("at" in mark) return mark;
  const { x, y, width, height, ...rest } = mark;
  return { ...rest, box: [x, y, width, height] };
}

export function readMark(mark: SavedMark): PadMark {
  if (mark.kind === "region") {
    const { path, holes, ...rest } = mark;
    return { ...rest, outline: readPath(path), ...(holes && { holes: holes.map(readPath) }) };
  }
  if ("path" in mark) {
    const { path, ...rest } = mark;
    return { ...rest, points: readPath(path) };
  }
  if ("at" in mark) return mark;
  const { box, ...rest } = mark;
  const [x, y, width, height] = box;
  return { ...rest, x, y, width, height };
}

/** Sheet coordinates have one decimal. Rounding keeps floating-point error out of their sums and differences. */
const rounded = (length: number): number => round(length, 1);

const writePath = (points: readonly Point[]): number[] =>
  points.flatMap((point, index) =>
    point.map((each, axis) => rounded(rounded(each) - rounded(points[index - 1]?.[axis] ?? 0))),
  );

function readPath(path: readonly number[]): Point[] {
  let at: Point = [0, 0];
  return range(path.length / 2).map((index) => {
    at = [rounded(at[0] + path[2 * index]), rounded(at[1] + path[2 * index + 1])];
    return at;
  });
}
