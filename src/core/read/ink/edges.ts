// Finds the straight edges of a sheet of paper.

import { mean, range } from "../../base/numbers.ts";
import type { Point } from "../../geometry/polygon.ts";
import type { Picture } from "../../model/media.ts";
import { rgbOfPixel } from "./pixels.ts";
import type { Surface } from "./surfaces.ts";
import { type Tiling, tilesWhere } from "./tiles.ts";
import { PATTERN, SHEET } from "./tolerances.ts";

/** x = offset + slope × y for the left and right edges, and y = offset + slope × x for the top and bottom. */
export interface SheetEdge {
  readonly offset: number;
  readonly slope: number;
  /** Whether it is straight along most of its length, as a cut edge is and a hand-drawn line is not. */
  readonly isCut?: boolean;
}

/** Left, top, right and bottom. An edge that is out of view is undefined. */
export type SheetEdges = readonly (SheetEdge | undefined)[];

export const SIDES = [
  { upright: true, outward: -1 },
  { upright: false, outward: -1 },
  { upright: true, outward: 1 },
  { upright: false, outward: 1 },
] as const;
type Side = (typeof SIDES)[number];

/** The tiles within a surface's outline. Also its edges, if up to four straight lines and the picture's border fit the outline. */
export function borderOf(picture: Picture, grid: Tiling, surface: Surface): { within: number[]; edges?: SheetEdges } {
  const reaches = SIDES.map((side) => outermostTiles(grid, surface, side));
  const [left, top, right, bottom] = reaches;
  const { size, columns } = grid;
  const within = tilesWhere(grid, (tile) => {
    const column = tile % columns;
    const row = (tile - column) / columns;
    // Lying within the row's span or the column's is enough, since paint that reaches the sheet's edge leaves a notch in it.
    return (column >= left[row] && column <= right[row]) || (row >= top[column] && row <= bottom[column]);
  });
  const edges = SIDES.map((side, index) => fitEdge(edgePoints(picture, grid, side, reaches[index]), size));
  if (!edges.some(Boolean)) return { within };
  // A surface stops a little short of its edges, so tiles near an edge do not count as missing.
  const depths = tileDepths(grid, edges);
  const isAt = (depth: number) => (tile: number) => depths[tile] > depth;
  const missing = tilesWhere(grid, isAt(SHEET.clearance)).length - within.filter(isAt(SHEET.clearance)).length;
  const fits = within.filter(isAt(-1)).length >= SHEET.fit * (within.length + missing);
  return { within, edges: fits ? edges : undefined };
}

/** How many tiles inside the edges each tile lies; negative outside. */
export function tileDepths({ size, columns, rows }: Tiling, edges: SheetEdges): Float32Array {
  const depths = new Float32Array(columns * rows);
  for (let row = 0, tile = 0; row < rows; row++)
    for (let column = 0; column < columns; column++)
      depths[tile++] = depthIn(edges, (column + 0.5) * size, (row + 0.5) * size) / size;
  return depths;
}

/** How far a point lies inside the edges; negative outside. */
function depthIn(edges: SheetEdges, x: number, y: number): number {
  let depth = Infinity;
  for (let side = 0; side < SIDES.length; side++) {
    const edge = edges[side];
    if (!edge) continue;
    const { upright, outward } = SIDES[side];
    depth = Math.min(depth, outward * (upright ? edge.offset + edge.slope * y - x : edge.offset + edge.slope * x - y));
  }
  return depth;
}

/** The outermost tile of a surface toward one side, for each row or column. It is infinite for those that have none. */
function outermostTiles({ columns, rows }: Tiling, surface: Surface, { upright, outward }: Side): number[] {
  const reach: number[] = Array(upright ? rows : columns).fill(-outward * Infinity);
  for (const tile of surface) {
    const column = tile % columns;
    const row = (tile - column) / columns;
    const along = upright ? row : column;
    const out = upright ? column : row;
    if (outward * (out - reach[along]) > 0) reach[along] = out;
  }
  return reach;
}

/** Finds the edge to the pixel, as [along, out]: the first steep change of colour past each outermost tile. */
function edgePoints(picture: Picture, grid: Tiling, { upright, outward }: Side, reach: readonly number[]): Point[] {
  const { size, columns, rows } = grid;
  const border = outward < 0 ? 0 : (upright ? columns : rows) - 1;
  const half = size >> 1;
  return [...reach.entries()]
    .filter(([, out]) => Number.isFinite(out) && out !== border)
    .map(([alongTile, outTile]): Point => {
      const along = alongTile * size + half;
      const outAt = (step: number): number => outTile * size + half + outward * (step - size - 2);
      const ray = range(5 * size + 3).map((step) =>
        upright ? rgbOfPixel(picture, outAt(step), along) : rgbOfPixel(picture, along, outAt(step)),
      );
      const gap = (a: number, b: number): number =>
        Math.abs(ray[a][0] - ray[b][0]) + Math.abs(ray[a][1] - ray[b][1]) + Math.abs(ray[a][2] - ray[b][2]);
      // The change must persist further out, so that a pen line near the edge, with more paper beyond it, does not count.
      const changes = range(4 * size).map((step) => Math.min(gap(step, step + 3), gap(step, step + 2 + half)));
      const steep = Math.max(...changes) / 2;
      return [along, outAt(changes.findIndex((change) => change >= steep) + 3)];
    });
}

/** The line that most points lie near. The rest belong to another edge, a thumb or a torn corner. */
export function fitEdge(
  points: readonly Point[],
  tileSize: number,
  fewest: number = SHEET.edgeTiles,
): SheetEdge | undefined {
  const sorted = points.toSorted((a, b) => a[0] - b[0]);
  const apart = Math.ceil(sorted.length / 3);
  const candidates = sorted.slice(apart).map((point, index) => {
    const { offset, slope } = lineThrough([sorted[index], point]);
    const near = ([along, out]: Point): boolean => Math.abs(offset + slope * along - out) <= SHEET.curl * tileSize;
    return Math.abs(slope) < 1 ? sorted.filter(near) : [];
  });
  const best = candidates.reduce((a, b) => (b.length > a.length ? b : a), []);
  return best.length >= Math.max(fewest, points.length / 3)
    ? { ...lineThrough(best), isCut: best.length > PATTERN.most * points.length }
    : undefined;
}

/** The least-squares line. */
function lineThrough(points: readonly Point[]): SheetEdge {
  const average = (term: (point: Point) => number): number => mean(points.map(term));
  const [along, out] = [average(([a]) => a), average(([, b]) => b)];
  const slope = average(([a, b]) => (a - along) * (b - out)) / average(([a]) => (a - along) ** 2);
  return { offset: out - slope * along, slope };
}
