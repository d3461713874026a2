import { describe, expect, it } from "vitest";
import { closed, distanceTo, encloses } from "../../../src/core/geometry/polygon.ts";
import { readSketch } from "../../../src/core/interpret/index.ts";
import { rgbOf } from "../../../src/core/model/colour.ts";
import { isBuilding } from "../../../src/core/model/sketch.ts";
import { path } from "../../support/doodles.ts";
import { drawFigure, FIGURES, GLYPHS } from "../../support/figures.ts";
import { drawingOf, screen } from "../../support/troubles.ts";
import { FORMS } from "./forms.ts";

const word = (letters: string) =>
  [...letters].flatMap((letter, index) =>
    GLYPHS[letter].map((line) => line.map(([x, y]) => [20 + 0.55 * (x + 310 * index), 100 + 0.55 * y])),
  );

const DRAWINGS = { ...FIGURES, SOFIA: word("SOFIA"), ELLIE: word("ELLIE"), HELLO: word("HELLO") };

describe.each(Object.entries(FORMS))("as %s", (_, read) => {
  it.each(Object.keys(DRAWINGS))("nothing of %s is lost, or taken for a building", (name) => {
    const strokes = drawFigure(DRAWINGS[name], 0);
    const { sketch, warnings } = read(strokes, { width: 900, height: 420, penWidth: 5 });
    expect(warnings).toEqual([]);
    expect(isBuilding(sketch.regions)).toBe(false);
    const marks = sketch.regions.filter(({ role }) => role === "line" || role === "paint");
    const isKept = (point) =>
      marks.some(({ outline }) => encloses([outline], point) || distanceTo(closed(outline), point) < 15);
    expect(strokes.flatMap(({ points }) => points).filter((point) => !isKept(point))).toEqual([]);
  });

  it("a dot is kept", () => {
    const strokes = [...drawFigure(FIGURES.smiley, 0), { points: path("200,205 201,205") }];
    const { regions } = read(strokes, { width: 420, height: 420, penWidth: 7 }).sketch;
    const nose = regions.filter(({ outline }) => outline.every(([x, y]) => Math.hypot(x - 200, y - 205) < 12));
    expect(nose.map(({ role }) => role)).toEqual(["line"]);
  });
});

it("a white pen on transparency shows against what it encloses", async () => {
  const { regions } = (await readSketch(await screen(drawingOf("cat", "pen", "#fff")))).sketch;
  expect(new Set(regions.map(({ role }) => role))).toEqual(new Set(["blank", "line"]));
  expect(regions.filter(({ colour }) => colour && Math.min(...rgbOf(colour)) > 200)).toEqual([]);
});
