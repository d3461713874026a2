// Aligns a structure with the drawing that it was built from.

import { groupBy, tally } from "../../core/base/lists.ts";
import { round } from "../../core/base/numbers.ts";
import { boundsOf, centreX, widthOf } from "../../core/geometry/box.ts";
import { isPlastic } from "../../core/model/material.ts";
import type { Rectangle } from "../../core/model/sketch.ts";
import { type Block, boxOfBlock } from "../../core/model/structure.ts";
import { liesMostlyIn } from "./geometry.ts";

/** Where a structure stands on the sheet, so that it covers the ink that it was built from. */
export interface Registration {
  readonly blocks: readonly Block[];
  /** Sheet units per kit unit. */
  readonly zoom: number;
  /** `x` and `ground` are the sheet coordinates of the world's origin. */
  readonly x: number;
  readonly ground: number;
}

/** If a smaller fraction of the earlier blocks line up with the new ones, the match is taken for chance. */
const LEAST_KEPT = 1 / 3;

/** Lays blocks over what was drawn. Blocks that are kept from an earlier structure stay just where they were. */
export function register(blocks: readonly Block[], drawn: Rectangle, earlier?: Registration): Registration {
  const picture = withoutStand(blocks);
  const shift = earlier && shiftOfKept(earlier.blocks, blocks);
  if (earlier && shift !== undefined) {
    const steady = { ...earlier, blocks, x: earlier.x - shift * earlier.zoom };
    const covered = coveredBy({ ...steady, blocks: picture });
    if (liesMostlyIn(drawn, covered) && liesMostlyIn(covered, drawn)) return steady;
  }
  const bounds = boundsOf(picture.map(boxOfBlock));
  const zoom = Math.sqrt((drawn.width / widthOf(bounds)) * (drawn.height / bounds.top));
  return { blocks, zoom, x: drawn.x + drawn.width / 2 - centreX(bounds) * zoom, ground: drawn.y + drawn.height };
}

/** A studded model's stand and clear pieces are no part of the picture. */
export const withoutStand = (blocks: readonly Block[]): Block[] =>
  blocks.filter(({ material, source }) => source !== null || !isPlastic(material));

export function coveredBy({ blocks, zoom, x, ground }: Registration): Rectangle {
  const { left, right, top } = boundsOf(blocks.map(boxOfBlock));
  return { x: x + left * zoom, y: ground - top * zoom, width: (right - left) * zoom, height: top * zoom };
}

/** The horizontal shift on which the most blocks agree. The world's origin may move as a structure grows. */
function shiftOfKept(before: readonly Block[], after: readonly Block[]): number | undefined {
  const courseOf = ({ shape, y, rotation }: Block): string => `${shape} ${round(y, 3)} ${rotation}`;
  const courses = new Map(groupBy(before, courseOf).map((course) => [courseOf(course[0]), course]));
  const shifts = after.flatMap((block) => (courses.get(courseOf(block)) ?? []).map(({ x }) => round(block.x - x, 4)));
  const votes = [...tally(shifts, Number, () => 1)];
  const [shift, count = 0] = votes.sort((a, b) => b[1] - a[1] || Math.abs(a[0]) - Math.abs(b[0]))[0] ?? [];
  return count >= LEAST_KEPT * before.length ? shift : undefined;
}
