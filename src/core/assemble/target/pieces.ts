// The target for drawn blocks that could not be fitted. Each has a tone of its own, and at least one cell.

import { cheapest } from "../../base/lists.ts";
import { clamp } from "../../base/numbers.ts";
import { centreX, centreY } from "../../geometry/box.ts";
import { AIR, Grid, paint, SUPPORT, samplesOf } from "./grid.ts";
import type { Target } from "./index.ts";
import type { Overlay } from "./overlay.ts";

/** The weight of every cell, in blocks: more than building it could ever cost. */
const WEIGHT = 40;

export function piecesTargetOf(overlay: Overlay): Target {
  const { columns, rows } = overlay;
  const [grid, drawn] = [new Grid(columns, rows), samplesOf(overlay)];
  // Small rectangles are painted over large ones.
  const features = overlay.features.toSorted((a, b) => b.area - a.area);
  for (const { box, rings, tone } of features) {
    const [x, width] = cellsAcross(box.left, box.right, columns);
    const [y, height] = cellsAcross(box.bottom, box.top, rows);
    grid.fill(tone, x, y, width, height);
    paint(drawn, rings, tone);
  }

  const counts = new Uint32Array(SUPPORT);
  for (const tone of grid.cells) counts[tone]++;
  for (const { box, tone } of features) {
    if (counts[tone] > 0) continue;
    // A rectangle that is left with no cell takes the nearest one that can be spared.
    const nearest = cheapest(grid.cells.keys(), (at) =>
      grid.cells[at] === AIR || counts[grid.cells[at]] > 1
        ? Math.abs((at % columns) + 0.5 - centreX(box)) + Math.abs(Math.floor(at / columns) + 0.5 - centreY(box))
        : Infinity,
    );
    if (nearest === undefined) break;
    counts[grid.cells[nearest]]--;
    counts[tone]++;
    grid.cells[nearest] = tone;
  }
  const none = new Grid(columns, rows);
  const weights = new Float32Array(grid.cells.length).fill(WEIGHT);
  return { grid, weights, openings: none, shaped: [], drawn, lines: none, roughness: 0, squared: 0 };
}

function cellsAcross(from: number, to: number, limit: number): [first: number, count: number] {
  const count = Math.round(to) - Math.round(from);
  return [clamp(count > 0 ? Math.round(from) : Math.floor((from + to) / 2), 0, limit - 1), Math.max(1, count)];
}
