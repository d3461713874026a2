import { describe, expect, it } from "vitest";
import { firstUnbalanced, LEVEL_GROUND, toppleMargin } from "../../../../src/core/physics/statics/lever.ts";
import { qualitativeImbalance } from "../../../../src/core/physics/statics/qualitative.ts";
import { fallingBody } from "../../../../src/core/physics/statics/statics.ts";
import { judgeRectangles } from "../../../../src/core/verdict/statics.ts";
import { balances } from "../../../support/invariants.ts";
import { boxesOf, graphOf } from "../../../support/paper.ts";
import { seeds } from "../../../support/property.ts";
import { randomPolygon, standing } from "../../../support/sketches.ts";

const polygons = seeds(150).map((seed) => {
  const rectangles = randomPolygon(seed);
  return { seed, rectangles, stands: balances(boxesOf(rectangles)) };
});

describe("against another LP solver, on random polygons", () => {
  it("meets both kinds", () => {
    expect(new Set(polygons.map(({ stands }) => stands)).size).toBe(2);
  });

  it("exact statics and the verdict always agree with it", () => {
    for (const { seed, rectangles, stands } of polygons) {
      expect(!fallingBody(graphOf(rectangles).bodies), `seed ${seed}`).toBe(stands);
      expect(judgeRectangles(rectangles).stable, `seed ${seed}`).toBe(stands);
    }
  });

  it("the supports of a verdict make it stand", () => {
    for (const { seed, rectangles } of polygons.filter(({ stands }) => !stands)) {
      const { supports } = judgeRectangles(rectangles);
      expect(balances(boxesOf([...rectangles, ...supports]), { gap: 1e-3 }), `seed ${seed}`).toBe(true);
    }
  });

  it("the margin is a tilt that it withstands to either side", () => {
    for (const { seed, rectangles } of polygons.filter(({ stands }) => stands)) {
      const slope = Math.tan((toppleMargin(graphOf(rectangles).bodies) * Math.PI) / 180);
      for (const way of [-1, 1])
        expect(balances(boxesOf(rectangles), { slope: way * slope }), `seed ${seed}`).toBe(true);
    }
  });
});

describe("exact statics", () => {
  it("catches what Algorithm 1 misses: a load that reaches an overhang through a shared beam", () => {
    const { bodies } = graphOf(standing([0, 0, 3, 1], [0, 1, 5, 1], [4, 2, 1, 1], [9, 0, 1, 3], [4, 3, 6, 4]));
    expect(qualitativeImbalance(bodies)).toBeUndefined();
    expect(fallingBody(bodies)?.index).toBe(1);
  });
});

describe("what statics lets stand", () => {
  const stands = (...boxes) => !fallingBody(graphOf(standing(...boxes)).bodies);

  it("includes a load right over an edge", () => {
    expect([2, 2.01].map((width) => stands([0, 0, 1, 1], [0, 1, width, 1]))).toEqual([true, false]);
  });

  it("includes what the lever rule cannot prove: a beam that holds down an overhang with most of its weight", () => {
    const boxes = [
      [0, 0, 2, 1],
      [-3, 1, 5, 1],
      [6, 0, 2, 1],
      [6, 1, 2, 1],
      [10, 0, 1, 2],
      [1, 2, 10, 0.4],
    ];
    const { bodies } = graphOf(standing(...boxes));
    expect([balances(boxesOf(standing(...boxes))), firstUnbalanced(bodies, LEVEL_GROUND)?.index]).toEqual([true, 1]);
    expect(fallingBody(bodies)).toBeUndefined();
  });

  it("leaves out a plank whose one end only meets a corner", () => {
    expect(stands([0, 0, 1, 1], [0, 1, 5, 1], [5, 0, 1, 1])).toBe(false);
  });
});

describe("the margin", () => {
  it.each([
    [1, 1],
    [1, 4],
    [3, 1],
  ])("of a lone %d × %d block is the angle of its diagonal", (width, height) => {
    const angle = (Math.atan(width / height) * 180) / Math.PI;
    const margin = toppleMargin(graphOf(standing([0, 0, width, height])).bodies);
    expect(margin).toBeLessThanOrEqual(angle);
    expect(margin).toBeGreaterThan(angle - 0.25);
  });
});
