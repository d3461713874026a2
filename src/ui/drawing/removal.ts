import { cosSin, range } from "../../core/base/numbers.ts";
import {
  between,
  closed,
  distance,
  distanceTo,
  encloses,
  hullOf,
  type Path,
  type Point,
  type Ring,
  type Segment,
  segmentsOf,
} from "../../core/geometry/polygon.ts";
import { isBuilding } from "../../core/model/sketch.ts";
import { type Areas, areasOf, indexTapped, isBuilt, roleWhenBuilt } from "./areas.ts";
import { cut, trimmed } from "./cut.ts";
import { CELL, type Mark, marksOfKind, type RegionMark } from "./drawing.ts";
import { isBlank, pointsOf, touches } from "./geometry.ts";

// Taking things out of a drawing: by rubbing, by looping the rest, or as a selection.

/** In sheet units: a picture is rubbed at least this far to each side, or a mouse would take all day. */
const LEAST_RUB = 1.5 * CELL;
/** So near to ink, an outline that was read runs along it. */
const ALONG = 0.75 * CELL;
/** A picture's enclosed paper has lost its outline when less than this share of it is left. */
const CLOSED = 0.75;

/** The pen's strokes, less what one movement of the eraser covers. */
export const rubInk = (marks: readonly Mark[], sweep: Segment, reach: number): Mark[] =>
  marks.flatMap((mark) => {
    if (mark.kind !== "stroke") return mark;
    const kept = trimmed(mark.points, (point) => distanceTo(sweep, point) > reach);
    return kept[0] === mark.points ? mark : kept.map((points) => ({ ...mark, points }));
  });

/** Rectangles and straight lines go whole. A picture loses what is under the trail, but for its enclosed paper. */
export function rubShapes(marks: readonly Mark[], read: Areas, trail: Path, reach: number): Mark[] {
  const sweeps = segmentsOf(trail);
  // A quick sweep reports points far apart, so fill in those between.
  const points = sweeps.flatMap(([from, to]) => {
    const steps = Math.ceil(distance(from, to) / reach) + 1;
    return range(steps).map((step) => between(to, from, step / steps));
  });
  const radius = Math.max(reach, LEAST_RUB);
  const disc = ([x, y]: Point): Point[] =>
    range(12)
      .map((step) => cosSin(30 * step))
      .map(([cos, sin]) => [x + radius * cos, y + radius * sin]);
  const stencil = sweeps.map((ends) => [hullOf(ends.flatMap(disc))]);
  return withRegions(marks, read, (region) => (isBlank(region) ? [region] : cut(region, "outside", stencil))).filter(
    (mark) => mark.kind === "region" || mark.kind === "stroke" || !points.some((point) => touches(mark, point, reach)),
  );
}

/** Of a picture, what is in the loop is built, and the rest is left out. Scenery that it only grazes stays so. */
export function looped(marks: readonly Mark[], read: Areas, loop: Ring): readonly Mark[] {
  const hasWalls = isBuilding(marksOfKind(marks, "region"));
  const outside: Mark[] = [];
  const inside = withRegions(marks, read, (region, drawn) => {
    const share = region.outline.filter((corner) => encloses([loop], corner)).length / region.outline.length;
    const kept = isBuilt(region) || share > 0.5 ? cut(region, "inside", [[loop]]) : [];
    const rest = kept.length > 0 ? cut(region, "outside", [[loop]]) : [region];
    outside.push(...rest.map((part): Mark => ({ ...part, role: "scenery" })));
    return kept.map((part) => ({ ...part, role: roleWhenBuilt(drawn, hasWalls) }));
  });
  return inside.some(({ kind }) => kind === "region") ? [...outside, ...inside] : marks;
}

/** Replaces each of a picture's regions with its parts. These keep what was tapped, wherever the tap itself was. */
function withRegions(
  marks: readonly Mark[],
  read: Areas,
  partsOf: (tapped: RegionMark, drawn: RegionMark) => RegionMark[],
): Mark[] {
  const { regions } = areasOf(marks, read);
  const parts = marksOfKind(marks, "region").map((mark, index) => {
    const tapped: RegionMark = { ...regions[index], kind: "region" };
    const made = partsOf(tapped, mark);
    return made[0] === tapped ? undefined : made;
  });
  let index = 0;
  return marks.flatMap((mark) => {
    if (mark.kind === "tap") return parts[indexTapped(regions, mark)] ? [] : mark;
    return (mark.kind === "region" && parts[index++]) || mark;
  });
}

/** The share of an outline that some marks draw. */
function shareDrawn(outline: Ring, marks: readonly Mark[]): number {
  const samples = segmentsOf(closed(outline)).flatMap(([from, to]) => [from, between(from, to, 0.5)]);
  return samples.filter((point) => marks.some((mark) => touches(mark, point, ALONG))).length / samples.length;
}

/** What cannot be seen, and goes with the ink round it: a picture's enclosed paper, and the taps on a region. */
export function dependants(before: readonly Mark[], after: readonly Mark[], read: Areas): Mark[] {
  const { regions } = areasOf(before, read);
  const changed = before.filter((mark) => !after.includes(mark));
  return after.filter((mark) => {
    if (mark.kind !== "tap" && !isBlank(mark)) return false;
    const outline = mark.kind === "tap" ? regions[indexTapped(regions, mark)]?.outline : pointsOf(mark);
    if (!outline || shareDrawn(outline, changed) === 0) return false;
    const [was, is] = [shareDrawn(outline, before), shareDrawn(outline, after)];
    return mark.kind === "tap" ? is < was / 2 : is < Math.min(was, CLOSED);
  });
}

/** The marks `after` a removal, less those that depended on what is gone. */
export function tidied(before: readonly Mark[], after: readonly Mark[], read: Areas): Mark[] {
  const gone = dependants(before, after, read);
  const left = after.filter((mark) => !gone.includes(mark));
  return left.every(({ kind }) => kind === "tap") ? [] : left;
}
