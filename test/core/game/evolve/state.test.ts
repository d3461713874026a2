import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { expect, it } from "vitest";
import { SketchstackError } from "../../../../src/core/base/errors.ts";
import { range } from "../../../../src/core/base/numbers.ts";
import { runHere } from "../../../../src/core/base/task.ts";
import { packText, unpackText } from "../../../../src/core/formats/packing.ts";
import { evaluationTask, stepEvolution, stepEvolutionWith } from "../../../../src/core/game/evolve/index.ts";
import { MOST_STEP_WORK } from "../../../../src/core/game/evolve/simulate.ts";
import { playtestLevel } from "../../../../src/core/game/index.ts";
import { evolve, specFor } from "../../../support/evolution.ts";
import { runs } from "../../../support/property.ts";

/** Made by the first release, with a planted tower. It must never be made again. */
const STATE = readFileSync(new URL("fixtures/version-1.txt", import.meta.url), "utf8").trim();

function forged(change) {
  const json = JSON.parse(unpackText(STATE.slice(2), Infinity));
  change(json);
  return `1.${packText(JSON.stringify(json))}`;
}

/** The work that one step's simulations take. */
async function workOf(state) {
  let work = 0;
  await stepEvolutionWith({ state }, { effort: "low" }, async (task, inputs) => {
    const results = await runHere(
      task,
      inputs.map((input) => task.input.parse(input)),
    );
    for (const { value } of results) work += value?.work ?? 0;
    return results;
  });
  return work;
}

it("goes on from a state of version 1", async () => {
  const { last } = await evolve({ state: STATE });
  expect(last.generation).toBeGreaterThan(2);
  expect(last.history.slice(0, 2)).toEqual([3, 1]);
  const { level, playtest } = last.best;
  expect(level.blocks.filter(({ source }) => source !== null)).toHaveLength(6);
  expect(await playtestLevel({ level, shots: playtest.shots })).toMatchObject({ atRest: true, outcome: "won" });
});

it("gives the level of a finished state of version 1 again, at rest and won", async () => {
  const stored = JSON.parse(readFileSync(new URL("fixtures/version-1-done.json", import.meta.url), "utf8"));
  const { done, best, history } = await stepEvolution({ state: stored.state });
  const placesOf = ({ blocks, pigs }) =>
    [...blocks, ...pigs].map(({ shape, material, size, x }) => ({ shape, material, size, x: expect.closeTo(x, 1) }));
  expect([done, history]).toEqual([true, stored.history]);
  expect(
    [...best.level.blocks, ...best.level.pigs].map(({ shape, material, size, x }) => ({ shape, material, size, x })),
  ).toEqual(placesOf(stored.best.level));
  expect(await playtestLevel({ level: best.level, shots: best.playtest.shots })).toMatchObject({
    atRest: true,
    outcome: "won",
  });
});

it("gives a lost answer again, with or without the order", async () => {
  expect(await stepEvolution({ state: STATE }, { birds: 2 })).toEqual(await stepEvolution({ state: `${STATE}\n` }));
});

it("refuses to change the order, or to plant, on the way", async () => {
  await expect(stepEvolution({ state: STATE }, { birds: 3 })).rejects.toThrow(/birds: .* started with 2/);
  await expect(stepEvolution({ state: STATE, sketches: [{}] })).rejects.toMatchObject({ code: "invalid_body" });
});

const wall = { genes: range(16).map(() => ({ block: "wall", material: "ice", duplicated: true })) };

it.each([
  ["prose", "hello", 400, /not the state/],
  ["an empty one", "", 400, /not the state/],
  ["one cut short", STATE.slice(0, -40), 400, /cut short/],
  ["a later version", `3${STATE.slice(1)}`, 400, /version 3/],
  ["a long one", `1.${"A".repeat(1_000_000)}`, 413, /larger/],
  ["one that unpacks to too much", `1.${packText(" ".repeat(5_000_000))}`, 413, /larger/],
  ["more generations", forged(({ order }) => (order.generations = 1000)), 400, /order\.generations/],
  ["a longer population", forged(({ population }) => population.push(population[0])), 400, /not as ordered/],
  ["a level awaited that it does not have", forged((json) => (json.awaited = [999])), 400, /awaited level/],
  ["more birds", forged(({ population }) => (population[0].birds = 100)), 400, /population\[0\]\.birds/],
  ["more blocks", forged(({ population }) => (population[0].stacks = [wall, wall])), 400, /Too many blocks/],
  ["a giant block", forged(({ plants }) => (plants[0].blocks[0].width = 20)), 400, /game's blocks/],
  ["a heap of blocks", forged(({ plants }) => plants[0].blocks.fill(plants[0].blocks[0])), 400, /inside each other/],
  ["no place for its sketch", forged(({ best }) => (best.genotype.plantings = [])), 400, /does not match/],
])("refuses %s", async (_, state, status, detail) => {
  await expect(stepEvolution({ state })).rejects.toMatchObject({ status, detail: expect.stringMatching(detail) });
});

it("does not take a state's word that the last level was won", async () => {
  const state = forged(({ order, earlier, best }) => {
    Object.assign(order, { generations: earlier.length + 1, population: 8 });
    best.evaluation = { atRest: true, movement: 0, shots: [{ angle: 180, power: 1 }], pigsLeft: 0 };
  });
  const { best } = (await evolve({ state })).last;
  expect(await playtestLevel({ level: best.level, shots: best.playtest.shots })).toMatchObject({
    cleared: best.playtest.cleared,
  });
  expect(best.playtest.shots).not.toEqual([{ angle: 180, power: 1 }]);
});

it("does no more work for a state full of the largest levels", async () => {
  const state = forged((json) => {
    const { plantings } = json.best.genotype;
    const stacks = range(5).map(() => ({ genes: wall.genes.slice(0, 4), pig: "big" }));
    Object.assign(json.order, { population: 200, blocks: 200, birds: 1 });
    json.awaited = range(8);
    json.population = range(200).map((index) => ({
      birds: 1,
      stacks,
      plantings: [{ ...plantings[0], along: index / 200 }],
    }));
  });
  const work = await workOf(state);
  expect(work).toBeGreaterThan(0);
  expect(work).toBeLessThan(1.05 * MOST_STEP_WORK);
});

it("lets a sub-request buy no more than a request", () => {
  const batchOf = (count) => ({
    ...specFor(),
    genotypes: range(count).map(() => ({ birds: 10, stacks: [wall], plantings: [] })),
  });
  expect([1, 2].map((count) => evaluationTask.input.safeParse(batchOf(count)).success)).toEqual([true, false]);
});

async function expectAnswerOrRefusal(state) {
  const outcome = await workOf(state).catch((error) => error);
  if (outcome instanceof SketchstackError) expect([400, 413]).toContain(outcome.status);
  else if (outcome instanceof Error) throw outcome;
  else expect(outcome).toBeLessThan(MOST_STEP_WORK);
}

it("answers or refuses a state with damaged characters", () => {
  const damaged = fc
    .tuple(fc.nat(STATE.length - 1), fc.string({ maxLength: 2 }))
    .map(([at, text]) => STATE.slice(0, at) + text + STATE.slice(at + 1));
  return fc.assert(fc.asyncProperty(damaged, expectAnswerOrRefusal), runs(60));
});

it("answers or refuses a state with any value changed", () => {
  const placesIn = (value) =>
    value instanceof Object ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]) : [];
  const value = fc.oneof(
    fc.constantFrom(0, 1, 2, -1, 0.5, 29, 1e6, 1e300, "gate", "boulder", "big", "__proto__", true, undefined, []),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const changed = fc.tuple(fc.noBias(fc.nat()), value).map(([choice, replacement]) =>
    forged((json) => {
      const places = placesIn(json);
      const [holder, key] = places[choice % places.length];
      holder[key] = replacement;
    }),
  );
  return fc.assert(fc.asyncProperty(changed, expectAnswerOrRefusal), runs(80));
});
