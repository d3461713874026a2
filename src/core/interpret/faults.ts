// How a candidate differs from what was drawn, and from a building.
import { greatest, least, range, sum } from "../base/numbers.ts";
import { centreLineOf } from "../geometry/band.ts";
import { type Box, heightOf, longSide, widthOf } from "../geometry/box.ts";
import {
  boxAround,
  closed,
  distance,
  leanOf,
  lengthOf,
  type Path,
  type Point,
  type Segment,
  type Span,
  segmentsOf,
  shareOfLength,
  sidesOf,
  simplify,
  simplifyRing,
  spansAt,
} from "../geometry/polygon.ts";
import type { Stroke } from "../model/media.ts";
import { extentOf, type Region, type Role } from "../model/sketch.ts";
import { Mask } from "../read/mask.ts";
import type { Extent } from "../read/runs.ts";
import type { Findings } from "./findings.ts";
import { merge } from "./spans.ts";

/** Cells along the longer side of a candidate. */
const CELLS = 96;
/** In cells: an edge within `REACH` of a drawn line matches it, and a bend smaller than `WOBBLE` is ignored. */
const REACH = 4;
const WOBBLE = 2.5;
/** An edge is level or plumb if the tangent of its lean is under this. */
const SQUARE = 0.33;

/** If a shape overhangs its foot by under `overhang`, its arches are excused, but other crookedness counts `penalty` times. */
const ARCH = { overhang: 0.1, penalty: 5 };
/** A mound's base spans at least `foot` of the drawing's width, and higher up it is at most `middle` of the base's width. */
const MOUND = { foot: 0.75, middle: 0.6 };

/** Each from 0 to 1. */
export interface Faults {
  /** Drawn lines that the candidate lacks: within it, where they may be texture, and beside it, where they may be scenery. */
  readonly lostWithin: number;
  readonly lostBeside: number;
  /** Edges of the candidate that nobody drew. */
  readonly invented: number;
  /** `slanting` is for slanted edges, except on roofs and wheels. `crooked` is for a slanted silhouette, except along its top. */
  readonly slanting: number;
  readonly crooked: number;
  /** A foot that is far narrower than what stands on it. */
  readonly topHeavy: number;
  /** Lines that continue far above and below the candidate, as a head and legs do from a dress. */
  readonly outgrown: number;
  /** How much of the candidate is bare lines, which the literal drawing shows just as well. */
  readonly spindly: number;
}

export function faultsOf({ regions, traces = [] }: Findings, marks: readonly Stroke[]): Faults {
  const extent = extentOf(regions);
  const unit = longSide(extent) / CELLS;
  const inCells = (path: Path): Point[] =>
    path.map(([x, y]) => [(x - extent.left) / unit + 2 * REACH, (extent.top - y) / unit + 2 * REACH]);
  const [edges, body, chassis] = range(3).map(() => new Mask(CELLS + 4 * REACH, CELLS + 4 * REACH));
  const sides: Segment[] = [];
  for (const { role, outline } of regions) {
    const path = inCells(role === "line" ? centreLineOf(outline) : closed(outline));
    edges.addPath(path);
    if (role === "line") chassis.addPath(path);
    else for (const mask of role === "wheel" ? [body] : [body, chassis]) mask.addPolygon(path);
    if (role !== "roof" && role !== "wheel") for (const side of segmentsOf(simplify(path, WOBBLE))) sides.push(side);
  }
  const lengthIn = (some: readonly Region[]): number => sum(some.map(({ outline }) => lengthOf(closed(outline))));
  const ink = marks.map(({ points, filled }) => inCells(filled ? closed(points) : points));
  // A line's outline runs along both its sides, and so is twice its length.
  const bare = lengthIn(regions.filter(({ role }) => role === "line")) / 2;
  return {
    ...misfitOf(ink, inCells(traces), edges, body),
    slanting: isMound(regions, extent) ? 0 : slantOf(sides),
    ...formOf(chassis.dilate(1)),
    spindly: (bare / (lengthIn(regions) - bare)) ** 2,
    outgrown: outgrowthOf(ink.map(boxAround), chassis.extent()),
  };
}

/** A tent or a hill is all roof: it is broadest at its foot, and far narrower halfway up. */
function isMound(regions: readonly Region[], extent: Box): boolean {
  const has = (wanted: Role): boolean => regions.some(({ role }) => role === wanted);
  const [foot, middle] = [0.05, 0.6].map((share) => {
    const xs = regions.flatMap(({ outline }) => spansAt([outline], extent.bottom + share * heightOf(extent)).flat());
    return greatest(xs) - least(xs);
  });
  return (
    (has("door") || !(has("line") || has("roof"))) &&
    foot > MOUND.foot * widthOf(extent) &&
    middle < MOUND.middle * foot
  );
}

/** The shares of the ink that are far from every edge, and the share of the edges that is far from all ink, even faint ink. */
function misfitOf(
  ink: readonly Path[],
  traces: readonly Point[],
  edges: Mask,
  body: Mask,
): { lostWithin: number; lostBeside: number; invented: number } {
  const [near, inked] = [edges.dilate(REACH), edges.blank()];
  let [length, within, beside] = [0, 0, 0];
  for (const path of ink)
    for (const [index, to] of path.entries()) {
      const from = path[index - 1] ?? to;
      const steps = Math.min(Math.ceil(distance(from, to)) || 1, 4 * CELLS);
      for (let step = 0; step < steps; step++) {
        const x = Math.floor(from[0] + ((to[0] - from[0]) * step) / steps);
        const y = Math.floor(from[1] + ((to[1] - from[1]) * step) / steps);
        inked.addRun(y, x, x + 1);
        if (near.has(x, y)) continue;
        if (body.has(x, y)) within++;
        else beside++;
      }
      length += steps;
    }
  for (const [x, y] of traces) inked.addRun(Math.floor(y), Math.floor(x), Math.floor(x) + 1);
  return { lostWithin: within / length, lostBeside: beside / length, invented: 1 - edges.shareIn(inked.dilate(REACH)) };
}

/** Takes the unbroken column of marks through a body, and returns the square of the share of its height outside the body. */
function outgrowthOf(marks: readonly Box[], { left, right, top, bottom }: Extent): number {
  const over = marks.filter((mark) => mark.left > left - REACH && mark.right < right + REACH);
  const [from, to] = merge([[top, bottom], ...over.map((mark): Span => [mark.bottom, mark.top])], REACH).find(
    (span) => span[0] <= top && span[1] >= bottom,
  ) ?? [top, bottom];
  const share = to > from ? 1 - (bottom - top) / (to - from) : 0;
  return share * share;
}

/** The share of some sides' length that is neither level nor plumb. */
const slantOf = (sides: readonly Segment[]): number => shareOfLength(sides, (side) => leanOf(side) > SQUARE);

function formOf(silhouette: Mask): { crooked: number; topHeavy: number } {
  const whole = silhouette.extent();
  const foot = silhouette
    .and(silhouette.blank().addBox({ ...whole, top: Math.floor((whole.top + 3 * whole.bottom) / 4) }))
    .extent();
  const overhang = 1 - Math.max(0, foot.right - foot.left) / Math.max(1, whole.right - whole.left);
  const hull = silhouette.blank();
  hull.addPolygon(silhouette.hull());
  const ground = silhouette.blank().addBox({
    left: foot.left + 2 * REACH,
    right: foot.right - 2 * REACH,
    top: whole.bottom - REACH,
    bottom: whole.bottom,
  });
  const arch = hull.without(silhouette).open(1).touching(ground).dilate(1);
  return {
    crooked: Math.min(
      crookednessOf(silhouette),
      overhang < ARCH.overhang ? ARCH.penalty * crookednessOf(silhouette.or(arch)) : 1,
    ),
    topHeavy: overhang * overhang,
  };
}

function crookednessOf(silhouette: Mask): number {
  const outline = silhouette.components(4).flatMap((part) => sidesOf(simplifyRing(part.outline(), WOBBLE)));
  return slantOf(outline.filter(([from, to]) => to[0] - from[0] <= SQUARE * Math.abs(to[1] - from[1])));
}
