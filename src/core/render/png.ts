// Rasterises scenes and writes them as PNG. The usual library, resvg, is 0.95 MB gzipped: a third of the Workers Free
// plan's limit on a bundle.

import { strToU8, zlibSync } from "fflate";
import svgpath from "svgpath";
import { concatBytes } from "../base/lists.ts";
import { clamp, cosSin } from "../base/numbers.ts";
import { centreX, centreY, type Size } from "../geometry/box.ts";
import { flattenPath } from "../geometry/curves.ts";
import { boxAround, type Path, type Point } from "../geometry/polygon.ts";
import { type Colour, rgbOf } from "../model/colour.ts";
import { ART_SCALE, frameOf, type Scene } from "./scene.ts";

/** `size` is the longer side, in pixels. */
export const scenePng = (scene: Scene, size = 1024): Uint8Array<ArrayBuffer> => encodePng(rasterise(scene, size));

interface RgbaImage extends Size {
  /** Row by row, not premultiplied. */
  readonly pixels: Uint8ClampedArray;
}

/** How much of each pixel a shape covers, from 0 to 1, within a window on the image. */
interface Coverage extends Size {
  readonly left: number;
  readonly top: number;
  readonly cover: Float32Array;
}

/** Paints a scene on a clear background, as a browser paints its SVG. */
export function rasterise(scene: Scene, size: number): RgbaImage {
  const { view, figures } = scene;
  const { width, height, zoom } = frameOf(scene, size);
  const image = { width, height, pixels: new Uint8ClampedArray(4 * width * height) };
  const flattened = new Map<string, Path[]>();
  // One coverage buffer is reused for every shape. Its extra column takes the edges that lie right of the image.
  const buffer = new Float32Array((width + 1) * height);
  function blankAround(lines: readonly Path[], reach: number): Coverage {
    const { left: x0, right: x1, bottom: y0, top: y1 } = boxAround(lines.flat());
    const [left, top] = [clamp(Math.floor(x0 - reach), 0, width), clamp(Math.floor(y0 - reach), 0, height)];
    const columns = clamp(Math.ceil(x1 + reach), left, width) - left + 1;
    const rows = clamp(Math.ceil(y1 + reach), top, height) - top;
    return { left, top, width: columns, height: rows, cover: buffer.subarray(0, columns * rows).fill(0) };
  }

  for (const { sprite, x, y, rotation = 0 } of figures) {
    const [cos, sin] = cosSin(rotation).map((share) => (share * zoom) / ART_SCALE);
    const originX = width / 2 + (x - centreX(view)) * zoom;
    const originY = height / 2 - (y - centreY(view)) * zoom;
    const place = ([u, v]: Point): Point => [originX + u * cos + v * sin, originY - u * sin + v * cos];
    for (const { path, fill, stroke, strokeWidth = 1, opacity = 1 } of sprite) {
      const own = flattened.get(path) ?? linesOf(path);
      flattened.set(path, own);
      const lines = own.map((line) => line.map(place));
      const radius = (strokeWidth * zoom) / ART_SCALE / 2;
      if (fill) blend(image, filled(blankAround(lines, 0), lines), fill, opacity);
      if (stroke) blend(image, stroked(blankAround(lines, radius), lines, radius), stroke, opacity);
    }
  }
  return image;
}

/** The straight pieces per curve. With this many, a quarter circle is off by under a thousandth of its radius. */
const CURVE_PIECES = 20;

const linesOf = (data: string): Path[] =>
  flattenPath(svgpath(data).abs().unshort().unarc(), (curve) => (curve.length > 2 ? CURVE_PIECES : 1));

/** Each edge records where the winding number changes. A running sum along each row then gives the coverage. */
function filled(coverage: Coverage, lines: readonly Path[]): Coverage {
  for (const line of lines) {
    for (let index = 0; index < line.length; index++) addEdge(coverage, line[index], line[(index + 1) % line.length]);
  }
  const { width, cover } = coverage;
  for (let row = 0; row < cover.length; row += width) {
    for (let at = row, winding = 0; at < row + width; at++) {
      winding += cover[at];
      cover[at] = Math.abs(winding - 2 * Math.round(winding / 2));
    }
  }
  return coverage;
}

function addEdge({ left, top, width, height, cover }: Coverage, [ax, ay]: Point, [bx, by]: Point): void {
  if (ay === by) return;
  const slope = (bx - ax) / (by - ay);
  const [from, to] = [Math.max(Math.min(ay, by) - top, 0), Math.min(Math.max(ay, by) - top, height)];
  for (let row = Math.floor(from); row < to; row++) {
    const start = Math.max(from, row);
    const rise = Math.min(to, row + 1) - start;
    // A shallow edge crosses many pixels of a row, and is sampled in each.
    const samples = Math.min(1 + Math.ceil(Math.abs(slope * rise)), width);
    const share = (Math.sign(by - ay) * rise) / samples;
    for (let sample = 0; sample < samples; sample++) {
      const x = clamp(ax - left + slope * (top + start + ((sample + 0.5) * rise) / samples - ay), 0, width - 1);
      const column = Math.floor(x);
      cover[row * width + column] += share * (1 - (x - column));
      if (x > column) cover[row * width + column + 1] += share * (x - column);
    }
  }
}

/** With round caps and joins, a stroke is all that lies within a radius of its line. */
function stroked(coverage: Coverage, lines: readonly Path[], radius: number): Coverage {
  for (const line of lines) {
    for (let index = 1; index < line.length; index++) addSegment(coverage, line[index - 1], line[index], radius);
  }
  return coverage;
}

function addSegment({ left, top, width, height, cover }: Coverage, from: Point, to: Point, radius: number): void {
  // Measured from the centre of the first pixel.
  const [ax, ay, dx, dy] = [from[0] - left - 0.5, from[1] - top - 0.5, to[0] - from[0], to[1] - from[1]];
  const reach = radius + 0.5;
  const squared = dx * dx + dy * dy || 1;
  const lastRow = Math.min(Math.max(ay, ay + dy) + reach, height - 1);
  for (let y = Math.max(Math.ceil(Math.min(ay, ay + dy) - reach), 0); y <= lastRow; y++) {
    const enters = dy === 0 ? ax : ax + dx * clamp((y - reach - ay) / dy, 0, 1);
    const leaves = dy === 0 ? ax + dx : ax + dx * clamp((y + reach - ay) / dy, 0, 1);
    const lastColumn = Math.min(Math.max(enters, leaves) + reach, width - 1);
    for (let x = Math.max(Math.ceil(Math.min(enters, leaves) - reach), 0); x <= lastColumn; x++) {
      const share = clamp(((x - ax) * dx + (y - ay) * dy) / squared, 0, 1);
      const distance = Math.sqrt((x - ax - share * dx) ** 2 + (y - ay - share * dy) ** 2);
      const covered = Math.min(reach - distance, 2 * radius, 1);
      if (covered > cover[y * width + x]) cover[y * width + x] = covered;
    }
  }
}

/** Less coverage than this changes no pixel. */
const FAINTEST = 1 / 512;

function blend({ width, pixels }: RgbaImage, coverage: Coverage, colour: Colour, opacity: number): void {
  const [red, green, blue] = rgbOf(colour);
  const columns = Math.min(coverage.width, width - coverage.left);
  for (let row = 0; row < coverage.height; row++) {
    for (let column = 0; column < columns; column++) {
      const over = coverage.cover[row * coverage.width + column] * opacity;
      if (over < FAINTEST) continue;
      const at = 4 * ((coverage.top + row) * width + coverage.left + column);
      const alpha = over + (pixels[at + 3] / 255) * (1 - over);
      const share = over / alpha;
      pixels[at] += (red - pixels[at]) * share;
      pixels[at + 1] += (green - pixels[at + 1]) * share;
      pixels[at + 2] += (blue - pixels[at + 2]) * share;
      pixels[at + 3] = 255 * alpha;
    }
  }
}

const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const EIGHT_BIT_RGBA = [8, 6, 0, 0, 0];

/** The rows are not filtered, since flat colours compress best as they are. */
function encodePng({ width, height, pixels }: RgbaImage): Uint8Array<ArrayBuffer> {
  const stride = 4 * width;
  const rows = new Uint8Array((stride + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  const header = chunk("IHDR", [...uint32(width), ...uint32(height), ...EIGHT_BIT_RGBA]);
  return concatBytes(PNG_SIGNATURE, header, chunk("IDAT", zlibSync(rows, { level: 3 })), chunk("IEND", []));
}

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const body = concatBytes(strToU8(type), data);
  return concatBytes(uint32(data.length), body, uint32(crc32(body)));
}

const uint32 = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0xedb88320 & -(crc & 1));
  }
  return ~crc;
}
