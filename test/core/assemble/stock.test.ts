import { describe, expect, test } from "vitest";
import { range } from "../../../src/core/base/numbers.ts";
import { createRandom } from "../../../src/core/base/random.ts";
import { KITS, LOOSE_KIT_NAMES } from "../../../src/core/model/kits.ts";
import { buildStructure, completeSketch, designStructure } from "../../../src/library.ts";
import { drawFigure, FIGURES } from "../../support/figures.ts";
import { expectStanding } from "../../support/invariants.ts";
import { likenessOf } from "../../support/likeness.ts";
import { storeys } from "../../support/lines.ts";
import { seeds } from "../../support/property.ts";
import { boxRegion, CAR, HOUSE, jumble } from "../../support/regions.ts";
import { randomPolygon, towers } from "../../support/sketches.ts";
import { soundness } from "../../support/soundness.ts";
import { BRICK_COLOURS, expectInStock, stockOf, TUB } from "../../support/stocks.ts";

const { white, black, red, blue, yellow } = BRICK_COLOURS;
const CAT = { strokes: drawFigure(FIGURES.cat, 1) };
const BOX = [
  { name: "small", width: 2, height: 2 },
  { name: "double", width: 4, height: 2 },
  { name: "long", width: 8, height: 2 },
];
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const coloursOf = (blocks) => new Set(blocks.map(({ colour }) => colour));

const MAKERS = [
  (seed, options) => buildStructure({ strokes: drawFigure(Object.values(FIGURES)[seed % 5], seed) }, options),
  (seed, options) => buildStructure({ regions: [HOUSE, CAR, jumble(seed)][seed % 3] }, options),
  (seed, options) => buildStructure({ rectangles: seed % 2 ? towers(seed, 12) : randomPolygon(seed) }, options),
  (seed, options) => buildStructure({ lines: storeys(seed) }, options),
  (seed, options) => completeSketch({ rectangles: towers(seed, 6, 0) }, { ...options, count: 2 }),
  (seed, options) => designStructure({ ...options, seed }),
  async (_, options) => {
    const previous = await buildStructure({ regions: HOUSE }, { kit: options.kit });
    return buildStructure({ regions: [...HOUSE, boxRegion("wall", 430, 280, 120, 118)] }, { ...options, previous });
  },
];

describe("no stock or budget is exceeded", () => {
  test.each(seeds(42))("by request %i", async (seed) => {
    const random = createRandom(seed);
    const upTo = (most) => Math.floor((most + 1) * random.next());
    const kit = [...LOOSE_KIT_NAMES, "studs"][seed % 6];
    const colours = [[undefined], [red, white, black], [red, undefined]][upTo(2)];
    const [most, share] = [4 + upTo(20), 0.5 + random.next() / 2];
    const shapes = KITS[kit].filter((_, index) => index < 2 || random.next() < share);
    const stock = colours.flatMap((colour) =>
      shapes.map(({ name }) => ({ shape: name, colour, count: 1 + upTo(most) })),
    );
    const maxBlocks = random.next() < 0.5 ? 20 + upTo(60) : undefined;

    const { blocks, steps } = (await MAKERS[seed % MAKERS.length](seed, { kit, stock, maxBlocks })).structure;
    expectInStock(blocks, stock);
    expect(blocks.length).toBeLessThanOrEqual(maxBlocks ?? Infinity);
    if (kit === "studs") expect(soundness(blocks, steps).faults).toEqual([]);
    else expectStanding(blocks, KITS[kit]);
  });
});

describe("a stock of loose blocks", () => {
  const counts = { small: 12, double: 12, long: 6 };

  test("paints a custom kit, and keeps the parts of a house apart", async () => {
    const stock = stockOf({ small: 200, double: 200, long: 200 }, [red, blue, yellow]);
    const result = await buildStructure({ regions: HOUSE }, { kit: BOX, stock });
    expect(coloursOf(result.structure.blocks)).toEqual(new Set([red, blue, yellow]));
    expect(codesOf(result)).not.toContain("short_of_blocks");
  });

  test("that has no colours leaves even toy blocks unpainted", async () => {
    const stock = stockOf({ Cube: 30, Plank2: 30, Plank4: 30 });
    const { structure } = await buildStructure({ regions: HOUSE }, { kit: "toy", stock });
    expect(coloursOf(structure.blocks)).toEqual(new Set([undefined]));
  });

  test("that runs short makes the structure smaller, and says what would help", async () => {
    const whole = await buildStructure({ regions: HOUSE }, { kit: BOX });
    const { structure, warnings } = await buildStructure({ regions: HOUSE }, { kit: BOX, stock: stockOf(counts) });
    expect(structure.zoom).toBeLessThan(whole.structure.zoom);
    expect(warnings.find(({ code }) => code === "short_of_blocks").detail).toMatch(/helped most: (small|double|long)/);
  });

  test("does without slopes of which there are too few", async () => {
    const stock = stockOf({ Cube: 50, Plank2: 50, Plank4: 50, Slope1x1: 1 }, [red]);
    const { structure } = await buildStructure({ regions: HOUSE }, { kit: "toy", stock });
    expectInStock(structure.blocks, stock);
  });

  test("that is ample changes nothing about drawn blocks", async () => {
    const input = { rectangles: towers(1, 9) };
    const stock = stockOf(Object.fromEntries(KITS["science-birds"].map(({ name }) => [name, 500])));
    expect(await buildStructure(input, { stock })).toEqual(await buildStructure(input));
  });

  test("adds up the rows of one kind, in any order and letter case", async () => {
    const build = (stock) => buildStructure({ regions: HOUSE }, { kit: BOX, stock });
    const halves = stockOf({ LONG: 3, double: 6, small: 6 }, [blue, red.toUpperCase(), blue, red]);
    expect(await build(halves)).toEqual(await build(stockOf(counts, [red, blue])));
  });

  test.each([
    ["is empty", []],
    ["has only slopes", stockOf({ Slope1x1: 9 })],
  ])("that %s is refused with what is short", async (_, stock) => {
    await expect(buildStructure({ regions: HOUSE }, { kit: "toy", stock })).rejects.toMatchObject({
      status: 422,
      code: "not_enough_blocks",
      detail: expect.stringMatching(/help most: \w+ \(\d+ more\)/),
    });
  });

  test("of a shape that the kit lacks is named", async () => {
    await expect(
      buildStructure({ regions: HOUSE }, { kit: BOX, stock: stockOf({ small: 1, arch: 2 }) }),
    ).rejects.toMatchObject({
      code: "invalid_stock",
      detail: expect.stringContaining('stock[1].shape: The kit has no "arch"'),
    });
  });
});

describe("a stock of studded bricks", () => {
  const build = (stock, input = CAT) => buildStructure(input, { kit: "studs", stock });

  test("still gives the drawing", async () => {
    const { blocks, steps } = (await build(TUB)).structure;
    expectInStock(blocks, TUB);
    expect(soundness(blocks, steps).faults).toEqual([]);
    expect(likenessOf(CAT.strokes, blocks)).toBeGreaterThan(0.75);
  });

  test.each([
    ["no plates", stockOf({ 3005: 30, 3004: 30, 3003: 30, 3001: 30 }, [white, black])],
    ["nothing but plates", stockOf({ 3024: 60, "3023b": 90, 3022: 60, 3020: 60 }, [white, black])],
    ["only the two commonest bricks", stockOf({ 3003: 60, 3001: 60 }, [white, black])],
    ["no stated colours", stockOf({ 3004: 60, 3003: 40, 3001: 30, 3020: 12 })],
  ])("with %s is enough", async (_, stock) => {
    const { blocks, steps } = (await build(stock)).structure;
    expectInStock(blocks, stock);
    expect(soundness(blocks, steps).faults).toEqual([]);
    expect(coloursOf(blocks.filter(({ source }) => source !== null))).toEqual(new Set([white, black]));
  });

  test("colours a plain drawing in with what is plentiful", async () => {
    const orange = "#d67923";
    const counts = { 3004: 8, 3003: 6, 3001: 6, 3020: 2 };
    const stock = [...stockOf(counts, [yellow, red, black, orange]), ...stockOf(counts, [yellow, red, black])];
    const disc = {
      strokes: [range(25).map((step) => [Math.cos(step / 3.8), 0.6 * Math.sin(step / 3.8)].map((at) => 100 * at))],
    };
    const { blocks } = (await buildStructure(disc, { kit: "studs", material: "auto", stock, scale: "min" })).structure;
    expect(blocks.findLast(({ source }) => source !== null).colour).toBe(yellow);
  });

  test("gives the stand the colours that the picture has no use for", async () => {
    const stock = [
      ...stockOf({ 3004: 80, 3003: 80, 3001: 80, 3020: 20 }, [white, black]),
      ...stockOf({ 3020: 20 }, [blue]),
    ];
    const { blocks } = (await build(stock)).structure;
    expect(coloursOf(blocks.filter(({ y }) => y < 6.4))).toEqual(new Set([blue]));
  });

  test("takes the nearest real colour, and counts the parts that it skips", async () => {
    const result = await build([
      ...stockOf({ 3004: 80, 3003: 80, 3020: 20 }, ["#ffffff", "#000000"]),
      ...stockOf({ 6014: 7 }),
    ]);
    expect(coloursOf(result.structure.blocks)).toEqual(new Set([white, black]));
    expect(result.warnings).toContainEqual({ code: "parts_skipped", detail: expect.stringContaining("7 pieces") });
  });
});
