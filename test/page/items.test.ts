import * as fc from "fast-check";
import { expect, it } from "vitest";
import { overlapX } from "../../src/core/geometry/box.ts";
import { KITS } from "../../src/core/model/kits.ts";
import { SKIN } from "../../src/core/model/level/outlines.ts";
import { frameLevel } from "../../src/core/model/level/stage.ts";
import { startGame } from "../../src/core/physics/dynamics/game.ts";
import { boxOfItem, findOverlap, itemAt, itemsOf, snapped, turnedItem, withItems } from "../../src/page/edit/items.ts";
import { runs } from "../support/property.ts";
import { gameBlock } from "../support/scenes.ts";

const block = ({ name, ...size }, x, y, rotation = 0) => ({
  shape: name,
  ...size,
  x,
  y,
  rotation,
  material: "wood",
  source: null,
});
const KIT = KITS["science-birds"];
const PLANK = KIT.find(({ name }) => name === "RectBig");

it("rests each snapped block on something, and never inside another", async () => {
  const place = fc.integer({ min: 0, max: 300 }).map((n) => n / 100);
  const drop = fc.tuple(fc.constantFrom(...KIT), place, place, fc.constantFrom(0, 90));
  await fc.assert(
    fc.property(fc.array(drop, { minLength: 5, maxLength: 25 }), (drops) => {
      const blocks = [];
      for (const each of drops) {
        const placed = snapped(block(...each), blocks);
        const own = boxOfItem(placed);
        const floors = blocks
          .map(boxOfItem)
          .filter((box) => overlapX(box, own) > 0)
          .map(({ top }) => top);
        expect([0, ...floors].some((floor) => Math.abs(floor + SKIN - own.bottom) < 1e-3)).toBe(true);
        blocks.push(placed);
      }
      expect(findOverlap(blocks)).toBeUndefined();
    }),
    runs(50),
  );
});

it("slips a block under a roof that has room for it", () => {
  expect(snapped(block(PLANK, 0.3, 0.4), [block(PLANK, 0, 1)])).toMatchObject({ x: 0.3, y: 0.1255 });
});

it("finds two blocks in each other's place", () => {
  const blocks = [block(PLANK, 5, 0.11), block(PLANK, 0, 0.11), block(PLANK, 0, 1, 90)];
  expect(findOverlap(blocks)).toEqual(blocks.slice(1));
});

it("picks a slanted block by its outline, not by the box around it", () => {
  const slanted = turnedItem(block(PLANK, 0, 0.11), 45);
  expect(boxOfItem(slanted).bottom).toBeCloseTo(0);
  expect(itemAt([slanted], { x: 0.5, y: slanted.y + 0.5 }, 0.05)).toBe(slanted);
  expect(itemAt([slanted], { x: -0.5, y: slanted.y + 0.5 }, 0.05)).toBeUndefined();
});

it("keeps every kind of item and what else a level holds, and widens it for a far item", () => {
  const pose = { x: 1, y: 1, rotation: 0 };
  const scenery = {
    blocks: [block(PLANK, 0, 0.11)],
    pigs: [{ ...pose, size: "big" }],
    tnt: [pose],
    platforms: [{ ...pose, width: 1, height: 1 }],
  };
  const level = { ...frameLevel(scenery, ["blue"]), highScore: 7 };
  expect(withItems(level, itemsOf(level).reverse())).toEqual(level);
  expect(withItems(level, [block(PLANK, 40, 0.11)]).width).toBeGreaterThan(level.width);
});

it("rests a block on a triangle's slope, and lets two triangles make a square", () => {
  const slope = gameBlock("Triangle", 0, 0.41);
  // Its left corner meets the slope at x = 0.19, a little over a quarter of the way up.
  expect(boxOfItem(snapped(gameBlock("SquareSmall", 0.405, 0.6), [slope])).bottom).toBeCloseTo(0.25, 1);
  const fitted = snapped(gameBlock("Triangle", 0, 0.5, { rotation: 180 }), [slope]);
  expect(fitted.y).toBeLessThan(0.55);
  expect(findOverlap([slope, fitted])).toBeUndefined();
  expect(findOverlap([slope, gameBlock("Circle", 0.2, 0.375)])).toHaveLength(2);
});

it("stacks a wall that does not swell as the game loads it", () => {
  const blocks = [];
  for (let index = 0; index < 30; index++) {
    blocks.push(
      snapped(
        gameBlock("RectSmall", 0.85 * (index % 3), 0.11 + 0.235 * Math.floor(index / 3), { rotation: 0.7 }),
        blocks,
      ),
    );
  }
  const settled = startGame(frameLevel({ blocks, pigs: [], tnt: [], platforms: [] }, ["red"])).view().blocks;
  expect(blocks.map(({ rotation }) => rotation)).toEqual(blocks.map(() => 0));
  expect(
    Math.max(...settled.map(({ x, y }, index) => Math.hypot(x - blocks[index].x, y - blocks[index].y))),
  ).toBeLessThan(0.02);
});
