import svgpath from "svgpath";
import { cosSin } from "../../base/numbers.ts";
import { centreX, centreY } from "../../geometry/box.ts";
import { flatten } from "../../geometry/curves.ts";
import type { Path, Point } from "../../geometry/polygon.ts";
import { ART_SCALE, frameOf, type Scene } from "../scene.ts";
import { createStencils, fill, type Stencil, stroke } from "./stencil.ts";

// We paint scenes ourselves: resvg, the library for the job, is 0.95 MB gzipped, a third of the Free plan's bundle.

/** In pixels. */
const DEFAULT_SIZE = 1024;

export interface Bitmap {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha, row by row, not premultiplied. */
  readonly pixels: Uint8ClampedArray;
}

/** Paints a scene on a clear background, as a browser paints its SVG. `size` is the longer side. */
export function paint(scene: Scene, size = DEFAULT_SIZE): Bitmap {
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
  flatten(svgpath(data).abs().unshort().unarc(), (curve) => (curve.length > 2 ? CURVE_PIECES : 1));

/** Less cover than this changes no pixel. */
const FAINTEST = 1 / 512;

function spray({ width, pixels }: Bitmap, stencil: Stencil, colour: string, opacity = 1): void {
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
