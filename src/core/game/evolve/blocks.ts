// Tanager's blocks, elementary and composed, made of the game's twelve shapes.

import { greatest, least } from "../../base/numbers.ts";
import { boundsOf, heightOf, type Size, widthOf } from "../../geometry/box.ts";
import type { LevelBlock } from "../../model/level/level.ts";
import { sizeOf } from "../../model/level/outlines.ts";
import { boxOfBlock } from "../../model/structure.ts";

/** The paper's R, T, C and B. Roofs count as circles, since nothing can stand on them either. */
export const BLOCK_CLASSES = ["rectangle", "podium", "circle", "box"] as const;
type BlockClass = (typeof BLOCK_CLASSES)[number];

interface Blueprint extends Size {
  readonly class: BlockClass;
  /** The game's blocks that make it up, all wooden, positioned relative to the middle of its underside. */
  readonly parts: readonly LevelBlock[];
  /** The width of its top, for a pig to sit on. */
  readonly seat: number;
  /** The space between a box's posts and under its lintel. */
  readonly hollow?: Size;
}

/** Parts of one height, side by side. */
type Row = readonly LevelBlock[];

/** SquareTiny is turned by 90°, since the game's collider for it is otherwise not high enough. */
const flat = (shape: string, ...xs: number[]): Row => rowOf(shape, shape === "SquareTiny" ? 90 : 0, xs);
const upright = (shape: string, ...xs: number[]): Row => rowOf(shape, 90, xs);

function rowOf(shape: string, rotation: number, xs: readonly number[]): Row {
  const size = sizeOf({ shape });
  return (xs.length > 0 ? xs : [0]).map((x) => ({ shape, material: "wood", x, y: 0, ...size, rotation, source: null }));
}

function compose(blockClass: BlockClass, ...rows: Row[]): Blueprint {
  let height = 0;
  const parts = rows.flatMap((row) => {
    const rise = heightOf(boxOfBlock(row[0]));
    height += rise;
    return row.map((part) => ({ ...part, y: height - rise / 2 }));
  });
  const seat = blockClass === "circle" ? 0 : spanOf(rows[rows.length - 1]);
  return { class: blockClass, parts, width: greatest(rows.map(spanOf)), height, seat };
}

const spanOf = (row: Row): number => widthOf(boundsOf(row.map(boxOfBlock)));

const rectangle = (...rows: Row[]): Blueprint => compose("rectangle", ...rows);
const podium = (...rows: Row[]): Blueprint => compose("podium", ...rows);
const circle = (...rows: Row[]): Blueprint => compose("circle", ...rows);

/** Two walls and a lintel. It has no floor, so that it can be lowered over other blocks. */
function box(walls: Row[], ...lintel: Row[]): Blueprint {
  const width = 2 * least(walls.flat().map((part) => Math.abs(part.x) - widthOf(boxOfBlock(part)) / 2));
  return { ...compose("box", ...walls, ...lintel), hollow: { width, height: compose("box", ...walls).height } };
}

/** Saved states refer to these names, so changing or removing a block needs a new state `VERSION`. */
export const BLOCKS = {
  window: rectangle(flat("SquareHole")),
  brick: rectangle(flat("RectFat")),
  cube: rectangle(flat("SquareSmall")),
  tile: rectangle(flat("RectTiny")),
  board: rectangle(flat("RectSmall")),
  plank: rectangle(flat("RectMedium")),
  beam: rectangle(flat("RectBig")),
  pillar: rectangle(upright("RectFat")),
  stool: rectangle(upright("RectTiny", -0.315, 0.315), flat("RectSmall")),
  turret: rectangle(upright("RectSmall", -0.315, 0.315), flat("RectSmall")),
  gallery: rectangle(flat("SquareHole", -0.5, 0.5), flat("RectBig")),
  colonnade: rectangle(upright("RectSmall", -0.65, 0, 0.65), flat("RectMedium")),
  arcade: rectangle(upright("RectTiny", -0.84, -0.28, 0.28, 0.84), flat("RectBig")),
  plinth: rectangle(flat("SquareSmall", -0.75, 0, 0.75), flat("RectBig")),
  wall: rectangle(
    flat("RectFat", -0.43, 0.43),
    [...flat("RectFat"), ...flat("SquareSmall", -0.645, 0.645)],
    flat("RectBig"),
  ),

  toadstool: podium(flat("SquareSmall"), flat("RectSmall")),
  pedestal: podium(upright("RectFat"), flat("RectSmall")),
  table: podium(flat("SquareHole"), flat("RectMedium")),
  anvil: podium(flat("RectFat"), flat("RectMedium"), flat("RectBig")),
  lookout: podium(upright("RectSmall", -0.3, 0.3), flat("RectSmall"), flat("RectMedium")),

  boulder: circle(flat("Circle")),
  ball: circle(flat("CircleSmall")),
  spire: circle(flat("TriangleHole")),
  gable: circle([...upright("Triangle", -0.415), ...flat("Triangle", 0.415)]),
  battlement: circle(flat("SquareTiny", -0.66, -0.22, 0.22, 0.66)),

  booth: box([upright("RectSmall", -0.4, 0.4)], flat("RectSmall")),
  hut: box([upright("RectSmall", -0.65, 0.65)], flat("RectMedium")),
  hall: box([upright("RectSmall", -0.84, 0.84)], flat("RectBig")),
  vault: box([upright("RectFat", -0.6, 0.6)], flat("RectMedium")),
  keep: box([flat("SquareSmall", -0.75, 0.75), flat("SquareSmall", -0.75, 0.75)], flat("RectBig")),
  tower: box([upright("RectMedium", -0.65, 0.65)], flat("RectMedium")),
  gate: box([upright("RectBig", -0.84, 0.84)], flat("RectBig")),
} as const satisfies Record<string, Blueprint>;

export type BlockName = keyof typeof BLOCKS;
export const BLOCK_NAMES = Object.keys(BLOCKS) as BlockName[];
