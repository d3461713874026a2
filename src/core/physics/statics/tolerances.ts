import { least, radiansOf, round } from "../../base/numbers.ts";
import { type Size, sideLengths } from "../../geometry/box.ts";

/** How exact a placement of blocks has to be. Every length follows the size of the kit. */
export interface Tolerances {
  /** The kit's thinnest side. */
  readonly unit: number;
  /** Kit heights do not add up (0.22 + 0.22 is not 0.43), so a vertical gap this small is still a contact. */
  readonly gap: number;
  /** Lengths closer than this are the same; it only absorbs rounding. */
  readonly rounding: number;
  /** A shared edge narrower than this is two corners meeting, and carries nothing. */
  readonly sliver: number;
  /** Real blocks and physics engines have blunt corners, so loads stay this far inside an edge. */
  readonly edge: number;
  /** How much longer than its opening a beam must be, to rest on both sides. */
  readonly bearing: number;
  /** How far a corner may move as small gaps close and joints give. */
  readonly settling: number;
}

export function tolerancesFor(shapes: readonly Size[]): Tolerances {
  const unit = least(sideLengths(shapes));
  const rounding = unit / 10_000;
  return {
    unit,
    rounding,
    gap: unit / 11 + rounding,
    sliver: unit / 100,
    edge: unit / 20,
    bearing: 0.8 * unit,
    settling: 0.3 * unit,
  };
}

/** A structure is returned only if it would still stand on ground tilted by this many degrees. */
export const LEAST_MARGIN = 1;

/** The tangent of an angle. It is rounded, since JavaScript engines differ in the last bit. */
export const slopeOf = (degrees: number): number => round(Math.tan(radiansOf(degrees)), 10);
