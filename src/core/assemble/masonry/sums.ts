/** A length made by laying parts end to end, as a list that shares its tail with shorter ones. */
export interface Sum {
  readonly total: number;
  readonly count: number;
  /** The index of its last part, and the sum before it. */
  readonly part: number;
  readonly before?: Sum;
}

/**
 * For every length up to `most` that the parts add up to, the way to make it of the fewest. The result is sparse,
 * indexed by length in `step`s.
 */
export function fewestParts(parts: readonly number[], most: number, step: number): (Sum | undefined)[] {
  const sums = new Array<Sum | undefined>(Math.round(most / step) + 1).fill(undefined);
  sums[0] = { total: 0, count: 0, part: -1 };
  for (const before of sums) {
    if (!before) continue;
    for (const [part, length] of parts.entries()) {
      const total = before.total + length;
      const index = Math.round(total / step);
      if (index < sums.length && before.count + 1 < (sums[index]?.count ?? Infinity)) {
        sums[index] = { total, count: before.count + 1, part, before };
      }
    }
  }
  sums[0] = undefined;
  return sums;
}

/** The indices of a sum's parts, first to last. */
export function addendsOf(sum: Sum): number[] {
  const parts: number[] = [];
  for (let link = sum; link.before; link = link.before) parts.push(link.part);
  return parts.reverse();
}

/** The sums worth offering: those with no sum of fewer parts within `radius` steps. */
export function simplestSums(sums: readonly (Sum | undefined)[], radius: number): Sum[] {
  return sums.filter((sum, index): sum is Sum => {
    if (!sum) return false;
    for (let other = index - radius; other <= index + radius; other++) {
      const count = other < 0 ? Infinity : (sums[other]?.count ?? Infinity);
      if (count < sum.count || (count === sum.count && other < index && count > 2)) return false;
    }
    return true;
  });
}
