// Adds the part that a freehand building lacks. Its rectangles only approximate its shape, so their patterns mean nothing.

import { LIMITS } from "../../base/limits.ts";
import { best, cheapest } from "../../base/lists.ts";
import { greatest, least, mean, range, sum } from "../../base/numbers.ts";
import {
  areaOf,
  type Box,
  centreX,
  centreY,
  gapBetween,
  heightOf,
  overlapY,
  padded,
  shortSide,
  widthOf,
} from "../../geometry/box.ts";
import {
  areaWithin,
  boxAround,
  cross,
  flipped,
  heightsAt,
  lerp,
  type Point,
  ringOf,
  spansAt,
} from "../../geometry/polygon.ts";
import { readRegions } from "../../interpret/given.ts";
import {
  extentOf,
  isBuilding,
  mapRings,
  type Region,
  type Role,
  ringsOf,
  type Sketch,
  type Warning,
} from "../../model/sketch.ts";
import type { SearchSettings } from "../options.ts";
import type { Constraint } from "../results.ts";
import { boxStandingAt } from "../sketch-box.ts";
import { type Completion, modeOf } from "./index.ts";

const NOTHING_TO_ADD: Warning = {
  code: "nothing_to_add",
  detail: "The drawing lacks no part that is known, so it was built as it is. Give a `count` to add rectangles anyway.",
};

/** A drawing is freehand unless most of its regions are blocks, and at least two, the fewest that can show a pattern. */
export function isFreehand({ regions = [] }: Sketch): boolean {
  const subject = regions.filter(({ role }) => role !== "scenery");
  const blocks = subject.filter(({ role }) => role === "block");
  return subject.length > 0 && (blocks.length < 2 || 2 * blocks.length <= subject.length);
}

/** Adds one of the parts that a drawing lacks. Successive seeds cycle through them. */
export function addPart({ regions = [], rectangles }: Sketch, settings: SearchSettings): Completion {
  const offers = offersFor(regions);
  const open = offers.filter(({ id }) => modeOf(id, settings) !== "off");
  const taken = open.at(settings.seed % open.length);
  const constraints = offers.map(({ id, description }, rank) => {
    return { id, description, weight: offers.length - rank, mode: modeOf(id, settings), met: id === taken?.id };
  });
  const addedRegions = taken?.regions ?? [];
  const cover = isBuilding(addedRegions) ? readRegions(addedRegions, undefined, "auto").sketch.rectangles : [];
  const added = cover.slice(0, LIMITS.rectangles - rectangles.length);
  return { added, addedRegions, constraints, warnings: taken ? [] : [NOTHING_TO_ADD] };
}

/** A drawing's subject, with y up, and the largest of its walls. */
interface Building {
  readonly regions: readonly Region[];
  readonly wall: Region;
}

const RULES = [
  { id: "mirror_symmetry", description: "The building is one half of a whole.", find: otherHalf },
  { id: "matching_windows", description: "A window has its match on the other side.", find: matchingWindows },
  { id: "roof_on_walls", description: "Bare walls carry a roof.", find: roof },
  { id: "house_has_door", description: "A house has a door.", find: door },
  { id: "house_has_windows", description: "A house has windows.", find: windows },
] as const;

/** A drawing with more regions is taken as finished, which bounds the work. */
const MOST_REGIONS = 100;

/** The parts that could be added, likeliest first. There are none if the drawing is not a building, or looks finished. */
function offersFor(drawn: readonly Region[]): (Pick<Constraint, "id" | "description"> & { regions: Region[] })[] {
  const regions = drawn.filter(({ role }) => role !== "scenery").map((region) => mapRings(region, flipped));
  const wall = cheapest(withRole(regions, "wall", "block"), ({ outline }) => -areaWithin(outline));
  if (!wall || regions.length > MOST_REGIONS || withRole(regions, "wheel").length > 0) return [];
  return RULES.flatMap(({ find, ...rule }) => {
    const found = find({ regions, wall }).map((region) => mapRings(region, flipped));
    return found.length > 0 ? [{ ...rule, regions: found }] : [];
  });
}

const withRole = (regions: readonly Region[], ...roles: Role[]): Region[] =>
  regions.filter(({ role }) => roles.includes(role));
const boxOf = ({ outline }: Region): Box => boxAround(outline);
const reflected = (region: Region, axis: number, drop = 0): Region =>
  mapRings(region, (ring) => ring.map(([x, y]): Point => [2 * axis - x, y - drop]).reverse());

/** Half a building's shape: [share of the height, least narrowing there as a share of the width]. Negative allows a bulge. */
// biome-ignore format: a table
const HALF_PROFILE = [[0.1, 0], [0.3, -0.2], [0.5, -0.2], [0.7, 0.2], [0.9, 0.5]];
/** How far the cut side of half a building may stray from vertical, as a share of its width. */
const CUT_WOBBLE = 0.08;
/** A plain wall fills at least this share of its bounding box, and half a building this share of its width at the foot. */
const SOLID = 0.75;

/** Half of a building has one straight side, from the ground to the very top, and slopes away from that. */
function otherHalf({ regions }: Building): Region[] {
  const solids = regions.filter((region) => isBuilding([region]));
  const box = extentOf(solids);
  const rows = HALF_PROFILE.map(([level]) =>
    solids.flatMap(({ outline }) => spansAt([outline], box.bottom + level * heightOf(box))),
  );
  const strays = (xs: readonly number[]): number => (greatest(xs) - least(xs)) / widthOf(box);
  const [cut, free] = [least, greatest]
    .map((end) => rows.map((row) => end(row.flat())))
    .sort((a, b) => strays(a) - strays(b));
  const reaches = free.map((x) => Math.abs(x - mean(cut)) / widthOf(box));
  const isHalf =
    strays(cut) < CUT_WOBBLE &&
    sum(rows[0].map(([left, right]) => right - left)) > SOLID * reaches[0] * widthOf(box) &&
    HALF_PROFILE.every(([, inward], level) => reaches[0] - reaches[level] >= inward);
  return isHalf ? regions.filter(({ role }) => role !== "line").map((region) => reflected(region, mean(cut))) : [];
}

/** A hand-drawn wall is not symmetric, so a mirrored window may be moved in and down by these shares of its size. */
const NUDGES = [0, 0.15, 0.3];

/** A mirror image of each window that has no counterpart on the other side of the wall. */
function matchingWindows(building: Building): Region[] {
  const drawn = withRole(building.regions, "window");
  return drawn.flatMap((window) => {
    const box = boxOf(window);
    const [x, size] = [centreX(box), shortSide(box)];
    const span = spansAt([building.wall.outline], centreY(box)).find(([left, right]) => left <= x && x <= right);
    if (!span) return [];
    const side = Math.sign(x - mean(span));
    const isAcross = (other: Box): boolean =>
      overlapY(box, other) > -size / 2 && side * (centreX(other) - mean(span)) < 0;
    if (drawn.map(boxOf).some(isAcross)) return [];
    const twins = NUDGES.map((nudge) => reflected(window, mean(span) + (side * nudge * size) / 2, nudge * size));
    return twins.find((twin) => hasRoom(building, boxOf(twin))) ?? [];
  });
}

/** The wall that is left around a new opening, as a share of the opening's shorter side. */
const FRAME = 0.12;

/** Whether a box lies well within the wall, and clear of whatever is drawn on that. */
function hasRoom({ regions, wall }: Building, opening: Box): boolean {
  const box = padded(opening, FRAME * shortSide(opening));
  const isWithin = [box.bottom, centreY(box), box.top].every((y) =>
    spansAt(ringsOf(wall), y).some(([left, right]) => left <= box.left && box.right <= right),
  );
  return isWithin && regions.every((other) => isBuilding([other]) || gapBetween(box, boxOf(other)) > 0);
}

/** The greatest width ÷ height of a plain wall. A wider one is a bridge or a fence. */
const WIDEST = 3;

function isPlain(wall: Region): boolean {
  const box = boxOf(wall);
  return areaWithin(wall.outline) > SOLID * areaOf(box) && widthOf(box) < WIDEST * heightOf(box);
}

/** In wall widths: the new roof's `eaves` and `rise`, and the most that a bare wall's top may `tilt` or `wobble`. */
const ROOF = { eaves: 0.08, rise: 0.42, tilt: 0.25, wobble: 0.12 };
/** Enough samples along the top of a wall to find the gaps between battlements. */
const TOP_SAMPLES = 24;

/** A roof for a bare wall: one whose top is a straight line, with nothing above it. */
function roof({ regions, wall }: Building): Region[] {
  if (withRole(regions, "roof").length > 0 || !isPlain(wall)) return [];
  const [left, right] = [-1, 1].map((side) => best(wall.outline, ([x, y]) => side * x + y));
  const width = right[0] - left[0];
  const along = (share: number, up = 0): Point => {
    const [x, y] = lerp(left, right, share);
    return [x, y + up * width];
  };
  const riseOf = (point: Point): number => cross(left, right, point) / width ** 2;
  const top = range(TOP_SAMPLES)
    .map((sample) => along((sample + 0.5) / TOP_SAMPLES))
    .map(([x]): Point => [x, greatest(heightsAt([wall.outline], x).flat())]);
  const sag = least([0, ...top.map(riseOf)]);
  const peak = greatest(regions.flatMap(({ outline }) => outline.map(riseOf)));
  const isBare = Math.abs(right[1] - left[1]) < ROOF.tilt * width && peak - sag < ROOF.wobble;
  const outline = [along(-ROOF.eaves, sag), along(1 + ROOF.eaves, sag), along(0.5, ROOF.rise)];
  return isBare ? [{ role: "roof", outline }] : [];
}

/** A plain wall, at least half of which is under a roof. */
function isHouse({ regions, wall }: Building): boolean {
  const roofs = withRole(regions, "roof");
  return roofs.length > 0 && 2 * widthOf(extentOf(roofs)) > widthOf(boxOf(wall)) && isPlain(wall);
}

/** Sizes are shares of the wall's shorter side. `across` lists shares of its width, best first; `up` is one of its height. */
const DOOR = { width: 0.28, height: 0.52, across: [0.5, 0.27, 0.73] };
const WINDOW = { side: 0.22, across: [0.22, 0.78], up: 0.66 };

function door(building: Building): Region[] {
  const { regions, wall } = building;
  const box = boxOf(wall);
  const [width, height] = [DOOR.width, DOOR.height].map((share) => share * shortSide(box));
  // A line low on the wall is probably a door whose outline was not closed.
  const foot = { ...padded(box, -width / 2), top: box.bottom + height };
  const hasLowLine = withRole(regions, "line").some((line) => gapBetween(foot, boxOf(line)) < 0);
  if (hasLowLine || withRole(regions, "door").length > 0 || !isHouse(building)) return [];
  const free = DOOR.across
    .map((share) => box.left + share * widthOf(box))
    .map((x) => boxStandingAt(x, least(heightsAt([wall.outline], x).flat()), width, height))
    .find((each) => hasRoom(building, { ...each, bottom: centreY(each) }));
  return free ? [{ role: "door", outline: ringOf(free) }] : [];
}

function windows(building: Building): Region[] {
  if (!isHouse(building) || withRole(building.regions, "window").length > 0) return [];
  const box = boxOf(building.wall);
  const y = box.bottom + WINDOW.up * heightOf(box);
  return WINDOW.across
    .map((share) => box.left + share * widthOf(box))
    .map((x) => padded({ left: x, right: x, bottom: y, top: y }, (WINDOW.side * shortSide(box)) / 2))
    .filter((each) => hasRoom(building, each))
    .map((each) => ({ role: "window", outline: ringOf(each) }));
}
