// Patterns that go upward: repeated storeys, and tiers that narrow.

import { best, cheapest } from "../../base/lists.ts";
import { greatest, least, mean } from "../../base/numbers.ts";
import { type Box, centreX, centreY, heightOf, overlapX, widthOf } from "../../geometry/box.ts";
import { MOST_ADDED } from "../options.ts";
import { boxStandingAt, moved, type SketchBox } from "../sketch-box.ts";
import { type Inference, patternWeight } from "./inference.ts";
import { placingError, sameLength, sameSize, stepOf, twinOf } from "./likeness.ts";
import { nextOf, placeAll } from "./placing.ts";
import { type BoxScene, isFlat, isOccupied, isPost, supportsOf } from "./scene.ts";

/** Two tiers may be just a cap on a block, so a pattern takes three. */
const FEWEST_TIERS = 3;
/** A tier keeps at least this share of the width of the one below, so that even steps never reach nothing. */
const STEEPEST_STEP = 0.5;
/** To find storeys, each of the `UPPERS` highest boxes is paired with the `LOWERS` nearest similar ones below it. */
const UPPERS = 6;
const LOWERS = 2;
/** A floor narrower than the one below by a factor in this range makes the storeys taper. */
const TAPER = [0.55, 0.9];
/** At most this share of the top storey's boxes may have no counterpart in the storey below. */
const MOST_STRAYS = 0.25;
/** A storey that is drawn only once is weak evidence, and counts as this share of the drawing. */
const LONE_SHARE = 0.2;

/** The transform that takes a box to its copy in the storey above. */
interface Lift {
  readonly rise: number;
  readonly imageOf: (box: SketchBox) => SketchBox;
}

interface Storeys extends Pick<Lift, "imageOf"> {
  /** The drawn part of the top storey, and the images of its missing part. */
  readonly drawn: readonly SketchBox[];
  readonly missing: readonly SketchBox[];
  /** `share` is the fraction of the drawing in these storeys, and `repeated` the fraction that has a copy above it. */
  readonly share: number;
  readonly repeated: number;
}

/** Infers tiers or storeys. Tiers, which are storeys of one box each, are tried first, since they predict the next better. */
export function inferUpward(scene: BoxScene, count: number): Inference | undefined {
  const highest = best(scene.boxes, ({ top }) => top);
  const tiers = tiersUnder(highest, scene);
  if (tiers.length >= FEWEST_TIERS) return continueTiers(tiers, scene, count);
  const hypotheses = findLifts(scene).flatMap((lift) => examine(lift, scene) ?? []);
  const storeys = cheapest(hypotheses, ({ repeated, share }) => -(repeated + share)) ?? loneStorey(highest, scene);
  return storeys && continueStoreys(storeys, scene, count);
}

/** The stack of single boxes that ends in this one, each narrower than the one under it. From the bottom up. */
function tiersUnder(highest: SketchBox, scene: BoxScene): SketchBox[] {
  const tiers = [highest];
  for (;;) {
    const [support, ...others] = supportsOf(tiers[0], scene);
    if (!support || others.length > 0 || widthOf(support) < widthOf(tiers[0]) + placingError(scene)) return tiers;
    tiers.unshift(support);
  }
}

function continueTiers(tiers: readonly SketchBox[], scene: BoxScene, count: number): Inference | undefined {
  const [shift, growth] = [centreX, widthOf].map((of) => stepOf(tiers, of));
  // Tiers that are flush on one side stay so. Otherwise they keep their middle.
  const drift = Math.abs(shift) > -growth / 4 ? shift / growth : 0;
  const height = mean(tiers.slice(-2).map(heightOf));
  let built = scene;
  while (built.added.length < count) {
    const below = built.added.at(-1) ?? tiers[tiers.length - 1];
    const width = Math.max(widthOf(below) + growth, STEEPEST_STEP * widthOf(below));
    const x = centreX(below) + drift * (width - widthOf(below));
    const raised = placeAll([boxStandingAt(x, below.top + scene.gap, width, height, below.material)], built);
    if (raised === built || width < scene.unit / 2) break;
    built = raised;
  }
  if (built === scene) return undefined;
  const description = "Each tier steps in from the one below.";
  const weight = patternWeight(tiers.length / scene.boxes.length, "open ended");
  return { id: "narrowing_tiers", description, weight, unfinished: 1, wants: (now) => nextOf(built.added, now) };
}

/** Finishes the top storey if it is only begun, and then repeats it. */
function continueStoreys(storeys: Storeys, scene: BoxScene, count: number): Inference | undefined {
  const { imageOf, drawn, missing, share } = storeys;
  let built = placeAll(missing, scene);
  let unfinished = built.added.length;
  const weight = patternWeight(share, unfinished > 0 ? "half done" : "open ended");
  for (let storey = [...drawn, ...built.added]; unfinished === 0 || built.added.length < count; ) {
    const images = storey.map(imageOf).filter((image) => widthOf(image) > scene.unit / 2);
    const raised = placeAll(images, built);
    const placed = raised.added.slice(built.added.length);
    if (placed.length === 0 || placed.length < storey.length / 2) break;
    [built, storey] = [raised, placed];
    unfinished ||= placed.length;
  }
  if (unfinished === 0) return undefined;
  const description = "Each storey repeats the one below.";
  return { id: "repeated_storeys", description, weight, unfinished, wants: (now) => nextOf(built.added, now) };
}

/** A floor on two or more posts, at the top of the drawing, could be the first of several. */
function loneStorey(floor: SketchBox, scene: BoxScene): Storeys | undefined {
  const posts = supportsOf(floor, scene);
  if (posts.length < 2 || !isFlat(floor) || !posts.every(isPost)) return undefined;
  const rise = floor.top + scene.gap - mean(posts.map(({ bottom }) => bottom));
  const imageOf = (box: SketchBox): SketchBox => moved(box, 0, rise);
  return { imageOf, drawn: [...posts, floor], missing: [], share: LONE_SHARE, repeated: 0 };
}

function findLifts(scene: BoxScene): Lift[] {
  const fromTop = scene.boxes.toSorted((a, b) => b.top - a.top);
  return fromTop.slice(0, UPPERS).flatMap((upper) =>
    fromTop
      .filter((lower) => centreY(lower) < upper.bottom && overlapX(lower, upper) > -placingError(scene))
      .flatMap((lower) => liftBetween(lower, upper, scene) ?? [])
      .slice(0, LOWERS),
  );
}

function liftBetween(lower: Box, upper: Box, scene: BoxScene): Lift | undefined {
  const ratio = widthOf(upper) / widthOf(lower);
  const tapers = isFlat(upper) && isFlat(lower) && TAPER[0] < ratio && ratio < TAPER[1];
  if (tapers ? !sameLength(heightOf(lower), heightOf(upper), scene) : !sameSize(lower, upper, scene)) return undefined;
  const scale = tapers ? ratio : 1;
  const rise = upper.bottom - lower.bottom;
  // A small shift is a wobble, and a tower that repeated it would lean.
  const isShifted = Math.abs(centreX(upper) - centreX(lower)) > placingError(scene, rise + widthOf(upper));
  const [from, to] = [centreX(lower), centreX(isShifted ? upper : lower)];
  const imageOf = (box: SketchBox): SketchBox => {
    const width = widthOf(box) * (isFlat(box) ? scale : 1);
    return boxStandingAt(to + scale * (centreX(box) - from), box.bottom + rise, width, heightOf(box), box.material);
  };
  return { rise, imageOf };
}

/** The storeys that a lift explains. Returns undefined if too much of the top one has no counterpart below. */
function examine({ rise, imageOf }: Lift, scene: BoxScene): Storeys | undefined {
  const twinAbove = (box: SketchBox): SketchBox | undefined => twinOf(box, imageOf(box), scene);
  const repeated = scene.sample.filter(twinAbove);
  if (repeated.length === 0) return undefined;

  const base = least(repeated.map(({ bottom }) => bottom));
  const levelOf = (box: Box): number => Math.floor((centreY(box) - base) / rise);
  const top = greatest(scene.boxes.map(levelOf));
  const [below, drawn] = [top - 1, top].map((level) => scene.boxes.filter((box) => levelOf(box) === level));
  if (below.length > MOST_ADDED) return undefined;
  const model = buildingsOf(below).flatMap((building) => (building.some(twinAbove) ? building : []));
  const twins = new Set(model.map(twinAbove));
  const strays = drawn.filter((box) => !twins.has(box));
  if (model.length === 0 || strays.length > MOST_STRAYS * drawn.length) return undefined;

  const missing = model.filter((box) => !twinAbove(box)).map(imageOf);
  const explained = new Set([...repeated, ...model, ...twins]);
  const shareOf = (count: number): number => count / scene.sample.length;
  return {
    imageOf,
    drawn: drawn.filter((box) => twins.has(box)),
    missing: missing.filter((image) => !isOccupied(image, scene)),
    share: shareOf(scene.sample.filter((box) => explained.has(box)).length),
    repeated: shareOf(repeated.length),
  };
}

/** Splits the boxes of one storey into groups wherever a vertical line can pass between them. */
function buildingsOf(boxes: readonly SketchBox[]): SketchBox[][] {
  const buildings: SketchBox[][] = [];
  let right = -Infinity;
  for (const box of boxes.toSorted((a, b) => a.left - b.left)) {
    if (box.left > right) buildings.push([]);
    buildings[buildings.length - 1].push(box);
    right = Math.max(right, box.right);
  }
  return buildings;
}
