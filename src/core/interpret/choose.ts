// An interpretation is only a candidate. Each pays for the lines that it loses, the edges that it invents, and whatever
// in its form is unlike a building. The literal drawing has none of those faults, and pays a fixed cost.

import { least, sum } from "../base/numbers.ts";
import { lengthOf } from "../geometry/polygon.ts";
import type { Stroke } from "../model/media.ts";
import type { Role, SubjectChoice } from "../model/sketch.ts";
import { ifColoured } from "../read/colour.ts";
import type { Drawn } from "../read/drawn.ts";
import { type Faults, faultsOf } from "./faults.ts";
import type { Findings } from "./findings.ts";
import { inOutline, literally } from "./literal.ts";

/** What a candidate pays if it has all of a fault. */
const COST: Faults = {
  lostWithin: 0.6,
  lostBeside: 0.3,
  invented: 1,
  slanting: 2.8,
  crooked: 1.8,
  topHeavy: 2.5,
  outgrown: 4,
  spindly: 2.2,
};
/** What it earns for each kind of part that only buildings and vehicles have. */
const PARTS: Readonly<Partial<Record<Role, number>>> = {
  roof: 0.15,
  door: 0.3,
  window: 0.6,
  wheel: 0.4,
};
/** Further costs: for leaving lines out as scenery when its parts earned less than `parts`, and for inventing an edge on a slanting shape, as by closing an M at the ground. */
const DOUBT = { scenery: 5, parts: 0.75, closing: 10 };
/** What the literal drawing pays. */
const LITERAL = 1.05;
/** The share of that which it is spared if it is all flat paint. */
const FLAT = 0.98;

/** With less than this share of paint, a drawing is one of outlines. */
const OUTLINED = 0.3;

/** A drawing that is being added to keeps its reading, unless another is better by this much. */
const HABIT = { literal: 0.8, building: 0.6 };

/** From this many tidy rectangles, a drawing is taken as blocks without weighing other candidates. */
export const FEWEST_BLOCKS = 3;

/** What the caller has said of a drawing. */
export interface Intent {
  readonly subject: SubjectChoice;
  /** How an earlier state of it was read, if one was. */
  readonly wasLiteral?: boolean;
  /** Set for a kit that can show the pen's own lines. */
  readonly keepsOutlines?: boolean;
}

/** The best account of what was drawn. */
export function choose(
  drawn: Drawn,
  { subject, wasLiteral, keepsOutlines }: Intent,
  candidates: readonly (Findings | undefined)[],
): Findings {
  const paint = flatPaintIn(drawn);
  const costs = candidates.map((candidate) => (candidate?.regions.length ? costOf(candidate, drawn, paint) : Infinity));
  const literal = LITERAL * (1 - paint) + (wasLiteral === undefined ? 0 : wasLiteral ? -HABIT.literal : HABIT.building);
  const best = least(costs) < literal ? candidates[costs.indexOf(least(costs))] : undefined;
  if (!best) return literally(drawn, subject);
  return keepsOutlines && paintIn(drawn) < OUTLINED ? inOutline(best, drawn) : best;
}

/**
 * From 0 to 1: how far a drawing is one of flat colours. Blocks show those well just as they are, which favours the
 * literal drawing.
 */
const flatPaintIn = (drawn: Drawn): number =>
  drawn.isFlat && drawn.marks.some(({ filled, colour }) => filled && ifColoured(colour)) ? FLAT * paintIn(drawn) : 0;

function paintIn({ marks }: Drawn): number {
  const lengthIn = (some: readonly Stroke[]): number => sum(some.map(({ points }) => lengthOf(points)));
  return lengthIn(marks.filter(({ filled }) => filled)) / lengthIn(marks);
}

function costOf(candidate: Findings, { marks }: Drawn, paint: number): number {
  const faults = faultsOf(candidate, marks);
  const earned = sum([...new Set(candidate.regions.map(({ role }) => role))].map((role) => PARTS[role] ?? 0));
  return (
    sum((Object.keys(COST) as (keyof Faults)[]).map((fault) => COST[fault] * faults[fault])) +
    DOUBT.scenery * Math.max(0, 1 - earned / DOUBT.parts) * faults.lostBeside +
    DOUBT.closing * faults.invented * faults.slanting -
    earned * (1 - (2 * paint) / 3)
  );
}
