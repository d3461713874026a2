// A grid only says where the cuts fall: lines stay lines, and a mark of which nothing is hidden stays exactly as it was.

import { heightOf, widthOf } from "../../geometry/box.ts";
import { CellSet } from "../../geometry/cell-set.ts";
import { closed, type Path, type Point, simplifyRing } from "../../geometry/polygon.ts";
import { BLUR, type CellGrid, eachRunOfFill, eachRunOfPen, inCells } from "./grid.ts";
import { type Mark, withLines } from "./marks.ts";
import { stretchesOf } from "./stretches.ts";

/** A mark may show only inside an area, or only outside it. */
export type Bound = readonly [side: "inside" | "outside", area: CellSet];

/** Looks at one run or one cell, in all: about a second's work. */
const MOST_STEPS = 10_000_000;
/** On a grid with fewer cells along its longer side, the cuts would fall anywhere. */
const FEWEST_CELLS = 100;

export class TooIntricate extends Error {}

/** Cuts marks to the areas in which they show. It throws `TooIntricate` when that is too much work. */
export class Cutter {
  readonly #grid: CellGrid;
  #steps = 0;

  constructor(grid: CellGrid) {
    if (Math.max(grid.width, grid.height) < FEWEST_CELLS) throw new TooIntricate();
    this.#grid = grid;
  }

  emptyArea(): CellSet {
    return new CellSet((steps) => {
      this.#steps += steps;
      if (this.#steps > MOST_STEPS) throw new TooIntricate();
    });
  }

  /** What a mark covers within some bounds. An eraser is widened by the blur, to take all of a line that it retraces. */
  areaOf(mark: Mark, bounds: readonly Bound[] = []): CellSet {
    const area = this.emptyArea();
    const blur = 2 * BLUR * this.#grid.cell;
    const width = mark.erases ? Math.max(mark.width, blur) + blur : mark.width;
    if (mark.fill) eachRunOfFill(this.#grid, mark, area.add);
    if (mark.stroke) eachRunOfPen(this.#grid, { ...mark, width }, "round", area.add);
    for (const bound of bounds) area.keep(...bound);
    return area;
  }

  /** The mark itself if all of it shows. Otherwise what shows of its fill, and of its lines. */
  partsOf(mark: Mark, bounds: readonly Bound[]): readonly Mark[] {
    if (bounds.every(([side, area]) => side === "outside" && area.isEmpty)) return [mark];
    const shows = (point: Point): boolean => bounds.every(([side, area]) => area.has(point) === (side === "inside"));
    const lines = mark.stroke ? mark.lines.flatMap((it) => stretchesOf(this.#grid, it, mark.width, shows)) : mark.lines;
    const fill = mark.fill ? this.#fillOf(mark, bounds, shows) : mark.lines;
    const isWhole = lines.length === mark.lines.length && lines.every((line, index) => line === mark.lines[index]);
    if (isWhole && fill === mark.lines) return [mark];
    const evenOdd = mark.evenOdd || fill !== mark.lines;
    return [
      ...(mark.fill && fill.length > 0 ? [withLines({ ...mark, stroke: undefined, evenOdd }, fill)] : []),
      ...(mark.stroke && lines.length > 0 ? [withLines({ ...mark, fill: undefined }, lines)] : []),
    ];
  }

  #fillOf(mark: Mark, bounds: readonly Bound[], shows: (point: Point) => boolean): readonly Path[] {
    const { left, top, cell, width, height } = this.#grid;
    const area = this.areaOf({ ...mark, stroke: undefined });
    const before = area.cells;
    if (before === 0) return inCells(this.#grid, mark.lines[0]).some(shows) ? mark.lines : [];
    for (const bound of bounds) area.keep(...bound);
    const after = area.cells;
    // It is whole if it lies on the grid, and has lost no more than a row of cells.
    const side = Math.max(widthOf(mark.box), heightOf(mark.box)) / cell;
    if (side < Math.max(width, height) && before - after <= Math.min(side, after)) return mark.lines;
    return area.rings
      .map((ring) => simplifyRing(ring, 2 * BLUR))
      .filter((ring) => ring.length > 2)
      .map((ring) => closed(ring.map(([x, y]): Point => [left + x * cell, top + y * cell])));
  }
}
