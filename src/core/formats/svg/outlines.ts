import type { Path } from "../../geometry/polygon.ts";
import { ellipsePath, parsePath } from "../vector/path-data.ts";
import { badElement, type SvgElement } from "./document.ts";
import { diagonalOf, parseLength, type Viewport } from "./space.ts";

/** Reads one of an element's lengths, which is 0 unless it is given. */
export function lengthAttribute(element: SvgElement, name: string, { width, height }: Viewport, otherwise = 0): number {
  const text = element.attributes.get(name)?.trim();
  if (!text || text === "auto") return otherwise;
  // With no page to be a share of, it can only be a background.
  const whole = name === "r" ? diagonalOf({ width, height }) : /y|height/.test(name) ? height : width;
  const length = parseLength(text, whole || 0);
  const isSize = /^(r|width|height)/.test(name);
  if (!Number.isFinite(length) || (isSize && length < 0)) {
    throw badElement(
      element,
      `has ${name}=${JSON.stringify(text.slice(0, 40))}, which is not a ${isSize ? "size" : "number"}`,
    );
  }
  return length;
}

/** The lines of a shape, in its own units. */
export function linesOfShape(element: SvgElement, viewport: Viewport): Path[] {
  const data = pathDataOf(element, (name, otherwise) => lengthAttribute(element, name, viewport, otherwise));
  const lines = parsePath(data);
  if (!lines) throw badElement(element, "has points that cannot be read");
  return lines;
}

function pathDataOf({ name, attributes }: SvgElement, at: (name: string, otherwise?: number) => number): string {
  switch (name) {
    case "path":
      return attributes.get("d")?.replace(/^none$|^path\(\s*["']|["']\s*\)$/g, "") ?? "";
    case "polyline":
    case "polygon": {
      // Scripts often write a comma after every point, and browsers let the last one pass.
      const points = attributes.get("points")?.trim().replace(/,$/, "");
      return points ? `M${points}${name === "polygon" ? "z" : ""}` : "";
    }
    case "line":
      return `M${at("x1")} ${at("y1")}L${at("x2")} ${at("y2")}`;
    case "rect": {
      const [x, y, width, height] = [at("x"), at("y"), at("width"), at("height")];
      if (!(width * height > 0)) return "";
      return isOval(attributes, width, height)
        ? ellipsePath([x + width / 2, y + height / 2], width / 2, height / 2)
        : `M${x} ${y}h${width}v${height}H${x}z`;
    }
    default: {
      // A circle or an ellipse.
      const [radiusX, radiusY] = [at("rx", at("ry", at("r"))), at("ry", at("rx", at("r")))];
      return radiusX * radiusY > 0 ? ellipsePath([at("cx"), at("cy")], radiusX, radiusY) : "";
    }
  }
}

/** Rounded corners are only a rectangle's style, unless they leave it no straight side. */
function isOval(attributes: SvgElement["attributes"], width: number, height: number): boolean {
  const [across = "", down = across] = ["rx", "ry"].flatMap((name) => attributes.get(name) ?? []);
  return parseLength(across, width) >= width / 2 && parseLength(down, height) >= height / 2;
}
