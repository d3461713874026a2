import { describe, expect, it } from "vitest";
import { bandAlong } from "../../src/core/geometry/band.ts";
import { closed, rectangleRing } from "../../src/core/geometry/polygon.ts";
import { correctedAreas, NOTHING_READ } from "../../src/ui/drawing/areas.ts";
import { coveredBy, register } from "../../src/ui/drawing/registration.ts";
import { TOOLS } from "../../src/ui/drawing/tools.ts";
import { noteOf } from "../../src/ui/views/words.ts";

const box = (x, y, width, height) => ({ x, y, width, height });

describe("blocks on the sheet", () => {
  const cube = (x, y) => ({ shape: "Cube", x, y, width: 2, height: 2, rotation: 0 });
  const tower = [cube(1, 1), cube(3, 1), cube(1, 3), cube(3, 3)];
  const first = register(tower, box(100, 300, 210, 190));
  const placeOf = ({ x, ground, zoom }, block) => [x + block.x * zoom, ground - block.y * zoom];

  it("cover what was drawn, and stand on its foot", () => {
    const { x, y, width, height } = coveredBy(first);
    expect([x + width / 2, y + height]).toEqual([expect.closeTo(205), 490]);
    expect(width * height).toBeCloseTo(210 * 190);
  });

  it("stay where they were when a shed on the left moves the world's origin", () => {
    const grown = [cube(1, 1), ...tower.map(({ x, y }) => cube(x + 2.5, y))];
    const second = register(grown, box(-30, 300, 340, 195), first);
    expect(placeOf(second, grown[1])).toEqual(placeOf(first, tower[0]).map((each) => expect.closeTo(each)));
    expect(second.zoom).toBe(first.zoom);
  });

  it("follow a drawing that was moved", () => {
    const moved = box(500, 300, 210, 190);
    expect(register(tower, moved, first)).toEqual(register(tower, moved));
  });
});

const rolesOf = (marks, read = NOTHING_READ) => correctedAreas(marks, read).regions.map(({ role }) => role);
function use(tool, marks, start, end = start, reach = 14) {
  const draft = TOOLS[tool]({ marks, start, reach, paint: { colour: "#112233" }, read: NOTHING_READ })(end);
  return draft.onRelease?.() ?? draft.marks;
}

describe("a picture's regions", () => {
  const region = (role, ...sides) => ({ kind: "region", role, outline: rectangleRing(box(...sides)) });
  const picture = [
    region("scenery", 700, 50, 100, 100),
    region("wall", 100, 400, 400, 300),
    region("roof", 80, 200, 440, 200),
  ];

  it.each([
    ["window", [150, 450, 80, 80]],
    ["window", [260, 320, 70, 70]],
    ["door", [300, 550, 80, 155]],
    ["block", [520, 550, 150, 150]],
  ])("take a box drawn on or by them as a %s", (role, sides) => {
    expect(rolesOf(picture, { regions: [region("block", ...sides)], rooms: [] }).at(-1)).toBe(role);
  });

  it("are left out by a tap, even a shaky one, and have their role back after another", () => {
    const once = use("pen", picture, [300, 300], [306, 303]);
    expect(rolesOf(once)).toEqual(["scenery", "wall", "scenery"]);
    expect(rolesOf(use("pen", once, [200, 350]))).toEqual(["scenery", "wall", "roof"]);
    expect(rolesOf(use("pen", picture, [750, 100]))).toEqual(["wall", "wall", "roof"]);
  });

  it("keep their paint when they are moved, and take it with them when they are erased", () => {
    const painted = use("fill", picture, [750, 100]);
    const moved = use("select", painted, [700, 100], [600, 100]);
    expect(correctedAreas(moved, NOTHING_READ).regions[0].colour).toBe("#112233");
    expect(use("eraser", painted, [600, 100], [900, 100], 60)).toEqual(picture.slice(1));
  });
});

describe("a drawing that is no building", () => {
  const head = rectangleRing(box(100, 100, 400, 400));
  const line = (...points) => ({ kind: "region", role: "line", outline: bandAlong(points, 3) });
  const face = [{ kind: "region", role: "blank", outline: head }, line(...closed(head)), line([50, 400], [300, 400])];

  it("has its thin lines tapped before the paper behind them", () => {
    expect(rolesOf(use("pen", face, [200, 406]))).toEqual(["blank", "line", "scenery"]);
    expect(rolesOf(use("correct", face, [200, 420]))).toEqual(["scenery", "line", "line"]);
    expect(rolesOf(use("pen", face, [300, 88]))).toEqual(["blank", "scenery", "line"]);
  });

  it("gets no wall from scenery that is tapped", () => {
    const spot = { kind: "region", role: "scenery", outline: rectangleRing(box(600, 100, 90, 90)), colour: "#ff0000" };
    const saved = [{ ...face[0], role: "scenery" }, face[1], { ...face[2], role: "scenery" }, spot];
    const tapped = [
      [200, 200],
      [200, 400],
      [640, 140],
    ].reduce((marks, at) => use("pen", marks, at), saved);
    expect(rolesOf(tapped)).toEqual(["blank", "line", "line", "paint"]);
  });

  it("takes a box that is drawn on it as a line round paper", () => {
    const read = { regions: [{ role: "block", outline: rectangleRing(box(200, 200, 60, 60)) }], rooms: [] };
    expect(rolesOf(face, read).slice(face.length)).toEqual(["blank", "line"]);
  });

  it("takes a suggested block as paint", () => {
    expect(rolesOf([...face, { kind: "block", ...box(200, 40, 60, 60) }]).at(-1)).toBe("paint");
  });

  it("has part of a line rubbed out, and loses its enclosed paper only with much of the line round it", () => {
    const nicked = use("eraser", face, [200, 380], [200, 420]);
    expect([nicked.slice(0, 2), rolesOf(nicked.slice(2))]).toEqual([face.slice(0, 2), ["line", "line"]]);
    expect(rolesOf(use("eraser", face, [300, 100]))).toContain("blank");
    expect(rolesOf(use("eraser", face, [80, 100], [520, 100]))).toEqual(["line", "line"]);
  });

  it("gets a dot from a tap, within a shape or on bare paper, drawn or photographed", () => {
    const [marks, read] = [[{ kind: "stroke", points: closed(head) }], correctedAreas(face, NOTHING_READ)];
    const tap = (start) => TOOLS.pen({ marks, start, reach: 14, paint: {}, read })(start).onRelease().slice(1);
    for (const at of [
      [200, 200],
      [700, 700],
    ])
      expect(tap(at)).toEqual([{ kind: "stroke", points: [at] }]);
    expect(rolesOf(use("pen", face, [200, 200]))).toEqual([...rolesOf(face), "line"]);
  });
});

it.each([
  ["page_filled", /bare paper/],
  ["not_a_drawing", /photo of real things/],
  ["stray_mark", /little mark/],
])("%s is told in a child's words", (code, words) => {
  const warnings = [{ code, detail: "For programmers.", place: box(1, 2, 3, 4) }];
  const note = noteOf({ drawing: { marks: [], warnings }, input: {}, read: NOTHING_READ, warnings });
  expect(note).toEqual({ words: expect.stringMatching(words), places: [box(1, 2, 3, 4)] });
});
