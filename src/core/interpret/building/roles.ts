import { areaOf, type Box, centreX, heightOf, longSide, overlapX, widthOf } from "../../geometry/box.ts";
import { areaWithin, boxAround, boxContains, encloses, heightsAt, hullOf, type Point } from "../../geometry/polygon.ts";
import { extentOf, isOpening, type Region, type Role } from "../../model/sketch.ts";
import { type Contour, cutAtEaves, isRoofOnWall, widthUp } from "./roofs.ts";

// Assigns roles from each region's form and what lies above and below it, so that strokes and paint share the same rules.

/** How far outside a region its neighbour is looked for, as a share of the drawing. A wheel may hang twice as far. */
const PROBE = 1 / 40;
/** A door comes within this share of the drawing of its wall's foot. */
const SILL = 0.07;
/** A window of a bus takes less than this share of its body's box. */
const PANE = 0.2;
/** A wall whose box is under this share of the drawing's box is not searched for a gable. */
const GABLED = 0.25;
const WHEEL = {
  /** `narrowest` and `widest` are shares of the drawing's width, and `clearance` (the gap under a wheel) of its height. */
  narrowest: 0.03,
  widest: 0.4,
  clearance: 0.2,
  /** The share of its box that it fills. A disc fills 0.79, and a triangle 0.5. */
  leastFill: 0.55,
  mostFill: 0.87,
  /** Height over width: from a half wheel that shows under a body, to an egg shape. */
  flattest: 0.3,
  tallest: 1.9,
  /** The greatest ratio of its width near the bottom to its width at the middle. A disc has 0.71. */
  foot: 0.92,
};
const LAYERS: readonly Role[] = ["block", "wall", "roof", "door", "window", "line", "wheel"];

interface Placed extends Contour {
  readonly region: Region;
}

const place = (region: Region): Placed => ({ region, outline: region.outline, box: boxAround(region.outline) });

/** Tells roofs, wheels and windows from walls, and doors from windows. Gives the regions from back to front. */
export function nameRoles(regions: readonly Region[]): Region[] {
  const bounds = extentOf(regions);
  const size = longSide(bounds);
  const probe = PROBE * size;
  const placed = regions.map(place);
  const solids = placed.filter(({ region }) => region.role !== "line");
  const round = solids
    .filter((part) => part.region.role !== "block" && isRound(part, bounds) && contacts(part, solids, -probe) === 0)
    .map((part) => wholeWheel(part, solids, probe))
    .filter((wheel) => [probe, 2 * probe].some((reach) => contacts(wheel, solids, reach) > 1));
  // One round thing alone is a door, a paw or a flame.
  const wheels = new Set(round.map(({ box }) => box.left)).size > 1 ? round : [];
  const isInWheel = ({ box }: Placed): boolean =>
    wheels.some(
      (wheel) =>
        boxContains(wheel.box, [box.left, box.bottom], probe) && boxContains(wheel.box, [box.right, box.top], probe),
    );
  const rest = placed.filter((part) => !isInWheel(part));
  const body = rest.filter(({ region }) => region.role !== "line" && !isOpening(region));

  const named = rest.flatMap((part): Region[] => {
    const { region, box } = part;
    if (region.role === "window") {
      const sill: Point = [centreX(box), box.bottom - Math.max(probe, Math.min(SILL * size, heightOf(box) / 3))];
      return [isIn(body, sill) ? region : { ...region, role: "door" }];
    }
    if (region.role !== "wall" || contacts(part, body, probe) > 1) return [region];
    if (contacts(part, body, -probe) > 1) return [isRoofOnWall(part) ? { ...region, role: "roof" } : region];
    const mayHaveGable = wheels.length === 0 && areaOf(box) > GABLED * areaOf(bounds) && !region.holes?.length;
    const [wall, roof] = (mayHaveGable && cutAtEaves(part)) || [];
    if (!wall || !roof) return [region];
    return [
      { ...region, outline: wall },
      { ...region, outline: roof, role: "roof" },
    ];
  });
  const panes =
    wheels.length > 1
      ? named.map((region) => (isPane(place(region), body, probe) ? { ...region, role: "window" as const } : region))
      : named;
  return [...panes, ...wheels.map(({ region }) => region)].sort(
    (a, b) => LAYERS.indexOf(a.role) - LAYERS.indexOf(b.role),
  );
}

const isIn = (parts: readonly Placed[], point: Point): boolean =>
  parts.some(({ box, region }) => boxContains(box, point) && encloses([region.outline], point));

/** At how many of three points another region lies `reach` above this one's top or, if `reach` is negative, under its bottom. */
function contacts({ region, box }: Placed, others: readonly Placed[], reach: number): number {
  return [0.25, 0.5, 0.75].filter((share) => {
    const x = box.left + share * widthOf(box);
    const heights = heightsAt([region.outline], x).flat();
    return isIn(others, [x, reach + (reach > 0 ? heights[heights.length - 1] : heights[0])]);
  }).length;
}

const fillOf = ({ region, box }: Placed): number => areaWithin(region.outline) / areaOf(box);

/** Whether a part is a vehicle's window: a small box that stands on the body, with more of the body on both sides. */
function isPane(part: Placed, body: readonly Placed[], probe: number): boolean {
  const { region, box } = part;
  const y = box.bottom + heightOf(box) / 2;
  return (
    region.role === "wall" &&
    fillOf(part) > WHEEL.leastFill &&
    body.some((other) => areaOf(box) < PANE * areaOf(other.box) && boxContains(other.box, [centreX(box), y])) &&
    contacts(part, body, -probe) > 1 &&
    [box.left - probe, box.right + probe].every((x) => isIn(body, [x, y]))
  );
}

function isRound(part: Placed, bounds: Box): boolean {
  const [width, height, fill] = [widthOf(part.box), heightOf(part.box), fillOf(part)];
  return (
    width > WHEEL.narrowest * widthOf(bounds) &&
    width < WHEEL.widest * widthOf(bounds) &&
    part.box.bottom - bounds.bottom < WHEEL.clearance * heightOf(bounds) &&
    height > WHEEL.flattest * width &&
    height < WHEEL.tallest * width &&
    fill > WHEEL.leastFill &&
    fill < WHEEL.mostFill &&
    // An arched door or a leaning post fills as much of its box, but is as wide at its foot as anywhere.
    widthUp(part, 0.15) < WHEEL.foot * widthUp(part, 0.5)
  );
}

/** The underside of a body often cuts a wheel in two. This rejoins the round lower part with the cap above it. */
function wholeWheel(part: Placed, solids: readonly Placed[], probe: number): Placed {
  const { box } = part;
  const caps = solids.filter(
    ({ box: cap }) =>
      Math.max(widthOf(cap), widthOf(box)) < WHEEL.tallest * overlapX(cap, box) &&
      cap.bottom < box.top + probe &&
      cap.top - box.bottom < WHEEL.tallest * widthOf(box),
  );
  const outline = hullOf([part, ...caps].flatMap(({ region }) => region.outline));
  return place({ ...part.region, outline, holes: undefined, role: "wheel" });
}
