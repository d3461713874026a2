import { expect, test } from "vitest";
import { range } from "../../../src/core/base/numbers.ts";
import { boxAround } from "../../../src/core/geometry/polygon.ts";
import { KITS } from "../../../src/core/model/kits.ts";
import { addPart } from "../../../src/core/suggest/complete/freehand.ts";
import { completeSketch } from "../../../src/library.ts";
import { drawFigure, FIGURES } from "../../support/figures.ts";
import { expectStanding } from "../../support/invariants.ts";
import { boxRegion, CAR, HOUSE, jumble, lineRegion, region } from "../../support/regions.ts";

const [WALL, ROOF, DOOR, LEFT_WINDOW, RIGHT_WINDOW] = HOUSE;
const complete = (regions, options?) =>
  completeSketch({ regions }, { kit: "toy", effort: "low", scale: "mean", ...options });
const takenIn = ({ constraints }) => constraints.find(({ met }) => met)?.id;

/** Each side within a hand's wobble of that of a drawn region. */
function expectNear({ outline }, drawn, slack = 20) {
  const [box, wanted] = [outline, drawn.outline].map(boxAround);
  for (const side of Object.keys(box)) expect(Math.abs(box[side] - wanted[side]), side).toBeLessThan(slack);
}

test("a lone window gets its match, in its colour, and the rest stays as it was drawn", async () => {
  const drawn = [WALL, ROOF, DOOR, { ...LEFT_WINDOW, colour: "#ffdd00" }];
  const { added, addedRegions, sketch, structure } = await complete(drawn);
  expect([added, addedRegions]).toMatchObject([[], [{ role: "window", colour: "#ffdd00" }]]);
  expectNear(addedRegions[0], RIGHT_WINDOW);
  expect(sketch.regions).toEqual([...drawn, ...addedRegions]);
  expectStanding(structure.blocks, KITS.toy);
});

test("bare walls get a roof, which is built", async () => {
  const { added, addedRegions, sketch, structure } = await complete([WALL, DOOR]);
  expect(addedRegions).toMatchObject([{ role: "roof" }]);
  expectNear(addedRegions[0], ROOF, 35);
  expect(sketch.rectangles.slice(-added.length)).toEqual(added);
  expect(structure.blocks.some(({ shape }) => shape.startsWith("Slope"))).toBe(true);
});

test.each([1, -1])("half of a house gets its other half, facing %i", async (side) => {
  const half = [
    region("wall", "0,200 150,200 153,400 0,400"),
    region("roof", "0,200 148,40 150,200"),
    boxRegion("window", 40, 250, 60, 60),
  ];
  const facing = half.map((each) => ({ ...each, outline: each.outline.map(([x, y]) => [500 + side * x, y]) }));
  const { addedRegions } = await complete(facing);
  expect(addedRegions.map(({ role }) => role)).toEqual(["wall", "roof", "window"]);
  expectNear(addedRegions[2], boxRegion("window", 470 + side * 232, 250, 60, 60), 5);
});

test("the seed goes through what a house lacks, and `off` rules a part out", async () => {
  const taken = async (options) => takenIn(await complete([WALL, ROOF], options));
  expect(await Promise.all([0, 1, 2].map((seed) => taken({ seed })))).toEqual([
    "house_has_door",
    "house_has_windows",
    "house_has_door",
  ]);
  expect(await taken({ off: ["house_has_door"] })).toBe("house_has_windows");
  expect(await taken({ off: ["house_has_door", "house_has_windows"] })).toBeUndefined();
});

test.each([
  ["a finished house", { regions: HOUSE }],
  [
    "a window whose match would lie in the door",
    { regions: [WALL, ROOF, boxRegion("door", 260, 230, 70, 165), LEFT_WINDOW] },
  ],
  ["a door that was left open", { regions: [WALL, ROOF, LEFT_WINDOW, RIGHT_WINDOW, lineRegion(180, 300, 180, 390)] }],
  [
    "battlements",
    { regions: [region("wall", "0,0 40,0 40,40 80,40 80,0 120,0 120,40 160,40 160,0 200,0 200,300 0,300")] },
  ],
  ["a tower with a cross", { regions: [boxRegion("wall", 0, 100, 100, 200), lineRegion(50, 20, 50, 100)] }],
  ["a car", { regions: CAR }],
  ["a cat", { strokes: drawFigure(FIGURES.cat, 1) }],
])("%s gets nothing, and is built as it is", async (_, body) => {
  const { added, addedRegions, warnings, structure } = await completeSketch(body, { effort: "low", scale: "mean" });
  expect([added, addedRegions]).toEqual([[], []]);
  expect(warnings.map(({ code }) => code)).toContain("nothing_to_add");
  expectStanding(structure.blocks);
});

test("a count still adds that many rectangles", async () => {
  expect((await complete(HOUSE, { count: 2 })).added).toHaveLength(2);
});

test("whatever is drawn, a part has a place", () => {
  const partsFor = (regions) => range(5).flatMap((seed) => addPart({ regions, rectangles: [] }, { seed }).addedRegions);
  const points = range(300)
    .map(jumble)
    .flatMap(partsFor)
    .flatMap(({ outline }) => outline);
  expect(points.length).toBeGreaterThan(0);
  expect(points.flat().filter((each) => !Number.isFinite(each))).toEqual([]);
});
