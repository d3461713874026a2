/** Thrown when a drawing is too intricate to be read line by line. It is then read as if from further away. */
export class TooIntricate extends Error {}

/** Counts work, in steps of about one comparison of two boxes. */
export type Spend = (steps: number) => void;

/** Enough for the 2,000 rectangles that a sketch may have, however they are arranged. */
const STEPS = 60_000_000;
/** What it costs, in steps, to carry one more segment or crossing through every stage. */
export const SEGMENT_STEPS = 600;

export function createBudget(): Spend {
  let left = STEPS;
  return (steps) => {
    left -= steps;
    if (left < 0) throw new TooIntricate();
  };
}
