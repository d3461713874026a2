// Colton's constraint-based scene completion, as section 3.3 of the survey "Automated Scene Generation" describes it.
import { malformed, overLimit, type SketchstackError, unbuildable } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { createRandom, type Random } from "../../base/random.ts";
import type { Rectangle, Region, Sketch, Warning } from "../../model/sketch.ts";
import { type CompletionSettings, MOST_ADDED } from "../options.ts";
import { type Constraint, type ConstraintId, MODES, type Mode } from "../results.ts";
import { rectangleOf } from "../sketch-box.ts";
import { byWeight, inferConstraints } from "./infer/index.ts";
import { WEIGHT } from "./inference.ts";
import { sceneOf } from "./scene.ts";
import { findConflict, type Goal, type Solution, solve } from "./solve.ts";

/** What a completion goes by. */
export type PartialSketch = Pick<Sketch, "rectangles" | "grid">;
export type SearchSettings = Pick<CompletionSettings, "count" | "seed" | "effort" | Mode>;

export interface Completion {
  readonly added: readonly Rectangle[];
  /** If they do not follow from the rectangles. */
  readonly addedRegions?: readonly Region[];
  readonly constraints: readonly Constraint[];
  readonly warnings: readonly Warning[];
}

/** One rectangle shows no pattern. */
const FEWEST_DRAWN = 2;
const HARD_BY_DEFAULT: readonly ConstraintId[] = ["supported", "no_overlap"];
/** Without a count: how many to add where no pattern is unfinished, and how many more a seed may add. */
const FREE_COUNT = 3;
const MOST_EXTRA = 3;

/** Infers what a partial sketch is doing, and adds rectangles that carry it on. */
export function continueSketch(sketch: PartialSketch, settings: SearchSettings): Completion {
  const room = roomIn(sketch, settings.count ?? 1);
  const scene = sceneOf(sketch);
  const random = createRandom(settings.seed);

  const inferred = inferConstraints(scene, runOf(settings, random));
  const goals = withLead(inferred.map((each) => ({ ...each, mode: modeOf(each.id, settings) })));
  const count = settings.count ?? Math.min(room, MOST_ADDED, usualCount(goals, settings.seed, random));

  const solution = solve(scene, goals, count, settings.effort, random);
  const { placed } = solution;
  if (placed.length < (settings.count ?? 1)) throw conflictError(goals, solution, count);

  const added = placed.map(({ box }) => rectangleOf(box));
  const constraints = goals.map((constraint) => {
    const { id, description, weight, mode } = constraint;
    return { id, description, weight, mode, met: placed.every(({ broken }) => !broken.includes(constraint)) };
  });
  return { added, constraints, warnings: warnOfAbsent(goals, settings) };
}

function roomIn({ rectangles: { length } }: PartialSketch, count: number): number {
  if (length < FEWEST_DRAWN) {
    const detail = "One rectangle shows too little to continue. Draw at least two, or start from a design.";
    throw unbuildable("sketch_too_sparse", detail);
  }
  if (length + count > LIMITS.rectangles) {
    const detail = `${length} rectangles and ${count} more would pass the limit of ${LIMITS.rectangles}. Add or draw fewer.`;
    throw overLimit("too_many_rectangles", detail);
  }
  return LIMITS.rectangles - length;
}

export function modeOf(id: ConstraintId, settings: SearchSettings): Mode {
  const [mode, other] = MODES.filter((each) => settings[each]?.includes(id));
  if (other) throw malformed("invalid_option", `${id} is in both ${mode} and ${other}. Name it in only one.`);
  return mode ?? (HARD_BY_DEFAULT.includes(id) ? "hard" : "soft");
}

/** The pattern that the completion sets out to finish: one that was made hard, or else the heaviest. */
function leaderOf(constraints: readonly Goal[]): Goal | undefined {
  const open = constraints.filter(({ unfinished }) => unfinished);
  return open.find(({ mode }) => mode === "hard") ?? open.find(({ mode }) => mode === "soft");
}

function withLead(constraints: readonly Goal[]): Goal[] {
  const leader = leaderOf(constraints);
  return constraints
    .map((each) => (each === leader ? { ...each, weight: each.weight + WEIGHT.lead } : each))
    .sort(byWeight);
}

/** How far a pattern may run on before other constraints take over. Seeds differ in it, unless any is made hard. */
function runOf({ count = 1 + MOST_EXTRA, seed, hard = [] }: SearchSettings, random: Random): number {
  return seed === 0 || hard.length > 0 ? count : random.integer(Math.ceil(count / 2), count);
}

/** A pattern has one ending, so other seeds than 0 go on a little past it to differ. */
const usualCount = (constraints: readonly Goal[], seed: number, random: Random): number =>
  (leaderOf(constraints)?.unfinished ?? FREE_COUNT) + (seed === 0 ? 0 : random.integer(1, MOST_EXTRA));

function conflictError(constraints: readonly Goal[], { placed, deadEnd }: Solution, count: number): SketchstackError {
  const ids = findConflict(constraints, deadEnd).map(({ id }) => id);
  const demand = ids.length > 1 ? `these hard constraints together: ${ids.join(", ")}` : `the hard constraint ${ids}`;
  const remedy = `Make ${ids.length > 1 ? "one of them" : "it"} soft or switch it off`;
  return unbuildable(
    "constraints_conflict",
    placed.length === 0
      ? `No rectangle was found that meets ${demand}. ${remedy}.`
      : `Only ${placed.length} of ${count} rectangles were found that meet ${demand}. ${remedy}, or lower the count.`,
  );
}

const warnOfAbsent = (constraints: readonly Goal[], { hard = [] }: SearchSettings): Warning[] =>
  [...new Set(hard)]
    .filter((id) => !constraints.some((constraint) => constraint.id === id))
    .map((id) => ({ code: "constraint_not_found", detail: `The sketch does not show ${id}, so it was not enforced.` }));
