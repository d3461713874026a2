import { groupBy } from "../../base/lists.ts";
import { mean, range, sum } from "../../base/numbers.ts";
import { bandAlong, centreLineOf, widthOfBand } from "../../geometry/band.ts";
import { type Box, boundsOf, heightOf, longSide, padded, shortSide, widthOf } from "../../geometry/box.ts";
import {
  areaWithin,
  boxAround,
  boxContains,
  distance,
  encloses,
  hullOf,
  lengthOf,
  lerp,
  type Path,
  type Point,
  segmentsOf,
  signedArea,
} from "../../geometry/polygon.ts";
import type { Region } from "../../model/sketch.ts";
import { type Colouring, inPalette, paletteOf } from "./palette.ts";
import { fillsFor, type Styling, tonesOf } from "./tones.ts";

// Colours in a drawing that has no colours. A line between two tones then shows without being built, so it is left out,
// and the blocks that this saves allow a finer grid.

/** As shares of the drawing's size: a line is probed for areas at `PROBE_OFFSET` to each side, once every `STEP` along it. */
const PROBE_OFFSET = 0.022;
const STEP = 0.02;
/** In probes: a shorter stretch of line is only a leftover where two others meet. */
const SHORTEST = 3;
/** As a share of the drawing's size: a blank smaller than a square of this side is an eye or a button, and keeps its outline. */
const SMALLEST = 0.07;
/**
 * The counter of a letter, such as the hole in an O, stays pale and outlined. It fills over `convex` of its hull, under `marked`
 * of its lines are marks within it, and with any counter that it touches its width is under `widest` times its height.
 */
const COUNTER = { convex: 0.86, marked: 0.25, widest: 1.35 };
/** In probes: a drawing with more line than this is a scribble, and is not coloured in. */
const MOST_STEPS = 1500;

/** A place on a line, and the index of the area on each side of it: −1 for the open air. */
interface Probe {
  readonly at: Point;
  readonly sides: readonly number[];
}

export function colouringOf(regions: readonly Region[], look: Styling): Colouring {
  const drawn = colouredIn(regions, look);
  return look.stock ? inPalette(drawn, paletteOf(look.stock)) : drawn;
}

function colouredIn(regions: readonly Region[], look: Styling): Colouring {
  const tones = tonesOf(regions, look);
  const fills = fillsFor(regions, look);
  const blanks = range(regions.length).filter((index) => regions[index].role === "blank" && !regions[index].colour);
  if (fills.length === 0 || blanks.length === 0) return { regions, tones };

  const boxes = regions.map(({ outline }) => boxAround(outline));
  const size = longSide(boundsOf(boxes));
  const paths = regions.map(({ role, outline }) => (role === "line" ? centreLineOf(outline) : []));
  if (sum(paths.map(lengthOf)) > MOST_STEPS * STEP * size) return { regions, tones };
  const areas = range(regions.length).filter((index) => regions[index].role !== "line");
  const areaAt = (point: Point): number =>
    areas.findLast((index) => boxContains(boxes[index], point) && encloses([regions[index].outline], point)) ?? -1;
  const probes = paths.map((path) => probesAlong(path, size, areaAt));

  const sizeOf = (index: number): number => areaWithin(regions[index].outline);
  const borders = new Map<number, number[]>(blanks.map((index) => [index, []]));
  for (const [a, b] of probes.flat().map(({ sides }) => sides)) {
    borders.get(a)?.push(b);
    borders.get(b)?.push(a);
  }
  // The areas that share a border with this one, and not just a corner.
  const neighboursOf = (index: number): number[] =>
    groupBy(borders.get(index) ?? [], (other) => other).flatMap((same) =>
      same[0] >= 0 && same[0] !== index && same.length >= SHORTEST ? same[0] : [],
    );
  const markedShareOf = (index: number): number =>
    mean((borders.get(index) ?? []).map((other) => Number(other === index))) || 0;
  const isCounter = (index: number): boolean => {
    const group = [index, ...neighboursOf(index)];
    const box = boundsOf(group.map((member) => boxes[member]));
    return (
      group.length <= 2 &&
      widthOf(box) < COUNTER.widest * heightOf(box) &&
      group.every(
        (member) =>
          neighboursOf(member).every((other) => group.includes(other)) &&
          markedShareOf(member) < COUNTER.marked &&
          !liesInAnother(member, boxes, areas) &&
          sizeOf(member) > COUNTER.convex * signedArea(hullOf(regions[member].outline)),
      )
    );
  };

  const filled = new Set<number>();
  for (const index of blanks.toSorted((a, b) => sizeOf(b) - sizeOf(a))) {
    if (isCounter(index) || liesInAnother(index, boxes, areas)) continue;
    const taken = neighboursOf(index).flatMap((other) => (filled.has(other) ? [tones[other]] : []));
    const isSmall = sizeOf(index) < (SMALLEST * size) ** 2;
    tones[index] = (isSmall ? undefined : fills.find((fill) => !taken.includes(fill))) ?? fills[0];
    if (!isSmall) filled.add(index);
  }
  const isShown = ({ sides }: Probe): boolean =>
    tones[sides[0]] !== tones[sides[1]] && sides.every((side) => side < 0 || filled.has(side));
  const built = regions.flatMap((region, index) => {
    if (!probes[index].some(isShown)) return [{ region, tone: tones[index] }];
    return stretchesOf(probes[index], (probe) => !isShown(probe)).map((path) => ({
      region: { ...region, outline: bandAlong(path, widthOfBand(region.outline)) },
      tone: tones[index],
    }));
  });
  return { regions: built.map(({ region }) => region), tones: built.map(({ tone }) => tone) };
}

/** Whether an area lies well inside another, as an eye does in a face. */
function liesInAnother(index: number, boxes: readonly Box[], areas: readonly number[]): boolean {
  const inner = boxes[index];
  return areas.some((other) => {
    const outer = padded(boxes[other], -shortSide(boxes[other]) / 10);
    return boxContains(outer, [inner.left, inner.bottom]) && boxContains(outer, [inner.right, inner.top]);
  });
}

function probesAlong(path: Path, size: number, areaAt: (point: Point) => number): Probe[] {
  return segmentsOf(path).flatMap(([from, to]) => {
    const length = distance(from, to);
    const steps = Math.ceil(length / (STEP * size));
    const [dx, dy] = [from[1] - to[1], to[0] - from[0]].map((side) => (side * PROBE_OFFSET * size) / length);
    return range(steps).map((step) => {
      const [x, y] = lerp(from, to, (step + 0.5) / steps);
      return { at: [x, y] as const, sides: [areaAt([x + dx, y + dy]), areaAt([x - dx, y - dy])] };
    });
  });
}

/** The unbroken stretches of a line that pass a test, except the very short ones. */
function stretchesOf(probes: readonly Probe[], passes: (probe: Probe) => boolean): Path[] {
  const stretches: Path[] = [];
  for (let first = 0, end = 1; first < probes.length; first = end++) {
    if (!passes(probes[first])) continue;
    while (end < probes.length && passes(probes[end])) end++;
    if (end - first > SHORTEST) stretches.push(probes.slice(first, end).map(({ at }) => at));
  }
  return stretches;
}
