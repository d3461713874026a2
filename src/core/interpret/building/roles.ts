import { best } from "../../base/lists.ts";
import { range } from "../../base/numbers.ts";
import { areaOf, type Box, centreX, heightOf, longSide, overlapX, widthOf } from "../../geometry/box.ts";
import {
  between,
  boxAround,
  encloses,
  heightsAt,
  holds,
  hullOf,
  type Point,
  type Ring,
  sidesOf,
  signedArea,
  spansAt,
  widthAt,
} from "../../geometry/polygon.ts";
import { extentOf, isOpening, type Region, type Role } from "../../model/sketch.ts";

// A role comes from a region's form and from what lies above and below it, so strokes and paint get theirs alike.

/** How far outside a region its neighbour is looked for, as a share of the drawing. A wheel may hang twice as far. */
const PROBE = 1 / 40;
/** A door comes within this share of the drawing of its wall's foot. */
const SILL = 0.07;
/** A window of a bus takes less than this share of its body's box. */
const PANE = 0.2;
const ROOF = {
  /** It is narrower near its top than this share of its width near its base. */
  taper: 0.75,
  /** A gable begins where its wall has this share of its width, takes between these shares of its height, and fills at most this much of its box. */
  shoulder: 0.88,
  lowest: 0.15,
  highest: 0.6,
  fill: 0.66,
  /** Its wall takes this much of the drawing's box, and its peak is this near the middle, as a share of its width. */
  body: 0.25,
  offCentre: 0.3,
};
const WHEEL = {
  /** Shares of the drawing's width, and of its height from the ground. */
  narrowest: 0.03,
  widest: 0.4,
  clearance: 0.2,
  /** The share of its box that it fills. A disc fills 0.79, and a triangle 0.5. */
  leastFill: 0.55,
  mostFill: 0.87,
  /** Height over width, from the half that shows under a body to an egg. */
  flattest: 0.3,
  tallest: 1.9,
  /** Its width near its foot against that at its middle, which is 0.71 for a disc. */
  foot: 0.92,
};
const LAYERS: readonly Role[] = ["block", "wall", "roof", "door", "window", "line", "wheel"];

interface Placed {
  readonly region: Region;
  readonly box: Box;
}

const place = (region: Region): Placed => ({ region, box: boxAround(region.outline) });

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
      (wheel) => holds(wheel.box, [box.left, box.bottom], probe) && holds(wheel.box, [box.right, box.top], probe),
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
    if (contacts(part, body, -probe) > 1) return [tapers(region.outline) ? { ...region, role: "roof" } : region];
    return wheels.length === 0 && areaOf(box) > ROOF.body * areaOf(bounds) ? withGable(part) : [region];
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
  parts.some(({ box, region }) => holds(box, point) && encloses([region.outline], point));

/** How many of three places along a region have another so far above its top or, if `reach` is negative, under its foot. */
function contacts({ region, box }: Placed, others: readonly Placed[], reach: number): number {
  return [0.25, 0.5, 0.75].filter((share) => {
    const x = box.left + share * widthOf(box);
    const heights = heightsAt([region.outline], x).flat();
    return isIn(others, [x, reach + (reach > 0 ? heights[heights.length - 1] : heights[0])]);
  }).length;
}

const widthUp = ({ region, box }: Placed, share: number): number =>
  widthAt(region.outline, box.bottom + share * heightOf(box));
const fillOf = ({ region, box }: Placed): number => Math.abs(signedArea(region.outline)) / areaOf(box);

function tapers(outline: Ring): boolean {
  const box = boxAround(outline);
  const [top, ...base] = [0.85, 0.15, 0.35].map((share) => widthAt(outline, box.bottom + share * heightOf(box)));
  return top < ROOF.taper * Math.max(...base);
}

/** A wall that ends in one point is a wall and a roof, though no line parts them. A tent has no upright part under it. */
function withGable(part: Placed): Region[] {
  const { region, box } = part;
  const shares = range(GABLE_PROBES).map((step) => 1 - (step + 0.5) / GABLE_PROBES);
  const base = widthUp(part, 0.2);
  const shoulder = shares.find((share) => widthUp(part, share) > ROOF.shoulder * base) ?? 0;
  if (1 - shoulder < ROOF.lowest || 1 - shoulder > ROOF.highest || region.holes?.length) return [region];
  // The eaves are where it stops widening.
  const eaves =
    shares.find(
      (share) =>
        share <= shoulder && widthUp(part, share - 1 / GABLE_PROBES) - widthUp(part, share) < base / GABLE_PROBES,
    ) ?? shoulder;
  const y = box.bottom + eaves * heightOf(box);
  const isOnePeak = shares.every(
    (share) => share < eaves || spansAt([region.outline], box.bottom + share * heightOf(box)).length === 1,
  );
  const [wall, roof] = [-1, 1].map((side) => place({ ...region, outline: clipped(region.outline, y, side) }));
  const [peak] = best(region.outline, ([, height]) => height);
  const isGable =
    isOnePeak &&
    Math.abs(peak - centreX(roof.box)) < ROOF.offCentre * widthOf(roof.box) &&
    1 - eaves < ROOF.highest &&
    fillOf(roof) < ROOF.fill &&
    widthUp(roof, 0.9) < widthUp(roof, 0.5) / 2;
  return isGable ? [wall.region, { ...roof.region, role: "roof" }] : [region];
}

/** Heights at which a wall's width is taken. */
const GABLE_PROBES = 24;

/** The part of a ring above (`side` 1) or below (−1) a height, by Sutherland and Hodgman's method. */
const clipped = (ring: Ring, y: number, side: number): Point[] =>
  sidesOf(ring).flatMap(([from, to]) => {
    const [isFromIn, isToIn] = [from, to].map((point) => side * (point[1] - y) > 0);
    const crossing = isFromIn === isToIn ? [] : [between(from, to, (y - from[1]) / (to[1] - from[1]))];
    return isFromIn ? [from, ...crossing] : crossing;
  });

/** On a thing with wheels, a small box that stands on its body with more of that on both sides is a window. */
function isPane(part: Placed, body: readonly Placed[], probe: number): boolean {
  const { region, box } = part;
  const y = box.bottom + heightOf(box) / 2;
  return (
    region.role === "wall" &&
    fillOf(part) > WHEEL.leastFill &&
    body.some((other) => areaOf(box) < PANE * areaOf(other.box) && holds(other.box, [centreX(box), y])) &&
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

/** The underside of a body often cuts a wheel in two. This is a round part with the cap that sits on it. */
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
