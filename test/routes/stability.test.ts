import { describe, expect, it } from "vitest";
import { expectStanding } from "../support/invariants.ts";
import { C, EXAMPLE } from "../support/paper.ts";
import { expectProblem, useService } from "../support/service.ts";
import { standing } from "../support/sketches.ts";

const service = useService();
const judge = async (body) => (await service.post("/v1/stability", body)).json();

const post = { shape: "RectSmall", x: 0, y: 0.425, width: 0.85, height: 0.22, rotation: 90 };
const plank = (x) => ({ shape: "RectBig", x, y: 0.96, width: 2.06, height: 0.22, rotation: 0 });
const levelWith = (x, rotation = 0) => `<Level><Birds><Bird type="BirdRed"/></Birds><GameObjects>
  <Block type="RectSmall" material="wood" x="0" y="-3.075" rotation="90"/>
  <Block type="RectBig" material="wood" x="${x}" y="-2.54" rotation="${rotation}"/>
</GameObjects></Level>`;

describe("POST /v1/stability", () => {
  it("gives the margin of blocks that stand", async () => {
    const verdict = await judge({ blocks: [post, plank(0)] });
    expect(verdict).toMatchObject({ stable: true, supports: [], method: "statics" });
    expect(verdict.margin).toBeCloseTo(7.8, 0);
  });

  it("names the block, the point and the side, and gives supports from the kit that mend it", async () => {
    const blocks = [post, plank(-0.6)];
    const { stable, tipping, supports } = await judge({ blocks });
    expect([stable, tipping]).toEqual([false, { block: 1, point: { x: -0.11, y: 0.85 }, side: "left" }]);
    expectStanding([...blocks, ...supports]);
  });

  it("says when a block has nothing under it", async () => {
    expect((await judge({ blocks: [plank(0)] })).tipping).toMatchObject({ block: 0, floating: true });
    const rectangles = standing([0, 0, 8, 1], [2, 9, 4, 1]);
    expect((await judge({ rectangles })).tipping).toMatchObject({ block: 1, floating: true });
  });

  it("answers for rectangles in sketch space", async () => {
    const { tipping } = await judge({ rectangles: standing(...EXAMPLE) });
    expect(tipping).toEqual({ block: C, point: { x: 3, y: -3 }, side: "right" });
  });

  it("judges level XML by statics where it can, and else by simulation", async () => {
    expect(await judge(levelWith(0))).toMatchObject({ stable: true, method: "statics" });
    expect(await judge(levelWith(0.6))).toMatchObject({ stable: false, tipping: { block: 1, side: "right" } });
    expect(await judge(levelWith(0.6, -5))).toMatchObject({ stable: false, method: "simulation" });
  });

  it("takes a level as JSON, and a kit's block without its size", async () => {
    const blocks = [post, plank(0.6)].map(({ shape, x, y, rotation }) => ({ shape, x, y, rotation }));
    for (const body of [{ blocks }, { level: { blocks } }]) expect((await judge(body)).tipping.block).toBe(1);
    expect((await judge({ strokes: [] })).detail).toContain('"blocks", "rectangles" or "level"');
  });

  it("lets blocks that are turned settle", async () => {
    const aslant = (x) => ({ blocks: [post, { ...plank(x), y: 0.98, rotation: 0.5 }] });
    expect(await judge(aslant(0))).toMatchObject({ stable: true, method: "simulation" });
    expect(await judge(aslant(0.6))).toMatchObject({ stable: false, tipping: { block: 1, side: "right" } });
  });

  it.each([
    ["blocks_overlap", [post, { ...plank(0), y: 0.5 }]],
    ["block_under_ground", [{ ...post, y: 0 }]],
    ["invalid_body", []],
  ])("refuses with %s", async (code, blocks) => {
    await expectProblem(service.post("/v1/stability", { blocks }), 400, code);
  });
});
