// The example drawings that Ideas offers, and the demo.

import { range } from "../../core/base/numbers.ts";
import { createRandom } from "../../core/base/random.ts";
import type { Point } from "../../core/geometry/polygon.ts";
import {
  COLOURS,
  GRID_STEP,
  MATERIAL_PENS,
  type PadDrawing,
  type PadMark,
  type PenStyle,
} from "../../ui/drawing/drawing.ts";
import { roundedPath, subdivided } from "../../ui/drawing/geometry.ts";
import { boxMarks, GRID_FIT } from "../../ui/drawing/sheet.ts";

/** The wobble of a simulated hand, in sheet units: the spacing of its points, its amplitude and its length scale. */
const HAND = { spacing: 9, stray: 2.6, wavelength: 40 };

/** A stroke through the corners `x, y, x, y…`, given in grid cells, as an unsteady hand would draw it. */
function pen(paint: PenStyle, ...cells: number[]): PadMark {
  const corners = range(cells.length / 2).map(
    (index): Point => [cells[2 * index] * GRID_STEP, cells[2 * index + 1] * GRID_STEP],
  );
  const straight = subdivided(corners, (length) => Math.ceil(length / HAND.spacing) || 1);
  const random = createRandom(0, ...cells.map(Math.round));
  const waves = range(2).map(() => ({ phase: random.between(0, 7), length: random.between(1, 2) * HAND.wavelength }));
  const stray = (axis: number, index: number): number =>
    HAND.stray * Math.sin(waves[axis].phase + (index * HAND.spacing) / waves[axis].length);
  const points = straight.map(([x, y], index): Point => [x + stray(0, index), y + stray(1, index)]);
  return { kind: "stroke", points: roundedPath(points, 0), ...paint };
}

const box = (paint: PenStyle, x: number, y: number, width: number, height: number): PadMark =>
  pen(paint, x, y, x + width, y, x + width, y + height, x, y + height, x, y);

/** A full turn, in steps of 15°. */
const TURN = range(25).map((step) => (step * Math.PI) / 12);

/** The corners of a half circle, from left to right. */
const arch = (x: number, y: number, radius: number): number[] =>
  TURN.slice(0, 13).flatMap((angle) => [x - radius * Math.cos(angle), y - radius * Math.sin(angle)]);

/** The corners of a whole circle. */
const wheel = (x: number, y: number, radius: number): number[] =>
  TURN.flatMap((angle) => [x + radius * Math.sin(angle), y + radius * Math.cos(angle)]);

const line = (paint: PenStyle, x: number, y: number, width: number, height: number): PadMark =>
  boxMarks("line", [{ x, y, width, height, ...paint }], GRID_FIT)[0];

const { wood, stone, ice } = MATERIAL_PENS;
const { Red, Yellow, Green, Blue, Pink, Brown, Purple } = COLOURS;

// biome-ignore format: a table
const MARKS: Record<string, PadMark[]> = {
  House: [
    box(Yellow, 12, 22, 36, 24),
    pen(Red, 9, 22, 30, 6, 51, 22, 9, 22),
    pen(Green, 26, 46, 26, 31, 34, 31, 34, 46),
    box(Blue, 15.5, 28, 7, 7), box(Blue, 37.5, 28, 7, 7),
  ],
  Castle: [
    box(Pink, 6, 18, 12, 28), box(Pink, 42, 18, 12, 28),
    pen(Purple, 5, 18, 12, 6, 19, 18, 5, 18), pen(Purple, 41, 18, 48, 6, 55, 18, 41, 18),
    pen(Yellow, 18, 46, 18, 28, 21, 28, 21, 24, 25, 24, 25, 28, 28, 28, 28, 24, 32, 24, 32, 28, 35, 28, 35, 24, 39, 24, 39, 28,
      42, 28, 42, 46, 18, 46),
    pen(Brown, 25, 46, ...arch(30, 38, 5), 35, 46),
    box(Blue, 10, 23, 4, 6), box(Blue, 46, 23, 4, 6),
  ],
  Lorry: [
    box(Green, 6, 18, 32, 20), pen(Red, 38, 38, 38, 23, 49, 23, 54, 30, 54, 38, 38, 38), box(Blue, 41, 26, 6, 5),
    pen(Brown, ...wheel(15, 42, 4)), pen(Brown, ...wheel(45, 42, 4)),
  ],
  Bridge: [
    pen(Blue, 3, 44, 9, 44, ...arch(18, 35, 9), 27, 44, 33, 44, ...arch(42, 35, 9), 51, 44, 57, 44, 57, 21, 3, 21, 3, 44),
    box(Red, 3, 18, 54, 3),
  ],
  Tower: [
    box(stone, 10.4, 38, 8, 8), box(stone, 26, 38, 8, 8), box(stone, 41.6, 38, 8, 8),
    box(wood, 8.8, 35, 20.6, 2.2), box(wood, 30.6, 35, 20.6, 2.2),
    box(wood, 21, 18.5, 2.2, 15.7), box(wood, 36.8, 18.5, 2.2, 15.7),
    box(ice, 11.9, 26, 4, 8.2), box(ice, 44.1, 26, 4, 8.2),
    box(wood, 20, 15.5, 20, 2.2), box(stone, 26, 10.5, 8, 4.2), box(ice, 28, 5.5, 4, 4.2),
  ],
  Frame: [
    line(stone, 13, 36, 1, 10), line(stone, 21, 36, 1, 10), line(stone, 29, 36, 1, 10), line(stone, 37, 36, 1, 10),
    line(stone, 45, 36, 1, 10), line(wood, 13, 35, 33, 1),
    line(wood, 21, 27, 1, 8), line(wood, 29, 27, 1, 8), line(wood, 37, 27, 1, 8), line(wood, 21, 26, 17, 1),
    line(ice, 25, 18, 1, 8), line(ice, 33, 18, 1, 8), line(wood, 25, 17, 9, 1),
  ],
};

export const EXAMPLES = Object.entries(MARKS).map(([name, marks]) => ({ name, drawing: { marks } }));

/** What a new visitor sees. */
export const DEMO: PadDrawing = { marks: MARKS.House, kit: "studs", isDemo: true };
