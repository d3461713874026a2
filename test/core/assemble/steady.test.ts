import { describe, expect, test } from "vitest";
import { mean, range, sum } from "../../../src/core/base/numbers.ts";
import { createRandom } from "../../../src/core/base/random.ts";
import { areaOf, boundsOf, heightOf, widthOf } from "../../../src/core/geometry/box.ts";
import { KITS } from "../../../src/core/model/kits.ts";
import { buildStructure } from "../../../src/core/pipeline.ts";
import { edgesOf, expectStanding } from "../../support/invariants.ts";
import { seeds } from "../../support/property.ts";
import { boxRegion, CAR, HOUSE } from "../../support/regions.ts";
import { towers } from "../../support/sketches.ts";

const SHED = boxRegion("wall", 430, 280, 120, 118);

/** As it comes back from a caller. */
const sentBack = ({ sketch, structure }) => JSON.parse(JSON.stringify({ sketch, structure }));

/** The share of the earlier blocks that are still there, once the whole has been centred again. */
function shareKept({ structure: before }, { structure: after }) {
  const [from, to] = [before, after].map(({ blocks }) => blocks.find(({ source }) => source !== null).x);
  const lookOf = ({ shape, rotation, colour, material, y }) => [shape, rotation, colour, material, y].join();
  const isKept = (block) =>
    after.blocks.some((other) => lookOf(other) === lookOf(block) && Math.abs(other.x - to - block.x + from) < 1e-4);
  return before.blocks.filter(isKept).length / before.blocks.length;
}

describe.each(["science-birds", "toy"])("in %s", async (kit) => {
  const build = (regions, options = {}) => buildStructure({ regions }, { kit, ...options });
  const [house, car] = [await build(HOUSE), await build(CAR)];

  test("a shed is built beside the house, which keeps every block", async () => {
    const grown = await build([...HOUSE, SHED], { previous: sentBack(house) });
    expectStanding(grown.structure.blocks, KITS[kit]);
    expect(shareKept(house, grown)).toBe(1);
    expect(shareKept(house, await build([...HOUSE, SHED]))).toBeLessThan(0.5);
    const shed = grown.structure.blocks.slice(house.structure.blocks.length);
    expect(shed.length).toBeGreaterThan(0);
    for (const { source } of shed) expect(grown.sketch.rectangles[source].x).toBeGreaterThan(400);
    expect(shareKept(house, await build(HOUSE, { previous: sentBack(grown) }))).toBe(1);
  });

  test("a new window is built at the same zoom, and most blocks stay", async () => {
    const earlier = await build(HOUSE.slice(0, -1));
    const later = await build(HOUSE, { previous: sentBack(earlier) });
    expect(later.structure.zoom).toBe(earlier.structure.zoom);
    expect(shareKept(earlier, later)).toBeGreaterThan(0.5);
    expect(later.structure.blocks).not.toEqual(earlier.structure.blocks);
  });

  test("a chimney is built, and most blocks stay", async () => {
    const chimney = boxRegion("wall", 270, 10, 44, 120);
    const later = await build([chimney, ...HOUSE], { previous: sentBack(house) });
    expect(shareKept(house, later)).toBeGreaterThan(0.8);
    const isAloft = ({ x, y }) => x > 50 * house.structure.zoom && y > 340 * house.structure.zoom;
    expect([house, later].map(({ structure }) => structure.blocks.some(isAloft))).toEqual([false, true]);
  });

  test("a window that is nudged across a wall follows", async () => {
    const drawing = (x) => [boxRegion("wall", 0, 0, 400, 240), boxRegion("window", x, 80, 70, 70)];
    let previous = await build(drawing(60));
    for (let x = 65; x <= 270; x += 5) {
      previous = await build(drawing(x), { previous: sentBack(previous) });
      const { blocks, zoom } = previous.structure;
      const toneAt = (across, up) =>
        blocks
          .map((block) => ({ ...edgesOf(block), tone: block.colour ?? block.material }))
          .find(({ left, right, bottom, top }) => left <= across && across <= right && bottom <= up && up <= top)?.tone;
      const glazed = range(80)
        .map((step) => 5 * step + 2.5)
        .filter((at) => at > 25 && at < 375 && toneAt((at - 200) * zoom, 125 * zoom) !== toneAt(0.01, 10 * zoom));
      expect(Math.abs(mean(glazed) - (x + 35)), `at ${x}`).toBeLessThan(30);
    }
  });

  test.each(seeds(25))("a hint that was tampered with, %i, still gives the house", async (seed) => {
    const random = createRandom(seed, 9);
    const previous = sentBack(house);
    const { structure } = previous;
    const wild = (value) =>
      random.pick([0, -value, 1e-300, 1e300, 1e9, -1e9, 1.9 * value, 0.55 * value, value + 1e5, value + 7, null]);
    const spoil = (object, keys) => {
      const key = random.pick(keys);
      object[key] = wild(object[key]);
    };
    random.pick([
      () => spoil(structure, ["zoom"]),
      () => spoil(structure.cell, ["x", "y"]),
      () => spoil(structure.cell, ["width", "height"]),
      () => spoil(random.pick(structure.blocks), ["x", "y", "source", "rotation"]),
      () => spoil(random.pick(previous.sketch.rectangles), ["x", "y", "width", "height"]),
    ])();
    const regions = seed % 2 ? HOUSE : [...HOUSE, SHED];
    const [steady, fresh] = [await build(regions, { previous }), await build(regions)];
    expectStanding(steady.structure.blocks, KITS[kit]);
    const [one, other] = [steady, fresh].map(({ structure: { blocks } }) => {
      const boxes = blocks.map(edgesOf);
      const whole = boundsOf(boxes);
      return { aspect: widthOf(whole) / heightOf(whole), fullness: sum(boxes.map(areaOf)) / areaOf(whole) };
    });
    expect(Math.abs(one.aspect / other.aspect - 1)).toBeLessThan(0.12);
    expect(Math.abs(one.fullness / other.fullness - 1)).toBeLessThan(0.2);
  });

  test("a building that dwarfs the first starts afresh", async () => {
    const regions = [...HOUSE, boxRegion("wall", 500, -3000, 3000, 3398)];
    expect(await build(regions, { previous: sentBack(house) })).toEqual(await build(regions));
  });

  const withBlocks = (change) => ({
    sketch: house.sketch,
    structure: { ...house.structure, blocks: change(house.structure.blocks) },
  });
  test.each([
    ["nonsense", () => ({ sketch: 7, structure: { blocks: "many" } })],
    ["another drawing", () => car],
    ["another drawing's blocks", () => withBlocks(() => car.structure.blocks)],
    ["another kit", () => build(HOUSE, { kit: "bricks" })],
    ["another material", () => build(HOUSE, { material: "ice" })],
    ["blocks in the air", () => withBlocks((blocks) => blocks.slice(4))],
    ["blocks twice over", () => withBlocks((blocks) => [...blocks, blocks[0]])],
    ["half of the blocks", () => withBlocks((blocks) => blocks.slice(0, blocks.length >> 1))],
    [
      "blocks of the wrong size",
      () => withBlocks((blocks) => blocks.map((block) => ({ ...block, width: 0.9 * block.width }))),
    ],
    ["an absurd zoom", () => ({ sketch: house.sketch, structure: { ...house.structure, zoom: 1e9 } })],
  ])("a hint of %s gives what no hint does", async (_, hint) => {
    const { structure } = await build(HOUSE, { previous: await hint() });
    expect(structure.blocks).toEqual(house.structure.blocks);
  });
});

test("a region that is painted again gets its new colour", async () => {
  const painted = (colour) => ({ regions: [{ ...HOUSE[0], colour }, ...HOUSE.slice(1)] });
  const previous = sentBack(await buildStructure(painted("#2040c0"), { kit: "toy" }));
  const colours = (await buildStructure(painted("#20c040"), { kit: "toy", previous })).structure.blocks.map(
    ({ colour }) => colour,
  );
  expect([colours.includes("#20c040"), colours.includes("#2040c0")]).toEqual([true, false]);
});

test("drawn blocks are kept too, from a result that names no zoom", async () => {
  const rectangles = towers(3, 9);
  const earlier = await buildStructure({ rectangles });
  const previous = sentBack(earlier);
  delete previous.structure.zoom;
  const later = await buildStructure(
    { rectangles: [{ x: 900, y: -60, width: 40, height: 60 }, ...rectangles] },
    { previous },
  );
  expect(shareKept(earlier, later)).toBe(1);
  expect(new Set(later.structure.blocks.map(({ source }) => source)).size).toBe(10);
});
