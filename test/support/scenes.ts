import { SaxesParser } from "saxes";
import { cosSin, range } from "../../src/core/base/numbers.ts";
import { centreX, centreY, heightOf, widthOf } from "../../src/core/geometry/box.ts";
import { boxAround, type Point, type Ring } from "../../src/core/geometry/polygon.ts";
import { BIRDS, type Level, PIG_SIZES } from "../../src/core/model/level/level.ts";
import { BLOCK_SIZES } from "../../src/core/model/level/outlines.ts";
import { stageBlocks } from "../../src/core/model/level/stage.ts";
import { MATERIALS } from "../../src/core/model/material.ts";
import type { Block } from "../../src/core/model/structure.ts";

/** One of the game's blocks, wooden and flat unless `changes` says otherwise. */
export const gameBlock = (shape: string, x: number, y: number, changes: Partial<Block> = {}) =>
  ({ shape, material: "wood", x, y, ...BLOCK_SIZES.get(shape), rotation: 0, source: 0, ...changes }) as Block;

/** A lintel on a hollow square and an added post, once in each material. */
export const GATES = MATERIALS.flatMap((material, index) => [
  gameBlock("SquareHole", 2 * index, 0.42, { material }),
  gameBlock("RectSmall", 2 * index + 1, 0.425, { material, rotation: 90, source: null }),
  gameBlock("RectMedium", 2 * index + 0.4, 0.96, { material }),
]);

/** Everything that a level can hold, at all sorts of angles. It is not meant to stand. */
export const MENAGERIE: Level = {
  ...stageBlocks(GATES),
  blocks: [...BLOCK_SIZES.keys()].flatMap((shape, column) =>
    MATERIALS.map((material, row) => gameBlock(shape, column - 5, 2 + row, { material, rotation: 37 * column * row })),
  ),
  pigs: PIG_SIZES.map((size, index) => ({ size, x: index, y: 0.5, rotation: 20 * index })),
  tnt: [{ x: 4, y: 0.5, rotation: -15 }],
  platforms: [{ x: -3, y: 0.7, width: 2, height: 0.64, rotation: 10 }],
  birds: BIRDS,
};

/** Corners on a circle, from one angle to another in degrees. */
const arc = (x: number, y: number, radius: number, from: number, to: number) => {
  const pieces = Math.abs(to - from) / 22.5;
  return range(pieces + 1).map((index): Point => {
    const [cos, sin] = cosSin(from + (index * (to - from)) / pieces);
    return [x + radius * cos, y + radius * sin];
  });
};

/** A painted block with these corners. */
export function paintedBlock(shape: string, colour: string | undefined, outline: Ring): Block {
  const box = boxAround(outline);
  const place = { x: centreX(box), y: centreY(box), width: widthOf(box), height: heightOf(box), rotation: 0 };
  return { shape, material: "wood", ...place, source: colour ? 0 : null, colour, outline };
}

function paintedBox(colour: string | undefined, left: number, bottom: number, across: number, up: number): Block {
  const [width, height] = [Math.max(across, up), Math.min(across, up)];
  const place = { x: left + across / 2, y: bottom + up / 2, width, height, rotation: up > across ? 90 : 0 };
  return { shape: `Box${width}x${height}`, material: "wood", ...place, source: colour ? 0 : null, colour };
}

const [WALL, ROOF, DOOR, PANE] = ["#f4c542", "#d9483b", "#3d7fd0", "#bfe6f5"];

// biome-ignore format: a table
/** A painted house with an arched door, a mirrored pair of slopes and a porch on a support, beside a wheel. */
export const COTTAGE: Block[] = [
  ...[0, 2, 8, 10].map((left) => paintedBox(WALL, left, 0, 2, 4)),
  paintedBox(DOOR, 4, 0, 1, 3), paintedBox(DOOR, 7, 0, 1, 3),
  paintedBlock("Arch", DOOR, [[4, 3], ...arc(6, 3, 1, 180, 0), [8, 3], [8, 5], [4, 5]]),
  paintedBox(WALL, 0, 4, 4, 1), paintedBox(WALL, 8, 4, 4, 1),
  ...[0, 4, 6, 10].map((left) => paintedBox(WALL, left, 5, 2, 2)),
  paintedBox(PANE, 2, 5, 2, 2), paintedBox("#ffffff", 8, 5, 2, 2),
  paintedBox(undefined, 14, 0, 1, 7),
  paintedBox(WALL, 0, 7, 8, 1), paintedBox(WALL, 8, 7, 8, 1),
  paintedBlock("Slope", ROOF, [[0, 8], [4, 8], [4, 11]]), paintedBox(ROOF, 4, 8, 4, 3),
  paintedBlock("Slope", ROOF, [[12, 8], [8, 8], [8, 11]]),
  paintedBlock("Gable", ROOF, [[4, 11], [8, 11], [6, 12.5]]),
  paintedBlock("HalfRound", "#4caf6e", arc(14, 8, 2, 0, 180)),
  paintedBlock("Wheel", "#33363f", arc(19, 2 * cosSin(11.25)[0], 2, 11.25, 348.75)),
];

/** Throws unless the text is well-formed XML. */
export function parseSvg(svg: string) {
  const tags: Record<string, string>[] = [];
  let text = "";
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => tags.push({ name, ...attributes }));
  parser.on("text", (more) => (text += more));
  parser.write(svg).close();
  const values = (attribute: string) => tags.flatMap((tag) => tag[attribute] ?? []);
  return { tags, text, ids: values("id"), links: values("href") };
}
