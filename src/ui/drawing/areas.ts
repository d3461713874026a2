// Works out what a drawing stands for, from its marks, what the service read in them, and the visitor's taps.

import { cheapest } from "../../core/base/lists.ts";
import { bandAlong } from "../../core/geometry/band.ts";
import { areaOfSize } from "../../core/geometry/box.ts";
import { closed, distanceTo, encloses, type Point, rectangleRing } from "../../core/geometry/polygon.ts";
import { isBuilding, type Rectangle, type Region, type Role, ringsOf } from "../../core/model/sketch.ts";
import { DOT, GRID_STEP, marksOfKind, type PadMark, type PenStyle, type TapMark } from "./drawing.ts";
import { distanceToBand, isBand, isSamePlace, liesMostlyIn, rectangleAround } from "./geometry.ts";

/** What a drawing is understood to be: its regions from back to front, and the enclosed areas that are left empty. */
export interface Areas {
  readonly regions: readonly Region[];
  readonly rooms: readonly Rectangle[];
}

export const NOTHING_READ: Areas = { regions: [], rooms: [] };

/** In sheet units: the reach of a tap beside a region, and the largest gap between a door and the foot of its wall. */
const NEAR = 1.5 * GRID_STEP;
/** In sheet units: a tap within this distance of a line hits the line, and not the area behind it. */
const ON_LINE = GRID_STEP / 2;
/** A tap does not apply to a region whose mean side exceeds the tap's `size` by more than this factor. */
const MOST_GROWTH = 2;

export const isSubject = ({ role }: Region): boolean => role !== "scenery";
const isSolid = ({ role }: Region): boolean => role === "wall" || role === "roof" || role === "block";
const boxOf = ({ outline }: Region): Rectangle => rectangleAround(outline);
/** The side of a square with the same area as the region's bounding box. */
export const meanSideOf = (region: Region): number => Math.ceil(Math.sqrt(areaOfSize(boxOf(region))));

export function penStyleOf({ material, colour }: PenStyle): PenStyle {
  return { ...(material && { material }), ...(colour && { colour }) };
}

export function blockRegion(box: Rectangle & PenStyle): Region {
  return { outline: rectangleRing(box), role: "block", ...penStyleOf(box) };
}

export const isDot = (mark: PadMark): boolean => mark.kind === "stroke" && mark.points.length === 1;

/** The service drops dots as noise. This restores those inside a built region, which are deliberate, such as eyes. */
const dotsWithin = (marks: readonly PadMark[], regions: readonly Region[]): Region[] =>
  marksOfKind(marks, "stroke")
    .filter(isDot)
    .filter(({ points }) =>
      regions.some((each) => isSubject(each) && !isLine(each) && encloses([each.outline], points[0])),
    )
    .map((dot) => ({ outline: bandAlong(dot.points, DOT), role: "line", ...penStyleOf(dot) }));

/** Merges the areas `read` in a drawing's ink with the marks that need no reading, and applies the taps. */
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

/** A window that is read alone comes back as a small building. This makes it a door or window if it lies on a wall. */
function asOpening(region: Region, walls: readonly Region[]): Region | undefined {
  const box = boxOf(region);
  const middle: Point = [box.x + box.width / 2, box.y + box.height / 2];
  const wall = walls.findLast((each) => encloses([each.outline], middle) && liesMostlyIn(box, boxOf(each)));
  if (!wall || !isSolid(region)) return undefined;
  const { y, height } = boxOf(wall);
  const reachesFoot = wall.role !== "roof" && box.y + box.height > y + height - NEAR;
  return { ...region, role: reachesFoot ? "door" : "window" };
}

/** A ring that is read alone also comes back as a building. In a literal drawing, make it a line around a blank. */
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

/** The role that a region gets when built. Scenery becomes a wall only in a building, as any wall makes a drawing one. */
export function roleWhenBuilt(region: Region, hasWalls: boolean): Role {
  if (isSubject(region)) return region.role;
  if (isLine(region)) return "line";
  return hasWalls ? "wall" : region.colour ? "paint" : "blank";
}

/** Whether a region is a pen line, including one that is left out as scenery. */
export const isLine = ({ role, outline }: Region): boolean =>
  role === "line" || (role === "scenery" && isBand(outline));

/** The index of the region that a tap changes, or −1. */
export function indexTapped(regions: readonly Region[], { at, size = Infinity }: TapMark): number {
  const index = indexAt(regions, at);
  return index >= 0 && meanSideOf(regions[index]) <= MOST_GROWTH * size ? index : -1;
}

/** The index of the frontmost region at a point or, on bare paper, of the nearest within reach. −1 if there is none. */
export function indexAt(regions: readonly Region[], point: Point): number {
  const area = regions.findLastIndex((each) => !isLine(each) && encloses(ringsOf(each), point));
  const nearest = cheapest(regions.keys(), (index) => {
    const { outline } = regions[index];
    if (index <= area) return Infinity;
    // A line runs along the edge of the area that it encloses, so it takes priority over that area.
    const apart = isLine(regions[index])
      ? distanceToBand(outline, point)
      : ON_LINE + distanceTo(closed(outline), point);
    return apart < ON_LINE + (area < 0 ? NEAR : 0) ? apart : Infinity;
  });
  return nearest ?? area;
}
