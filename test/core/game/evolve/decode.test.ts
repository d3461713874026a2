import { describe, expect, it } from "vitest";
import { BLOCK_NAMES } from "../../../../src/core/game/evolve/blocks.ts";
import { columnOf, decode } from "../../../../src/core/game/evolve/decode.ts";
import { startGame } from "../../../../src/core/physics/dynamics/game.ts";
import { genotypeOf, stackOf } from "../../../support/evolution.ts";

describe("blocks and stacks", () => {
  it.each(BLOCK_NAMES)("a %s stands still by itself", (name) => {
    expect(startGame(decode(genotypeOf(1, stackOf(name)), [])).rest).toMatchObject({ atRest: true, movement: 0 });
  });

  it("lowers a box over the blocks that fit inside it, and seats its pig on them", () => {
    const genes = [...stackOf("beam", "cube").genes, { block: "tower", material: "ice", pig: "small" }];
    expect(columnOf({ genes })).toMatchObject({
      height: expect.closeTo(0.22 + 1.68 + 0.22),
      pigs: [{ y: expect.closeTo(0.22 + 0.43 + 0.45 / 2) }],
    });
  });

  it("sets a duplicate beside its block, and leaves a gap for an empty stack", () => {
    const pair = { genes: [{ block: "brick", material: "wood", duplicated: true }] };
    const [a, b, c] = decode(genotypeOf(1, pair, stackOf(), stackOf("brick")), []).blocks;
    expect([a.y, b.x - a.x]).toEqual([b.y, expect.closeTo(0.87)]);
    expect(c.x - b.x).toBeGreaterThan(0.85 + 1);
  });
});
