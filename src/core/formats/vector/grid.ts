// A scanline rasteriser with no anti-aliasing: which cells of a grid a mark covers, row by row.
import { clamp, sum } from "../../base/numbers.ts";
import { type Box, heightOf, longSide, widthOf } from "../../geometry/box.ts";
import type { RunVisitor } from "../../geometry/cell-set.ts";
import { distance, lengthOf, type Path, type Point, type Ring } from "../../geometry/polygon.ts";
import type { Mark } from "./marks.ts";

export interface CellGrid {
  /** Where its corner lies in sketch space. */
  readonly left: number;
  readonly top: number;
  /** Sketch units for each cell. */
  readonly cell: number;
  readonly width: number;
  readonly height: number;
}

/** In cells: slightly more than the furthest that a point can be from the centre of its cell. */
export const GRID_ERROR = 0.75;
/** Cells along the drawing's longer side. At this resolution a hairline still separates two blocks. */
const CELLS = 1000;
/** The limit on the total length of all lines, in cells, which bounds the work. A denser drawing gets larger cells. */
const MOST_LINE_LENGTH = 500_000;
/** Bare paper around the drawing, in cells. */
const MARGIN = 8;
/** The thinnest line that has no gaps at any slope, in cells. */
const THINNEST = 1.5;
/** Half the side of a regular octagon drawn around a circle of radius 1. */
const OCTAGON = Math.SQRT2 - 1;

/** A grid over a box, with room for a `pen` of some width, on which `marks` can be painted in bounded time. */
export function gridOver(box: Box, pen: number, marks: readonly Mark[]): CellGrid {
  const size = longSide(box) + pen;
  const workOf = (line: Path, width: number): number =>
    Math.min(lengthOf(line) + width * line.length, 2 * size * line.length);
  const total = sum(marks.flatMap(({ lines, stroke, width }) => lines.map((it) => workOf(it, stroke ? width : 0))));
  const cell = Math.max(size / CELLS, total / MOST_LINE_LENGTH) || 1;
  const [left, top] = [box.left, box.bottom].map((edge) => edge - pen / 2 - MARGIN * cell);
  const [width, height] = [widthOf(box), heightOf(box)].map((side) => Math.ceil((side + pen) / cell) + 2 * MARGIN);
  return { left, top, cell, width, height };
}

export const inCells = ({ left, top, cell }: CellGrid, line: Path): Path =>
  line.map(([x, y]) => [(x - left) / cell, (y - top) / cell]);

export function eachRunOfFill(grid: CellGrid, { lines, evenOdd }: Mark, visit: RunVisitor): void {
  const rings = lines.map((line) => inCells(grid, line));
  eachRunInside(grid, rings, visit, evenOdd);
}

/** Visits the runs of cells that a stroke covers, which may overlap. A square tip keeps the corners of a block sharp. */
export function eachRunOfStroke(
  grid: CellGrid,
  { lines, width }: Mark,
  tip: "square" | "round",
  visit: RunVisitor,
): void {
  const radius = Math.max(THINNEST, width / grid.cell) / 2;
  for (const line of lines.map((it) => inCells(grid, it))) {
    for (let at = Math.min(1, line.length - 1); at < line.length; at++) {
      eachRunInside(grid, [capsule(line[at - 1] ?? line[at], line[at], radius, tip === "round" ? OCTAGON : 1)], visit);
    }
  }
}

/** The outline of a pen's stroke between two points. `flat` shapes the ends: 1 is square, and `OCTAGON` is nearly round. */
function capsule(from: Point, to: Point, radius: number, flat: number): Ring {
  const share = radius / distance(from, to);
  const [dx, dy] = Number.isFinite(share) ? [(to[0] - from[0]) * share, (to[1] - from[1]) * share] : [radius, 0];
  const cap = ([x, y]: Point, way: number): Point[] => [
    [x + way * (flat * dx + dy), y + way * (flat * dy - dx)],
    [x + way * (dx + flat * dy), y + way * (dy - flat * dx)],
    [x + way * (dx - flat * dy), y + way * (dy + flat * dx)],
    [x + way * (flat * dx - dy), y + way * (flat * dy + dx)],
  ];
  return [...cap(to, 1), ...cap(from, -1)];
}

/** The cells whose centres lie inside some rings. */
function eachRunInside({ width, height }: CellGrid, rings: readonly Ring[], visit: RunVisitor, evenOdd = false): void {
  // Where an edge crosses a row is stored as 2 × the cell's index, plus 1 if the edge runs down, so that one sort orders all.
  const crossings: number[] = [];
  for (const ring of rings) {
    for (const [index, [x, y]] of ring.entries()) {
      const [toX, toY] = ring[(index + 1) % ring.length];
      const end = Math.min(height, Math.round(Math.max(y, toY)));
      for (let row = Math.max(0, Math.round(Math.min(y, toY))); row < end; row++) {
        const column = clamp(Math.round(x + ((toX - x) * (row + 0.5 - y)) / (toY - y)), 0, width - 1);
        crossings.push(2 * (row * width + column) + Number(toY > y));
      }
    }
  }
  let [winding, from] = [0, 0];
  for (const crossing of Int32Array.from(crossings).sort()) {
    const to = crossing >> 1;
    if (to > from && (evenOdd ? winding % 2 !== 0 : winding !== 0)) {
      visit(Math.floor(from / width), from % width, to % width);
    }
    winding += crossing & 1 ? 1 : -1;
    from = to;
  }
}
