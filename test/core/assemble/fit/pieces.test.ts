// What the paper's method promises of the pieces, seen in the structures that it builds.
import { describe, expect, it } from "vitest";
import { range } from "../../../../src/core/base/numbers.ts";
import { building } from "../../../support/buildings.ts";
import { fitAll, fitBest, fitOne, piecesOf } from "../../../support/fit.ts";
import { expectStanding } from "../../../support/invariants.ts";
import { scatter, standing } from "../../../support/sketches.ts";

const GATE = [
  [0, 0, 1, 4],
  [6, 0, 1, 4],
  [-0.3, 4, 7.6, 1],
];
/** The widest gap that counts as a contact, in the game's kit. */
const GAP = 0.0201;

/** The box of each piece, in a structure that stands with no warning. */
function built(boxes, zoom = 0.22) {
  const { structure, warnings } = fitOne(standing(...boxes), { zoom });
  expectStanding(structure.blocks);
  expect(warnings).toEqual([]);
  return piecesOf(structure);
}

const middleOf = ({ left, right }) => (left + right) / 2;

describe("the scale", () => {
  it("is found at which the kit fits", () => {
    expect(fitBest(standing(...GATE)).structure.zoom).toBeCloseTo(0.22, 1.5);
  });

  it("is seldom the same for two of the five", () => {
    const counts = range(10).map((seed) => new Set(fitAll(building(seed)).map((each) => each.structure?.zoom)).size);
    expect(counts.reduce((a, b) => a + b) / counts.length).toBeGreaterThan(4.3);
  });
});

describe("shapes", () => {
  it("are the closest in the kit", () => {
    const { blocks } = fitOne(standing(...GATE), { zoom: 0.22 }).structure;
    expect(blocks.map(({ shape }) => shape)).toEqual(["RectSmall", "RectSmall", "RectMedium"]);
  });

  it("include the hollow square for a drawn block, but not for a slice of a mass", () => {
    const isHollow = (...boxes) =>
      fitOne(standing(...boxes), { zoom: 0.21 }).structure.blocks.some(({ shape }) => shape === "SquareHole");
    expect(isHollow([0, 0, 4, 4], [6, 0, 4, 4], [12, 0, 4, 4])).toBe(true);
    expect(isHollow([0, 0, 4, 4], [0, 4, 4, 2], [0, 6, 4, 2])).toBe(false);
  });

  it("make stacks under one beam equally high, though their closest shapes are not", () => {
    const [, stacked, post] = built([
      [0, 0, 2, 2.6],
      [0, 2.6, 1.5, 2.6],
      [6, 0, 1, 5.2],
      [-0.3, 5.2, 7.6, 1],
    ]);
    expect(Math.abs(stacked.top - post.top)).toBeLessThanOrEqual(GAP);
  });

  it("leave a beam something to rest on, where the closest posts would not", () => {
    const [left, right, beam] = built([
      [0, 0, 1.4, 4],
      [6, 0, 1.7, 4],
      [1.1, 4, 5.2, 1],
      [3, 0, 1, 1],
    ]);
    expect(Math.min(left.right - beam.left, beam.right - right.left)).toBeGreaterThan(0.02);
  });
});

describe("places", () => {
  it("are mirror images for twins that were drawn a little off", () => {
    const [left, right, beam] = built(GATE.with(0, [0.15, 0, 1, 4]));
    expect((middleOf(left) + middleOf(right)) / 2).toBeCloseTo(middleOf(beam), 5);
  });

  it("part a whole row of pieces that have outgrown their room", () => {
    const row = range(5).map((index) => [1.05 * index, 0, 1, 4 + 3 * index]);
    const pieces = built(row, 0.12);
    for (const index of range(4)) expect(pieces[index].right).toBeLessThanOrEqual(pieces[index + 1].left + 1e-6);
  });

  it("keep straight an edge that was drawn straight", () => {
    const [lower, upper] = built([
      [0, 0, 8, 2],
      [0, 2, 4, 2],
    ]);
    expect(upper.left).toBeCloseTo(lower.left, 2);
  });

  it("keep a post's own centre over its support, whatever holds it down", () => {
    const [base, left, right] = built([
      [0, 0, 8, 1],
      [-1.1, 1, 2, 4],
      [7.1, 1, 2, 4],
      [-1.1, 5, 10.2, 2],
    ]);
    expect(middleOf(left)).toBeGreaterThan(base.left);
    expect(middleOf(right)).toBeLessThan(base.right);
  });
});

describe("what is given up is reported", () => {
  it("as shape_group_relaxed, if one of two like posts has a slab to make room for", () => {
    const rectangles = standing([0, 0, 1, 4], [6, 0, 1, 4], [5.5, 4, 2, 0.15], [-0.3, 4.15, 7.6, 1]);
    expect(fitOne(rectangles, { zoom: 0.22 }).warnings).toEqual([
      {
        code: "shape_group_relaxed",
        detail: "Rectangles 0 and 1 were drawn alike, but must differ in height to meet.",
        place: { x: 0, y: -4, width: 7, height: 4 },
      },
    ]);
  });

  it("as contact_lost, for pieces that are too far apart in height or across", () => {
    const gaps = range(30).flatMap((seed) => {
      const { structure, warnings = [] } = fitOne(scatter(seed, 6));
      return warnings.flatMap(({ code, detail }) => {
        if (code !== "contact_lost") return [];
        const [, ...sources] = /^Rectangles (\d+) and (\d+) were drawn touching, but do not meet\.$/.exec(detail);
        const [lower, upper] = sources.map((source) => piecesOf(structure)[source]);
        const across = Math.max(lower.left - upper.right, upper.left - lower.right);
        return upper.bottom - lower.top > GAP ? "height" : across > -1e-6 ? "across" : "none";
      });
    });
    expect(new Set(gaps)).toEqual(new Set(["height", "across"]));
  });
});
