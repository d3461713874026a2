import { describe, expect, test } from "vitest";
import { openSketch } from "../../../../src/core/formats/open.ts";
import { boxesIn, coloursIn } from "../../../support/marks.ts";
import { expectRefusal } from "../../../support/refusal.ts";

const through = (...values: number[]) => values.flatMap((x, at) => (at % 2 ? [] : { x, y: values[at + 1], time: at }));
const LEVEL = through(0, 100, 200, 100);
const UPRIGHT = through(100, 0, 100, 200);
const near = (boxes: number[][]) => boxes.map((box) => box.map((edge) => expect.closeTo(edge, -0.5)));

describe.each([
  [
    "signature_pad",
    (points, penColor, width, erases = false) => ({
      penColor,
      minWidth: width / 4,
      maxWidth: (3 * width) / 4,
      compositeOperation: erases ? "destination-out" : "source-over",
      points,
    }),
  ],
  [
    "react-sketch-canvas",
    (paths, strokeColor, strokeWidth, erases = false) => ({ drawMode: !erases, strokeColor, strokeWidth, paths }),
  ],
])("%s", (_, line) => {
  test("keeps colours and widths, alone or under strokes", async () => {
    const list = [line(LEVEL, "rgb(200, 50, 50)", 4), line(UPRIGHT, "navy", 8)];
    const strokes = [
      {
        points: [
          [0, 100],
          [200, 100],
        ],
        colour: "#c83232",
        width: 4,
      },
      { colour: "#000080", width: 8 },
    ];
    expect(await openSketch(JSON.stringify(list))).toMatchObject({ strokes });
    expect(await openSketch({ strokes: list, width: 300, height: 250 })).toMatchObject({
      strokes,
      page: { width: 300, height: 250 },
    });
  });

  test("has erasers that cut what came before them, and nothing after", async () => {
    const list = [line(LEVEL, "black", 4), line(UPRIGHT, "black", 40, true), line(through(90, 0, 90, 50), "black", 4)];
    expect(await boxesIn(list)).toEqual(
      near([
        [0, 100, 80, 100],
        [120, 100, 200, 100],
        [90, 0, 90, 50],
      ]),
    );
  });

  test("rubs out with one dab, and with a white pen", async () => {
    const halves = near([
      [0, 100, 80, 100],
      [120, 100, 200, 100],
    ]);
    expect(await boxesIn([line(LEVEL, "black", 4), line(through(100, 100), "black", 40, true)])).toEqual(halves);
    expect(await boxesIn([line(LEVEL, "black", 4), line(UPRIGHT, "#fff", 40)])).toEqual(halves);
  });

  test("may draw in white and pale colours for a dark page", async () => {
    expect(await coloursIn([line(LEVEL, "white", 4), line(UPRIGHT, "yellow", 4)])).toEqual(["#ffffff", "#ffff00"]);
  });

  test("has its faults named", () =>
    expectRefusal(openSketch([line([{ x: 1 }], "red", 4)]), 400, "invalid_sketch", /\[0\].*\[0\].y/));
});

test("versions 2 and 3 of signature_pad keep their colours", async () => {
  expect(await coloursIn([LEVEL.map((point) => ({ ...point, color: "red" }))])).toEqual(["#ff0000"]);
  expect(await coloursIn([{ color: "red", points: LEVEL }])).toEqual(["#ff0000"]);
});

describe("Flutter's signature", () => {
  // A line, a dot, and a line that starts where the dot is. Each ends with the tap of the lifted finger.
  // biome-ignore format: a table
  const TOUCHES = [
    [10, 20, "tap"], [50, 20, "move"], [50, 60.5, "move"], [50, 60.5, "tap"],
    [70, 5, "tap"], [70, 5, "tap"],
    [70, 5, "tap"], [90, 5, "move"], [90, 5, "tap"],
  ];
  const pointsIn = async (input) => (await openSketch(input)).strokes.map(({ points }) => points.join(" "));

  test.each([
    ["lists", (x, y, kind) => [x, y, kind]],
    ["lists with pressure", (x, y, kind) => [x, y, 1, `PointType.${kind}`]],
    ["text", (x, y, kind) => `PointType.${kind},${x},${y}`],
    ["objects", (x, y, type) => ({ x, y, type, pressure: 1 })],
    ["objects with the enum's index", (dx, dy, kind) => ({ dx, dy, type: Number(kind === "move") })],
    ["objects with an offset", (dx, dy, type) => ({ offset: { dx, dy }, type })],
  ])("points as %s are parted at each tap", async (_, write) => {
    const list = TOUCHES.map((touch) => write(...touch));
    for (const input of [list, { strokes: list }, { points: list }])
      expect(await pointsIn(input)).toEqual(["10,20 50,20 50,60.5", "70,5", "70,5 90,5"]);
  });

  test("faults are named", async () => {
    await expectRefusal(openSketch([...TOUCHES, [1, 2, "hover"]]), 415, "unsupported_format", /Point 9.*"hover"/);
    await expectRefusal(openSketch([...TOUCHES, [1, null, "move"]]), 400, "invalid_sketch", /\[9\]/);
  });
});

describe("Quick, Draw!", () => {
  const pointsIn = async (input) => (await openSketch(input)).strokes.map(({ points }) => points);
  const columnsOf = (stroke: number[][]) => stroke[0].map((_, axis) => stroke.map((point) => point[axis]));
  const WALLS = [
    [10, 90],
    [10, 40],
    [80, 40],
    [80, 90],
    [10, 90],
  ];
  const ROOF = [
    [10, 40],
    [45, 5],
    [80, 40],
  ];
  const MAST = [
    [45, 5],
    [45, 0],
  ];
  const timed = (stroke: number[][]) => stroke.map((point, at) => [...point, 17 * at]);

  test.each([
    ["strokes of several lengths", [WALLS, ROOF, MAST]],
    ["one stroke", [WALLS]],
    ["strokes of one length", [WALLS, WALLS.map(([x, y]) => [x + 5, y - 30])]],
    ["a dot", [ROOF, [[3, 4]]]],
  ])("%s are read as columns, with times or without", async (_, strokes) => {
    for (const drawing of [strokes.map(columnsOf), strokes.map(timed).map(columnsOf)]) {
      for (const input of [
        drawing,
        { strokes: drawing },
        { word: "house", drawing },
        { drawing: JSON.stringify(drawing) },
      ]) {
        expect(await pointsIn(input)).toEqual(strokes);
      }
    }
  });

  test("a record is in columns however short its strokes are", async () => {
    expect(await pointsIn({ drawing: [ROOF, MAST].map(columnsOf) })).toEqual([ROOF, MAST]);
  });

  test.each([
    ["nothing", () => []],
    ["pressure", () => [0.5]],
    ["time and pressure", (at: number) => [1700000000000 + at, 0.5]],
    ["time and tilt", (at: number) => [at, 40 - at, 12]],
  ])("strokes of two or three points that carry %s stay points", async (_, more) => {
    let count = 0;
    const strokes = [MAST, ROOF, MAST].map((stroke) => stroke.map((point) => [...point, ...more(count++)]));
    expect(await pointsIn({ strokes })).toEqual([MAST, ROOF, MAST]);
  });

  test("faults are named", async () => {
    await expectRefusal(openSketch({ drawing: [[[1, 2], [3]]] }), 400, "invalid_sketch", /drawing\[0\].*as many/);
    await expectRefusal(openSketch('{"drawing":[]}\n{"drawing":[]}\n'), 400, "invalid_json", /Send one line/);
  });
});
