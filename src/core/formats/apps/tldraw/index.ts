// A tldraw file (.tldr) from version 2 on, a snapshot of its store, or the shapes of a copy from its clipboard.
import * as z from "zod";
import { overLimit } from "../../../base/errors.ts";
import { LIMITS } from "../../../base/limits.ts";
import { groupBy } from "../../../base/lists.ts";
import { closed, type Path } from "../../../geometry/polygon.ts";
import { coordinate, numeric, optional } from "../../../model/input.ts";
import type { Medium } from "../../../model/media.ts";
import { BLACK, PAPER_WHITE, paintOver, parseColour, type Rgba } from "../../colour.ts";
import { checkSketch, checkVersion, type Fields, fieldsOf, firstOf, pointList, unknownValue } from "../../format.ts";
import { aboutPoint, compose, rotation, scaling, translation } from "../../vector/affine.ts";
import { mediumOf } from "../../vector/index.ts";
import { DisplayList, type GraphicsState, INITIAL_STATE, MOST_ELEMENTS, type Stencil } from "../../vector/marks.ts";
import { rectangle } from "../../vector/paths.ts";
import { figureOf, unpackPoints } from "./geometry.ts";

/** The pen colours of tldraw's light theme. */
const COLOURS = new Map(
  Object.entries({
    black: "#1d1d1d",
    grey: "#9fa8b2",
    "light-violet": "#e085f4",
    violet: "#ae3ec9",
    blue: "#4465e9",
    "light-blue": "#4ba1f1",
    yellow: "#f1ac4b",
    orange: "#e16919",
    green: "#099268",
    "light-green": "#4cb05e",
    "light-red": "#f87777",
    red: "#e03131",
    white: "#ffffff",
  }),
);
/** Stroke widths, in tldraw's pixels. */
const WIDTHS = new Map(Object.entries({ s: 2, m: 3.5, l: 5, xl: 10 }));
/** How much of the pen's colour each style of fill has; the rest is white. */
const FILLS = new Map(Object.entries({ semi: 0, solid: 0.2, pattern: 0.2, "lined-fill": 0.8, fill: 1 }));

/** The shape types that are read, each with the newest schema version that we know, which is that of tldraw 5.6. */
const VERSIONS = new Map(Object.entries({ draw: 5, geo: 14, line: 5, frame: 1 }));

const place = { x: coordinate.default(0), y: coordinate.default(0) };
/** The sort key that orders siblings. */
const index = z.string().default("");
const handles = z
  .record(z.string(), z.object({ ...place, index }))
  .transform((byId) => inOrder(Object.values(byId)).map(({ x, y }) => [x, y] as const));
const segment = z.looseObject({
  points: z.union([z.string(), pointList(0)]).optional(),
  path: z.string().optional(),
  dim: optional(numeric()),
});

const propsSchema = z.object({
  color: z.string().default("black"),
  fill: z.string().default("none"),
  size: z.string().default("m"),
  dash: z.string().default("draw"),
  scale: coordinate.default(1),
  scaleX: coordinate.default(1),
  scaleY: coordinate.default(1),
  segments: z.array(segment).default([]),
  isClosed: z.boolean().default(false),
  points: z.union([pointList(0), handles]).optional(),
  handles: handles.optional(),
  geo: z.string().default("rectangle"),
  w: coordinate.default(0),
  h: coordinate.default(0),
  growY: coordinate.default(0),
  flipX: optional(z.boolean()),
  flipY: optional(z.boolean()),
});
type Props = z.output<typeof propsSchema>;

const itemSchema = z.object({
  id: z.string(),
  type: z.string(),
  parentId: z.string().default(""),
  index,
  ...place,
  rotation: coordinate.default(0),
  opacity: numeric().default(1),
  props: z.unknown(),
});
type Item = z.output<typeof itemSchema>;

// Each value is wrapped in an object, so that the path in an error message starts with its name.
const shapesSchema = z.object({ shapes: z.array(itemSchema) });
const withProps = z.object({ props: propsSchema });
const recordsSchema = z.object({ records: z.array(z.unknown()).max(MOST_ELEMENTS) });

export function openTldraw(json: Fields): Medium | undefined {
  const { store, schema } = fieldsOf(json.document ?? json);
  const sent = json.records ?? (typeof store === "object" && store ? Object.values(store) : json.shapes);
  if (!("tldrawFileFormatVersion" in json || "typeName" in fieldsOf(firstOf(sent)))) return undefined;
  checkVersion("tldraw's file format", json.tldrawFileFormatVersion, 1);
  const records = checkSketch(recordsSchema, { records: sent }).records.map(fieldsOf);
  const ofType = (typeName: string): Fields[] => records.filter((it) => it.typeName === typeName);
  const { shapes } = checkSketch(shapesSchema, { shapes: ofType("shape") });
  const versions = fieldsOf(fieldsOf(schema).sequences);
  for (const [type, newest] of VERSIONS) {
    const isUsed = shapes.some((shape) => shape.type === type);
    if (isUsed) checkVersion(`tldraw's "${type}" shape in`, versions[`com.tldraw.shape.${type}`], newest);
  }
  const siblings = groupBy(shapes, ({ parentId }) => parentId);
  const children = new Map(siblings.map((items) => [items[0].parentId, inOrder(items)]));

  // The page that was open is read, unless it is empty.
  const ids = new Set(shapes.map(({ id }) => id));
  const listed = inOrder(ofType("page").map(({ id, index }) => ({ id, index: String(index) }))).map(({ id }) => id);
  const wanted = [(ofType("instance")[0] ?? fieldsOf(json.session)).currentPageId, ...listed, ...children.keys()];
  const [page = "", ...others] = new Set(
    wanted.filter((id): id is string => children.has(id as string) && !ids.has(id as string)),
  );

  const list = new DisplayList();
  function drawInside(id: string, outer: GraphicsState, depth: number): void {
    const items = children.get(id) ?? [];
    children.delete(id);
    if (depth > LIMITS.depth)
      throw overLimit("too_deep", `The groups are nested deeper than the limit of ${LIMITS.depth} levels.`);
    for (const item of items) {
      const placement = compose(outer.placement, translation(item.x, item.y), rotation(item.rotation));
      const state = { ...outer, placement, opacity: outer.opacity * item.opacity };
      const clips = draw(item, state, list);
      drawInside(item.id, { ...state, stencils: [...outer.stencils, ...clips] }, depth + 1);
    }
  }
  drawInside(page, INITIAL_STATE, 0);

  if (others.length > 0) {
    const detail = `The file has ${others.length + 1} pages with drawings, and only the one that was open, or else the first, was read.`;
    list.warn("content_ignored", detail);
  }
  return mediumOf(list, { isEndless: true });
}

const inOrder = <T extends { readonly index: string }>(items: readonly T[]): T[] =>
  items.toSorted((a, b) => Number(a.index > b.index) - Number(a.index < b.index));

/** Draws one shape. Returns the clips that it puts on its children: one for a frame, and otherwise none. */
function draw(item: Item, { placement, opacity, stencils }: GraphicsState, list: DisplayList): Stencil[] {
  const { type } = item;
  if (!VERSIONS.has(type)) {
    if (type !== "group") list.leaveOut(type === "note" ? "text" : type);
    return [];
  }
  const { props } = checkSketch(withProps, item);
  if (type === "frame") return [list.clipTo(rectangle(props.w, props.h), placement)];
  const [outline, ...details] = linesOf(type, props);
  const pen = COLOURS.get(props.color) ?? BLACK;
  const line = {
    stroke: props.dash === "none" ? undefined : parseColour(pen, opacity),
    width: Math.abs((WIDTHS.get(props.size) ?? 0) * props.scale),
    stencils,
  };
  const flip = aboutPoint(
    [props.w / 2, (props.h + props.growY) / 2],
    scaling(props.flipX ? -1 : 1, props.flipY ? -1 : 1),
  );
  const scaled = compose(placement, scaling(props.scaleX, props.scaleY), flip);
  const fill = type === "geo" || props.isClosed ? fillOf(pen, props.fill, opacity) : undefined;
  list.add([outline], scaled, { ...line, fill });
  list.add(details, scaled, line);
  return [];
}

function fillOf(pen: Rgba, style: string, opacity: number): Rgba | undefined {
  const share = FILLS.get(style);
  return share === undefined
    ? undefined
    : parseColour(paintOver(parseColour(pen, share) ?? PAPER_WHITE, PAPER_WHITE), opacity);
}

/** A shape's outline, followed by any lines inside it. A curved line is drawn straight from point to point. */
function linesOf(type: string, props: Props): Path[] {
  if (type === "geo") return figureOf(props.geo, props.w, props.h + props.growY);
  if (type === "line") return [props.points ?? props.handles ?? []];
  const points = props.segments.flatMap(pointsOf);
  return [props.isClosed && points.length > 0 ? closed(points) : points];
}

function pointsOf({ points, path, dim = 3, ...others }: z.output<typeof segment>): Path {
  if (path !== undefined) return unpackPoints(path, "steps", dim);
  if (points === undefined) throw unknownValue("A tldraw stroke with only the fields", Object.keys(others));
  return typeof points === "string" ? unpackPoints(points, "places", dim) : points;
}
