import { LIMITS } from "../base/limits.ts";
import { groupBy } from "../base/lists.ts";
import { least } from "../base/numbers.ts";
import { areaOfSize, sideLengths } from "../geometry/box.ts";
import { KITS, type Kit, rectanglesOf } from "../model/kits.ts";
import { isGameBlock } from "../model/level/outlines.ts";
import type { Block } from "../model/structure.ts";

/**
 * Guesses the kit that some blocks come from, to set tolerances and supply supports. It tries a built-in kit with
 * their names and sizes, then a built-in kit of rectangles with their sizes, and last makes one of their own rectangles.
 */
export function inferKit(blocks: readonly Block[]): Kit {
  if (blocks.every(isGameBlock)) return KITS["science-birds"];
  const kinds = groupBy(blocks, ({ shape, width, height }) => `${width} ${height} ${shape}`).map(([first]) => first);
  const holdsAll = (kit: Kit, byName: boolean): boolean =>
    kinds.every(({ shape, width, height }) =>
      kit.some((own) => own.width === width && own.height === height && (!byName || own.name === shape)),
    );
  const kits = Object.values(KITS);
  const builtIn =
    kits.findLast((kit) => holdsAll(kit, true)) ??
    kits.find((kit) => rectanglesOf(kit).length === kit.length && holdsAll(kit, false));
  if (builtIn) return builtIn;

  const thinnest = least(sideLengths(kinds));
  const rectangles = kinds.filter(({ outline }) => !outline);
  const own = groupBy(rectangles, ({ width, height }) => `${width} ${height}`)
    .map(([{ shape, width, height }]) => ({ name: shape, width, height }))
    .filter(({ width, height }) => Math.max(width, height) <= LIMITS.kitSpread * thinnest)
    .sort((a, b) => areaOfSize(a) - areaOfSize(b))
    .slice(0, LIMITS.kitShapes);
  return own.length > 0 ? own : [{ name: "Cube", width: thinnest, height: thinnest }];
}
