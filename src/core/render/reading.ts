import { round } from "../base/numbers.ts";
import { openSketch } from "../formats/open.ts";
import { escapeText } from "../formats/xml.ts";
import { boundsOf, boxOfRectangle, rectangleOfBox, type Size } from "../geometry/box.ts";
import { closed, type Point } from "../geometry/polygon.ts";
import { readMedium } from "../interpret/index.ts";
import { readPicture } from "../interpret/picture.ts";
import type { SketchInput } from "../model/input.ts";
import type { Ink, Medium } from "../model/media.ts";
import type { ReadOptions } from "../model/options.ts";
import {
  isBuilding,
  type Reading,
  type Rectangle,
  type Region,
  type Role,
  ringsOf,
  type Warning,
} from "../model/sketch.ts";
import { documentSvg } from "./svg.ts";
import { plural } from "./words.ts";

/** In pixels: the longer side of the picture, and the margin around what it shows. */
const SIZE = 800;
const MARGIN = 16;

/** For a region that has no colour of its own. */
const TINTS: Record<Role, string> = {
  block: "#1c7ed6",
  wall: "#f3e3bd",
  roof: "#e8a598",
  door: "#b08968",
  window: "#b6e0fe",
  wheel: "#868e96",
  line: "#495057",
  scenery: "#9c36b5",
  paint: "#adb5bd",
  blank: "#f8f9fa",
};

/** The picture's size, and the mapping from sketch space to its pixels. */
interface Frame extends Size {
  readonly zoom: number;
  place(point: Point): Point;
}

/**
 * Draws what is read in a sketch over its ink, as `/v1/sketches?format=svg` does: regions in their colours and
 * with their roles, scenery in dashed purple, rectangles in blue with their indices, rooms in green, and the places of
 * warnings in orange.
 *
 * @example
 * await writeFile("reading.svg", await renderReading(await readFile("photo.jpg")));
 */
export async function renderReading(input: SketchInput, options: ReadOptions = {}): Promise<string> {
  const medium = await openSketch(input);
  if ("ink" in medium) return overlay(readMedium(medium, options), (frame) => maskSvg(medium.ink, frame));
  if (!("picture" in medium)) return overlay(readMedium(medium, options), (frame) => linesSvg(medium, frame));
  const { reading, page } = readPicture(medium.picture, { subject: options.subject ?? "auto" });
  return overlay(reading, (frame) => (page ? maskSvg(page, frame) : ""));
}

function overlay(reading: Reading, inkSvg: (frame: Frame) => string): string {
  const { rectangles, rooms, regions = [] } = reading.sketch;
  const freehand = regions.filter(({ role }) => role !== "block" && role !== "scenery");
  const isFreehand = freehand.some(({ role }) => role === "wall") || (freehand.length > 0 && !isBuilding(regions));
  const frame = frameAround(reading);
  const { width, height } = frame;
  const box = ({ x, y, width, height }: Rectangle, title: string): string => {
    const [left, top] = frame.place([x, y]);
    const [across, down] = [width, height].map((length) => round(length * frame.zoom, 1));
    return `<rect x="${left}" y="${top}" width="${across}" height="${down}"><title>${escapeText(title)}</title></rect>`;
  };
  const area = ({ outline, holes = [], role, colour = TINTS[role] }: Region): string => {
    const path = [outline, ...holes].map((ring) => `M${ring.flatMap(frame.place).join(" ")}z`).join("");
    return `<path d="${path}" fill="${escapeText(colour)}"><title>${role}</title></path>`;
  };
  const label = ({ x, y, width, height }: Rectangle, index: number): string => {
    const size = Math.min(13, Math.floor(0.8 * frame.zoom * Math.min(width, height)));
    const [middle, baseline] = frame.place([x + width / 2, y + height / 2 + (0.35 * size) / frame.zoom]);
    return size < 6 ? "" : `<text x="${middle}" y="${baseline}" font-size="${size}">${index}</text>`;
  };
  const warning = ({ code, place, detail }: Warning): string =>
    place && code !== "scenery_left_out" ? box(place, detail) : "";
  return documentSvg(frame, [0, 0, width, height], `A sketch read as ${plural(rectangles.length, "rectangle")}`, [
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<g class="ink" fill="none" stroke="#555">${inkSvg(frame)}</g>`,
    '<g class="scenery" fill-opacity=".15" stroke="#9c36b5" stroke-width="2" stroke-dasharray="2 4">',
    ...regions.filter(({ role }) => role === "scenery").map(area),
    '</g><g class="regions" fill-opacity=".75" fill-rule="evenodd" stroke="#212529" stroke-linejoin="round">',
    ...freehand.map(area),
    "</g>",
    '<g class="rooms" fill="#2b8a3e" fill-opacity=".08" stroke="#2b8a3e" stroke-dasharray="2 3">',
    ...rooms.map((room) => box(room, "An empty room")),
    // The rectangles of a freehand drawing only approximate its regions, so they are drawn faintly.
    `</g><g class="rectangles" fill="#1c7ed6" ${isFreehand ? 'fill-opacity="0" stroke-opacity=".3"' : 'fill-opacity=".22"'} stroke="#1864ab">`,
    ...rectangles.map((rectangle, index) => box(rectangle, `Rectangle ${index}`)),
    '</g><g class="indices" fill="#0b3866" font-family="sans-serif" text-anchor="middle">',
    ...(isFreehand ? [] : rectangles.map(label)),
    '</g><g class="warnings" fill-opacity="0" stroke="#e8590c" stroke-width="2" stroke-dasharray="6 4">',
    ...reading.warnings.map(warning),
    "</g>",
  ]);
}

/** Frames the whole page, or only the drawing if that is tiny by comparison, as on an infinite canvas. */
function frameAround({ sketch, warnings }: Reading): Frame {
  const around = (parts: readonly Rectangle[]): Rectangle => rectangleOfBox(boundsOf(parts.map(boxOfRectangle)));
  const longSide = ({ width, height }: Rectangle): number => Math.max(width, height);
  const drawing = around([...sketch.rectangles, ...warnings.flatMap(({ place }) => place ?? [])]);
  const page = around([drawing, { x: 0, y: 0, width: sketch.width, height: sketch.height }]);
  const view = longSide(page) > 8 * longSide(drawing) ? drawing : page;
  const zoom = (SIZE - 2 * MARGIN) / longSide(view);
  return {
    width: Math.round(view.width * zoom) + 2 * MARGIN,
    height: Math.round(view.height * zoom) + 2 * MARGIN,
    zoom,
    place: ([x, y]) => [round(MARGIN + (x - view.x) * zoom, 1), round(MARGIN + (y - view.y) * zoom, 1)],
  };
}

/** Draws each horizontal run of ink as a line, after downsampling the mask to about the picture's resolution. */
function maskSvg({ width, height, mask, cell }: Ink, { zoom, place }: Frame): string {
  const step = Math.max(1, Math.round(1 / (cell * zoom)));
  const inked = new Uint8Array(Math.ceil(width / step) + 1);
  let path = "";
  for (let top = 0; top < height; top += step) {
    inked.fill(0);
    for (let y = top; y < Math.min(height, top + step); y++) {
      for (let x = 0; x < width; x++) if (mask[y * width + x]) inked[Math.floor(x / step)] = 1;
    }
    for (let start = inked.indexOf(1); start >= 0; ) {
      const end = inked.indexOf(0, start);
      path += `M${start} ${top / step}h${end - start}`;
      start = inked.indexOf(1, end);
    }
  }
  const transform = `translate(${place([0, 0]).join(" ")}) scale(${round(step * cell * zoom, 5)}) translate(0 .5)`;
  return `<path transform="${transform}" shape-rendering="crispEdges" d="${path}"/>`;
}

/** Rectangles and grid lines have no ink: they are read as they were sent. */
function linesSvg(medium: Medium, { place }: Frame): string {
  const polygons = "polygons" in medium ? medium.polygons : [];
  const lines =
    "strokes" in medium ? medium.strokes.map(({ points }) => points) : polygons.flatMap(ringsOf).map(closed);
  const path = lines.map((points) => `M${points.flatMap(place).join(" ")}h0`).join("");
  return `<path stroke-width="2.5" stroke-linecap="round" stroke-linejoin="round" d="${path}"/>`;
}
