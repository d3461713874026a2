import { expect, it } from "vitest";
import { readPolygons } from "../../../src/core/interpret/given.ts";
import { covers, path } from "../../support/doodles.ts";

it("cuts a rectilinear polygon horizontally at its concave corners, however small its steps", () => {
  const outline = path("0,0 10,0 10,1 1000,1 1000,500 0,500");
  const { sketch } = readPolygons([{ outline, holes: [path("100,100 200,100 200,300 100,300")], material: "stone" }]);
  expect(sketch.rectangles).toEqual(
    [
      [0, 300, 1000, 200],
      [0, 100, 100, 200],
      [200, 100, 800, 200],
      [0, 1, 1000, 99],
      [0, 0, 10, 1],
    ].map(([x, y, width, height]) => ({ x, y, width, height, material: "stone" })),
  );
  expect(sketch).toMatchObject({ width: 1000, height: 500 });
});

it("does not mind which way round an outline goes, or that it repeats its first point", () => {
  const outline = path("0,0 4,0 4,4 8,4 8,8 0,8");
  expect(readPolygons([{ outline: [outline[0], ...outline.toReversed()] }]).sketch.rectangles).toEqual(
    readPolygons([{ outline }]).sketch.rectangles,
  );
});

it("lays a slanted polygon in courses around its hole", () => {
  const { rectangles } = readPolygons([
    { outline: path("0,100 50,0 100,100"), holes: [path("40,55 60,55 60,80 40,80")] },
  ]).sketch;
  expect(rectangles.length).toBeGreaterThan(6);
  const covered = path("50,20 20,90 50,90 50,68 10,20").map((point) => covers(rectangles, point));
  expect(covered).toEqual([true, true, true, false, false]);
});

it("leaves empty what polygons enclose between them", () => {
  const outlines = [
    "0,50 40,50 40,100 0,100",
    "60,50 100,50 100,100 60,100",
    "0,100 100,100 100,120 0,120",
    "0,50 50,0 100,50",
  ];
  const { rectangles } = readPolygons(outlines.map((outline) => ({ outline: path(outline) }))).sketch;
  expect(path("20,75 50,75 50,30").map((point) => covers(rectangles, point))).toEqual([true, false, true]);
});

it("refuses a polygon without area", () => {
  expect(() => readPolygons([{ outline: path("5,5 5,5 5,5") }])).toThrow(
    expect.objectContaining({ code: "nothing_drawn" }),
  );
});
