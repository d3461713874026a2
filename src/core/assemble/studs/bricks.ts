// The studded parts that a picture is laid in, as tiles.

import { range } from "../../base/numbers.ts";
import type { Size } from "../../geometry/box.ts";
import type { Stock } from "../../model/stock.ts";
import { BRICK, cuboidOf, MM, type TurnedPart } from "../../model/studs/parts.ts";
import type { Tile } from "../target/tiles.ts";
import { DEPTH } from "./stand.ts";

/** A stud wide and a brick high, in millimetres. */
export const CELL: Size = { width: MM.stud, height: BRICK * MM.plate };

/** A brick as it is seen from the front. */
export interface StudTile extends Tile, TurnedPart {}

function tileOf({ part, turn }: TurnedPart): StudTile {
  const columns = part.turned[turn].width;
  const [width, height, feet] = [columns * CELL.width, CELL.height, range(columns)];
  const shape = { name: part.ldraw, width, height };
  const flat = { rows: 1, rotation: 0, top: [], underside: [], isShort: false, isCentred: false };
  return {
    ...flat,
    part,
    turn,
    shape,
    width,
    height,
    columns,
    feet,
    seats: feet,
    weight: columns,
    balance: columns / 2,
    layers: BRICK / part.height,
  };
}

const tilesOf = (depth: number, height: number): StudTile[] =>
  [1, 2, 3, 4, 6, 8].flatMap((width) => cuboidOf(width, depth, height) ?? []).map(tileOf);

/** Bricks of the model's full depth, so the back shows the picture too at no cost in pieces. */
const THROUGH = tilesOf(DEPTH, BRICK);
/** Adds the fallbacks for a stock: bricks one stud deep, and stacks of three plates. At equal cost, the earlier is laid. */
export const STUD_TILES: readonly StudTile[] = [
  ...THROUGH,
  ...tilesOf(1, BRICK),
  ...tilesOf(DEPTH, 1),
  ...tilesOf(1, 1),
];

/** Narrowest first. */
export const bricksIn = (stock: Stock | undefined): readonly StudTile[] =>
  stock
    ? STUD_TILES.filter(({ part }) => stock.some(({ shape }) => shape === part.ldraw)).sort(
        (a, b) => a.columns - b.columns,
      )
    : THROUGH;
