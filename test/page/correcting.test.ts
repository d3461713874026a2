import sharp from "sharp";
import { expect, it } from "vitest";
import { encloses, type Point } from "../../src/core/geometry/polygon.ts";
import { DEMO } from "../../src/page/draw/examples.ts";
import { COLOURS } from "../../src/ui/drawing/drawing.ts";
import {
  describeInBrowser,
  downloadJson,
  drag,
  eventually,
  onScreen,
  PHONE,
  pick,
  press,
  settled,
  spread,
  swipe,
} from "../support/browser.ts";
import { select, usePage } from "../support/page.ts";

const corners = (x, y, width, height): Point[] => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];
const ring = (x, y, width, height): Point[] => [...corners(x, y, width, height), [x, y]];
const stroke = (points) => ({ kind: "stroke", points });
const region = (role, colour, outline) => ({ kind: "region", role, colour, outline });

const WALL = stroke(ring(200, 380, 460, 340));
const ROOF = stroke([
  [170, 380],
  [430, 150],
  [690, 380],
  [170, 380],
]);
const WINDOW = stroke(ring(240, 440, 110, 110));

const [BRICK, LEAF] = ["#d9483b", "#4ba648"];
/** As a photo is misread: the wall runs on behind a tree, whose crown is taken for a window. */
const HOUSE_AND_TREE = [
  region("wall", BRICK, corners(140, 360, 640, 360)),
  region("roof", "#2f7fdb", [
    [400, 360],
    [590, 180],
    [780, 360],
  ]),
  region("window", LEAF, corners(140, 360, 200, 180)),
];

describeInBrowser("correcting a drawing", () => {
  const { service, open, openDrawing } = usePage();
  const openMarks = (marks, device?, kit = "toy") => openDrawing({ marks, kit } as never, device);
  const answerOn = async (page) => {
    await settled(page);
    return downloadJson(page);
  };
  const partsOn = async (page) =>
    Object.fromEntries((await answerOn(page)).sketch.regions.map(({ role, colour }) => [role, colour]));
  /** Whether the sketch that was built has something at each of some points. */
  async function builtAt(page, ...points: Point[]) {
    const built = (await answerOn(page)).sketch.regions.filter(({ role }) => role !== "scenery");
    return points.map((point) => built.some(({ outline, holes = [] }) => encloses([outline, ...holes], point)));
  }
  const inkAt = (page, ...points: Point[]) =>
    page
      .locator(".pad .mark")
      .evaluateAll(
        (marks, points) => points.map(([x, y]) => marks.some((mark) => mark.isPointInFill(new DOMPoint(x, y)))),
        points,
      );
  const viewOn = async (page) => (await page.locator(".pad > svg").getAttribute("viewBox")).split(" ").map(Number);

  it("rubs out only the part of a stroke that is under the finger", async () => {
    const page = await openMarks([], PHONE);
    const down = (x): Point[] => [0, 1, 2, 3, 4, 5, 6, 7, 8].map((step) => [x, 300 + 50 * step]);
    await swipe(page, ...down(300));
    await select(page, "Eraser");
    await swipe(page, [400, 500], [310, 500]);
    expect(await inkAt(page, [300, 350], [300, 500], [300, 650])).toEqual([true, false, true]);
    await page.reload();
    await eventually(() => inkAt(page, [300, 350], [300, 500], [300, 650])).toEqual([true, false, true]);
  });

  it("keeps the paint of the parts round a stray line that is rubbed out", async () => {
    const stray: Point[] = [
      [60, 740],
      [60, 60],
      [860, 60],
    ];
    const page = await openMarks([WALL, ROOF, stroke(stray)]);
    await select(page, "Blue", "Paint");
    await drag(page, [500, 600]);
    await select(page, "Eraser");
    await drag(page, ...stray);
    expect(await page.locator(".pad .mark").count()).toBe(2);
    expect((await partsOn(page)).wall).toBe(COLOURS.Blue.colour);
  });

  it("does not give a wall the paint of a window that is rubbed out bit by bit, after a reload either", async () => {
    const page = await openMarks([WALL, ROOF, WINDOW]);
    await select(page, "Blue", "Paint");
    await drag(page, [295, 495]);
    expect((await partsOn(page)).window).toBe(COLOURS.Blue.colour);
    await select(page, "Eraser");
    for (const side of [0, 1, 2, 3]) {
      await drag(page, ...WINDOW.points.slice(side, side + 2));
      expect([side, (await partsOn(page)).wall]).toEqual([side, undefined]);
    }
    await page.reload();
    expect(await partsOn(page)).toEqual({ wall: undefined, roof: undefined });
  });

  it("paints and rubs the opening demo, which only a new stroke replaces", async () => {
    let page = await open(service.url);
    await select(page, "Pink", "Paint");
    await drag(page, [480, 280]);
    expect(await partsOn(page)).toMatchObject({ roof: COLOURS.Pink.colour, wall: COLOURS.Yellow.colour });

    page = await open(service.url);
    await select(page, "Eraser");
    await drag(page, [40, 40]);
    expect(await page.locator(".pad .mark").count()).toBe(DEMO.marks.length);
    await drag(page, ...ring(248, 448, 112, 112));
    expect(await page.locator(".pad .mark").count()).toBe(DEMO.marks.length - 1);
  });

  it.each(["toy", "studs"])("builds the dots that a pen taps in %s, even before the face round them", async (kit) => {
    const page = await openMarks([], undefined, kit);
    await select(page, "Blue");
    await drag(page, [380, 350]);
    await select(page, "Red");
    const head = Array.from(
      { length: 25 },
      (_, at): Point => [480 + 260 * Math.sin((at * Math.PI) / 12), 430 + 260 * Math.cos((at * Math.PI) / 12)],
    );
    await drag(page, ...head);
    await drag(page, [360, 520], [420, 570], [540, 570], [600, 520]);
    await select(page, "Blue");
    await drag(page, [580, 350]);
    const eyes = (await answerOn(page)).structure.blocks.filter(
      ({ colour }) => colour.slice(1, 3) < "40" && colour.slice(5) > "a0",
    );
    expect(new Set(eyes.map(({ x }) => x)).size).toBeGreaterThan(1);
  });

  it.each(["toy", "studs"])("builds straight lines in the pen's colour, in %s", async (kit) => {
    const page = await openMarks([], undefined, kit);
    await page.keyboard.press("l");
    await select(page, "Red");
    for (const x of [300, 500]) await drag(page, [x, 700], [x, 500]);
    await select(page, "Blue");
    await drag(page, [300, 488], [500, 488]);
    await page.reload();
    const blocks = (await answerOn(page)).structure.blocks
      .filter(({ source }) => source !== null)
      .sort((a, b) => a.y - b.y);
    const hueOf = ({ colour }) => (colour.slice(1, 3) > colour.slice(5) ? "red" : "blue");
    expect([hueOf(blocks[0]), hueOf(blocks.at(-1))]).toEqual(["red", "blue"]);
  });

  it("leaves ice and stone behind with the kit that they were chosen in", async () => {
    const page = await openMarks([WALL], undefined, "planks");
    const materialsIn = async (kit) => {
      for (const name of ["Blocks", kit]) await press(page, name);
      return new Set((await answerOn(page)).structure.blocks.map(({ material }) => material));
    };
    await select(page, "Stone");
    expect(await materialsIn("Bricks")).toEqual(new Set(["wood"]));
    expect(await page.getByRole("radio", { name: "Pencil" }).isChecked()).toBe(true);
    await select(page, "Ice");
    await drag(page, ...ROOF.points);
    expect(await materialsIn("Toy blocks")).toEqual(new Set(["wood"]));
  });

  it("builds nothing where a part of a picture is tapped out, whatever lies behind it", async () => {
    const page = await openMarks(HOUSE_AND_TREE);
    await drag(page, [240, 450]);
    expect(await builtAt(page, [240, 450], [240, 650], [600, 500])).toEqual([false, true, true]);
    const { blocks } = (await answerOn(page)).structure;
    const left = Math.min(...blocks.map(({ x, width }) => x - width / 2));
    const topOf = (some) => Math.max(...some.map(({ y }) => y));
    expect(topOf(blocks.filter(({ x }) => x < left + 3))).toBeLessThan(0.4 * topOf(blocks));
  });

  it("keeps a photo's wall when a door that was missed is tapped, and cuts the door that is drawn", async () => {
    const page = await openMarks([]);
    const house = `<svg xmlns="http://www.w3.org/2000/svg" width="800" height="600" stroke="#222" stroke-width="5"><path d="M0 0H800V600H0z" fill="#fff" stroke="none"/>
      <path d="M200 300H600V560H200z" fill="#e83"/><path d="M170 300L400 110L630 300z" fill="#63b"/></svg>`;
    await pick(page, "Picture", "house.png", "image/png", await sharp(Buffer.from(house)).png().toBuffer());
    await page.locator(".read.wall").waitFor();
    await drag(page, [480, 660]);
    expect(Object.keys(await partsOn(page))).toEqual(["wall", "roof", "line"]);
    await press(page, "Undo");
    await drag(page, [430, 740], [430, 570], [530, 570], [530, 740]);
    expect(Object.keys(await partsOn(page))).toEqual(["wall", "roof", "door"]);
  });

  it("lets a finger rub part of a picture out, which keeps its paint and outlasts a reload", async () => {
    const page = await openMarks(HOUSE_AND_TREE, PHONE);
    await select(page, "Yellow", "Paint");
    await swipe(page, [200, 650]);
    await select(page, "Eraser");
    await swipe(
      page,
      ...[140, 200, 260, 320].flatMap((x): Point[] => [
        [x, 340],
        [x, 740],
      ]),
    );
    await settled(page);
    await page.reload();
    expect(await builtAt(page, [200, 450], [200, 650], [450, 650], [590, 300])).toEqual([false, false, true, true]);
    expect((await partsOn(page)).wall).toBe(COLOURS.Yellow.colour);
  });

  it("lets a finger loop what to build, and leaves the rest dotted, to be tapped back", async () => {
    const page = await openMarks([region("scenery", "#f5c02e", corners(660, 200, 60, 60)), ...HOUSE_AND_TREE], PHONE);
    await select(page, "Build or leave out");
    await swipe(page, ...corners(20, 200, 80, 300));
    expect(await page.locator(".read.scenery").count()).toBe(1);
    await swipe(page, ...corners(390, 150, 420, 600));
    await settled(page);
    await page.reload();
    const places: Point[] = [
      [240, 450],
      [240, 650],
      [600, 600],
      [590, 300],
      [700, 215],
    ];
    expect(await builtAt(page, ...places)).toEqual([false, false, true, true, true]);
    await swipe(page, [240, 650]);
    expect(await builtAt(page, [240, 650])).toEqual([true]);
  });

  it("zooms with two fingers, draws where the finger is, and shows a new drawing whole", async () => {
    const page = await openMarks([WALL], PHONE);
    const [, , whole] = await viewOn(page);
    await spread(page, [400, 500], [500, 500], 3);
    expect((await viewOn(page))[2]).toBeCloseTo(whole / 3, -1);
    expect(await page.locator(".pad .mark").count()).toBe(1);
    await swipe(page, [420, 500], [450, 500], [480, 500]);
    expect(await inkAt(page, [450, 500], [450, 520])).toEqual([true, false]);
    await press(page, "Zoom out");
    expect((await viewOn(page))[2]).toBeCloseTo(whole / 1.5, -1);
    for (const name of ["Ideas", "Castle"]) await press(page, name);
    await eventually(async () => (await viewOn(page))[2]).toBeCloseTo(whole);
  });

  it("zooms by keys, and then moves with the wheel", async () => {
    const page = await openMarks([WALL]);
    await page.keyboard.press("+");
    const [, top] = await viewOn(page);
    await page.locator(".pad").hover();
    await page.mouse.wheel(0, 60);
    await eventually(async () => (await viewOn(page))[1]).toBeGreaterThan(top);
  });

  it("goes on with a stroke when a hand comes to rest beside it", async () => {
    const page = await openMarks([], PHONE);
    const [a, b, c, palm] = await onScreen(page, [
      [200, 300],
      [450, 300],
      [700, 300],
      [600, 700],
    ]);
    const devtools = await page.context().newCDPSession(page);
    for (const [type, ...fingers] of [
      ["touchStart", a],
      ["touchMove", b],
      ["touchStart", b, palm],
      ["touchMove", c, palm],
      ["touchEnd"],
    ] as const)
      await devtools.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: fingers.map((finger, id) => ({ ...finger, id })),
      });
    await eventually(() => inkAt(page, [300, 300], [600, 300])).toEqual([true, true]);
  });
});
