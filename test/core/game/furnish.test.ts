import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { range } from "../../../src/core/base/numbers.ts";
import { createRandom } from "../../../src/core/base/random.ts";
import { applyScheme, type Furnishing, furnish } from "../../../src/core/game/furnish.ts";
import { safeLedges } from "../../../src/core/game/places.ts";
import { overlapX, overlapY } from "../../../src/core/geometry/box.ts";
import { PIG_SIZES } from "../../../src/core/model/level/level.ts";
import { boxesOf } from "../../../src/core/model/level/outlines.ts";
import { isAtRest } from "../../../src/core/physics/dynamics/rest.ts";
import { levelOf, pigOn, STOREY, tower } from "../../support/levels.ts";
import { runs } from "../../support/property.ts";
import { gameBlock } from "../../support/scenes.ts";

const exactly = (count: number) => [count, count] as const;
const furnished = (blocks, wanted: Partial<Furnishing>, seed = 0, stands = (_level) => true) =>
  furnish(
    levelOf({ blocks }),
    { pigs: exactly(1), tnt: exactly(0), sizes: ["small"], shelter: 1, ...wanted },
    createRandom(seed),
    stands,
  );
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

describe("safe positions", () => {
  const ledges = (blocks, furniture) =>
    safeLedges(levelOf({ blocks }), furniture, [-1, 1]).map(({ left, right, y }) =>
      [left, right, y].map((value) => Number(value.toFixed(3))),
    );

  it("are what a surface permits, less what its obstacles forbid", () => {
    expect(ledges(tower(0, 1), "small")).toEqual([
      [-0.435, 0.435, 0.24],
      [-0.84, 0.84, 1.31],
    ]);
  });

  it("leave out a room that is too low", () => {
    expect(ledges(tower(0, 1), "big")).toEqual([[-0.785, 0.785, 1.571]]);
  });

  it("run across blocks that lie level", () => {
    const row = [-0.215, 0.215].map((x) => gameBlock("SquareSmall", x, 0.215));
    expect(ledges(row, "tnt")).toEqual([[-0.1, 0.1, 0.775]]);
  });

  it("are never on what cannot support", () => {
    const blocks = [gameBlock("Circle", 0, 0.375), gameBlock("RectBig", 3, 1, { rotation: 30 })];
    const scenery = levelOf({ blocks, pigs: [pigOn(6, 0, "big")] });
    const heights = safeLedges(scenery, "small", [-9, 9]).map(({ y }) => y);
    expect(new Set(heights)).toEqual(new Set([0.2405]));
  });
});

describe("furnishing", () => {
  it("puts pigs inside and apart, and TNT near one", () => {
    for (const seed of range(5)) {
      const { level, warnings } = furnished(tower(0, 5), { pigs: exactly(2), tnt: exactly(1) }, seed);
      expect(warnings).toEqual([]);
      for (const { x, y } of level.pigs) expect(Math.abs(x) < 0.7 && y < 5 * STOREY).toBe(true);
      expect(distance(level.pigs[0], level.pigs[1])).toBeGreaterThan(1.2);
      expect(Math.min(...level.pigs.map((pig) => distance(pig, level.tnt[0])))).toBeLessThan(1.8);
    }
  });

  it("puts a pig in plain view when shelter is not wanted", () => {
    expect(furnished(tower(0, 3), { shelter: -3 }).level.pigs[0].y).toBeGreaterThan(3 * STOREY);
  });

  it("uses the ground only for pigs that were ordered, and says so", () => {
    const post = [gameBlock("SquareSmall", 0, 0.215)];
    expect(furnished(post, { pigs: [1, 3] })).toMatchObject({ level: { pigs: [{}] }, warnings: [] });
    const { level, warnings } = furnished(post, { pigs: exactly(3) });
    expect(level.pigs).toHaveLength(3);
    expect(warnings).toEqual([{ code: "pigs_outside", detail: expect.stringContaining("2 of the pigs") }]);
  });

  it("says when there is no room", () => {
    const { level, warnings } = furnished([], { pigs: exactly(20), tnt: exactly(20), sizes: ["big"] });
    expect(level.pigs.length).toBeLessThan(20);
    expect(warnings.map(({ code }) => code)).toContain("no_room");
  });

  it("passes over the places that cannot bear the weight", () => {
    const seesaw = [gameBlock("SquareSmall", 0, 0.215), gameBlock("RectBig", 0, 0.54)];
    const stands = (level) => isAtRest(level);
    const levels = (check) => range(5).map((seed) => furnished(seesaw, { sizes: ["big"] }, seed, check).level);
    expect(levels(() => true).every(stands)).toBe(false);
    for (const level of levels(stands)) expect([stands(level), level.pigs[0].y > 1]).toEqual([true, true]);
  });

  it("still gives the pigs ordered when the structure can bear none", () => {
    const { level } = furnished(tower(0, 4), { pigs: exactly(3) }, 0, () => false);
    expect(level.pigs.map(({ y }) => y)).toEqual([0.2405, 0.2405, 0.2405]);
  });

  it("never makes anything overlap", async () => {
    const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 12 }), fc.nat(6), (seed, pigs, tnt) => {
      const blocks = [...tower(0, 1 + (seed % 4)), ...tower(2.6, 2)];
      const boxes = boxesOf(
        furnished(blocks, { pigs: exactly(pigs), tnt: exactly(tnt), sizes: PIG_SIZES }, seed).level,
      );
      const overlaps = boxes.flatMap((a, i) => boxes.slice(i + 1).map((b) => Math.min(overlapX(a, b), overlapY(a, b))));
      expect(Math.max(...overlaps)).toBeLessThan(1e-6);
    });
    await fc.assert(property, runs(40));
  });
});

describe("material schemes", () => {
  const materials = (scheme, blocks = tower(0, 3)) =>
    applyScheme(levelOf({ blocks }), scheme, 0).blocks.map(({ material }) => material);

  it("layer stone, wood and ice from the ground up", () => {
    expect([...new Set(materials("layered"))]).toEqual(["stone", "wood", "ice"]);
  });

  it("mix by piece", () => {
    const mixed = materials(
      "mixed",
      tower(0, 10).map((block, index) => ({ ...block, source: index >> 1 })),
    );
    expect(new Set(mixed).size).toBe(3);
    expect(mixed.every((material, index) => material === mixed[index & ~1])).toBe(true);
  });

  it("keep or replace", () => {
    expect([materials("keep")[0], ...new Set(materials("ice"))]).toEqual(["wood", "ice"]);
  });
});
