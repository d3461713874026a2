// Places a grid over a drawing, and gives the regions in that grid's units.

import { greatest, range, sum } from "../../base/numbers.ts";
import { centreLineOf, widthOfBand } from "../../geometry/band.ts";
import { type Box, boundsOf, heightOf, type Size, widthOf } from "../../geometry/box.ts";
import { anticlockwise, boxAround, type Point, type Ring, sidesOf, signedArea } from "../../geometry/polygon.ts";
import { type Rectangle, type Region, type Role, ringsOf } from "../../model/sketch.ts";
import type { Colouring, Tone } from "../colour/palette.ts";
import { AIR, SUPPORT } from "./grid.ts";

/** A region laid over the grid: in cells, y up. */
export interface Feature {
  readonly role: Role;
  readonly tone: number;
  /** Its outline, anticlockwise, and then its holes, clockwise. A line has only the outline of its stroke. */
  readonly rings: readonly Ring[];
  readonly box: Box;
  readonly area: number;
}

/** A drawing at one scale. */
export interface Overlay {
  readonly columns: number;
  readonly rows: number;
  /** From back to front. */
  readonly features: readonly Feature[];
  /** Indexed by a cell's tone minus one. */
  readonly tones: readonly Tone[];
  /** The bottom left cell, in sketch space. */
  readonly cell: Rectangle;
}

/** Where some cells lie in the sketch. */
export const placeInSketch = ({ cell }: Pick<Overlay, "cell">, { left, right, bottom, top }: Box): Rectangle => ({
  x: cell.x + left * cell.width,
  y: cell.y - (top - 1) * cell.height,
  width: (right - left) * cell.width,
  height: (top - bottom) * cell.height,
});

/** The most pixels along either side of pixel art. */
const MOST_PIXELS = 64;
/** A corner is on the lattice if it is within this share of a pixel of it. */
const ROUNDING = 0.02;

/** The side of a pixel, if a drawing is pixel art: paint whose edges all run along one square lattice. */
function pixelSizeOf(regions: readonly Region[]): number | undefined {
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

export const isPixelArt = (regions: readonly Region[]): boolean => pixelSizeOf(regions) !== undefined;

/** The zoom actually used. Pixel art takes the nearest grid that keeps its pixels whole, which may be far from `asked`. */
export const zoomReached = (regions: readonly Region[], asked: number, kitCell: Size, cell: Size): number =>
  isPixelArt(regions) ? kitCell.width / cell.width : asked;

/** In cells: a pixel's size is rounded up to whole cells if it is short by no more than this, and otherwise down. */
const PIXEL_STRETCH = 0.3;

/** The bottom left cell: about `size`, but stretched so that whole cells span the drawing, or each of its pixels. */
export function cellFitting(regions: readonly Region[], size: Size): Rectangle {
  const extent = builtExtentOf(regions, size);
  const pixel = pixelSizeOf(regions) ?? 0;
  const cells = Math.floor(pixel / Math.min(size.width, size.height) + PIXEL_STRETCH);
  if (cells > 0) return { x: extent.left, y: extent.top - pixel / cells, width: pixel / cells, height: pixel / cells };
  const [width, height] = [
    [widthOf(extent), size.width],
    [heightOf(extent), size.height],
  ].map(([length, side]) => (length || side) / Math.max(1, Math.round(length / side)));
  return { x: extent.left, y: extent.top - height, width, height };
}

/** A line is built at least one cell thick. */
function builtExtentOf(regions: readonly Region[], cell: Size): Box {
  return boundsOf(
    regions.map(({ role, outline }) => {
      if (role !== "line") return boxAround(outline);
      const [{ left, right, bottom, top }, width] = [boxAround(centreLineOf(outline)), widthOfBand(outline)];
      const [across, down] = [cell.width, cell.height].map((side) => Math.max(side, width) / 2);
      return { left: left - across, right: right + across, bottom: bottom - down, top: top + down };
    }),
  );
}

/** Lays regions over the grid that contains a given cell, with `margin` empty columns at each side. */
export function overlayOf(
  { regions, tones: toneOfEach }: Colouring,
  { x, y, width, height }: Rectangle,
  margin: number,
): Overlay {
  const extent = builtExtentOf(regions, { width, height });
  const left = x + (Math.round((extent.left - x) / width) - margin) * width;
  const ground = y + Math.round((extent.top - y) / height) * height;
  const columns = Math.max(1 + margin, Math.round((extent.right - left) / width)) + margin;
  const rows = Math.max(1, Math.round((ground - extent.bottom) / height));
  const onGrid = (ring: Ring): Ring => ring.map(([x, y]): Point => [(x - left) / width, (ground - y) / height]);

  const tones: Tone[] = [];
  // A cell holds its tone in one byte. Once the numbers run out, further tones share the last one.
  const numberOf = (tone: Tone): number => {
    const index = tones.findIndex(
      ({ material, colour, source }) => material === tone.material && colour === tone.colour && source === tone.source,
    );
    return index >= 0 ? index + 1 : tones.length < SUPPORT - 1 ? tones.push(tone) : tones.length;
  };
  const features = regions.map(({ role, outline, holes = [] }, index): Feature => {
    const ring = role === "line" ? onGrid(outline) : anticlockwise(onGrid(outline));
    const rings = [ring, ...holes.map((hole) => anticlockwise(onGrid(hole)).toReversed())];
    const tone = toneOfEach[index];
    return {
      role,
      tone: tone ? numberOf(tone) : AIR,
      rings,
      box: boxAround(ring),
      area: Math.abs(sum(rings.map(signedArea))),
    };
  });
  return { columns, rows, features, tones, cell: { x: left, y: ground - height, width, height } };
}
