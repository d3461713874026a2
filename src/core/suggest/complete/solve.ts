import { cheapest } from "../../base/lists.ts";
import { sum } from "../../base/numbers.ts";
import type { Random } from "../../base/random.ts";
import type { Effort } from "../../model/options.ts";
import type { Mode } from "../results.ts";
import type { SketchBox } from "../sketch-box.ts";
import { freeCandidates } from "./candidates.ts";
import type { Inference } from "./inference.ts";
import { resembles } from "./likeness.ts";
import { type Scene, withBox } from "./scene.ts";

/** An inferred constraint, as strict as the caller wants it. */
export interface Goal extends Inference {
  readonly mode: Mode;
}

/** A box that might come next, and the constraints that it would break. */
export interface Candidate {
  readonly box: SketchBox;
  readonly broken: readonly Goal[];
}

export interface Solution {
  /** The longest run of boxes that met the hard constraints. */
  readonly placed: readonly Candidate[];
  /** If that is short of the count: all that was tried for the box after it. */
  readonly deadEnd: readonly Candidate[];
}

/** Free candidates in one try at a box, and failed tries in one request. */
const BUDGETS: Readonly<Record<Effort, { candidates: number; failures: number }>> = {
  low: { candidates: 24, failures: 12 },
  normal: { candidates: 48, failures: 36 },
  high: { candidates: 192, failures: 72 },
};
/** After this many failed tries at one box, the search jumps back over the last `JUMP` boxes. */
const TRIES = 3;
const JUMP = 2;
/** A run of more boxes than this samples half as many for each, so that it costs no more than building them does. */
const LONG_RUN = 40;

/** Adds boxes one at a time, each the one that meets the hard constraints and the greatest weight of soft ones. */
export function solve(
  drawn: Scene,
  constraints: readonly Goal[],
  count: number,
  effort: Effort,
  random: Random,
): Solution {
  const budget = BUDGETS[effort];
  const candidatesEach = count > LONG_RUN ? budget.candidates / 2 : budget.candidates;
  let placed: Candidate[] = [];
  /** The scene after each number of boxes. */
  const scenes = [drawn];
  let best: Solution = { placed: [], deadEnd: [] };
  /** Boxes that led to a dead end, which a jump back must not choose again. */
  const abandoned: SketchBox[] = [];

  for (let failures = 0, tries = 0; placed.length < count; ) {
    if (failures === budget.failures) return best;
    const scene = scenes[placed.length];
    const isViable = ({ box, broken }: Candidate): boolean =>
      !broken.some(isHard) && !abandoned.some((old) => resembles(old, box, scene));
    const sample = (active: readonly Goal[]): SketchBox[] => freeCandidates(scene, active, candidatesEach, random);
    const candidates = judgeCandidates(scene, constraints, count - placed.length, isViable, sample);
    const choice = cheapest(candidates.filter(isViable), costOf);
    if (choice) {
      placed = [...placed, choice];
      scenes[placed.length] = withBox(scene, choice.box);
      tries = 0;
      continue;
    }
    failures++;
    if (placed.length > best.placed.length || best.deadEnd.length === 0) best = { placed, deadEnd: candidates };
    if (++tries === TRIES) {
      const [culprit] = placed.slice(-JUMP);
      if (culprit) abandoned.push(culprit.box);
      placed = placed.slice(0, -JUMP);
      tries = 0;
    }
  }
  return { placed, deadEnd: [] };
}

/** The boxes that the patterns want, then free ones in random order: the order settles ties. */
function judgeCandidates(
  scene: Scene,
  constraints: readonly Goal[],
  remaining: number,
  isViable: (candidate: Candidate) => boolean,
  sample: (active: readonly Goal[]) => SketchBox[],
): Candidate[] {
  const active = constraints.filter(({ mode }) => mode !== "off");
  const wishes = new Map(constraints.map((constraint) => [constraint, constraint.wants?.(scene) ?? []]));
  const meets = (box: SketchBox, constraint: Goal): boolean => {
    const wished = wishes.get(constraint) ?? [];
    if (wished.length > 0) return wished.some((wish) => resembles(wish, box, scene));
    return constraint.allows?.(box, scene, remaining) ?? false;
  };
  const judge = (box: SketchBox): Candidate => ({ box, broken: constraints.filter((each) => !meets(box, each)) });

  const wanted = active.flatMap((constraint) => wishes.get(constraint) ?? []);
  // A rough likeness must not take the place of a box that a heavier pattern wants.
  const isNew = (box: SketchBox, before: readonly SketchBox[]): boolean =>
    !before.some((wish) => resembles(wish, box, scene));
  const patterned = wanted.filter((box, index) => isNew(box, wanted.slice(0, index))).map(judge);
  // A free box breaks every pattern that wants something, so there is often no need to look at any.
  const bound = costOf({ broken: active.filter((constraint) => wishes.get(constraint)?.length) });
  if (patterned.some((candidate) => isViable(candidate) && costOf(candidate) <= bound)) return patterned;
  return [
    ...patterned,
    ...sample(active)
      .filter((box) => isNew(box, wanted))
      .map(judge),
  ];
}

const isHard = ({ mode }: Goal): boolean => mode === "hard";

const costOf = ({ broken }: Pick<Candidate, "broken">): number =>
  sum(broken.filter(({ mode }) => mode === "soft").map(({ weight }) => weight));

/** Hard constraints that no candidate meets together, though one would if any of them were dropped. */
export const findConflict = (constraints: readonly Goal[], candidates: readonly Candidate[]): Goal[] =>
  constraints.filter(isHard).reduce((conflict, constraint) => {
    const rest = conflict.filter((other) => other !== constraint);
    return candidates.every(({ broken }) => broken.some((other) => rest.includes(other))) ? rest : conflict;
  }, constraints.filter(isHard));
