import { describe, expect, it } from "vitest";
import { qualitativeImbalance } from "../../../../src/core/physics/statics/qualitative.ts";
import { fallingBody } from "../../../../src/core/physics/statics/statics.ts";
import { judgeRectangles } from "../../../../src/core/verdict/statics.ts";
import { B, C, D, E, EXAMPLE, F, graphOf, passesEarlierTest } from "../../../support/paper.ts";
import { standing } from "../../../support/sketches.ts";

const imbalanceOf = (...boxes) => {
  const found = qualitativeImbalance(graphOf(standing(...boxes)).bodies);
  return found && { block: found.body.index, x: found.x, side: found.side };
};

describe("the paper's example, A to F", () => {
  const rectangles = standing(...EXAMPLE);

  it("has the paper's support graph", () => {
    const { bodies } = graphOf(rectangles);
    const supportersOf = (index) =>
      bodies.find((body) => body.index === index).supports.map(({ lower }) => lower.index);
    expect([C, D, E].map(supportersOf)).toEqual([[B], [C], [D, F]]);
  });

  it("fools the earlier test", () => {
    expect(passesEarlierTest(graphOf(rectangles).bodies)).toBe(true);
  });

  it("has C unbalanced to the right of B's right end", () => {
    expect(imbalanceOf(...EXAMPLE)).toEqual({ block: C, x: 3, side: "right" });
  });

  it("is mended by one support under the right edge of C", () => {
    const { supports } = judgeRectangles(rectangles);
    expect(supports).toHaveLength(1);
    expect(supports[0].x + supports[0].width).toBeCloseTo(7);
    expect(supports[0]).toMatchObject({ y: -3, height: 3 });
    expect(fallingBody(graphOf([...rectangles, ...supports]).bodies)).toBeUndefined();
  });
});

describe("Algorithm 1", () => {
  it("passes an overhang that a supportee holds down", () => {
    const [post, plank] = [
      [0, 0, 2, 1],
      [0, 1, 5, 1],
    ];
    expect(imbalanceOf(post, plank)).toEqual({ block: 1, x: 2, side: "right" });
    expect(imbalanceOf(post, plank, [0, 2, 1, 4])).toBeUndefined();
  });

  it("names the highest of two unbalanced blocks", () => {
    expect(imbalanceOf([0, 0, 1, 1], [-4, 1, 5, 1], [-9, 2, 6, 1])).toEqual({ block: 2, x: -4, side: "left" });
  });
});
