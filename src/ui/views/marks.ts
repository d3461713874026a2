import { getStroke } from "perfect-freehand";
import { round } from "../../core/base/numbers.ts";
import { centreLineOf, widthOfBand } from "../../core/geometry/band.ts";
import type { Point } from "../../core/geometry/polygon.ts";
import type { Polygon, Rectangle, Region } from "../../core/model/sketch.ts";
import { isLine } from "../drawing/areas.ts";
import { DOT, type PadMark, type PenStyle } from "../drawing/drawing.ts";
import { pointsOf } from "../drawing/geometry.ts";
import { setChildren, svg } from "../widgets/dom.ts";

const PEN = { size: 12, thinning: 0.35, streamline: 0.25, last: true };

export const boxNode = ({ x, y, width, height }: Rectangle, className: string): SVGRectElement =>
  svg("rect", { class: className, x, y, width, height, rx: 2 });

export const toViewBox = ({ x, y, width, height }: Rectangle): string => `${x} ${y} ${width} ${height}`;

const polygonPath = ({ outline, holes = [] }: Polygon): string =>
  [outline, ...holes].map((ring) => `M${ring.join(" ")}Z`).join("");

/** Gives a node the `--pen` and `--face` that the styles draw it with. */
export function painted<E extends SVGElement | HTMLElement>(node: E, { material, colour }: PenStyle): E {
  if (material) node.classList.add(material);
  for (const property of colour ? ["--pen", "--face"] : []) node.style.setProperty(property, colour as string);
  return node;
}

/** A line is shown by a halo, this much wider than itself or the pen, since its ink would hide anything less. */
const HALO = 10;

export function regionNode(region: Region, className: string): SVGElement {
  const { role, outline } = region;
  if (!isLine(region)) return painted(svg("path", { class: `${className} ${role}`, d: polygonPath(region) }), region);
  const node = svg("path", { class: `${className} ${role} halo`, d: `M${centreLineOf(outline).join(" ")}` });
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
  const d = mark.kind === "stroke" ? inkPath(mark.points) : `M${pointsOf(mark).join(" ")}Z`;
  return painted(svg("path", { class: `mark ${mark.kind}`, d }), mark);
}

/** The outline of the ink, which swells where the pen was slow. */
export function inkPath(points: readonly Point[]): string {
  const outline = getStroke(
    points.map((point) => [...point]),
    points.length > 1 ? PEN : { ...PEN, size: DOT },
  );
  return `M${outline.map(([x, y]) => `${round(x, 1)} ${round(y, 1)}`).join(" ")}Z`;
}
