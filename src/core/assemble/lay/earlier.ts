// Keeps blocks in place within a building that is still being drawn. The target follows the earlier blocks wherever
// they are within a cell of it, and a block that stays put is cheaper than a new one. The comparison is always with the
// current drawing, so many small changes still add up to a large one.

import { cheapest } from "../../base/lists.ts";
import { least } from "../../base/numbers.ts";
import type { Size } from "../../geometry/box.ts";
import { distance } from "../../geometry/polygon.ts";
import type { Rectangle } from "../../model/sketch.ts";
import { type Block, boxOfBlock } from "../../model/structure.ts";
import { AIR, cellsOf, Grid, SUPPORT } from "../target/grid.ts";
import { type Target, withoutOverlaps } from "../target/index.ts";
import { samplesOfTiles } from "../target/likeness.ts";
import type { Overlay } from "../target/overlay.ts";
import type { Placement, Tile } from "../target/tiles.ts";
import type { Prices } from "./courses.ts";

/** A structure that was built for an earlier state of the same drawing. */
export interface Earlier {
  readonly zoom: number;
  /** The cell at its bottom left, in sketch space. */
  readonly cell: Rectangle;
  readonly blocks: readonly Block[];
  /** Set if nothing has been drawn since. */
  readonly isUnchanged?: boolean;
}

/**
 * In blocks: a block that stays put earns `each` per column, up to `most`. A tall brick pays `covered` per cell that it
 * takes from earlier blocks in lower rows.
 */
const KEPT = { each: 1, most: 2, covered: 0.3 };

/** Each block in a tile costs 1. */
export const plainPrices: Prices = ({ layers }) => layers;

/** The earlier blocks as tiles on the new grid, except those whose tone the drawing no longer has. */
export function placementsOf(
  { blocks, cell: first }: Earlier,
  { tones, cell: origin }: Overlay,
  tiles: readonly Tile[],
  cell: Size,
): Placement[] {
  const left = least(blocks.map((block) => boxOfBlock(block).left));
  const [across, up] = [(first.x - origin.x) / origin.width, (origin.y - first.y) / origin.height];
  return blocks.flatMap((block) => {
    const box = boxOfBlock(block);
    const [middle, y] = [across + (block.x - left) / cell.width, Math.round(up + box.bottom / cell.height)];
    const corner = block.outline?.[0] ?? [block.x, block.y];
    // Picks the orientation with the same first corner and, of a brick and its centred form, the one that fits the grid better.
    const tile = cheapest(tiles, ({ shape, rotation, outline, columns, isCentred }) =>
      shape.name === block.shape && rotation === block.rotation
        ? distance(outline?.[0] ?? [0, 0], [corner[0] - block.x, corner[1] - block.y]) / cell.width +
          Math.abs(middle - columns / 2 - Math.round(middle - columns / 2)) +
          0.45 * Number(isCentred)
        : Infinity,
    );
    const tone =
      block.source === null
        ? SUPPORT
        : 1 + tones.findIndex(({ colour, material }) => colour === block.colour && material === block.material);
    return tile && tone !== AIR ? [{ tile, tone, x: Math.round(middle - tile.columns / 2), y }] : [];
  });
}

export function pricesAfter(earlier: readonly Placement[], { columns, rows }: Overlay, isExact = true): Prices {
  const standing = new Map(earlier.map((placement) => [placement.y * columns + placement.x, placement]));
  const taken = new Grid(columns, rows);
  for (const { tile, x, y } of earlier) taken.fill(1, x, y, tile.columns, tile.rows);
  return (tile, tone, x, y) => {
    const isAt = (column: number): boolean => {
      const before = standing.get(y * columns + column);
      return before?.tile === tile && before.tone === tone;
    };
    // Bricks that are narrower than their cells were pushed together, and may now seem to lie one column off.
    if (isAt(x) || (!isExact && (isAt(x - 1) || isAt(x + 1)))) return -Math.min(KEPT.most, KEPT.each * tile.columns);
    // Rows are laid from the top, so a tall brick could displace earlier blocks below before their discount is counted.
    return tile.layers + (tile.rows > 1 && taken.at(x, y) ? KEPT.covered * tile.columns * (tile.rows - 1) : 0);
  };
}

/** How many of the tiles are where they were in the earlier structure. */
export const countStanding = (placements: readonly Placement[], prices: Prices): number =>
  placements.filter(({ tile, tone, x, y }) => prices(tile, tone, x, y) < 0).length;

/** The same target, with the earlier tiles' cells wherever the drawing has not changed. */
export function followEarlier(target: Target, earlier: readonly Placement[]): Target {
  const { grid, shaped } = target;
  const { columns, rows } = grid;
  const drawn = earlier.filter(({ tone }) => tone !== SUPPORT);
  const before = cellsOf(samplesOfTiles(drawn, grid)).grid;
  const now = grid.copy();
  const sloping = cellsOf(samplesOfTiles(shaped, grid)).grid;
  for (const { tile, x, y } of shaped)
    for (let row = y; row < y + tile.rows; row++)
      for (let column = x; column < x + tile.columns; column++) now.fill(sloping.at(column, row), column, row);

  const changed = new Grid(columns, rows);
  const lacks = (cells: Grid, tone: number, x: number, y: number): boolean =>
    cells.every(x - 1, Math.max(0, y - 1), 3, y > 0 ? 3 : 2, (other) => other !== tone);
  for (let y = 0; y < rows; y++)
    for (let x = 0; x < columns; x++)
      if (lacks(before, now.at(x, y), x, y) || lacks(now, before.at(x, y), x, y)) changed.fill(1, x - 1, y - 1, 3, 3);

  // A shaped tile is kept whole or replaced whole, so a change that touches it spreads to all its cells.
  const untouched = new Set([...shaped, ...drawn.filter(({ tile }) => tile.outline)]);
  for (let count = 0; count !== untouched.size; ) {
    count = untouched.size;
    for (const placement of untouched) {
      const { tile, x, y } = placement;
      if (changed.isAir(x, y, tile.columns, tile.rows)) continue;
      untouched.delete(placement);
      changed.fill(1, x, y, tile.columns, tile.rows);
    }
  }
  const kept = new Grid(columns, rows);
  for (const { tile, x, y, tone } of drawn) kept.fill(tone, x, y, tile.columns, tile.rows);
  const isOnGrid = ({ tile, x, y }: Placement): boolean =>
    x >= 0 && y >= 0 && x + tile.columns <= columns && y + tile.rows <= rows;
  return {
    ...target,
    grid: grid.map((tone, at) => (changed.cells[at] ? tone : kept.cells[at])),
    shaped: withoutOverlaps([
      ...shaped.filter((each) => !untouched.has(each)),
      ...drawn.filter((each) => untouched.has(each) && isOnGrid(each)),
    ]),
  };
}
