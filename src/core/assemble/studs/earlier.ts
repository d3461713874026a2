// What a model takes over from the one that was built for an earlier state of its drawing.

import { least } from "../../base/numbers.ts";
import { BRICK } from "../../model/studs/parts.ts";
import { piecesOfBlocks, stanceOf } from "../../model/studs/piece.ts";
import type { Earlier } from "../earlier.ts";
import { AIR, SUPPORT } from "../grid.ts";
import type { Target } from "../target/index.ts";
import type { Overlay } from "../target/overlay.ts";
import type { Placement } from "../tiles.ts";
import { BRICKS } from "./bricks.ts";
import { STAND } from "./stand.ts";

/** The earlier model's picture on the new grid. A slope counts as the brick that it was cut from. */
export function earlierTiles({ blocks, cell: first }: Earlier, { tones, cell: origin }: Overlay): Placement[] {
  const picture = (piecesOfBlocks(blocks) ?? []).filter(({ y, part }) => y >= STAND && part.height === BRICK);
  const left = least(picture.map(({ x }) => x));
  const [across, up] = [(first.x - origin.x) / origin.width, (origin.y - first.y) / origin.height].map(Math.round);
  return picture.flatMap((piece) => {
    const tile = BRICKS.find(({ columns }) => columns === stanceOf(piece).width);
    const tone = piece.source === null ? SUPPORT : 1 + tones.findIndex(({ colour }) => colour === piece.colour.hex);
    return tile && tone !== AIR
      ? [{ tile, tone, x: across + piece.x - left, y: up + Math.floor((piece.y - STAND) / BRICK) }]
      : [];
  });
}

/** The same target, with the earlier clear pieces that still have something on them. */
export function withPillars(target: Target, earlier: readonly Placement[]): Target {
  const grid = target.grid.copy();
  for (const { tile, x, y, tone } of earlier.toSorted((a, b) => b.y - a.y)) {
    const isOnGrid = x > 0 && x + tile.columns < grid.columns && y >= 0;
    if (tone === SUPPORT && isOnGrid && grid.isAir(x, y, tile.columns, 1) && !grid.isAir(x, y + 1, tile.columns, 1))
      grid.fill(SUPPORT, x, y, tile.columns, 1);
  }
  return { ...target, grid };
}
