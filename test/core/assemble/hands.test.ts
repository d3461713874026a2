import { expect, test } from "vitest";
import { KITS } from "../../../src/core/model/kits.ts";
import { buildStructure, renderSteps } from "../../../src/library.ts";
import { drawFigure, FIGURES } from "../../support/figures.ts";
import { expectStanding, expectStepsStand } from "../../support/invariants.ts";
import { seeds } from "../../support/property.ts";
import { HOUSE } from "../../support/regions.ts";
import { scatter, standing } from "../../support/sketches.ts";

const KIT_NAMES = ["toy", "planks", "bricks"];

test.each(seeds(18))(
  "structure %i is built with two hands, and stands without its temporary supports",
  async (seed) => {
    const kit = KIT_NAMES[seed % 3];
    const figures = Object.values(FIGURES);
    const input =
      seed % 2 ? { rectangles: scatter(seed, 14) } : { strokes: drawFigure(figures[seed % figures.length], seed) };
    const { structure } = await buildStructure(input, { kit, effort: "low" });
    expect(structure.steps.filter((step) => step.length > 2)).toEqual([]);
    expectStepsStand(structure);
    expectStanding(structure.blocks, KITS[kit]);
    expectStanding(
      structure.blocks.filter(({ temporary }) => !temporary),
      KITS[kit],
    );
  },
);

test("a beam that three counterweights hold down is propped until they are on", async () => {
  const rectangles = standing([0, 0, 40, 40], [0, 40, 120, 10], ...[50, 70, 90].map((y) => [0, y, 20, 20]));
  const { structure, warnings } = await buildStructure({ rectangles }, { kit: "toy" });
  const temporary = structure.blocks.flatMap((block, index) => (block.temporary ? index : []));
  expect(warnings).toEqual([
    { code: "support_added", detail: expect.stringContaining("slid out"), place: rectangles[1], blocks: temporary },
  ]);
  expect(structure.steps.filter((step) => step.length > 2)).toEqual([]);
  expect(renderSteps(structure)).toContain("Slide the pink-edged blocks out");
});

test.each([
  ["bricks", "cm"],
  ["toy", undefined],
])("a structure in %s has its size, which the booklet gives in %s", async (kit, unit) => {
  const { structure } = await buildStructure({ regions: HOUSE }, { kit });
  const top = Math.max(
    ...structure.blocks.map(({ y, width, height, rotation }) => y + (rotation % 180 ? width : height) / 2),
  );
  expect([structure.unit, structure.size.height]).toEqual([unit, top]);
  expect(renderSteps(structure).includes(`cm wide and ${top} cm high`)).toBe(unit === "cm");
});
