import { cheapest } from "../../base/lists.ts";
import { sum } from "../../base/numbers.ts";
import { areaOf, centreX, centreY, heightOf, widthOf } from "../../geometry/box.ts";
import { hullOf, signedArea, widthAt } from "../../geometry/polygon.ts";
import { type Bars, extendToFloor, type Frame, fitFrame, framesOf } from "./frames.ts";
import { AIR, cellsOf, type Grid, isSolid, paint, samplesOf } from "./grid.ts";
import type { Feature } from "./overlay.ts";
import type { Arch, Placement } from "./tiles.ts";

// Doors and windows become true rectangles or arches, which are painted or left as air.

/** An opening that fills under `fill` of its box keeps its own outline, if its area is at least `cells`. */
const POINTED = { fill: 0.62, cells: 10 };
/** An opening is round-headed if, at `depth` times its width below its top, it has narrowed to under `width` of its width. */
const ROUND_HEAD = { depth: 0.15, width: 0.8 };

/** Openings that are left as air weaken the wall, so together they may take only this share of the drawing's area. */
const MOST_AIR = 0.2;
/** An opening that fills less than this share of its box and hull, on average, is more likely a patch of colour. */
const REGULAR = 0.65;

/** The openings to build: all the painted ones, and the most regular of those left as air, up to `MOST_AIR`. */
export function worthCutting(openings: readonly Feature[], bodies: readonly Feature[]): Feature[] {
  const regularityOf = ({ area, rings, box }: Feature): number =>
    (area / signedArea(hullOf(rings[0])) + area / areaOf(box)) / 2;
  const regular = openings.filter((opening) => opening.tone === AIR && regularityOf(opening) >= REGULAR);
  let room = MOST_AIR * sum(bodies.map(({ area }) => area));
  const cut = new Set<Feature>();
  for (const opening of regular.sort((a, b) => regularityOf(b) - regularityOf(a))) {
    if (opening.area > room && cut.size > 0) continue;
    room -= opening.area;
    cut.add(opening);
  }
  return openings.filter((opening) => opening.tone !== AIR || cut.has(opening));
}

/** Cuts or paints the openings into the grid, and returns the arches over them. */
export function layOpenings(
  grid: Grid,
  openings: readonly Feature[],
  lines: readonly Feature[],
  arches: readonly Arch[],
): Placement[] {
  // The wall that is still free, so that no two openings run together.
  const wall = grid.copy();
  const boxy = openings.filter(({ area, box }) => area >= POINTED.fill * areaOf(box) || area < POINTED.cells);
  for (const opening of openings.filter((each) => !boxy.includes(each))) layOutline(grid, wall, opening);

  const bars = boxy.map((opening) => barsIn(opening, lines));
  const frames = framesOf(boxy, bars);
  return boxy.flatMap((opening, index) => {
    const meant = opening.role === "door" ? extendToFloor(frames[index], grid) : frames[index];
    // Paint needs no wall around it to hold anything up.
    const frame =
      fitFrame(meant, wall, opening, 1) ?? (opening.tone === AIR ? undefined : fitFrame(meant, wall, opening, 0));
    if (!frame) return [];
    const arch = isRoundHeaded(opening) ? archOver(frame, opening, grid, wall, arches) : [];
    const [{ x, columns }, top] = arch.length > 0 ? [spanOf(arch), arch[0].y] : [frame, frame.y + frame.rows];
    grid.fill(opening.tone, x, frame.y, columns, top - frame.y);
    const { upright, level } = arch.length > 0 ? NO_BARS : bars[index];
    if (upright && isBarred(columns)) grid.fill(upright, x + (columns >> 1), frame.y, 1, frame.rows);
    if (level && isBarred(frame.rows)) grid.fill(level, x, frame.y + (frame.rows >> 1), columns, 1);
    wall.fill(AIR, x, frame.y, columns, frame.rows);
    for (const { tile, x: left, y } of arch) wall.fill(AIR, left, y, tile.columns, tile.rows);
    return arch;
  });
}

export const liesIn = ({ box }: Feature, opening: Feature): boolean =>
  Math.abs(centreX(box) - centreX(opening.box)) < widthOf(opening.box) / 2 &&
  Math.abs(centreY(box) - centreY(opening.box)) < heightOf(opening.box) / 2 &&
  Math.max(widthOf(box) / widthOf(opening.box), heightOf(box) / heightOf(opening.box)) < 2;

const NO_BARS: Bars = {};

/** A glazing bar needs a middle cell, with a pane to either side. */
const isBarred = (cells: number): boolean => cells >= 3 && cells % 2 === 1;

function barsIn(opening: Feature, lines: readonly Feature[]): Bars {
  if (opening.role !== "window" || opening.tone === AIR) return NO_BARS;
  const inside = lines.filter((line) => liesIn(line, opening));
  const [upright, level] = [heightOf, widthOf].map(
    (side) => inside.find(({ box }) => 2 * side(box) > side(opening.box))?.tone,
  );
  return { upright, level };
}

function layOutline(grid: Grid, wall: Grid, { rings, tone }: Feature): void {
  const samples = samplesOf(grid);
  paint(samples, rings, 1);
  const inside = cellsOf(samples).grid.cells.map((cell, at) => {
    const [x, y] = [at % grid.columns, Math.floor(at / grid.columns)];
    return Number(cell !== AIR && wall.every(x - 1, y, 3, 2, isSolid));
  });
  for (const [at, cell] of inside.entries()) if (cell) [grid.cells[at], wall.cells[at]] = [tone, AIR];
}

export const isRoundHeaded = ({ rings: [ring], box }: Feature): boolean =>
  widthAt(ring, box.top - ROUND_HEAD.depth * widthOf(box)) <
    ROUND_HEAD.width * widthAt(ring, box.bottom + heightOf(box) / 4) &&
  widthAt(ring, box.bottom + ROUND_HEAD.depth * widthOf(box)) > ROUND_HEAD.width * widthOf(box);

/** The arch nearest in span to a frame, if it fits. In a painted opening, the cap that fills the arch comes first. */
function archOver(frame: Frame, opening: Feature, grid: Grid, wall: Grid, arches: readonly Arch[]): Placement[] {
  const usable = arches.filter(
    ({ span, filling }) => Math.abs(span - frame.columns) <= 1 && (filling || opening.tone === AIR),
  );
  const arch = cheapest(usable, ({ span }) => Math.abs(span - widthOf(opening.box)));
  if (!arch) return [];
  const [x, y] = [Math.round(frame.x + (frame.columns - arch.columns) / 2), frame.y + frame.rows + 1 - arch.rows];
  const tone = grid.at(x, y);
  const isClear =
    wall.every(x, frame.y, arch.columns, frame.rows + 1, isSolid) &&
    wall.every(x, y + arch.rows, arch.columns, 1, isSolid);
  if (y < frame.y || !isClear || !grid.every(x, y, arch.columns, arch.rows, (other) => other === tone)) return [];
  const inner = x + (arch.columns - arch.span) / 2;
  const filling = arch.filling && opening.tone !== AIR ? [{ tile: arch.filling, x: inner, y, tone: opening.tone }] : [];
  return [...filling, { tile: arch, x, y, tone }];
}

function spanOf(placements: readonly Placement[]): Pick<Frame, "x" | "columns"> {
  const { tile, x } = placements[placements.length - 1];
  const { columns, span = columns } = tile;
  return { x: x + (columns - span) / 2, columns: span };
}
