import { areaOf, type Box, centreX, centreY, widthOf } from "../../../geometry/box.ts";
import { mean, sum } from "../../../numbers.ts";
import { MOST_ADDED } from "../../options.ts";
import { mirrored, moved, type Piece } from "../../piece.ts";
import { type Inference, nextOf, realise, rehearse } from "../inference.ts";
import { isTaken, sameSize, slack, twinOf } from "../likeness.ts";
import { isSupported, type Scene } from "../scene.ts";
import { patternWeight, WEIGHT } from "./weights.ts";

/** The axes with the most votes are examined piece by piece. */
const AXES = 12;
/** An axis must explain this share of the drawing, and may be contradicted by this share of what it explains. */
const LEAST_SHARE = 0.1;
const MOST_CONTRADICTED = 0.35;
/** People draw from the left, so an axis that calls for a left half is this much less likely. */
const LEFTWARD_ODDS = 0.2;

type Standing = "matched" | "contradicted" | "unmatched";

/** A large piece says more about the drawing than a small one, but not in proportion to its area. */
const massOf = (boxes: readonly Box[]): number => sum(boxes.map((box) => Math.sqrt(areaOf(box))));

/** Mirror symmetry about an upright axis. */
export function inferMirror(scene: Scene): Inference[] {
  const [best] = voteForAxes(scene)
    .map((axis) => examine(axis, scene))
    .sort((a, b) => b.likelihood - a.likelihood);
  if (best.likelihood === 0) return [];
  const { axis, share } = best;
  const imagesOf = (pieces: readonly Piece[]): Piece[] => pieces.map((piece) => mirrored(piece, axis));
  const unmatched = scene.pieces.filter((piece) => standingOf(piece, axis, scene) === "unmatched");
  const lowest = unmatched.sort((a, b) => a.bottom - b.bottom).slice(0, MOST_ADDED);
  const plan = rehearse(imagesOf(lowest), scene, isSupported).added;
  return [
    {
      id: "mirror_symmetry",
      description: "The two sides mirror each other.",
      weight: plan.length > 0 ? patternWeight(share, "half done") : WEIGHT.keptSymmetry,
      unfinished: plan.length,
      wants: (now) => {
        const lone = now.added.filter((piece) => standingOf(piece, axis, now) === "unmatched");
        return nextOf([...plan, ...imagesOf(lone)], now);
      },
      allows: (piece, now, remaining) =>
        isCentred(piece, axis, now) ||
        (remaining > 1 && !crosses(piece, axis) && realise(mirrored(piece, axis), now) !== undefined),
      adapt: (piece) => moved(piece, axis - centreX(piece), 0),
    },
  ];
}

/** Each piece votes for its own middle, and each pair of like pieces on one level for the middle between them. */
function voteForAxes(scene: Scene): number[] {
  const votes = scene.sample.flatMap((a) =>
    scene.pieces
      .filter(
        (b) => Math.abs(centreY(a) - centreY(b)) <= slack(scene, centreX(a) - centreX(b)) && sameSize(a, b, scene),
      )
      .map((b) => ({ at: (centreX(a) + centreX(b)) / 2, mass: Math.sqrt(areaOf(a)) })),
  );
  const clusters: { from: number; moment: number; mass: number }[] = [];
  for (const { at, mass } of votes.sort((a, b) => a.at - b.at)) {
    const last = clusters.at(-1);
    if (!last || at - last.from > 2 * slack(scene)) clusters.push({ from: at, moment: at * mass, mass });
    else Object.assign(last, { moment: last.moment + at * mass, mass: last.mass + mass });
  }
  // The middle of a half-drawn building is near its right end, and may have few votes.
  const rightmost = clusters.splice(-AXES / 3);
  const heaviest = clusters.sort((a, b) => b.mass - a.mass).slice(0, AXES - rightmost.length);
  return [...heaviest, ...rightmost].map(({ moment, mass }) => moment / mass);
}

function examine(rough: number, scene: Scene): { axis: number; share: number; likelihood: number } {
  const axis = refined(rough, scene);
  const standings = scene.sample.map((piece) => standingOf(piece, axis, scene));
  const [matched, contradicted, unmatched] = (["matched", "contradicted", "unmatched"] as const).map((standing) =>
    scene.sample.filter((_, index) => standings[index] === standing),
  );
  const shareOf = (pieces: readonly Piece[]): number => massOf(pieces) / massOf(scene.sample);
  const [share, against] = [shareOf(matched), shareOf(contradicted)];
  if (share < LEAST_SHARE || against > MOST_CONTRADICTED * share) return { axis, share, likelihood: 0 };
  const leftward = shareOf(unmatched.filter((piece) => centreX(piece) > axis));
  return { axis, share, likelihood: (share - against) * LEFTWARD_ODDS ** Math.min(1, leftward / (share / 2)) };
}

/** The mean of the middles of the pairs that an axis matches. */
function refined(axis: number, scene: Scene): number {
  const middles = scene.sample.flatMap((piece) => {
    const twin = isCentred(piece, axis, scene) ? piece : twinOf(piece, mirrored(piece, axis), scene);
    return twin ? [(centreX(piece) + centreX(twin)) / 2] : [];
  });
  return middles.length > 0 ? mean(middles) : axis;
}

function standingOf(piece: Piece, axis: number, scene: Scene): Standing {
  const image = mirrored(piece, axis);
  if (isCentred(piece, axis, scene) || twinOf(piece, image, scene)) return "matched";
  return isTaken(image, scene) ? "contradicted" : "unmatched";
}

const isCentred = (box: Box, axis: number, scene: Scene): boolean =>
  crosses(box, axis) && Math.abs(centreX(box) - axis) <= slack(scene, widthOf(box));

const crosses = (box: Box, axis: number): boolean => box.left < axis && axis < box.right;
