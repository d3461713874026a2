import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, it } from "vitest";
import { range } from "../../../src/core/base/numbers.ts";
import { aimAt, flightPath } from "../../../src/core/model/level/flight.ts";
import type { Level, Shot } from "../../../src/core/model/level/level.ts";
import { SLINGSHOT } from "../../../src/core/model/level/stage.ts";
import { BINDINGS, CALLBACKS } from "../../../src/core/physics/dynamics/box2d.ts";
import { type Game, startGame } from "../../../src/core/physics/dynamics/game.ts";
import { Simulation } from "../../../src/core/physics/dynamics/simulation.ts";
import { openJoints } from "../../../src/core/physics/gaps.ts";
import { judgeStability } from "../../../src/core/verdict/index.ts";
import { levelOf, pigOn, tower, village } from "../../support/levels.ts";
import { playOn } from "../../support/planck.ts";
import { gameBlock } from "../../support/scenes.ts";

const at = (x: number, y: number, arc: "low" | "high" = "low") => aimAt(SLINGSHOT, { x, y }, arc).shot;
const crate = (x: number, y = 0.33) => ({ x, y, rotation: 0 });
const BEHIND = pigOn(-14);

/** The verdict on a level, with a platform far off so that statics has no say in it. */
const simulated = (level: Level) =>
  judgeStability({
    level: { ...level, platforms: [...level.platforms, { x: -14, y: 5, width: 1, height: 1, rotation: 0 }] },
  });

function play(changes: Partial<Level>, shot: Shot, steps?: number): Game {
  const game = startGame(levelOf(changes));
  game.shoot(shot);
  if (steps) for (const _ of range(steps)) game.step();
  else game.playOn(Infinity);
  return game;
}

describe("the engine", () => {
  it("is called by the names that its package gives", () => {
    const glue = readFileSync(createRequire(import.meta.url).resolve("box2d-wasm/dist/es/Box2D.js"), "utf8");
    const names = [...glue.matchAll(/a\._+(?:emscripten_bind_)?(\w+?)(?:_\d)?=\s*a\.asm\.([\w$]+)/g)];
    const exported = names.map(([, method, name]) => `${method} ${name}`);
    for (const binding of Object.entries(BINDINGS)) expect(exported).toContain(binding.join(" "));
    for (const [method, number] of Object.entries(CALLBACKS)) {
      expect(glue).toMatch(new RegExp(`${number}:function[^"]*JSContactListener[^"]*"${method}"`));
    }
  });

  it("agrees with planck on what stands, and where", () => {
    const verdicts = range(6).map((seed) => {
      const [ours, theirs] = [playOn("box2d-wasm", village(seed)), playOn("planck", village(seed))];
      expect(ours.atRest).toBe(theirs.atRest);
      for (const [index, { x, y }] of ours.atRest ? ours.settled.entries() : []) {
        expect(Math.hypot(x - theirs.settled[index].x, y - theirs.settled[index].y)).toBeLessThan(0.01);
      }
      return ours.atRest;
    });
    expect(verdicts).toEqual([true, true, false, true, true, false]);
  });

  it("plays a game alike whatever was played before or between, and so does a copy", () => {
    const alone = play(village(0), at(0, 1.5), 150).view();
    const [game, other] = [play(village(0), at(0, 1.5), 50), play(village(1), at(0, 1), 50)];
    const copy = game.fork();
    for (const _ of range(100)) for (const each of [game, other, copy]) each.step();
    expect(alone.blocks).not.toEqual(startGame(village(0)).view().blocks);
    expect(game.view()).toEqual(alone);
    expect(copy.view()).toEqual(alone);
  });

  it("refuses a level that would not fit its memory, and works on afterwards", () => {
    const before = play(village(0), at(0, 1.5)).view();
    const blocks = range(600).map((i) => gameBlock("SquareTiny", i / 2 - 150, 3));
    const platforms = range(300).map(() => ({ x: 0, y: 1, width: 400, height: 1, rotation: 0 }));
    expect(() => startGame(levelOf({ blocks, platforms }))).toThrow(/came to overlap/);
    expect(play(village(0), at(0, 1.5)).view()).toEqual(before);
  });

  it("refuses too many objects, and too many in one place", () => {
    const crates = (count: number, spacing: number) => levelOf({ tnt: range(count).map((i) => crate(spacing * i)) });
    expect(() => startGame(crates(2001, 1))).toThrow(/2001 objects/);
    expect(() => startGame(crates(200, 0))).toThrow(/19900 pairs/);
  });
});

describe("rest", () => {
  it("leaves a stack with room at its joints where it is, and stops once it sleeps", () => {
    const level = openJoints(levelOf({ blocks: tower(0, 8) }));
    const game = startGame(level);
    expect(game.rest.atRest).toBe(true);
    expect(game.simulation.steps).toBeLessThan(100);
    expect(game.view().blocks.at(-1).y).toBeCloseTo(level.blocks.at(-1).y, 2);
  });

  it("pushes flush joints apart, as the game does, and says so of a stack that still stands", async () => {
    const level = levelOf({ blocks: tower(0, 8) });
    expect(startGame(level).rest.atRest).toBe(false);
    expect(startGame(level).view().blocks.at(-1).y - level.blocks.at(-1).y).toBeGreaterThan(0.1);
    const warnings = [{ code: "not_at_rest", detail: expect.stringContaining("is pushed up") }];
    expect(await simulated(level)).toMatchObject({ stable: true, warnings });
  });

  it("says which block goes over, about which corner and to which side", async () => {
    const blocks = [gameBlock("SquareHole", 0, 0.42), gameBlock("RectBig", 0.8, 0.95)];
    expect(startGame(levelOf({ blocks })).rest.atRest).toBe(false);
    expect(await simulated(levelOf({ blocks }))).toMatchObject({ stable: false, tipping: { block: 1, side: "right" } });
  });

  it("holds wood on a slope that ice slides down", async () => {
    const [cos, sin] = [Math.cos(0.6), Math.sin(0.6)];
    const rotation = (0.6 * 180) / Math.PI;
    const platforms = [{ x: 0, y: 3, width: 6, height: 0.5, rotation }];
    const beam = (material) => gameBlock("RectBig", -0.36 * sin, 3 + 0.36 * cos, { material, rotation });
    const holds = async (material) => (await simulated(levelOf({ platforms, blocks: [beam(material)] }))).stable;
    expect(await Promise.all(["wood", "stone", "ice"].map(holds))).toEqual([true, true, false]);
  });
});

describe("the game's constants", () => {
  it("let a block fall at no more than 4.9 units a second", () => {
    const simulation = new Simulation(levelOf({ blocks: [gameBlock("RectFat", 0, 90)] }));
    for (const _ of range(400)) simulation.step();
    expect(simulation.world.velocityOf([...simulation.breakables.keys()][0]).y).toBeCloseTo(-4.905, 1);
  });

  it("make a SquareTiny a hundredth lower than it is wide", () => {
    const restingAt = (rotation) =>
      startGame(levelOf({ blocks: [gameBlock("SquareTiny", 0, 0.11, { rotation })] })).view().blocks[0].y;
    expect(restingAt(90) - restingAt(0)).toBeCloseTo(0.005, 3);
  });

  it.each([
    ["black", 0.86],
    ["white", 0.94],
  ])("make the %s bird %d high", (bird, height) => {
    const simulation = new Simulation(levelOf());
    const body = simulation.launch(bird, { x: 0, y: 0.6 }, { x: 0, y: 0 });
    for (const _ of range(25)) simulation.step();
    expect(simulation.world.poseOf(body).y).toBeCloseTo(height / 2 + 0.015, 1);
  });

  it("let birds pass through each other", () => {
    const simulation = new Simulation(levelOf());
    const [rightward] = [-1, 1].map((side) => simulation.launch("red", { x: side, y: 9 }, { x: -4 * side, y: 0 }));
    for (const _ of range(25)) simulation.step();
    expect(simulation.world.poseOf(rightward).x).toBeCloseTo(1);
  });

  it("let a blast throw what it does not break", () => {
    const simulation = new Simulation(levelOf({ blocks: [gameBlock("SquareHole", 1.5, 9)], tnt: [crate(0, 9)] }));
    const [block, tnt] = simulation.breakables.keys();
    simulation.detonate(tnt);
    expect(simulation.world.velocityOf(block).x).toBeCloseTo(1.5 / 1.5 / 0.7056);
  });

  it("hold a crate on a column of the smallest blocks, which Box2D's usual iterations would not", () => {
    const blocks = range(10).map((row) => gameBlock("RectTiny", 0.01 * (row % 2), 0.11 + 0.22 * row));
    expect(startGame(openJoints(levelOf({ blocks, tnt: [crate(0.02, 2.53)] }))).rest.atRest).toBe(true);
  });

  it("count a drop of more than 0.1 as moving", () => {
    const atRest = (drop) => startGame(levelOf({ blocks: [gameBlock("RectFat", 0, 0.23 + drop)] })).rest.atRest;
    expect([0.08, 0.12].map(atRest)).toEqual([true, false]);
  });
});

describe("damage", () => {
  it.each([
    ["small", 0.41],
    ["medium", 0.82],
    ["big", 1.83],
  ] as const)("kills a %s pig that falls further than %d", (size, fatal) => {
    const left = (drop: number) => startGame(levelOf({ pigs: [pigOn(0, drop, size)] })).simulation.pigsLeft;
    expect([left(0.85 * fatal), left(1.15 * fatal)]).toEqual([1, 0]);
  });

  it("never destroys a fresh block by one fall", () => {
    const { blocks } = startGame(levelOf({ blocks: [gameBlock("RectFat", 0, 25)] })).view();
    expect(blocks).toMatchObject([{ y: expect.closeTo(0.215, 1) }]);
  });

  it("sets off TNT in a chain, which kills through a wall but only nearby", () => {
    const platforms = [{ x: 1.85, y: 2, width: 0.2, height: 4, rotation: 0 }];
    const game = play({ tnt: [crate(0), crate(1.3)], pigs: [pigOn(2.4), pigOn(4)], platforms }, at(0, 0.4));
    expect(game.view()).toMatchObject({ tnt: [], pigs: [{ x: expect.closeTo(4, 2) }] });
  });

  it("lets a blue bird break ice but not stone, and a red one either", () => {
    const breaks = (bird, material) =>
      play({ birds: [bird], blocks: [gameBlock("SquareHole", 0, 0.42, { material })] }, at(-0.4, 0.5)).view().blocks
        .length === 0;
    expect([breaks("blue", "ice"), breaks("blue", "stone"), breaks("red", "stone")]).toEqual([true, false, true]);
  });

  it("destroys what leaves at the side", () => {
    const platforms = [{ x: 8, y: 3, width: 6, height: 0.5, rotation: -45 }];
    const level = levelOf({
      platforms,
      blocks: [gameBlock("RectBig", 8.26, 3.26, { material: "ice", rotation: -45 })],
    });
    expect([1, 2].map((width) => startGame({ ...level, width }).view().blocks.length)).toEqual([0, 1]);
  });
});

describe("birds", () => {
  const LOB = { angle: 45, power: 1 };
  const flying = (bird, shot: Shot, steps: number) => play({ birds: [bird] }, shot, steps).view().flying;

  it("fly along the path that is drawn for aiming", () => {
    const { x, y } = flightPath(SLINGSHOT, LOB, 2).at(-1);
    expect(flying("red", LOB, 100)).toMatchObject([{ x: expect.closeTo(x, 2), y: expect.closeTo(y, 2) }]);
  });

  it("reach about 21 units, and no further", () => {
    const reaches = (distance: number) => aimAt(SLINGSHOT, { x: -8.85 + distance, y: 1.1 }, "low") !== undefined;
    expect([reaches(20.8), reaches(21.6)]).toEqual([true, false]);
  });

  it.each(["low", "high"] as const)("hit what they are aimed at on the %s arc", (arc) => {
    expect(play({ pigs: [pigOn(6)] }, at(6, 0.225, arc)).phase).toBe("cleared");
  });

  it("split in three if blue", () => {
    const birds = flying("blue", { ...LOB, tap: 0.5 }, 50);
    expect(new Set(birds.map(({ y }) => y)).size).toBe(3);
  });

  it("gain 8 units a second if yellow", () => {
    const [[plain], [tapped]] = [flying("yellow", LOB, 50), flying("yellow", { ...LOB, tap: 0.5 }, 50)];
    expect(Math.hypot(tapped.x - plain.x, tapped.y - plain.y)).toBeCloseTo(4, 2);
  });

  it("explode if black, when tapped or after they hit", () => {
    const platforms = [{ x: 0, y: 4, width: 0.2, height: 8, rotation: 0 }];
    const phase = (bird, shot) => play({ birds: [bird], platforms, pigs: [pigOn(0.4)] }, shot).phase;
    const { shot, seconds } = aimAt(SLINGSHOT, { x: -0.5, y: 0.6 }, "low");
    const phases = [
      phase("black", shot),
      phase("black", { ...shot, tap: seconds }),
      phase("black", { ...shot, tap: 0.1 }),
    ];
    expect([...phases, phase("red", shot)]).toEqual(["cleared", "cleared", "failed", "failed"]);
  });

  it("drop an egg if white", () => {
    const { shot, seconds } = aimAt(SLINGSHOT, { x: 0, y: 5 }, "low");
    const phase = (tap?: number) => play({ birds: ["white"], pigs: [pigOn(0)] }, { ...shot, tap }).phase;
    expect([phase(seconds), phase()]).toEqual(["cleared", "failed"]);
  });

  it("leap as they drop it", () => {
    const [[plain], [tapped]] = [flying("white", LOB, 50), flying("white", { ...LOB, tap: 0.5 }, 50)];
    expect(tapped.y - plain.y).toBeCloseTo(5, 1);
  });

  it("note a tap by hand in the shot, so that it can be replayed", () => {
    const level = { ...village(0), birds: ["yellow" as const] };
    const game = play(level, at(0, 1.5), 30);
    game.tap();
    game.playOn(Infinity);
    expect(game.shots).toEqual([{ ...at(0, 1.5), tap: 0.6 }]);
    expect(play(level, game.shots[0]).view()).toEqual(game.view());
  });

  it("end their turn even if they never land", () => {
    const game = play({ pigs: [BEHIND], slingshot: { x: 0.15, y: 9000 } }, { angle: 90, power: 1 });
    expect(game.phase).toBe("ready");
  });
});
