// Pixel art is exact, so it needs none of the cleaning that a page does.

import { range } from "../base/numbers.ts";
import { withKernelSync } from "../formats/picture/kernel.ts";
import { type Colour, hexOf } from "../model/colour.ts";
import { type Picture, SPRITE_SIDE, type Sprite } from "../model/media.ts";
import { rgbOfPixel } from "./ink/pixels.ts";

/** In pixels: at this pitch or more, an edge may be one pixel off the lattice, as scaling by a fraction leaves it. */
const COARSE = 6;
/** The share of a lattice's lines that must have an edge on them. Otherwise a few large blocks would pass for pixel art. */
const USED = 0.5;
/** Doubled because downscaling may blend the pixels along an edge, which turns it into two edges. */
const MOST_EDGES = 2 * (SPRITE_SIDE.most + 1);
const WHITE = "#ffffff";

/** Reads a picture as pixel art, at its own size or enlarged. Undefined if it is not pixel art. */
export function spriteIn(picture: Picture): Sprite | undefined {
  const { width, height, opacity, reduction, colours } = picture;
  const lattice = latticeOf(picture);
  if (!lattice) return undefined;
  const { pitch, starts } = lattice;
  const [left, top] = starts.map((start) => start - pitch * Math.round(start / pitch));
  const [columns, rows] = [width - left, height - top].map((length) => Math.round(length / pitch));
  const coarse = colours && { ...picture, ...colours };
  const cells = range(columns * rows).map((cell) => {
    const x = Math.min(width - 1, Math.floor(left + ((cell % columns) + 0.5) * pitch));
    const y = Math.min(height - 1, Math.floor(top + (Math.floor(cell / columns) + 0.5) * pitch));
    if (opacity && opacity[y * width + x] < 128) return undefined;
    return hexOf(
      coarse ? rgbOfPixel(coarse, (x * coarse.width) / width, (y * coarse.height) / height) : rgbOfPixel(picture, x, y),
    );
  });
  const background = cells.includes(undefined) ? undefined : backgroundOf(cells, columns);
  const drawn = cells.map((colour) => (colour === background ? undefined : colour));
  if (!drawn.some(Boolean)) return undefined;
  return { columns, cells: drawn, corner: [left * reduction, top * reduction], pitch: pitch * reduction };
}

/** The coarsest square lattice that all edges lie on. `starts` is the position of one of its lines on each axis. */
function latticeOf(picture: Picture): { pitch: number; starts: number[] } | undefined {
  const side = Math.max(picture.width, picture.height);
  if (side < SPRITE_SIDE.least) return undefined;
  const axes = edgesOf(picture);
  if (!axes?.some(({ length }) => length > 0)) return undefined;
  if (side <= SPRITE_SIDE.most) return { pitch: 1, starts: [0, 0] };

  const fits = (pitch: number, starts: readonly number[]): boolean => {
    const slack = pitch < COARSE ? 0 : 1;
    const lines = axes.map((edges, axis) => edges.map((edge) => (edge - starts[axis]) / pitch));
    if (lines.flat().some((line) => Math.abs(line - Math.round(line)) * pitch > slack)) return false;
    const used = lines.flatMap((some) => [...new Set(some.map(Math.round))]).length;
    const [across, down] = lines.map((some) => (some.length > 0 ? Math.round(some[some.length - 1] - some[0]) + 1 : 0));
    return used >= Math.max(SPRITE_SIDE.least, USED * (across + down));
  };
  // Try lattices that divide the whole picture evenly, then those that divide only the art, which may have a margin.
  const firsts = axes.map(([first = 0]) => first);
  const span = Math.max(...axes.map((edges, axis) => (edges.at(-1) ?? 0) - firsts[axis]));
  const counts = range(SPRITE_SIDE.most + 1).slice(SPRITE_SIDE.least);
  return [
    ...counts.map((count) => ({ pitch: side / count, starts: [0, 0] })),
    ...counts.map((count) => ({ pitch: span / count, starts: firsts })),
  ].find(({ pitch, starts }) => pitch >= 2 && side / pitch <= 4 * SPRITE_SIDE.most && fits(pitch, starts));
}

/** The columns and rows that differ from the one before. Gives up once there are too many, as in any photograph. */
function edgesOf({ width, height, grey, opacity, colours }: Picture): number[][] | undefined {
  const [columns, rows] = [new Set<number>(), new Set<number>()];
  const scan = (levels: Uint8Array, channels: number): boolean =>
    withKernelSync((kernel) => {
      const stride = channels * width;
      const [across, down] = [kernel.loops.allocate(stride), kernel.loops.allocate(height)];
      kernel.loops.markChanges(kernel.store(levels), stride, height, channels, across, down);
      return (
        kernel
          .bytes(across, stride)
          .every((change, x) => !change || columns.add(Math.floor(x / channels)).size <= MOST_EDGES) &&
        kernel.bytes(down, height).every((change, y) => !change || rows.add(y).size <= MOST_EDGES)
      );
    });
  const isFew = scan(grey, 1) && (!opacity || scan(opacity, 1)) && (colours?.width !== width || scan(colours.rgb, 3));
  return isFew ? [columns, rows].map((edges) => [...edges].sort((a, b) => a - b)) : undefined;
}

/** The background is white if any corner is, or else a colour that covers both top corners and half of the border. */
function backgroundOf(cells: readonly (Colour | undefined)[], columns: number): Colour | undefined {
  const last = cells.length - columns;
  if ([0, columns - 1, last, last + columns - 1].some((corner) => cells[corner] === WHITE)) return WHITE;
  const border = cells.filter((_, cell) => cell < columns || cell >= last || (cell + 1) % columns < 2);
  const isBackground =
    cells[0] === cells[columns - 1] && 2 * border.filter((colour) => colour === cells[0]).length >= border.length;
  return isBackground ? cells[0] : undefined;
}
