// Splits a drawing into its separate buildings, and tells whether one has changed since an earlier request.

import { cheapest } from "../../base/lists.ts";
import { type Box, boundsOf } from "../../geometry/box.ts";
import { boxAround, closed, distanceTo, type Ring } from "../../geometry/polygon.ts";
import { type Region, type Role, ringsOf } from "../../model/sketch.ts";
import { regionsOf, type Subject } from "../subject.ts";

/** A part of a subject that has a stretch of ground to itself. Its box is in sketch space, with y down. */
export interface Building extends Subject {
  readonly box: Box;
  /** The index of each of its rectangles in the whole sketch. */
  readonly sources: readonly number[];
}

/** From left to right. Parts that are less than `gap` apart are one building. */
export function buildingsOf(subject: Subject, gap: number): Building[] {
  const regions = regionsOf(subject).map((region, order) => ({ region, order, box: boxAround(region.outline) }));
  const groups: { box: Box; members: typeof regions; sources: number[] }[] = [];
  for (const member of regions.toSorted((a, b) => a.box.left - b.box.left)) {
    const last = groups.at(-1);
    if (last && member.box.left < last.box.right + gap) {
      last.box = boundsOf([last.box, member.box]);
      last.members.push(member);
    } else groups.push({ box: member.box, members: [member], sources: [] });
  }
  for (const [index, { x, width }] of subject.rectangles.entries()) {
    cheapest(groups, ({ box }) => Math.max(box.left - x - width / 2, x + width / 2 - box.right))?.sources.push(index);
  }
  return groups
    .filter(({ sources }) => sources.length > 0)
    .map(({ box, members, sources }) => ({
      box,
      sources,
      rectangles: sources.map((index) => subject.rectangles[index]),
      regions: subject.regions.length > 0 ? members.sort((a, b) => a.order - b.order).map(({ region }) => region) : [],
    }));
}

export const joined = (buildings: readonly Building[]): Building => ({
  box: boundsOf(buildings.map(({ box }) => box)),
  sources: buildings.flatMap(({ sources }) => sources),
  rectangles: buildings.flatMap(({ rectangles }) => rectangles),
  regions: buildings.flatMap(({ regions }) => regions),
});

/** Allows some `slack`, since reading depends on the size of the whole drawing, and so may shift what was not redrawn. */
export function isUnchanged(now: Building, before: Building, slack: number): boolean {
  // Blanks follow from the lines, and are found on a grid that grows with the drawing.
  const [a, b] = [now, before].map((each) => regionsOf(each).filter(({ role }) => role !== "blank"));
  return a.length === b.length && isNear(now.box, before.box, slack) && countKept(a, b, slack) === a.length;
}

/** How many regions have a twin among the earlier ones. */
export function countKept(regions: readonly Region[], earlier: readonly Region[], slack: number): number {
  const free = new Map(earlier.map((region) => [region, boxAround(region.outline)]));
  const follows = (a: Ring, b: Ring): boolean => {
    const line = closed(b);
    return a.every((corner) => distanceTo(line, corner) <= slack);
  };
  return regions.filter((region) => {
    const { role, colour, material, outline } = region;
    const [box, rings] = [boxAround(outline), ringsOf(region)];
    for (const [other, otherBox] of free) {
      if (
        kindOf(other.role) !== kindOf(role) ||
        other.colour !== colour ||
        other.material !== material ||
        !isNear(box, otherBox, slack)
      )
        continue;
      const others = ringsOf(other);
      if (
        rings.length === others.length &&
        rings.every((ring, index) => follows(ring, others[index]) && follows(others[index], ring))
      )
        return free.delete(other);
    }
    return false;
  }).length;
}

/** Up to `PROBES` corners of one drawing are looked for in the other, and the share `FOUND` of them must be found. */
const PROBES = 24;
const FOUND = 0.65;

/** Whether most of one drawing lies along the other, however each was read. Blocks alone may agree by chance. */
export function areRelated(one: readonly Region[], other: readonly Region[], slack: number): boolean {
  const liesAlong = (regions: readonly Region[], others: readonly Region[]): boolean => {
    const [corners, lines] = [regions.flatMap(({ outline }) => outline), others.map(({ outline }) => closed(outline))];
    const probes = corners.filter((_, index) => index % Math.ceil(corners.length / PROBES) === 0);
    const found = probes.filter((probe) => lines.some((line) => distanceTo(line, probe) <= slack));
    return found.length >= FOUND * probes.length;
  };
  return liesAlong(other, one) || liesAlong(one, other);
}

/** A box is read as a block until something is drawn on it, and then as a wall. Both are built the same way. */
const kindOf = (role: Role): Role => (role === "block" ? "wall" : role);

const isNear = (a: Box, b: Box, slack: number): boolean =>
  (["left", "right", "bottom", "top"] as const).every((side) => Math.abs(a[side] - b[side]) <= slack);
