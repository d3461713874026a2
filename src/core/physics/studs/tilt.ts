import { degreesOf, least, sum } from "../../base/numbers.ts";
import { anticlockwise, cross, distance, hullOf, ringOf, sidesOf } from "../../geometry/polygon.ts";
import { MM } from "../../model/studs/parts.ts";
import { type Piece, turnedShapeOf } from "../../model/studs/piece.ts";
import { tableJointOf } from "./joints.ts";

/** The least tilt of the table, in degrees, that a model must bear: the table does not grip it, and it will be bumped. */
export const LEAST_TILT = 10;

export interface Tilt {
  /** How far the table can lean in the worst direction, rounded down to a tenth. Below zero, it topples as it is. */
  readonly degrees: number;
  /** The centre of mass: x and z in studs, y in plates. */
  readonly centre: { readonly x: number; readonly y: number; readonly z: number };
}

/** For a model whose pieces are all joined. */
export function tiltOf(pieces: readonly Piece[]): Tilt {
  const grams = sum(pieces.map(({ part }) => part.grams));
  const middle = (axis: "x" | "y" | "z", side: "width" | "height" | "depth"): number =>
    sum(pieces.map((piece) => piece.part.grams * (piece[axis] + turnedShapeOf(piece)[side] / 2))) / grams;
  const centre = { x: middle("x", "width"), y: middle("y", "height"), z: middle("z", "depth") };
  const corners = pieces.flatMap(({ y }, index) => {
    if (y > 0) return [];
    const { x, z, width, depth } = tableJointOf(pieces, index);
    return ringOf({ left: x, right: x + width, bottom: z, top: z + depth });
  });
  // A model with nothing on the table gets the worst score that there is.
  if (corners.length === 0) return { degrees: -90, centre };
  const sides = sidesOf(anticlockwise(hullOf(corners)));
  const toEdge = least(sides.map(([from, to]) => cross(from, to, [centre.x, centre.z]) / distance(from, to)));
  // Rounding also hides the tiny differences in Math.atan2 between JavaScript engines.
  return { degrees: Math.floor(10 * degreesOf(Math.atan2(toEdge * MM.stud, centre.y * MM.plate))) / 10, centre };
}
