import { Partition } from "../base/partition.ts";
import type { Size } from "../geometry/box.ts";
import { type Point, turn } from "../geometry/polygon.ts";
import type { Sprite } from "../model/media.ts";
import { IDENTITY, type Reading, type Region } from "../model/sketch.ts";
import { traceOutline } from "../read/mask.ts";
import { report } from "./findings.ts";

/** Pixel art is taken as it is: one region for each patch of one colour, with every corner on its lattice. */
export function readSprite({ columns, cells, corner, pitch }: Sprite, page?: Size): Reading {
  const rows = cells.length / columns;
  // Patches are numbered from 1, and 0 is the open air.
  const patches = new Partition(cells.length + 1);
  for (const [cell, colour] of cells.entries()) {
    const [x, y] = [cell % columns, Math.floor(cell / columns)];
    if (x > 0 && cells[cell - 1] === colour) patches.join(cell + 1, cell);
    if (y > 0 && cells[cell - columns] === colour) patches.join(cell + 1, cell + 1 - columns);
    if (!colour && (x === 0 || y === 0 || x === columns - 1 || y === rows - 1)) patches.join(cell + 1, 0);
  }
  const seen = new Set([patches.find(0)]);
  // A patch begins above all that it surrounds, so this order is from back to front and needs no holes.
  const regions = cells.flatMap((colour, cell): Region[] => {
    const patch = patches.find(cell + 1);
    if (seen.has(patch)) return [];
    seen.add(patch);
    const has = (x: number, y: number): boolean =>
      x >= 0 && x < columns && y >= 0 && y < rows && patches.find(y * columns + x + 1) === patch;
    const outline = traceOutline(cell % columns, Math.floor(cell / columns), has)
      .filter((point, at, ring) => turn(ring.at(at - 1) ?? point, point, ring[(at + 1) % ring.length]) !== 0)
      .map(([x, y]): Point => [corner[0] + x * pitch, -corner[1] - y * pitch]);
    return [{ outline, role: colour ? "paint" : "blank", colour }];
  });
  return report(
    { regions },
    { width: corner[0] + columns * pitch, height: corner[1] + rows * pitch, ...page, transform: IDENTITY },
  );
}
