// One search from one starting scale, and the budget that bounds it.

import type { Plan } from "../../analyse/index.ts";
import { sum } from "../../base/numbers.ts";
import type { Random } from "../../base/random.ts";
import type { Material } from "../../model/material.ts";
import type { Effort } from "../../model/options.ts";
import type { Rectangle } from "../../model/sketch.ts";
import type { Scale } from "../../model/structure.ts";
import type { Built } from "../brief.ts";
import { finish } from "../finish/index.ts";
import { addProps, type Propped, propOrTrim } from "../finish/props.ts";
import { ShapeFinder } from "./closest.ts";
import { type Laid, layBlocks } from "./lay.ts";
import { Layout } from "./layout.ts";
import { Refinement } from "./refine.ts";
import type { StartingScale } from "./scales.ts";
import { selectShapes } from "./select.ts";

export interface Budget {
  /** `scales` starts are appraised for each of the paper's five scales, and a variant searches from the best `searches`. */
  readonly scales: number;
  readonly searches: number;
  /** For each search: its rounds, and how many changes of shape it tries in each. */
  readonly rounds: number;
  readonly moves: number;
  /** How many shapes each group chooses among. */
  readonly choices: number;
  /** How often a search may go on after its blocks turn out to fall. */
  readonly retries: number;
}

const BUDGETS: Record<Effort, Budget> = {
  low: { scales: 2, searches: 1, rounds: 1, moves: 24, choices: 4, retries: 1 },
  normal: { scales: 5, searches: 1, rounds: 11, moves: 100, choices: 7, retries: 2 },
  high: { scales: 20, searches: 12, rounds: 48, moves: 160, choices: 10, retries: 4 },
};

/** A step takes longer the more pieces there are, so past this many the steps are cut, to bound the work. */
const MANY_PIECES = 150;
/** With fewer pieces than this there is less to try, so the moves are cut in proportion. */
const FEW_PIECES = 35;

export function budgetFor(effort: Effort, pieces: number): Budget {
  const budget = BUDGETS[effort];
  const cut = (count: number): number => Math.ceil(count * Math.sqrt(Math.min(1, MANY_PIECES / pieces)));
  return {
    ...budget,
    searches: cut(cut(budget.searches)),
    rounds: cut(budget.rounds),
    moves: Math.ceil(cut(budget.moves) * Math.min(1, pieces / FEW_PIECES)),
  };
}

/** A start gets fewer rounds the more it is expected to cost over the best one, down to `leastShare` at `cost` more. */
const BEHIND = { cost: 0.7, leastShare: 0.3 };

/** The budget for a start that is expected to cost `behind` more than the best. At low effort, it may get no rounds. */
export function budgetBehind(budget: Budget, behind: number): Budget {
  if (budget.searches > 1) return budget;
  const share = 1 - (1 - BEHIND.leastShare) * Math.min(1, behind / BEHIND.cost);
  return { ...budget, rounds: Math.round(share * budget.rounds), retries: Math.round(share * budget.retries) };
}

/** Some rectangles to be built, and how. */
export interface Problem {
  readonly rectangles: readonly Rectangle[];
  readonly plan: Plan;
  readonly scale: Scale;
  /** For the rectangles that have no material of their own. */
  readonly material: Material;
  readonly budget: Budget;
  readonly random: Random;
  /** Kit units for each unit of the sketch, if that is fixed. */
  readonly zoom?: number;
}

/** A retry skips this share of the rounds, so it stays near the layout that it is to put right. */
const RETRY_FROM = 0.8;
/** A retry cures a fault or two, which will not save a structure of more pieces than this. */
const MOST_TO_RETRY = 300;

/** A layout is given up if it takes more than `least` blocks plus `each` for each piece. */
const MOST_BLOCKS = { least: 1000, each: 4 };

/**
 * Selects and refines shapes, and lays them in blocks. While those fall, it learns why and goes on. Only when the
 * retries have run out does it turn to props.
 */
export function search(problem: Problem, { scale, prices, catalogue }: StartingScale): Built | undefined {
  const { rectangles, plan, material, random } = problem;
  const { rounds, moves, choices, retries } = problem.budget;
  const layout = new Layout(plan, catalogue, scale);
  const finder = new ShapeFinder(catalogue, prices, choices);
  layout.offerShapes(finder, scale);
  selectShapes(layout, finder, scale, rounds * plan.boxes.length);

  const refinement = new Refinement(layout, finder, random, problem.zoom && scale);
  const finished = (laid: Laid, propped: Propped): Built | undefined =>
    finish(laid, propped, problem.scale, rectangles, catalogue.tolerances);
  const fallen: { laid: Laid; count: number }[] = [];
  for (let retry = 0; retry <= (plan.boxes.length > MOST_TO_RETRY ? 0 : retries); retry++) {
    if (!refinement.run({ rounds, moves, from: retry === 0 ? 0 : RETRY_FROM })) break;
    // The scale was capped assuming the kit's larger blocks, but those may fit nowhere.
    if (sum(layout.pieces.map(({ shape }) => shape.blocks)) > MOST_BLOCKS.least + MOST_BLOCKS.each * plan.boxes.length)
      break;
    const laid = layBlocks(layout, rectangles, material);
    const trial = addProps(laid.blocks, catalogue, 0);
    const built = finished(laid, trial);
    if (built) return built;
    if (trial.unbalanced.length > 0) fallen.push({ laid, count: trial.unbalanced.length });
    learnFrom(trial, laid, layout);
  }
  for (const { laid } of fallen.sort((a, b) => a.count - b.count)) {
    const built = finished(laid, propOrTrim(laid.blocks, catalogue));
    if (built) return built;
  }
  return undefined;
}

/**
 * The search takes each piece as one rigid solid, which a composite is not. This marks the pieces whose real blocks
 * fell, and those that leave gaps if that was why, so that a further search avoids what they did.
 */
function learnFrom({ unbalanced, failed }: Propped, { blocks, owners }: Laid, layout: Layout): void {
  for (const piece of new Set(unbalanced.map((block) => owners[blocks.indexOf(block)]))) {
    piece.safetyFactor *= 2;
    if (piece.shape.corbel < Infinity) piece.failed.push(piece.shape);
  }
  if (failed && !failed.leans) return;

  for (const piece of layout.pieces) piece.gapFactor *= 5;
  layout.slack = layout.tolerances.rounding;
  for (const { matches } of layout.groups) matches.clear();
}
