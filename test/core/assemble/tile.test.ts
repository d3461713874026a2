import { describe, expect, test } from "vitest";
import { range, sum } from "../../../src/core/base/numbers.ts";
import { boundsOf, centreX, heightOf, widthOf } from "../../../src/core/geometry/box.ts";
import { boxAround, encloses } from "../../../src/core/geometry/polygon.ts";
import { KITS, LOOSE_KIT_NAMES } from "../../../src/core/model/kits.ts";
import { buildStructure } from "../../../src/core/pipeline.ts";
import { DOODLES, drawDoodle } from "../../support/doodles.ts";
import { driftOf } from "../../support/drift.ts";
import { cornersOf, edgesOf, expectStanding, expectStepsStand, stretchesAt } from "../../support/invariants.ts";
import { seeds } from "../../support/property.ts";
import { boxRegion, CAR, HOUSE, jumble, lineRegion, region } from "../../support/regions.ts";
import { rectangle } from "../../support/sketches.ts";

const build = async (regions, options = {}) => (await buildStructure({ regions }, options)).structure;
const toy = (regions, options = {}) => build(regions, { kit: "toy", ...options });
const extentOf = (blocks) => boundsOf(blocks.map(edgesOf));
const isProp = ({ source }) => source === null;

/** The block at a place given in shares of the structure's width and height. */
function blockAt({ blocks }, across, up) {
  const extent = extentOf(blocks);
  const [x, y] = [extent.left + across * widthOf(extent) + 1e-3, up * extent.top + 1e-3];
  return blocks.find((block) => stretchesAt(cornersOf(block), x).some(([low, high]) => low < y && y < high));
}

const ofColour = (structure, across, up) =>
  structure.blocks.filter(({ colour }) => colour === blockAt(structure, across, up).colour);

describe("a crooked house in toy blocks", async () => {
  const house = await toy(HOUSE);
  const [wall, roof, door, windows] = [
    [0.5, 0.45],
    [0.5, 0.75],
    [0.5, 0.1],
    [0.2, 0.38],
  ].map(([x, y]) => ofColour(house, x, y));

  test("has a wall, a roof, a door and windows of four colours", () => {
    expect(new Set([wall, roof, door, windows].map(([{ colour }]) => colour)).size).toBe(4);
    expect(house.blocks.length).toBe(wall.length + roof.length + door.length + windows.length);
  });

  test("has plumb walls and level eaves, with no hole in them", () => {
    const box = extentOf(wall);
    expect(sum([...wall, ...door, ...windows].map(({ width, height }) => width * height))).toBe(
      widthOf(box) * heightOf(box),
    );
    expect(extentOf(roof).bottom).toBe(box.top);
  });

  test("has a symmetric roof with no step in it", () => {
    const box = extentOf(roof);
    const heights = range(4 * widthOf(box)).map((step) =>
      Math.max(...roof.flatMap((block) => stretchesAt(cornersOf(block), box.left + (step + 0.5) / 4).flat())),
    );
    expect(heights).toEqual(heights.toReversed().map((height) => expect.closeTo(height, 6)));
    const rises = heights.slice(1, heights.length / 2).map((height, step) => 4 * (height - heights[step]));
    expect(Math.min(...rises)).toBeGreaterThan(0.7);
    expect(Math.max(...rises)).toBeLessThan(1.4);
  });

  test("has windows of one size, in line, and a door down to the ground", () => {
    const [left, right] = [-1, 1].map((side) => extentOf(windows.filter(({ x }) => side * x > 0)));
    expect([widthOf(left), left.bottom, left.top]).toEqual([widthOf(right), right.bottom, right.top]);
    expect(extentOf(door).bottom).toBe(0);
  });

  test("lists each part with its colour, and its outline about its own centre", () => {
    expect(sum(house.parts.map(({ count }) => count))).toBe(house.blocks.length);
    const slope = house.parts.find(({ outline }) => outline);
    expect(slope.colour).toBe(roof[0].colour);
    expect(Math.max(...slope.outline.map(([x]) => x))).toBe(slope.width / 2);
    expect(Math.max(...slope.outline.map(([, y]) => y))).toBe(slope.height / 2);
  });
});

describe("tones", () => {
  test("drawn colours are kept, and a roof in its wall's colour is darker", async () => {
    const colours = ["#e060a0", "#e060a0", "#20a040"];
    const house = await toy(HOUSE.map((part, index) => ({ ...part, colour: colours[index] })));
    expect(
      [
        [0.5, 0.45],
        [0.5, 0.75],
        [0.5, 0.1],
      ].map(([x, y]) => blockAt(house, x, y).colour),
    ).toEqual(["#e060a0", "#9d4370", "#20a040"]);
  });

  test("one material leaves doors and windows open, and paints nothing", async () => {
    const house = await build(HOUSE, { material: "stone" });
    expect([blockAt(house, 0.5, 0.1), blockAt(house, 0.2, 0.38), blockAt(house, 0.79, 0.38)]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(new Set(house.blocks.map(({ material, colour, outline }) => [material, colour, outline].join()))).toEqual(
      new Set(["stone,,"]),
    );
  });

  test("material=auto tells roof, wall and windows apart, and the full kit slopes the roof", async () => {
    const house = await build(HOUSE, { kit: "science-birds-full", material: "auto" });
    expect(
      [
        [0.5, 0.45],
        [0.45, 0.65],
        [0.2, 0.38],
      ].map(([x, y]) => blockAt(house, x, y).material),
    ).toEqual(["wood", "stone", "ice"]);
    expect(house.blocks.filter(({ shape }) => shape.startsWith("Triangle")).length).toBeGreaterThanOrEqual(2);
  });

  test("drawn blocks get a tone for their kind", async () => {
    const rectangles = [rectangle(0, 20, 20, 80), rectangle(100, 20, 20, 80), rectangle(0, 0, 120, 20)];
    const { structure } = await buildStructure({ rectangles }, { material: "auto" });
    expect(range(3).map((index) => structure.blocks.find(({ source }) => source === index).material)).toEqual([
      "stone",
      "stone",
      "wood",
    ]);
  });
});

describe("shapes", () => {
  test("a car stands on two wheels of one size and nothing else", async () => {
    const { blocks } = await toy(CAR);
    const grounded = blocks.filter((block) => edgesOf(block).bottom === 0);
    expect(grounded.map(({ shape }) => shape)).toEqual([expect.stringMatching(/^Wheel/), grounded[0].shape]);
  });

  test("a round-headed door gets an arch, filled by a half-round of its colour", async () => {
    const door = region("door", "85,300 85,220 90,202 102,190 120,185 138,190 150,202 155,220 155,300");
    const house = await toy([boxRegion("wall", 0, 0, 240, 300), door], { scale: "min" });
    const [arch, filling] = [/^Arch/, /^HalfRound/].map((name) => house.blocks.find(({ shape }) => name.test(shape)));
    expect([filling.x, filling.colour]).toEqual([arch.x, blockAt(house, 0.5, 0.1).colour]);
    const order = house.steps.flat().map((index) => house.blocks[index]);
    expect(order.indexOf(filling)).toBeLessThan(order.indexOf(arch));
  });

  test("a window keeps its glazing bars", async () => {
    const regions = [
      boxRegion("wall", 0, 0, 200, 200),
      boxRegion("window", 60, 60, 80, 80),
      lineRegion(100, 60, 100, 140),
      lineRegion(60, 100, 140, 100),
    ];
    const house = await toy(regions);
    const [pane, bar] = [blockAt(house, 0.38, 0.38), blockAt(house, 0.5, 0.5)];
    expect(new Set([pane, bar, blockAt(house, 0.1, 0.1)].map(({ colour }) => colour)).size).toBe(3);
    expect(blockAt(house, 0.62, 0.62).colour).toBe(pane.colour);
  });

  test("a kit of one's own has its outlines used, wherever their origin is", async () => {
    const wedge = {
      name: "Wedge",
      width: 2,
      height: 2,
      outline: [
        [10, 10],
        [12, 10],
        [10, 12],
      ],
    };
    const kit = [{ name: "Die", width: 1, height: 1 }, { name: "Bar", width: 6, height: 1 }, wedge];
    const { blocks } = await build([region("roof", "0,100 100,0 200,100")], { kit });
    expectStanding(blocks, kit);
    const wedges = blocks.filter(({ shape }) => shape === "Wedge");
    expect([-1, 1].map((side) => wedges.filter(({ x }) => side * x > 0).length > 1)).toEqual([true, true]);
  });

  test.each([
    [
      [
        {
          name: "Wedge",
          width: 1,
          height: 1,
          outline: [
            [0, 0],
            [1, 0],
            [0, 1],
          ],
        },
      ],
      /at least one rectangle/,
    ],
    [
      [
        {
          name: "Bow",
          width: 1,
          height: 1,
          outline: [
            [0, 0],
            [1, 1],
            [1, 0],
            [0, 2],
          ],
        },
      ],
      /does not cross itself/,
    ],
  ])("a kit that cannot be used is told why", async (kit, detail) => {
    await expect(build(HOUSE, { kit })).rejects.toMatchObject({
      code: "invalid_option",
      detail: expect.stringMatching(detail),
    });
  });
});

describe.each(["science-birds", "toy"])("with no prop, in %s", (kit) => {
  test("a table whose legs splay and differ a little stands on them", async () => {
    const table = await build(
      [boxRegion("wall", 0, 0, 240, 30), lineRegion(30, 30, 5, 170), lineRegion(210, 30, 240, 166)],
      { kit },
    );
    expect(table.blocks.some(isProp)).toBe(false);
    expect([blockAt(table, 0.5, 0.9), blockAt(table, 0.5, 0.3)].map(Boolean)).toEqual([true, false]);
    expect(
      table.blocks
        .filter((block) => edgesOf(block).bottom < 1e-6)
        .map(({ x }) => Math.sign(x))
        .sort(),
    ).toEqual([-1, 1]);
  });

  test("a lopsided cross keeps its arms", async () => {
    const { blocks } = await build(
      [boxRegion("wall", 0, 120, 200, 180), lineRegion(100, 0, 100, 120), lineRegion(75, 40, 140, 40)],
      { kit },
    );
    const cross = blocks.filter(({ y }) => y > 0.7 * extentOf(blocks).top);
    expect(blocks.some(isProp)).toBe(false);
    expect(widthOf(extentOf(cross))).toBeGreaterThan(0.2 * widthOf(extentOf(blocks)));
    expect(Math.abs(centreX(extentOf(cross)))).toBeLessThan(0.1 * widthOf(extentOf(blocks)));
  });

  test("a fleck in the sky is left out", async () => {
    const { blocks } = await build([...HOUSE, boxRegion("wall", 380, 0, 20, 20)], { kit });
    expect(
      blocks.filter(({ x, y }) => x > 0.35 * widthOf(extentOf(blocks)) && y > 0.85 * extentOf(blocks).top),
    ).toEqual([]);
    expect(blocks.some(isProp)).toBe(false);
  });
});

test.each(["science-birds", "toy"])("a leg that stops short gets a footing, which is a support, in %s", async (kit) => {
  const regions = [boxRegion("wall", 0, 0, 240, 30), lineRegion(30, 30, 5, 170), lineRegion(210, 30, 240, 130)];
  const { structure, warnings } = await buildStructure({ regions }, { kit });
  const feet = structure.blocks.filter((block) => edgesOf(block).bottom < 1e-6).sort((a, b) => a.x - b.x);
  expect(feet.map((block) => [Math.sign(block.x), isProp(block)])).toEqual([
    [-1, false],
    [1, true],
  ]);
  expect(structure.blocks.filter(isProp)).toEqual([feet[1]]);
  expect([blockAt(structure, 0.5, 0.9), blockAt(structure, 0.5, 0.3)].map(Boolean)).toEqual([true, false]);
  expect(warnings.map(({ code, place }) => [code, place.x > 190, place.y > 115])).toEqual([
    ["support_added", true, true],
  ]);
});

test("a door with nothing around it is built", async () => {
  expect(blockAt(await build([boxRegion("door", 0, 0, 50, 80)]), 0.5, 0.5)).toBeDefined();
});

test("a long arm that nothing else can hold is propped, and says so", async () => {
  const gallows = [boxRegion("wall", 0, 0, 30, 300), boxRegion("wall", 30, 0, 270, 90)];
  const { structure, warnings } = await buildStructure({ regions: gallows }, { kit: "toy" });
  const named = warnings.filter(({ code }) => code === "support_added").flatMap(({ blocks }) => blocks);
  expect(named.length).toBeGreaterThan(0);
  expect(named.sort((a, b) => a - b)).toEqual(structure.blocks.flatMap((block, index) => (isProp(block) ? index : [])));
});

// biome-ignore format: a table
describe.each([
  ["an oblong cell", [[5, 6], [10, 6], [15, 6], [20, 6], [30, 6]], 0.1],
  ["no half-size cube", [[4, 4], [8, 4], [8, 2], [12, 2], [16, 2]], 0.1],
  // The peak of a roof is narrower than any plank, so these come out lower.
  ["one plank, 6 by 1", [[6, 1]], 0.3],
  ["one plank, 15 by 1", [[15, 1]], 0.35],
])("a kit with %s", (_, sizes, stretch) => {
  const kit = sizes.map(([width, height]) => ({ name: `${width}x${height}`, width, height }));

  test.each([
    ["a crooked house", HOUSE],
    ["a house with a low roof", [boxRegion("wall", 0, 80, 300, 200), region("roof", "0,80 150,0 300,80")]],
  ])("builds %s whole", async (_, regions) => {
    const { structure, warnings } = await buildStructure({ regions }, { kit });
    expectStanding(structure.blocks, kit);
    expect(warnings.map(({ code }) => code)).not.toContain("simplified");
    const drawn = boxAround(regions.flatMap(({ outline }) => outline));
    const probes = range(900).flatMap((probe) => {
      const [across, up] = [((probe % 30) + 0.5) / 30, (Math.floor(probe / 30) + 0.5) / 30];
      const at = [drawn.left + across * widthOf(drawn), drawn.top - up * heightOf(drawn)];
      const role = regions.findLast(({ outline }) => encloses([outline], at))?.role;
      const block = blockAt(structure, across, up);
      return role === "door" || role === "window" ? [] : [[role, block && !isProp(block)]];
    });
    const [both, either] = ["every", "some"].map((how) => probes.filter((probe) => probe[how](Boolean)).length);
    expect(both / either).toBeGreaterThan(0.8);
    const built = extentOf(structure.blocks);
    const widening = widthOf(built) / heightOf(built) / (widthOf(drawn) / heightOf(drawn));
    expect(Math.abs(widening - 1)).toBeLessThan(stretch);
  });
});

describe("every structure stands, and after each of its steps", () => {
  test.each(seeds(30))("jumble %i", async (seed) => {
    const kit = LOOSE_KIT_NAMES[seed % LOOSE_KIT_NAMES.length];
    const structure = await build(jumble(seed), { kit, material: seed % 2 ? "auto" : "wood" });
    expectStanding(structure.blocks, KITS[kit]);
    if (structure.blocks.length <= 45) expectStepsStand(structure);
  });

  test.each(["house", "church", "arched bridge", "table with a round top"])("%s, in Box2D too", async (name) => {
    const { structure } = await buildStructure(
      { strokes: drawDoodle(DOODLES[name], 1) },
      { kit: "science-birds-full" },
    );
    expectStepsStand(structure);
    expect(driftOf(structure.blocks)).toBeLessThan(0.1);
  });

  test.each([
    ["a pile", range(150).map((row) => rectangle(0, row, 1, 1))],
    ["a leaning stack", range(300).map((row) => rectangle(3 * row, -10 * row, 20, 10))],
  ])("%s that no scale can raise is simplified", async (_, rectangles) => {
    const { structure, warnings } = await buildStructure({ rectangles }, { effort: "low" });
    expectStanding(structure.blocks);
    expect(warnings.map(({ code }) => code)).toContain("simplified");
  });
});
