// Cuts a studded model into building steps, each of which is proved to hold.

import { cheapest } from "../../base/lists.ts";
import { clamp, range } from "../../base/numbers.ts";
import { BRICK } from "../../model/studs/parts.ts";
import { overlapInPlan, type Piece } from "../../model/studs/piece.ts";
import { type StrainedJoint, strainedOf } from "./clamp.ts";
import { Forces } from "./forces.ts";
import { type BuildOrder, type Joint, jointsOf, orderOf } from "./joints.ts";

/** The limit on pieces in a step: one for every `per` pieces in the model, clamped between `fewest` and `most`. */
const STEP = { fewest: 6, most: 12, per: 80 };
/** The strain limit during building: a half-built model may use all of its grip. */
const STEP_STRAIN_LIMIT = 1;

/** The pieces that float, or those of the first step that does not hold, with the joint or foot that gives way. */
export interface Stuck {
  readonly stuck: readonly number[];
  readonly joint?: StrainedJoint;
}

/**
 * Steps that a hand can follow, as lists of indices whose order matters too. Each piece lies on the table, or is pressed
 * onto or under earlier ones, and the model is proved to hold and to stay up after each step.
 */
export function stepsOf(pieces: readonly Piece[], joints = jointsOf(pieces)): { readonly steps: number[][] } | Stuck {
  const order = orderOf(pieces, joints);
  if (order.pieces.length < pieces.length) return { stuck: order.waves.flatMap((wave, at) => (wave < 0 ? at : [])) };
  const most = clamp(Math.round(pieces.length / STEP.per), STEP.fewest, STEP.most);
  const attempt = (sequence: readonly number[]) => proved(cut(sequence, pieces, order, most), pieces, joints, most);
  // A hanging piece is easiest to attach early, but may have to wait until a loop above it is closed and can bear its weight.
  const prompt = attempt(hangingFirst(pieces, joints, order));
  return "steps" in prompt || order.waves.every((wave) => wave === 0) ? prompt : attempt(order.pieces);
}

/** Brings each piece of a later wave forward, to the course at which all that it must follow is in place. */
function hangingFirst(
  pieces: readonly Piece[],
  joints: readonly Joint[],
  { pieces: order, waves }: BuildOrder,
): number[] {
  const ranks = new Int32Array(pieces.length);
  for (const [rank, index] of order.entries()) ranks[index] = rank;
  const pairs = joints.map(({ lower, upper }) => (ranks[lower] < ranks[upper] ? [lower, upper] : [upper, lower]));
  const courses = pieces.map(({ y }, index) => (waves[index] === 0 ? y : 0));
  for (const [earlier, later] of pairs.sort(([a], [b]) => ranks[a] - ranks[b]))
    courses[later] = Math.max(courses[later], courses[earlier]);
  return order.toSorted((a, b) => courses[a] - courses[b]);
}

/** Cuts a sequence into layers in which no piece hides another from above, and each layer into steps of even size. */
function cut(sequence: readonly number[], pieces: readonly Piece[], { waves }: BuildOrder, most: number): number[][] {
  const layers: number[][] = [];
  const isBeside = (a: number, b: number): boolean =>
    waves[a] % 2 === waves[b] % 2 &&
    Math.abs(pieces[a].y - pieces[b].y) < BRICK &&
    !overlapInPlan(pieces[a], pieces[b]);
  for (const index of sequence) {
    const layer = layers.at(-1);
    if (layer?.every((other) => isBeside(index, other))) layer.push(index);
    else layers.push([index]);
  }
  return layers.flatMap((layer) => {
    // No two of a layer are joined, so they may go in any order.
    layer.sort((a, b) => pieces[a].x - pieces[b].x);
    const count = Math.ceil(layer.length / most);
    const start = (step: number): number => Math.round((step * layer.length) / count);
    return range(count).map((step) => layer.slice(start(step), start(step + 1)));
  });
}

/** Proves each step. One that does not hold is merged with the next, while a hand steadies it, up to twice the usual size. */
function proved(
  drafts: readonly number[][],
  pieces: readonly Piece[],
  joints: readonly Joint[],
  most: number,
): { steps: number[][] } | Stuck {
  const forces = new Forces(pieces, joints);
  const steps: number[][] = [];
  let step: number[] = [];
  for (const [at, draft] of drafts.entries()) {
    for (const index of draft) forces.add(index);
    step.push(...draft);
    if (forces.balance(STEP_STRAIN_LIMIT, STEP_STRAIN_LIMIT)) {
      steps.push(step);
      step = [];
    } else if (step.length + (drafts[at + 1]?.length ?? Infinity) > 2 * most) {
      const worst = cheapest(forces.clamps, ({ strain }) => -strain);
      return { stuck: step, joint: worst && strainedOf(worst) };
    }
  }
  return { steps };
}
