import { zlibSync } from "fflate";
import svgpath from "svgpath";
import { clamp, cosSin } from "../base/numbers.ts";
import { centreX, centreY } from "../geometry/box.ts";
import { flattenPath } from "../geometry/curves.ts";
import { boxAround, type Path, type Point } from "../geometry/polygon.ts";
import { ART_SCALE, frameOf, type Scene } from "./scene.ts";

// We paint scenes ourselves: resvg, the library for the job, is 0.95 MB gzipped, a third of the Free plan's bundle.

/** In pixels. */
const DEFAULT_SIZE = 1024;

interface RgbaImage {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha, row by row, not premultiplied. */
  readonly pixels: Uint8ClampedArray;
}

/** Paints a scene on a clear background, as a browser paints its SVG. `size` is the longer side. */
export function rasterise(scene: Scene, size = DEFAULT_SIZE): RgbaImage {
  const { view, figures } = scene;
  const { width, height, zoom } = frameOf(scene, size);
  const bitmap = { width, height, pixels: new Uint8ClampedArray(4 * width * height) };
  const stencilFor = createStencils(width, height);
  const flattened = new Map<string, Path[]>();

  for (const { sprite, x, y, rotation = 0 } of figures) {
    const [cos, sin] = cosSin(rotation).map((share) => (share * zoom) / ART_SCALE);
    const originX = width / 2 + (x - centreX(view)) * zoom;
    const originY = height / 2 - (y - centreY(view)) * zoom;
    const place = ([u, v]: Point): Point => [originX + u * cos + v * sin, originY - u * sin + v * cos];
    for (const mark of sprite) {
      const own = flattened.get(mark.path) ?? linesOf(mark.path);
      flattened.set(mark.path, own);
      const lines = own.map((line) => line.map(place));
      const radius = ((mark.strokeWidth ?? 1) * zoom) / ART_SCALE / 2;
      if (mark.fill) spray(bitmap, fill(stencilFor(lines, 0), lines), mark.fill, mark.opacity);
      if (mark.stroke) spray(bitmap, stroke(stencilFor(lines, radius), lines, radius), mark.stroke, mark.opacity);
    }
  }
  return bitmap;
}

/** With so many straight pieces, a quarter circle strays by under a thousandth of its radius. */
const CURVE_PIECES = 20;

const linesOf = (data: string): Path[] =>
  flattenPath(svgpath(data).abs().unshort().unarc(), (curve) => (curve.length > 2 ? CURVE_PIECES : 1));

/** Less cover than this changes no pixel. */
const FAINTEST = 1 / 512;

function spray({ width, pixels }: RgbaImage, stencil: Stencil, colour: string, opacity = 1): void {
  const rgb = Number.parseInt(colour.slice(1), 16);
  const [red, green, blue] = [rgb >> 16, (rgb >> 8) & 255, rgb & 255];
  const columns = Math.min(stencil.width, width - stencil.left);
  for (let row = 0; row < stencil.height; row++) {
    for (let column = 0; column < columns; column++) {
      const over = stencil.cover[row * stencil.width + column] * opacity;
      if (over < FAINTEST) continue;
      const at = 4 * ((stencil.top + row) * width + stencil.left + column);
      const alpha = over + (pixels[at + 3] / 255) * (1 - over);
      const share = over / alpha;
      pixels[at] += (red - pixels[at]) * share;
      pixels[at + 1] += (green - pixels[at + 1]) * share;
      pixels[at + 2] += (blue - pixels[at + 2]) * share;
      pixels[at + 3] = 255 * alpha;
    }
  }
}

/** How much of each pixel a shape covers, from 0 to 1, within a window on the picture. */
interface Stencil {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly cover: Float32Array;
}

/** Gives blank stencils around shapes. They share one buffer, so only the latest is good. */
function createStencils(width: number, height: number): (lines: readonly Path[], reach: number) => Stencil {
  // A column more than the picture has, for the edges that lie beyond it.
  const buffer = new Float32Array((width + 1) * height);
  return (lines, reach) => {
    const { left: x0, right: x1, bottom: y0, top: y1 } = boxAround(lines.flat());
    const [left, top] = [clamp(Math.floor(x0 - reach), 0, width), clamp(Math.floor(y0 - reach), 0, height)];
    const columns = clamp(Math.ceil(x1 + reach), left, width) - left + 1;
    const rows = clamp(Math.ceil(y1 + reach), top, height) - top;
    return { left, top, width: columns, height: rows, cover: buffer.subarray(0, columns * rows).fill(0) };
  };
}

/** Each edge notes where the winding number changes; a running sum along each row then gives the cover. */
function fill(stencil: Stencil, lines: readonly Path[]): Stencil {
  for (const line of lines) {
    for (let index = 0; index < line.length; index++) addEdge(stencil, line[index], line[(index + 1) % line.length]);
  }
  const { width, cover } = stencil;
  for (let row = 0; row < cover.length; row += width) {
    for (let at = row, winding = 0; at < row + width; at++) {
      winding += cover[at];
      cover[at] = Math.abs(winding - 2 * Math.round(winding / 2));
    }
  }
  return stencil;
}

function addEdge({ left, top, width, height, cover }: Stencil, [ax, ay]: Point, [bx, by]: Point): void {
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
function stroke(stencil: Stencil, lines: readonly Path[], radius: number): Stencil {
  for (const line of lines) {
    for (let index = 1; index < line.length; index++) addSegment(stencil, line[index - 1], line[index], radius);
  }
  return stencil;
}

function addSegment({ left, top, width, height, cover }: Stencil, from: Point, to: Point, radius: number): void {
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

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const EIGHT_BIT_RGBA = [8, 6, 0, 0, 0];

/** A PNG file. Its rows are not filtered, as flat colours pack best as they are. */
export function encodePng({ width, height, pixels }: RgbaImage): Uint8Array<ArrayBuffer> {
  const stride = 4 * width;
  const rows = new Uint8Array((stride + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  return joined([
    SIGNATURE,
    chunk("IHDR", [...word(width), ...word(height), ...EIGHT_BIT_RGBA]),
    chunk("IDAT", zlibSync(rows, { level: 3 })),
    chunk("IEND", []),
  ]);
}

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const body = joined([[...type].map((letter) => letter.charCodeAt(0)), data]);
  return joined([word(data.length), body, word(crc32(body))]);
}

const word = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function joined(parts: readonly ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0xedb88320 & -(crc & 1));
  }
  return ~crc;
}
