import { describe, expect, it } from "vitest";
import { finish } from "../../../src/core/assemble/finish/index.ts";
import { addProps, propOrTrim } from "../../../src/core/assemble/finish/props.ts";
import { tablesOf } from "../../../src/core/assemble/tables.ts";
import { expectStanding } from "../../support/invariants.ts";
import { standing } from "../../support/sketches.ts";

const KIT = [
  { name: "Cube", width: 1, height: 1 },
  { name: "Plank", width: 4, height: 1 },
  { name: "Base", width: 4, height: 2 },
  { name: "Step", width: 4, height: 1.5 },
];
const { catalogue, tolerances } = tablesOf({ kit: KIT });

function block(shape, left, bottom, source) {
  const { width, height } = KIT.find(({ name }) => name === shape);
  return { shape, material: "wood", x: left + width / 2, y: bottom + height / 2, width, height, rotation: 0, source };
}

describe("a brick that hangs off the end of a piece", () => {
  const overAir = [block("Base", 0, 0, 0), block("Plank", 0, 2, 1), block("Cube", 4, 2, 1)];
  /** The gap above the step is thinner than any block. */
  const overStep = [...overAir, block("Step", 4, 0, 2)];
  const rectangles = standing([0, 0, 4, 2], [0, 2, 5, 1], [4, 0, 4, 1.5]);
  const finished = (blocks) => finish({ blocks }, propOrTrim(blocks, catalogue), "mean", rectangles, tolerances);

  it("is only named if no rounds of props are allowed", () => {
    expect(addProps(overAir, catalogue, 0)).toMatchObject({ blocks: overAir, unbalanced: [overAir[2]] });
  });

  it("is propped where a prop fits", () => {
    const { structure, warnings } = finished(overAir);
    expectStanding(structure.blocks, KIT);
    expect(warnings).toMatchObject([{ code: "support_added", blocks: [3, 4], place: rectangles[1] }]);
  });

  it("is left out where none does, with the warning piece_trimmed", () => {
    const { structure, warnings } = finished(overStep);
    expect(structure.blocks.map(({ shape }) => shape)).toEqual(["Base", "Plank", "Step"]);
    expect(warnings).toMatchObject([{ code: "piece_trimmed", place: rectangles[1] }]);
  });

  it("is not left out if it is most of its piece", () => {
    expect(finished(overStep.with(2, block("Plank", 4, 2, 1)))).toBeUndefined();
  });
});
