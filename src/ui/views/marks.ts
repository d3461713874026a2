// Draws marks and regions as SVG.

import { getStroke } from "perfect-freehand";
import { centreLineOf, widthOfBand } from "../../core/geometry/band.ts";
import type { Point, Ring } from "../../core/geometry/polygon.ts";
import { type Rectangle, type Region, ringsOf } from "../../core/model/sketch.ts";
import { isLine } from "../drawing/areas.ts";
import { DOT, type PadMark, type PenStyle } from "../drawing/drawing.ts";
import { pointsOf, roundedPath } from "../drawing/geometry.ts";
import { html, setChildren, svg } from "../widgets/dom.ts";

const PEN = { size: 12, thinning: 0.35, streamline: 0.25, last: true };

export const toViewBox = ({ x, y, width, height }: Rectangle): string => `${x} ${y} ${width} ${height}`;

export const ringPath = (ring: Ring): string => `M${ring.join(" ")}Z`;

export const ringNode = (ring: Ring, className: string): SVGElement =>
  svg("path", { class: className, d: ringPath(ring) });

/** Gives a node the `--pen` and `--face` that the styles draw it with. */
export function painted<E extends SVGElement | HTMLElement>(node: E, { material, colour }: PenStyle): E {
  if (material) node.classList.add(material);
  for (const property of colour ? ["--pen", "--face"] : []) node.style.setProperty(property, colour as string);
  return node;
}

/** In sheet units: how much wider a line's halo is than the line or the pen. The ink would hide a narrower one. */
const HALO = 10;

/** A region that was read, as it is shown under the ink. */
export function regionNode(region: Region): SVGElement {
  const { role, outline } = region;
  if (!isLine(region))
    return painted(svg("path", { class: `read ${role}`, d: ringsOf(region).map(ringPath).join("") }), region);
  const node = svg("path", { class: `read ${role} halo`, d: `M${centreLineOf(outline).join(" ")}` });
  node.style.setProperty("--width", String(Math.max(PEN.size, widthOfBand(outline)) + HALO));
  return painted(node, region);
}

/** A layer of marks. Each is drawn once, and keeps its node for as long as it is shown. */
export function createInk(): { element: SVGGElement; show(marks: readonly PadMark[]): void } {
  const element = svg("g", { class: "ink" });
  const nodes = new WeakMap<PadMark, SVGElement>();
  const nodeOf = (mark: PadMark): SVGElement => nodes.get(mark) ?? (nodes.set(mark, markNode(mark)) && nodeOf(mark));
  return { element, show: (marks) => setChildren(element, marks.filter(({ kind }) => kind !== "tap").map(nodeOf)) };
}

function markNode(mark: PadMark): SVGElement {
  const d = mark.kind === "stroke" ? inkPath(mark.points) : ringPath(pointsOf(mark));
  return painted(svg("path", { class: `mark ${mark.kind}`, d }), mark);
}

/** The outline of the ink, which swells where the pen was slow. */
export function inkPath(points: readonly Point[]): string {
  const inputs = points.map(([x, y]) => [x, y]);
  return ringPath(roundedPath(getStroke(inputs, points.length > 1 ? PEN : { ...PEN, size: DOT }), 1));
}

export const crayon = (pen: PenStyle): HTMLElement => painted(html("span", { class: "crayon" }), pen);
