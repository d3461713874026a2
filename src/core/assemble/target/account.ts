// Ties what was built back to the drawing: which rectangle each piece stands for, and what was added or left out.

import { cheapest } from "../../base/lists.ts";
import { least, round } from "../../base/numbers.ts";
import { Partition } from "../../base/partition.ts";
import { type Box, boundsOf, overlapX, overlapY } from "../../geometry/box.ts";
import type { Rectangle, Warning } from "../../model/sketch.ts";
import { AIR, type Grid } from "./grid.ts";
import { type Overlay, placeInSketch } from "./overlay.ts";
import { gridOfTiles, type Placement } from "./tiles.ts";

const beyond = (at: number, from: number, size: number): number => Math.max(0, from - at, at - from - size);

/** The index of the drawn rectangle that lies nearest to the middle of some cells. */
export function sourceOf(cells: Box, overlay: Overlay, rectangles: readonly Rectangle[]): number {
  const place = placeInSketch(overlay, cells);
  const [across, down] = [place.x + place.width / 2, place.y + place.height / 2];
  const distanceOf = (index: number): number => {
    const { x: left, y: top, width, height } = rectangles[index];
    return beyond(across, left, width) + beyond(down, top, height);
  };
  return cheapest(rectangles.keys(), distanceOf) ?? 0;
}

/** The cells of a block that was not drawn, and its index. */
export interface Addition extends Box {
  readonly block: number;
}

/** Where the tiling's bottom left cell lies in the sketch, and warnings for what was left out or added. */
export function accountOf(
  placements: readonly Placement[],
  supports: readonly Addition[],
  target: Grid,
  overlay: Overlay,
): { cell: Rectangle; warnings: Warning[] } {
  const left = least(placements.map(({ x }) => x));
  return {
    cell: placeInSketch(overlay, { left, right: left + 1, bottom: 0, top: 1 }),
    warnings: [...partsLeftOut(target, gridOfTiles(placements), overlay), ...supportsAdded(supports, overlay)],
  };
}

/** One warning for each group of supports that touch. */
export const supportsAdded = (supports: readonly Addition[], overlay: Pick<Overlay, "cell">): Warning[] =>
  clustersOf(supports).map((cluster) => ({
    code: "support_added",
    detail: "A support was added here, since what is drawn above it could not stand by itself.",
    place: rounded(placeInSketch(overlay, boundsOf(cluster))),
    blocks: cluster.map(({ block }) => block),
  }));

/** A lost patch of fewer cells than this, next to what was built, is only the rounding of an outline. */
const NOTICED = 3;
const MOST_WARNINGS = 20;

/** One warning for each part of a target that has no block. */
function partsLeftOut(wanted: Grid, built: Grid, overlay: Overlay): Warning[] {
  const lost: Box[] = [];
  for (let y = 0; y < wanted.rows; y++)
    for (let x = 0; x < wanted.columns; x++)
      if (wanted.at(x, y) !== AIR && built.at(x, y) === AIR)
        lost.push({ left: x, right: x + 1, bottom: y, top: y + 1 });
  const unheld = clustersOf(lost).filter((cluster) => cluster.length >= NOTICED || isBare(built, boundsOf(cluster)));
  const specks = overlay.features
    .filter(({ tone }) => tone !== AIR)
    .map(({ box }) => box)
    .filter((box) => isBare(wanted, box) && isBare(built, box));
  const warning = (box: Box, reason: string): Warning => ({
    code: "piece_trimmed",
    detail: `This part of the drawing was left out, since ${reason}.`,
    place: rounded(placeInSketch(overlay, box)),
  });
  return [
    ...unheld.map((cluster) => warning(boundsOf(cluster), "it could not be held up")),
    ...specks.map((box) => warning(box, "it is too small for any block")),
  ].slice(0, MOST_WARNINGS);
}

/** Whether a box, padded by one cell, holds only air. */
function isBare(grid: Grid, { left, right, bottom, top }: Box): boolean {
  const [x, y] = [Math.floor(left) - 1, Math.floor(bottom) - 1];
  return grid.isAir(x, y, Math.ceil(right) + 1 - x, Math.ceil(top) + 1 - y);
}

function clustersOf<T extends Box>(boxes: readonly T[]): T[][] {
  const sets = new Partition(boxes.length);
  for (const [index, a] of boxes.entries())
    for (let other = 0; other < index; other++)
      if (overlapX(a, boxes[other]) >= 0 && overlapY(a, boxes[other]) >= 0) sets.join(index, other);
  return sets.sets().map((members) => members.map((member) => boxes[member]));
}

/** Rounds to six significant digits of the longer side, to keep the JSON short. */
function rounded({ x, y, width, height }: Rectangle): Rectangle {
  const short = (length: number): number => round(length, 6 - Math.ceil(Math.log10(Math.max(width, height))));
  return { x: short(x), y: short(y), width: short(width), height: short(height) };
}
