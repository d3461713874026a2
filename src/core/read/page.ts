// Reads the marks of a picture as coloured lines and painted areas.

import { mean } from "../base/numbers.ts";
import { areaWithin, type Path, type Point, simplify } from "../geometry/polygon.ts";
import { rgbOf } from "../model/colour.ts";
import type { Stroke } from "../model/media.ts";
import { blanksAmong, CELLS, type Drawn, GAP, MOST_AREAS, outlineOf, SMOOTHING } from "./drawn.ts";
import type { Page } from "./ink/index.ts";
import { depthOf } from "./linework/trace/hollow.ts";
import { follow, isAlone, thin } from "./linework/trace/skeleton.ts";
import { Mask } from "./mask.ts";
import { type Pigment, pigmentsOf } from "./paint/palette.ts";
import { type Swatches, strongestIn, tintOf } from "./paint/swatches.ts";
import { inSketchSpace, marksIn, type View, viewOf } from "./paint/view.ts";
import { middleOfCell } from "./runs.ts";

/** In cells: half the width of the broadest line. Anything broader is paint. */
const LINE = 4;
/** In cells: the area of a fleck of grain. */
const FLECK = 6;

/** Out of 255: a colour above this in every channel is pale. */
const PALE = 170;

/** Reads a page as lines and painted areas. `corner` is where it lies in sketch space. */
export function drawnOnPage(page: Page, corner: Point = [0, 0]): Drawn {
  const view = viewOf(page.extent, CELLS, GAP + 2);
  const unit = view.unit * page.cell;
  const inSketch = (path: Path): Point[] => inSketchSpace(path, view, page.cell, corner);

  const swatches = strongestIn(page, page.mask, view);
  const firm = marksIn(view, { ...page, grey: page.mask }).or(fillsOn(page, view, swatches));
  // Crayon leaves specks of paper, which are no part of the drawing.
  const marks = firm
    .inverse()
    .areaFilter(2 * FLECK)
    .inverse();
  const thick = thickPartsOf(marks);
  const { pigments, isFlat } = pigmentsOf(firm, swatches, view.width);
  const areas: Stroke[] = [];
  const lines: Stroke[] = [];
  const crayons = pigments.filter((pigment) => isFlat || !isGrain(pigment));
  for (const { colour, cells } of crayons.length > 0 ? crayons : pigments) {
    // Where colours meet, a few cells of one are only a blend of the others.
    const solid = cells.areaFilter(FLECK).or(cells.without(firm.without(cells).dilate(1)));
    const own = solid.dilate(1).erode(1).and(marks);
    for (const part of own.and(thick).components(MOST_AREAS, FLECK))
      areas.push({ points: inSketch(outlineOf(part)), filled: true, colour });
    const narrow = own.without(thickPartsOf(own));
    const reaching = narrow
      .areaFilter(FLECK)
      .dilate(2)
      .and(own)
      .or(narrow.without(thick.dilate(LINE)));
    for (const { path, width } of centreLinesOf(reaching))
      lines.push({ points: inSketch(path), width: width * unit, colour });
  }
  const sizeOf = ({ points }: Stroke): number => areaWithin(points);
  return {
    marks: [...areas.sort((a, b) => sizeOf(b) - sizeOf(a)), ...lines],
    blanks: () => blanksAmong(marks).map(inSketch),
    isFlat,
  };
}

/** A pale colour that occurs mostly in small specks is camera noise or the grain of the paper. */
const isGrain = ({ colour, cells }: Pigment): boolean =>
  Math.min(...rgbOf(colour)) > PALE && 2 * cells.areaFilter(10 * FLECK).area() < cells.area();

/** In a vector file, a fill inside an outline is not in the ink mask. Finds such cells by colour, and adds them to `strongest`. */
function fillsOn(page: Page, view: View, { marked, strongest }: Pick<Swatches, "marked" | "strongest">): Mask {
  const fills = new Mask(view.width, view.height);
  for (let at = 0; page.colours && at < marked.length; at++) {
    const [column, row] = [at % view.width, Math.floor(at / view.width)];
    const x = Math.floor(view.left + (column + 0.5) * view.unit);
    const y = Math.floor(view.top + (row + 0.5) * view.unit);
    if (marked[at] || x < 0 || x >= page.width || y < 0 || y >= page.height) continue;
    strongest[at] = tintOf(page.colourAt(x, y));
    if (strongest[at]) fills.addRun(row, column, column + 1);
  }
  return fills;
}

/** The marks that are too broad to be lines, and larger than the blot where two lines cross. */
const thickPartsOf = (marks: Mask): Mask =>
  marks
    .open(LINE)
    .areaFilter(2 * (2 * LINE + 1) ** 2)
    .dilate(2);

/** Thins narrow marks to centre lines, without the short spurs that thinning leaves along a rough edge. */
function centreLinesOf(marks: Mask): { path: Path; width: number }[] {
  const grid = { width: marks.width, cells: new Uint8Array(marks.width * marks.height) };
  const ink = marks.cells(grid.width);
  for (const cell of ink) grid.cells[cell] = 1;
  const depth = depthOf(grid, ink);
  const skeleton = thin(grid, ink);
  const paths = follow(grid, skeleton);
  const ends = new Map<number, number>();
  for (const path of paths) for (const end of [path[0], path[path.length - 1]]) ends.set(end, (ends.get(end) ?? 0) + 1);
  const isSpur = (path: readonly number[]): boolean => {
    const [first, last] = [path[0], path[path.length - 1]];
    return (ends.get(first) === 1) !== (ends.get(last) === 1) && path.length <= 2 * Math.max(depth[first], depth[last]);
  };
  const dots = Array.from(
    skeleton.filter((cell) => isAlone(grid, cell)),
    (cell) => [cell],
  );
  return [...paths.filter((path) => !isSpur(path)), ...dots].map((path) => ({
    path: simplify(
      path.map((cell) => middleOfCell(cell, grid.width)),
      SMOOTHING,
    ),
    width: Math.max(1, 2 * mean(path.map((cell) => depth[cell])) - 1.5),
  }));
}
