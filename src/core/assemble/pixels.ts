import { greatest, range } from "../base/numbers.ts";
import type { Size } from "../geometry/box.ts";
import { sidesOf } from "../geometry/polygon.ts";
import { type Region, ringsOf } from "../model/sketch.ts";

/** Along either side of pixel art. */
const MOST_PIXELS = 64;
/** A corner is on the lattice if it is within this share of a pixel of it. */
const ROUNDING = 0.02;

/** The side of a pixel, if a drawing is pixel art: paint whose edges all run along one square lattice. */
export function pixelOf(regions: readonly Region[]): number | undefined {
  if (regions.some(({ role }) => role !== "paint" && role !== "blank")) return undefined;
  const sides = regions.flatMap(ringsOf).flatMap(sidesOf);
  if (sides.some(([from, to]) => from[0] !== to[0] && from[1] !== to[1])) return undefined;
  const [xs, ys] = [0, 1].map((axis) => [...new Set(sides.map(([from]) => from[axis]))].sort((a, b) => a - b));
  const offsets = [xs, ys].flatMap((places) => places.map((place) => place - places[0]));
  const size = greatest(offsets);
  const isWhole = (pixels: number): boolean =>
    offsets.every((offset) => Math.abs((offset * pixels) / size - Math.round((offset * pixels) / size)) < ROUNDING);
  const pixels = range(MOST_PIXELS + 1).find((count) => count > 2 && isWhole(count));
  return pixels && size / pixels;
}

export const isPixelArt = (regions: readonly Region[]): boolean => pixelOf(regions) !== undefined;

/** The zoom that was reached. Pixel art takes the nearest grid that keeps its pixels whole, which may be far from the one asked for. */
export const zoomReached = (regions: readonly Region[], asked: number, kitCell: Size, cell: Size): number =>
  isPixelArt(regions) ? kitCell.width / cell.width : asked;
