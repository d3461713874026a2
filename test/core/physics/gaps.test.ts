import { describe, expect, it } from "vitest";
import { range } from "../../../src/core/base/numbers.ts";
import { readLevel } from "../../../src/core/formats/level/read.ts";
import { boxAround } from "../../../src/core/geometry/polygon.ts";
import { KITS } from "../../../src/core/model/kits.ts";
import { boxesOf, placeOutline, withGameOutline } from "../../../src/core/model/level/outlines.ts";
import { stageBlocks } from "../../../src/core/model/level/stage.ts";
import { openJoints, stageAtRest } from "../../../src/core/physics/gaps.ts";
import { buildStructure } from "../../../src/core/pipeline.ts";
import { renderXml } from "../../../src/core/render/index.ts";
import { driftAsLoaded } from "../../support/drift.ts";
import { levelOf, pigOn, tower, wall } from "../../support/levels.ts";
import { seeds } from "../../support/property.ts";
import { gameBlock } from "../../support/scenes.ts";
import { towers } from "../../support/sketches.ts";

/** A beam on one tall post and on four blocks of the same height in all, with a block on its end. */
const UNEVEN = [
  gameBlock("RectMedium", -0.9, 0.84, { rotation: 90 }),
  ...range(2).map((row) => gameBlock("SquareHole", 0.6, 0.42 + 0.84 * row)),
  gameBlock("RectBig", 0, 1.79),
  ...[-0.215, 0.215].map((x) => gameBlock("RectFat", x, 2.325, { rotation: 90 })),
];

/** Two planks that meet over the middle of a post, under a row of blocks that has to spread. */
const NARROW = [
  ...[-2, 0, 2].map((x) => gameBlock("RectSmall", x, 0.425, { rotation: 90 })),
  ...[-1.03, 1.03].map((x) => gameBlock("RectBig", x, 0.96)),
  ...range(18).map((i) => gameBlock("RectSmall", 0.22 * i - 1.87, 1.495, { rotation: 90 })),
];

describe("a structure as a level file, with full-size colliders in planck", () => {
  it.each([
    ["a tall tower", tower(0, 6)],
    ["a solid wall", wall(8, 5)],
    ["a beam on unlike supports", UNEVEN],
    ["planks on narrow bearings", NARROW],
  ])("leaves %s still, which moves if it is flush", (_, blocks) => {
    expect(driftAsLoaded(renderXml({ blocks }))).toBeLessThan(0.01);
    expect(driftAsLoaded(renderXml(stageBlocks(blocks)))).toBeGreaterThan(0.04);
  });

  it.each(seeds(4))("leaves structure %d still", async (seed) => {
    const { structure } = await buildStructure({ rectangles: towers(seed, 12) }, { scale: "mean", effort: "low" });
    expect(driftAsLoaded(renderXml(structure))).toBeLessThan(0.1);
  });
});

describe("opening joints", () => {
  it("turns only what lies on supports of unlike height", () => {
    const turns = openJoints(levelOf({ blocks: UNEVEN })).blocks.map(({ rotation }) => rotation % 90);
    expect(turns.map((turn) => turn > 0 && turn < 1.5)).toEqual([false, false, false, true, true, true]);
  });

  it("keeps a narrow bearing at the cost of wide ones", () => {
    const posts = [0.11, 1.1, 2.12].map((x) => gameBlock("RectSmall", x, 0.425, { rotation: 90 }));
    const beams = [gameBlock("RectBig", 1.03, 0.96), gameBlock("SquareTiny", 2.17, 0.96, { rotation: 90 })];
    const row = range(10).map((i) => gameBlock("RectSmall", 0.15 + 0.22 * i, 1.495, { rotation: 90 }));
    const boxes = boxesOf(openJoints(levelOf({ blocks: [...posts, ...beams, ...row] })));
    expect(boxes[3].right - boxes[2].left).toBeGreaterThan(0.045);
  });

  it("leaves room for a tall block that leans toward its neighbour", () => {
    const mast = gameBlock("RectBig", -0.9, 2.93, { rotation: 90 });
    const neighbour = range(2).map((row) => gameBlock("RectBig", -1.14, 1.03 + 2.06 * row, { rotation: 90 }));
    const boxes = boxesOf(openJoints(levelOf({ blocks: [mast, ...neighbour, ...UNEVEN.slice(0, 4)] })));
    expect(boxes[0].left - boxes[2].right).toBeGreaterThan(0.015);
  });

  it.each([[tower(0, 3)], [wall(4, 2)], [UNEVEN]])("is never done twice", (blocks) => {
    const xml = renderXml({ blocks });
    const { level } = readLevel(xml);
    expect(openJoints(level)).toBe(level);
    expect([renderXml(level), renderXml({ blocks: level.blocks })]).toEqual([xml, xml]);
  });

  it("carries pigs and crates along, and leaves platforms and what is in the air", () => {
    const platforms = [{ x: 5, y: 2, width: 2, height: 1, rotation: 0 }];
    const [pigs, tnt] = [[pigOn(0, 1.07), pigOn(9, 3)], [{ x: 5, y: 2.83, rotation: 0 }]];
    expect(openJoints(levelOf({ blocks: tower(0, 1), pigs, tnt, platforms }))).toMatchObject({
      pigs: [{ x: 0, y: 1.3415 }, pigs[1]],
      tnt: [{ x: 5, y: 2.8455 }],
      platforms,
    });
  });

  it("leaves blocks that overlap as they are", () => {
    const level = levelOf({ blocks: [0, 0.3].map((x) => gameBlock("RectFat", x, 0.215)) });
    expect(openJoints(level)).toBe(level);
  });
});

describe("a triangle or a circle of the full kit", () => {
  const outlined = KITS["science-birds-full"].filter(({ outline }) => outline);
  const placed = ({ name, width, height, outline }, rotation, mirror = 1) => {
    const y = (rotation % 180 === 0 ? height : width) / 2;
    const corners = placeOutline(outline, { x: 0, y, rotation }).map(([u, v]) => [mirror * u, v]);
    return gameBlock(name, 0, y, { width, height, rotation, outline: corners });
  };

  it.each(outlined.flatMap((shape) => [0, 90, 180, 270].map((turn) => [shape.name, turn, shape])))(
    "%s at %d° has its collider where its outline was",
    (_, rotation, shape) => {
      const block = placed(shape, rotation);
      const [staged] = stageBlocks([block]).blocks;
      const { left } = boxAround(block.outline);
      const expected = block.outline.map(([x, y]) => [expect.closeTo(x - left, 1), expect.closeTo(y, 3)]);
      expect(withGameOutline(staged).outline).toEqual(expected);
      if (rotation === 0) expect(boxesOf(stageAtRest([block]))[0].bottom).toBeCloseTo(0.0155, 2);
    },
  );

  it("is turned in place of being mirrored", () => {
    expect(stageBlocks([placed(outlined[0], 0, -1)]).blocks).toMatchObject([{ shape: "Triangle", rotation: 90 }]);
  });
});
