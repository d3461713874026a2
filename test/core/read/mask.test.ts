import * as fc from "fast-check";
import { expect, it } from "vitest";
import { range, sum } from "../../../src/core/base/numbers.ts";
import { signedArea } from "../../../src/core/geometry/polygon.ts";
import { Mask } from "../../../src/core/read/mask.ts";
import { runs } from "../../support/property.ts";

const [WIDTH, HEIGHT] = [96, 24];
const CELLS = range(WIDTH * HEIGHT).map((at) => [at % WIDTH, Math.floor(at / WIDTH)]);
const cellsOf = (mask) => CELLS.filter(([x, y]) => mask.has(x, y));

const box = fc
  .tuple(fc.integer({ min: 1, max: WIDTH - 2 }), fc.integer({ min: 1, max: HEIGHT - 2 }), fc.nat(40), fc.nat(6))
  .map(([left, top, width, height]) => ({
    left,
    top,
    right: Math.min(WIDTH - 1, left + width + 1),
    bottom: Math.min(HEIGHT - 1, top + height + 1),
  }));
const masks = fc
  .array(box, { minLength: 1, maxLength: 5 })
  .map((boxes) => boxes.reduce((mask, next) => mask.addBox(next), new Mask(WIDTH, HEIGHT)));

it("dilates by an octagon, across the words of a row", () =>
  fc.assert(
    fc.property(masks, fc.oneof(fc.nat(5), fc.nat(40)), (mask, radius) => {
      const own = cellsOf(mask);
      const isNear = ([x, y]) =>
        own.some(([u, v]) => {
          const [across, down] = [Math.abs(x - u), Math.abs(y - v)];
          return Math.max(across, down) <= radius && across + down <= radius + Math.ceil(radius / 2);
        });
      expect(cellsOf(mask.dilate(radius))).toEqual(CELLS.filter(isNear));
    }),
    runs(20),
  ));

it("erodes as the room around it dilates", () =>
  fc.assert(
    fc.property(masks, fc.oneof(fc.nat(5), fc.nat(40)), (mask, radius) => {
      expect(cellsOf(mask.erode(radius))).toEqual(cellsOf(mask.inverse().dilate(radius).inverse()));
    }),
    runs(40),
  ));

it("falls into parts that add up to it, each within its outline", () =>
  fc.assert(
    fc.property(masks, (mask) => {
      const parts = mask.components(Infinity);
      expect(sum(parts.map((part) => part.area()))).toBe(cellsOf(mask).length);
      for (const part of parts) {
        expect(cellsOf(mask.touching(part))).toEqual(cellsOf(part));
        expect(signedArea(part.outline())).toBe(part.fillHoles().area());
      }
    }),
    runs(40),
  ));
