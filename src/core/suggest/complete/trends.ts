// Trends: what the drawn boxes have in common. Unlike a pattern, a trend only narrows where the next box may go.

import { cheapest } from "../../base/lists.ts";
import { greatest, least, mean, range } from "../../base/numbers.ts";
import { type Box, boundsOf, centreX, centreY, heightOf, longSide, widthOf } from "../../geometry/box.ts";
import type { Point } from "../../geometry/polygon.ts";
import { moved, type SketchBox } from "../sketch-box.ts";
import { type Inference, WEIGHT } from "./inference.ts";
import { type BoxScene, subsample, TOLERANCE } from "./scene.ts";

export const inferTrends = (scene: BoxScene): Inference[] =>
  [inferCircle, inferRelations, inferLines, inferRanges].flatMap((infer) => infer(scene));

const MEASURES = [
  { id: "width_range", of: widthOf, unit: "wide" },
  { id: "height_range", of: heightOf, unit: "high" },
  { id: "aspect_range", of: (box: Box): number => widthOf(box) / heightOf(box), unit: "times as wide as high" },
] as const;

/** Limits width, height and aspect ratio to the ranges that were drawn. */
const inferRanges = ({ boxes }: BoxScene): Inference[] =>
  MEASURES.map(({ id, of, unit }) => {
    const [low, high] = [least(boxes.map(of)), greatest(boxes.map(of))];
    const ends = new Set([low, high].map((end) => Number(end.toPrecision(3))));
    return {
      id,
      description: `Blocks are ${[...ends].join(" to ")} ${unit}.`,
      weight: WEIGHT.range,
      allows: (box) => low * (1 - TOLERANCE.rounding) <= of(box) && of(box) <= high * (1 + TOLERANCE.rounding),
    };
  });

const PLACES = [
  { name: "higher", words: "higher", of: (box: Box): number => box.bottom },
  { name: "rightward", words: "further right", of: centreX },
] as const;

const SIZES = [
  { name: "narrower", of: (box: Box): number => -widthOf(box) },
  { name: "wider", of: widthOf },
  { name: "shorter", of: (box: Box): number => -heightOf(box) },
  { name: "taller", of: heightOf },
] as const;

/** The fewest distinct positions that show a trend, since any two differ one way or the other. */
const FEWEST_PLACES = 3;

/** Relations such as "higher means narrower", which must hold for every pair of boxes in the sample. */
function inferRelations(scene: BoxScene): Inference[] {
  const step = TOLERANCE.place * scene.unit;
  return PLACES.filter(({ of }) => countClusters(scene.sample.map(of), step) >= FEWEST_PLACES).flatMap((place) =>
    SIZES.flatMap((size) => {
      const agree = (a: Box, b: Box): boolean => {
        const ahead = place.of(a) - place.of(b);
        return Math.abs(ahead) <= step || Math.sign(ahead) * (size.of(a) - size.of(b)) > step / 2;
      };
      if (!scene.sample.every((a) => scene.sample.every((b) => agree(a, b)))) return [];
      return {
        id: `${place.name}_means_${size.name}` as const,
        description: `The ${place.words} a block is, the ${size.name} it is.`,
        weight: WEIGHT.relation,
        allows: (box: Box, { boxes }: BoxScene) => boxes.every((other) => agree(box, other)),
      };
    }),
  );
}

/** How many clusters some values form, with gaps of more than `step` between them. */
function countClusters(values: readonly number[], step: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted.filter((value, index) => index === 0 || value - sorted[index - 1] > step).length;
}

/** The points that may line up. A top says nothing new about a column, nor a side about a row. */
const ANCHORS = [
  { name: "centres", of: (box: Box): Point => [centreX(box), centreY(box)], along: "any" },
  { name: "tops", of: (box: Box): Point => [centreX(box), box.top], along: "row" },
  { name: "bottoms", of: (box: Box): Point => [centreX(box), box.bottom], along: "row" },
  { name: "left_sides", of: (box: Box): Point => [box.left, centreY(box)], along: "column" },
  { name: "right_sides", of: (box: Box): Point => [box.right, centreY(box)], along: "column" },
] as const;

/** In a busy drawing some three points always line up by chance, so a line must hold this share of them too. */
const SHARE_IN_LINE = 0.4;
const FEWEST_IN_LINE = 3;
/** Lines are tried through each pair of this many points. */
const PIVOTS = 12;

/** A point on the line, and its direction at unit length. */
type Line = readonly [x: number, y: number, dx: number, dy: number];

const offset = ([x, y, dx, dy]: Line, point: Point): number => (point[1] - y) * dx - (point[0] - x) * dy;
const isSteep = ([, , dx, dy]: Line): boolean => Math.abs(dy) > Math.abs(dx);

/** Rough collinearity of the centres, and of the middles of each edge. */
function inferLines({ sample, unit }: BoxScene): Inference[] {
  const isOn = (line: Line, point: Point): boolean => Math.abs(offset(line, point)) <= TOLERANCE.place * unit;
  return ANCHORS.flatMap(({ name, of, along }) => {
    const points = sample.map(of);
    const votesFor = (line: Line): number => points.filter((point) => isOn(line, point)).length;
    const lines = linesThrough(subsample(points, PIVOTS)).filter(
      (line) => along === "any" || isSteep(line) === (along === "column"),
    );
    const line = cheapest(lines, (each) => -votesFor(each));
    if (!line || votesFor(line) < Math.max(FEWEST_IN_LINE, SHARE_IN_LINE * points.length)) return [];
    return {
      id: `${name}_in_line` as const,
      description: `The ${name.replace("_", " ")} of the blocks line up.`,
      weight: WEIGHT.line,
      allows: (box: SketchBox) => isOn(line, of(box)),
      adapt: (box: SketchBox) => {
        const away = offset(line, of(box));
        return isSteep(line) ? moved(box, away / line[3], 0) : moved(box, 0, -away / line[2]);
      },
    };
  });
}

/** The line through each pair of points. The furthest pairs come first, since a wobble affects their direction least. */
const linesThrough = (points: readonly Point[]): Line[] =>
  points
    .flatMap(([x, y], index) => points.slice(index + 1).map(([toX, toY]) => [x, y, toX - x, toY - y]))
    .map(([x, y, dx, dy]) => ({ x, y, dx, dy, length: Math.hypot(dx, dy) }))
    .filter(({ length }) => length > 0)
    .sort((a, b) => b.length - a.length)
    .map(({ x, y, dx, dy, length }) => [x, y, dx / length, dy / length]);

/** Any three points lie on a circle, and so do any two mirrored pairs. */
const FEWEST_ON_CIRCLE = 5;
/** The share of the boxes that must lie on it. */
const SHARE_ON_CIRCLE = 0.7;
/** At most this many boxes vote, to bound the work. */
const VOTERS = 24;
/** The accumulator is `CELLS` cells square. Each of the `PASSES` halves the cell size, and centres on the last peak. */
const CELLS = 11;
const PASSES = 6;

interface Peak {
  readonly centre: Point;
  readonly radius: number;
  readonly votes: number;
  /** The range of its voters' distances from the centre. */
  readonly spread: number;
}

const distanceFrom = ([x, y]: Point, box: Box): number => Math.hypot(centreX(box) - x, centreY(box) - y);

/** Equal distance from a centre, by the Hough transform for circles (Duda and Hart, 1972), from coarse to fine. */
function inferCircle({ sample, unit }: BoxScene): Inference[] {
  const voters = subsample(sample, VOTERS);
  if (voters.length < FEWEST_ON_CIRCLE) return [];
  const needed = Math.max(FEWEST_ON_CIRCLE, Math.ceil(SHARE_ON_CIRCLE * voters.length));
  const bounds = boundsOf(voters);
  const size = longSide(bounds);
  const tolerance = TOLERANCE.place * unit;

  let peak: Peak = { centre: [centreX(bounds), centreY(bounds)], radius: 0, votes: 0, spread: 0 };
  for (let pass = 0, cell = (2 * size) / CELLS; pass < PASSES; pass++, cell /= 2) {
    peak = findPeak(voters, peak.centre, cell, Math.max(cell, 2 * tolerance));
    if (peak.votes < needed) return [];
  }
  const { centre, radius } = peak;
  // A wider circle is really a straight row.
  if (radius > size || peak.spread > 2 * tolerance) return [];
  const description = "The blocks are equally far from one point.";
  const allows = (box: Box): boolean => Math.abs(distanceFrom(centre, box) - radius) <= tolerance;
  return [{ id: "equidistant", description, weight: WEIGHT.circle, allows, adapt: (box) => slideOnto(peak, box) }];
}

/** Finds the cell from which most voters are equally far, within `band`. Distances are sorted, since bins could split a peak. */
function findPeak(voters: readonly Box[], [x, y]: Point, cell: number, band: number): Peak {
  const steps = range(CELLS).map((index) => (index - (CELLS - 1) / 2) * cell);
  let peak: Peak = { centre: [x, y], radius: 0, votes: 0, spread: 0 };
  for (const centre of steps.flatMap((across) => steps.map((up): Point => [x + across, y + up]))) {
    const radii = Float64Array.from(voters, (voter) => distanceFrom(centre, voter)).sort();
    for (let first = 0, last = 0; last < radii.length; last++) {
      while (radii[last] - radii[first] > band) first++;
      const [votes, spread] = [last - first + 1, radii[last] - radii[first]];
      if (votes > peak.votes || (votes === peak.votes && spread < peak.spread)) {
        peak = { centre, radius: mean([radii[first], radii[last]]), votes, spread };
      }
    }
  }
  return peak;
}

/** Moves a box onto a circle. Sideways only, so that the box stays at the level where it rests. */
function slideOnto({ centre: [x, y], radius }: Peak, box: SketchBox): SketchBox {
  const across = Math.sqrt(Math.max(0, radius ** 2 - (centreY(box) - y) ** 2));
  return moved(box, x + (centreX(box) < x ? -across : across) - centreX(box), 0);
}
