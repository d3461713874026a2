// Removes what is printed on the paper: ruled lines, grids, dots and guides. Print is told from the drawing because it
// runs across the page and past the drawing, and is lighter than the pen.

import { groupBy } from "../../base/lists.ts";
import { greatest, median } from "../../base/numbers.ts";
import { type Box, boundsOf, centreX, centreY, heightOf, type Size, shortSide, widthOf } from "../../geometry/box.ts";
import { boxAround, isAxisAligned, type Path, segmentsOf } from "../../geometry/polygon.ts";
import { paintOver, type Rgba } from "../colour.ts";
import { boundsOfMarks, type Mark, paintedBox, paintsOf } from "./marks.ts";
import { boldestOn, contrastOf, FAINT, FEWEST_REPEATS, type VectorPaper } from "./paper.ts";

/** The share of the page's width and height that print runs across. The rest may be margin. */
const LEAST_SPAN = 0.7;
/** The greatest thickness of a printed rule or dot, as a share of the page's longer side. */
const THICKEST = 1 / 80;
/** How far rounding may move a rule or dot, as a share of the page's longer side. */
const ROUNDING = 1 / 400;
/** How far a lattice's steps may differ from their median, as a share of it. */
const STEP_TOLERANCE = 0.15;
/** The least share of a lattice's places that are occupied, and of a group's lines that belong to a lattice. */
const LEAST_FILLED = 0.75;
/** The most contrast × width that print has, as a share of the pen's. */
const LIGHT = 0.5;

/** Returns the marks that are not print. If there is no `page`, the bounds of the marks are used instead. */
export function withoutPrint({ colour: paper, matches, marks }: VectorPaper, page?: Size): readonly Mark[] {
  const shows = (paint?: Rgba): boolean => paint !== undefined && !matches(paintOver(paint, paper));
  const shown = marks.filter((mark) => paintsOf(mark).some(shows));
  if (shown.length === 0) return marks;
  const bounds = boundsOfMarks(shown);
  const { width, height } = page ?? { width: widthOf(bounds), height: heightOf(bounds) };
  const size = Math.max(width, height);
  const [fine, slack] = [THICKEST * size, ROUNDING * size];
  const spans = (box: Box): boolean[] => [widthOf(box) >= LEAST_SPAN * width, heightOf(box) >= LEAST_SPAN * height];
  const edgesOf = ({ left, right, bottom, top }: Box): boolean[] =>
    [left, width - right, bottom, height - top].map((gap) => page !== undefined && gap <= fine);

  const lines = shown.filter((mark) => (mark.stroke ? !shows(mark.fill) : breadthOf(mark) <= fine));
  const styleKey = (it: Mark): string =>
    `${it.fill} ${it.stroke} ${it.width} ${sizeKey(boxAround(it.lines[0]), slack)}`;
  const lattices = groupBy(lines, styleKey).filter(
    (it) => spans(boundsOfMarks(it)).every(Boolean) && isLattice(it, slack),
  );
  // A slanting rule may be cut short by a corner of the page.
  const guides = lines.filter(
    ({ box, lines }) => (spans(box).some(Boolean) || edgesOf(box).filter(Boolean).length > 1) && lines.every(isRuled),
  );
  const candidates = new Set([...lattices.flat(), ...guides]);
  const drawn = shown.filter((mark) => !candidates.has(mark));
  if (candidates.size === 0 || drawn.length === 0) return marks;

  const boldest = boldestOn(paper, drawn);
  const pens = drawn.filter(({ stroke }) => stroke).map(({ width }) => width);
  const pen = pens.length > 0 ? median(pens) : fine;
  const strengthOf = ({ stroke, fill }: Mark): number => contrastOf(stroke ?? fill ?? paper, paper) / boldest;
  const isLight = (mark: Mark): boolean => strengthOf(mark) * Math.min(1, breadthOf(mark) / pen) <= LIGHT;
  const drawing = boundsOf(drawn.map(paintedBox));
  const sidesPassed = ({ left, right, bottom, top }: Box): number =>
    [drawing.left - left, right - drawing.right, drawing.bottom - bottom, top - drawing.top].filter((by) => by > fine)
      .length;

  // Without a page, the drawing itself may span the bounds, so print must extend past it on all four sides.
  const rules = lattices.filter((it) => isLight(it[0]) && sidesPassed(boundsOfMarks(it)) >= (page ? 2 : 4)).flat();
  // On ruled paper, a margin line or a bolder rule is print too. Otherwise a guide must be faint and run from edge to edge.
  const isGuide = (mark: Mark): boolean => {
    if (rules.length > 0) return isLight(mark) && sidesPassed(mark.box) > 0;
    const [left, right, top, bottom] = edgesOf(mark.box);
    return strengthOf(mark) <= FAINT && ((left && right) || (top && bottom)) && sidesPassed(mark.box) > 1;
  };
  const print = new Set([...rules, ...guides.filter(isGuide)]);
  return marks.filter((mark) => !print.has(mark));
}

const breadthOf = ({ lines, stroke, width }: Mark): number =>
  stroke ? width : greatest(lines.map(boxAround).map(shortSide));

const isRuled = (line: Path): boolean => line.length === 2 || segmentsOf(line).every(isAxisAligned);

const sizeKey = (box: Box, slack: number): string =>
  [widthOf(box), heightOf(box)].map((side) => Math.round(side / slack)).join();

/** Whether most of the marks' lines are alike in size and evenly spaced: in one row, as rules are, or in rows and columns. */
function isLattice(marks: readonly Mark[], slack: number): boolean {
  const all = marks.flatMap(({ lines }) => lines.map(boxAround));
  const inLattices = groupBy(all, (box) => sizeKey(box, slack)).filter((boxes) => {
    if (boxes.length < FEWEST_REPEATS) return false;
    const [columns, rows] = [centreX, centreY].map((centre) => stepsAmong(boxes.map(centre), slack));
    // Print has open paper between its marks. Without that, one row is a stack of blocks, and filled rows are a mosaic.
    const isRow = columns.length === 0 || rows.length === 0;
    const step = isRow ? median([...columns, ...rows]) : Math.min(median(columns), median(rows));
    const isOpen = shortSide(boxes[0]) <= step / 2 || (!isRow && marks[0].stroke !== undefined);
    return (
      isOpen &&
      [columns, rows].every(areEven) &&
      boxes.length >= LEAST_FILLED * (columns.length + 1) * (rows.length + 1)
    );
  });
  return inLattices.flat().length >= LEAST_FILLED * all.length;
}

const stepsAmong = (places: readonly number[], slack: number): number[] =>
  places
    .toSorted((a, b) => a - b)
    .map((place, at, sorted) => place - sorted[at - 1])
    .filter((step) => step > slack);

/** True if there are no steps, or many that are mostly equal. Some may differ, as where every fifth line is bolder. */
function areEven(steps: readonly number[]): boolean {
  if (steps.length < FEWEST_REPEATS - 1) return steps.length === 0;
  const usual = median(steps);
  return 2 * steps.filter((step) => Math.abs(step - usual) <= STEP_TOLERANCE * usual).length > steps.length;
}
