// Groups lines into separate things, and picks out those that are to be built.

import type { Spend } from "../../../base/budget.ts";
import { connectedComponents } from "../../../base/lists.ts";
import { sum } from "../../../base/numbers.ts";
import { type Box, boundsOf, gapBetween, heightOf, longSide, widthOf } from "../../../geometry/box.ts";
import { boxAround, hullOf, lengthOf, type Span, simplify } from "../../../geometry/polygon.ts";
import type { Stroke } from "../../../model/media.ts";
import type { Region, SubjectChoice } from "../../../model/sketch.ts";
import { merge } from "../../spans.ts";
import { sceneryAmong, type Thing, thingOf } from "../scenery.ts";

export const STRAYS = {
  /** Marks further apart than this are separate things. */
  apart: 0.04,
  /** Things that stand this share of their height apart are each read alone. */
  plot: 0.04,
  /** A mark under `speck` of the drawing is too small to build, unless it is at least `speckShare` of the median shape's size. */
  speck: 1 / 25,
  speckShare: 0.25,
  /** A ground line spans `groundSpan` of the drawing's width, and stays within the lowest `groundBand` of its height. */
  groundSpan: 0.7,
  groundBand: 0.25,
  /** A ground line with more corners than this is grass or waves. */
  blades: 12,
  /** A small mark is a block if its length is within this share of the perimeter of its box. */
  blockLength: 0.15,
};

interface Mark {
  readonly line: Stroke;
  readonly box: Box;
}

interface Cluster extends Thing {
  readonly lines: readonly Stroke[];
}

/** Separates the subject's lines from scenery and from accidental marks. */
export function findSubject(
  lines: readonly Stroke[],
  subject: SubjectChoice,
  spend: Spend,
): { kept: Stroke[]; scenery: Region[]; strays: Box[] } {
  if (lines.length === 0) return { kept: [], scenery: [], strays: [] };
  const marks = lines.map((line) => ({ line, box: boxAround(line.points) }));
  const bounds = boundsOf(marks.map(({ box }) => box));
  // The ground would join everything that stands on it into one thing.
  const ground = marks.filter(({ line, box }) => !line.filled && isGround(line, box, bounds));
  const standing = marks.filter((mark) => !ground.includes(mark));
  if (standing.length === 0) return { kept: [...lines], scenery: [], strays: [] };

  const things = clusters(standing, STRAYS.apart * longSide(bounds), spend);
  const largest = Math.max(...things.map(({ box }) => longSide(box)));
  const specks = things.filter((thing) => longSide(thing.box) < STRAYS.speck * largest && !isBlock(thing, largest));
  const grass = ground.filter(({ line }) => isGrass(line, largest)).map(({ line }) => clusterOf([line]));
  const scenery =
    subject === "all" ? [] : [...sceneryAmong(things.filter((thing) => !specks.includes(thing))), ...grass];
  const left = new Set([...specks, ...scenery].flatMap((thing) => thing.lines));
  return {
    kept: lines.filter((line) => !left.has(line)),
    scenery: scenery
      .map(({ paths, lines }): Region => ({ outline: hullOf(paths.flat()), role: "scenery", colour: lines[0].colour }))
      .filter(({ outline }) => outline.length > 2),
    strays: specks.map(({ box }) => box),
  };
}

/** An open line that runs across the foot of the whole drawing. */
const isGround = ({ points }: Stroke, box: Box, bounds: Box): boolean =>
  widthOf(box) > STRAYS.groundSpan * widthOf(bounds) &&
  box.top < bounds.bottom + STRAYS.groundBand * heightOf(bounds) &&
  Math.abs(points[0][0] - points[points.length - 1][0]) > widthOf(box) / 2;

const isGrass = ({ points }: Stroke, size: number): boolean =>
  simplify(points, (STRAYS.speck * size) / 2).length > STRAYS.blades;

/** A real block may be very small, but its line goes all the way round. */
const isBlock = ({ paths, box }: Thing, size: number): boolean =>
  longSide(box) > (STRAYS.speck * size) / 2 &&
  Math.abs(sum(paths.map(lengthOf)) / (2 * (widthOf(box) + heightOf(box))) - 1) < STRAYS.blockLength;

const clusterOf = (lines: readonly Stroke[]): Cluster => ({ ...thingOf(lines.map(({ points }) => points)), lines });

function clusters(marks: readonly Mark[], apart: number, spend: Spend): Cluster[] {
  let unclaimed = marks;
  const claim = ({ box }: Mark): Mark[] => {
    spend(unclaimed.length);
    const near = unclaimed.filter((mark) => gapBetween(box, mark.box) <= apart);
    if (near.length > 0) unclaimed = unclaimed.filter((mark) => gapBetween(box, mark.box) > apart);
    return near;
  };
  return connectedComponents(marks, claim).map((members) => clusterOf(members.map(({ line }) => line)));
}

/** Splits lines into plots: groups that stand side by side with a gap between them. */
export function plotsOf(lines: readonly Stroke[]): (readonly Stroke[])[] {
  const marks = lines.map((line) => ({ line, box: boxAround(line.points) }));
  if (marks.length === 0) return [];
  const gap = STRAYS.plot * heightOf(boundsOf(marks.map(({ box }) => box)));
  const stretches = merge(
    marks.map(({ box }) => [box.left, box.right]),
    gap,
  );

  const isNarrow = ([left, right]: Span): boolean => right - left < 2 * gap;
  return stretches.some(isNarrow)
    ? [lines]
    : stretches.map(([left, right]) =>
        marks.flatMap(({ line, box }) => (box.left >= left && box.right <= right ? [line] : [])),
      );
}
