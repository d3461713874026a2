import { clamp, mean } from "../../base/numbers.ts";
import { Partition } from "../../base/partition.ts";
import { areaOf, centreX, centreY, heightOf, widthOf } from "../../geometry/box.ts";
import { centroidOf } from "../../geometry/solid.ts";
import { AIR, type Grid, isSolid } from "./grid.ts";
import type { Feature } from "./overlay.ts";

// Where on the grid each opening goes: those drawn alike are of one size, those drawn in a row are in line, and each
// has wall around it.

/** Sides within this ratio were meant to be equal. */
const ALIKE = 1.4;
/** Centres closer than this share of the opening's side were meant to be in line. */
const IN_LINE = 0.45;
/** A door that ends within this many rows of the bottom of its wall is extended down to it. */
const SILL = 2;
/** A window of more than this many cells has room for a glazing bar. */
const NARROWEST_BARRED = 2.4;
/** An opening that is left as air has its sides scaled by this, to keep the wall sturdy. */
const AIR_SHRINK = 0.92;

export interface Frame {
  readonly x: number;
  readonly y: number;
  readonly columns: number;
  readonly rows: number;
}

/** The tones of a window's glazing bars, where it has them. */
export interface Bars {
  readonly upright?: number;
  readonly level?: number;
}

/** A rectangle of cells for each opening, of the same area and proportions. Similar openings are made equal and aligned. */
export function framesOf(openings: readonly Feature[], bars: readonly Bars[]): Frame[] {
  const drawn = openings.map(({ role, rings, box, area, tone }) => {
    const shrink = Math.sqrt(area / areaOf(box)) * (tone === AIR ? AIR_SHRINK : 1);
    const [x, y] = area > 0 ? centroidOf(rings[0]) : [centreX(box), centreY(box)];
    return { role, x, y, width: (shrink || 1) * widthOf(box), height: (shrink || 1) * heightOf(box) };
  });
  type Drawn = (typeof drawn)[number];
  const shared = (key: "x" | "y" | "width" | "height", belong: (a: Drawn, b: Drawn) => boolean): number[] => {
    const groups = new Partition(drawn.length);
    for (const [i, a] of drawn.entries()) {
      for (let j = 0; j < i; j++) if (a.role === drawn[j].role && belong(a, drawn[j])) groups.join(i, j);
    }
    const values: number[] = [];
    for (const members of groups.sets()) {
      const value = mean(members.map((member) => drawn[member][key]));
      // Small differences can add up, as in a sloping row, so a member that is far from the mean keeps its own value.
      const side = key === "x" || key === "width" ? "width" : "height";
      for (const member of members) {
        values[member] =
          Math.abs(drawn[member][key] - value) < IN_LINE * drawn[member][side] ? value : drawn[member][key];
      }
    }
    return values;
  };
  const isNear = (a: number, b: number): boolean => a < ALIKE * b && b < ALIKE * a;
  const alike = (a: Drawn, b: Drawn): boolean => isNear(a.width, b.width) && isNear(a.height, b.height);
  const [widths, heights] = [shared("width", alike), shared("height", alike)];
  const xs = shared("x", (a, b) => Math.abs(a.x - b.x) < IN_LINE * Math.min(a.width, b.width));
  const ys = shared("y", (a, b) => Math.abs(a.y - b.y) < IN_LINE * Math.min(a.height, b.height));
  return drawn.map((_, index) => {
    const cellsAlong = (side: number, bar?: number): number =>
      bar && side > NARROWEST_BARRED ? 2 * Math.floor(side / 2) + 1 : Math.max(1, Math.round(side));
    const [columns, rows] = [
      cellsAlong(widths[index], bars[index].upright),
      cellsAlong(heights[index], bars[index].level),
    ];
    return { x: Math.round(xs[index] - columns / 2), y: Math.max(0, Math.round(ys[index] - rows / 2)), columns, rows };
  });
}

export function extendToFloor(frame: Frame, grid: Grid): Frame {
  const middle = frame.x + (frame.columns >> 1);
  let sill = 0;
  while (grid.at(middle, frame.y - sill - 1) !== AIR) sill++;
  return sill <= SILL ? { ...frame, y: frame.y - sill, rows: frame.rows + sill } : frame;
}

/** Moves or shrinks a frame as little as will leave `margin` cells of wall beside and above it, and under a window. */
export function fitFrame(frame: Frame, wall: Grid, { role }: Feature, margin: number): Frame | undefined {
  const sill = Number(role === "window");
  const fits = ({ x, y, columns, rows }: Frame): boolean =>
    wall.every(x - margin, y - margin * sill, columns + 2 * margin, rows + margin * (1 + sill), isSolid);
  if (fits(frame)) return frame;
  const reach = (side: number): number => clamp(Math.ceil(side / 3), 1, 3);
  const [across, up] = [reach(frame.columns), reach(frame.rows)];
  let [best, least] = [undefined as Frame | undefined, Infinity];
  for (let left = -1; left <= across; left++) {
    for (let right = -1; right <= across; right++) {
      for (let bottom = -sill; bottom <= up * sill; bottom++) {
        for (let top = -sill; top <= up; top++) {
          const [columns, rows] = [frame.columns - left - right, frame.rows - bottom - top];
          // Moving a frame changes it less than shrinking it does.
          const change =
            Math.abs(left) + Math.abs(right) + Math.abs(bottom) + Math.abs(top) + 1.5 * (left + right + bottom + top);
          if (columns < 1 || rows < 1 || left + right < 0 || bottom + top < 0 || change >= least) continue;
          const moved = { x: frame.x + left, y: frame.y + bottom, columns, rows };
          if (fits(moved)) [best, least] = [moved, change];
        }
      }
    }
  }
  return best;
}
