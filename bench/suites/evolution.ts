// Tanager's own trial: one bird and 25 blocks.
import type { Suite } from "../support/bench.ts";
import { trial } from "../support/evolve.ts";

export default (async (bench) => {
  const runs = await trial(bench, { birds: 1, blocks: 25 }, 60);
  const perfect = runs.filter(({ result, standsAndIsWon }) => standsAndIsWon && result.best.fitness === 0).length;
  bench.check(`at least 9 of 10 seeds reach fitness 0 (${perfect} of ${runs.length})`, perfect >= 9);
}) satisfies Suite;
