// What is left of marks once clips, masks and erasers have hidden parts of them.
import { greatest, least } from "../../base/numbers.ts";
import { type Box, boundsOf } from "../../geometry/box.ts";
import type { CellSet } from "../../geometry/cell-set.ts";
import { type Bound, Cutter, TooIntricate } from "./cutter.ts";
import { type CellGrid, gridOver } from "./grid.ts";
import { type Mark, paintedBox, type Stencil } from "./marks.ts";

/** Applies each mark's clips and masks. Gives undefined if they are too intricate. */
export function clipped(marks: readonly Mark[]): readonly Mark[] | undefined {
  const windows = marks.filter(({ stencils }) => stencils?.length).flatMap(windowOf);
  if (windows.length === 0) return marks.filter(({ stencils }) => !stencils?.length);
  const stencils = new Set(marks.flatMap((mark) => mark.stencils ?? []));
  // A set's loop goes on to what is added during it.
  for (const stencil of stencils) {
    for (const inner of stencil.marks.flatMap((mark) => mark.stencils ?? [])) stencils.add(inner);
  }
  const painted = [...marks, ...[...stencils].flatMap((stencil) => stencil.marks)];

  return cutting(gridOver(boundsOf(windows), 0, painted), (cutter) => {
    const areas = new Map<Stencil, CellSet>();
    const boundsOn = ({ stencils = [] }: Mark): Bound[] =>
      stencils.map((stencil) => [stencil.inverted ? "outside" : "inside", areas.get(stencil) ?? areaOf(stencil)]);
    function areaOf(stencil: Stencil): CellSet {
      const area = cutter.emptyArea();
      for (const it of stencil.marks) cutter.areaOf(it, boundsOn(it)).eachRun(it.erases ? area.remove : area.add);
      areas.set(stencil, area);
      return area;
    }
    return marks.flatMap((mark) => cutter.partsOf(mark, boundsOn(mark)));
  });
}

/** The box in which a mark may show, as a list of one or none. */
function windowOf(mark: Mark): Box[] {
  const boxes = [paintedBox(mark), ...(mark.stencils ?? []).map((stencil) => stencil.window)];
  const [left, bottom] = [greatest(boxes.map((box) => box.left)), greatest(boxes.map((box) => box.bottom))];
  const [right, top] = [least(boxes.map((box) => box.right)), least(boxes.map((box) => box.top))];
  return left <= right && bottom <= top ? [{ left, right, bottom, top }] : [];
}

/**
 * Applies the erasers, and hides lines under the fills that `covers` picks. A fill under another needs no cut, as they
 * keep their order. Gives undefined if the marks are too intricate.
 */
export function erased(marks: readonly Mark[], covers: (mark: Mark) => boolean): readonly Mark[] | undefined {
  const drawn = marks.filter(({ erases }) => !erases);
  const [first, firstLine] = [marks.indexOf(drawn[0]), marks.findIndex(({ fill, erases }) => !fill && !erases)];
  const hides = (mark: Mark, index: number): boolean =>
    mark.erases ? index > first : firstLine >= 0 && index > firstLine && covers(mark);
  if (drawn.length === 0 || !marks.some(hides)) return drawn;
  const pen = greatest(drawn.map(({ width }) => width));

  return cutting(gridOver(boundsOf(drawn.map(({ box }) => box)), pen, marks), (cutter) => {
    const [rubbed, covered] = [cutter.emptyArea(), cutter.emptyArea()];
    const parts: (readonly Mark[])[] = [];
    for (const [index, mark] of [...marks.entries()].reverse()) {
      if (!mark.erases) parts.push(cutter.partsOf(mark, [["outside", mark.fill ? rubbed : covered]]));
      if (!hides(mark, index)) continue;
      const area = cutter.areaOf(mark.erases ? mark : { ...mark, stroke: undefined });
      if (mark.erases) area.eachRun(rubbed.add);
      area.eachRun(covered.add);
    }
    return parts.reverse().flat();
  });
}

function cutting(grid: CellGrid, cut: (cutter: Cutter) => readonly Mark[]): readonly Mark[] | undefined {
  try {
    return cut(new Cutter(grid));
  } catch (error) {
    if (error instanceof TooIntricate) return undefined;
    throw error;
  }
}
