import * as fc from "fast-check";
import { expect, test } from "vitest";
import { CellSet } from "../../../src/core/geometry/cell-set.ts";
import { encloses } from "../../../src/core/geometry/polygon.ts";
import { runs } from "../../support/property.ts";

test("a set holds the cells that were last added, and its rings go round just those", () => {
  const run = fc.tuple(fc.nat(5), fc.nat(11), fc.integer({ min: 1, max: 5 }), fc.boolean());
  const check = (changes) => {
    const [area, cells] = [new CellSet(), new Set()];
    for (const [row, from, length, adds] of changes) {
      (adds ? area.add : area.remove)(row, from, from + length);
      for (let x = from; x < from + length; x++) cells[adds ? "add" : "delete"](16 * row + x);
    }
    const { rings } = area;
    const centres = [...Array(96).keys()].map((at) => [(at % 16) + 0.5, (at >> 4) + 0.5]);
    expect(centres.map((it) => [area.has(it), encloses(rings, it)])).toEqual(
      centres.map((_, at) => [cells.has(at), cells.has(at)]),
    );
  };
  fc.assert(fc.property(fc.array(run, { maxLength: 30, size: "max" }), check), runs(200));
});
