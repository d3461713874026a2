import { describe, expect, it } from "vitest";
import { mean, range } from "../../../../src/core/base/numbers.ts";
import { createRandom } from "../../../../src/core/base/random.ts";
import { sampleLevel } from "../../../../src/core/game/evolve/breeding.ts";
import { fitnessOf, forecastOf, lowerBoundOf } from "../../../../src/core/game/evolve/fitness.ts";
import { evaluate } from "../../../../src/core/game/evolve/simulate.ts";
import { evolutionFor, genotypeOf, specFor, stackOf } from "../../../support/evolution.ts";

const spec = specFor();
const sample = (seed) => sampleLevel(spec, createRandom(seed));

describe("fitness", () => {
  it("is the paper's sum", () => {
    const evaluation = { atRest: true, movement: 0.25, shots: [{}, {}, {}], pigsLeft: 2 };
    expect(fitnessOf(genotypeOf(3, stackOf("hut", "cube")), evaluation, spec)).toBe(2 + 21 + 2 + 0.25);
  });

  it("counts the movement of a stack that falls, and does not play it", () => {
    const evaluation = evaluate(genotypeOf(3, { ...stackOf("pillar", "hall"), pig: "small" }), spec, { work: 0 });
    expect(evaluation).toMatchObject({ atRest: false, shots: [], pigsLeft: 1 });
    expect(evaluation.movement).toBeGreaterThan(0);
  });

  it("is never under its lower bound, and is forecast to within a bird or two", () => {
    const aim = evolutionFor({ birds: 3, blocks: 20 });
    const errors = range(16).map((seed) => {
      const genotype = sample(seed);
      const fitness = fitnessOf(genotype, evaluate(genotype, aim, { work: 0 }), aim);
      expect(fitness).toBeGreaterThanOrEqual(lowerBoundOf(genotype, aim));
      return Math.abs(fitness - forecastOf(genotype, aim));
    });
    expect(mean(errors)).toBeLessThan(1.5);
  });

  it("is forecast by what pigs have cost so far", () => {
    const genotype = genotypeOf(5, ...range(2).map(() => ({ ...stackOf("window"), pig: "small" })));
    const spec = specFor({ birds: 4, blocks: 2 });
    expect([1, 2, 5].map((birds) => forecastOf(genotype, { ...spec, tally: { birds, pigs: 1 } }))).toEqual([2, 0, 2]);
  });
});
