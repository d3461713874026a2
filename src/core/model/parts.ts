import { groupBy } from "../base/lists.ts";
import { round } from "../base/numbers.ts";
import type { Point, Ring } from "../geometry/polygon.ts";
import type { Block, Part } from "./structure.ts";
import { blockOfPiece, nameOf, pieceOfBlock } from "./studs/piece.ts";

/** The parts list: the blocks by shape, material and colour, largest first. */
export function partsOf(blocks: readonly Block[]): Part[] {
  return groupBy(blocks, ({ shape, material, colour }) => `${material} ${colour} ${shape}`)
    .map((same): Part => {
      const piece = pieceOfBlock(same[0]);
      const sample = piece ? blockOfPiece({ ...piece, turn: piece.part.profile ? 1 : 0 }) : same[0];
      const { shape, material, width, height, depth, colour } = sample;
      const outline = unrotatedOutline(sample);
      return {
        shape,
        material,
        width,
        height,
        count: same.length,
        ...(outline && { outline }),
        ...(colour && { colour }),
        ...(piece && { depth, name: nameOf(piece) }),
      };
    })
    .sort((a, b) => volumeOf(b) - volumeOf(a) || b.count - a.count);
}

const volumeOf = ({ width, height, depth = 1 }: Part): number => width * height * depth;

/** A block's outline relative to its centre, with its rotation undone. */
function unrotatedOutline({ outline, x, y, width, rotation }: Block): Ring | undefined {
  const decimals = 6 - Math.floor(Math.log10(width));
  let corners = outline?.map(([across, up]): Point => [across - x, up - y]);
  for (let turns = (4 + ((rotation / 90) % 4)) % 4; turns > 0; turns--)
    corners = corners?.map(([across, up]) => [up, -across]);
  return corners?.map(([across, up]) => [round(across, decimals), round(up, decimals)]);
}
