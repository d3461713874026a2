import { sum } from "../../base/numbers.ts";
import type { Stock } from "../../model/stock.ts";
import { AIR, type Grid } from "../grid.ts";
import type { Tone } from "../palette.ts";
import type { Tile } from "../tiles.ts";

/** Cells in a typical block. */
const TYPICAL = 4;

/**
 * How many times over a grid would use up the blocks of its colours, by number or by area, on average over its cells.
 * It is known before any is laid.
 */
export function loadOf(
  { columns, cells }: Grid,
  tones: readonly Tone[],
  bricks: readonly Tile[],
  stock: Stock,
): number {
  const areas = new Map(bricks.map(({ shape, weight, layers }) => [shape.name, weight / layers]));
  const demands = new Map(tones.map(({ colour }) => [colour, { area: 0, blocks: 0 }]));
  for (let first = 0, end = 1; first < cells.length; first = end++) {
    while (end % columns > 0 && cells[end] === cells[first]) end++;
    const demand = cells[first] !== AIR && demands.get(tones[cells[first] - 1]?.colour);
    if (!demand) continue;
    demand.area += end - first;
    demand.blocks += Math.ceil((end - first) / TYPICAL);
  }
  const loads = [...demands].map(([colour, { area, blocks }]) => {
    const own = stock.filter((item) => areas.has(item.shape) && (!item.colour || item.colour === colour));
    const ownArea = sum(own.map(({ shape, count }) => count * (areas.get(shape) ?? 0)));
    return area * Math.max(area / (1 + ownArea), blocks / (1 + sum(own.map(({ count }) => count))));
  });
  return sum(loads) / sum([...demands.values()].map(({ area }) => area)) || 0;
}
