import { best } from "../../base/lists.ts";
import { median, sum } from "../../base/numbers.ts";
import { areaOf, type Box, centreX, centreY, widthOf } from "../../geometry/box.ts";
import { MOST_ADDED } from "../options.ts";
import { mirrored, moved, type SketchBox } from "../sketch-box.ts";
import { type Inference, patternWeight, WEIGHT } from "./inference.ts";
import { placingError, sameSize, twinOf } from "./likeness.ts";
import { nextOf, placeAll, tryPlacing } from "./placing.ts";
import { type BoxScene, balances, isFlat, isOccupied, isSupported, subsample } from "./scene.ts";

/** The number of candidate axes that are kept from the vote, and examined box by box. */
const AXES = 12;
/** An axis must explain at least this share of the drawing. */
const LEAST_SHARE = 0.1;
/** An axis is rejected once the evidence against it reaches this share of what it explains. */
const MOST_CONTRADICTED = 0.35;
/** Multiplies the likelihood of an axis whose missing half is the left one, since people draw from the left. */
const LEFTWARD_ODDS = 0.2;
/** If mirroring would support every tipping beam, an axis is credited with this share of what it leaves unexplained. */
const SUPPORT_BONUS = 0.8;
/** A box whose centre is further from the axis than this share of its width is off the axis, and needs a mirror image. */
const OFF_CENTRE = 0.45;

/** Whether a box's mirror image is drawn, is blocked by other boxes, or is free to be added. */
type Pairing = "matched" | "contradicted" | "unmatched";
/** An axis, and the share of the drawing that it explains. */
type Hypothesis = Readonly<Record<"axis" | "share" | "likelihood", number>>;

/** A large box says more about the drawing than a small one, but not in proportion to its area. */
const massOf = (boxes: readonly Box[]): number => sum(boxes.map((box) => Math.sqrt(areaOf(box))));

/** Mirror symmetry about an upright axis. */
export function inferMirror(scene: BoxScene): Inference | undefined {
  const tipping = scene.sample.filter((box) => isFlat(box) && isSupported(box, scene) && !balances(box, scene));
  const axes = [...voteForAxes(scene), ...subsample(tipping, AXES / 3).map(centreX)];
  const hypotheses = axes.map((axis) => examine(refined(axis, scene), tipping, scene));
  const { axis, share, likelihood } = best(hypotheses, (each) => each.likelihood);
  if (likelihood === 0) return undefined;
  const imagesOf = (boxes: readonly SketchBox[]): SketchBox[] => boxes.map((box) => mirrored(box, axis));
  const unmatched = scene.boxes.filter((box) => pairingOf(box, axis, scene) === "unmatched");
  const lowest = unmatched.sort((a, b) => a.bottom - b.bottom).slice(0, MOST_ADDED);
  const plan = placeAll(imagesOf(lowest), scene, isSupported).added;
  return {
    id: "mirror_symmetry",
    description: "The two sides mirror each other.",
    weight: plan.length > 0 ? patternWeight(share, "half done") : WEIGHT.keptSymmetry,
    unfinished: plan.length,
    wants: (now) => {
      const lone = now.added.filter((box) => pairingOf(box, axis, now) === "unmatched");
      return nextOf([...plan, ...imagesOf(lone)], now);
    },
    allows: (box, now, remaining) =>
      isCentred(box, axis, now) ||
      (remaining > 1 && (box.right <= axis || axis <= box.left) && tryPlacing(mirrored(box, axis), now) !== undefined),
    adapt: (box) => moved(box, axis - centreX(box), 0),
  };
}

/** Each box votes for its own middle, and each pair of similar boxes on one level for the middle between them. */
function voteForAxes(scene: BoxScene): number[] {
  const votes = scene.sample.flatMap((a) => {
    const isLevel = (b: Box): boolean =>
      Math.abs(centreY(a) - centreY(b)) <= placingError(scene, centreX(a) - centreX(b));
    const alike = scene.boxes.filter((b) => isLevel(b) && sameSize(a, b, scene));
    return alike.map((b) => ({ at: (centreX(a) + centreX(b)) / 2, mass: Math.sqrt(areaOf(a)) }));
  });
  const clusters: { from: number; moment: number; mass: number }[] = [];
  for (const { at, mass } of votes.sort((a, b) => a.at - b.at)) {
    const last = clusters.at(-1);
    if (!last || at - last.from > 2 * placingError(scene)) clusters.push({ from: at, moment: at * mass, mass });
    else Object.assign(last, { moment: last.moment + at * mass, mass: last.mass + mass });
  }
  // The middle of a half-drawn building is near its right end, and may have few votes.
  const rightmost = clusters.splice(-AXES / 3);
  const heaviest = clusters.sort((a, b) => b.mass - a.mass).slice(0, AXES - rightmost.length);
  return [...heaviest, ...rightmost].map(({ moment, mass }) => moment / mass);
}

/** `tipping` are the beams that would tip as drawn. One that is centred on an axis lacks only its mirrored support. */
function examine(axis: number, tipping: readonly Box[], scene: BoxScene): Hypothesis {
  const pairs: Record<Pairing, Box[]> = { matched: [], contradicted: [], unmatched: [] };
  for (const box of scene.sample) pairs[pairingOf(box, axis, scene)].push(box);
  const { matched, contradicted, unmatched } = pairs;
  const shareOf = (boxes: readonly Box[]): number => massOf(boxes) / massOf(scene.sample);
  const seen = shareOf(matched);
  const steadied = tipping.filter((beam) => isCentred(beam, axis, scene)).length / Math.max(1, tipping.length);
  const share = seen + (1 - seen) * SUPPORT_BONUS * steadied;
  if (share < LEAST_SHARE) return { axis, share, likelihood: 0 };
  const leftward = shareOf(unmatched.filter((box) => centreX(box) > axis));
  // A half-drawn building has its unmatched boxes on one side, so those on the other speak against the axis.
  const against = shareOf(contradicted) + Math.min(leftward, shareOf(unmatched) - leftward);
  const trust = Math.max(0, 1 - against / (MOST_CONTRADICTED * share)) ** 2;
  return { axis, share, likelihood: share * trust * LEFTWARD_ODDS ** Math.min(1, leftward / (share / 2)) };
}

/** Moves an axis to the median midpoint of the pairs that it matches. */
function refined(axis: number, scene: BoxScene): number {
  const middles = scene.sample.flatMap((box) => {
    const twin = isCentred(box, axis, scene) ? box : twinOf(box, mirrored(box, axis), scene);
    return twin ? [(centreX(box) + centreX(twin)) / 2] : [];
  });
  return middles.length > 0 ? median(middles) : axis;
}

function pairingOf(box: SketchBox, axis: number, scene: BoxScene): Pairing {
  const image = mirrored(box, axis);
  if (isCentred(box, axis, scene) || twinOf(box, image, scene)) return "matched";
  return isOccupied(image, scene) ? "contradicted" : "unmatched";
}

const isCentred = (box: Box, axis: number, scene: BoxScene): boolean =>
  Math.abs(centreX(box) - axis) <= Math.min(placingError(scene, widthOf(box)), OFF_CENTRE * widthOf(box));
