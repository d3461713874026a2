import { describe, expect, it } from "vitest";
import { range } from "../../../src/core/base/numbers.ts";
import { readSketch } from "../../../src/core/interpret/index.ts";
import { readStrokes } from "../../../src/core/interpret/strokes.ts";
import { BLOCKS_PAGE, drawBlocks, HANDS, LAYOUTS, mismatches, onPage } from "../../support/blocks.ts";
import { covers, path } from "../../support/doodles.ts";
import { cornersOf, createPen } from "../../support/pen.ts";
import { screen } from "../../support/troubles.ts";
import { codesOf, FORMS } from "./forms.ts";

const pen = createPen();
const APART = onPage([0, 0, 40, 200], [300, 0, 40, 200], [0, 210, 340, 36], [120, 256, 100, 90], [140, 0, 60, 60]);

describe.each(Object.entries(FORMS))("tidy blocks as %s", (_, form) => {
  const read = (strokes) => form(strokes, BLOCKS_PAGE);
  const expectBlocks = (strokes, blocks, slack = 8) =>
    expect(mismatches(read(strokes).sketch.rectangles, blocks, slack)).toEqual([]);

  it.each(Object.keys(LAYOUTS))("finds each block of: %s", (name) => {
    for (const hand of Object.keys(HANDS)) expectBlocks(drawBlocks(LAYOUTS[name], hand, 1), LAYOUTS[name], 15);
  });

  it("takes the bounding box of a rough rectangle", () => {
    expectBlocks(
      [pen.polygon(path("100,104 200,94 300,103 306,200 200,208 95,200"))],
      [{ x: 95, y: 94, width: 211, height: 114 }],
      4,
    );
  });

  it("closes small breaks in a line", () => {
    const strokes = APART.flatMap((block) => {
      const { points } = pen.rectangle(block);
      return [{ points: points.slice(0, 6) }, { points: points.slice(7) }];
    });
    expectBlocks(strokes, APART);
  });

  it("reads a block that is scribbled over as one", () => {
    expectBlocks([...APART.map(pen.rectangle), pen.scribble(APART[3], 10)], APART);
  });

  it("reads a block that was gone over several times as one", () => {
    const again = [-5, 0, 4].map((off, seed) =>
      createPen({ seed, wobble: 3 }).rectangle({ ...APART[0], x: APART[0].x + off }),
    );
    expectBlocks([...again, ...APART.slice(1).map(pen.rectangle)], APART, 10);
  });

  it("reads painted blocks", () => {
    expectBlocks(
      APART.map((block) => ({ points: cornersOf(block), filled: true, width: 0 })),
      APART,
      2,
    );
  });

  it("does not build the ground line", () => {
    const blocks = LAYOUTS.gateway;
    expectBlocks([pen.polyline(path("5,560 520,560")), ...blocks.map(pen.rectangle)], blocks);
  });

  it("leaves a notch in a small shape", () => {
    const notched = pen.polygon(path("440,460 470,460 470,535 505,535 505,460 535,460 535,560 440,560"));
    const { rectangles } = read([...APART.map(pen.rectangle), notched]).sketch;
    expect(path("455,480 487,490 520,480 487,548").map((point) => covers(rectangles, point))).toEqual([
      true,
      false,
      true,
      true,
    ]);
  });

  it("cuts an outline with a hole horizontally at its concave corners", () => {
    const outline = pen.polygon(path("100,100 250,100 250,250 500,250 500,550 100,550"));
    const hole = pen.rectangle({ x: 200, y: 350, width: 200, height: 100 });
    expectBlocks(
      [outline, hole],
      onPage([60, 10, 400, 100], [60, 110, 100, 100], [360, 110, 100, 100], [60, 210, 400, 100], [60, 310, 150, 150]),
    );
  });
});

describe.each(Object.entries(FORMS))("shared edges drawn once, as %s", (_, form) => {
  const frame = (width) => {
    const lines = [
      ...[100, 140, 400, 440].map((y) => `100,${y} ${220 + width},${y}`),
      ...[100, 220 + width].map((x) => `${x},100 ${x},440`),
      ...[160, 160 + width].map((x) => `${x},140 ${x},400`),
    ];
    return form(lines.map(path).map(pen.polyline), BLOCKS_PAGE);
  };

  it("takes a wide space between posts for a room, and says where", () => {
    const { sketch, warnings } = frame(240);
    const room = [{ x: 160, y: 140, width: 240, height: 260 }];
    expect(sketch.rectangles).toHaveLength(4);
    expect(mismatches(sketch.rooms, room, 6)).toEqual([]);
    expect(warnings).toMatchObject([{ code: "room_guessed", place: sketch.rooms[0] }]);
  });

  it("takes a space as wide as the posts for a block, and says so", () => {
    const reading = frame(60);
    expect(reading.sketch.rectangles).toHaveLength(5);
    expect(codesOf(reading)).toEqual(["block_guessed"]);
  });
});

describe("strokes", () => {
  it("need no guess at a room when each block was drawn in one go", () => {
    const reading = readStrokes(LAYOUTS["two towers and a span"].map(createPen({ wobble: 0 }).rectangle));
    expect(reading.sketch.rooms).toHaveLength(1);
    expect(reading.warnings).toEqual([]);
  });

  it("may go over each side twice", () => {
    const strokes = APART.flatMap((block) => {
      const again = pen.sides(cornersOf({ ...block, x: block.x + 2, y: block.y + 1 }));
      return pen.sides(cornersOf(block)).flatMap((side, index) => [side, again[index]]);
    });
    expect(mismatches(readStrokes(strokes).sketch.rectangles, APART, 5)).toEqual([]);
  });

  it("follow the outer edge of the pen, and keep their material", () => {
    const { sketch } = readStrokes([{ points: path("10,10 110,10 110,50 10,50 10,10"), width: 4, material: "ice" }]);
    expect(sketch.rectangles).toEqual([{ x: 8, y: 8, width: 104, height: 44, material: "ice" }]);
  });
});

describe.each(Object.entries(FORMS))("in a wide drawing as %s", (_, read) => {
  const planks = range(6).flatMap((at) =>
    [0, 1, 2].map((row) => ({ x: 20 + 195 * at, y: 260 - 45 * row, width: 180, height: 36 })),
  );
  const page = { width: 1220, height: 320, penWidth: 2 };

  it("small squares whose corners overshoot are blocks", () => {
    const squares = [100, 500, 900].map((x) => ({ x, y: 145, width: 17, height: 17 }));
    const strokes = squares.map((square) => ({ points: [...cornersOf(square), [square.x, square.y - 5]] }));
    const { sketch } = read([...planks.map(createPen().rectangle), ...strokes], page);
    expect(mismatches(sketch.rectangles, [...planks, ...squares], 9)).toEqual([]);
  });

  it("a tick that is too short to build is reported", () => {
    const { warnings } = read([...planks.map(createPen().rectangle), { points: path("300,140 312,158") }], page);
    expect(warnings.map(({ code, place }) => [code, covers([place], [306, 149])])).toEqual([["stray_mark", true]]);
  });
});

it("touching blocks that are filled white are told apart on transparency", async () => {
  const blocks = range(4).map((at) => ({ x: 120 + 200 * (at % 2), y: 140 + 120 * (at >> 1), width: 200, height: 120 }));
  const rects = blocks.map(
    ({ x, y }) => `<rect x="${x}" y="${y}" width="200" height="120" fill="#fff" stroke="#000" stroke-width="4"/>`,
  );
  const { sketch } = await readSketch(await screen(rects.join("")));
  expect(mismatches(sketch.rectangles, blocks, 6)).toEqual([]);
});
