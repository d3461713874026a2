import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { least, range } from "../../../../src/core/base/numbers.ts";
import { createRandom } from "../../../../src/core/base/random.ts";
import { BLOCK_NAMES, BLOCKS } from "../../../../src/core/game/evolve/blocks.ts";
import { crossover, offspringOf, sampleLevel, winnersAmong } from "../../../../src/core/game/evolve/breeding.ts";
import { columnOf, columnsOf, decode, FIELD, totalWidth } from "../../../../src/core/game/evolve/decode.ts";
import { blocksIn, genotypeSchema, keyOf, pigsIn } from "../../../../src/core/game/evolve/genotype.ts";
import { overlapX, overlapY } from "../../../../src/core/geometry/box.ts";
import { boxesOf } from "../../../../src/core/model/level/outlines.ts";
import { startGame } from "../../../../src/core/physics/dynamics/game.ts";
import { evolutionFor, genotypeOf, specFor, stackOf } from "../../../support/evolution.ts";
import { runs } from "../../../support/property.ts";

const spec = specFor();
const sample = (seed) => sampleLevel(spec, createRandom(seed));

function expectSound(genotype) {
  const level = decode(genotypeSchema.parse(genotype), []);
  expect([level.blocks.length, level.pigs.length]).toEqual([blocksIn(genotype.stacks), pigsIn(genotype)]);
  expect(least([level.blocks.length, level.pigs.length])).toBeGreaterThan(0);
  expect(totalWidth(columnsOf(genotype, []))).toBeLessThanOrEqual(FIELD.width);
  // A triangle's tip reaches a little past its size.
  const boxes = boxesOf(level);
  const overlapping = boxes.filter((a, i) =>
    boxes.slice(i + 1).some((b) => Math.min(overlapX(a, b), overlapY(a, b)) > 0.016),
  );
  expect(overlapping).toEqual([]);
}

describe("random levels", () => {
  it("are sound, follow the graph of safe relationships and have a pig in every stack", () =>
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const genotype = sample(seed);
        expectSound(genotype);
        for (const stack of genotype.stacks.filter(({ genes }) => genes.length > 0)) {
          const classes = stack.genes.map(({ block }) => BLOCKS[block].class);
          expect(classes.slice(1).filter((next, below) => classes[below] === "circle" && next !== "box")).toEqual([]);
          expect(stack.genes.filter((gene, i) => gene.duplicated && ["box", "podium"].includes(classes[i]))).toEqual(
            [],
          );
          expect(columnOf(stack).pigs).not.toEqual([]);
        }
      }),
      runs(50),
    ));

  it("stand in the simulation, as statics said they would", () => {
    expect(range(25).filter((seed) => !startGame(decode(sample(seed), [])).rest.atRest)).toEqual([]);
  });

  it("use every block, and have keys of their own", () => {
    const levels = range(200).map(sample);
    const used = levels.flatMap(({ stacks }) => stacks.flatMap(({ genes }) => genes.map(({ block }) => block)));
    expect(new Set(used)).toEqual(new Set(BLOCK_NAMES));
    expect(new Set(levels.map(keyOf)).size).toBe(new Set(levels.map((level) => JSON.stringify(level))).size);
  });
});

describe("operators", () => {
  it("cross as in the paper's example", () => {
    const [a, b, c, d, e] = ["cube", "brick", "hut", "hall", "keep"].map((name) => stackOf(name));
    const coins = [true, false, false];
    const random = { next: () => 0.2, chance: () => coins.shift() };
    expect(crossover([genotypeOf(1, a, b), genotypeOf(4, c, d, e)], random)).toEqual([
      genotypeOf(3, a, d, e),
      genotypeOf(1, c, b, stackOf()),
    ]);
  });

  it("copy the parents when both rates are 0, and change most when every child is mutated", () => {
    const parents = range(21).map(sample);
    const childrenAt = (mutationRate) =>
      offspringOf(parents, evolutionFor({ crossoverRate: 0, mutationRate }), createRandom(1));
    expect(childrenAt(0)).toEqual(parents);
    expect(childrenAt(1).filter((child, i) => keyOf(child) !== keyOf(parents[i])).length).toBeGreaterThan(10);
  });

  it("mutate twins, so that a population of one level does not stay so", () => {
    const children = offspringOf(
      range(20).map(() => sample(0)),
      evolutionFor({ mutationRate: 0.001 }),
      createRandom(1),
    );
    expect(children[0]).toEqual(sample(0));
    expect(new Set(children.map(keyOf)).size).toBeGreaterThan(8);
  });

  it("aim mutations at the blocks ordered", () => {
    const parents = range(20).map(sample);
    const stacksFor = (blocks) =>
      offspringOf(parents, evolutionFor({ blocks, mutationRate: 1 }), createRandom(1)).flatMap(({ stacks }) => stacks);
    expect(blocksIn(stacksFor(100))).toBeGreaterThan(1.5 * blocksIn(stacksFor(5)));
  });

  it("keep the children of several crossings that are nearest to the order", () => {
    const parents = range(40).map(sample);
    const blocksFor = (blocks) =>
      blocksIn(
        offspringOf(parents, evolutionFor({ blocks, mutationRate: 0 }), createRandom(1)).flatMap(
          ({ stacks }) => stacks,
        ),
      );
    expect(blocksFor(200)).toBeGreaterThan(1.3 * blocksFor(1));
  });

  it("hold tournaments among different levels, which the fittest wins", () => {
    expect(winnersAmong([3, 1, 2], 3, createRandom(1))).toEqual([1, 1, 1]);
    const winners = winnersAmong(range(50), 2, createRandom(1));
    expect([winners.includes(49), new Set(winners).size > 15]).toEqual([false, true]);
  });

  it("keep levels sound", () => {
    let population = range(30).map(sample);
    for (const generation of range(5)) {
      population = offspringOf(population, evolutionFor({ mutationRate: 0.5 }), createRandom(generation));
      population.forEach(expectSound);
    }
  });
});
