import { describe, expect, it } from "vitest";
import { boundsOf, boxOfRectangle, heightOf, overlapX, overlapY, widthOf } from "../../../src/core/geometry/box.ts";
import { readStrokes } from "../../../src/core/interpret/strokes.ts";
import { boxOfBlock } from "../../../src/core/model/structure.ts";
import { buildStructure } from "../../../src/core/pipeline.ts";
import { mismatches, onPage } from "../../support/blocks.ts";
import { covers, DOODLE_PAGE, DOODLES, drawDoodle, path } from "../../support/doodles.ts";
import { createPen, paint, toPng } from "../../support/pen.ts";
import { codesOf, FORMS } from "./forms.ts";

const pen = createPen();

function expectLikeness({ sketch: { rectangles } }, { solid, open }) {
  expect(
    solid.filter((point) => !covers(rectangles, point, 8)),
    "left empty",
  ).toEqual([]);
  expect(
    open.filter((point) => covers(rectangles, point)),
    "built over",
  ).toEqual([]);
}

describe.each(Object.entries(DOODLES))("%s", (_, doodle) => {
  it("reads from strokes, clean or jittery", () => {
    for (const seed of [0, 1, 2])
      for (const jitter of [0, 1.5]) expectLikeness(readStrokes(drawDoodle(doodle, seed, jitter)), doodle);
  });

  it("reads from a picture, with a fine pen or a broad one", () => {
    for (const penWidth of [3, 9])
      expectLikeness(FORMS.picture(drawDoodle(doodle, 3), { ...DOODLE_PAGE, penWidth }), doodle);
  });

  it("gives rectangles that neither overlap nor are slivers", () => {
    const boxes = readStrokes(drawDoodle(doodle, 4)).sketch.rectangles.map(boxOfRectangle);
    for (const [index, box] of boxes.entries()) {
      expect(Math.min(widthOf(box), heightOf(box))).toBeGreaterThan(5);
      for (const other of boxes.slice(0, index))
        expect(Math.min(overlapX(box, other), overlapY(box, other))).toBeLessThan(8);
    }
  });
});

const INPUTS = {
  strokes: (strokes) => ({ strokes: strokes.map(({ points }) => points) }),
  picture: (strokes) => toPng(paint(strokes, DOODLE_PAGE)),
};

describe.each(Object.entries(INPUTS))("built from %s", (_, input) => {
  it.each([
    ["house", "the door", { x: 110, y: 275, width: 60, height: 90 }],
    ["house", "the window", { x: 230, y: 220, width: 60, height: 60 }],
    ["arch", "the arch", { x: 120, y: 200, width: 160, height: 160 }],
    ["stick table", "the space under the top", { x: 95, y: 175, width: 210, height: 160 }],
  ])("the %s keeps %s open", async (name, _, opening) => {
    const { sketch, structure } = await buildStructure(input(drawDoodle(DOODLES[name], 0)));
    const blocks = structure.blocks.map(boxOfBlock);
    const [drawn, built] = [sketch.rectangles.map(boxOfRectangle), blocks].map(boundsOf);
    const x = (at) => built.left + ((at - drawn.left) * widthOf(built)) / widthOf(drawn);
    const y = (at) => built.bottom + ((at - drawn.bottom) * heightOf(built)) / heightOf(drawn);
    const { left, right, bottom, top } = boxOfRectangle(opening);
    const hole = { left: x(left), right: x(right), bottom: y(bottom), top: y(top) };
    const filled = blocks.reduce(
      (area, box) => area + Math.max(0, overlapX(box, hole)) * Math.max(0, overlapY(box, hole)),
      0,
    );
    expect(filled / (widthOf(hole) * heightOf(hole))).toBeLessThan(0.5);
  });
});

describe.each(Object.entries(FORMS))("a doodle as %s", (_, form) => {
  it("loses a bird, with a warning that says where", () => {
    const bird = pen.polyline(path("470,40 485,55 500,40"));
    const reading = form([...drawDoodle(DOODLES.house, 0), bird], { width: 540, height: 400 });
    expect(codesOf(reading)).toEqual(["scenery_left_out"]);
    expect(covers([reading.warnings[0].place], [485, 48])).toBe(true);
    expect(covers(reading.sketch.rectangles, [485, 50], 20)).toBe(false);
  });

  it.each([0, 2, 4, 5])("leaves tidy blocks beside it as they are, in hand %i", (seed) => {
    const blocks = onPage([370, 190, 160, 60], [410, 250, 80, 110]);
    const reading = form([...drawDoodle(DOODLES.house, seed), ...blocks.map(createPen({ seed }).rectangle)], {
      width: 620,
      height: 400,
    });
    expectLikeness(reading, DOODLES.house);
    const beside = reading.sketch.rectangles.filter(({ x }) => x > 380);
    expect(mismatches(beside, blocks, 6)).toEqual([]);
  });

  it("has a line for the beam between two towers", () => {
    const towers = [40, 280].map((x) => pen.rectangle({ x, y: 100, width: 80, height: 250 }));
    const { sketch } = form([...towers, pen.polyline(path("120,200 280,200"))], DOODLE_PAGE);
    expect(sketch.regions.map(({ role }) => role)).toEqual(["wall", "wall", "line"]);
  });

  it("leaves a jamb beside a window at the very edge of a wall", () => {
    const strokes = [
      pen.polygon(path("60,370 60,180 200,40 340,180 340,370")),
      pen.rectangle({ x: 270, y: 220, width: 62, height: 60 }),
    ];
    expectLikeness(form(strokes, DOODLE_PAGE), { solid: [], open: path("295,250") });
    expect(covers(form(strokes, DOODLE_PAGE).sketch.rectangles, [326, 250])).toBe(true);
  });
});

it("gives a roof and its wall their own materials", () => {
  const [wall, roof] = drawDoodle(DOODLES.house, 0);
  const { rectangles } = readStrokes([
    { ...wall, material: "stone" },
    { ...roof, material: "ice" },
  ]).sketch;
  const materialAt = (point) => rectangles.find((rectangle) => covers([rectangle], point))?.material;
  expect(path("200,90 200,300").map(materialAt)).toEqual(["ice", "stone"]);
});

it("keeps the lowest course of a roof apart from a wall of the same width", () => {
  const { rectangles } = readStrokes([
    { points: path("30,200 330,200 330,370 30,370 30,200"), material: "stone" },
    { points: path("150,370 150,270 210,270 210,370"), material: "stone" },
    { points: path("10,200 180,70 350,200 10,200"), material: "wood" },
  ]).sketch;
  const materialAt = (point) => rectangles.find((rectangle) => covers([rectangle], point))?.material;
  expect(path("180,190 180,210").map(materialAt)).toEqual(["wood", "stone"]);
});
