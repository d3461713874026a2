// A kit's shapes as tiles: each way up that one can lie on a grid, sorted into bricks, caps, arches and wheels.

import { cheapest, groupBy } from "../../base/lists.ts";
import { least, range, round } from "../../base/numbers.ts";
import { areaOfSize, type Box, boundsOf, centreX, centreY, heightOf, type Size, widthOf } from "../../geometry/box.ts";
import {
  anticlockwise,
  boxAround,
  heightsAt,
  type Point,
  type Ring,
  sidesOf,
  signedArea,
} from "../../geometry/polygon.ts";
import { centroidOf } from "../../geometry/solid.ts";
import { GAME_OUTLINED, type KitShape } from "../../model/kit-shapes.ts";
import { isHollow, type Kit, rectanglesOf } from "../../model/kits.ts";
import { Grid, SAMPLES } from "./grid.ts";

/** A kit shape one way up, and the cells that it takes. It may be a little smaller than they are. */
export interface Tile extends Size {
  readonly shape: KitShape;
  readonly rotation: number;
  readonly columns: number;
  readonly rows: number;
  /** About its centre, if it is not a rectangle. */
  readonly outline?: Ring;
  /** The heights of its top and its underside in rows, at each sample across it, if it has an outline. */
  readonly top: readonly number[];
  readonly underside: readonly number[];
  /** The columns between its feet, if it has two. */
  readonly span?: number;
  /** The columns in which it can bear on something, and those in which something can bear on it. */
  readonly feet: readonly number[];
  readonly seats: readonly number[];
  /** Its area in cells, and the columns from its left edge to its centre of mass. */
  readonly weight: number;
  readonly balance: number;
  /** How many blocks of its shape are stacked to make it. */
  readonly layers: number;
  /** Set if it does not reach the top of its rows. */
  readonly isShort: boolean;
  /** Set on a brick of even length that lies half a cell off the grid, to balance on one post. */
  readonly isCentred: boolean;
}

/** A tile with a flat base and a shaped top: a slope, a peak or a dome. Nothing stands on one. */
export interface Cap extends Tile {
  /** The height of its left and right edges, in rows. */
  readonly start: number;
  readonly end: number;
  readonly isRound: boolean;
}

/** A tile with a flat top and two feet. */
export interface Arch extends Tile {
  readonly span: number;
  /** The cap that just fits under it. */
  readonly filling?: Cap;
}

/** A tile on the grid. `x` and `y` are those of its bottom left cell. */
export interface Placement {
  readonly tile: Tile;
  readonly x: number;
  readonly y: number;
  readonly tone: number;
}

/** A kit, sorted by what its shapes are good for. */
export interface TileSet {
  /** The cell size that suits the kit best. */
  readonly cell: Size;
  /** Whether each brick is one block that just fills its cells. */
  readonly isExact: boolean;
  /** Narrowest first. */
  readonly bricks: readonly Tile[];
  readonly caps: readonly Cap[];
  readonly arches: readonly Arch[];
  readonly wheels: readonly Tile[];
}

/** In cells: a smaller difference in length is only rounding error. */
const ROUNDING = 1e-3;
/** In rows: a face this near to a tile's top or bottom edge is flush with it. */
const FLUSH = 0.15;

/** An outline with at least this many corners is taken for a curve. */
const ROUND = 8;

export function tileSetOf(kit: Kit): TileSet {
  const rectangles = rectanglesOf(kit);
  const solid = rectangles.every(isHollow) ? rectangles : rectangles.filter((shape) => !isHollow(shape));
  const cell = cellFor(solid);
  const plain = solid.flatMap((shape) => bricksOn(cell, shape));
  const bricks = [
    ...plain,
    ...plain.filter(({ rows, columns }) => rows === 1 && columns % 2 === 0 && columns > 2).map(centred),
  ];
  const shaped = kit.flatMap((shape) => waysUp(shape, cell));
  const caps = shaped.filter(({ underside }) => underside.every(isFlush)).map((tile) => capOf(tile, cell));
  const bearing = shaped.filter(({ outline = [] }) => hasLevelFace(outline, -1));
  return {
    cell,
    isExact: plain.every(({ weight, columns, rows, layers }) => layers === 1 && columns * rows - weight < ROUNDING),
    bricks: bricks.sort((a, b) => a.columns - b.columns),
    caps,
    arches: bearing.filter(isArch).map((tile) => archOf(tile, caps)),
    wheels: bearing.filter(isWheel),
  };
}

/** A cell is at most this many times as wide as it is high. A longer plank takes several. */
const WIDEST = 2.5;
/** A brick may fall short of its cells by the share `SLACK`. Up to `MOST_LAYERS` thin ones may be stacked to fill a row. */
const SLACK = 0.12;
const MOST_LAYERS = 3;

/**
 * Chooses the cell on which the most of a kit's rectangles lie flat. The candidates are the rectangles' own sizes, with
 * long ones divided into equal parts. An undivided one is preferred, and then a small one.
 */
function cellFor(shapes: readonly KitShape[]): Size {
  const cells = shapes.flatMap(({ width, height }) =>
    [
      [width, height],
      [height, width],
    ].flatMap(([across, up]) => {
      const parts = Math.ceil(across / up / WIDEST - ROUNDING);
      return up > WIDEST * across ? [] : [{ width: across / parts, height: up, isWhole: parts === 1 }];
    }),
  );
  const merit = (cell: (typeof cells)[number]): number =>
    shapes.filter((shape) => bricksOn(cell, shape).some(({ rows, columns }) => rows <= columns)).length +
    (cell.isWhole ? shapes.length / 2 : 0);
  const { width, height } =
    cheapest(
      cells.sort((a, b) => areaOfSize(a) - areaOfSize(b) || a.height - b.height),
      (cell) => -merit(cell),
    ) ?? shapes[0];
  return { width, height };
}

/** The ways in which a rectangle, or a stack of them, nearly fills some cells. */
function bricksOn(cell: Size, shape: KitShape): Tile[] {
  return (shape.width === shape.height ? [0] : [0, 90]).flatMap((rotation) => {
    const layers = Math.max(1, Math.floor(cell.height / (rotation ? shape.width : shape.height) + ROUNDING));
    const tile = tileOf(shape, rotation, cell, undefined, layers);
    const fills = Math.min(tile.width / (tile.columns * cell.width), tile.height / (tile.rows * cell.height));
    return fills > 1 - SLACK && layers <= MOST_LAYERS && !(tile.isShort && tile.rows === 1) ? [tile] : [];
  });
}

function centred(tile: Tile): Tile {
  const inner = range(tile.columns - 1).map((column) => column + 1);
  return {
    ...tile,
    columns: tile.columns + 1,
    balance: tile.balance + 0.5,
    feet: inner,
    seats: inner,
    isCentred: true,
  };
}

function tileOf(shape: KitShape, rotation: number, cell: Size, outline?: Ring, layers = 1): Tile {
  const [width, thickness] = rotation % 180 === 0 ? [shape.width, shape.height] : [shape.height, shape.width];
  const height = layers * thickness;
  const [columns, rows] = [width / cell.width, height / cell.height].map((cells) => Math.ceil(cells - ROUNDING));
  const inRows = (y: number): number => round((y / height + 0.5) * rows, 3);
  const cuts = range(outline ? SAMPLES * columns : 0).map((sample) =>
    heightsAt([outline ?? []], ((sample + 0.5) / (SAMPLES * columns) - 0.5) * width).flat(),
  );
  const top = cuts.map((cut) => inRows(cut.at(-1) ?? height / 2));
  const underside = cuts.map((cut) => inRows(cut[0] ?? -height / 2));
  const flushWith = (heights: readonly number[], level: number): number[] =>
    range(columns).filter(
      (column) => !outline || heights.slice(SAMPLES * column, SAMPLES * (column + 1)).includes(level),
    );
  const feet = flushWith(underside, 0);
  return {
    shape,
    rotation,
    width,
    height,
    columns,
    rows,
    outline,
    top,
    underside,
    feet: feet.length > 0 ? feet : range(columns),
    seats: flushWith(top, rows),
    weight: (outline ? signedArea(outline) : width * height) / areaOfSize(cell),
    balance: ((outline ? centroidOf(outline)[0] : 0) / width + 0.5) * columns,
    layers,
    isShort: rows - height / cell.height > ROUNDING,
    isCentred: false,
  };
}

/** Each distinct way in which an outlined shape stands on a level face. Real blocks can be mirrored, but not the game's. */
function waysUp(shape: KitShape, cell: Size): Tile[] {
  if (!shape.outline) return [];
  const box = boxAround(shape.outline);
  const tiles = (GAME_OUTLINED.includes(shape) ? [1] : [1, -1]).flatMap((facing) => {
    let outline = anticlockwise(
      (shape.outline ?? []).map(([x, y]) => [
        (facing * (x - centreX(box)) * shape.width) / widthOf(box),
        ((y - centreY(box)) * shape.height) / heightOf(box),
      ]),
    );
    return [0, 90, 180, 270].flatMap((rotation) => {
      if (rotation > 0) outline = outline.map(([x, y]): Point => [-y, x]);
      return hasLevelFace(outline, 1) ? [tileOf(shape, rotation, cell, outline)] : [];
    });
  });
  return groupBy(tiles, ({ top, underside }) => `${top} ${underside}`).map(([first]) => first);
}

/** Whether an anticlockwise outline has a level face at its very bottom (1) or top (−1). */
function hasLevelFace(outline: Ring, downward: 1 | -1): boolean {
  const extreme = least(outline.map(([, y]) => downward * y));
  return sidesOf(outline).some((side) => side.every(([, y]) => downward * y === extreme));
}

const isFlush = (height: number): boolean => height < FLUSH;
const atBothEnds = (heights: readonly number[]): number[] => [heights[0], heights[heights.length - 1]];

const isArch = ({ top, underside, rows }: Tile): boolean =>
  top.every((height) => isFlush(rows - height)) && atBothEnds(underside).every(isFlush) && !underside.every(isFlush);

const isWheel = ({ top, underside, rows, columns }: Tile): boolean =>
  rows === columns && ![...atBothEnds(underside), ...atBothEnds(top).map((height) => rows - height)].some(isFlush);

function capOf(tile: Tile, cell: Size): Cap {
  const { outline = [], width, height, rows } = tile;
  const edge = (side: number): number => {
    const near = outline.filter(([x]) => width / 2 - side * x < ROUNDING * cell.width);
    return Math.round((0.5 - least(near.map(([, y]) => -y)) / height) * rows);
  };
  return {
    ...tile,
    isRound: outline.length >= ROUND,
    start: edge(-1),
    end: edge(1),
  };
}

function archOf(tile: Tile, caps: readonly Cap[]): Arch {
  const span = Math.round(tile.underside.filter((height) => !isFlush(height)).length / SAMPLES);
  const foot = (SAMPLES * (tile.columns - span)) / 2;
  const filling = caps.find(
    ({ columns, top }) =>
      columns === span &&
      top.every((height, sample) => {
        const room = tile.underside[foot + sample] - height;
        return room > 0 && room < 2 * FLUSH;
      }),
  );
  return { ...tile, span, filling };
}

/** The cells that some tiles take, each in its tile's tone. */
export function gridOfTiles(placements: readonly Placement[]): Grid {
  const { right, top } = boundsOf(placements.map(cellsUnder));
  const grid = new Grid(right, top);
  for (const { tile, x, y, tone } of placements) grid.fill(tone, x, y, tile.columns, tile.rows);
  return grid;
}

export const cellsUnder = ({ tile, x, y }: Placement): Box => ({
  left: x,
  right: x + tile.columns,
  bottom: y,
  top: y + tile.rows,
});
