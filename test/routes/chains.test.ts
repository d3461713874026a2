// Each route's answer, as it came, goes to every route that takes such a thing.
import { describe, expect, test } from "vitest";
import { DOODLES, drawDoodle } from "../support/doodles.ts";
import { SMALL } from "../support/evolution.ts";
import { gatewayPng } from "../support/gateway.ts";
import { gameBlock } from "../support/scenes.ts";
import { useService } from "../support/service.ts";
import { towers } from "../support/sketches.ts";

const service = useService();

async function answerTo(path, body?) {
  const response = await service.post(`/v1/${path}`, body);
  const text = await response.text();
  expect(response.ok ? "" : `${path}: ${text}`).toBe("");
  return path.includes("format=xml") ? text : JSON.parse(text);
}

const QUICK = "effort=low";
const HOUSE = { strokes: drawDoodle(Object.values(DOODLES)[0], 0) };
/** Two piers of one height but of unlike numbers of blocks, so that in a level the beam across them lies aslant. */
const UNEVEN = [
  gameBlock("RectSmall", -0.8, 0.425, { rotation: 90 }),
  ...[0.215, 0.645].map((y) => gameBlock("SquareSmall", 0.8, y)),
  gameBlock("RectBig", 0, 0.97),
];

const TAKERS = {
  async sketch({ rectangles, regions }) {
    for (const body of regions ? [{ rectangles }, { regions }] : [{ rectangles }]) {
      for (const path of ["sketches", `structures?${QUICK}`, `completions?${QUICK}`, `levels?${QUICK}`])
        await answerTo(path, body);
      await answerTo("evolutions", { sketches: [body], options: { ...SMALL, blocks: undefined } });
    }
    await answerTo("stability", { rectangles });
  },
  async blocks(blocks) {
    expect(await answerTo("stability", { blocks })).toMatchObject({ stable: true });
    await answerTo(`levels?${QUICK}`, { blocks });
  },
  async level(level, shots = []) {
    const body = typeof level === "string" ? level : { level };
    expect(await answerTo("stability", body)).toMatchObject({ stable: true });
    await answerTo(`levels?${QUICK}`, body);
    const played = await answerTo(`playtests?shots=${JSON.stringify(shots)}`, body);
    expect(played).toMatchObject({ atRest: true, cleared: shots.length > 0 });
    await TAKERS.blocks(played.level.blocks);
  },
};

describe("an answer is taken by every route that takes its kind", { timeout: 240_000 }, () => {
  test.each([
    ["a picture", gatewayPng()],
    ["a doodle", HOUSE],
  ])("the reading of %s", async (_, body) => TAKERS.sketch((await answerTo("sketches", body)).sketch));

  test.each([
    ["structures?kit=science-birds-full", HOUSE],
    ["structures?seed=1", { rectangles: towers(1, 8) }],
    ["completions?count=2", { rectangles: towers(2, 5) }],
    ["designs?style=temple&width=1&storeys=1", undefined],
  ])("that of %s", async (path, body) => {
    const { sketch, structure } = await answerTo(`${path}&${QUICK}`, body);
    await TAKERS.sketch(sketch);
    await TAKERS.blocks(structure.blocks);
    await TAKERS.level(await answerTo(`${path}&${QUICK}&format=xml`, body));
    await answerTo(`structures?${QUICK}`, { rectangles: sketch.rectangles, previous: { sketch, structure } });
  });

  test("a level whose blocks lie a little turned", async () => {
    const { level, playtest } = await answerTo(`levels?${QUICK}`, { blocks: UNEVEN });
    expect(level.blocks.some(({ rotation }) => rotation % 90 !== 0)).toBe(true);
    await TAKERS.level(level, playtest.shots);
    await TAKERS.blocks(level.blocks);
    await TAKERS.level(await answerTo(`levels?${QUICK}&format=xml`, { blocks: UNEVEN }), playtest.shots);
  });

  test("an evolution's state, and its best level", async () => {
    let step = await answerTo("evolutions", { options: SMALL });
    while (!step.done) step = await answerTo("evolutions", { state: step.state });
    await TAKERS.level(step.best.level, step.best.playtest.shots);
  });

  test("the supports of a verdict", async () => {
    const blocks = UNEVEN.filter(({ x }) => x <= 0).with(1, gameBlock("RectBig", 0, 0.96));
    const { stable, supports } = await answerTo("stability", { blocks });
    expect(stable).toBe(false);
    await TAKERS.blocks([...blocks, ...supports]);
  });
});
