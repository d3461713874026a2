// The outlines of tldraw's ready-made figures, and the packed points of its strokes.

import { LIMITS } from "../../../base/limits.ts";
import { cosSin, range } from "../../../base/numbers.ts";
import { heightOf, widthOf } from "../../../geometry/box.ts";
import { boxAround, closed, type Path, type Point } from "../../../geometry/polygon.ts";
import { decodeBase64 } from "../../base64.ts";
import { invalidSketch, tooManyPoints, unknownValue } from "../../format.ts";
import { diamond, oval, parsePath, polygonOf, rectangle, triangle } from "../../vector/paths.ts";

/** How far a slanted side or an arrow's head runs, as a share of the shorter side. */
const SLANT = 0.38;
/** How far an arrow's shaft is set in from each side, as a share of its breadth. */
const SHOULDER = 0.16;

/** The lines of one of tldraw's ready-made figures: its outline first. A cloud and a heart count as ovals. */
export function figureOf(name: string, width: number, height: number): Path[] {
  const slant = SLANT * Math.min(width, height);
  const [across, down] = [slant / width || 0, slant / height || 0];
  const through = (...shares: Point[]): Path[] => [polygonOf(...shares)(width, height)];
  if (name === "rectangle" || name === "check-box") return [rectangle(width, height)];
  if (name === "x-box") return withDiagonals(rectangle(width, height));
  if (name === "triangle") return [triangle(width, height)];
  if (name === "diamond") return [diamond(width, height)];
  if (name === "ellipse" || name === "cloud" || name === "heart") return [oval(width, height)];
  if (name === "oval") return [stadium(width, height)];
  if (name === "pentagon") return through(...regular(5));
  if (name === "hexagon") return through(...regular(6));
  if (name === "octagon") return through(...regular(8));
  if (name === "star") return through(...regular(10, 0.5));
  if (name === "trapezoid") return through([across, 0], [1 - across, 0], [1, 1], [0, 1]);
  if (name === "rhombus") return through([across, 0], [1, 0], [1 - across, 1], [0, 1]);
  if (name === "rhombus-2") return through([0, 0], [1 - across, 0], [1, 1], [across, 1]);
  if (name === "arrow-up") return through(...arrow(down));
  if (name === "arrow-down") return through(...arrow(down).map(([x, y]): Point => [x, 1 - y]));
  if (name === "arrow-left") return through(...arrow(across).map(([x, y]): Point => [y, x]));
  if (name === "arrow-right") return through(...arrow(across).map(([x, y]): Point => [1 - y, x]));
  throw unknownValue("The tldraw figure", name);
}

const withDiagonals = (box: Path): Path[] => [box, [box[0], box[2]], [box[1], box[3]]];

/** An arrow that points up, in the unit square. `head` is the length of its head. */
function arrow(head: number): Point[] {
  const right: Point[] = [
    [1, head],
    [1 - SHOULDER, head],
    [1 - SHOULDER, 1],
  ];
  return [[0.5, 0], ...right, ...right.map(([x, y]): Point => [1 - x, y]).reverse()];
}

/** A regular polygon with a corner at the top, stretched to the unit square. Alternate corners are at radius `inner`. */
function regular(corners: number, inner = 1): Point[] {
  const points = range(corners).map((at): Point => {
    const [cos, sin] = cosSin((360 * at) / corners);
    return at % 2 === 0 ? [sin, -cos] : [inner * sin, -inner * cos];
  });
  const box = boxAround(points);
  return points.map(([x, y]) => [(x - box.left) / widthOf(box), (y - box.bottom) / heightOf(box)]);
}

function stadium(width: number, height: number): Path {
  const radius = Math.min(width, height) / 2;
  const bend = (x: number, y: number): string => `a${radius} ${radius} 0 0 1 ${x * radius} ${y * radius}`;
  const [across, down] = [width - 2 * radius, height - 2 * radius];
  const data = `M${radius} 0h${across}${bend(1, 1)}v${down}${bend(-1, 1)}h${-across}${bend(-1, -1)}v${-down}${bend(1, -1)}`;
  return closed(parsePath(data)?.[0] ?? [[0, 0]]);
}

/**
 * From version 4 on, a stroke's points are in base64. With "places", each is absolute, in half floats. With "steps", the
 * first is in 32-bit floats and the rest are half-float deltas. A point has `dim` numbers: x, y and perhaps a pressure.
 */
export function unpackPoints(packed: string, kind: "places" | "steps", dim: unknown): Point[] {
  if (dim !== 2 && dim !== 3) throw unknownValue("A tldraw stroke with dim", dim);
  const bytes = decodeBase64(packed);
  if (bytes.length === 0) return [];
  const [start, stride] = [kind === "steps" ? 4 * dim : 0, 2 * dim];
  if (bytes.length > start + stride * LIMITS.points) throw tooManyPoints();
  if (bytes.length < start || bytes.length % stride > 0) {
    const fault = `A tldraw stroke has ${bytes.length} bytes, which are not whole points with dim ${dim}`;
    throw invalidSketch(`${fault}. Save the drawing again, or export it as SVG.`);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const points: Point[] = start > 0 ? [[view.getFloat32(0, true), view.getFloat32(4, true)]] : [];
  for (let at = start; at < bytes.length; at += stride) {
    const [x, y] = kind === "steps" ? points[points.length - 1] : [0, 0];
    points.push([x + halfOf(view.getUint16(at, true)), y + halfOf(view.getUint16(at + 2, true))]);
  }
  return points;
}

/** An IEEE 754 number of 16 bits, which Node 20 cannot read by itself. */
function halfOf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const magnitude = exponent === 0 ? 2 * fraction : (1024 + fraction) * 2 ** exponent;
  return ((bits >> 15 ? -1 : 1) * magnitude) / 2 ** 25;
}
