// Patterns that go sideways: evenly spaced rows, and lintels over posts.

import { greatest, mean, median } from "../../base/numbers.ts";
import { type Box, centreX, centreY, heightOf, widthOf } from "../../geometry/box.ts";
import { boxStandingAt, moved, type SketchBox } from "../sketch-box.ts";
import { type Inference, patternWeight, WEIGHT } from "./inference.ts";
import { placingError, resembles, sameLength, stepOf, twinOf } from "./likeness.ts";
import { nextOf, placeAll } from "./placing.ts";
import { type BoxScene, isBare, isFlat, isPost } from "./scene.ts";

/** The fewest boxes in a row, since any two are evenly spaced. */
const SHORTEST_ROW = 3;
/** A row has no end of its own. Unless told otherwise, it is carried on by this many steps. */
const USUAL_STEPS = 2;
/** A row is tried from each box through this many of its nearest similar boxes. */
const NEIGHBOURS = 2;
/** Only this many of the longest rows are examined. */
const ROWS = 4;
/** A row under this share of the drawing, with a load on every box, is a finished footing and gets the lowest weight. */
const FOOTING_SHARE = 0.5;

/** Similar boxes at even steps. They may rise or grow by even steps too, as stairs do. */
export function inferSpacing(scene: BoxScene, count: number): Inference | undefined {
  for (const row of findRows(scene).flatMap((row) => [row, row.toReversed()])) {
    const inference = continueRow(row, scene, count);
    if (inference) return inference;
  }
  return undefined;
}

function findRows(scene: BoxScene): SketchBox[][] {
  const rows: SketchBox[][] = [];
  const inRows = new Set<SketchBox>();
  for (const first of scene.sample.toSorted((a, b) => a.left - b.left)) {
    if (inRows.has(first)) continue;
    const apart = (other: Box): number => Math.hypot(centreX(other) - centreX(first), other.bottom - first.bottom);
    const seconds = scene.boxes
      .filter((other) => centreX(other) > first.right && sameLength(widthOf(first), widthOf(other), scene))
      .sort((a, b) => apart(a) - apart(b));
    for (const second of seconds.slice(0, NEIGHBOURS)) {
      const row = follow([first, second], scene);
      if (row.length < SHORTEST_ROW) continue;
      rows.push(row);
      for (const box of row) inRows.add(box);
    }
  }
  return rows.sort((a, b) => b.length - a.length || a[0].bottom - b[0].bottom).slice(0, ROWS);
}

/** Lengthens a row for as long as a box lies one more step along. */
function follow(row: SketchBox[], scene: BoxScene): SketchBox[] {
  for (;;) {
    const last = row[row.length - 1];
    const [across, foot, head] = [centreX, bottomOf, topOf].map((of) => stepOf(row, of));
    const stepped = { ...moved(last, across, foot), top: last.top + head };
    const isNext = (other: SketchBox): boolean =>
      centreX(other) > last.right &&
      [stepped, moved(last, across, 0)].some((image) => resembles(image, other, scene, 2 * across));
    const next = scene.boxes.find(isNext);
    if (!next) return row;
    row.push(next);
  }
}

/** Plans the row's further boxes, with whatever else repeats at the same step, such as caps and lintels. */
function continueRow(row: readonly SketchBox[], scene: BoxScene, count: number): Inference | undefined {
  const last = row[row.length - 1];
  const across = stepOf(row, centreX);
  // A small rise is only a wobble.
  const [foot, head] = [stepOf(row, bottomOf), stepOf(row, topOf)].map((by) =>
    Math.abs(by) > placingError(scene) ? by : 0,
  );
  const boxAt = (steps: number): SketchBox => {
    const at = (of: (box: Box) => number, step: number): number =>
      mean(row.map(of)) + step * (steps + (row.length - 1) / 2);
    const [bottom, top] = [at(bottomOf, foot), at(topOf, head)];
    return boxStandingAt(centreX(last) + steps * across, bottom, mean(row.map(widthOf)), top - bottom, last.material);
  };
  const isRepeated = (box: SketchBox, by: number): boolean => !!twinOf(box, moved(box, by * across, by * head), scene);
  const others = scene.sample.filter((box) => !row.includes(box) && centreY(box) > row[0].bottom);
  const repeats = others.filter((box) => isRepeated(box, -1) || isRepeated(box, 1));
  const ends = repeats.filter((box) => !isRepeated(box, 1));

  let built = scene;
  let unfinished = 0;
  for (let steps = 1; steps <= USUAL_STEPS || built.added.length < count; steps++) {
    const box = boxAt(steps);
    if (heightOf(box) < scene.unit / 2) break;
    const extended = placeAll([box], built);
    if (extended === built) break;
    const images = ends.map((end) => moved(end, steps * across, steps * head));
    built = placeAll(images, extended);
    if (steps <= USUAL_STEPS) unfinished = built.added.length;
  }
  if (unfinished === 0) return undefined;
  const share = (scene.sample.filter((box) => row.includes(box)).length + repeats.length) / scene.sample.length;
  const isFooting = share < FOOTING_SHARE && !row.some((box) => isBare(box, scene));
  const weight = patternWeight(isFooting ? 0 : share, "open ended");
  const description = `Blocks stand in a row, ${Number(Math.abs(across).toPrecision(3))} apart.`;
  return { id: "even_spacing", description, weight, unfinished, wants: (now) => nextOf(built.added, now) };
}

const bottomOf = (box: Box): number => box.bottom;
const topOf = (box: Box): number => box.top;

/** No lintel is longer than this many times the height of its posts. */
const LONGEST_SPAN = 3;

/** Bare posts with level tops are waiting for a lintel. */
export function inferLintels(scene: BoxScene): Inference | undefined {
  const posts = scene.sample.filter(isPost);
  if (posts.length < 2) return undefined;
  const planks = scene.sample.filter(isFlat);
  const thickness = median(planks.length > 0 ? planks.map(heightOf) : posts.map(widthOf));
  const drawnBare = posts.filter((post) => isBare(post, scene));
  const wants = (now: BoxScene): SketchBox[] => {
    const bare = [...drawnBare, ...now.added.filter(isPost)].filter((post) => isBare(post, now));
    const lintels = levelRuns(bare, now).map((run) => {
      const bottom = greatest(run.map(({ top }) => top)) + now.gap;
      const material = (planks[0] ?? run[0]).material;
      return { left: run[0].left, right: run[run.length - 1].right, bottom, top: bottom + thickness, material };
    });
    return nextOf(lintels, now);
  };
  // The last box to be added must not be a post, which would have nothing to carry.
  const allows = (box: SketchBox, _: BoxScene, remaining: number): boolean => remaining > 1 || !isPost(box);
  const description = "Posts of one height carry a lintel.";
  const unfinished = wants(scene).length;
  return { id: "posts_carry_lintels", description, weight: WEIGHT.lintel, unfinished, wants, allows };
}

/** Runs of two or more posts, from left to right, each near the one before and with its top at the same height. */
function levelRuns(posts: readonly SketchBox[], scene: BoxScene): SketchBox[][] {
  const runs: SketchBox[][] = [];
  for (const post of posts.toSorted((a, b) => a.left - b.left)) {
    const run = runs.find((posts) => {
      const last = posts[posts.length - 1];
      const span = post.left - last.right;
      return span < LONGEST_SPAN * heightOf(post) && Math.abs(post.top - last.top) <= placingError(scene, span);
    });
    if (run) run.push(post);
    else runs.push([post]);
  }
  return runs.filter((run) => run.length > 1);
}
