import { clamp } from "../../base/numbers.ts";
import { boxAround, type Path, type Point } from "../../geometry/polygon.ts";

/** How much of each pixel a shape covers, from 0 to 1, within a window on the picture. */
export interface Stencil {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly cover: Float32Array;
}

/** Gives blank stencils around shapes. They share one buffer, so only the latest is good. */
export function createStencils(width: number, height: number): (lines: readonly Path[], reach: number) => Stencil {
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
export function fill(stencil: Stencil, lines: readonly Path[]): Stencil {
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
export function stroke(stencil: Stencil, lines: readonly Path[], radius: number): Stencil {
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
