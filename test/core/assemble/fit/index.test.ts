import { describe, expect, it } from "vitest";
import { mean, range } from "../../../../src/core/base/numbers.ts";
import { building } from "../../../support/buildings.ts";
import { bestOf, fitAll, fitOne } from "../../../support/fit.ts";
import { edgesOf, expectStanding } from "../../../support/invariants.ts";
import { randomPolygon, scatter, standing, towers } from "../../../support/sketches.ts";

const isPropped = ({ structure }) => structure.blocks.some(({ source }) => source === null);
const isClean = (outcome) => outcome.status === "built" && !isPropped(outcome);
const typicalError = (outcomes) =>
  Math.exp(mean(outcomes.map(({ structure }) => Math.log(1 - structure.similarity.score))));

describe("loose drawings of buildings that stand", () => {
  const sketches = range(40).map((seed) => building(seed));
  const outcomes = sketches.map((rectangles) => fitAll(rectangles));
  const best = outcomes.map(bestOf);

  it("seldom get a prop, at any scale", () => {
    expect(best.filter(isPropped).length).toBeLessThanOrEqual(1);
    expect(outcomes.flat().filter(isClean).length).toBeGreaterThan(180);
  });

  it("are built closely, of few blocks", () => {
    expect(typicalError(best)).toBeLessThan(35);
    expect(mean(best.map(({ structure }, i) => structure.blocks.length / sketches[i].length))).toBeLessThan(1.4);
  });
});

describe("a prop is a last resort", () => {
  it.each([
    [
      "a plank that falls short of its post",
      [
        [0, 0, 1, 4],
        [7.3, 0, 1, 4],
        [0, 4, 7, 1],
      ],
    ],
    [
      "a plank just over the edge of a pier",
      [
        [0, 0, 2, 8],
        [-0.8, 8, 6.2, 1],
      ],
    ],
    [
      "a block well over the edge of a table",
      [
        [0, 0, 1, 4],
        [6, 0, 1, 4],
        [0, 4, 7, 1],
        [6.6, 5, 2, 2],
      ],
    ],
  ])("%s gets none", (_, boxes) => {
    const best = bestOf(fitAll(standing(...boxes)));
    expectStanding(best.structure.blocks);
    expect(best.warnings).toEqual([]);
  });

  it("a long overhang gets one", () => {
    expect(bestOf(fitAll(standing([0, 0, 1, 5], [0, 5, 9, 1]))).warnings).toMatchObject([{ code: "support_added" }]);
  });

  it("a beam longer than any block gets one, if no other scale is allowed", () => {
    const { structure, warnings } = fitOne(standing([0, 0, 1, 4], [6, 0, 1, 4], [0, 4, 7, 1]), { zoom: 0.66 });
    expectStanding(structure.blocks);
    expect(warnings[0].code).toBe("support_added");
  });

  it("most random polygons stand at most scales", () => {
    const outcomes = range(8).flatMap((seed) => fitAll(randomPolygon(seed)));
    expect(outcomes.filter(({ status }) => status === "built").length).toBeGreaterThan(33);
  });
});

describe("a zoom", () => {
  const rectangles = standing([0, 0, 1, 4], [6, 0, 1, 4], [-0.3, 4, 7.6, 1], [2, 5, 3, 2]);

  it.each([0.12, 0.16, 0.22, 0.25])("of %d is kept, and reported", (zoom) => {
    const { structure } = fitOne(rectangles, { zoom });
    const height = Math.max(...structure.blocks.map((block) => edgesOf(block).top));
    expect(Math.abs(structure.zoom / zoom - 1)).toBeLessThan(0.08);
    expect(Math.abs(height / 7 / structure.zoom - 1)).toBeLessThan(0.2);
  });
});

describe("work is not wasted", () => {
  it("on a scale that can hardly win at the least effort, until it is asked to rescue", () => {
    const rectangles = standing([0, 0, 1, 4], [3, 0, 1, 4], [0, 4, 4, 1], [1.5, 5, 0.4, 0.4]);
    const statusOf = (rescue) => fitOne(rectangles, { effort: "low", scale: "min", rescue }).status;
    expect([statusOf(false), statusOf(true)]).toEqual(["out_of_budget", "built"]);
  });

  it("on hundreds of rectangles drawn over each other", () => {
    expect(fitOne(scatter(1, 900))).toEqual({ status: "infeasible" });
  });
});

it("a city is built without props, with each district where it was drawn", () => {
  const rectangles = towers(1, 400);
  const outcomes = fitAll(rectangles);
  expect(outcomes.filter(isClean).length).toBeGreaterThanOrEqual(2);
  const { blocks, zoom } = bestOf(outcomes).structure;
  const offsets = blocks.map(({ x, source }) => x - zoom * (rectangles[source].x + rectangles[source].width / 2));
  expect(Math.max(...offsets) - Math.min(...offsets)).toBeLessThan(4);
});
