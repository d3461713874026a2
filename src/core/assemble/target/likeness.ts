// Scores a tiling against its drawing, so that the five scales can be ranked.

import { AIR, type Grid, SAMPLES, SUPPORT, samplesOf } from "./grid.ts";
import type { Target } from "./index.ts";
import type { Placement } from "./tiles.ts";

/** The error for one sample, where 1 is a sample that is solid in one picture and air in the other. */
const ERROR = {
  wrongTone: 0.7,
  support: 0.05,
  /** An edge between a support and the air is a line that nobody drew. */
  supportEdge: 2,
  /** A line is never as thin in blocks as it was drawn. */
  line: 0.5,
  lostLine: 4.5,
};

/** A penalty, divided by the grid's longer side. A coarse grid blurs the drawing too, and would otherwise score too well. */
const COARSENESS = 0.25;
/** `ROUGHNESS` is for each unit of roughness per column. `SQUARED` is the cost if all doors lose their round heads. */
const ROUGHNESS = 0.008;
const SQUARED = 0.003;

/**
 * How unlike the drawing some tiles are: 0.01 is as bad as every edge being off by a hundredth of the drawing's size.
 * The area that differs, divided by the length of the edges, is the mean distance that they have moved.
 */
export function unlikenessOf(
  placements: readonly Placement[],
  { grid, drawn, lines, roughness, squared }: Target,
): number {
  const built = samplesOfTiles(placements, grid);
  const { columns, rows, cells } = drawn;
  let [wrong, length] = [0, 0];
  for (let y = 0; y < rows; y++) {
    const first = Math.floor(y / SAMPLES) * grid.columns;
    for (let x = 0, at = y * columns; x < columns; x++, at++) {
      const cell = first + Math.floor(x / SAMPLES);
      const got = built.cells[at];
      if (lines.cells[cell] !== AIR) {
        wrong += got === grid.cells[cell] ? ERROR.line : ERROR.lostLine;
        length += 1 / SAMPLES;
        continue;
      }
      const wanted = cells[at];
      if (got === SUPPORT)
        wrong += ERROR.supportEdge * (Number(built.at(x - 1, y) === AIR) + Number(built.at(x + 1, y) === AIR));
      if (wanted !== (x > 0 ? cells[at - 1] : AIR)) length++;
      if (wanted !== (y + 1 < rows ? cells[at + columns] : AIR)) length++;
      if (got === wanted) continue;
      wrong += got === AIR ? 1 : wanted !== AIR ? ERROR.wrongTone : got === SUPPORT ? ERROR.support : 1;
    }
  }
  return (
    wrong / Math.max(1, length) / Math.max(columns, rows) +
    COARSENESS / Math.max(grid.columns, grid.rows) +
    (ROUGHNESS * roughness) / grid.columns +
    SQUARED * squared
  );
}

export function samplesOfTiles(placements: readonly Placement[], grid: Grid): Grid {
  const samples = samplesOf(grid);
  for (const { tile, x, y, tone } of placements) {
    if (!tile.outline) samples.fill(tone, SAMPLES * x, SAMPLES * y, SAMPLES * tile.columns, SAMPLES * tile.rows);
    for (const [at, top] of tile.top.entries()) {
      const [from, to] = [Math.round(SAMPLES * tile.underside[at]), Math.round(SAMPLES * top)];
      samples.fill(tone, SAMPLES * x + at, SAMPLES * y + from, 1, to - from);
    }
  }
  return samples;
}
