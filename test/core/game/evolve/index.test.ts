import { describe, expect, it } from "vitest";
import { unavailable } from "../../../../src/core/base/errors.ts";
import { range } from "../../../../src/core/base/numbers.ts";
import { runHere } from "../../../../src/core/base/task.ts";
import { writeLevel } from "../../../../src/core/formats/level/write.ts";
import { decode } from "../../../../src/core/game/evolve/decode.ts";
import { stepEvolution, stepEvolutionWith } from "../../../../src/core/game/evolve/index.ts";
import { evaluate } from "../../../../src/core/game/evolve/simulate.ts";
import { readState, writeState } from "../../../../src/core/game/evolve/state.ts";
import { playtestLevel } from "../../../../src/core/game/index.ts";
import { stageAtRest } from "../../../../src/core/physics/gaps.ts";
import { evolve, SMALL, specFor } from "../../../support/evolution.ts";
import { tower } from "../../../support/levels.ts";
import { towers } from "../../../support/sketches.ts";

const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

async function expectProof({ level, playtest }) {
  expect(playtest).toMatchObject({ atRest: true, outcome: "won" });
  expect(await playtestLevel(writeLevel(level), { shots: playtest.shots })).toMatchObject(playtest);
}

describe("an evolution", () => {
  it("reaches its order and stops there, with shots that win the level's file", async () => {
    const { steps, last } = await evolve({ birds: 2, blocks: 12, population: 50 });
    expect(last).toMatchObject({ warnings: [], best: { fitness: 0, level: { birds: ["red", "red"] } } });
    expect(last.best.level.blocks).toHaveLength(12);
    expect(last.history).toEqual(last.history.toSorted((a, b) => b - a));
    expect([last.history.length, last.history.indexOf(0) + 1]).toEqual([last.generation, last.generation]);
    expect(steps.filter(({ done }) => done)).toEqual([last]);
    await expectProof(last.best);
    expect(await stepEvolution({ state: last.state })).toEqual(last);
  });

  it("stops at its last generation or when its patience runs out, and says what it missed", async () => {
    const frozen = { blocks: 1, birds: 10, population: 2, crossoverRate: 0, mutationRate: 0 };
    expect((await evolve({ ...frozen, generations: 3 })).last.generation).toBe(3);
    const { last } = await evolve({ ...frozen, patience: 4 });
    expect(last.generation).toBe(5);
    expect(codesOf(last)).toContain("order_missed");
  });

  it("keeps its best level in the population, and simulates no level twice", async () => {
    const simulated = [];
    const run = (task, inputs) => {
      simulated.push(...inputs.flatMap(({ genotypes = [] }) => genotypes.map((each) => JSON.stringify(each))));
      return runHere(task, inputs);
    };
    const step = (input, options) => stepEvolutionWith(input, { ...options, effort: "normal" }, run);
    const { steps } = await evolve({ ...SMALL, birds: 5, generations: 6 }, step);
    expect(steps.length).toBeGreaterThan(3);
    expect(new Set(simulated).size).toBe(simulated.length);
    for (const { best, population } of steps.map(({ state }) => readState(state).evolution)) {
      expect(population).toContainEqual(best.genotype);
    }
  });

  it("comes out the same however the work is divided", async () => {
    const order = { birds: 5, blocks: 50, population: 40, generations: 4 };
    const fine = await evolve({ ...order, effort: "low" });
    const coarse = await evolve({ ...order, effort: "high" });
    expect(fine.steps.length).toBeGreaterThan(coarse.steps.length);
    expect({ ...fine.last, state: "" }).toEqual({ ...coarse.last, state: "" });
  });

  it("has the stronger player win a last level that the agent lost", async () => {
    const evolution = readState((await evolve({ ...SMALL, generations: 1 })).last.state).evolution;
    const evaluation = { ...evolution.best.evaluation, shots: [], pigsLeft: 1 };
    const { done, best, history } = await stepEvolution({
      state: writeState({ ...evolution, best: { ...evolution.best, evaluation } }),
    });
    expect([done, best.terms.pigs]).toEqual([true, 0]);
    expect(history[0]).toBeGreaterThanOrEqual(SMALL.birds + 1);
    await expectProof(best);
  });

  it("asks to be sent again when a simulation is lost", async () => {
    const lost = { status: "rejected", reason: unavailable("task_lost", "Lost") };
    const run = async (task, inputs) => (task.name === "evaluation" ? inputs.map(() => lost) : runHere(task, inputs));
    await expect(stepEvolutionWith({}, { ...SMALL, effort: "low" }, run)).rejects.toMatchObject({
      status: 503,
      code: "evaluation_failed",
    });
  });
});

describe("difficulty", () => {
  it("spares a bird when easy", async () => {
    const { level, playtest } = (await evolve({ ...SMALL, difficulty: "easy" })).last.best;
    expect(level.birds).toHaveLength(playtest.shots.length + 1);
  });

  const gaps = range(10).map(() => ({ genes: [] }));
  const hut = { block: "hut", material: "wood" };
  it.each([
    [
      "one over the other",
      1,
      [
        {
          genes: [
            { ...hut, pig: "small" },
            { ...hut, block: "tower" },
          ],
          pig: "small",
        },
      ],
    ],
    ["far apart", 2, [{ genes: [{ ...hut, pig: "small" }] }, ...gaps, { genes: [{ ...hut, pig: "small" }] }]],
  ])("when hard, counts the birds that the stronger player needs for pigs %s", async (_, needed, stacks) => {
    const genotype = { birds: 5, stacks, plantings: [] };
    const birdsUsed = (seed, difficulty) => {
      const { shots, pigsLeft } = evaluate(genotype, specFor({ birds: 2, seed, difficulty }), { work: 0 });
      return pigsLeft === 0 && shots.length;
    };
    const seed = range(40).find((each) => birdsUsed(each, "normal") === 2);
    expect(seed).toBeDefined();
    expect(birdsUsed(seed, "hard")).toBe(needed);
    const { cleared } = await playtestLevel({ ...decode(genotype, []), birds: ["red"] }, { effort: "low" });
    expect(cleared).toBe(needed === 1);
  });
});

describe("planted sketches", () => {
  it("stand unchanged among the stacks, and count toward the order", async () => {
    const blocks = tower(40, 3).map((block, source) => ({ ...block, source }));
    const { last } = await evolve({ ...SMALL, blocks: undefined, sketches: [{ blocks }] });
    const planted = last.best.level.blocks.filter(({ source }) => source !== null);
    const staged = stageAtRest(blocks).blocks;
    const shift = planted[0].x - staged[0].x;
    expect(planted).toMatchObject(
      staged.map(({ shape, x, y }) => ({ shape, x: expect.closeTo(x + shift, 3), y: expect.closeTo(y, 3) })),
    );
    const { order, plants } = readState(last.state).evolution;
    expect([order.blocks, plants[0].perches.length > 0]).toEqual([blocks.length + 25, true]);
    await expectProof(last.best);
  });

  it("may be files, and raise an order that is smaller than they are", async () => {
    const file = new TextEncoder().encode(JSON.stringify({ rectangles: towers(1, 4) }));
    const { last } = await evolve({ ...SMALL, blocks: 2, sketches: [file, { blocks: tower(0, 1) }] });
    expect(codesOf(last)).toContain("order_raised");
    expect(readState(last.state).evolution.plants).toHaveLength(2);
  });

  it.each([
    ["cannot_stand", { blocks: [{ shape: "RectBig", x: 0, y: 3 }] }],
    ["custom_kit", { blocks: [{ shape: "Plank", x: 0, y: 0.5 }] }],
    ["too_much_planted", { blocks: [...tower(0, 1), ...tower(50, 1)] }],
    ["too_much_planted", { rectangles: towers(1, 200) }],
  ])("are refused with %s, naming the sketch", async (code, sketch) => {
    await expect(stepEvolution({ sketches: [{ blocks: tower(0, 1) }, sketch] })).rejects.toMatchObject({
      code,
      detail: expect.stringMatching(/^sketches\[1\]: /),
    });
  });
});
