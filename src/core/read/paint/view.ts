// Coarse grids laid over a page, and conversions between their coordinates.

import type { Path, Point } from "../../geometry/polygon.ts";
import type { Bitmap } from "../../model/media.ts";
import type { Page } from "../ink/index.ts";
import { Mask } from "../mask.ts";
import { type Extent, longSideOfExtent, runsOf } from "../runs.ts";

/** A grid laid over part of a page. Its corner and the side of a cell are in the page's pixels. */
export interface View {
  readonly left: number;
  readonly top: number;
  readonly unit: number;
  readonly width: number;
  readonly height: number;
}

/** A grid with `cells` cells along the longer side of an extent, and `margin` bare cells all round. */
export function viewOf(extent: Extent, cells: number, margin: number): View {
  const unit = longSideOfExtent(extent) / cells;
  const [width, height] = [extent.right - extent.left, extent.bottom - extent.top].map(
    (side) => Math.ceil(side / unit) + 2 * margin,
  );
  return { left: extent.left - margin * unit, top: extent.top - margin * unit, unit, width, height };
}

export const onPage = ({ left, top, unit }: View, [x, y]: Point): Point => [left + x * unit, top + y * unit];

/** Converts a view's points to sketch space, with y up. `corner` is the page's position there, and `pixel` its pixel size. */
export const inSketchSpace = (points: Path, view: View, pixel: number, corner: Point): Point[] =>
  points.map((point) => onPage(view, point)).map(([x, y]) => [corner[0] + x * pixel, -corner[1] - y * pixel]);

export const extentOnPage = ({ left, top, unit }: View, cells: Extent): Extent => ({
  left: left + cells.left * unit,
  right: left + cells.right * unit,
  top: top + cells.top * unit,
  bottom: top + cells.bottom * unit,
});

export const extentIn = ({ left, top, unit }: View, pixels: Extent): Extent => ({
  left: Math.round((pixels.left - left) / unit),
  right: Math.round((pixels.right - left) / unit),
  top: Math.round((pixels.top - top) / unit),
  bottom: Math.round((pixels.bottom - top) / unit),
});

/** The cells of a view that any mark touches. */
export function marksIn({ left, top, unit, width, height }: View, bitmap: Bitmap): Mask {
  const marks = new Mask(width, height);
  const runs = runsOf(bitmap);
  for (let run = 0; run < runs.length; run += 3) {
    const [y, x] = [runs[run] - top, runs[run + 1] - left];
    const from = Math.floor(x / unit) | 0;
    const to = Math.ceil((x + runs[run + 2] - runs[run + 1]) / unit) | 0;
    for (let row = Math.floor(y / unit) | 0; row < (y + 1) / unit; row++) marks.addRun(row, from, to);
  }
  return marks;
}

export function resampled(mask: Mask, from: View, to: View): Mask {
  const result = new Mask(to.width, to.height);
  const runs = mask.runs();
  for (let run = 0; run < runs.length; run += 3) {
    const cells = { top: runs[run], bottom: runs[run] + 1, left: runs[run + 1], right: runs[run + 2] };
    result.addBox(extentIn(to, extentOnPage(from, cells)));
  }
  return result;
}

/** A mask of the extent, less `share` of its width or height at each side. It has the same size as `like`. */
export function inset(like: Mask, { left, right, top, bottom }: Extent, share: number): Mask {
  const [across, down] = [right - left, bottom - top].map((side) => Math.round(side * share));
  return like.blank().addBox({ left: left + across, right: right - across, top: top + down, bottom: bottom - down });
}

/** Faint marks are found on a grid with `cells` along the page's longer side. One of under `area` cells is noise. */
const FAINT = { cells: 160, area: 40 };
/** A mark within this share of the page's size from its edge counts as cut off by the edge. */
export const EDGE = 0.03;

/** The extent of the firm marks, and of the faint ones that are large enough to be lines. */
export function extentOfMarks(page: Page): Extent {
  const whole = { left: 0, top: 0, right: page.width, bottom: page.height };
  const view = viewOf(whole, FAINT.cells, 0);
  const light = marksIn(view, { ...page, grey: page.faint() });
  const lines = light.and(inset(light, extentIn(view, whole), EDGE)).areaFilter(FAINT.area);
  const firm = extentIn(view, page.extent);
  return extentOnPage(
    view,
    lines.addBox({ left: firm.left - 1, top: firm.top - 1, right: firm.right + 1, bottom: firm.bottom + 1 }).extent(),
  );
}
