/** Binary search for the first item that passes, or the length if none does. All later items must pass too. */
export function firstIndex<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The first of the items that cost least. */
export function cheapest<T>(items: Iterable<T>, costOf: (item: T) => number): T | undefined {
  let best: T | undefined;
  let bestCost = Infinity;
  for (const item of items) {
    const cost = costOf(item);
    if (cost < bestCost) {
      best = item;
      bestCost = cost;
    }
  }
  return best;
}

/** Sorts items into lists that share a key, in the order in which the keys first appear. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): T[][] {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** The item with the highest score, or the first of equals. The list must not be empty. */
export function best<T>(items: readonly T[], score: (item: T) => number): T {
  return cheapest(items, (item) => -score(item)) ?? items[0];
}

/** The connected components of a graph. */
export function connectedComponents<T>(items: readonly T[], neighboursOf: (item: T) => Iterable<T>): T[][] {
  const unvisited = new Set(items);
  return items.flatMap((first) => {
    if (!unvisited.delete(first)) return [];
    const members = [first];
    for (const member of members)
      for (const neighbour of neighboursOf(member)) if (unvisited.delete(neighbour)) members.push(neighbour);
    return [members];
  });
}

/** Adds up a weight for each key. */
export function tally<T, Key>(
  items: readonly T[],
  keyOf: (item: T) => Key,
  weigh: (item: T) => number,
): Map<Key, number> {
  const totals = new Map<Key, number>();
  for (const item of items) {
    const key = keyOf(item);
    totals.set(key, (totals.get(key) ?? 0) + weigh(item));
  }
  return totals;
}

export function concatBytes(...parts: ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((total, { length }) => total + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
