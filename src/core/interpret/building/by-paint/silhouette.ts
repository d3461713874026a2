// Finds the outline of a building on a page, though its lines have gaps and it touches the scenery.

import { best } from "../../../base/lists.ts";
import { mean } from "../../../base/numbers.ts";
import { areaWithin, closed, lengthOf, type Point, sidesOf, simplifyRing } from "../../../geometry/polygon.ts";
import type { Mask } from "../../../read/mask.ts";
import { EDGE, inset } from "../../../read/paint/view.ts";
import { type Extent, longSideOfExtent } from "../../../read/runs.ts";

export const SILHOUETTE = {
  /** Cells along the longer side of all that is drawn. */
  cells: 320,
  /** In cells: the radii with which closing gaps is tried. */
  gaps: [2, 8],
  /** In cells: how far an outline may lie from the ink and still count as drawn. */
  reach: 2,
  /** The share of its score that a reading loses for each cell of closing radius. */
  gapPenalty: 0.012,
  /** The factor on the score of a reading that leaves out the grass. */
  grassless: 1.2,
  /** The factor on the score of a reading that relies on faint marks. */
  faintFactor: 0.88,
  /** The evidence that the floor or an edge of the page gives for an outline, where a drawn line gives 1. */
  implied: 0.5,
  /** Another body may join the subject if its solidity or squareness is over `smooth`, and its area `peer` of the main one's. */
  smooth: 0.88,
  peer: 0.07,
  /** Readings whose areas differ by less than this share are one reading. */
  alike: 0.04,
  /** The greatest slope of a floor. */
  floor: 0.45,
  /** A door or window takes at least this share of a room's area. */
  opening: 0.005,
  /** Its least width and the least space above it, as shares of the room's width and height. */
  headroom: 0.08,
  /** As a share of √(a body's area): half the width of a neck that separates it from another body. */
  neck: 0.075,
  /** Shares of a body's height: its foot, which need not be drawn, and the band in which grass grows. */
  foot: 0.08,
  ground: 0.2,
  /** As a share of a body's size: half the width of its thinnest attachment. Anything thinner is a line. */
  thinnest: 0.012,
  /** As a share of a body's size: half the width of the thinnest wall. */
  thick: 0.05,
  /** How far an attachment may overhang a body's sides, as a share of the body's size. */
  eaves: 0.15,
  /** Grass covers `grass` of the page's width, or `tips` of it at its top, and stays in the lowest `grassHeight` of the page. */
  grass: 0.7,
  tips: 0.5,
  grassHeight: 0.4,
  /** In cells: the least area of a faint mark, thickened by one cell, that is more than noise. */
  faint: 40,
  /** The smallest mark that is listed as scenery, as √(its area) over the subject's size. */
  scenery: 0.05,
  /** A frame spans at least `frame` of the page each way, and the drawing inside it at least `framed`. */
  frame: 0.8,
  framed: 0.35,
  /** How many bodies are looked at, the largest first. */
  bodies: 12,
  /** Likewise for connected `marks`, `rivals` for the main body, and `attachments` to it. */
  marks: 4,
  rivals: 3,
  attachments: 12,
};

/** One way to read what a drawing's marks enclose. */
export interface Silhouette {
  /** All that is enclosed or painted. */
  readonly solid: Mask;
  /** `solid` eroded by `neck`. Thin parts such as a ground line vanish, and so do not join the thick ones. */
  readonly cores: Mask;
  /** The thick part that is taken for the subject. */
  readonly body: Mask;
  /** In cells: a part of less than this radius is too thin to be a body. */
  readonly neck: number;
  readonly score: number;
}

/** The firm and the faint marks together, less the noise and any frame. */
export function denoised(firm: Mask, faint: Mask, page: Extent): Mask {
  const noisy = firm.or(faint.and(inset(firm, page, EDGE / 2)));
  return withoutFrame(noisy.dilate(1).areaFilter(SILHOUETTE.faint).and(noisy), page);
}

/**
 * Closes gaps of several widths, with and without a floor, and keeps the reading whose main body scores best.
 * A narrow closing leaks out of a broken outline, and a wide one takes in the scenery.
 */
export function findSilhouette(firm: Mask, all: Mask, page: Extent): Silhouette | undefined {
  const near = all.dilate(SILHOUETTE.reach);
  const layers = [firm.and(all), all]
    .filter((marks, index) => index === 0 || marks.shareIn(firm) < 1 - SILHOUETTE.alike)
    .map((marks, index) => ({ marks, prior: index === 0 ? 1 : SILHOUETTE.faintFactor }))
    .flatMap(({ marks, prior }) => [
      { marks, prior },
      ...withoutGrass(marks, page).map((above) => ({ marks: above, prior: prior * SILHOUETTE.grassless })),
    ]);
  // Most of these readings come out the same, so only the first with each area is scored.
  const seen: number[] = [];
  const isNew = (area: number): boolean =>
    !seen.some((other) => Math.abs(other - area) < SILHOUETTE.alike * area) && seen.push(area) > 0;
  const readings = SILHOUETTE.gaps.flatMap((gap) =>
    layers.flatMap(({ marks, prior }) =>
      enclosures(marks, gap, page)
        .filter((solid) => isNew(solid.area()))
        .flatMap((solid) => scoreBodies(solid, near, page, prior * (1 - SILHOUETTE.gapPenalty * gap))),
    ),
  );
  return readings.length > 0 ? best(readings, ({ score }) => score) : undefined;
}

/** What the marks enclose once their gaps are closed. Also the same with a floor added, if that reveals a house. */
function enclosures(marks: Mask, gap: number, page: Extent): Mask[] {
  const joined = marks.dilate(gap);
  const [open, floored] = [joined.fillHoles(), joined.or(closures(joined, gap, page).dilate(gap)).fillHoles()];
  const solid = open.erode(gap);
  if (floored.shareIn(open) > 1 - SILHOUETTE.alike) return [solid];
  const house = floored.erode(gap);
  return holdsDoorOrWindow(house.without(solid), solid) ? [solid, house] : [solid];
}

/** The marks above a band of grass or earth that runs across the foot of the page, if there is one. */
function withoutGrass(marks: Mask, page: Extent): Mask[] {
  const widths = marks.dilate(SILHOUETTE.reach).widths();
  const [across, down] = [page.right - page.left, page.bottom - page.top];
  const highest = page.bottom - SILHOUETTE.grassHeight * down;
  let row = widths.findLastIndex((width) => width > SILHOUETTE.grass * across);
  while (row > highest && widths[row] > SILHOUETTE.tips * across) row--;
  if (row <= highest) return [];
  const above = marks.and(marks.blank().addBox({ ...page, bottom: row + 1 }));
  // A band that is no wider than what stands on it is a floor.
  const { left, right } = (above.dilate(SILHOUETTE.reach).components(1)[0] ?? marks).extent();
  return right - left < SILHOUETTE.grass * Math.max(...widths.subarray(row)) ? [above] : [];
}

/** The lines that a child leaves out: the floor under a mark, and wherever the edge of the page cuts it off. */
function closures(joined: Mask, gap: number, page: Extent): Mask {
  const lines = joined.blank();
  const margin = EDGE * longSideOfExtent(page);
  for (const part of joined.components(SILHOUETTE.marks)) {
    const hull = part.erode(gap).hull();
    for (const [from, to] of hull.length > 2 ? sidesOf(hull) : []) {
      const along = (test: (point: Point) => boolean): boolean => test(from) && test(to);
      const isFloor = Math.abs(to[1] - from[1]) < SILHOUETTE.floor * (from[0] - to[0]);
      const isCut =
        along(([, y]) => y < page.top + margin) ||
        along(([x]) => x < page.left + margin) ||
        along(([x]) => x > page.right - margin);
      if (isFloor || isCut) lines.addLine(from, to);
    }
  }
  return lines;
}

/** The space under a table is empty, while a house without a floor has a door or a window in it. */
function holdsDoorOrWindow(gained: Mask, before: Mask): boolean {
  const [room] = gained.open(SILHOUETTE.reach).components(1);
  if (!room) return false;
  const hull = room.blank();
  hull.addPolygon(room.hull());
  const { left, right, top, bottom } = room.extent();
  // A table's far legs are thin, and hang from its top.
  const things = hull
    .erode(2 * SILHOUETTE.reach)
    .and(before)
    .components(SILHOUETTE.marks, SILHOUETTE.opening * room.area());
  return things
    .map((thing) => thing.extent())
    .some(
      (thing) =>
        thing.right - thing.left > SILHOUETTE.headroom * (right - left) &&
        thing.top > top + SILHOUETTE.headroom * (bottom - top) + 2 * SILHOUETTE.reach,
    );
}

/** One reading for each of the largest bodies of a solid. */
function scoreBodies(solid: Mask, near: Mask, page: Extent, prior: number): Silhouette[] {
  const side = Math.sqrt(solid.open(SILHOUETTE.reach).components(1)[0]?.area() ?? 0);
  const neck = Math.max(SILHOUETTE.reach, Math.round(SILHOUETTE.neck * side));
  const cores = solid.erode(neck);
  const bodies = cores.components(SILHOUETTE.rivals).map((core) => core.dilate(neck));
  return bodies.map((body) => ({ solid, body, cores, neck, score: prior * scoreOf(body, near, page) }));
}

/** A subject is large, drawn all round, and neither ragged nor sprawling. No one of these is enough alone. */
function scoreOf(body: Mask, near: Mask, page: Extent): number {
  const [{ top, bottom }, outline] = [body.extent(), body.outline()];
  const margin = SILHOUETTE.reach;
  const foot = bottom - SILHOUETTE.foot * (bottom - top);
  const evidenceAt = ([x, y]: Point): number => {
    const isCut = x <= page.left + margin || x >= page.right - margin || y <= page.top + margin;
    if (near.has(x, y) && !isCut) return 1;
    return y > foot || isCut ? SILHOUETTE.implied : 0;
  };
  const support = mean(outline.map(evidenceAt));
  const solidity = solidityOf(body);
  const smoothness = Math.min(1, lengthOf(closed(body.hull())) / lengthOf(closed(simplifyRing(outline, margin / 2))));
  return Math.sqrt(body.area()) * support * support * solidity * solidity * smoothness;
}

/** The share of its convex hull that a body fills. */
export const solidityOf = (body: Mask): number => Math.min(1, body.area() / Math.max(1, areaWithin(body.hull())));

/**
 * A body with its eroded corners restored, and with its attachments: a chimney, a spire, wheels. A part that spreads from
 * its foot is the ground, and one that also touches another body belongs to neither.
 */
export function withAttachments({ solid, body, cores, neck }: Silhouette): Mask {
  const others = cores.without(body).dilate(neck);
  const extent = body.extent();
  const size = longSideOfExtent(extent);
  const thick = solid.open(Math.max(1, Math.round(SILHOUETTE.thinnest * size)));
  const [touching, foreign] = [body.dilate(2), others.dilate(2)];
  const foot = extent.bottom - SILHOUETTE.ground * (extent.bottom - extent.top);
  let whole = body.or(thick.and(body.dilate(Math.ceil(neck / 2))));
  for (const part of thick
    .without(body)
    .without(others)
    .components(SILHOUETTE.attachments, size / 4)) {
    const { left, right, bottom } = part.extent();
    const overhang = bottom > foot ? neck : SILHOUETTE.eaves * size;
    const spreads = left < extent.left - overhang || right > extent.right + overhang;
    if (!spreads && part.shareIn(touching) > 0 && part.shareIn(foreign) === 0) whole = whole.or(part);
  }
  return whole.components(1)[0];
}

/** Removes a bare rectangle that surrounds the drawing: the edge of the page, a drawn frame, or the desk. */
function withoutFrame(marks: Mask, page: Extent): Mask {
  const parts = marks.dilate(1).components(SILHOUETTE.marks);
  const frame = parts.find((part) => {
    const { left, right, top, bottom } = part.extent();
    const [across, down] = [(right - left) / (page.right - page.left), (bottom - top) / (page.bottom - page.top)];
    if (Math.min(across, down) < SILHOUETTE.frame) return false;
    const inner = parts.find(
      (other) => other !== part && longSideOfExtent(other.extent()) > SILHOUETTE.framed * longSideOfExtent(page),
    );
    return inner !== undefined && part.shareIn(inset(part, page, 1 - SILHOUETTE.frame)) === 0;
  });
  return frame ? marks.without(frame) : marks;
}
