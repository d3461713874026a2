import { SkylineMatrix } from "../../base/skyline.ts";
import { extentOf, type Piece, stanceOf } from "../../model/studs/piece.ts";
import type { Clamp } from "./clamp.ts";
import { TABLE } from "./joints.ts";

/** A foot is as stiff as a joint with this grip in each cell. A soft table spreads the weight, so that few feet pull. */
const FOOT_GRIP = 100;
/** Pushing costs a joint no grip, so it is this much stiffer in that than in bending. */
const PUSH = 2;

/**
 * The forces that the clamps would bear if each were a spring as stiff as it is strong, seen from the front. They come near
 * to the best, and near to balancing. `indices` are the pieces that the clamps join.
 */
export function springForces(
  pieces: readonly Piece[],
  indices: readonly number[],
  clamps: readonly Clamp[],
): { push: number; bend: number }[] {
  // Each piece sinks and leans, in two rows of the matrix. Taken along the model, those that are joined are near each other.
  const { width, height } = extentOf(pieces);
  const along = width > 2 * height ? "x" : "y";
  const sorted = indices.toSorted((a, b) => pieces[a][along] - pieces[b][along] || pieces[a].x - pieces[b].x);
  const rows = pieces.map(() => 0);
  const moves: number[] = [];
  const firsts: number[] = [];
  for (const index of sorted) {
    rows[index] = moves.length;
    moves.push(pieces[index].part.grams, 0);
    firsts.push(rows[index], rows[index]);
  }
  for (const { joint } of clamps) {
    if (joint.lower === TABLE) continue;
    const row = Math.max(rows[joint.upper], rows[joint.lower]);
    firsts[row] = Math.min(firsts[row], rows[joint.upper], rows[joint.lower]);
    firsts[row + 1] = firsts[row];
  }
  const armOf = (index: number, { x }: Clamp): number => x - pieces[index].x - stanceOf(pieces[index]).width / 2;
  const matrix = new SkylineMatrix(firsts);
  for (const clamp of clamps) {
    const { upper, lower } = clamp.joint;
    const push = PUSH * stiffnessOf(clamp);
    const bend = stiffnessOf(clamp) * clamp.reachX * clamp.reachX;
    const join = (a: number, b: number, sign: number): void => {
      matrix.add(rows[a], rows[b], sign * push);
      matrix.add(rows[a] + 1, rows[b], sign * push * armOf(a, clamp));
      if (a !== b) matrix.add(rows[a], rows[b] + 1, sign * push * armOf(b, clamp));
      matrix.add(rows[a] + 1, rows[b] + 1, sign * (push * armOf(a, clamp) * armOf(b, clamp) + bend));
    };
    join(upper, upper, 1);
    if (lower === TABLE) continue;
    join(lower, lower, 1);
    join(upper, lower, -1);
  }
  matrix.solve(moves);
  const leanOf = (index: number): number => (index === TABLE ? 0 : moves[rows[index] + 1]);
  const sinkOf = (index: number, clamp: Clamp): number =>
    index === TABLE ? 0 : moves[rows[index]] + leanOf(index) * armOf(index, clamp);
  return clamps.map((clamp) => {
    const { upper, lower } = clamp.joint;
    const stiffness = stiffnessOf(clamp);
    // Should rounding spoil the solution, no force is as good a start as any.
    return {
      push: PUSH * stiffness * (sinkOf(upper, clamp) - sinkOf(lower, clamp)) || 0,
      bend: stiffness * clamp.reachX * clamp.reachX * (leanOf(upper) - leanOf(lower)) || 0,
    };
  });
}

function stiffnessOf({ grip, joint }: Clamp): number {
  const strength = grip || FOOT_GRIP * joint.width * joint.depth;
  return strength * strength;
}
