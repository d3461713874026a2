import { depthIn, type Edges } from "./edges.ts";
import { type Bitmap, type Grid, pixelsOf, quantile, type Tiles } from "./tiles.ts";
import { PAPER, SHEET } from "./tolerances.ts";

/**
 * The share of the paper's light that each pixel has lost, out of 255, which is the same in sun and in shade.
 * The desk and the grain of the paper come out as exactly 0.
 */
export function darknessOf(picture: Bitmap, tiles: Tiles, paper: Uint8Array, edges: Edges): Bitmap {
  const { width, height, grey } = picture;
  const { size, columns, low, mean, high } = tiles;
  // The paper's level is that of its brightest grain, so its mean is this much lower, and its darkest twice as much.
  const grain = quantile(
    high.map((level, tile) => level - mean[tile]),
    PAPER.bare,
  );
  const margin = PAPER.noise + PAPER.grainMargin * grain;
  const corners = cornerLevels(tiles, paper, grain);
  const trim = SHEET.curl * size;

  const darkness = new Uint8Array(width * height);
  for (let tile = 0; tile < low.length; tile++) {
    if (low[tile] >= paper[tile] - grain - margin) continue;
    const { left, right, top, bottom } = pixelsOf(tiles, picture, tile);
    const depth = depthIn(edges, (left + right) / 2, (top + bottom) / 2);
    if (depth < -size) continue;
    const nearEdge = depth < trim + 2 * size;
    const above = tile + Math.floor(tile / columns);
    const below = above + columns + 1;
    for (let y = top; y < bottom; y++) {
      const down = (y + 0.5 - top) / (bottom - top);
      let level = corners[above] + (corners[below] - corners[above]) * down;
      const slope = (corners[above + 1] + (corners[below + 1] - corners[above + 1]) * down - level) / (right - left);
      for (let x = left, at = y * width + left; x < right; x++, at++, level += slope) {
        const lost = level - grey[at];
        if (lost > margin && !(nearEdge && depthIn(edges, x, y) < trim)) darkness[at] = (255 * lost) / level;
      }
    }
  }
  return { width, height, grey: darkness };
}

/** Where the light fades, a tile is brightest at one corner, so the dimmest of four tiles has their common corner's level. */
function cornerLevels({ columns, rows }: Grid, paper: Uint8Array, grain: number): Int16Array {
  const corners = new Int16Array((columns + 1) * (rows + 1));
  for (let row = 0, at = 0; row <= rows; row++) {
    const above = Math.max(0, row - 1) * columns;
    const below = Math.min(rows - 1, row) * columns;
    for (let column = 0; column <= columns; column++) {
      const left = Math.max(0, column - 1);
      const right = Math.min(columns - 1, column);
      corners[at++] =
        Math.min(paper[above + left], paper[above + right], paper[below + left], paper[below + right]) - grain;
    }
  }
  return corners;
}
