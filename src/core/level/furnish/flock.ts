import { range } from "../../numbers.ts";
import type { Random } from "../../random.ts";
import type { Bird, Level } from "../level.ts";

/** From this bird on, the rest are black: a blast gets at pigs that nothing else has. */
const FIRST_BLACK = 4;

/** Birds to suit a level: a red one first, then a mix in which blue ones come with ice. */
export function mixedFlock({ blocks }: Level, count: number, random: Random): Bird[] {
  const isIcy = blocks.filter(({ material }) => material === "ice").length > blocks.length / 4;
  const choices: Bird[] = ["red", "yellow", "yellow", "black", isIcy ? "blue" : "white"];
  return range(count).map((turn) => (turn === 0 ? "red" : turn < FIRST_BLACK ? random.pick(choices) : "black"));
}

export const strongFlock = (_level: Level, count: number): Bird[] => range(count).map(() => "black");
