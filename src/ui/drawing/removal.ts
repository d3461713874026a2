import { cosSin, range } from "../../core/base/numbers.ts";
import {
  closed,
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
import { type Areas, correctedAreas, indexTapped, isSubject, roleWhenBuilt } from "./areas.ts";
import { clipPath, clipRegion } from "./cut.ts";
import { GRID_STEP, marksOfKind, type PadMark, type RegionMark } from "./drawing.ts";
import { isBlankMark, pointsOf, subdivided, touches } from "./geometry.ts";

// Removes marks from a drawing: with the eraser, with a loop around what to keep, or by deleting a selection.

/** In sheet units: the eraser's minimum radius on a traced picture, for which a mouse's reach is too small. */
const LEAST_ERASER_RADIUS = 1.5 * GRID_STEP;
/** In sheet units: a point of an outline counts as drawn if there is ink within this distance. */
const INK_REACH = 0.75 * GRID_STEP;
/** A picture's blank region is removed when less than this fraction of its outline is still drawn. */
const LEAST_DRAWN_SHARE = 0.75;

/** Erases the parts of pen strokes that one movement of the eraser covers. */
export const eraseStrokes = (marks: readonly PadMark[], sweep: Segment, reach: number): PadMark[] =>
  marks.flatMap((mark) => {
    if (mark.kind !== "stroke") return mark;
    const kept = clipPath(mark.points, (point) => distanceTo(sweep, point) > reach);
    return kept[0] === mark.points ? mark : kept.map((points) => ({ ...mark, points }));
  });

/** Erases whole rectangles and straight lines, and the parts of a picture's regions under the trail, except its blanks. */
export function eraseShapes(marks: readonly PadMark[], read: Areas, trail: Path, reach: number): PadMark[] {
  // A quick sweep reports points far apart, so fill in those between.
  const points = subdivided(trail, (length) => Math.ceil(length / reach) + 1);
  const radius = Math.max(reach, LEAST_ERASER_RADIUS);
  const disc = ([x, y]: Point): Point[] =>
    range(12)
      .map((step) => cosSin(30 * step))
      .map(([cos, sin]) => [x + radius * cos, y + radius * sin]);
  const stencil = segmentsOf(trail).map((ends) => [hullOf(ends.flatMap(disc))]);
  const rubbed = withRegions(marks, read, (each) =>
    isBlankMark(each) ? [each] : clipRegion(each, "outside", stencil),
  );
  const isHit = (mark: PadMark): boolean => points.some((point) => touches(mark, point, reach));
  return rubbed.filter((mark) => mark.kind === "region" || mark.kind === "stroke" || !isHit(mark));
}

/** Builds the parts of a picture inside the loop, and makes the rest scenery. Scenery that is mostly outside stays scenery. */
export function keepInLoop(marks: readonly PadMark[], read: Areas, loop: Ring): readonly PadMark[] {
  const hasWalls = isBuilding(marksOfKind(marks, "region"));
  const outside: PadMark[] = [];
  const inside = withRegions(marks, read, (region, drawn) => {
    const share = region.outline.filter((corner) => encloses([loop], corner)).length / region.outline.length;
    const kept = isSubject(region) || share > 0.5 ? clipRegion(region, "inside", [[loop]]) : [];
    const rest = kept.length > 0 ? clipRegion(region, "outside", [[loop]]) : [region];
    outside.push(...rest.map((part): PadMark => ({ ...part, role: "scenery" })));
    return kept.map((part) => ({ ...part, role: roleWhenBuilt(drawn, hasWalls) }));
  });
  return inside.some(({ kind }) => kind === "region") ? [...outside, ...inside] : marks;
}

/** Replaces each of a picture's regions with its parts. A tap on the region is applied to them, and dropped. */
function withRegions(
  marks: readonly PadMark[],
  read: Areas,
  partsOf: (tapped: RegionMark, drawn: RegionMark) => RegionMark[],
): PadMark[] {
  const { regions } = correctedAreas(marks, read);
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

/** The fraction of an outline that lies along the ink of `marks`. */
function shareDrawn(outline: Ring, marks: readonly PadMark[]): number {
  const samples = subdivided(closed(outline), () => 2).slice(0, -1);
  return samples.filter((point) => marks.some((mark) => touches(mark, point, INK_REACH))).length / samples.length;
}

/** The invisible marks that lose their outline when ink is removed: a picture's blank regions, and taps. */
export function orphanedMarks(before: readonly PadMark[], after: readonly PadMark[], read: Areas): PadMark[] {
  const { regions } = correctedAreas(before, read);
  const changed = before.filter((mark) => !after.includes(mark));
  return after.filter((mark) => {
    if (mark.kind !== "tap" && !isBlankMark(mark)) return false;
    const outline = mark.kind === "tap" ? regions[indexTapped(regions, mark)]?.outline : pointsOf(mark);
    if (!outline || shareDrawn(outline, changed) === 0) return false;
    const [was, is] = [shareDrawn(outline, before), shareDrawn(outline, after)];
    return mark.kind === "tap" ? is < was / 2 : is < Math.min(was, LEAST_DRAWN_SHARE);
  });
}

/** The marks `after` a removal, less those that depended on what is gone. */
export function withoutOrphans(before: readonly PadMark[], after: readonly PadMark[], read: Areas): PadMark[] {
  const gone = orphanedMarks(before, after, read);
  const left = after.filter((mark) => !gone.includes(mark));
  return left.every(({ kind }) => kind === "tap") ? [] : left;
}
