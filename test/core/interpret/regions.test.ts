import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { range } from "../../../src/core/base/numbers.ts";
import { centreLineOf } from "../../../src/core/geometry/band.ts";
import { boundsOf, boxOfRectangle } from "../../../src/core/geometry/box.ts";
import { boxAround, closed, distanceTo, encloses } from "../../../src/core/geometry/polygon.ts";
import { readMedium } from "../../../src/core/interpret/index.ts";
import { rgbOf } from "../../../src/core/model/colour.ts";
import { addNoise } from "../../support/camera.ts";
import { blob, crayon, filled, HOUSE, line, outlined, SHEET } from "../../support/crayons.ts";
import { DOODLES, drawDoodle, path } from "../../support/doodles.ts";
import { cornersOf, createPen } from "../../support/pen.ts";
import { runs } from "../../support/property.ts";

const COLOURS = { wall: "#f09030", roof: "#d02828", door: "#2040b0", window: "#30a050" };
const PLACES = { wall: [215, 325], roof: [180, 150], door: [135, 320], window: [230, 250] };
const PARTS = Object.keys(HOUSE);

const inPen = (colour?, width?) => PARTS.map((part) => outlined(HOUSE[part], colour, width));
const inPaint = (colours = COLOURS) => PARTS.map((part) => filled(HOUSE[part], colours[part]));
const asPicture = (strokes, how?, options?) => readMedium({ picture: crayon(strokes, how) }, options);
const asStrokes = (strokes, options?) => readMedium({ strokes, warnings: [] }, options);

const subjectOf = ({ sketch }) => sketch.regions.filter(({ role }) => role !== "scenery");
const regionAt = ({ sketch }, point) => sketch.regions.findLast(({ outline }) => encloses([outline], point));
const rolesOf = (reading) => subjectOf(reading).map(({ role }) => role);

/** Each part has its role, the house has its bounds, and the rectangles have the same. */
function expectHouse(reading, slack = 14) {
  expect(PARTS.map((part) => regionAt(reading, PLACES[part])?.role)).toEqual(PARTS);
  const { left, right, bottom, top } = boxAround(subjectOf(reading).flatMap(({ outline }) => outline));
  for (const [side, wanted] of [70, 290, 90, 360].entries())
    expect(Math.abs([left, right, bottom, top][side] - wanted), `side ${side}`).toBeLessThan(slack);
  const cut = boundsOf(reading.sketch.rectangles.map(boxOfRectangle));
  for (const [side, edge] of [cut.left, cut.right, -cut.top, -cut.bottom].entries())
    expect(edge).toBeCloseTo([left, right, bottom, top][side], 1);
}

function expectColours(reading, colours, slack = 45) {
  for (const part of Object.keys(colours)) {
    const [found, wanted] = [regionAt(reading, PLACES[part]).colour, colours[part]].map(rgbOf);
    expect(Math.hypot(...found.map((level, channel) => level - wanted[channel])), part).toBeLessThan(slack);
  }
}

describe("a picture of a house is that house", () => {
  it("in pen, and then has no colours", () => {
    const reading = asPicture(inPen());
    expectHouse(reading);
    expect(reading.sketch.regions.filter(({ colour }) => colour)).toEqual([]);
    expect(reading.warnings).toEqual([]);
  });

  it.each([
    ["coloured in", [...inPaint(), ...inPen()], {}],
    ["in colour without an outline", inPaint(), {}],
    ["in grainy crayon", [...inPaint(), ...inPen()], { grain: 0.35 }],
    ["in chalk on a blackboard", [...inPaint(), ...inPen("#f4f4ec")], { paper: "#1c2c28" }],
  ])("%s, with its colours", (_, strokes, how) => {
    const reading = asPicture(strokes, how);
    expectHouse(reading);
    expectColours(reading, COLOURS);
  });

  it.each([
    ["yellow crayon", inPen("#fff040", 6), { grain: 0.15 }],
    ["pale blue crayon on cream paper", inPen("#b4dcf8", 5), { paper: "#fbf3dc" }],
    ["an outline that the grain breaks up", inPen("#3048c0", 8), { grain: 0.5 }],
    ["pale paint", inPaint({ wall: "#fff890", roof: "#ffc0d0", door: "#b0e0ff", window: "#b0e0ff" }), {}],
    ["a faint outline round bold windows", [...inPen("#dcdcdc", 3), ...inPen().slice(2)], {}],
  ])("in %s", (_, strokes, how) => expectHouse(asPicture(strokes, how)));

  it("when it leans, and only its door and window are bold", () => {
    const leaning = (part) => closed(HOUSE[part].map(([x, y]) => [x + 0.35 * (360 - y), y]));
    const faint = ["wall", "roof"].map((part) => ({ points: leaning(part), colour: "#dcdcdc", width: 3 }));
    const bold = ["door", "window"].map((part) => ({ points: leaning(part), colour: "#202020", width: 4 }));
    expect(rolesOf(asPicture([...faint, ...bold]))).toEqual(PARTS);
  });

  it("with the edge of the page in view", () => {
    expectHouse(asPicture([...inPen(), line("10,390 505,388 508,10", "#707070")]));
  });

  it("on a desk of pale wood, which is as bright as the paper", () => {
    const sheet = filled(path("30,30 490,30 490,361 30,361"), "#dcdce0");
    const picture = addNoise(crayon([sheet, ...inPaint(), ...inPen()], { paper: "#f8d8a0" }), 2);
    const reading = readMedium({ picture });
    expect(rolesOf(reading)).toEqual(PARTS);
  });

  it("when it is an icon of a frame with solid windows", () => {
    const square = (x, y, side, colour) => filled(cornersOf({ x, y, width: side, height: side }), colour);
    const windows = path("150,110 250,110 150,210 250,210").map(([x, y]) => square(x, y, 50, "#000000"));
    const icon = [square(90, 50, 270, "#000000"), square(108, 68, 234, "#ffffff"), ...windows];
    const reading = asPicture(icon);
    expect(path("225,185 175,135").map((point) => regionAt(reading, point)?.role)).toEqual(["wall", "window"]);
  });

  it("within a frame", () => {
    expectHouse(asPicture([...inPen(), outlined(path("14,14 506,14 506,386 14,386"))]));
  });

  it("when it is a box with a coloured door and no line round that", () => {
    const reading = asPicture([filled(HOUSE.wall, COLOURS.wall), filled(HOUSE.door, COLOURS.door)]);
    expect(rolesOf(reading)).toEqual(["wall", "door"]);
  });

  it("when it is an icon, whose outline is a broad band", () => {
    const band = [
      filled(path("70,360 70,190 180,90 290,190 290,360"), "#000000"),
      filled(path("92,338 92,200 180,120 268,200 268,338"), "#ffffff"),
    ];
    expect(rolesOf(asPicture(band))).toEqual(["wall", "roof"]);
  });
});

const [wall, roof, door, window] = inPen();
const SUN = blob(460, 55, 28);
const CLOUD = blob(360, 60, 32, 5);
const TREE = [blob(420, 220, 52, 7), path("410,272 430,272 430,360 410,360")];
const GRASS = line(
  range(36)
    .map((step) => `${10 + 14 * step},${step % 2 ? 358 : 376}`)
    .join(" "),
  "#101010",
  3,
);

describe.each(Object.entries({ strokes: asStrokes, picture: (strokes, options?) => asPicture(strokes, {}, options) }))(
  "as %s",
  (_, read) => {
    it("a house without a floor line is whole", () => {
      expectHouse(read([line("70,360 70,190 290,190 290,360"), roof, line("110,360 110,270 160,270 160,360"), window]));
    });

    it("a roof with eaves that only just clears its wall rests on it", () => {
      expectHouse(read([wall, line("52,198 180,84 308,198"), door, window]), 24);
    });

    it("a gable without a line under it is a roof", () => {
      expectHouse(read([outlined(path("70,360 70,190 180,90 290,190 290,360")), door, window]));
    });

    it("a coloured door in a bare wall is a door", () => {
      const reading = read([filled(HOUSE.door, COLOURS.door), ...inPen()]);
      expectHouse(reading);
      expect(regionAt(reading, PLACES.door).colour).toBeDefined();
    });

    it("the sun, a cloud, a tree and the grass are scenery, unless all is asked for", () => {
      const scene = [...inPen(), ...[SUN, CLOUD, ...TREE].map((ring) => outlined(ring)), GRASS];
      const reading = read(scene);
      expectHouse(reading, 22);
      const places = path("460,55 360,60 420,220");
      expect(places.map((point) => regionAt(reading, point)?.role)).toEqual(["scenery", "scenery", "scenery"]);
      expect(new Set(reading.warnings.map(({ code }) => code))).toEqual(new Set(["scenery_left_out"]));

      const all = read(scene, { subject: "all" });
      expect(all.sketch.regions).toEqual(subjectOf(all));
      expect(places.filter((point) => !regionAt(all, point))).toEqual([]);
    });

    it("a tower beside a house is subject too", () => {
      const reading = read([...inPen(), outlined(path("370,360 370,190 410,90 450,190 450,360"))]);
      expect(regionAt(reading, [410, 280]).role).toBe("wall");
    });

    it("a small block beside large ones is a block", () => {
      const blocks = [
        "60,360 60,100 120,100 120,360",
        "180,360 180,100 240,100 240,360",
        "330,360 330,348 342,348 342,360",
      ];
      expect(rolesOf(read(blocks.map((corners) => outlined(path(corners), "#101010", 2))))).toEqual([
        "block",
        "block",
        "block",
      ]);
    });

    it("round things under a body are wheels, though its underside cuts them", () => {
      const wheels = [130, 330].map((x) => outlined(blob(x, 300, 36)));
      const reading = read([
        outlined(path("60,300 60,220 140,220 180,150 300,150 340,220 410,220 410,300")),
        ...wheels,
      ]);
      expect(path("130,285 130,320 330,320 230,230").map((point) => regionAt(reading, point).role)).toEqual([
        "wheel",
        "wheel",
        "wheel",
        "wall",
      ]);
    });

    it("a boat is its lines round a blank hull", () => {
      const reading = read([outlined(path("80,260 400,260 340,350 140,350")), line("240,260 240,110")]);
      expect(rolesOf(reading)).toEqual(["blank", "line", "line"]);
      expect(path("240,305 240,180 200,180").map((point) => regionAt(reading, point)?.role)).toEqual([
        "blank",
        "line",
        undefined,
      ]);
    });

    it("a mast on a house is a line", () => {
      const reading = read([...inPen(), line("180,90 180,20")]);
      expect(rolesOf(reading)).toEqual([...PARTS, "line"]);
    });

    it("one round thing under a body is no wheel", () => {
      const roles = rolesOf(read([outlined(path("60,300 60,180 410,180 410,300")), outlined(blob(230, 336, 36))]));
      expect(roles).not.toContain("wheel");
    });

    it.each(["#808080", "#000000"])("a wall that is painted %s keeps that", (wall) => {
      expectColours(read(inPaint({ ...COLOURS, wall })), { wall });
    });

    it("yellow wall lines on a grass line stay yellow round two blue windows", () => {
      const windows = [100, 210].map((x) => outlined(cornersOf({ x, y: 215, width: 50, height: 50 }), "#2040d0"));
      const walls = line("70,360 70,190 290,190 290,360", "#f0d020");
      const reading = read([line("10,360 500,360", "#30a040"), walls, outlined(HOUSE.roof, COLOURS.roof), ...windows]);
      expect(regionAt(reading, PLACES.wall).role).toBe("wall");
      expectColours(reading, { wall: "#f0d020" });
    });
  },
);

it("separate blocks in a picture keep their paint", () => {
  const blocks = { "#d02828": "60,360 60,200 120,200 120,360", "#2040b0": "200,360 200,200 260,200 260,360" };
  const { sketch } = asPicture(Object.entries(blocks).map(([colour, corners]) => filled(path(corners), colour)));
  expect(sketch.regions.map(({ role, colour }) => `${role} ${colour}`).sort()).toEqual([
    "block #2040b0",
    "block #d02828",
  ]);
});

describe("strokes", () => {
  it("that colour a house in are read as its paint", () => {
    const { scribble } = createPen();
    const colouring = [
      { ...scribble({ x: 75, y: 195, width: 210, height: 160 }, 5), colour: COLOURS.wall },
      { ...scribble({ x: 114, y: 274, width: 42, height: 82 }, 4), colour: COLOURS.door },
    ];
    const reading = asStrokes([...inPen(), ...colouring]);
    expectHouse(reading);
    expectColours(reading, { wall: COLOURS.wall, door: COLOURS.door });
  });

  it.each(["house", "stairs", "church"])("of a %s read the same with a shed beside them", (name) => {
    const alone = drawDoodle(DOODLES[name], 0);
    const { regions } = asStrokes([...alone, { points: closed(path("440,370 540,370 540,270 440,270")) }]).sketch;
    const near = (all) =>
      all.map(({ role, outline }) => ({ role, outline: outline.map((point) => point.map(Math.round)) }));
    expect(near(regions.slice(0, -1))).toEqual(near(asStrokes(alone).sketch.regions));
    expect(regions.at(-1).role).toBe("block");
  });

  it("of a stick table are the same three lines with a shed beside them", () => {
    const alone = drawDoodle(DOODLES["stick table"], 0);
    const beside = asStrokes([...alone, { points: closed(path("440,370 540,370 540,270 440,270")) }]);
    expect(rolesOf(beside)).toEqual(["line", "line", "line", "block"]);
    expect(rolesOf(asStrokes(alone))).toEqual(["line", "line", "line"]);
    const [these, those] = [beside, asStrokes(alone)].map((it) =>
      subjectOf(it).map(({ outline }) => centreLineOf(outline)),
    );
    for (const [index, points] of those.entries())
      for (const point of these[index]) expect(distanceTo(points, point)).toBeLessThan(2);
  });
});

describe("regions that are sent", () => {
  const regions = [
    { outline: SUN, role: "scenery" },
    ...PARTS.map((role) => ({ outline: HOUSE[role], role, colour: COLOURS[role] })),
  ];

  it("come back as sent, with rectangles over the subject", () => {
    const reading = readMedium({ regions, page: SHEET });
    expect(reading.sketch).toMatchObject({ ...SHEET, regions });
    expectHouse(reading, 0.01);
    expect(reading.warnings).toMatchObject([{ code: "scenery_left_out" }]);
  });

  it("have no scenery if all is asked for", () => {
    expect(rolesOf(readMedium({ regions }, { subject: "all" }))).toEqual(["wall", ...PARTS]);
  });

  it("are refused if they are all scenery", () => {
    expect(() => readMedium({ regions: regions.slice(0, 1) })).toThrow(
      expect.objectContaining({ code: "nothing_drawn" }),
    );
  });
});

it("any crayoning gives regions on the sheet, or a refusal", { timeout: 120_000 }, () => {
  const point = fc.tuple(fc.nat(SHEET.width), fc.nat(SHEET.height));
  const stroke = fc.record({
    points: fc.array(point, { minLength: 1, maxLength: 6 }),
    filled: fc.boolean(),
    width: fc.integer({ min: 1, max: 20 }),
    colour: fc.constantFrom("#000000", "#fff040", ...Object.values(COLOURS)),
  });
  const property = fc.property(fc.array(stroke, { minLength: 1, maxLength: 5 }), (strokes) => {
    let corners = [];
    try {
      corners = asPicture(strokes).sketch.regions.flatMap(({ outline }) => outline.flat());
    } catch (error) {
      return void expect(["nothing_drawn", "blank_page"]).toContain(error.code);
    }
    expect(corners.length).toBeGreaterThan(5);
    expect(corners.filter((at) => !(at > -40 && at < 1.5 * SHEET.width))).toEqual([]);
  });
  return fc.assert(property, runs(25));
});
