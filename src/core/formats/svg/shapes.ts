// Lengths, view boxes, and the outlines of an SVG's shapes.

import type { Size } from "../../geometry/box.ts";
import type { Path } from "../../geometry/polygon.ts";
import { MOST_COORDINATE } from "../../model/input.ts";
import type { Rectangle } from "../../model/sketch.ts";
import { type Affine, compose, NO_TRANSFORM, scaling, translation } from "../vector/affine.ts";
import { ellipsePath, NUMBER, parsePath } from "../vector/paths.ts";
import { badElement, type SvgElement } from "./document.ts";

/** CSS pixels in each unit, with a font size of 16. */
const UNITS = new Map(
  Object.entries({
    "": 1,
    px: 1,
    pt: 4 / 3,
    pc: 16,
    in: 96,
    cm: 96 / 2.54,
    mm: 96 / 25.4,
    q: 96 / 101.6,
    em: 16,
    rem: 16,
    ex: 8,
  }),
);
const LENGTH = new RegExp(`^(${NUMBER.source})\\s*([a-z%]*)$`, "i");
/** In characters, to bound the work of parsing a number. */
const LONGEST_NUMBER = 64;

/** A length in user units, or NaN if it is not one. A percentage is of `whole`. */
export function parseLength(text: string, whole: number): number {
  const [, number, unit = ""] = LENGTH.exec(text.trim().slice(0, LONGEST_NUMBER)) ?? [];
  return Number(number) * (unit === "%" ? whole / 100 : (UNITS.get(unit.toLowerCase()) ?? Number.NaN));
}

/** The normalised diagonal, which percentages refer to in a length with no direction, such as a radius. */
export const diagonalOf = ({ width, height }: Size): number => Math.sqrt((width * width + height * height) / 2);

export function viewBoxOf({ attributes }: SvgElement): Rectangle | undefined {
  const text = attributes.get("viewBox") ?? attributes.get("viewbox") ?? "";
  const [x, y, width, height] = (text.slice(0, 4 * LONGEST_NUMBER).match(NUMBER) ?? []).map(Number);
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** Fits an element's view box into a viewport at the origin. */
export function viewBoxTransform(element: SvgElement, { width, height }: Size): Affine {
  const box = viewBoxOf(element);
  if (!box || !(width > 0 && height > 0)) return NO_TRANSFORM;
  const aspect = element.attributes.get("preserveAspectRatio") ?? "";
  const stretches = [width / box.width, height / box.height];
  const even = aspect.includes("slice") ? Math.max(...stretches) : Math.min(...stretches);
  const [across, down] = aspect.includes("none") ? stretches : [even, even];
  const share = (axis: string): number => (aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5);
  return compose(
    translation(share("x") * (width - across * box.width), share("Y") * (height - down * box.height)),
    scaling(across, down),
    translation(-box.x, -box.y),
  );
}

/** The size at which a browser shows the file, in CSS pixels, if the file says. */
export function pageSizeOf(root: SvgElement): Size | undefined {
  const box = viewBoxOf(root);
  const [width, height] = ["width", "height"].map((side) => parseLength(root.attributes.get(side) ?? "", Number.NaN));
  const page = width > 0 && height > 0 ? { width, height } : box && { width: box.width, height: box.height };
  return page && Math.max(page.width, page.height) <= MOST_COORDINATE ? page : undefined;
}

/** Reads one of an element's lengths. Returns `otherwise` if the attribute is missing or "auto". */
export function lengthAttribute(element: SvgElement, name: string, { width, height }: Size, otherwise = 0): number {
  const text = element.attributes.get(name)?.trim();
  if (!text || text === "auto") return otherwise;
  const whole = name === "r" ? diagonalOf({ width, height }) : /y|height/.test(name) ? height : width;
  // In a file of no stated size, a percentage counts as 0: only a background would use one.
  const length = parseLength(text, whole || 0);
  const kind = /^(r|width|height)/.test(name) ? "size" : "number";
  if (!Number.isFinite(length) || (kind === "size" && length < 0)) {
    throw badElement(element, `has ${name}=${JSON.stringify(text.slice(0, 40))}, which is not a ${kind}`);
  }
  return length;
}

/** The lines of a shape, in its own units. */
export function linesOfShape(element: SvgElement, viewport: Size): Path[] {
  const data = pathDataOf(element, (name, otherwise) => lengthAttribute(element, name, viewport, otherwise));
  const lines = parsePath(data);
  if (!lines) throw badElement(element, "has points that cannot be read");
  return lines;
}

function pathDataOf({ name, attributes }: SvgElement, at: (name: string, otherwise?: number) => number): string {
  if (name === "path") return attributes.get("d")?.replace(/^none$|^path\(\s*["']|["']\s*\)$/g, "") ?? "";
  if (name === "line") return `M${at("x1")} ${at("y1")}L${at("x2")} ${at("y2")}`;
  if (name === "polyline" || name === "polygon") {
    // Scripts often write a comma after every point, and browsers let the last one pass.
    const points = attributes.get("points")?.trim().replace(/,$/, "");
    return points ? `M${points}${name === "polygon" ? "z" : ""}` : "";
  }
  if (name === "circle" || name === "ellipse") {
    const [radiusX, radiusY] = [at("rx", at("ry", at("r"))), at("ry", at("rx", at("r")))];
    return radiusX * radiusY > 0 ? ellipsePath([at("cx"), at("cy")], radiusX, radiusY) : "";
  }
  const [x, y, width, height] = [at("x"), at("y"), at("width"), at("height")];
  if (!(width * height > 0)) return "";
  if (isOval(attributes, width, height)) return ellipsePath([x + width / 2, y + height / 2], width / 2, height / 2);
  return `M${x} ${y}h${width}v${height}H${x}z`;
}

/** Rounded corners are ignored, unless they leave the rectangle no straight side and so make it an ellipse. */
function isOval(attributes: SvgElement["attributes"], width: number, height: number): boolean {
  const [across = "", down = across] = ["rx", "ry"].flatMap((name) => attributes.get(name) ?? []);
  return parseLength(across, width) >= width / 2 && parseLength(down, height) >= height / 2;
}
