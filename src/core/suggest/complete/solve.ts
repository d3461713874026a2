// The search: a greedy choice among sampled candidates, with backjumping.

import { cheapest } from "../../base/lists.ts";
import { range, sum } from "../../base/numbers.ts";
import type { Random } from "../../base/random.ts";
import { type Box, boundsOf, centreX, heightOf, widthOf } from "../../geometry/box.ts";
import type { Point } from "../../geometry/polygon.ts";
import type { Effort } from "../../model/options.ts";
import type { Mode } from "../results.ts";
import { boxStandingAt, type SketchBox } from "../sketch-box.ts";
import type { Inference } from "./inference.ts";
import { resembles } from "./likeness.ts";
import { fitIn, onGrid } from "./placing.ts";
import { type BoxScene, isBare, supportsOf, withBoxes } from "./scene.ts";

/** An inferred constraint, as strict as the caller wants it. */
export interface Goal extends Inference {
  readonly mode: Mode;
}

/** A box that might come next, and the constraints that it would break. */
interface Candidate {
  readonly box: SketchBox;
  readonly broken: readonly Goal[];
}

export interface Solution {
  /** The longest run of boxes that met the hard constraints. */
  readonly placed: readonly Candidate[];
  /** If `placed` is short of the count: the candidates that were tried for the next box. */
  readonly deadEnd: readonly Candidate[];
}

/** `candidates` random boxes are sampled in each try at a box, and the search gives up after `failures` failed tries. */
const BUDGETS: Readonly<Record<Effort, { candidates: number; failures: number }>> = {
  low: { candidates: 24, failures: 12 },
  normal: { candidates: 48, failures: 36 },
  high: { candidates: 192, failures: 72 },
};
/** After this many failed tries at one box, the search jumps back over the last `JUMP` boxes. */
const TRIES = 3;
const JUMP = 2;
/** Adding more boxes than this halves the samples for each, so that the search costs no more than the build. */
const LONG_RUN = 40;

/** Adds boxes one at a time, each the one that meets the hard goals and the greatest weight of soft ones. */
export function addBoxes(
  drawn: BoxScene,
  goals: readonly Goal[],
  count: number,
  effort: Effort,
  random: Random,
): Solution {
  const budget = BUDGETS[effort];
  const samples = count > LONG_RUN ? budget.candidates / 2 : budget.candidates;
  const active = goals.filter(({ mode }) => mode !== "off");
  let placed: Candidate[] = [];
  let furthest: Solution = { placed: [], deadEnd: [] };
  /** Boxes that led to a dead end, which must not be chosen again. */
  const abandoned: SketchBox[] = [];
  const isViable = ({ box, broken }: Candidate): boolean => !broken.some(isHard) && !isAmong(abandoned, box, drawn);

  /** The boxes that the patterns want, and then random ones. Of equally good candidates, the first is chosen. */
  function nextCandidates(): Candidate[] {
    const boxes = placed.map(({ box }) => box);
    const scene = withBoxes(drawn, boxes);
    const wants = new Map(goals.map((goal) => [goal, goal.wants?.(scene) ?? []]));
    const wantedBy = (goal: Goal): SketchBox[] => wants.get(goal) ?? [];
    const meets = (box: SketchBox, goal: Goal): boolean | undefined =>
      wantedBy(goal).length > 0 ? isAmong(wantedBy(goal), box, scene) : goal.allows?.(box, scene, count - boxes.length);
    const judge = (box: SketchBox): Candidate => ({ box, broken: goals.filter((goal) => !meets(box, goal)) });

    const wanted = active.flatMap(wantedBy);
    // Drop near-duplicates, so that a rough copy cannot displace the box that a heavier pattern wants.
    const patterned = wanted.filter((box, index) => !isAmong(wanted.slice(0, index), box, scene)).map(judge);
    // A random box breaks every goal that wants specific boxes. So if a wanted box costs no more than that, skip sampling.
    const bound = costOf({ broken: active.filter((goal) => wantedBy(goal).length > 0) });
    if (patterned.some((candidate) => isViable(candidate) && costOf(candidate) <= bound)) return patterned;
    const others = randomBoxes(scene, active, samples, random).filter((box) => !isAmong(wanted, box, scene));
    return [...patterned, ...others.map(judge)];
  }

  for (let failures = 0, tries = 0; placed.length < count; ) {
    if (failures === budget.failures) return furthest;
    const candidates = nextCandidates();
    const choice = cheapest(candidates.filter(isViable), costOf);
    if (choice) {
      placed = [...placed, choice];
      tries = 0;
      continue;
    }
    failures++;
    if (placed.length > furthest.placed.length || furthest.deadEnd.length === 0)
      furthest = { placed, deadEnd: candidates };
    if (++tries === TRIES) {
      const [culprit] = placed.slice(-JUMP);
      if (culprit) abandoned.push(culprit.box);
      placed = placed.slice(0, -JUMP);
      tries = 0;
    }
  }
  return { placed, deadEnd: [] };
}

const isAmong = (boxes: readonly Box[], box: Box, scene: BoxScene): boolean =>
  boxes.some((other) => resembles(other, box, scene));

const isHard = ({ mode }: Goal): boolean => mode === "hard";

const costOf = ({ broken }: Pick<Candidate, "broken">): number =>
  sum(broken.filter(({ mode }) => mode === "soft").map(({ weight }) => weight));

/** A minimal conflict: hard goals that no candidate meets together, though one would if any of them were dropped. */
export const findConflict = (goals: readonly Goal[], candidates: readonly Candidate[]): Goal[] =>
  goals.filter(isHard).reduce((conflict, goal) => {
    const rest = conflict.filter((other) => other !== goal);
    return candidates.every(({ broken }) => broken.some((other) => rest.includes(other))) ? rest : conflict;
  }, goals.filter(isHard));

/** The probability of each choice in making a random box. */
const ODDS = { onGround: 0.15, onBareTop: 0.7, resized: 0.25, ornament: 0.15, adapted: 0.4 };

/**
 * A sample of the next box's domain: copies of drawn boxes, set on a box or beside the drawing.
 * Some are shrunk to ornaments, resized, or adapted to a goal, so that tight goals can be met too.
 */
function randomBoxes(scene: BoxScene, goals: readonly Goal[], count: number, random: Random): SketchBox[] {
  const adapters = goals.flatMap(({ adapt }) => adapt ?? []);
  const known = [...scene.sample, ...scene.added];
  const bare = known.filter((box) => isBare(box, scene));
  return range(count).flatMap(() => {
    const model = random.pick(scene.sample);
    const [width, height] = random.chance(ODDS.ornament) ? [scene.unit, scene.unit] : sizeLike(model, random);
    const base = random.pick(bare.length > 0 && random.chance(ODDS.onBareTop) ? bare : known);
    const foot = random.chance(ODDS.onGround) ? footBeside(width, scene, random) : footOn(base, width, scene, random);
    const box = boxStandingAt(...foot, width, height, model.material);
    if (adapters.length === 0 || !random.chance(ODDS.adapted)) return [fitIn(box, scene)];
    // The adapted box is also tried unfitted, in mid-air, for a caller who has switched `supported` off.
    const adapted = random.pick(adapters)(box);
    return [fitIn(adapted, scene), scene.grid ? onGrid(adapted) : adapted];
  });
}

function sizeLike(model: Box, random: Random): [width: number, height: number] {
  const [across, up] = random.chance(ODDS.resized) ? [random.between(0.4, 1.5), random.pick([0.7, 1, 1, 1.3])] : [1, 1];
  return [across * widthOf(model), up * heightOf(model)];
}

/** Where a new box stands on `base`: centred or flush with an end, but never so far out as to tip `base`. */
function footOn(base: Box, width: number, scene: BoxScene, random: Random): Point {
  const supports = supportsOf(base, scene);
  const firm = supports.length > 0 ? boundsOf(supports) : base;
  const [left, right] = [Math.max(base.left, firm.left), Math.min(base.right, firm.right)];
  const play = Math.max(0, right - left - width) / 2;
  return [(left + right) / 2 + random.pick([-play, 0, play]), base.top + scene.gap];
}

function footBeside(width: number, scene: BoxScene, random: Random): Point {
  const bounds = boundsOf(scene.boxes);
  const away = (widthOf(bounds) + width) / 2 + scene.gap + random.integer(0, 2) * scene.unit;
  return [centreX(bounds) + random.pick([-away, away]), scene.ground[0]];
}
