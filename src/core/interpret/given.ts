// Input that needs little or no reading: rectangles, regions, grid lines, polygons and pixel art.

import { malformed, overLimit } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { greatest } from "../base/numbers.ts";
import { Partition } from "../base/partition.ts";
import { boundsOf, boxOfRectangle, longSide, rectangleOfBox, type Size } from "../geometry/box.ts";
import { boxAround, cross, flipped, type Point } from "../geometry/polygon.ts";
import type { Sprite } from "../model/media.ts";
import {
  extentOf,
  IDENTITY,
  isOpening,
  type Line,
  mapRings,
  type Polygon,
  type Reading,
  type Rectangle,
  type Region,
  type SubjectChoice,
} from "../model/sketch.ts";
import { withinBudget } from "../read/linework/drawing.ts";
import { traceOutline } from "../read/mask.ts";
import type { Cut } from "./cuts.ts";
import { readingOf } from "./findings.ts";
import { cutRectilinear, EXACT, isRectilinear, snapSides } from "./rectilinear.ts";
import { readSolids } from "./strokes.ts";

/** Rectangles need no reading: they come back as they were sent. */
export function readRectangles(rectangles: readonly Rectangle[]): Reading {
  const width = Math.max(0, greatest(rectangles.map(({ x, width }) => x + width)));
  const height = Math.max(0, greatest(rectangles.map(({ y, height }) => y + height)));
  return { sketch: { width, height, rectangles, rooms: [], transform: IDENTITY }, warnings: [] };
}

/** Regions come back as they were sent too, with the rectangles that follow from them. */
export function readRegions(sent: readonly Region[], page: Size | undefined, subject: SubjectChoice): Reading {
  const regions = subject === "all" ? sent.map(asSubject) : sent;
  const upright = regions.map((region) => mapRings(region, flipped));
  const [scenery, built] = [true, false].map((left) => upright.filter(({ role }) => (role === "scenery") === left));
  const { right, top } = extentOf(regions);
  const { sketch, warnings } = readingOf(
    { regions: built, scenery, rooms: built.filter(isOpening).map(({ outline }) => boxAround(outline)) },
    { width: right, height: top, ...page, transform: IDENTITY },
  );
  return { sketch: { ...sketch, regions }, warnings };
}

const asSubject = (region: Region): Region => (region.role === "scenery" ? { ...region, role: "wall" } : region);

/** Reads a line drawing. Its rectangles are measured in grid cells, one for each line. */
export function readLines(lines: readonly Line[]): Reading {
  const rectangles = lines.map(rectangleOfLine);
  const { x, y, width, height } = rectangleOfBox(boundsOf(rectangles.map(boxOfRectangle)));
  if (Math.max(width, height) > LIMITS.gridSide) {
    throw overLimit(
      "grid_too_large",
      `The lines span ${width} × ${height} cells, over the limit of ${LIMITS.gridSide} on a side. ` +
        "A cell is one plank thick; send a drawing in pixels as strokes.",
    );
  }
  const page = { width: Math.max(0, x) + width, height: Math.max(0, y) + height };
  return { sketch: { ...page, rectangles, rooms: [], transform: IDENTITY, grid: true }, warnings: [] };
}

function rectangleOfLine({ from, to, material }: Line, index: number): Rectangle {
  if (from[0] !== to[0] && from[1] !== to[1]) {
    throw malformed(
      "invalid_sketch",
      `Line ${index} is slanted. Give its ends the same x or the same y, or send the drawing as strokes.`,
    );
  }
  return {
    x: Math.min(from[0], to[0]),
    y: Math.min(from[1], to[1]),
    width: Math.abs(to[0] - from[0]) + 1,
    height: Math.abs(to[1] - from[1]) + 1,
    ...(material && { material }),
  };
}

/** Rectilinear polygons are cut exactly as they were sent. Any others are read like painted shapes. */
export function readPolygons(polygons: readonly Polygon[]): Reading {
  const bounds = boxAround(polygons.flatMap(({ outline }) => outline));
  const cuts = cutExactly(polygons, EXACT * longSide(bounds));
  if (cuts) {
    const regions = polygons.map((polygon): Region => ({ ...mapRings(polygon, flipped), role: "block" }));
    return readingOf({ regions }, { width: bounds.right, height: bounds.top, transform: IDENTITY }, cuts);
  }
  return readSolids(
    polygons.flatMap(({ outline, holes = [], material }) =>
      [outline, ...holes].map((points) => ({ points, material, filled: true })),
    ),
  );
}

function cutExactly(polygons: readonly Polygon[], tolerance: number): Cut[] | undefined {
  const shapes = polygons.map(({ outline, holes = [], material }) => ({
    rings: [outline, ...holes].map(flipped),
    material,
  }));
  if (!shapes.every(({ rings }) => isRectilinear(rings))) return undefined;
  return withinBudget((spend) =>
    shapes.flatMap(({ rings, material }) =>
      cutRectilinear(snapSides(rings, tolerance, spend), spend).map((box) => ({ ...box, material })),
    ),
  );
}

/** Pixel art is taken as it is: one region for each patch of one colour, with every corner on its lattice. */
export function readSprite({ columns, cells, corner, pitch }: Sprite, page?: Size): Reading {
  const rows = cells.length / columns;
  // Patches are numbered from 1, and 0 is the open air.
  const patches = new Partition(cells.length + 1);
  for (const [cell, colour] of cells.entries()) {
    const [x, y] = [cell % columns, Math.floor(cell / columns)];
    if (x > 0 && cells[cell - 1] === colour) patches.join(cell + 1, cell);
    if (y > 0 && cells[cell - columns] === colour) patches.join(cell + 1, cell + 1 - columns);
    if (!colour && (x === 0 || y === 0 || x === columns - 1 || y === rows - 1)) patches.join(cell + 1, 0);
  }
  const seen = new Set([patches.find(0)]);
  // A patch starts above everything that it surrounds, so row order is back to front, and outlines need no holes.
  const regions = cells.flatMap((colour, cell): Region[] => {
    const patch = patches.find(cell + 1);
    if (seen.has(patch)) return [];
    seen.add(patch);
    const has = (x: number, y: number): boolean =>
      x >= 0 && x < columns && y >= 0 && y < rows && patches.find(y * columns + x + 1) === patch;
    const outline = traceOutline(cell % columns, Math.floor(cell / columns), has)
      .filter((point, at, ring) => cross(ring.at(at - 1) ?? point, point, ring[(at + 1) % ring.length]) !== 0)
      .map(([x, y]): Point => [corner[0] + x * pitch, -corner[1] - y * pitch]);
    return [{ outline, role: colour ? "paint" : "blank", colour }];
  });
  return readingOf(
    { regions },
    { width: corner[0] + columns * pitch, height: corner[1] + rows * pitch, ...page, transform: IDENTITY },
  );
}
