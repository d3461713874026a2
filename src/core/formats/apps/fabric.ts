// Reads a Fabric.js canvas's toJSON(). An object is drawn about its own centre, and placed relative to its group's centre.
import * as z from "zod";
import { LIMITS } from "../../base/limits.ts";
import { radiansOf } from "../../base/numbers.ts";
import { heightOf, widthOf } from "../../geometry/box.ts";
import { boxAround, closed, type Path, type Point } from "../../geometry/polygon.ts";
import { coordinate, numeric, size } from "../../model/input.ts";
import { BLACK, blendOf, parseColour, type Rgba, UNKNOWN_PAINT } from "../colour.ts";
import { checkSketch, type Fields, fieldsOf, firstOf, invalidSketch, type Opened, pointList } from "../format.ts";
import {
  type Affine,
  apply,
  compose,
  meanScale,
  NO_TRANSFORM,
  rotation,
  scaling,
  skewing,
  translation,
} from "../vector/affine.ts";
import { mediumOf } from "../vector/index.ts";
import {
  DisplayList,
  type GraphicsState,
  INITIAL_STATE,
  MOST_ELEMENTS,
  type Stencil,
  stencilOf,
} from "../vector/marks.ts";
import { middleOfPoints, oval, parsePath, rectangle, triangle } from "../vector/paths.ts";

const ORIGINS = { left: 0, top: 0, center: 0.5, right: 1, bottom: 1 };
const origin = z.union([
  z.enum(["left", "top", "center", "right", "bottom"]).transform((it) => ORIGINS[it]),
  coordinate,
]);
const zero = coordinate.default(0);
const flag = z.boolean().nullish();

/** The defaults are needed because a file saved with `includeDefaultValues` off omits fields that have these values. */
const objectSchema = z.object({
  type: z.string().toLowerCase().default("group"),
  left: zero,
  top: zero,
  width: zero,
  height: zero,
  originX: origin.optional(),
  originY: origin.optional(),
  scaleX: coordinate.default(1),
  scaleY: coordinate.default(1),
  skewX: zero,
  skewY: zero,
  angle: zero,
  flipX: flag,
  flipY: flag,
  visible: flag,
  opacity: numeric().default(1),
  fill: z.unknown().default(BLACK),
  fillRule: z.string().nullish(),
  stroke: z.unknown().optional(),
  strokeWidth: size.default(1),
  strokeUniform: flag,
  globalCompositeOperation: z.string().nullish(),
  // Only some types of object have the fields below.
  path: z.unknown().optional(),
  points: pointList(0).default([]),
  x1: zero,
  y1: zero,
  x2: zero,
  y2: zero,
  radius: size.optional(),
  rx: size.optional(),
  ry: size.optional(),
  startAngle: zero,
  endAngle: coordinate.optional(),
  src: z.unknown().optional(),
  inverted: flag,
  absolutePositioned: flag,
  get objects(): z.ZodOptional<z.ZodArray<typeof objectSchema>> {
    return z.array(objectSchema).max(MOST_ELEMENTS).optional();
  },
  get clipPath(): z.ZodOptional<z.ZodNullable<typeof objectSchema>> {
    return objectSchema.nullish();
  },
  get eraser(): z.ZodOptional<z.ZodNullable<typeof objectSchema>> {
    return objectSchema.nullish();
  },
});
type FabricObject = z.output<typeof objectSchema>;

const canvasSchema = objectSchema.pick({ objects: true, clipPath: true });

interface Context extends GraphicsState {
  /** A clip is always filled and never stroked. In an eraser, erasing lines hide the object, and other lines restore it. */
  readonly purpose: "drawing" | "clip" | "eraser";
}

export function openFabric(json: Fields): Opened | undefined {
  if (!Array.isArray(json.objects)) return undefined;
  const { objects = [], clipPath } = checkSketch(canvasSchema, json);
  // Version 7 moved the default origin from the top left corner to the centre.
  const usualOrigin = Number.parseInt(String(json.version), 10) >= 7 ? ORIGINS.center : ORIGINS.left;
  const list = new DisplayList();
  const pictures = [fieldsOf(json.backgroundImage).src].filter(Boolean);

  function draw(object: FabricObject, outer: Context): void {
    if (object.visible === false) return;
    const { type, clipPath, eraser } = object;
    const outline = outlineOf(object);
    const placement = compose(outer.placement, placementOf(object, outline, usualOrigin));
    const stencils = [...outer.stencils, ...[clipPath, eraser].flatMap((it) => (it ? stencilFrom(it, placement) : []))];
    const context = { ...outer, placement, stencils, opacity: outer.opacity * object.opacity };
    if (object.objects) for (const child of object.objects) draw(child, context);
    else if (outline) paint(object, outline, context, list);
    else if (type === "image") pictures.push(object.src);
    else list.leaveOut(type.includes("text") ? "text" : "other");
  }

  function stencilFrom(source: FabricObject, owner: Affine): Stencil {
    const isEraser = source.type === "eraser";
    const placement = source.absolutePositioned ? NO_TRANSFORM : owner;
    const context = { ...INITIAL_STATE, placement, purpose: isEraser ? "eraser" : "clip" } as const;
    // An eraser is centred on its object, whatever origin it states.
    const centred = isEraser ? { ...source, originX: ORIGINS.center, originY: ORIGINS.center } : source;
    const marks = list.capture(() => draw(centred, context));
    return stencilOf(marks, isEraser || source.inverted === true);
  }

  const stencils = clipPath ? [stencilFrom(clipPath, NO_TRANSFORM)] : [];
  for (const object of objects) draw(object, { ...INITIAL_STATE, stencils, purpose: "drawing" });
  if (list.marks.length === 0 && typeof pictures[0] === "string") return { inner: pictures[0] };
  if (pictures.length > 0) list.leaveOut("image");
  return mediumOf(list, { background: paintOf(json.background, 1), isEndless: true });
}

function paint(object: FabricObject, outline: readonly Path[], context: Context, list: DisplayList): void {
  const { placement, opacity, stencils, purpose } = context;
  const [x, y] = centreOf(object, outline);
  const centred = compose(placement, translation(-x, -y));
  const erases = object.globalCompositeOperation === "destination-out";
  const width = object.strokeWidth * (object.strokeUniform ? 1 : meanScale(placement));
  const evenOdd = object.fillRule === "evenodd";
  if (purpose === "clip") list.add(outline, centred, { fill: BLACK, width: 0, evenOdd, stencils });
  else {
    const [fill, stroke] = [paintOf(object.fill, opacity), width > 0 ? paintOf(object.stroke, opacity) : undefined];
    list.add(outline, centred, { fill, stroke, width, evenOdd, stencils, erases: erases !== (purpose === "eraser") });
  }
}

/** The middle of an object's box, in the units of its outline. */
function centreOf({ type, path }: FabricObject, outline: readonly Path[]): Point {
  if (type === "circle") return [0, 0];
  // Fabric measures a quadratic curve as a cubic one with the same control point twice, which bulges more.
  const asCubic = (it: unknown): unknown =>
    firstOf(it) === "Q" ? ["C", ...[1, 2, 1, 2, 3, 4].map((at) => fieldsOf(it)[at])] : it;
  return middleOfPoints((Array.isArray(path) ? linesOfPath(path.map(asCubic)) : outline).flat());
}

/** A colour, a gradient or a pattern. */
function paintOf(value: unknown, opacity: number): Rgba | undefined {
  if (!value || typeof value === "string") return parseColour(String(value || "none"), opacity);
  const { colorStops } = fieldsOf(value);
  if (!Array.isArray(colorStops)) return UNKNOWN_PAINT;
  const stops = colorStops.map(fieldsOf);
  return blendOf(stops.map((stop) => [String(stop.color), opacity * (Number(stop.opacity ?? 1) || 0)]));
}

/** `left` and `top` place the object's origin, which is relative to a box that includes the stroke's width. */
function placementOf(object: FabricObject, outline: readonly Path[] = [], usualOrigin: number): Affine {
  const { left, top, scaleX, scaleY, strokeWidth, originX = usualOrigin, originY = usualOrigin } = object;
  const skew = [skewing(radiansOf(object.skewX), 0), skewing(0, radiansOf(object.skewY))];
  const stretch = compose(scaling(scaleX, scaleY), ...skew);
  const [inner, outer] = object.strokeUniform ? [0, strokeWidth] : [strokeWidth, 0];
  const own = boxAround(outline.length > 0 ? outline.flat() : [[0, 0]]);
  const corners = rectangle((object.width || widthOf(own)) + inner, (object.height || heightOf(own)) + inner);
  const box = boxAround(corners.map((corner) => apply(stretch, corner)));
  return compose(
    translation(left, top),
    rotation(radiansOf(object.angle)),
    translation((0.5 - originX) * (widthOf(box) + outer), (0.5 - originY) * (heightOf(box) + outer)),
    scaling(object.flipX ? -1 : 1, object.flipY ? -1 : 1),
    stretch,
  );
}

function outlineOf(object: FabricObject): readonly Path[] | undefined {
  const { type, width, height, points, x1, y1, x2, y2, rx = width / 2, ry = height / 2 } = object;
  if (type === "rect") return [rectangle(width, height)];
  if (type === "triangle") return [triangle(width, height)];
  if (type === "ellipse") return [oval(2 * rx, 2 * ry)];
  if (type === "circle") return arcOf(object);
  if (type === "line") return [straightLine([x1, y1], [x2, y2])];
  if (type === "polyline") return points.length > 0 ? [points] : [];
  if (type === "polygon") return points.length > 0 ? [closed(points)] : [];
  return type === "path" ? linesOfPath(object.path) : undefined;
}

const straightLine = (from: Point, to: Point): Path => [from, to];

/** A circle or arc, centred on the origin. Angles are in radians up to version 4, so an `endAngle` up to 7 is read as such. */
function arcOf({ width, radius = width / 2, startAngle, endAngle = 360 }: FabricObject): readonly Path[] {
  const [from, to] = [startAngle, endAngle].map((angle) => (Math.abs(endAngle) <= 7 ? angle : radiansOf(angle)));
  const sweep = (to - from + 2 * Math.PI) % (2 * Math.PI) || 2 * Math.PI;
  const [start, middle, end] = [0, 0.5, 1].map((share) => apply(rotation(from + share * sweep), [radius, 0]));
  return parsePath(`M${start}A${radius} ${radius} 0 0 1 ${middle}A${radius} ${radius} 0 0 1 ${end}`) ?? [];
}

function linesOfPath(path: unknown): readonly Path[] {
  const commands = Array.isArray(path) ? path.slice(0, LIMITS.points + 1).flat() : [path];
  const isPlain = commands.every((part) => typeof part === "string" || typeof part === "number");
  const lines = isPlain && parsePath(commands.join(" "));
  if (!lines) throw invalidSketch("A path of the Fabric.js canvas has commands that cannot be read.");
  return lines;
}
