// An interpretation is only a candidate. Each pays for the lines that it loses, the edges that it invents, and whatever
// in its form is unlike a building. The literal drawing has none of those faults, and pays for meaning nothing.

import { greatest, least, range, sum } from "../base/numbers.ts";
import { centreLineOf } from "../geometry/band.ts";
import type { Box } from "../geometry/box.ts";
import { heightOf, widthOf } from "../geometry/box.ts";
import type { Span } from "../geometry/polygon.ts";
import {
  boxAround,
  closed,
  distance,
  lengthOf,
  type Path,
  type Point,
  type Segment,
  segmentsOf,
  simplify,
  simplifyRing,
  spansAt,
} from "../geometry/polygon.ts";
import { sidesOf } from "../geometry/solid.ts";
import type { Stroke } from "../model/media.ts";
import type { Region, Role, Subject } from "../model/sketch.ts";
import { ifColoured } from "../read/colour.ts";
import type { Drawn } from "../read/drawn.ts";
import { Mask } from "../read/paint/mask.ts";
import type { Extent } from "../read/plane.ts";
import { extentOf, longSide } from "../read/plane.ts";
import type { Findings } from "./findings.ts";
import { literally } from "./literal.ts";
import { merge } from "./spans.ts";

/** Cells along the longer side of a candidate. In those: how near an edge and a line pass for each other, and wobble that is no shape. */
const CELLS = 96;
const REACH = 4;
const WOBBLE = 2.5;
/** The tangent within which an edge is level or plumb. */
const SQUARE = 0.33;

/** What a candidate pays if it has all of a fault. */
const COST = {
  /** Lines that are lost on it, which may be only its texture; those beside it, which may be scenery; and edges that nobody drew. */
  lostWithin: 0.6,
  lostBeside: 1.3,
  invented: 1,
  /** Lines that slant, outside roofs and wheels, and an outline that does, except toward the sky. */
  slanting: 2.8,
  crooked: 1.8,
  /** A foot that is far narrower than what stands on it. */
  topHeavy: 2.5,
  /** Lines that go on far above and below it, as a head and legs do from a dress. */
  outgrown: 4,
  /** Being made of bare lines, which the literal drawing has too. */
  spindly: 1.5,
};
/** What it earns for each kind of part that only buildings and vehicles have. */
const PARTS: Readonly<Partial<Record<Role, number>>> = {
  roof: 0.15,
  door: 0.3,
  window: 0.6,
  wheel: 0.4,
};
/** What it pays besides for scenery if it has earned less than `parts`, and for closing a shape that slants, as the ground would an M. */
const DOUBT = { scenery: 4, parts: 0.6, closing: 10 };
/** The least width of a mound at its foot, against the drawing's, and its greatest further up, against that. */
const MOUND = { foot: 0.75, middle: 0.6 };
/** What the literal drawing pays. */
const LITERAL = 1.05;
/** The share of that which it is spared if it is all flat paint. */
const FLAT = 0.98;

/** A drawing that is being added to keeps its reading, unless another is better by this much. */
const HABIT = { literal: 0.8, building: 0.6 };

/** What the caller has said of a drawing. */
export interface Intent {
  readonly subject: Subject;
  /** How an earlier state of it was read, if one was. */
  readonly wasLiteral?: boolean;
}

/** The best account of what was drawn. */
export function choose(
  drawn: Drawn,
  { subject, wasLiteral }: Intent,
  candidates: readonly (Findings | undefined)[],
): Findings {
  const paint = flatPaintIn(drawn);
  const costs = candidates.map((candidate) =>
    candidate?.regions.length ? costOf(candidate.regions, drawn, paint) : Infinity,
  );
  const literal = LITERAL * (1 - paint) + (wasLiteral === undefined ? 0 : wasLiteral ? -HABIT.literal : HABIT.building);
  return (least(costs) < literal && candidates[costs.indexOf(least(costs))]) || literally(drawn, subject);
}

/**
 * From 0 to 1: how far a drawing is one of flat colours. Blocks show those just as they are, so it gains the less by
 * being taken for anything.
 */
function flatPaintIn({ marks, isFlat }: Drawn): number {
  const lengthIn = (some: readonly Stroke[]): number => sum(some.map(({ points }) => lengthOf(points)));
  const painted = marks.filter(({ filled }) => filled);
  const share = isFlat && painted.some(({ colour }) => ifColoured(colour)) ? lengthIn(painted) / lengthIn(marks) : 0;
  return FLAT * share;
}

function costOf(regions: readonly Region[], { marks }: Drawn, paint: number): number {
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
  const faults = {
    ...misfitOf(ink, edges, body),
    slanting: isMound(regions, extent) ? 0 : slantOf(sides),
    ...formOf(chassis.grown(1)),
    spindly:
      (lengthIn(regions.filter(({ role }) => role === "line")) /
        2 /
        (lengthIn(regions) - lengthIn(regions.filter(({ role }) => role === "line")) / 2)) **
      2,
    outgrown: outgrowthOf(ink.map(boxAround), chassis.extent()),
  };
  const earned = sum([...new Set(regions.map(({ role }) => role))].map((role) => PARTS[role] ?? 0));
  return (
    sum((Object.keys(COST) as (keyof typeof COST)[]).map((fault) => COST[fault] * faults[fault])) +
    DOUBT.scenery * Math.max(0, 1 - earned / DOUBT.parts) * faults.lostBeside +
    DOUBT.closing * faults.invented * faults.slanting -
    earned * (1 - paint / 2)
  );
}

/** A tent or a hill is all roof: it is broadest at its foot, and far narrower halfway up. */
function isMound(regions: readonly Region[], extent: Box): boolean {
  const [foot, middle] = [0.05, 0.6].map((share) => {
    const xs = regions.flatMap(({ outline }) => spansAt([outline], extent.bottom + share * heightOf(extent)).flat());
    return greatest(xs) - least(xs);
  });
  return (
    regions.every(({ role }) => role !== "line" && role !== "roof") &&
    foot > MOUND.foot * widthOf(extent) &&
    middle < MOUND.middle * foot
  );
}

/** The shares of the ink that are far from every edge, and of the edges that are far from all ink. */
function misfitOf(
  ink: readonly Path[],
  edges: Mask,
  body: Mask,
): { lostWithin: number; lostBeside: number; invented: number } {
  const [near, inked] = [edges.grown(REACH), edges.blank()];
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
  return { lostWithin: within / length, lostBeside: beside / length, invented: 1 - edges.shareIn(inked.grown(REACH)) };
}

/** The square of the share of the height of an unbroken column of marks that lies beyond a body in it. */
function outgrowthOf(marks: readonly Box[], { left, right, top, bottom }: Extent): number {
  const over = marks.filter((mark) => mark.left > left - REACH && mark.right < right + REACH);
  const [from, to] = merge([[top, bottom], ...over.map((mark): Span => [mark.bottom, mark.top])], REACH).find(
    (span) => span[0] <= top && span[1] >= bottom,
  ) ?? [top, bottom];
  const share = to > from ? 1 - (bottom - top) / (to - from) : 0;
  return share * share;
}

/** The share of some sides' length that is neither level nor plumb. */
function slantOf(sides: readonly Segment[]): number {
  const isSlanted = ([from, to]: Segment): boolean => {
    const [across, up] = [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])];
    return Math.min(across, up) > SQUARE * Math.max(across, up);
  };
  const [part, whole] = [sides.filter(isSlanted), sides].map((some) =>
    sum(some.map(([from, to]) => distance(from, to))),
  );
  return whole > 0 ? part / whole : 0;
}

function formOf(silhouette: Mask): { crooked: number; topHeavy: number } {
  const outline = silhouette.parts(4).flatMap((part) => sidesOf(simplifyRing(part.outline(), WOBBLE)));
  const whole = silhouette.extent();
  const foot = silhouette
    .and(silhouette.blank().addBox({ ...whole, top: Math.floor((whole.top + 3 * whole.bottom) / 4) }))
    .extent();
  const overhang = 1 - Math.max(0, foot.right - foot.left) / Math.max(1, whole.right - whole.left);
  return {
    crooked: slantOf(outline.filter(([from, to]) => to[0] - from[0] <= SQUARE * Math.abs(to[1] - from[1]))),
    topHeavy: overhang * overhang,
  };
}
