// Finds a building's walls, roof and openings, by joining and dropping the patches of colour in its silhouette.

import { type Point, type Ring, simplify } from "../../../geometry/polygon.ts";
import { type Colour, hexOf, isColoured } from "../../../model/colour.ts";
import type { Region, Role } from "../../../model/sketch.ts";
import { crayonOf } from "../../../read/colour.ts";
import { type Mask, traceOutline } from "../../../read/mask.ts";
import {
  dissolve,
  divide,
  fillOf,
  join,
  type Labels,
  measurePatches,
  type Patch,
  perimeterOf,
  sameColour,
} from "../../../read/paint/patches.ts";
import type { Swatches } from "../../../read/paint/swatches.ts";
import { type Extent, longSideOfExtent } from "../../../read/runs.ts";
import { isInner, openingsAmongPatches } from "../openings.ts";
import { eavesOf } from "../roofs.ts";

export const PARTS = {
  /** Cells along the longer side of the subject. The smallest block spans about five of them. */
  cells: 128,
  /** Two patches are one if less than this share of their border is drawn, and they are alike. */
  drawn: 0.68,
  /** How many times stricter the colour match is for patches with no line between them. */
  keenness: 1.8,
  /** Shares of the subject's area: the largest speck, the smallest stripe of colour, and the largest pane or roof tile. */
  crumb: 0.005,
  stripe: 0.015,
  pane: 0.045,
  /** A thick outline spans `spanning` of the subject each way, fills under `hollow` of its box, and is thinner than `broadest`. */
  spanning: 0.88,
  hollow: 0.45,
  broadest: 1 / 8,
  /** In cells: how far an outline may stray from its patch. */
  smoothing: 1.7,
};

/** Divides a body into walls, roofs and openings, from back to front. Outlines are in cells. */
export function findParts(body: Mask, swatches: Swatches, width: number): Region[] {
  const labels = divide(body, swatches, width);
  const [area, extent, eaves] = [body.area(), body.extent(), eavesOf(body)];
  const patches = (): Patch[] => measurePatches(labels, swatches);
  const isSmall = (patch: Patch): boolean => patch.area < PARTS.pane * area;
  const isCrumb = (patch: Patch): boolean => patch.area < PARTS.crumb * area;
  const isHigh = (patch: Patch): boolean => patch.middle < eaves;
  const drop = (test: (patch: Patch) => boolean): void => {
    const all = patches();
    if (!all.every(test)) dissolve(labels, all.filter(test));
  };

  // Merge patches of one colour with no line between them. Then merge the panes of a window, and the tiles of a roof.
  join(
    labels,
    patches(),
    (a, b, { length, drawn }) => drawn < PARTS.drawn * length && sameColour(a, b, PARTS.keenness),
  );
  join(
    labels,
    patches(),
    (a, b) =>
      isSmall(a) &&
      isSmall(b) &&
      sameColour(a, b) &&
      isHigh(a) === isHigh(b) &&
      (isHigh(a) || isInner(a) === isInner(b)),
  );
  drop((patch) => isCrumb(patch) || isOutline(patch, extent));

  const openings = openingsAmongPatches(patches(), area);
  const over = openings.map((patch) => ({ patch, role: "window" as Role, outline: outlineOf(patch, labels, false) }));
  dissolve(labels, openings);

  // Large bare patches below the eaves are walls in their own right.
  join(
    labels,
    patches(),
    (a, b) =>
      isHigh(a) === isHigh(b) &&
      sameColour(a, b) &&
      (isHigh(a) || isSmall(a) || isSmall(b) || (a.colour !== undefined && sameColour(a, b, PARTS.keenness))),
  );
  const isStripe = (patch: Patch): boolean => patch.colour !== undefined && patch.area > PARTS.stripe * area;
  drop((patch) => isSmall(patch) && !isStripe(patch) && patch.exposed < perimeterOf(patch) / 2);
  const walls = patches().sort((a, b) => b.area - a.area);
  const main = walls.find((patch) => !isHigh(patch));
  const under = walls.map((patch) => ({
    patch,
    role: main && isHigh(patch) ? "roof" : ("wall" as Role),
    outline: outlineOf(patch, labels, true),
  }));
  // Black or grey paint counts as a chosen colour, but a black or grey pen does not.
  const parts = [...under, ...over];
  const hasColour = parts.some(({ patch }) =>
    patch.colour ? isStripe(patch) || isColoured(patch.colour) : isColoured(patch.pen ?? [0]),
  );
  return parts
    .filter(({ outline }) => outline.length > 2)
    .map(({ patch, role, outline }) => ({
      outline,
      role,
      colour: hasColour ? colourOf(patch) : undefined,
    }));
}

/** A band of paint that runs round the subject is its outline, drawn with a broad pen. */
const isOutline = (patch: Patch, whole: Extent): boolean =>
  patch.colour !== undefined &&
  patch.right - patch.left > PARTS.spanning * (whole.right - whole.left) &&
  patch.bottom - patch.top > PARTS.spanning * (whole.bottom - whole.top) &&
  fillOf(patch) < PARTS.hollow &&
  2 * patch.area < PARTS.broadest * longSideOfExtent(whole) * perimeterOf(patch) &&
  !isInner(patch);

/** Its paint, or else the colour of its lines. */
const colourOf = ({ colour, pen }: Patch): Colour | undefined =>
  colour ? (isColoured(colour) ? crayonOf(colour) : hexOf(colour)) : pen && isColoured(pen) ? crayonOf(pen) : undefined;

/** If `isShared`, each stretch between junctions is simplified the same way from both sides, so that neighbours still meet. */
function outlineOf({ label, top }: Patch, { width, cells }: Labels, isShared: boolean): Ring {
  const ring = traceOutline(cells.indexOf(label, top * width) % width, top, (x, y) => cells[y * width + x] === label);
  const isJunction = ([x, y]: Point): boolean => {
    const at = y * width + x;
    return new Set([cells[at], cells[at - 1], cells[at - width], cells[at - width - 1]]).size > 2;
  };
  const junctions = isShared ? ring.flatMap((point, index) => (isJunction(point) ? [index] : [])) : [];
  const stops = junctions.length > 0 ? junctions : [0];
  return stops.flatMap((from, index) => {
    const to = stops[(index + 1) % stops.length];
    const stretch = to > from ? ring.slice(from, to + 1) : [...ring.slice(from), ...ring.slice(0, to + 1)];
    const [first, last] = [ring[from], ring[to]];
    const isForward = (first[0] - last[0] || first[1] - last[1]) <= 0;
    const simple = simplify(isForward ? stretch : stretch.toReversed(), PARTS.smoothing);
    return (isForward ? simple : simple.toReversed()).slice(0, -1);
  });
}
