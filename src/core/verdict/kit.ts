import { LIMITS } from "../base/limits.ts";
import { groupBy } from "../base/lists.ts";
import { least } from "../base/numbers.ts";
import { areaOfSize, sideLengths } from "../geometry/box.ts";
import { KITS, type Kit, rectanglesOf } from "../model/kits.ts";
import { isGameBlock } from "../model/level/outlines.ts";
import type { Block } from "../model/structure.ts";

/**
 * The kit that some blocks seem to come from, which sets the tolerances and gives the supports: a built-in one with
 * their names and sizes, or else a built-in one of rectangles with their sizes, or else their own rectangles.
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
