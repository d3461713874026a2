/** Thrown when some work runs past its budget. A cheaper method then takes over. */
export class TooIntricate extends Error {}

/** Counts work as it is done. */
export type Spend = (steps: number) => void;

/** Does some work, or gives nothing if that takes more than so many steps. */
export function withinSteps<T>(most: number, work: (spend: Spend) => T): T | undefined {
  let left = most;
  try {
    return work((steps) => {
      left -= steps;
      if (left < 0) throw new TooIntricate();
    });
  } catch (error) {
    if (error instanceof TooIntricate) return undefined;
    throw error;
  }
}
