import { malformed, overLimit, type SketchstackError } from "../../base/errors.ts";
import { type Box, overlapX, overlapY } from "../../geometry/box.ts";
import { anticlockwise, boxAround, type Ring, ringOf } from "../../geometry/polygon.ts";
import { convexPartsOf, penetrate } from "../../geometry/solid.ts";
import { boxOfBlock } from "../../model/structure.ts";
import type { Solid } from "./support-graph.ts";
import type { Tolerances } from "./tolerances.ts";

/** The most pairs of corners that are compared, among outlines whose boxes overlap. That many take about a second. */
const MOST_COMPARISONS = 50_000_000;

/** Why statics cannot judge some blocks, if it cannot: it needs them upright, above ground and apart. */
export function placementFault(
  blocks: readonly Solid[],
  { gap }: Pick<Tolerances, "gap">,
): SketchstackError | undefined {
  const boxes = blocks
    .map((block, index) => ({ index, ...(block.outline ? boxAround(block.outline) : boxOfBlock(block)) }))
    .sort((a, b) => a.left - b.left);
  const parts: Ring[][] = [];
  const partsOf = (box: Box & { index: number }): Ring[] =>
    (parts[box.index] ??= convexPartsOf(anticlockwise(blocks[box.index].outline ?? ringOf(box))));
  let comparisons = 0;
  const meet = (a: Ring, b: Ring): boolean => {
    comparisons += a.length * b.length;
    return penetrate(a, b, gap);
  };

  for (const [rank, box] of boxes.entries()) {
    const { rotation, outline } = blocks[box.index];
    if (rotation % 90 !== 0) {
      const detail = `Block ${box.index} is turned by ${rotation}°. Use a multiple of 90°, or send level XML.`;
      return malformed("block_not_upright", detail);
    }
    if (box.bottom < -gap) {
      const detail = `Block ${box.index} reaches below the ground at y = 0. A block's x and y are its centre.`;
      return malformed("block_under_ground", detail);
    }
    for (let next = rank + 1; next < boxes.length && boxes[next].left < box.right - gap; next++) {
      const other = boxes[next];
      if (overlapY(box, other) <= gap || overlapX(box, other) <= gap) continue;
      if (comparisons > MOST_COMPARISONS) {
        return overLimit("too_intricate", "Too many outlines lie within each other's bounds. Send a part of them.");
      }
      const areBoxes = !outline && !blocks[other.index].outline;
      if (areBoxes || partsOf(box).some((a) => partsOf(other).some((b) => meet(a, b)))) {
        const [first, second] = [box.index, other.index].sort((a, b) => a - b);
        return malformed("blocks_overlap", `Blocks ${first} and ${second} overlap. Move them apart.`);
      }
    }
  }
  return undefined;
}
