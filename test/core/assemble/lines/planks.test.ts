import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { coverBeam } from "../../../../src/core/assemble/lines/beam.ts";
import { PostTable } from "../../../../src/core/assemble/lines/post.ts";
import { addendsOf } from "../../../../src/core/assemble/masonry/sums.ts";
import { runs } from "../../../support/property.ts";

const PAPER = [10.5, 8.5, 4.5, 2, 1];
const descending = (lengths) => lengths.toSorted((a, b) => b - a);

describe("a post, with the paper's lengths", () => {
  const table = new PostTable(PAPER, 45, 0.01);
  const planksOf = (height) => descending(addendsOf(table.under(height).post).map((size) => PAPER[size]));

  test("of 15 is a 10.5 and a 4.5", () => expect(planksOf(15)).toEqual([10.5, 4.5]));

  test("of 17 is two planks, where a greedy choice takes three", () => expect(planksOf(17)).toEqual([8.5, 8.5]));

  test("of any height takes as few planks as an exhaustive search", () => {
    const canMake = (height, count, from = 0) =>
      height === 0 ||
      (count > 0 && PAPER.some((length, size) => size >= from && canMake(height - length, count - 1, size)));
    for (let height = 1; height <= 45; height++) {
      const planks = planksOf(height);
      expect(planks.reduce((a, b) => a + b)).toBe(height);
      expect(canMake(height, planks.length - 1)).toBe(false);
    }
  });
});

test("a post may be a little off where the kit has no whole number of cells", () => {
  expect(new PostTable([1, 7.64], 45, 0.09).about(8, 0.6)).toMatchObject({ count: 1, total: 7.64 });
});

describe("a beam, with the paper's lengths", () => {
  const cover = (drops, room = 3) => coverBeam({ drops, loads: drops.map(() => 0), room: [room, room] }, PAPER, false);
  const onGround = (length, room?) => cover(Array(length).fill(0), room).planks;
  const lengthsOf = (planks) => descending(planks.map(({ size }) => PAPER[size]));

  test("of 16 is extended to 17, evenly, to save a plank", () => {
    const planks = onGround(16);
    expect(lengthsOf(planks)).toEqual([8.5, 8.5]);
    expect([planks[0].left, planks[1].right]).toEqual([-0.5, 16.5]);
  });

  test("is not extended where that saves nothing", () => {
    expect(lengthsOf(onGround(15))).toEqual([10.5, 4.5]);
  });

  test("is not extended into its neighbours", () => {
    const planks = onGround(16, 0);
    expect(planks[0].left).toBeGreaterThanOrEqual(0);
    expect(planks.at(-1).right).toBeLessThanOrEqual(16);
  });

  test("has every joint over a support, drawn or added", () => {
    const drops = fc.array(fc.constantFrom(0, 6, 6, 6, 6), { minLength: 2, maxLength: 45, size: "max" });
    return fc.assert(
      fc.property(drops, (drops) => {
        const { planks, props } = cover(drops);
        const isHeld = (place) => drops[Math.floor(place)] === 0 || props.includes(Math.floor(place));
        for (const [index, { left }] of [...planks.entries()].slice(1)) {
          const { right } = planks[index - 1];
          expect(left).toBeGreaterThanOrEqual(right);
          expect([right - 0.2, left + 0.2].map(isHeld)).toEqual([true, true]);
        }
      }),
      runs(60),
    );
  });
});
