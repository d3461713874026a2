import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { range } from "../../../src/core/base/numbers.ts";
import { writeLevel } from "../../../src/core/formats/level/write.ts";
import { buildLevel, playtestLevel } from "../../../src/core/game/index.ts";
import { boundsOf } from "../../../src/core/geometry/box.ts";
import { KITS } from "../../../src/core/model/kits.ts";
import { isInReach } from "../../../src/core/model/level/flight.ts";
import { BIRDS } from "../../../src/core/model/level/level.ts";
import { boxesOf } from "../../../src/core/model/level/outlines.ts";
import type { LevelResult } from "../../../src/core/model/level/results.ts";
import { drawFigure, FIGURES } from "../../support/figures.ts";
import { levelOf, pigOn, tower, village, wall } from "../../support/levels.ts";
import { expectRefusal } from "../../support/refusal.ts";
import { gameBlock } from "../../support/scenes.ts";
import { towers } from "../../support/sketches.ts";

const TOWERS = { blocks: [...tower(0, 3), ...tower(2.4, 2)] };
const MISS = { angle: 170, power: 1 };
const platform = (x, y, width, height, rotation = 0) => ({ x, y, width, height, rotation });
/** A pig that nothing can get at. */
const VAULT = levelOf({
  pigs: [pigOn(3)],
  platforms: [platform(1, 2, 3, 4), platform(5, 2, 3, 4), platform(3, 3, 1, 3)],
});
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

async function expectProven({ level, playtest }: LevelResult) {
  expect(playtest).toMatchObject({ atRest: true, cleared: true, outcome: "won", pigsLeft: 0 });
  expect(await playtestLevel({ level, shots: [] })).toMatchObject({ atRest: true, pigsLeft: level.pigs.length });
  for (const form of [JSON.parse(JSON.stringify(level)), writeLevel(level)]) {
    expect(await playtestLevel({ level: form, shots: playtest.shots })).toMatchObject({ ...playtest, warnings: [] });
  }
}

describe("buildLevel", () => {
  it.each([1, 2, 3])("turns sketch %i into a level that is shown to be winnable", async (seed) => {
    const result = await buildLevel({ rectangles: towers(seed, 8 * seed) }, { effort: "low", scale: "mean" });
    await expectProven(result);
    const { level } = result;
    const { left, right, top } = boundsOf(boxesOf({ ...level, pigs: [], tnt: [] }));
    for (const pig of level.pigs) expect(pig.x > left && pig.x < right && isInReach(level.slingshot, pig)).toBe(true);
    expect(right).toBeLessThan(8.75 * level.width);
    expect(level.camera.x + level.camera.minWidth / 2).toBeGreaterThan(right);
    expect(level.camera.y + (level.camera.minWidth * 9) / 32).toBeGreaterThan(top);
  });

  it.each(["person", "cat"])("turns a %s into one too", async (name) => {
    await expectProven(await buildLevel({ strokes: drawFigure(FIGURES[name], 1) }, { effort: "low" }));
  });

  it("gives the same level for the same seed, and another for another", async () => {
    const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => buildLevel(TOWERS, { seed })));
    expect(again).toEqual(first);
    expect(other.level.pigs).not.toEqual(first.level.pigs);
  });

  it.each([
    ["easy", 2, 1],
    ["normal", 1, 2],
    ["hard", 0, 3],
  ] as const)("at %s, spares %i birds and has %i pigs", async (difficulty, spare, pigs) => {
    const result = await buildLevel(TOWERS, { difficulty });
    await expectProven(result);
    expect(result.level.birds).toHaveLength(result.playtest.shots.length + spare);
    expect(result.level.pigs).toHaveLength(pigs);
  });

  it("gives what is ordered", async () => {
    const result = await buildLevel(TOWERS, { pigs: 4, tnt: 2, birds: 5, materials: "ice" });
    await expectProven(result);
    const { pigs, tnt, birds, blocks } = result.level;
    expect([pigs.length, tnt.length, birds.length, blocks[0].material]).toEqual([4, 2, 5, "ice"]);
  });

  it.each(BIRDS)("wins with %s birds alone", async (bird) => {
    const birds = range(4).map(() => bird);
    const result = await buildLevel({ blocks: tower(0, 2) }, { birds });
    await expectProven(result);
    expect(result.level.birds).toEqual(birds);
  });

  it("keeps a level's own pigs, birds, camera and score", async () => {
    const camera = { x: 1, y: 2, minWidth: 33, maxWidth: 44 };
    const level = { ...village(0), birds: ["white" as const], camera, highScore: 7 };
    const kept = await buildLevel(writeLevel(level));
    await expectProven(kept);
    expect(kept.level).toMatchObject({ pigs: level.pigs, tnt: [], camera, highScore: 7 });
    expect(kept.level.birds[0]).toBe("white");
    const more = await buildLevel({ level }, { pigs: level.pigs.length + 1 });
    expect(more.level.pigs.slice(0, -1)).toEqual(level.pigs);
  });

  it("keeps a frail structure standing", async () => {
    const blocks = [gameBlock("SquareSmall", 0, 0.215), gameBlock("RectBig", 0, 0.54)];
    for (const seed of range(3)) await expectProven(await buildLevel({ blocks }, { difficulty: "hard", tnt: 1, seed }));
  });

  it("keeps a column of the smallest blocks at its height", async () => {
    const blocks = range(24).map((i) => gameBlock("SquareTiny", 0.22 * (i % 2), 0.11 + 0.22 * (i >> 1)));
    await expectProven(await buildLevel({ blocks }));
  });

  it("wins on a structure too large to play out a turn", async () => {
    const { playtest } = await buildLevel({ blocks: wall(20, 10) }, { effort: "low" });
    expect(playtest).toMatchObject({ atRest: true, outcome: "won", shots: [{}] });
  });

  it("keeps the pigs in reach of a structure that is not, and says which blocks are too far", async () => {
    const result = await buildLevel({ blocks: [...tower(0, 1), ...tower(25, 1)] }, { pigs: 2 });
    await expectProven(result);
    expect(result.warnings).toMatchObject([{ code: "out_of_reach", blocks: [3, 4, 5] }]);
  });

  it("says when it has no proof", async () => {
    const result = await buildLevel({ level: VAULT }, { effort: "low" });
    expect(result.playtest).toMatchObject({ cleared: false, outcome: "not_shown_winnable", pigsLeft: 1 });
    expect(codesOf(result)).toEqual(["not_shown_winnable"]);
  });

  it("says when what it was given falls", async () => {
    const result = await buildLevel({ blocks: tower(0, 3, 0.5) }, { effort: "low" });
    expect(result.playtest.atRest).toBe(false);
    expect(codesOf(result)).toContain("not_at_rest");
  });

  it("leaves room in a flush level that needs it, and no more in one of its own", async () => {
    const low = levelOf({ blocks: tower(0, 1), pigs: [pigOn(0)] });
    expect((await buildLevel({ level: low })).level.blocks).toEqual(low.blocks);
    const tall = await buildLevel({ level: { ...low, blocks: tower(0, 5) } });
    await expectProven(tall);
    const posesOf = ({ level }) => [...level.blocks, ...level.pigs].map(({ x, y, rotation }) => [x, y, rotation]);
    expect(posesOf(await buildLevel(writeLevel(tall.level)))).toEqual(posesOf(tall));
  });

  it("lays down blocks that were left to drop a little", async () => {
    const result = await buildLevel({ level: levelOf({ blocks: [gameBlock("RectBig", 0, 0.3)] }) });
    await expectProven(result);
    expect(result.level.blocks[0].y).toBeCloseTo(0.125, 2);
  });

  it("reports exact outcomes for tall towers, although its trials are rough", async () => {
    for (const seed of range(4))
      await expectProven(await buildLevel({ blocks: [...tower(0, 5), ...tower(2.4, 5)] }, { seed }));
  });

  it("prefers shots that still win when they are a degree off", async () => {
    let steady = 0;
    for (const seed of range(6)) {
      const { level, playtest } = await buildLevel({ blocks: [...tower(0, 2), ...tower(5, 1)] }, { seed });
      const misaimed = (error) => playtest.shots.map((shot) => ({ ...shot, angle: shot.angle + error }));
      const replays = await Promise.all([-1, 1].map((error) => playtestLevel({ level, shots: misaimed(error) })));
      steady += Number(replays.every(({ cleared }) => cleared));
    }
    expect(steady).toBeGreaterThanOrEqual(5);
  });

  it("takes the full kit's roofs and wheels, with their outlines, materials and colours", async () => {
    const { name, ...roof } = KITS["science-birds-full"].find(({ name }) => name === "TriangleHole");
    const outline = roof.outline.map(([x, y]) => [x, y + 1.49]);
    const blocks = [...tower(0, 1), gameBlock(name, 0, 1.49, { ...roof, outline, material: "ice", colour: "#aa3322" })];
    const result = await buildLevel({ blocks }, { kit: "science-birds-full", material: "auto" });
    await expectProven(result);
    const { level } = await playtestLevel(writeLevel(result.level), { shots: [] });
    expect(level.blocks[3]).toMatchObject({
      material: "ice",
      colour: "#aa3322",
      outline: result.level.blocks[3].outline,
    });
    expect(level.blocks[3].outline).toHaveLength(6);
  });

  it("refuses blocks that the game does not have", async () => {
    for (const kit of ["planks", "toy"])
      await expectRefusal(buildLevel({ rectangles: towers(1, 5) }, { kit }), 422, "custom_kit");
    await expectRefusal(buildLevel({ blocks: [{ shape: "Plank", x: 0, y: 1 }] }), 422, "custom_kit", /"Plank"/);
    await expectRefusal(buildLevel({ blocks: [{ shape: "RectBig", x: 0, y: 1, width: 3 }] }), 422, "custom_kit");
  });
});

describe("what the first release wrote", () => {
  const read = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
  const [file, result] = [read("level-1.xml"), JSON.parse(read("level-1.json"))];

  it("opens unchanged", async () => {
    expect(writeLevel((await playtestLevel(file, { shots: [] })).level)).toBe(file);
    expect((await playtestLevel({ level: result.level, shots: result.playtest.shots })).level).toEqual(result.level);
  });

  it("is brought to rest and won, with all that it held", async () => {
    const again = await buildLevel(file);
    await expectProven(again);
    for (const list of ["blocks", "pigs", "tnt"]) expect(again.level[list]).toHaveLength(result.level[list].length);
  });
});

describe("playtestLevel", () => {
  it.each([
    [
      "blocks",
      3,
      /blocks\[3\], the RectFat at \(4, 2\).* drops/,
      { blocks: [...tower(0, 1), gameBlock("RectFat", 4, 2)] },
    ],
    ["pigs", 1, /pigs\[1\], the small pig .* is pushed up/, { pigs: [pigOn(0), pigOn(2, -0.2)] }],
  ])("names the one of the %s that moves", async (list, index, detail, contents) => {
    expect(await playtestLevel({ level: levelOf(contents), shots: [] })).toMatchObject({
      atRest: false,
      firstToMove: { list, index },
      warnings: [{ code: "not_at_rest", detail: expect.stringMatching(detail) }],
    });
  });

  it("goes over a wall", async () => {
    const level = levelOf({ pigs: [pigOn(3)], platforms: [platform(1, 2, 0.5, 4)], birds: ["red"] });
    const { outcome, shots } = await playtestLevel(level);
    expect(outcome).toBe("won");
    expect(shots[0].angle).toBeGreaterThan(45);
  });

  it("uses TNT on a pig that no bird can touch", async () => {
    const platforms = [platform(2.5, 0.5, 0.2, 1), platform(3.5, 0.5, 0.2, 1), platform(3, 1.1, 1.2, 0.2)];
    const level = levelOf({ pigs: [pigOn(3)], platforms, tnt: [{ x: 2, y: 0.33, rotation: 0 }], birds: ["red"] });
    expect(await playtestLevel({ level })).toMatchObject({ outcome: "won" });
  });

  it("knocks the support from under a pig that it cannot hit", async () => {
    const blocks = [gameBlock("RectBig", 3, 1.03, { rotation: 90 })];
    const platforms = [platform(2.5, 2.5, 0.2, 1.4), platform(3.5, 2.5, 0.2, 1.4), platform(3, 3.1, 1.2, 0.2)];
    const level = levelOf({ blocks, pigs: [pigOn(3, 2.06)], platforms, birds: ["red"] });
    expect(await playtestLevel({ level })).toMatchObject({ atRest: true, outcome: "won" });
  });

  it.each([
    ["not_shown_winnable", false, { level: VAULT }],
    ["not_shown_winnable", false, { level: levelOf({ pigs: [pigOn(0)], birds: [] }) }],
    ["lost", false, { level: village(0), shots: [MISS] }],
    ["no_pigs", false, { level: levelOf({ blocks: tower(0, 1) }) }],
    ["clears_itself", true, { level: levelOf({ pigs: [pigOn(0, 3)] }) }],
  ])("tells %s from a win", async (outcome, cleared, input) => {
    expect(await playtestLevel(input, { effort: "low" })).toMatchObject({ outcome, cleared });
  });

  it("plays no more shots than there are birds", async () => {
    const result = await playtestLevel({ level: village(0), shots: range(100).map(() => MISS) });
    expect(result.shots).toHaveLength(3);
    expect(result.warnings).toEqual([{ code: "shots_unplayed", detail: expect.stringContaining("3 of the 100") }]);
  });

  it("stops a replay that takes too much work", async () => {
    const level = levelOf({ blocks: wall(15, 10), pigs: [pigOn(-15)], birds: range(100).map(() => "red") });
    const shots = range(100).map(() => ({ angle: 20, power: 1 }));
    await expectRefusal(playtestLevel({ level, shots }, { effort: "low" }), 413, "too_much_to_simulate", /Shot \d/);
  });

  it("refuses an unknown type only if the answer depends on it", async () => {
    const xml = writeLevel(village(0));
    const bird = xml.replace("BirdRed", "BirdPink");
    await expectRefusal(
      playtestLevel(xml.replace("RectBig", "Hexagon"), { shots: [] }),
      422,
      "unknown_object",
      /Hexagon/,
    );
    await expectRefusal(playtestLevel(bird), 422, "unknown_object", /BirdPink/);
    expect(codesOf(await playtestLevel(bird, { shots: [] }))).toEqual(["unknown_object"]);
    expect(await playtestLevel(xml.replace("<Birds>", "<Music/><Birds>"))).toMatchObject({ outcome: "won" });
  });

  it.each([
    ["", "invalid_level", /empty/],
    [{ blocks: [] }, "invalid_level", /no level here/],
    [{ level: { pig: [] } }, "invalid_level", /"pig"/],
    [{ level: { pigs: [{ x: 1e9, y: 0 }] } }, "invalid_level", /level\.pigs\[0\]\.x/],
    [{ level: { tnt: [{ x: 0, y: 0, extra: { 'a="1" b': "" } }] } }, "invalid_level", /extra/],
    [{ level: {}, shots: [{ angle: 0, power: 2 }] }, "invalid_shots", /shots\[0\]\.power/],
  ])("names the fault in %j", async (input, code, detail) => {
    await expectRefusal(playtestLevel(input), 400, code, detail);
  });
});
