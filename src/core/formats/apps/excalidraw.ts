// An Excalidraw scene, a copy from its clipboard, or a library, of which the first item is read.
import * as z from "zod";
import { distance, type Path } from "../../geometry/polygon.ts";
import { coordinate, numeric, size } from "../../model/input.ts";
import type { Medium } from "../../model/media.ts";
import { parseColour } from "../colour.ts";
import { checkSketch, checkVersion, type Fields, fieldsOf, pointList } from "../format.ts";
import { compose, rotation, translation } from "../vector/affine.ts";
import { mediumOf } from "../vector/index.ts";
import { DisplayList, MOST_ELEMENTS, type Stencil } from "../vector/marks.ts";
import { diamond, middleOfPoints, oval, rectangle } from "../vector/paths.ts";

/** Excalidraw fills a line whose ends are this near to each other, in its pixels. */
const LOOP_GAP = 8;
/** A hatched fill is drawn as a solid one with this opacity, since what lies behind it still shows. */
const HATCHED = 0.85;
/** A freehand line's width as a multiple of its `strokeWidth`, with pressure sensitivity and without. */
const FREEHAND = { variable: 4.25, constant: 2.8 };
/** The newest version that is known, of scenes and of libraries alike. */
const NEWEST = 2;

const elementSchema = z.object({
  id: z.unknown().optional(),
  frameId: z.unknown().optional(),
  type: z.string(),
  isDeleted: z.boolean().nullish(),
  x: coordinate,
  y: coordinate,
  width: coordinate.default(0),
  height: coordinate.default(0),
  angle: coordinate.default(0),
  points: pointList(0).default([]),
  strokeWidth: size.default(2),
  strokeOptions: z.unknown().optional(),
  strokeColor: z.string().default("black"),
  backgroundColor: z.string().default("transparent"),
  fillStyle: z.unknown().optional(),
  opacity: numeric().default(100),
});
type Element = z.output<typeof elementSchema>;

const elements = z.array(elementSchema).max(MOST_ELEMENTS);
const sceneSchema = z.object({ elements });
/** Version 1 of a library has lists of elements under `library`, and version 2 has scenes under `libraryItems`. */
const librarySchema = z.object({
  library: z.array(elements).default([]),
  libraryItems: z.array(sceneSchema).default([]),
});

export function openExcalidraw(json: Fields): Medium | undefined {
  if ((json.elements ?? json.library ?? json.libraryItems) == null) return undefined;
  if (json.type === "excalidraw" || json.type === "excalidrawlib")
    checkVersion("Excalidraw's file format", json.version, NEWEST);
  const [scene = [], ...others] = scenesOf(json);
  const shown = scene.filter(({ isDeleted }) => !isDeleted);
  const list = new DisplayList();
  const frames = new Map(
    shown
      .filter(({ type, id }) => type === "frame" && id != null)
      .map(({ id, x, y, width, height }) => [id, [list.clipTo(rectangle(width, height), translation(x, y))]]),
  );
  for (const element of shown) if (element.opacity > 0) draw(element, frames.get(element.frameId), list);

  if (others.length > 0) {
    const detail = `The library has ${others.length + 1} items, and only the first was read. Send another as a scene.`;
    list.warn("content_ignored", detail);
  }
  const { viewBackgroundColor } = fieldsOf(json.appState);
  const background = typeof viewBackgroundColor === "string" ? parseColour(viewBackgroundColor) : undefined;
  return mediumOf(list, { background, isEndless: true });
}

function scenesOf(json: Fields): Element[][] {
  if (json.elements != null) return [checkSketch(sceneSchema, json).elements];
  const { library, libraryItems } = checkSketch(librarySchema, json);
  return [...library, ...libraryItems.map(({ elements }) => elements)];
}

function draw(element: Element, stencils: readonly Stencil[] | undefined, list: DisplayList): void {
  const { type, x, y, angle } = element;
  const outline = outlineOf(element);
  if (!outline && type !== "frame") list.leaveOut(type);
  if (!outline || outline.length < 2) return;
  const isLoop = distance(outline[0], outline[outline.length - 1]) <= LOOP_GAP;
  const opacity = element.opacity / 100;
  const cover = (element.fillStyle ?? "solid") === "solid" ? 1 : HATCHED;
  list.add([outline], compose(translation(x, y), rotation(angle, middleOfPoints(outline))), {
    fill: isLoop ? parseColour(element.backgroundColor, opacity * cover) : undefined,
    stroke: parseColour(element.strokeColor, opacity),
    width: penOf(element),
    stencils,
  });
}

function penOf({ type, strokeWidth, strokeOptions }: Element): number {
  if (type !== "freedraw") return strokeWidth;
  return strokeWidth * (fieldsOf(strokeOptions).variability === "constant" ? FREEHAND.constant : FREEHAND.variable);
}

/** Relative to the element's corner, before rotation. Rounded corners and roughness are only style, and are ignored. */
function outlineOf({ type, width, height, points }: Element): Path | undefined {
  if (type === "rectangle") return rectangle(width, height);
  if (type === "diamond") return diamond(width, height);
  if (type === "ellipse") return oval(width, height);
  return ["line", "freedraw", "draw"].includes(type) ? points : undefined;
}
