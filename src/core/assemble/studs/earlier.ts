// What a model takes over from the one that was built for an earlier state of its drawing.

import { least } from "../../base/numbers.ts";
import type { Block } from "../../model/structure.ts";
import { BRICK } from "../../model/studs/parts.ts";
import { type Piece, piecesOfBlocks, turnedShapeOf } from "../../model/studs/piece.ts";
import { stepsIfSound } from "../../physics/studs/soundness.ts";
import type { Earlier } from "../lay/earlier.ts";
import { AIR, SUPPORT } from "../target/grid.ts";
import type { Target } from "../target/index.ts";
import type { Overlay } from "../target/overlay.ts";
import { gridOfTiles, type Placement } from "../target/tiles.ts";
import { STUD_TILES } from "./bricks.ts";
import { type Model, middleOf } from "./model.ts";
import { onTable } from "./stand.ts";

/** An earlier model still shows a drawing if it matches this share of the cells. Mending may have changed the others. */
const LIKENESS = 0.75;

const isOfPicture = ({ y, part }: Piece): boolean => y >= 0 && part.height === BRICK;

/** The blocks as pieces, moved down so that the two layers of the stand are below y = 0. */
function piecesIn(blocks: readonly Block[]): Piece[] {
  const pieces = piecesOfBlocks(blocks) ?? [];
  const stand = 2 * (pieces.find(({ y }) => y === 0)?.part.height ?? 0);
  return pieces.map((piece) => ({ ...piece, y: piece.y - stand }));
}

/** The earlier model's picture on the new grid. A slope counts as the brick that it was cut from. */
export function earlierTiles({ blocks, cell: first }: Earlier, { tones, cell: origin }: Overlay): Placement[] {
  const picture = piecesIn(blocks).filter(isOfPicture);
  const left = least(picture.map(({ x }) => x));
  const [across, up] = [(first.x - origin.x) / origin.width, (origin.y - first.y) / origin.height].map(Math.round);
  return picture.flatMap((piece) => {
    const { width, depth } = turnedShapeOf(piece);
    const tile = STUD_TILES.find((each) => each.columns === width && turnedShapeOf(each).depth === depth);
    const tone = piece.source === null ? SUPPORT : 1 + tones.findIndex(({ colour }) => colour === piece.colour.hex);
    return tile && tone !== AIR
      ? [{ tile, tone, x: across + piece.x - left, y: up + Math.floor(piece.y / BRICK) }]
      : [];
  });
}

/** The same target, with the earlier clear pieces that still have something on them. */
export function withEarlierProps(target: Target, earlier: readonly Placement[]): Target {
  const grid = target.grid.copy();
  for (const { tile, x, y, tone } of earlier.toSorted((a, b) => b.y - a.y)) {
    const isOnGrid = x > 0 && x + tile.columns < grid.columns && y >= 0;
    if (tone === SUPPORT && isOnGrid && grid.isAir(x, y, tile.columns, 1) && !grid.isAir(x, y + 1, tile.columns, 1))
      grid.fill(SUPPORT, x, y, tile.columns, 1);
  }
  return { ...target, grid };
}

/** The earlier model unchanged, if it is sound and shows this drawing in these colours. Someone may be half way through it. */
export function reuseModel(
  { blocks }: Earlier,
  placements: readonly Placement[],
  target: Target,
  budget: number,
): Model | undefined {
  const pieces = piecesIn(blocks).map((piece) => ({ ...piece, x: piece.x + middleOf(target) }));
  if (pieces.length > budget || placements.length < pieces.filter(isOfPicture).length) return undefined;
  const { cells, columns } = target.grid;
  const built = gridOfTiles(placements);
  const drawn = [...cells.keys()].filter((at) => cells[at] !== AIR);
  const right = drawn.filter((at) => built.at(at % columns, Math.floor(at / columns)) === cells[at]);
  const steps = right.length >= LIKENESS * drawn.length && stepsIfSound(onTable(pieces));
  return steps ? { pieces, steps, placements } : undefined;
}
