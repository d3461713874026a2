import { describe, expect, it } from "vitest";
import { KITS, LOOSE_KIT_NAMES } from "../../src/core/model/kits.ts";
import { stageAtRest } from "../../src/core/physics/gaps.ts";
import { judgeStability } from "../../src/core/verdict/index.ts";
import { gameBlock } from "../support/scenes.ts";
import { boxAt, formAt } from "../support/solids.ts";

const plank = (y, material = "wood") => ({ shape: "RectBig", x: 0, y, material });
const judge = (...blocks) => judgeStability({ blocks });

describe("the verdict on blocks", () => {
  it.each(LOOSE_KIT_NAMES)("takes its tolerances from the blocks, with supports from %s", async (kit) => {
    const apart = await judgeStability({ blocks: [plank(0.11), plank(0.48)] }, { kit });
    expect(apart).toMatchObject({ stable: false, tipping: { block: 1, floating: true } });
    const bricks = [1, 3.1].map((y) => ({ shape: "Brick", x: 0, y }));
    expect((await judgeStability({ blocks: bricks }, { kit })).stable).toBe(true);
  });

  it("lets nothing rest on the slope of a Triangle", async () => {
    const triangle = { shape: "Triangle", x: 0, y: 0.41 };
    expect((await judge(triangle)).stable).toBe(true);
    for (const size of [{}, { width: 0.82, height: 0.82 }]) {
      const verdict = await judge({ ...triangle, ...size }, { shape: "RectSmall", x: 0.2, y: 0.93 });
      expect(verdict).toMatchObject({ stable: false, tipping: { block: 1, floating: true } });
    }
  });

  it.each([
    ["Circle", 0.375, 23.1],
    ["CircleSmall", 0.21, 17.9],
    ["TriangleHole", 0.42, 51.6],
  ])("stands a %s on its base", async (shape, y, margin) => {
    const verdict = await judge({ shape, x: 0, y });
    expect(verdict.stable).toBe(true);
    expect(Math.abs(verdict.margin - margin)).toBeLessThan(2);
  });

  it("knows the outlines of a built-in kit by name", async () => {
    const { name: shape, height } = KITS.toy.find(({ name }) => name.startsWith("Slope"));
    const slope = { shape, x: 0, y: height / 2 };
    expect((await judge(slope)).stable).toBe(true);
    expect((await judge(slope, boxAt(-0.5, height, 1, 1))).stable).toBe(false);
  });

  it("takes a block of another size for the caller's own, whatever its name", async () => {
    const own = { shape: "Triangle", x: 0, y: 1, width: 2, height: 2 };
    expect((await judge(own, { ...own, y: 3 })).stable).toBe(true);
  });

  it("gives each caller a list of warnings of its own", async () => {
    expect((await judge(plank(0.11))).warnings).not.toBe((await judge(plank(0.11))).warnings);
  });

  it("refuses a block that reaches under the ground", async () => {
    await expect(judge(plank(0.05))).rejects.toMatchObject({ code: "block_under_ground" });
  });

  it("names the raised foot that a block tips about", async () => {
    const { tipping } = await judge(boxAt(1, 0, 0.4, 2), formAt("hook", 0, 0));
    expect(tipping).toEqual({ block: 1, point: { x: 1.4, y: 2 }, side: "right" });
  });

  it("takes a size from an outline, passes over other people's fields, and refuses a twisted outline", async () => {
    const { x, y, outline } = formAt("arch", 0, 0);
    expect((await judge({ x, y, outline })).stable).toBe(true);
    expect((await judge({ ...plank(0.11), outline: true, colour: "red" })).stable).toBe(true);
    const twisted = [outline[1], outline[0], ...outline.slice(2)];
    await expect(judge({ x, y, outline: twisted })).rejects.toThrow("does not cross itself");
  });
});

describe("the verdict on blocks of another kit that are turned", () => {
  /** A plank 10 long, with one end on the ground and the other on something of a height. */
  function ramp(height) {
    const [sin, cos] = [height / 8, Math.sqrt(1 - (height / 8) ** 2)];
    const [x, y] = [5 * cos - 0.5 * sin, 5 * sin + 0.5 * cos];
    const plank = { x: x + 100, y, width: 10, height: 1, rotation: (Math.asin(sin) * 180) / Math.PI };
    return [plank, boxAt(8 * cos + 100, 0, 8, height)];
  }

  it("lets a plank lean on a block, and not on nothing", async () => {
    expect(await judge(...ramp(2))).toMatchObject({ stable: true, method: "simulation" });
    expect(await judge(ramp(2)[0])).toMatchObject({ stable: false });
  });

  it("names the corner that a block tips about, in the caller's units", async () => {
    const turned = { x: 50, y: Math.cos(Math.PI / 6) + 0.25, width: 1, height: 2, rotation: -30 };
    const { stable, tipping } = await judge(boxAt(40, 0, 1, 1), turned);
    expect([stable, tipping.block, tipping.side]).toEqual([false, 1, "right"]);
    expect([tipping.point.x, tipping.point.y]).toEqual([expect.closeTo(49.93, 0.7), expect.closeTo(0, 0.7)]);
  });

  it("keeps the hollow of an arch, and does not swell a tall stack", async () => {
    const stack = Array.from({ length: 15 }, (_, level) => boxAt(0, 3 + level, 4, 1));
    const blocks = [formAt("arch", 0, 0), { ...boxAt(1.5, 0, 1, 1), rotation: 0.01 }, ...stack];
    expect((await judge(...blocks)).stable).toBe(true);
  });
});

describe("the margin", () => {
  it.each([
    ["ice on the ground", [plank(0.11, "ice")], 28.5],
    ["wood on the ground", [plank(0.11)], 51.6],
    ["ice on ice", [plank(0.11), plank(0.33, "ice"), plank(0.55, "ice")], 36.5],
  ])("of %s is the angle at which it slides", async (_, blocks, margin) => {
    expect((await judge(...blocks)).margin).toBe(margin);
  });

  it("counts the material of a rectangle", async () => {
    const rectangles = [{ x: 0, y: 0, width: 90, height: 10, material: "ice" }];
    expect((await judgeStability({ rectangles })).margin).toBe(28.5);
  });
});

describe("the verdict on a level", () => {
  const pigs = [{ size: "small", x: 0, y: 0.24 }];

  it("names the lowest block that is in the air, and props it up with room at the joints", async () => {
    const { blocks } = stageAtRest([0, 1, 2, 3, 4].map((course) => gameBlock("RectBig", 0, 0.11 + 0.22 * course)));
    const level = { blocks: blocks.slice(2).toReversed(), pigs: [{ ...pigs[0], x: -2 }] };
    const { tipping, supports } = await judgeStability({ level });
    expect(tipping).toMatchObject({ block: 2, floating: true });
    expect(await judgeStability({ level: { ...level, blocks: [...level.blocks, ...supports] } })).toMatchObject({
      stable: true,
    });
  });

  it("does not take a block that slips off a pig for one in the air", async () => {
    const { stable, tipping } = await judgeStability({ level: { pigs, blocks: [{ ...plank(0.59), x: 0.6 }] } });
    expect([stable, tipping?.floating]).toEqual([false, undefined]);
  });

  it.each([
    [0.3, ["not_at_rest", "settles"]],
    [2, ["not_at_rest"]],
  ])("says whether a plank at y = %s only settles", async (y, codes) => {
    const { stable, warnings } = await judgeStability({ level: { blocks: [plank(y)] } });
    expect([stable, warnings.map(({ code }) => code)]).toEqual([false, codes]);
  });

  it("gives supports for one with a triangle, once the simulation agrees that it falls", async () => {
    const blocks = [
      { shape: "RectFat", x: 0.2, y: 0.425, rotation: 90 },
      { shape: "RectBig", x: 0.3, y: 0.96 },
      { shape: "TriangleHole", x: 0.9, y: 1.49 },
    ];
    const verdict = await judgeStability({ level: { blocks } });
    expect(verdict).toMatchObject({ stable: false, method: "simulation", tipping: { block: 1, side: "right" } });
    expect((await judge(...blocks, ...verdict.supports)).stable).toBe(true);
  });
});
