import { describe, expect, test } from "vitest";
import { range } from "../../../src/core/base/numbers.ts";
import { createRandom } from "../../../src/core/base/random.ts";
import { overlapX, overlapY } from "../../../src/core/geometry/box.ts";
import {
  atLeast,
  atMost,
  block,
  derive,
  flank,
  minus,
  oneOf,
  pile,
  repeat,
  set,
} from "../../../src/core/suggest/design/grammar.ts";
import { drawDesign } from "../../../src/core/suggest/design/index.ts";
import { GRAMMARS } from "../../../src/core/suggest/design/styles/index.ts";
import { designStructure } from "../../../src/core/suggest/index.ts";
import { LARGEST_DESIGN } from "../../../src/core/suggest/options.ts";
import { STYLES } from "../../../src/core/suggest/results.ts";
import { balances, expectStanding } from "../../support/invariants.ts";

function boxesOf(options) {
  const { rectangles } = drawDesign({ seed: 0, ...options }).sketch;
  const ground = Math.max(...rectangles.map(({ y, height }) => y + height));
  return rectangles.map(({ x, y, width, height }) => ({
    left: x,
    right: x + width,
    bottom: ground - y - height,
    top: ground - y,
  }));
}
const extent = (boxes, side) => Math.max(...boxes.map((box) => box[side]));
const overlap = (a, b) => overlapX(a, b) > 1e-6 && overlapY(a, b) > 0;

function isSymmetric(boxes) {
  const twice = extent(boxes, "right") + Math.min(...boxes.map(({ left }) => left));
  return boxes.every((a) => boxes.some((b) => a.top === b.top && Math.abs(a.left + b.right - twice) < 1e-6));
}

describe.each(STYLES)("%s", (style) => {
  test("stands as drawn, even on a slope", () => {
    for (const seed of range(10))
      expect(balances(boxesOf({ style, seed }), { slope: seed % 2 ? 0.02 : -0.02 })).toBe(true);
  });

  test("is built with no added support", async () => {
    for (const seed of range(5)) {
      const { structure } = await designStructure({ style, seed, effort: "low" });
      expect(structure.blocks.filter(({ source }) => source === null)).toEqual([]);
      expectStanding(structure.blocks);
    }
  });

  test("has at least 100 different lists of sizes in 200 seeds", () => {
    const sizesOf = (seed) =>
      boxesOf({ style, seed }).map((box) => [Math.round(box.right - box.left), box.top - box.bottom]);
    expect(new Set(range(200).map((seed) => sizesOf(seed).sort().join())).size).toBeGreaterThanOrEqual(100);
  });

  test("has no overlap at any width and height, and is symmetric when asked", () => {
    for (const seed of range(LARGEST_DESIGN ** 2)) {
      const [width, storeys] = [1 + (seed % LARGEST_DESIGN), 1 + Math.floor(seed / LARGEST_DESIGN)];
      const symmetry = seed % 3 > 0;
      const boxes = boxesOf({ style, seed, width, storeys, symmetry });
      expect(boxes.some((a) => a.right <= a.left || boxes.some((b) => a !== b && overlap(a, b)))).toBe(false);
      if (symmetry) expect(isSymmetric(boxes)).toBe(true);
    }
  });

  test("follows width, storeys and symmetry", () => {
    expect(extent(boxesOf({ style, width: 6 }), "right")).toBeGreaterThan(
      extent(boxesOf({ style, width: 2 }), "right"),
    );
    expect(extent(boxesOf({ style, storeys: 6 }), "top")).toBeGreaterThan(
      extent(boxesOf({ style, storeys: 2 }), "top"),
    );
    expect(isSymmetric(boxesOf({ style, symmetry: false }))).toBe(false);
  });

  test("is plain data", () => expect(JSON.parse(JSON.stringify(GRAMMARS[style]))).toEqual(GRAMMARS[style]));
});

test("the seed picks what is left open, and naming its picks changes nothing", () => {
  const drawn = range(40).map((seed) => drawDesign({ seed }));
  expect(new Set(drawn.map(({ design }) => design.style))).toEqual(new Set(STYLES));
  expect(drawDesign({ seed: 5, ...drawn[5].design })).toEqual(drawn[5]);
});

test("a material overrides the palette", () => {
  const materials = (material) =>
    new Set(drawDesign({ style: "skyline", seed: 1, material }).sketch.rectangles.map((each) => each.material));
  expect(materials().size).toBeGreaterThan(1);
  expect(materials("auto")).toEqual(materials());
  expect(materials("ice")).toEqual(new Set(["ice"]));
});

describe("a new style", () => {
  const grow = (rules, storeys = 2) =>
    derive(
      { palettes: [{ wall: "stone", beam: "wood" }], axiom: set({ span: 100 }, "start"), rules },
      { storeys, symmetry: 1 },
      createRandom(0),
    );

  test("needs only rules", () => {
    const storey = pile(flank(10, block(50, "wall")), block(10, "beam"));
    const start = [
      { when: { storeys: atMost(1) }, make: storey },
      { when: { storeys: atLeast(2) }, make: pile(storey, set({ storeys: minus("storeys", 1) }, "start")) },
    ];
    expect(grow({ start })).toHaveLength(6);
    expect(grow({ start }).at(-1)).toEqual({ left: -50, right: 50, bottom: 110, top: 120, material: "wood" });
  });

  test.each([
    ["recurses", pile(block(1, "wall"), "start")],
    ["multiplies", repeat(99, 1, repeat(99, 1, repeat(99, 1, block(1, "wall"))))],
  ])("is stopped if it %s without end", (_, shape) => {
    expect(() => grow({ start: oneOf(shape) })).toThrow(expect.objectContaining({ code: "design_too_large" }));
  });
});
