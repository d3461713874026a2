// Chooses the interpretation of least cost. A candidate is charged for the lines that it loses, the edges that it invents,
// and whatever in its form is unlike a building. The literal drawing has none of those faults, and has a fixed cost.
// The costs have no theory behind them: they were tuned by eye, on the drawings that docs/figures.md lists.

import { least, sum } from "../base/numbers.ts";
import { lengthOf } from "../geometry/polygon.ts";
import type { Stroke } from "../model/media.ts";
import type { Role, SubjectChoice } from "../model/sketch.ts";
import { ifColoured } from "../read/colour.ts";
import type { Drawn } from "../read/drawn.ts";
import { type Faults, faultsOf } from "./faults.ts";
import type { Findings } from "./findings.ts";
import { literally, withDrawnLines } from "./literal.ts";

/** The cost of each fault at its maximum of 1. */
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
/** The reward for each kind of part that only buildings and vehicles have. */
const REWARD: Readonly<Partial<Record<Role, number>>> = {
  roof: 0.15,
  door: 0.3,
  window: 0.6,
  wheel: 0.4,
};
/**
 * Extra costs. `scenery` is for leaving lines out, and falls to 0 as the reward for parts rises to `parts`.
 * `closing` is for inventing an edge on a slanting shape, as when an M is closed along the ground.
 */
const EXTRA_COST = { scenery: 5, parts: 0.75, closing: 10 };
/** The cost of the literal drawing. */
const LITERAL = 1.05;
/** The share of `LITERAL` that is waived if the drawing is all flat paint. */
const FLAT = 0.98;

/** A drawing with less than this share of paint counts as an outline drawing. */
const OUTLINED = 0.3;

/** Hysteresis: a drawing that is being added to stays literal, or stays a building, unless the other is cheaper by this much. */
const HYSTERESIS = { literal: 0.8, building: 0.6 };

/** With at least this many tidy rectangles, a drawing is taken as blocks without weighing other candidates. */
export const FEWEST_BLOCKS = 3;

/** The caller's hints on how to read a drawing. */
export interface Intent {
  readonly subject: SubjectChoice;
  /** Whether the previous version of the drawing was read literally. Undefined if there was none. */
  readonly wasLiteral?: boolean;
  /** Set for a kit that can show the pen's own lines. */
  readonly keepsOutlines?: boolean;
}

/** The cheapest of the candidates, or the literal drawing if none costs less than that. */
export function choose(
  drawn: Drawn,
  { subject, wasLiteral, keepsOutlines }: Intent,
  candidates: readonly (Findings | undefined)[],
): Findings {
  const flatPaint = flatPaintIn(drawn);
  const costs = candidates.map((candidate) =>
    candidate?.regions.length ? costOf(candidate, drawn, flatPaint) : Infinity,
  );
  const literal =
    LITERAL * (1 - flatPaint) + (wasLiteral === undefined ? 0 : wasLiteral ? -HYSTERESIS.literal : HYSTERESIS.building);
  const best = least(costs) < literal ? candidates[costs.indexOf(least(costs))] : undefined;
  if (!best) return literally(drawn, subject);
  return keepsOutlines && paintIn(drawn) < OUTLINED ? withDrawnLines(best, drawn) : best;
}

/** From 0 to 1: how much of a drawing is flat colour. Blocks show that well as it is, which favours the literal drawing. */
const flatPaintIn = (drawn: Drawn): number =>
  drawn.isFlat && drawn.marks.some(({ filled, colour }) => filled && ifColoured(colour)) ? FLAT * paintIn(drawn) : 0;

function paintIn({ marks }: Drawn): number {
  const lengthIn = (some: readonly Stroke[]): number => sum(some.map(({ points }) => lengthOf(points)));
  return lengthIn(marks.filter(({ filled }) => filled)) / lengthIn(marks);
}

function costOf(candidate: Findings, { marks }: Drawn, flatPaint: number): number {
  const faults = faultsOf(candidate, marks);
  const reward = sum([...new Set(candidate.regions.map(({ role }) => role))].map((role) => REWARD[role] ?? 0));
  return (
    sum((Object.keys(COST) as (keyof Faults)[]).map((fault) => COST[fault] * faults[fault])) +
    EXTRA_COST.scenery * Math.max(0, 1 - reward / EXTRA_COST.parts) * faults.lostBeside +
    EXTRA_COST.closing * faults.invented * faults.slanting -
    // A picture in flat paint keeps only a third of the reward, since it shows its doors and windows as it is.
    reward * (1 - (2 * flatPaint) / 3)
  );
}
