import { describe, expect, it } from "vitest";
import { ShapeFinder } from "../../../src/core/assemble/fit/closest.ts";
import { Mason } from "../../../src/core/assemble/masonry/mason.ts";
import { addendsOf, fewestParts } from "../../../src/core/assemble/masonry/sums.ts";
import { tablesOf } from "../../../src/core/assemble/tables.ts";
import { groupBy } from "../../../src/core/base/lists.ts";
import { KITS } from "../../../src/core/model/kits.ts";
import { edgesOf, expectStanding } from "../../support/invariants.ts";

const { catalogue } = tablesOf({ kit: "science-birds" });
const [planks] = catalogue.courses;

function laid(shape, beneath = []) {
  const mason = new Mason(catalogue);
  for (const placement of [...beneath, { shape, x: 0 }]) mason.lay({ material: "wood", source: 0, ...placement });
  return mason.blocks;
}

describe("rows", () => {
  it("take the fewest parts, where a greedy choice would not", () => {
    expect(addendsOf(fewestParts([1, 3, 4], 6, 1)[6])).toEqual([1, 1]);
  });

  it("are pruned where one of fewer joints is as wide", () => {
    expect(catalogue.row(planks, 0.88).count).toBe(1);
  });
});

describe("the catalogue", () => {
  it("has every kit shape as one block, both ways up", () => {
    for (const { width, height } of KITS["science-birds"]) {
      for (const [across, up] of [
        [width, height],
        [height, width],
      ]) {
        const near = catalogue.around(catalogue.stepsIn(up), catalogue.placeOf(across));
        expect(near).toContainEqual(expect.objectContaining({ width: across, height: up, blocks: 1 }));
      }
    }
  });

  it("gives as the closest shapes those that a look at every height in reach would find", () => {
    const finder = new ShapeFinder(catalogue, { ratio: 6, area: 30, position: 10, block: 1 }, 7);
    for (const [width, height] of [
      [0.3, 1.2],
      [1.3, 0.5],
      [0.6, 0.7],
      [2.9, 1.9],
    ]) {
      const target = { width, height, span: 0, solid: false };
      const middle = catalogue.simpleHeights.findIndex((steps) => steps * catalogue.step >= height);
      const all = catalogue.simpleHeights
        .slice(Math.max(0, middle - 6), middle + 6)
        .flatMap((steps) => catalogue.around(steps, catalogue.placeOf(width)));
      const misfits = (shapes) => shapes.map((shape) => finder.misfit(target, shape));
      expect(misfits(finder.closest(target))).toEqual(
        misfits(all)
          .sort((a, b) => a - b)
          .slice(0, 7),
      );
    }
  });

  it("offers only composites that stand, and fill the size that they claim", () => {
    const shapes = [];
    for (const steps of [22, 43, 65, 86, 128, 168, 250]) {
      for (const width of [0.3, 1.2, 3.3])
        shapes.push(...catalogue.around(steps, catalogue.placeOf(width)).slice(0, 4));
    }
    expect(shapes.length).toBeGreaterThan(50);
    for (const shape of shapes) {
      const blocks = laid(shape);
      expectStanding(blocks);
      const edges = blocks.map(edgesOf);
      expect(Math.max(...edges.map(({ top }) => top))).toBeCloseTo(shape.height);
      expect(Math.max(...edges.map(({ right }) => right))).toBeCloseTo(shape.width / 2, 1);
    }
  });
});

describe("the mason", () => {
  it("interleaves courses, so that no joint is right above another", () => {
    const courses = groupBy(laid({ width: 3.74, courses: [planks, planks, planks, planks] }), ({ y }) => y);
    const joints = courses.map((course) => course.slice(0, -1).map((block) => edgesOf(block).right));
    expect(joints).toHaveLength(4);
    for (let row = 1; row < joints.length; row++) {
      for (const x of joints[row])
        expect(Math.min(...joints[row - 1].map((below) => Math.abs(below - x)))).toBeGreaterThan(0.1);
    }
  });

  it("puts a beam's joint over the post, whichever side that is on", () => {
    for (const side of [-1, 1]) {
      const posts = [-1.76, side * 0.19, 1.76].map((x) => ({ shape: { width: 0.22, courses: [planks, planks] }, x }));
      const blocks = laid({ width: 3.74, courses: [planks] }, posts);
      expect(blocks).toHaveLength(8);
      expect(edgesOf(blocks[6]).right).toBeCloseTo(side * 0.19);
    }
  });
});
