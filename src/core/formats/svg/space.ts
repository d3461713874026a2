import type { Size } from "../../geometry/box.ts";
import { FARTHEST } from "../../model/input.ts";
import type { Rectangle } from "../../model/sketch.ts";
import { type Affine, compose, IDENTITY, scaling, translation } from "../vector/affine.ts";
import { NUMBER } from "../vector/path-data.ts";
import type { SvgElement } from "./document.ts";

/** What percentages are shares of. */
export type Viewport = Size;

/** CSS pixels in each unit. Text is taken to be of the usual size. */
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
/** In characters, to bound the work on one. */
const LONGEST_NUMBER = 64;

/** A length in user units, or NaN if it is not one. */
export function parseLength(text: string, whole: number): number {
  const [, number, unit = ""] = LENGTH.exec(text.trim().slice(0, LONGEST_NUMBER)) ?? [];
  return Number(number) * (unit === "%" ? whole / 100 : (UNITS.get(unit.toLowerCase()) ?? Number.NaN));
}

/** What the percentages of lengths with no direction are shares of. */
export const diagonalOf = ({ width, height }: Viewport): number => Math.sqrt((width * width + height * height) / 2);

export function viewBoxOf({ attributes }: SvgElement): Rectangle | undefined {
  const text = attributes.get("viewBox") ?? attributes.get("viewbox") ?? "";
  const [x, y, width, height] = (text.slice(0, 4 * LONGEST_NUMBER).match(NUMBER) ?? []).map(Number);
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** Fits an element's view box into a viewport at the origin. */
export function viewBoxTransform(element: SvgElement, { width, height }: Viewport): Affine {
  const box = viewBoxOf(element);
  if (!box || !(width > 0 && height > 0)) return IDENTITY;
  const manner = element.attributes.get("preserveAspectRatio") ?? "";
  const stretches = [width / box.width, height / box.height];
  const even = manner.includes("slice") ? Math.max(...stretches) : Math.min(...stretches);
  const [across, down] = manner.includes("none") ? stretches : [even, even];
  const share = (axis: string): number => (manner.includes(`${axis}Min`) ? 0 : manner.includes(`${axis}Max`) ? 1 : 0.5);
  return compose(
    translation(share("x") * (width - across * box.width), share("Y") * (height - down * box.height)),
    scaling(across, down),
    translation(-box.x, -box.y),
  );
}

/** The size at which a browser shows the file, in CSS pixels, if the file says. */
export function pageSizeOf(root: SvgElement): Viewport | undefined {
  const box = viewBoxOf(root);
  const [width, height] = ["width", "height"].map((side) => parseLength(root.attributes.get(side) ?? "", Number.NaN));
  const page = width > 0 && height > 0 ? { width, height } : box && { width: box.width, height: box.height };
  return page && Math.max(page.width, page.height) <= FARTHEST ? page : undefined;
}
