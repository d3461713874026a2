import { describe, expect, it } from "vitest";
import { comparerFor } from "../../../src/core/assemble/finish/similarity.ts";
import { boxesOf } from "../../support/paper.ts";
import { standing } from "../../support/sketches.ts";

const GATE = [
  [0, 0, 1, 4],
  [6, 0, 1, 4],
  [-0.3, 4, 7.6, 1],
];

describe("similarity", () => {
  const compare = (drawn, built) => comparerFor(boxesOf(standing(...drawn)))(boxesOf(standing(...built)));

  it("sees no error in a copy at another size and place", () => {
    const { ratio, area, position, silhouette, scale } = compare(
      GATE,
      GATE.map(([x, y, w, h]) => [3 * x + 7, 3 * y, 3 * w, 3 * h]),
    );
    for (const error of [ratio, area, position, 1 - silhouette, 3 - scale]) expect(error).toBeCloseTo(0);
  });

  it("has the paper's three terms, as worked by hand", () => {
    // Two unit squares, of which one is built three times as wide: areas 1 and 1 against 0.5 and 1.5 of the mean.
    const { ratio, area, position } = compare(
      [
        [0, 0, 1, 1],
        [2, 0, 1, 1],
      ],
      [
        [0, 0, 1, 1],
        [1, 0, 3, 1],
      ],
    );
    expect(ratio).toBeCloseTo(0.5);
    expect(area).toBeCloseTo(50);
    expect(position).toBeCloseTo((100 * (1.5 / Math.SQRT2 - 1 + (1 - 0.5 / Math.SQRT2))) / 2);
  });
});
