// The vector loops against their plain definitions, at sizes that end anywhere within a vector.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { range, sum } from "../../../src/core/base/numbers.ts";
import type { Bitmap } from "../../../src/core/model/media.ts";
import { bestAligned, scatterOf } from "../../../src/core/read/ink/alignment.ts";
import { sampleOutline, threshold } from "../../../src/core/read/ink/marks.ts";
import { dilate, erode, measureTiles, pixelsOf } from "../../../src/core/read/ink/tiles.ts";
import { PEN } from "../../../src/core/read/ink/tolerances.ts";
import { runsOf } from "../../../src/core/read/runs.ts";
import { runs } from "../../support/property.ts";

const levels = fc.oneof(fc.constantFrom(0, 0, 30, 40, 127, 128, 255), fc.nat(255));
const widths = fc.oneof(fc.integer({ min: 1, max: 70 }), fc.constantFrom(16, 64, 128));
const bitmaps = fc
  .tuple(
    widths,
    fc.integer({ min: 1, max: 14 }),
    fc.array(fc.tuple(levels, fc.nat(20)), { minLength: 1, size: "medium" }),
  )
  .map(([width, height, stretches]): Bitmap => {
    const pattern = stretches.flatMap(([level, more]) => Array(1 + more).fill(level));
    return { width, height, grey: new Uint8Array(width * height).map((_, at) => pattern[at % pattern.length]) };
  });

const forAnyBitmap = (check: (bitmap: Bitmap) => void): void => fc.assert(fc.property(bitmaps, check), runs(40));

function around({ width, height, grey }: Bitmap, at: number, reach: number): number[] {
  const near = (place: number, count: number): number[] =>
    range(count).filter((other) => Math.abs(other - place) <= reach);
  return near(Math.floor(at / width), height).flatMap((y) => near(at % width, width).map((x) => grey[y * width + x]));
}

test("dilating and eroding take the extremes of each 3 × 3", () =>
  forAnyBitmap((bitmap) => {
    const { width, height, grey } = bitmap;
    const grid = { size: 1, columns: width, rows: height };
    expect(dilate(grid, grey)).toEqual(grey.map((_, at) => Math.max(...around(bitmap, at, 1))));
    expect(erode(grid, grey)).toEqual(grey.map((_, at) => Math.min(...around(bitmap, at, 1))));
  }));

test.each([4, 17])("tiles of %i pixels are measured whole, with the pixels that are left over", (size) =>
  forAnyBitmap((bitmap) => {
    const [columns, rows] = [bitmap.width, bitmap.height].map((length) => Math.max(1, Math.floor(length / size)));
    const grid = { size, columns, rows };
    const tiles = range(columns * rows).map((tile) => {
      const { left, right, top, bottom } = pixelsOf(grid, bitmap, tile);
      return range(bottom)
        .slice(top)
        .flatMap((y) => [...bitmap.grey.subarray(y * bitmap.width + left, y * bitmap.width + right)]);
    });
    expect(measureTiles(grid, bitmap).map((plane) => [...plane])).toEqual([
      tiles.map((tile) => Math.min(...tile)),
      tiles.map((tile) => Math.round(sum(tile) / tile.length)),
      tiles.map((tile) => Math.max(...tile)),
    ]);
  }),
);

test("runs end at bare paper and at the end of a row", () =>
  forAnyBitmap((bitmap) => {
    const { width, grey } = bitmap;
    const ends = range(grey.length).flatMap((at) => [
      ...(grey[at] && (at % width === 0 || !grey[at - 1]) ? [Math.floor(at / width), at % width] : []),
      ...(grey[at] && ((at + 1) % width === 0 || !grey[at + 1]) ? [(at % width) + 1] : []),
    ]);
    expect([...runsOf(bitmap)]).toEqual(ends);
  }));

test("an outline is the dark pixels with a paler one before or above them", () =>
  forAnyBitmap((bitmap) => {
    const isDark = (at: number): boolean => bitmap.grey[at] > 39.5;
    const outline = range(bitmap.grey.length).filter(
      (at) => at >= bitmap.width && isDark(at) && !(isDark(at - 1) && isDark(at - bitmap.width)),
    );
    expect(sampleOutline(bitmap, 39.5, Infinity)).toEqual(outline);
  }));

test("ink is what is half as dark as anything near it, or carries on as pale paint", () =>
  forAnyBitmap((bitmap) => {
    const { width, grey } = bitmap;
    const isFirm = [...grey].map((level, at) => level > 0 && 2 * level >= Math.max(...around(bitmap, at, PEN.blur)));
    const isLike = (at: number, other: number): boolean =>
      isFirm[other] && grey[other] < 128 && PEN.alike * grey[other] < grey[at];
    const steps = [1, -1, width, -width].map((step) => step * (PEN.blur + 1));
    const goesOn = (at: number): boolean => steps.some((step) => isLike(at, at + step) && isLike(at, at + 2 * step));
    expect(threshold(bitmap)).toEqual(grey.map((_, at) => Number(isFirm[at] || goesOn(at))));
  }));

test("points line up best at their own slope, even among slopes that throw some off the page", () => {
  const page = { width: 203, height: 100, grey: new Uint8Array() };
  const pixels = [5, 30, 55].flatMap((y) => range(page.width).map((x) => Math.round(y + 0.1 * x) * page.width + x));
  expect(bestAligned(scatterOf(pixels, page, false), [3, -3, -0.1, 0, 0.09, 0.1, 0.11], 1.5)).toBe(0.1);
});
