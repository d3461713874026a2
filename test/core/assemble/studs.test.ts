import { describe, expect, test } from "vitest";
import { inPalette } from "../../../src/core/assemble/colour/palette.ts";
import { range } from "../../../src/core/base/numbers.ts";
import { createRandom } from "../../../src/core/base/random.ts";
import { buildLevel } from "../../../src/core/game/index.ts";
import { LOOSE_KIT_NAMES } from "../../../src/core/model/kits.ts";
import { STUD_COLOURS } from "../../../src/core/model/studs/colours.ts";
import { buildStructure } from "../../../src/core/pipeline.ts";
import { drawFigure, FIGURES, GLYPHS } from "../../support/figures.ts";
import { likenessOf } from "../../support/likeness.ts";
import { soundness } from "../../support/soundness.ts";

const [WHITE, BLACK, RED] = ["#f4f4f4", "#1b2a34", "#b40000"];
const inStuds = async (input, options = {}) => (await buildStructure(input, { kit: "studs", ...options })).structure;
const coloursOf = ({ blocks }) => new Set(blocks.flatMap(({ source, colour }) => (source === null ? [] : [colour])));
const box = (left, top, right, bottom) => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];
const strokesOf = (...lines) => lines.map((points) => ({ points }));

describe("a studded model", () => {
  test.each(Object.keys(FIGURES))("of %s is sound, within its budget and like the drawing", async (name) => {
    const strokes = drawFigure(FIGURES[name], 1);
    const { blocks, steps, margin } = await inStuds({ strokes });
    expect(soundness(blocks, steps).faults).toEqual([]);
    expect(margin).toBeGreaterThanOrEqual(10);
    expect(blocks.length).toBeLessThanOrEqual(150);
    expect(likenessOf(strokes, blocks)).toBeGreaterThan(0.8);
  });

  test.each(range(12))("of scribble %i is sound within any budget", async (seed) => {
    const random = createRandom(seed);
    const point = () => [400 * random.next(), 400 * random.next()];
    const strokes = strokesOf(...range(1 + (seed % 5)).map(() => range(2 + (seed % 4)).map(point)));
    const maxBlocks = [10, 25, 60, 120][seed % 4];
    const { blocks, steps } = await inStuds({ strokes }, { maxBlocks });
    expect(soundness(blocks, steps).faults).toEqual([]);
    expect(blocks.length).toBeLessThanOrEqual(maxBlocks);
  });

  test("holds a bar that is longer than any brick", async () => {
    const { blocks, steps } = await inStuds({ strokes: drawFigure(GLYPHS.T, 1) });
    expect(soundness(blocks, steps).faults).toEqual([]);
    expect(blocks.filter(({ material }) => material === "clear")).toEqual([]);
  });

  test("rests a round head on the stand itself", async () => {
    const { blocks } = await inStuds({ strokes: strokesOf(...FIGURES.cat) });
    expect(blocks.some(({ y, source }) => y < 16 && source !== null)).toBe(true);
  });

  test("holds what floats with clear pieces", async () => {
    const { structure, warnings } = await buildStructure({ strokes: drawFigure(FIGURES.rain, 1) }, { kit: "studs" });
    const clear = structure.blocks.filter(({ material }) => material === "clear");
    expect(clear.length).toBeGreaterThan(0);
    expect(clear.every(({ source }) => source === null)).toBe(true);
    expect(warnings.map(({ code }) => code)).toContain("support_added");
  });

  test("keeps a face's eyes and mouth in 60 pieces", async () => {
    const strokes = drawFigure(FIGURES.smiley, 1);
    const { blocks, size } = await inStuds({ strokes }, { maxBlocks: 60 });
    const isWhiteBeside = (block, side) =>
      blocks.some(
        ({ x, y, width, colour }) =>
          colour === WHITE && y === block.y && side * (x - block.x) === (width + block.width) / 2,
      );
    const features = blocks.filter(
      (block) => block.colour === BLACK && isWhiteBeside(block, -1) && isWhiteBeside(block, 1),
    );
    const eyes = features.filter(({ y }) => y > size.height / 2);
    expect(new Set(eyes.map(({ x }) => Math.sign(x))).size).toBe(2);
    expect(features.length).toBeGreaterThan(eyes.length);
  });

  test("has the pen's colour round white paper, even if it is a house", async () => {
    const house = [
      [...box(0, 100, 200, 260), [0, 100]],
      [
        [0, 100],
        [100, 0],
        [200, 100],
      ],
      [
        [80, 260],
        [80, 180],
        [125, 180],
        [125, 260],
      ],
    ];
    const strokes = strokesOf(...house).map((stroke) => ({ ...stroke, colour: "#d02020" }));
    expect(coloursOf(await inStuds({ strokes }))).toEqual(new Set([RED, WHITE]));
  });

  test("is coloured in if asked", async () => {
    const input = { strokes: drawFigure(FIGURES.fish, 1) };
    expect(coloursOf(await inStuds(input))).toEqual(new Set([BLACK, WHITE]));
    expect(coloursOf(await inStuds(input, { material: "auto" })).size).toBeGreaterThan(2);
  });

  test("has slopes on a painted roof", async () => {
    const regions = [
      { role: "wall", colour: "#ffd000", outline: box(0, 0, 200, 120) },
      {
        role: "roof",
        colour: "#d02020",
        outline: [
          [0, 120],
          [200, 120],
          [100, 235],
        ],
      },
    ];
    const { blocks, steps } = await inStuds({ regions });
    expect(blocks.filter(({ outline, colour }) => outline && colour === RED).length).toBeGreaterThan(5);
    expect(soundness(blocks, steps).faults).toEqual([]);
  });

  test("is made of rectangles and of grid lines too", async () => {
    const rectangles = [
      { x: 0, y: 0, width: 1, height: 4 },
      { x: 5, y: 0, width: 1, height: 4 },
      { x: 0, y: 4, width: 6, height: 1 },
    ];
    const lines = [
      { from: [0, 0], to: [0, 2] },
      { from: [2, 0], to: [2, 2] },
      { from: [0, 2], to: [2, 2] },
    ];
    for (const input of [{ rectangles }, { lines }]) {
      const { blocks, steps } = await inStuds(input);
      expect(soundness(blocks, steps).faults).toEqual([]);
    }
  });

  test("keeps most of its pieces when a stroke is added", async () => {
    const strokes = drawFigure(FIGURES.fish, 1);
    const previous = await buildStructure({ strokes }, { kit: "studs", scale: "median" });
    const { blocks } = await inStuds(
      {
        strokes: [
          ...strokes,
          {
            points: [
              [150, 115],
              [175, 60],
            ],
          },
        ],
      },
      { previous },
    );
    const key = ({ shape, colour, x, y }) => [shape, colour, x, y].join();
    const now = new Set(blocks.map(key));
    expect(previous.structure.blocks.filter((block) => now.has(key(block))).length).toBeGreaterThan(
      0.7 * previous.structure.blocks.length,
    );
  });

  test.each(Object.keys(FIGURES))("of %s is the same when it is built again after itself", async (name) => {
    const input = { strokes: drawFigure(FIGURES[name], 3) };
    const previous = await buildStructure(input, { kit: "studs" });
    expect((await inStuds(input, { previous })).blocks).toEqual(previous.structure.blocks);
  });

  test("does not take over an earlier model that is unsound, over the budget or in other colours", async () => {
    const input = { strokes: drawFigure(FIGURES.fish, 3) };
    const previous = await buildStructure(input, { kit: "studs" });
    const standless = { ...previous.structure, blocks: previous.structure.blocks.filter(({ y }) => y > 6.4) };
    const { blocks, steps } = await inStuds(input, { previous: { ...previous, structure: standless } });
    expect(soundness(blocks, steps).faults).toEqual([]);
    expect((await inStuds(input, { previous, maxBlocks: 40 })).blocks.length).toBeLessThanOrEqual(40);
    expect(coloursOf(await inStuds(input, { previous, material: "auto" })).size).toBeGreaterThan(2);
  });

  test("is refused as a level, by name", async () => {
    await expect(buildLevel({ strokes: drawFigure(GLYPHS.T, 1) }, { kit: "studs" })).rejects.toThrow(
      /`studs`.*science-birds/,
    );
  });
});

test.each([
  [["#ffac33"], ["bright light orange"]],
  [["#c9a8dc"], ["medium lavender"]],
  [
    ["#77b255", "#3e721d"],
    ["bright green", "green"],
  ],
])("crayons %j are bricks in %j", (drawn, names) => {
  const { tones } = inPalette(
    {
      regions: drawn.map((colour) => ({ role: "paint", colour, outline: box(0, 0, 1, 1) })),
      tones: drawn.map((colour) => ({ material: "wood", colour })),
    },
    STUD_COLOURS.slice(1).map(({ hex }, rank) => ({ colour: hex, rarity: 0.3 * rank })),
  );
  expect(tones.map(({ colour }) => STUD_COLOURS.find(({ hex }) => hex === colour).name)).toEqual(names);
});

describe.each(LOOSE_KIT_NAMES)("maxBlocks with %s", (kit) => {
  test("is kept for a doodle", async () => {
    const { structure } = await buildStructure({ strokes: drawFigure(FIGURES.dog, 1) }, { kit, maxBlocks: 25 });
    expect(structure.blocks.length).toBeLessThanOrEqual(25);
  });

  test("is kept when more blocks were drawn", async () => {
    const rectangles = range(30).map((at) => ({ x: 2 * (at % 6), y: Math.floor(at / 6), width: 2, height: 1 }));
    const { structure } = await buildStructure({ rectangles }, { kit, maxBlocks: 20 });
    expect(structure.blocks.length).toBeLessThanOrEqual(20);
  });
});
