// A designer's order: about five birds and sixty blocks.
import type { Suite } from "../support/bench.ts";
import { trial } from "../support/evolve.ts";

const ORDER = { birds: 5, blocks: 60 };

export default (async (bench) => {
  const runs = await trial(bench, ORDER, 300);
  const close = runs.filter(({ result: { best }, standsAndIsWon }) => {
    const [birds, blocks] = [best.playtest.shots.length, best.level.blocks.length];
    return standsAndIsWon && Math.abs(birds - ORDER.birds) <= 1 && Math.abs(blocks - ORDER.blocks) <= 5;
  }).length;
  bench.check(
    `at least 7 of 10 are within one bird and five blocks, stand and are won (${close} of ${runs.length})`,
    close >= 7,
  );
}) satisfies Suite;
