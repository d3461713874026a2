/**
 * Settings for a seeded fast-check property. `FUZZ=100 npm test` runs a hundred times as many cases,
 * and `FUZZ_SEED` picks other ones.
 */
export const runs = (count: number) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Math.ceil(count * Number(process.env.FUZZ ?? 1)),
});

/** The same for a test that takes seeds one at a time. */
export function seeds(count: number) {
  const { seed, numRuns } = runs(count);
  return Array.from({ length: numRuns }, (_, index) => (seed - 1) * 1_000_000 + index);
}
