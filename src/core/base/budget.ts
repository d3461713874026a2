/** Thrown when some work runs past its budget. A cheaper method then takes over. */
export class OverBudget extends Error {}

/** Counts work as it is done. */
export type Spend = (steps: number) => void;

/** Runs `work`, and returns undefined if it spends more than `most` steps. */
export function withinSteps<T>(most: number, work: (spend: Spend) => T): T | undefined {
  try {
    return work(countUpTo(most, () => new OverBudget()));
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
}

/** Counts work or items as they come, and throws an error once there are more than `most` in all. */
export function countUpTo(most: number, tooMany: () => Error): Spend {
  let left = most;
  return (steps) => {
    left -= steps;
    if (left < 0) throw tooMany();
  };
}
