import { greatest } from "../../base/numbers.ts";
import type { RunVisitor } from "../../geometry/cell-set.ts";
import { type Colour, rgbOf } from "../../model/colour.ts";
import type { Ink } from "../../model/media.ts";
import { isDark, PAPER_WHITE } from "../colour.ts";
import { matrixOf, translation } from "./affine.ts";
import { eachRunOfFill, eachRunOfStroke, gridOver } from "./grid.ts";
import { boundsOfMarks, type Mark, paintsOf } from "./marks.ts";

/** Cells of the mask along each side of a pixel in colour. */
const COLOUR_STEP = 2;

/** Paints marks from back to front, on a mask just large enough for them, and in colour on white. */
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
    // A fill inside an outline is no ink, or blocks that touch would run together.
    if (mark.fill) eachRunOfFill(grid, mark, brush(mark.fill, mark.stroke ? 0 : 1));
    if (mark.stroke) eachRunOfStroke(grid, mark, "square", brush(mark.stroke, 1));
  }
  const transform = matrixOf(translation(grid.left, grid.top));
  // An icon in black alone, or in white, is a drawing of lines and not of a house of that colour.
  const [only, other] = new Set(marks.flatMap(paintsOf));
  const colours = other || !(isDark(only) || only === PAPER_WHITE) ? { width: across, height: down, rgb } : undefined;
  return { width, height, mask, cell, transform, colours };
}
