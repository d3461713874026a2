import { cosSin } from "../../base/numbers.ts";
import type { Position } from "../../model/level/level.ts";

/** Unlike Math.hypot, this is the same to the last bit in every JavaScript engine. */
export const magnitude = ({ x, y }: Position): number => Math.sqrt(x * x + y * y);

export function turned({ x, y }: Position, degrees: number): Position {
  const [cos, sin] = cosSin(degrees);
  return { x: x * cos - y * sin, y: x * sin + y * cos };
}
