// Plain loops: `reduce` is slow once it has seen many kinds of array, and spreading a long array overflows the stack.
export function sum(values: readonly number[]): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}

export function least(values: readonly number[]): number {
  let lowest = Infinity;
  for (let at = 0; at < values.length; at++) lowest = Math.min(lowest, values[at]);
  return lowest;
}

export function greatest(values: readonly number[]): number {
  let highest = -Infinity;
  for (let at = 0; at < values.length; at++) highest = Math.max(highest, values[at]);
  return highest;
}

export const mean = (values: readonly number[]): number => sum(values) / values.length;

export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** Rounds to some decimals. Never gives −0, which would not survive JSON. */
export const round = (value: number, decimals: number): number =>
  Math.round(value * 10 ** decimals) / 10 ** decimals + 0;

/** 0, 1, … count − 1. */
export function range(count: number): number[] {
  const indices: number[] = [];
  for (let index = 0; index + 1 <= count; index++) indices.push(index);
  return indices;
}

export const radiansOf = (degrees: number): number => (degrees * Math.PI) / 180;
export const degreesOf = (radians: number): number => (radians * 180) / Math.PI;

/** The unit vector at an angle in degrees. */
export const cosSin = (degrees: number): [cos: number, sin: number] => [
  Math.cos(radiansOf(degrees)),
  Math.sin(radiansOf(degrees)),
];
