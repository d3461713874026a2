/**
 * Settings for a seeded fast-check property. `FUZZ=100 npm test` runs a hundred times as many cases,
 * and `FUZZ_SEED` picks other ones.
 */
export const runs = (count: number) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Math.ceil(count * Number(process.env.FUZZ ?? 1)),
});
