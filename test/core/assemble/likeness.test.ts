// Floors on how well drawings that are no buildings come back. Each is a little under what is measured.
import { describe, expect, test } from "vitest";
import { mean } from "../../../src/core/base/numbers.ts";
import { isBuilding } from "../../../src/core/model/sketch.ts";
import { buildStructure } from "../../../src/core/pipeline.ts";
import { drawFigure, FIGURES, GLYPHS } from "../../support/figures.ts";
import { likenessOf } from "../../support/likeness.ts";

describe.each([
  { name: "people, faces and animals", set: FIGURES, kit: "toy", each: 0.82, all: 0.92 },
  { name: "people, faces and animals", set: FIGURES, kit: "science-birds", each: 0.63, all: 0.75 },
  { name: "capitals and digits", set: GLYPHS, kit: "toy", each: 0.66, all: 0.87 },
  { name: "capitals and digits", set: GLYPHS, kit: "science-birds", each: 0.48, all: 0.76 },
])("$name in $kit", ({ set, kit, each, all }) => {
  const known = new Map();
  async function judge(name) {
    const strokes = drawFigure(set[name], 1);
    const { sketch, structure } = await buildStructure({ strokes }, { kit });
    return { isBuilding: isBuilding(sketch.regions), likeness: likenessOf(strokes, structure.blocks) };
  }
  const judged = (name) => known.get(name) ?? known.set(name, judge(name)).get(name);

  test.each(Object.keys(set))("%s is built as it was drawn", async (name) => {
    expect((await judged(name)).isBuilding).toBe(false);
    expect((await judged(name)).likeness).toBeGreaterThan(each);
  });

  test("are a good likeness on the whole", async () => {
    const results = await Promise.all(Object.keys(set).map(judged));
    expect(mean(results.map(({ likeness }) => likeness))).toBeGreaterThan(all);
  });
});

test("the measure tells one letter from another", async () => {
  const { structure } = await buildStructure({ strokes: drawFigure(GLYPHS.X, 1) }, { kit: "toy" });
  for (const other of "OHEZ") expect(likenessOf(drawFigure(GLYPHS[other], 1), structure.blocks)).toBeLessThan(0.66);
});
