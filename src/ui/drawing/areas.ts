// Works out what a drawing stands for, from its marks, what the service read in them, and the visitor's taps.

import { cheapest } from "../../core/base/lists.ts";
import { bandAlong } from "../../core/geometry/band.ts";
import { areaOfSize } from "../../core/geometry/box.ts";
import { closed, distanceTo, encloses, type Point } from "../../core/geometry/polygon.ts";
import { isBuilding, type Rectangle, type Region, type Role, ringsOf } from "../../core/model/sketch.ts";
import { DOT, GRID_STEP, marksOfKind, type PadMark, type PenStyle, type TapMark } from "./drawing.ts";
import { distanceToBand, isBand, isSamePlace, liesMostlyIn, rectangleAround, rectangleRing } from "./geometry.ts";

/** What a drawing is understood to be: its regions from back to front, and the enclosed areas that are left empty. */
export interface Areas {
  readonly regions: readonly Region[];
  readonly rooms: readonly Rectangle[];
}

export const NOTHING_READ: Areas = { regions: [], rooms: [] };

/** In sheet units: a tap this near a region hits it, and an opening this near a wall's foot is a door. */
const NEAR = 1.5 * GRID_STEP;
/** A tap this near a line hits the line, and not the area behind it. */
const ON_LINE = GRID_STEP / 2;
/** A tap does not apply to a region that is this many times the size of the one that was tapped. */
const OUTGROWN = 2;

export const isSubject = ({ role }: Region): boolean => role !== "scenery";
const isSolid = ({ role }: Region): boolean => role === "wall" || role === "roof" || role === "block";
const boxOf = ({ outline }: Region): Rectangle => rectangleAround(outline);
/** The side of a square as large as its bounds. */
export const meanSideOf = (region: Region): number => Math.ceil(Math.sqrt(areaOfSize(boxOf(region))));

export function penStyleOf({ material, colour }: PenStyle): PenStyle {
  return { ...(material && { material }), ...(colour && { colour }) };
}

export function blockRegion(box: Rectangle & PenStyle): Region {
  return { outline: rectangleRing(box), role: "block", ...penStyleOf(box) };
}

export const isDot = (mark: PadMark): boolean => mark.kind === "stroke" && mark.points.length === 1;

/** The service drops a dot as noise. Within something that is built it is meant, as an eye is. */
const dotsWithin = (marks: readonly PadMark[], regions: readonly Region[]): Region[] =>
  marksOfKind(marks, "stroke")
    .filter(isDot)
    .filter(({ points }) =>
      regions.some((each) => isSubject(each) && !isLine(each) && encloses([each.outline], points[0])),
    )
    .map((dot) => ({ outline: bandAlong(dot.points, DOT), role: "line", ...penStyleOf(dot) }));

/** Joins what was `read` in a drawing's ink to the marks that need no reading, and applies the corrections. */
export function correctedAreas(marks: readonly PadMark[], read: Areas): Areas {
  const [blocks, rooms, lines] = (["block", "room", "line"] as const).map((kind) => marksOfKind(marks, kind));
  const boxes = [...blocks, ...rooms];
  const stays = (place: Rectangle): boolean => !boxes.some((box) => isSamePlace(box, place));
  const traced = marksOfKind(marks, "region").map(({ kind: _, ...region }): Region => region);
  const walls = [...traced.filter(isSolid), ...blocks.map(blockRegion)];
  const isLiteral = traced.length > 0 && !isBuilding(traced);
  const drawn = read.regions
    .filter((region) => stays(boxOf(region)))
    .map((region) => ({ ...region, ...penStyleOf(lines.findLast((line) => isSamePlace(line, boxOf(region))) ?? {}) }))
    .flatMap((region) => (isLiteral ? asDrawn(region) : (asOpening(region, walls) ?? region)));
  const figure = [...traced, ...drawn];
  const isFigure = !isBuilding(figure) && figure.some(isSubject);
  const regions = [
    ...traced,
    // Beside a drawing that is no building, a block is a patch of paint.
    ...blocks.map((block): Region => ({ ...blockRegion(block), role: isFigure ? "paint" : "block" })),
    ...drawn,
    ...dotsWithin(marks, figure),
    ...rooms.flatMap((room) => asOpening(blockRegion(room), drawn.filter(isSolid)) ?? []),
  ];
  const tapped = [...regions];
  const hasWalls = isBuilding(regions);
  for (const tap of marksOfKind(marks, "tap")) {
    const index = indexTapped(regions, tap);
    if (index >= 0) tapped[index] = changed(regions[index], tap, hasWalls);
  }
  return { regions: tapped, rooms: [...read.rooms.filter(stays), ...rooms] };
}

/** Read by itself, a window is a small building. On a wall, it is cut into it. */
function asOpening(region: Region, walls: readonly Region[]): Region | undefined {
  const box = boxOf(region);
  const middle: Point = [box.x + box.width / 2, box.y + box.height / 2];
  const wall = walls.findLast((each) => encloses([each.outline], middle) && liesMostlyIn(box, boxOf(each)));
  if (!wall || !isSolid(region)) return undefined;
  const { y, height } = boxOf(wall);
  const reachesFoot = wall.role !== "roof" && box.y + box.height > y + height - NEAR;
  return { ...region, role: reachesFoot ? "door" : "window" };
}

/** Read by itself, a ring is a small building too. On a face, it is a line round some paper. */
function asDrawn(region: Region): Region[] {
  if (["line", "paint", "blank", "scenery"].includes(region.role)) return [region];
  const { outline } = region;
  return [
    { outline, role: "blank" },
    { outline: bandAlong(closed(outline), GRID_STEP / 2), role: "line", ...penStyleOf(region) },
  ];
}

function changed(region: Region, tap: TapMark, hasWalls: boolean): Region {
  const { built = isSubject(region) } = tap;
  return { ...region, ...penStyleOf(tap), role: built ? roleWhenBuilt(region, hasWalls) : "scenery" };
}

/** Guesses a role for scenery. It is a wall only in a building, as one wall would turn any drawing into one. */
export function roleWhenBuilt(region: Region, hasWalls: boolean): Role {
  if (isSubject(region)) return region.role;
  if (isLine(region)) return "line";
  return hasWalls ? "wall" : region.colour ? "paint" : "blank";
}

/** Whether it is a pen line, even if that is scenery. */
export const isLine = ({ role, outline }: Region): boolean =>
  role === "line" || (role === "scenery" && isBand(outline));

/** The region that a tap changes, or −1. */
export function indexTapped(regions: readonly Region[], { at, size = Infinity }: TapMark): number {
  const index = indexAt(regions, at);
  return index >= 0 && meanSideOf(regions[index]) <= OUTGROWN * size ? index : -1;
}

/** The region in front at a point or, on bare paper, the nearest if that is near. −1 if there is none. */
export function indexAt(regions: readonly Region[], point: Point): number {
  const area = regions.findLastIndex((each) => !isLine(each) && encloses(ringsOf(each), point));
  const nearest = cheapest(regions.keys(), (index) => {
    const { outline } = regions[index];
    if (index <= area) return Infinity;
    // A line lies along the edge of the paper that it encloses, and goes before it.
    const apart = isLine(regions[index])
      ? distanceToBand(outline, point)
      : ON_LINE + distanceTo(closed(outline), point);
    return apart < ON_LINE + (area < 0 ? NEAR : 0) ? apart : Infinity;
  });
  return nearest ?? area;
}
