import { describe, expect, test } from "vitest";
import { subjectOf } from "../../../src/core/assemble/subject.ts";
import { range } from "../../../src/core/base/numbers.ts";
import { runHere } from "../../../src/core/base/task.ts";
import { buildOptionsSchema } from "../../../src/core/model/options.ts";
import { fateOf } from "../../../src/core/physics/dynamics/drift.ts";
import { buildStructure, buildWith } from "../../../src/core/pipeline.ts";
import { driftOf } from "../../support/drift.ts";
import { expectStanding } from "../../support/invariants.ts";
import { seeds } from "../../support/property.ts";
import { boxRegion } from "../../support/regions.ts";
import { gameBlock } from "../../support/scenes.ts";
import { randomPolygon, scatter } from "../../support/sketches.ts";

describe("a thin margin", () => {
  // The first of these pass every trial of statics at their best scale, and then fall.
  test.each([324, 326, 705, 938, 1501, 1527, 1845, ...seeds(8)])(
    "of polygon %i does not move in planck",
    async (seed) => {
      const { structure } = await buildStructure({ rectangles: randomPolygon(seed) });
      expect(driftOf(structure.blocks)).toBeLessThan(0.1);
    },
  );

  test("is told from a fall, and from the sagging of a tall stack as its gaps close", () => {
    const stack = (courses, shift) =>
      range(courses).map((course) =>
        gameBlock("RectBig", shift * course, 0.11 + 0.22 * course + 0.015 * Math.floor(course / 5)),
      );
    expect([stack(5, 0), stack(45, 0), stack(5, 0.6)].map(fateOf)).toEqual(["still", "sags", "falls"]);
  });

  test("that could not be simulated is not returned", async () => {
    const tried = [];
    const losing = (task, inputs) => {
      if (task.name !== "confirm" || tried.push(inputs[0]) > 1) return runHere(task, inputs);
      return [{ status: "rejected", reason: new Error("lost") }];
    };
    const { structure, warnings } = await buildWith(
      { rectangles: randomPolygon(705) },
      buildOptionsSchema.parse({}),
      losing,
    );
    expect(structure.blocks).not.toEqual(tried[0]);
    expect(warnings.map(({ code }) => code)).toContain("variant_failed");
  });
});

test.each(seeds(10))("every rectangle of heap %i has a block of its own", async (seed) => {
  const rectangles = scatter(seed, 15 + (seed % 10));
  const { blocks } = (await buildStructure({ rectangles }, { effort: "low" })).structure;
  expectStanding(blocks);
  const sources = new Set(blocks.map(({ source }) => source));
  expect(range(rectangles.length).filter((index) => !sources.has(index))).toEqual([]);
});

test("of thousands of windows, only the largest are laid over the grid", () => {
  const panes = range(5000).map((index) => boxRegion("window", 10 * (index % 70), 10 * Math.floor(index / 70), 5, 5));
  const [wall, large] = [boxRegion("wall", 0, 0, 900, 900), boxRegion("window", 750, 750, 100, 100)];
  const { regions } = subjectOf({ rectangles: [], regions: [wall, ...panes, large] });
  expect([regions.length, regions[0], regions.at(-1)]).toEqual([401, wall, large]);
});
