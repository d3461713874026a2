// Drawings in colour, as children make them, for the tests and the benchmark of reading by paint.
import { range } from "../../src/core/base/numbers.ts";
import { createRandom } from "../../src/core/base/random.ts";
import type { Point } from "../../src/core/geometry/polygon.ts";
import { rgbOf } from "../../src/core/model/colour.ts";
import type { Picture, Stroke } from "../../src/core/model/media.ts";
import { path } from "./doodles.ts";
import { createPen, paint } from "./pen.ts";

export const SHEET = { width: 520, height: 400 };

export const HOUSE = {
  wall: path("70,190 290,190 290,360 70,360"),
  roof: path("70,190 180,90 290,190"),
  door: path("110,360 110,270 160,270 160,360"),
  window: path("205,225 255,225 255,275 205,275"),
};

const pen = createPen({ wobble: 1 });

export const outlined = (ring: readonly Point[], colour = "#101010", width = 4): Stroke => ({
  ...pen.polygon(ring),
  colour,
  width,
});
export const line = (points: string, colour = "#101010", width = 4): Stroke => ({
  ...pen.polyline(path(points)),
  colour,
  width,
});
export const filled = (points: readonly Point[], colour: string): Stroke => ({
  points,
  colour,
  filled: true,
  width: 0,
});

/** A disc or, with `lobes`, a cloud or the crown of a tree. */
export const blob = (x: number, y: number, radius: number, lobes = 0): Point[] =>
  range(48).map((step) => {
    const angle = (step * Math.PI) / 24;
    const reach = radius * (1 + 0.15 * Math.sin(lobes * angle));
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  });

export interface Crayoning {
  readonly paper?: string;
  /** The share of the paper's grain, in flecks of two pixels, that the crayon misses. */
  readonly grain?: number;
}

/** Lays strokes on a sheet from back to front, each in its colour. */
export function crayon(strokes: readonly Stroke[], { paper = "#ffffff", grain = 0 }: Crayoning = {}): Picture {
  const { width, height } = SHEET;
  const ground = rgbOf(paper);
  const rgb = new Uint8Array(3 * width * height).map((_, at) => ground[at % 3]);
  const random = createRandom(0);
  const missed = range((width * height) / 4).map(() => random.chance(grain));
  for (const stroke of strokes) {
    const [{ grey }, colour] = [paint([stroke], SHEET), rgbOf(stroke.colour ?? "#000000")];
    for (let at = 0; at < grey.length; at++) {
      if (grey[at] === 255 || missed[(Math.floor(at / width) >> 1) * (width >> 1) + ((at % width) >> 1)]) continue;
      for (let channel = 0; channel < 3; channel++)
        rgb[3 * at + channel] += ((colour[channel] - rgb[3 * at + channel]) * (255 - grey[at])) / 255;
    }
  }
  const grey = new Uint8Array(width * height).map(
    (_, at) => 0.299 * rgb[3 * at] + 0.587 * rgb[3 * at + 1] + 0.114 * rgb[3 * at + 2],
  );
  return { width, height, grey, reduction: 1, colours: { width, height, rgb } };
}
