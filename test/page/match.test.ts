import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { range } from "../../src/core/base/numbers.ts";
import { createRandom } from "../../src/core/base/random.ts";
import { packText } from "../../src/core/formats/packing.ts";
import { heightOf, widthOf } from "../../src/core/geometry/box.ts";
import { flightPath, STEP_SECONDS } from "../../src/core/model/level/flight.ts";
import { boxesOf, pouchOf } from "../../src/core/model/level/outlines.ts";
import { startGame } from "../../src/core/physics/dynamics/game.ts";
import { buildLevel, playtestLevel } from "../../src/library.ts";
import { paintedLike } from "../../src/page/level/paint.ts";
import { eased, viewsOf } from "../../src/page/play/camera.ts";
import { packChallenge, starsFor, unpackChallenge } from "../../src/page/play/challenge.ts";
import { Match } from "../../src/page/play/match.ts";
import { GATEWAY } from "../support/gateway.ts";
import { fixture } from "../support/page.ts";
import { runs } from "../support/property.ts";
import { COTTAGE, gameBlock } from "../support/scenes.ts";

const built = await buildLevel(GATEWAY, { pigs: 3, birds: ["yellow", "blue", "black", "white", "black"] });
/** As a friend gets it. */
const { level, solution } = unpackChallenge(packChallenge({ level: built.level, solution: built.playtest.shots }));

describe("a match", () => {
  it.each([1 / 144, 1 / 30, 3])("wins with the proof's shots at %f s a frame", (seconds) => {
    const match = new Match(startGame(level), solution);
    while (match.isMoving) match.advance(seconds, () => {});
    expect([match.game.phase, match.game.shots]).toEqual(["cleared", built.playtest.shots]);
  });

  it.each([1, 2, 3])("ends as the service says that the same shots and taps do (seed %d)", async (seed) => {
    const random = createRandom(seed);
    const match = new Match(startGame(level));
    const { game } = match;
    while (game.phase === "ready" || game.phase === "playing") {
      game.shoot({ angle: random.pick([8, 12, 17, 22]), power: 1 });
      match.advance(random.between(0.005, 0.06), () => {});
      if (match.trail.length > 15 && random.next() < 0.5) game.tap();
    }
    const { pigsLeft, shots } = await playtestLevel({ level, shots: game.shots });
    expect(game.shots.some(({ tap }) => tap)).toBe(true);
    expect([game.simulation.pigsLeft, game.shots]).toEqual([pigsLeft, shots]);
  });
});

describe.each([
  ["an upright phone", 360 / 740],
  ["a phone on its side", 740 / 360],
])("the camera on %s", (_, aspect) => {
  const views = viewsOf(level, aspect);
  const holds = (view, { x, y }) => view.left < x && x < view.right && view.bottom < y && y < view.top;

  it("shows the slingshot and every block while aiming, and fills the screen", () => {
    const corners = boxesOf(level).map(({ right, top }) => ({ x: right, y: top }));
    expect([pouchOf(level.slingshot), ...corners].filter((point) => !holds(views.whole, point))).toEqual([]);
    expect(widthOf(views.whole) / heightOf(views.whole)).toBeCloseTo(aspect);
  });

  it("keeps the bird in sight on its way to the building", async () => {
    const far = Math.max(...boxesOf(level).map(({ right }) => right));
    const shots = fc.record({ angle: fc.integer({ min: 0, max: 180 }), power: fc.constantFrom(0.3, 0.7, 1) });
    await fc.assert(
      fc.property(shots, (shot) => {
        let camera = views.whole;
        for (const bird of flightPath(level.slingshot, shot, 5).filter(({ x, y }) => y > 0 && x < far)) {
          camera = eased(camera, views.following(bird), STEP_SECONDS);
          expect(holds(camera, bird)).toBe(true);
        }
      }),
      runs(100),
    );
  });
});

describe("a challenge", () => {
  it("of version 1 still opens, even with a full stop after it", () => {
    const packed = fixture("challenge-1.txt");
    expect(unpackChallenge(`${packed}.`)).toMatchObject({
      level: { blocks: [{ shape: "RectSmall", rotation: 90 }], pigs: [{ size: "small" }], birds: ["red", "blue"] },
      solution: [{ angle: 10, power: 1, tap: 0.5 }],
      toBeat: 2,
    });
  });

  it.each([
    ["cut short", packChallenge({ level }).slice(0, 99), /damaged or cut short/],
    ["empty", "", /damaged or cut short/],
    ["too large", packText(JSON.stringify({ version: 1, level: " ".repeat(2e6) })), /damaged or cut short/],
    ["not a shot", packChallenge({ level, solution: [{ angle: 1e300, power: 1 }] }), /damaged/],
    ["from a later release", packText('{"version":2}'), /newer Sketchstack/],
  ])("is refused when %s", (_, packed, words) => {
    expect(() => unpackChallenge(packed)).toThrow(words);
  });

  it("gives three stars for matching the solution or, without one, for half of the birds", () => {
    const shot = { angle: 0, power: 1 };
    const stars = (solution?) => [1, 2, 3, 4, 5].map((used) => starsFor({ level, solution }, used));
    expect(stars([shot, shot])).toEqual([3, 3, 2, 1, 1]);
    expect(stars()).toEqual([3, 3, 3, 2, 1]);
  });
});

it("paints the game's blocks after the toy house, at whatever size, and leaves supports bare", () => {
  // A quarter of the cottage's size: its wall, its pane, its roof and its wheel.
  const places = [
    [0.11, 0.11],
    [0.75, 1.5],
    [1.5, 3.015],
    [5.13, 0.5],
  ];
  const blocks = [
    ...places.map(([x, y]) => gameBlock("SquareTiny", x, y)),
    gameBlock("SquareTiny", 1, 1, { source: null }),
  ];
  expect(paintedLike(blocks, COTTAGE).map(({ colour }) => colour)).toEqual([
    "#f4c542",
    "#bfe6f5",
    "#d9483b",
    "#33363f",
    undefined,
  ]);
});

it("keeps a wall's paint off a window that stands a little to one side", () => {
  const row = (finishOf) => range(12).map((index) => gameBlock("SquareTiny", 0.22 * index, 0.11, finishOf(index)));
  const toy = row((index) => ({ colour: index < 8 ? "#ffff00" : "#0000ff" }));
  const blocks = row((index) => ({ material: index < 7 ? "wood" : "ice" }));
  expect(paintedLike(blocks, toy).map(({ colour }) => colour)).toEqual(
    blocks.map(({ material }) => (material === "ice" ? "#0000ff" : "#ffff00")),
  );
});
