import { clamp } from "../../base/numbers.ts";
import { LEVEL_GROUND, shareBurden } from "../../physics/statics/lever.ts";
import { spanOf } from "../../physics/statics/support-graph.ts";
import { LEAST_MARGIN, slopeOf, type Tolerances } from "../../physics/statics/tolerances.ts";
import type { Layout } from "./layout.ts";
import type { PlanPiece } from "./piece.ts";

// The five requirements of section II-F of the sketch paper. Each says by how much a piece falls short of it, in kit
// thicknesses, and 0 if it is met, so that a search can tell nearly right from hopeless.

/** R1: it overlaps no other piece. */
export function overlap(piece: PlanPiece, { unit, gap }: Tolerances): number {
  let depth = 0;
  for (const other of piece.neighbours) depth += other.placed ? overlapWith(piece, other, gap) : 0;
  return depth / unit;
}

export function overlapWith(a: PlanPiece, b: PlanPiece, gap: number): number {
  const across = Math.min(a.right - b.left, b.right - a.left);
  if (across <= 0) return 0;
  const up = Math.min(a.top - b.bottom, b.top - a.bottom);
  return up > gap ? Math.min(across, up + across / 8) : 0;
}

/** A contact across a gap is allowed, but it lets things settle, so it counts as this much of a fault. */
const LOOSE_CONTACT = 0.02;

/** R2: it is as high as its height group. (Its shape group is met by construction.) */
function shortfall(piece: PlanPiece, { unit, gap, rounding }: Tolerances): number {
  const short = piece.ceiling.y - piece.top;
  if (short <= rounding) return 0;
  if (short > gap) return 1 + Math.min(1, short / unit);
  // The taller and narrower a supportee is, the farther it swings as it tips into the gap.
  let swing = 0;
  for (const { upper } of piece.loads) swing = Math.max(swing, upper.arm / upper.width);
  return Math.min(0.5, (piece.gapFactor * LOOSE_CONTACT * (1 + 4 * swing) * short) / gap);
}

/** A piece keeps this share of each contact that was drawn, up to one thickness. */
const BEARING_KEPT = 0.45;

/** R3: it rests on all that it was drawn resting on. */
export function lostBearing(piece: PlanPiece, { unit }: Tolerances): number {
  let lost = 0;
  for (let i = 0; i < piece.supports.length; i++) {
    const { lower } = piece.supports[i];
    const wanted = Math.min(unit, BEARING_KEPT * piece.bearings[i] * Math.min(piece.width, lower.width));
    lost += Math.max(0, wanted - Math.min(piece.right, lower.right) + Math.max(piece.left, lower.left));
  }
  return lost / unit;
}

/**
 * The search needs more than the least margin, since its loads are estimates. Falling short of `COMFORT.slope` costs a
 * little too: `weight`, or `inMass` in a mass, whose many courses sag toward an edge that they stand close to.
 */
const NEEDED_SLOPE = slopeOf(1.5 * LEAST_MARGIN);
const COMFORT = { slope: slopeOf(4 * LEAST_MARGIN), weight: 0.02, inMass: 0.1 };

/** A piece whose height is over this many times its width is a post. */
const POST = 0.9;

/** R4: it is balanced with a margin, under the loads last found by `weigh`. */
export function imbalance(piece: PlanPiece, { unit, edge }: Tolerances): number {
  const { x } = piece;
  let burden = piece.weight;
  let moment = 0;
  for (const contact of piece.loads) {
    burden += contact.force;
    moment += contact.force * (clamp(contact.at, piece.left, piece.right) - x);
  }
  const resultant = x + moment / burden;
  // A single plank may count on its load to hold it down. A post or a stack of courses would tip from under it.
  const centre = piece.height > POST * piece.width || piece.shape.courses.length > 1 ? x : resultant;
  const inside = Math.min(Math.min(centre, resultant) - piece.seatLeft, piece.seatRight - Math.max(centre, resultant));
  const clearance = inside - 2 * edge * piece.safetyFactor;
  const needed = Math.max(0, NEEDED_SLOPE * piece.safetyFactor * piece.arm - clearance);
  const comfort = piece.group.target.solid ? COMFORT.inMass : COMFORT.weight;
  return (2 * needed + comfort * Math.max(0, COMFORT.slope * piece.arm - clearance)) / unit;
}

/** Past this many thicknesses, a span is beyond saving by small changes, and the search should not bend the drawing to try. */
const HOPELESS_SPAN = 1.5;

/** R5: if it is a composite, its bricks can bridge each opening beneath it and balance each overhang. */
export function unbridged(piece: PlanPiece, { unit, bearing }: Tolerances): number {
  const { lintel, corbel, baseRows } = piece.shape;
  if (corbel === Infinity) return 0;
  const left = piece.seatLeft - piece.left;
  const right = piece.right - piece.seatRight;
  let excess = Math.max(0, 2 * Math.max(left, right) + unit / 2 - corbel);
  if (lintel === Infinity) return Math.min(HOPELESS_SPAN, excess / unit / 4);

  const span = spanOf(piece);
  if (span < unit / 2) return 0;
  excess = Math.max(excess, span + bearing - lintel, 2 * (left + right) + unit / 2 - piece.width);
  if (baseRows.length > 0) {
    let soundest = Infinity;
    for (let i = 0; i < baseRows.length && soundest > 0; i++)
      soundest = Math.min(soundest, teetering(piece, baseRows[i], unit));
    // In a mass with room to spare, the mason can find a row of more bricks whose joints fall better.
    excess = Math.max(
      excess,
      piece.group.target.solid && piece.width > lintel + 2 * unit ? Math.min(soundest, unit / 10) : soundest,
    );
  }
  return Math.min(HOPELESS_SPAN, excess / unit);
}

/** How far the worst brick of a row is from having its centre well over its own supports. */
function teetering(piece: PlanPiece, row: readonly number[], unit: number): number {
  let worst = 0;
  let left = piece.left;
  for (const width of row) {
    const right = left + width;
    const centre = left + width / 2;
    let first = centre + unit;
    let last = centre - unit;
    for (const { lower } of piece.supports) {
      if (lower.right < left + unit / 4 || lower.left > right - unit / 4) continue;
      first = Math.min(first, lower.left);
      last = Math.max(last, lower.right);
    }
    worst = Math.max(worst, unit / 4 - Math.min(centre - first, last - centre));
    left = right;
  }
  return worst;
}

/** A step in an edge that was drawn straight breaks none of the paper's requirements, so it has only this weight as a fault. */
const STEP = 0.08;

/** How far its edges are from those that they were drawn in line with. */
export function stepsBeside(piece: PlanPiece): number {
  let steps = 0;
  for (const other of piece.flushLeft) steps += Math.abs(piece.left - other.left);
  for (const other of piece.flushRight) steps += Math.abs(piece.right - other.right);
  return steps;
}

const raggedness = (piece: PlanPiece, { unit }: Tolerances): number => (STEP * stepsBeside(piece)) / unit;

/** R3 to R5, which depend only on its own width and place and those of its supporters. */
export const seatingFault = (piece: PlanPiece, tolerances: Tolerances): number =>
  lostBearing(piece, tolerances) +
  imbalance(piece, tolerances) +
  unbridged(piece, tolerances) +
  (piece.failed.length > 0 && piece.failed.includes(piece.shape) ? 1 : 0);

/** R1 and R2, which a change anywhere beneath can upset. An overlap or a step is halved, since both pieces count it. */
export const packingFault = (piece: PlanPiece, tolerances: Tolerances): number =>
  (overlap(piece, tolerances) + raggedness(piece, tolerances)) / 2 + shortfall(piece, tolerances);

/** The faults that depend on where one piece is. */
export function faultsAround(piece: PlanPiece, tolerances: Tolerances): number {
  let total = overlap(piece, tolerances) + raggedness(piece, tolerances) + seatingFault(piece, tolerances);
  for (const { upper } of piece.loads) total += seatingFault(upper, tolerances);
  for (const { lower } of piece.supports) if (lower.placed) total += imbalance(lower, tolerances);
  return total;
}

/** Passes the loads down through the pieces, each taken as one solid. */
export function passLoadsDown({ upward }: Layout): void {
  for (let i = upward.length - 1; i >= 0; i--) {
    const piece = upward[i];
    shareBurden(piece, LEVEL_GROUND);
    let moment = (piece.weight * piece.height) / 2;
    // What rests on several pieces steadies each of them, rather than tipping with it.
    for (const { upper, force } of piece.loads) {
      moment += force * (upper.supports.length === 1 ? piece.height + upper.arm : piece.height / 2);
    }
    piece.arm = moment / piece.burden;
  }
}
