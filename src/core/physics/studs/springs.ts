import { range } from "../../base/numbers.ts";
import { envelopeOf, type Piece, turnedShapeOf } from "../../model/studs/piece.ts";
import type { Clamp } from "./clamp.ts";
import { TABLE } from "./joints.ts";
import { SkylineMatrix } from "./matrix.ts";

/** A foot is as stiff as a joint with this grip in each cell. A soft table spreads the weight, so that few feet pull. */
const FOOT_GRIP = 100;
/** Compression uses none of a joint's grip, so its spring is this many times as stiff in compression as in bending. */
const PUSH = 2;

/** The pieces' indices sorted along the model, so that joined pieces are close and the matrix has a narrow band. */
export function alongModel(pieces: readonly Piece[]): number[] {
  const { width, height } = envelopeOf(pieces);
  const axis = width > 2 * height ? "x" : "y";
  return range(pieces.length).sort((a, b) => pieces[a][axis] - pieces[b][axis] || pieces[a].x - pieces[b].x);
}

/**
 * The forces on the clamps, seen from the front, if each were a spring whose stiffness is the square of its grip. They
 * are nearly optimal and nearly balanced. `indices` are the pieces that the clamps join, in the order of `alongModel`.
 */
export function springForces(
  pieces: readonly Piece[],
  indices: readonly number[],
  clamps: readonly Clamp[],
): { push: number; bend: number }[] {
  // Each piece sinks and leans, in two rows of the matrix.
  const rows = pieces.map(() => 0);
  const moves: number[] = [];
  const firsts: number[] = [];
  for (const index of indices) {
    rows[index] = moves.length;
    moves.push(pieces[index].part.grams, 0);
    firsts.push(rows[index], rows[index]);
  }
  const armOf = (index: number, { x }: Clamp): number => x - pieces[index].x - turnedShapeOf(pieces[index]).width / 2;
  const springs = clamps.map((clamp) => {
    const { upper, lower } = clamp.joint;
    const stiffness = stiffnessOf(clamp);
    const [a, b] = [rows[upper], lower === TABLE ? TABLE : rows[lower]];
    const last = Math.max(a, b);
    if (b !== TABLE) firsts[last] = firsts[last + 1] = Math.min(firsts[last], a, b);
    const [armA, armB] = [armOf(upper, clamp), b === TABLE ? 0 : armOf(lower, clamp)];
    return { a, b, armA, armB, push: PUSH * stiffness, bend: stiffness * clamp.reachX * clamp.reachX };
  });
  const matrix = new SkylineMatrix(firsts);
  const join = (a: number, armA: number, b: number, armB: number, push: number, bend: number): void => {
    matrix.add(a, b, push);
    matrix.add(a + 1, b, push * armA);
    if (a !== b) matrix.add(a, b + 1, push * armB);
    matrix.add(a + 1, b + 1, push * armA * armB + bend);
  };
  for (const { a, b, armA, armB, push, bend } of springs) {
    join(a, armA, a, armA, push, bend);
    if (b === TABLE) continue;
    join(b, armB, b, armB, push, bend);
    join(a, armA, b, armB, -push, -bend);
  }
  matrix.solve(moves);
  const leanOf = (row: number): number => (row === TABLE ? 0 : moves[row + 1]);
  const sinkOf = (row: number, arm: number): number => (row === TABLE ? 0 : moves[row] + leanOf(row) * arm);
  // If rounding makes the solution NaN, a force of zero is as good a start as any.
  return springs.map(({ a, b, armA, armB, push, bend }) => ({
    push: push * (sinkOf(a, armA) - sinkOf(b, armB)) || 0,
    bend: bend * (leanOf(a) - leanOf(b)) || 0,
  }));
}

function stiffnessOf({ grip, joint }: Clamp): number {
  const strength = grip || FOOT_GRIP * joint.width * joint.depth;
  return strength * strength;
}
