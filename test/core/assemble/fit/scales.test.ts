import { expect, it } from "vitest";
import { analyse } from "../../../../src/core/analyse/index.ts";
import { paperScales } from "../../../../src/core/assemble/fit/scales.ts";
import { KITS } from "../../../../src/core/model/kits.ts";
import { standing } from "../../../support/sketches.ts";

it("each of the paper's five scales matches one statistic of the drawn sides to the kit's", () => {
  const scales = paperScales(analyse(standing([0, 0, 1, 2], [3, 0, 1, 12])), KITS.bricks);
  expect(scales.map(({ factor }) => factor)).toEqual([16 / 12, 2 / 1, 9 / 6.5, 58 / 12 / 4, 4 / 1.5]);
});
