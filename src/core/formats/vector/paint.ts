import { greatest } from "../../base/numbers.ts";
import type { RunVisitor } from "../../geometry/cell-set.ts";
import { type Colour, rgbOf } from "../../model/colour.ts";
import type { Ink } from "../../model/media.ts";
import { isDark, PAPER_WHITE } from "../colour.ts";
import { matrixOf, translation } from "./affine.ts";
import { eachRunOfFill, eachRunOfStroke, gridOver } from "./grid.ts";
import { boundsOfMarks, type Mark, paintsOf } from "./marks.ts";

/** The colour image is coarser than the mask by this factor. */
const COLOUR_STEP = 2;

/** Rasterises marks from back to front, into an ink mask just large enough for them and a colour image on white. */
export function paintInk(marks: readonly Mark[]): Ink {
  const pen = greatest(marks.map(({ stroke, width }) => (stroke ? width : 0)));
  const grid = gridOver(boundsOfMarks(marks), pen, marks);
  const { width, height, cell } = grid;
  const mask = new Uint8Array(width * height);
  const [across, down] = [width, height].map((side) => Math.ceil(side / COLOUR_STEP));
  const rgb = new Uint8Array(3 * across * down).fill(255);

  const brush = (colour: Colour, ink: 0 | 1): RunVisitor => {
    const channels = rgbOf(colour);
    return (row, from, to) => {
      mask.fill(ink, row * width + from, row * width + to);
      if (row % COLOUR_STEP > 0) return;
      const [start, end] = [from, to].map((x) => 3 * ((row / COLOUR_STEP) * across + Math.ceil(x / COLOUR_STEP)));
      if (start < end) rgb.set(channels, start);
      // The first pixel is copied along the run, twice as far each time.
      for (let done = 3; start + done < end; done *= 2)
        rgb.copyWithin(start + done, start, Math.min(start + done, end - done));
    };
  };
  for (const mark of marks) {
    // A fill that has an outline is left out of the mask, or blocks that touch would merge.
    if (mark.fill) eachRunOfFill(grid, mark, brush(mark.fill, mark.stroke ? 0 : 1));
    if (mark.stroke) eachRunOfStroke(grid, mark, "square", brush(mark.stroke, 1));
  }
  const transform = matrixOf(translation(grid.left, grid.top));
  // An all-black or all-white icon is a line drawing, not a house of that colour, so its colours are dropped.
  const [only, other] = new Set(marks.flatMap(paintsOf));
  const colours = other || !(isDark(only) || only === PAPER_WHITE) ? { width: across, height: down, rgb } : undefined;
  return { width, height, mask, cell, transform, colours };
}
