// What is added to a drawing, or left out of it, is said with its place.
import { describe, expect, test } from "vitest";
import { boundsOf, centreX, heightOf, widthOf } from "../../../src/core/geometry/box.ts";
import { boxAround } from "../../../src/core/geometry/polygon.ts";
import { KITS, LOOSE_KIT_NAMES } from "../../../src/core/model/kits.ts";
import { buildStructure } from "../../../src/core/pipeline.ts";
import { drawFigure, FIGURES, GLYPHS } from "../../support/figures.ts";
import { edgesOf, expectStanding } from "../../support/invariants.ts";
import { seeds } from "../../support/property.ts";
import { boxRegion, HOUSE, roundRegion, scrawl } from "../../support/regions.ts";

const about = ({ warnings }, code) => warnings.filter((warning) => warning.code === code);
const holds = ({ x, y, width, height }, [across, down], slack = 0) =>
  across >= x - slack && across <= x + width + slack && down >= y - slack && down <= y + height + slack;

/** The warnings name each support once and nothing else, and each lies within its warning's place. */
function expectSupportsTold(result) {
  const { blocks } = result.structure;
  const told = about(result, "support_added");
  expect(told.flatMap((warning) => warning.blocks).sort((a, b) => a - b)).toEqual(
    blocks.flatMap(({ source }, index) => (source === null ? index : [])),
  );
  const drawn = boxAround(result.sketch.regions.flatMap(({ outline }) => outline));
  const built = boundsOf(blocks.map(edgesOf));
  const inSketch = ({ x, y }) => [
    centreX(drawn) + (x * widthOf(drawn)) / widthOf(built),
    drawn.top - (y * heightOf(drawn)) / heightOf(built),
  ];
  const slack = 0.1 * Math.max(widthOf(drawn), heightOf(drawn));
  if (about(result, "piece_trimmed").length > 0) expect(told.every(({ place }) => place)).toBe(true);
  else
    for (const { place, blocks: own } of told)
      expect(own.filter((index) => !holds(place, inSketch(blocks[index]), slack))).toEqual([]);
}

describe.each(["toy", "science-birds"])("in %s", (kit) => {
  test.each(Object.keys(FIGURES))("the supports of %s are told", async (name) => {
    expectSupportsTold(await buildStructure({ strokes: drawFigure(FIGURES[name], 2) }, { kit }));
  });

  test("nothing passes for drawn between a slab in the air and the ground", async () => {
    const regions = [boxRegion("paint", 0, 0, 200, 60), boxRegion("paint", 220, 140, 60, 60)];
    const result = await buildStructure({ regions }, { kit });
    const { blocks, zoom } = result.structure;
    const left = boundsOf(blocks.map(edgesOf)).left;
    const under = blocks.filter(({ x, y }) => x < left + 190 * zoom && y < 125 * zoom);
    expect(new Set(under.map(({ source }) => source))).toEqual(new Set([null]));
    expectSupportsTold(result);
  });

  test("supports that are kept beside a new shed are still told", async () => {
    const gallows = [boxRegion("wall", 0, 0, 30, 300), boxRegion("wall", 30, 0, 270, 90)];
    const previous = await buildStructure({ regions: gallows }, { kit });
    const regions = [...gallows, boxRegion("wall", 400, 200, 100, 100)];
    const result = await buildStructure({ regions }, { kit, previous });
    expect([result.variants.length, about(result, "support_added").length > 0]).toEqual([1, true]);
    expectSupportsTold(result);
  });

  test.each([20, 2])("a fleck in the sky, %i wide, is said to be left out", async (side) => {
    const result = await buildStructure({ regions: [...HOUSE, boxRegion("wall", 380, 0, side, side)] }, { kit });
    const places = about(result, "piece_trimmed").map(({ place }) => place);
    expect(places.map((place) => holds(place, [380 + side / 2, side / 2], 5))).toEqual([true]);
  });
});

describe("nothing stands on one round block", () => {
  const unicycle = (x) => [boxRegion("wall", x - 30, 100, 60, 40), roundRegion("wheel", x, 170, 30)];
  const hasWheel = ({ shape }) => /^(Wheel|Circle)/.test(shape);

  describe.each(["toy", "science-birds-full"])("in %s", (kit) => {
    test.each([
      ["one wheel", unicycle(100)],
      ["two, each with a load of its own", [...unicycle(100), ...unicycle(300)]],
    ])("%s", async (_, regions) => {
      for (const scale of ["min", "median", "mean", "midrange", "max"]) {
        const { blocks } = (await buildStructure({ regions }, { kit, scale })).structure;
        const feet = blocks.filter((block) => edgesOf(block).bottom < 1e-6);
        const sides = regions.length > 2 ? [-1, 1].map((side) => feet.filter(({ x }) => side * x > 0)) : [feet];
        expect(sides.filter((own) => own.length === 1 && hasWheel(own[0]))).toEqual([]);
        expectStanding(blocks, KITS[kit]);
      }
    });
  });
});

describe.each(LOOSE_KIT_NAMES)("a drawing that is no building stands in %s", (kit) => {
  const glyphs = Object.values(GLYPHS);
  test.each(seeds(8))("scrawl and glyph %i", async (seed) => {
    const glyph = glyphs[(5 * seed + LOOSE_KIT_NAMES.indexOf(kit)) % glyphs.length];
    for (const input of [{ regions: scrawl(seed) }, { strokes: drawFigure(glyph, seed) }]) {
      const { structure, warnings } = await buildStructure(input, { kit, material: seed % 2 ? "auto" : "wood" });
      expectStanding(structure.blocks, KITS[kit]);
      expect(warnings.filter(({ code, place }) => !place && code !== "simplified")).toEqual([]);
    }
  });
});
