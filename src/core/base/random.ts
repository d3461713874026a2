import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

export interface Random {
  /** Uniform in [0, 1). */
  next(): number;
  /** Uniform in [low, high). */
  between(low: number, high: number): number;
  /** A whole number from `low` to `high`, both included. */
  integer(low: number, high: number): number;
  chance(probability: number): boolean;
  pick<T>(items: readonly T[]): T;
}

/** A repeatable stream of numbers. The integers in `stream` select among independent streams for one seed. */
export function createRandom(seed: number, ...stream: number[]): Random {
  const generator = xoroshiro128plus([seed, ...stream].reduce(mix, 0));
  const next = (): number => (generator.next() >>> 0) / 2 ** 32;
  const integer = (low: number, high: number): number => low + Math.floor(next() * (high - low + 1));
  return {
    next,
    integer,
    between: (low, high) => low + next() * (high - low),
    chance: (probability) => next() < probability,
    pick: (items) => items[integer(0, items.length - 1)],
  };
}

/** Scrambles the seed, since the generator's first numbers are alike for seeds that are alike. */
function mix(hash: number, value: number): number {
  const spread = Math.imul(hash ^ value ^ (value / 2 ** 32), 0x9e3779b1) + 0x7f4a7c15;
  const folded = Math.imul(spread ^ (spread >>> 15), 0x85ebca6b);
  return folded ^ (folded >>> 13);
}
