// A file of tldraw 1, rewritten as the records of later versions.
import * as z from "zod";
import { coordinate } from "../../../model/input.ts";
import { checkSketch, type Fields, fieldsOf, type Opened, pointList } from "../../format.ts";
import { apply, rotation } from "../../vector/affine.ts";
import { middleOfPoints } from "../../vector/paths.ts";

/** The colours that later versions renamed. Version 1 draws "white" as dark on a light page. */
const RENAMED = new Map(
  Object.entries({
    white: "black",
    lightGray: "grey",
    gray: "grey",
    green: "light-green",
    cyan: "green",
    blue: "light-blue",
    indigo: "blue",
    violet: "light-violet",
  }),
);
const FIGURES = ["rectangle", "ellipse", "triangle"];

const pair = z.tuple([coordinate, coordinate], z.unknown());
const itemSchema = z.object({
  type: z.string(),
  childIndex: coordinate.default(0),
  /** In page coordinates, even for a shape in a group. */
  point: pair,
  rotation: coordinate.default(0),
  size: pair.optional(),
  radius: pair.optional(),
  points: pointList(0).default([]),
  style: z.object({ color: z.string(), size: z.string(), isFilled: z.boolean() }).partial().default({}),
});
const pageSchema = z.object({ shapes: z.record(z.string(), itemSchema) });
const fileSchema = z.object({ document: z.object({ pages: z.record(z.string(), pageSchema) }) });

export function openTldrawVersion1(json: Fields): Opened | undefined {
  if (!("pageStates" in fieldsOf(json.document))) return undefined;
  const records = Object.entries(checkSketch(fileSchema, json).document.pages).flatMap(([page, { shapes }]) =>
    Object.entries(shapes)
      .sort(([, a], [, b]) => a.childIndex - b.childIndex)
      .map(([id, item]) => ({ typeName: "shape", id: `shape:${id}`, parentId: `page:${page}`, ...recordOf(item) })),
  );
  return { inner: { tldrawFileFormatVersion: 1, records } };
}

function recordOf(item: z.output<typeof itemSchema>): Fields {
  const { type, point, rotation: angle, size, radius = [0, 0], points, style } = item;
  const [w, h] = size ?? [2 * radius[0], 2 * radius[1]];
  // Version 1 rotates a shape about its centre, and later versions about its corner.
  const [x, y] = apply(rotation(angle, points.length > 0 ? middleOfPoints(points) : [w / 2, h / 2]), [0, 0]);
  const { color = "black", isFilled } = style;
  return {
    type: FIGURES.includes(type) ? "geo" : type === "sticky" ? "note" : type,
    x: point[0] + x,
    y: point[1] + y,
    rotation: angle,
    props: {
      geo: type,
      w,
      h,
      segments: [{ points }],
      color: RENAMED.get(color) ?? color,
      size: style.size?.[0],
      fill: isFilled ? "solid" : "none",
    },
  };
}
