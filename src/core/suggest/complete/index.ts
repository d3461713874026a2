// Colton's constraint-based scene completion, as section 3.3 of the survey "Automated Scene Generation" describes it.
import { malformed, overLimit, type SketchstackError, unbuildable } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { createRandom } from "../../base/random.ts";
import { MOST_ADDED, type SearchSettings } from "../options.ts";
import { type CompletionResult, type ConstraintId, MODES, type Mode } from "../results.ts";
import { rectangleOf } from "../sketch-box.ts";
import { type Inference, PHYSICAL, WEIGHT } from "./inference.ts";
import { inferMirror } from "./mirror.ts";
import { inferLintels, inferSpacing } from "./rows.ts";
import { type PartialSketch, sceneOf } from "./scene.ts";
import { addBoxes, findConflict, type Goal, type Solution } from "./solve.ts";
import { inferUpward } from "./storeys.ts";
import { inferTrends } from "./trends.ts";

/** Only a freehand completion sets `addedRegions`. For blocks, they are derived from `added`. */
export type Completion = Pick<CompletionResult, "added" | "addedRegions" | "constraints" | "warnings">;

const HARD_BY_DEFAULT: readonly ConstraintId[] = ["supported", "no_overlap"];
/** Without a `count`, the boxes to add if no pattern is unfinished. */
const FREE_COUNT = 3;
/** Without a `count`, a seed other than 0 adds up to this many more. */
const MOST_FOR_VARIETY = 3;

const PATTERNS = [inferUpward, inferMirror, inferSpacing, inferLintels];

/** Infers what a partial sketch is doing, and adds rectangles that carry it on. */
export function continueSketch(sketch: PartialSketch, settings: SearchSettings): Completion {
  const { seed, hard = [], count: asked } = settings;
  checkCounts(sketch.rectangles.length, asked ?? 1);
  const scene = sceneOf(sketch);
  const random = createRandom(seed);

  // Patterns plan `ahead` boxes. A nonzero seed may shorten that for variety, unless the caller made a constraint hard.
  const mostAhead = asked ?? 1 + MOST_FOR_VARIETY;
  const ahead = seed === 0 || hard.length > 0 ? mostAhead : random.integer(Math.ceil(mostAhead / 2), mostAhead);
  const inferred = [...PHYSICAL, ...PATTERNS.flatMap((infer) => infer(scene, ahead) ?? []), ...inferTrends(scene)];
  const goals = inferred.sort(byWeight).map((each) => ({ ...each, mode: modeOf(each.id, settings) }));

  // The pattern to finish is one that was made hard, or else the heaviest.
  const open = goals.filter(({ unfinished = 0 }) => unfinished > 0);
  const leader = open.find(({ mode }) => mode === "hard") ?? open.find(({ mode }) => mode === "soft");
  if (leader) leader.weight += WEIGHT.lead;
  goals.sort(byWeight);

  // A pattern can be finished in only one way, so seeds other than 0 add a few more boxes to get different results.
  const defaultCount = (): number =>
    (leader?.unfinished ?? FREE_COUNT) + (seed === 0 ? 0 : random.integer(1, MOST_FOR_VARIETY));
  const count = asked ?? Math.min(LIMITS.rectangles - sketch.rectangles.length, MOST_ADDED, defaultCount());
  const solution = addBoxes(scene, goals, count, settings.effort, random);
  const { placed } = solution;
  if (placed.length < (asked ?? 1)) throw conflictError(goals, solution, count);

  const constraints = goals.map((goal) => {
    const { id, description, weight, mode } = goal;
    return { id, description, weight, mode, met: placed.every(({ broken }) => !broken.includes(goal)) };
  });
  const warnings = [...new Set(hard)]
    .filter((id) => !goals.some((goal) => goal.id === id))
    .map((id) => ({ code: "constraint_not_found", detail: `The sketch does not show ${id}, so it was not enforced.` }));
  return { added: placed.map(({ box }) => rectangleOf(box)), constraints, warnings };
}

const byWeight = (a: Inference, b: Inference): number => b.weight - a.weight;

function checkCounts(drawn: number, added: number): void {
  if (drawn < 2) {
    const detail = "One rectangle shows too little to continue. Draw at least two, or start from a design.";
    throw unbuildable("sketch_too_sparse", detail);
  }
  if (drawn + added > LIMITS.rectangles) {
    const detail = `${drawn} rectangles and ${added} more would pass the limit of ${LIMITS.rectangles}. Add or draw fewer.`;
    throw overLimit("too_many_rectangles", detail);
  }
}

export function modeOf(id: ConstraintId, settings: SearchSettings): Mode {
  const [mode, other] = MODES.filter((each) => settings[each]?.includes(id));
  if (other) throw malformed("invalid_option", `${id} is in both ${mode} and ${other}. Name it in only one.`);
  return mode ?? (HARD_BY_DEFAULT.includes(id) ? "hard" : "soft");
}

function conflictError(goals: readonly Goal[], { placed, deadEnd }: Solution, count: number): SketchstackError {
  const ids = findConflict(goals, deadEnd).map(({ id }) => id);
  const demand = ids.length > 1 ? `these hard constraints together: ${ids.join(", ")}` : `the hard constraint ${ids}`;
  const remedy = `Make ${ids.length > 1 ? "one of them" : "it"} soft or switch it off`;
  return unbuildable(
    "constraints_conflict",
    placed.length === 0
      ? `No rectangle was found that meets ${demand}. ${remedy}.`
      : `Only ${placed.length} of ${count} rectangles were found that meet ${demand}. ${remedy}, or lower the count.`,
  );
}
