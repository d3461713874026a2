// Cuts away the parts of marks that clips, masks, erasers and opaque fills hide. The hiding shapes are rasterised on a grid,
// but only to find where to cut: lines stay lines, and a mark that is fully visible is unchanged.
//
// Exact polygon clipping is quadratic in the edges at worst. With clipper2-ts 2.0 in place of the grid, small files were cut
// as well and as fast, but a clip of 2,000 crossing edges took 3.1 s and 220 MB against the grid's 0.25 s and 30 MB, and one
// of 40,000 thin edges took 7.8 s against 0.3 s.

import { type Spend, withinSteps } from "../../base/budget.ts";
import { greatest, least } from "../../base/numbers.ts";
import { type Box, boundsOf, longSide, type Size } from "../../geometry/box.ts";
import { CellSet } from "../../geometry/cell-set.ts";
import { closed, distance, lerp, type Path, type Point, simplifyRing } from "../../geometry/polygon.ts";
import { type CellGrid, eachRunOfFill, eachRunOfStroke, GRID_ERROR, gridOver, inCells } from "./grid.ts";
import {
  boundsOfMarks,
  type DisplayList,
  fillOnly,
  type Mark,
  paintedBox,
  type Stencil,
  strokeOnly,
  withLines,
} from "./marks.ts";

/** A step sets one run of cells or looks up one cell. This many take about a second. */
const MOST_STEPS = 10_000_000;
/** Cells along the grid's longer side. A coarser grid is too inexact to cut with. */
const FEWEST_CELLS = 100;
/** In cells. A gap in a line, or a leftover piece of one, is put down to rounding unless it is longer than this. */
const SHORTEST = 2;

type MeteredGrid = CellGrid & { readonly spend: Spend };
/** A mark may show only inside some cells, or only outside them. */
type Clip = readonly [side: "inside" | "outside", cells: CellSet];

/** The list's marks, cut by their clips and masks. */
export function applyStencils(list: DisplayList): readonly Mark[] {
  const { marks } = list;
  const extents = marks.filter(({ stencils }) => stencils?.length).flatMap((mark) => visibleBoxOf(mark) ?? []);
  if (extents.length === 0) return marks.filter(({ stencils }) => !stencils?.length);
  const stencils = new Set(marks.flatMap((mark) => mark.stencils ?? []));
  // A stencil's marks may have stencils too. Iterating a Set also visits the ones added on the way.
  for (const stencil of stencils) {
    for (const inner of stencil.marks.flatMap((mark) => mark.stencils ?? [])) stencils.add(inner);
  }
  const painted = [...marks, ...[...stencils].flatMap((stencil) => stencil.marks)];

  return cutWithinBudget(list, marks, gridOver(boundsOf(extents), 0, painted), (grid) => {
    const known = new Map<Stencil, CellSet>();
    const clipsOn = ({ stencils = [] }: Mark): Clip[] =>
      stencils.map((stencil) => [stencil.inverted ? "outside" : "inside", known.get(stencil) ?? rasterise(stencil)]);
    function rasterise(stencil: Stencil): CellSet {
      const cells = new CellSet(grid.spend);
      for (const it of stencil.marks) cellsOf(grid, it, clipsOn(it)).eachRun(it.erases ? cells.remove : cells.add);
      known.set(stencil, cells);
      return cells;
    }
    return marks.flatMap((mark) => visibleParts(grid, mark, clipsOn(mark)));
  });
}

/** The box outside which a mark's stencils let nothing of it through. */
function visibleBoxOf(mark: Mark): Box | undefined {
  const boxes = [paintedBox(mark), ...(mark.stencils ?? []).map(({ extent }) => extent)];
  const [left, bottom] = [greatest(boxes.map((box) => box.left)), greatest(boxes.map((box) => box.bottom))];
  const [right, top] = [least(boxes.map((box) => box.right)), least(boxes.map((box) => box.top))];
  return left <= right && bottom <= top ? { left, right, bottom, top } : undefined;
}

/** Applies the erasers, and hides lines under `opaque` fills. A covered fill needs no cut, since fills keep their order. */
export function applyErasers(list: DisplayList, marks: readonly Mark[], opaque: ReadonlySet<Mark>): readonly Mark[] {
  const drawn = marks.filter(({ erases }) => !erases);
  const [first, firstLine] = [marks.indexOf(drawn[0]), marks.findIndex(({ fill, erases }) => !fill && !erases)];
  const hides = (mark: Mark, index: number): boolean =>
    mark.erases ? index > first : firstLine >= 0 && index > firstLine && opaque.has(mark);
  if (drawn.length === 0 || !marks.some(hides)) return drawn;
  const pen = greatest(drawn.map(({ width }) => width));

  return cutWithinBudget(list, drawn, gridOver(boundsOfMarks(drawn), pen, marks), (grid) => {
    const [erased, covered] = [new CellSet(grid.spend), new CellSet(grid.spend)];
    const parts: (readonly Mark[])[] = [];
    for (const [index, mark] of [...marks.entries()].reverse()) {
      if (!mark.erases) parts.push(visibleParts(grid, mark, [["outside", mark.fill ? erased : covered]]));
      if (!hides(mark, index)) continue;
      const cells = cellsOf(grid, mark.erases ? mark : fillOnly(mark));
      if (mark.erases) cells.eachRun(erased.add);
      cells.eachRun(covered.add);
    }
    return parts.reverse().flat();
  });
}

/** Where cutting would be too much work, the marks stay `uncut`, with a warning. */
function cutWithinBudget(
  list: DisplayList,
  uncut: readonly Mark[],
  grid: CellGrid,
  cut: (grid: MeteredGrid) => Mark[],
): readonly Mark[] {
  const isFineEnough = Math.max(grid.width, grid.height) >= FEWEST_CELLS;
  const parts = isFineEnough && withinSteps(MOST_STEPS, (spend) => cut({ ...grid, spend }));
  if (!parts) list.warnUnsupported("hiding one shape by another in so dense a drawing");
  return parts || uncut;
}

/** The cells that a mark covers. An eraser is widened by the grid's error, so that it wholly removes a line that it follows. */
function cellsOf(grid: MeteredGrid, mark: Mark, clips: readonly Clip[] = []): CellSet {
  const cells = new CellSet(grid.spend);
  const error = 2 * GRID_ERROR * grid.cell;
  const width = mark.erases ? Math.max(mark.width, error) + error : mark.width;
  if (mark.fill) eachRunOfFill(grid, mark, cells.add);
  if (mark.stroke) eachRunOfStroke(grid, { ...mark, width }, "round", cells.add);
  for (const clip of clips) cells.keep(...clip);
  return cells;
}

const showsThrough = (clips: readonly Clip[], point: Point): boolean =>
  clips.every(([side, cells]) => cells.has(point) === (side === "inside"));

/** The mark itself if all of it shows. Otherwise what shows of its fill, and of its stroke. */
function visibleParts(grid: MeteredGrid, mark: Mark, clips: readonly Clip[]): readonly Mark[] {
  if (clips.every(([side, cells]) => side === "outside" && cells.isEmpty)) return [mark];
  const lines = mark.stroke
    ? mark.lines.flatMap((line) => visibleStretches(grid, line, mark.width, clips))
    : mark.lines;
  const fill = mark.fill ? visibleFill(grid, mark, clips) : mark.lines;
  const isWhole = lines.length === mark.lines.length && lines.every((line, index) => line === mark.lines[index]);
  if (isWhole && fill === mark.lines) return [mark];
  const evenOdd = mark.evenOdd || fill !== mark.lines;
  return [
    ...(mark.fill && fill.length > 0 ? [withLines({ ...fillOnly(mark), evenOdd }, fill)] : []),
    ...(mark.stroke && lines.length > 0 ? [withLines(strokeOnly(mark), lines)] : []),
  ];
}

function visibleFill(grid: MeteredGrid, mark: Mark, clips: readonly Clip[]): readonly Path[] {
  const { left, top, cell, width, height } = grid;
  const visible = cellsOf(grid, fillOnly(mark));
  const before = visible.cells;
  if (before === 0) return inCells(grid, mark.lines[0]).some((point) => showsThrough(clips, point)) ? mark.lines : [];
  for (const clip of clips) visible.keep(...clip);
  const after = visible.cells;
  // The fill is kept uncut if it fits in the grid and has lost no more than one row's worth of cells.
  const side = longSide(mark.box) / cell;
  if (side < Math.max(width, height) && before - after <= Math.min(side, after)) return mark.lines;
  return visible.rings
    .map((ring) => simplifyRing(ring, 2 * GRID_ERROR))
    .filter((ring) => ring.length > 2)
    .map((ring) => closed(ring.map(([x, y]): Point => [left + x * cell, top + y * cell])));
}

/** The stretches of a line where some of the pen's width shows, as it does along the very edge of a clip. */
function visibleStretches(grid: CellGrid, line: Path, width: number, clips: readonly Clip[]): Path[] {
  const shows = (point: Point): boolean => showsThrough(clips, point);
  const cells = inCells(grid, line);
  const aside = Math.max(GRID_ERROR, width / grid.cell / 4);
  // `from` and `to` are places on the line: the index of a point, plus the share of the way to the next.
  const seen: { from: number; to: number; length: number }[] = [];
  let gap = 0;
  for (let at = 0; at + 1 < cells.length; at++) {
    const [a, b] = [cells[at], cells[at + 1]];
    const length = distance(a, b);
    const [dx, dy] = [((b[1] - a[1]) * aside) / length, ((a[0] - b[0]) * aside) / length];
    const [start, end] = clipSegment(grid, a, b);
    const steps = Math.ceil((end - start) * length);
    const share = (end - start) / steps;
    gap += start * length;
    for (let step = 0; step < steps; step++) {
      const from = start + step * share;
      const [x, y] = lerp(a, b, from + share / 2);
      if (shows([x, y]) || shows([x + dx, y + dy]) || shows([x - dx, y - dy])) {
        if (gap > SHORTEST || seen.length === 0) seen.push({ from: gap > SHORTEST ? at + from : 0, to: 0, length: 0 });
        seen[seen.length - 1].to = at + from + share;
        seen[seen.length - 1].length += share * length;
        gap = 0;
      } else gap += share * length;
    }
    gap += (1 - end) * length;
  }
  const last = line.length - 1;
  if (seen.length === 0) return gap === 0 && shows(cells[0]) ? [line] : [];
  if (gap <= SHORTEST) seen[seen.length - 1].to = last;
  if (seen[0].from === 0 && seen[0].to === last) return [line];
  const pointAt = (place: number): Point =>
    lerp(line[Math.floor(place)], line[Math.min(last, Math.ceil(place))], place % 1);
  return seen
    .filter(({ length }) => length > SHORTEST)
    .map(({ from, to }) => [pointAt(from), ...line.slice(Math.floor(from) + 1, Math.ceil(to)), pointAt(to)]);
}

/** The part of a segment that lies on a page, as shares of the way from `a` to `b` (Liang and Barsky's method). */
export function clipSegment({ width, height }: Size, a: Point, b: Point): [start: number, end: number] {
  let [start, end] = [0, 1];
  for (const [axis, side] of [width, height].entries()) {
    const run = b[axis] - a[axis];
    if (run === 0 && (a[axis] < 0 || a[axis] > side)) return [0, 0];
    if (run === 0) continue;
    const shares = [(0 - a[axis]) / run, (side - a[axis]) / run];
    [start, end] = [Math.max(start, Math.min(...shares)), Math.min(end, Math.max(...shares))];
  }
  return start < end ? [start, end] : [0, 0];
}
