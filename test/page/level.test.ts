import { expect, it, onTestFinished } from "vitest";
import { range } from "../../src/core/base/numbers.ts";
import { writeLevel } from "../../src/core/formats/level/write.ts";
import { frameLevel } from "../../src/core/model/level/stage.ts";
import { DEMO } from "../../src/page/draw/examples.ts";
import { toArt, toWorld } from "../../src/page/level/framing.ts";
import { GRID_STEP } from "../../src/ui/drawing/drawing.ts";
import {
  alertOf,
  describeInBrowser,
  downloadJson,
  drag,
  eventually,
  goTo,
  onScreen,
  PHONE,
  pick,
  press,
  settled,
  spread,
  summaryOf,
  swipe,
} from "../support/browser.ts";
import { levelOn, usePage } from "../support/page.ts";

const POST = {
  shape: "RectSmall",
  material: "wood",
  x: 2,
  y: 0.4405,
  width: 0.85,
  height: 0.22,
  rotation: 90,
  source: null,
};
const levelOf = (scenery) =>
  frameLevel({ blocks: [POST], pigs: [], tnt: [], platforms: [], ...scenery }, ["red", "red"]);
const at = (x, y) => toArt({ x, y });

describeInBrowser("levels on the page", () => {
  const { service, open, linkTo, openDrawing, openLevel } = usePage();

  it("draws a two-storey frame with the line tool, edits a block and exports it", async () => {
    const page = await openDrawing({ marks: [], kit: "science-birds" });
    await page.keyboard.press("l");
    // biome-ignore format: a table
    const lines = [[20, 33, 20, 40], [28, 33, 28, 40], [20, 32, 28, 32], [20, 24, 20, 31], [28, 24, 28, 31], [20, 23, 28, 23]];
    for (const [x, y, toX, toY] of lines)
      await drag(
        page,
        [(x + 0.5) * GRID_STEP, (y + 0.5) * GRID_STEP],
        [(toX + 0.5) * GRID_STEP, (toY + 0.5) * GRID_STEP],
      );
    await settled(page);
    const { structure } = await downloadJson(page);
    expect(structure.scale).toBe("grid");
    expect(new Set(structure.blocks.map(({ source }) => source))).toEqual(new Set([0, 1, 2, 3, 4, 5]));

    await goTo(page, "Edit");
    const { blocks } = await levelOn(page);
    const roof = blocks.reduce((a, b) => (b.y > a.y ? b : a));
    await drag(page, toArt(roof));
    await page.keyboard.press("i");
    await eventually(() => summaryOf(page)).toContain("It stands");
    const edited = blocks.map((block) => (block === roof ? { ...block, material: "ice" } : block));
    expect((await levelOn(page)).blocks).toEqual(edited);

    await page.reload();
    await settled(page);
    expect((await levelOn(page)).blocks).toEqual(edited);
  });

  it("places, moves, turns and deletes blocks, and points at the one that would tip", async () => {
    const page = await openLevel("edit", levelOf({}));
    await page.keyboard.press("8");
    await drag(page, at(2.05, 1.3));
    await settled(page);
    expect((await levelOn(page)).blocks[1]).toMatchObject({ shape: "RectBig", x: 2, y: 0.991 });
    expect(await summaryOf(page)).toContain("It stands");

    await page.keyboard.press("v");
    await drag(page, at(2.5, 0.96), at(3.1, 0.96));
    await eventually(() => summaryOf(page)).toBe("It falls The ringed block tips right");
    expect(await page.locator(".culprit").getAttribute("points")).toBe(
      await page.locator(".selection").getAttribute("points"),
    );
    await press(page, "Prop it up");
    expect(await summaryOf(page)).toContain("It stands");
    await press(page, "Undo");

    await drag(page, at(3.1, 0.96));
    await page.keyboard.press("r");
    expect((await levelOn(page)).blocks[1]).toMatchObject({ rotation: 90, y: 1.0455 });
    await page.keyboard.press("Delete");
    expect((await levelOn(page)).blocks).toEqual([POST]);
  });

  it("rings the plank over one that is rubbed out, says that it is in the air, and props it up", async () => {
    const page = await open(service.url);
    await goTo(page, "Edit");
    await eventually(() => summaryOf(page)).toContain("It stands");
    const { blocks } = await levelOn(page);
    const [lowest] = blocks.toSorted((a, b) => a.y - b.y || b.width - a.width || b.x - a.x);
    await page.keyboard.press("e");
    await drag(page, toArt(lowest));
    await eventually(() => summaryOf(page)).toMatch(/The ringed block (is in the air|drops a little first)$/);
    const ring = await page
      .locator(".culprit")
      .evaluate((node: SVGPolygonElement) => node.getBBox().y + node.getBBox().height);
    expect(toWorld([0, ring]).y - (lowest.y + lowest.height / 2)).toBeCloseTo(0, 1);
    await press(page, "Prop it up");
    await eventually(() => summaryOf(page)).toMatch(/^It stands \d+ blocks/);
  });

  it.each([
    [0.2, "It stands The ringed block drops a little first", "Knock out the pig!"],
    [2, "It falls The ringed block is in the air", "Oops, it fell by itself!"],
  ])("agrees with Play on a block that is %s above the ground", async (gap, verdict, greeting) => {
    const blocks = [{ ...POST, rotation: 0, y: 0.11 + gap }];
    const page = await openLevel("edit", levelOf({ blocks, pigs: [{ size: "small", x: 0, y: 0.24, rotation: 0 }] }));
    await eventually(() => summaryOf(page)).toBe(verdict);
    await press(page, "Play it");
    await page.getByText(greeting).waitFor();
  });

  it("rings the objects that it does not know, and takes them out", async () => {
    const unknown = [
      { parent: "GameObjects", name: "Novelty", attributes: { x: "1", y: "-3" } },
      { parent: "Birds", name: "Bird", attributes: { type: "BirdGreen" } },
      { parent: "Level", name: "Author", attributes: {} },
    ];
    const page = await openLevel("play", {
      ...levelOf({ pigs: [{ size: "small", x: 0, y: 0.24, rotation: 0 }] }),
      unknown,
    });
    expect(await alertOf(page)).toMatch(/does not know/);
    await press(page, "Change it");
    await eventually(() => summaryOf(page)).toBe("It has 2 things that this game does not know");
    expect(await page.locator(".culprit").count()).toBe(1);
    await press(page, "Take them out");
    await eventually(() => summaryOf(page)).toContain("It stands");
    expect((await levelOn(page)).unknown).toEqual(unknown.slice(2));
  });

  it("makes a level of the toy house in its own colours, and paints with them", async () => {
    const page = await openDrawing({ marks: DEMO.marks });
    const coloursOf = ({ blocks }) => new Set(blocks.flatMap(({ colour }) => colour ?? []));
    const toy = coloursOf((await downloadJson(page)).structure);
    await goTo(page, "Edit");
    await eventually(() => summaryOf(page)).toContain("It stands");
    const level = await levelOn(page);
    expect(coloursOf(level).size).toBeGreaterThan(2);
    expect(coloursOf(level).difference(toy)).toEqual(new Set());

    await page.getByRole("radio", { name: "Roof" }).click();
    await page.getByRole("radio", { name: "Paint 1" }).click();
    await drag(page, at(-0.7, 0.6));
    await settled(page);
    const [colour] = coloursOf(level);
    expect((await levelOn(page)).blocks.at(-1)).toMatchObject({ shape: "TriangleHole", colour });
  });

  it("opens a level file, and sets its pigs, TNT and birds by touch", async () => {
    const page = await open(linkTo({ marks: [] }, "edit"), PHONE);
    await pick(page, "Open a level", "cut.xml", "text/xml", writeLevel(levelOf({})).slice(0, 150));
    expect(await alertOf(page)).toMatch(/^That level file is damaged or cut short/);
    await pick(
      page,
      "Open a level",
      "level.xml",
      "text/xml",
      Buffer.from(`\ufeff${writeLevel(levelOf({}))}`, "utf16le"),
    );
    await eventually(() => summaryOf(page)).toContain("1 block");

    for (const [name, x] of [
      ["Big pig", 0],
      ["TNT", 4],
    ]) {
      await page.getByRole("radio", { name }).tap();
      await swipe(page, at(x, 1));
    }
    await press(page, "Remove bird 1, red");
    await press(page, "Add a black bird");
    expect(await levelOn(page)).toMatchObject({
      blocks: [POST],
      pigs: [{ size: "big", y: 0.5005 }],
      tnt: [{ y: 0.3455 }],
      birds: ["red", "black"],
    });
  });

  it("zooms in on a phone, by a pinch or a button, so that a tiny block can be picked", async () => {
    const tiny = (x) => ({ ...POST, shape: "SquareTiny", x, y: 0.11, width: 0.22, rotation: 0 });
    const blocks = [-3, 2, 2.22, 2.44, 7].map(tiny);
    const page = await openLevel("edit", levelOf({ blocks }), PHONE);
    async function tinyOnScreen() {
      const [left, right] = await onScreen(page, [at(2.11, 0), at(2.33, 0)]);
      return { x: left.x, width: right.x - left.x };
    }
    const small = await tinyOnScreen();
    // The first finger lands on a block, which must not be dragged along.
    await spread(page, at(2, 0.11), at(2.44, 0.11), 4);
    const large = await tinyOnScreen();
    expect(large.width / small.width).toBeCloseTo(4, 0);

    await swipe(page, at(2.22, 1), at(2.66, 1));
    expect((await tinyOnScreen()).x - large.x).toBeCloseTo(2 * large.width, 0);
    await swipe(page, at(2.22, 0.11));
    await press(page, "Zoom in");
    expect((await tinyOnScreen()).width).toBeGreaterThan(40);
    await press(page, "Delete");
    expect((await levelOn(page)).blocks).toEqual(blocks.toSpliced(2, 1));
  });

  it("says in a child's words why a building cannot be planted, and passes over a state that it cannot read", async () => {
    const marks = range(12).map((at) => ({
      kind: "line",
      x: 5 * GRID_STEP * at,
      y: 0,
      width: GRID_STEP,
      height: 10 * GRID_STEP,
    }));
    const far = { ...marks[0], x: 190 * GRID_STEP };
    const page = await openDrawing({ marks: [...marks, far], kit: "science-birds" });
    await page.evaluate(() => localStorage.setItem("sketchstack.evolution", "2.cut"));
    await goTo(page, "Evolve");
    expect([await summaryOf(page), await page.locator(".problem p").count()]).toEqual(["Your level appears here", 0]);
    await page.getByText("Add my building to it").click();
    await press(page, "Make a level");
    expect(await alertOf(page)).toMatch(/^Your building is too big to add/);
  });

  it("evolves a level, stops, goes on to the end, and plays the best", async () => {
    const page = await open(linkTo({ marks: [] }, "evolve"));
    // The first request is made small and repeatable, and the second is left waiting so that there is time to stop.
    const bodies = [];
    await page.route("**/v1/evolutions", (route) => {
      const body = route.request().postDataJSON();
      const options = { ...body.options, ...(!body.state && { seed: 0, population: 6, generations: 2 }) };
      return bodies.push(body) === 2 || route.continue({ postData: { ...body, options } });
    });
    onTestFinished(() => page.unrouteAll());
    await page.getByRole("slider", { name: "Birds" }).fill("4");
    await page.getByRole("button", { name: "Make a level" }).click();
    await eventually(() => bodies.length).toBe(2);
    expect(bodies[0].options).toMatchObject({ birds: 4, blocks: 25 });
    await press(page, "Stop");
    expect(await summaryOf(page)).toMatch(/^The best so far: \d+ blocks/);

    await press(page, "Go on");
    expect(bodies[2].state).toBe(bodies[1].state);
    expect(await summaryOf(page)).toMatch(/^Ready!/);
    expect(await page.getByText("away from your order").isVisible()).toBe(false);
    await page.getByText("Details").click();
    const [, generations] = /After round (\d)/.exec(await page.getByText("away from your order").textContent());
    expect(await page.locator(".curve circle").count()).toBe(Number(generations));
    const best = await levelOn(page);
    await page.reload();
    await eventually(() => summaryOf(page)).toMatch(/^Ready!/);
    await press(page, "Play it");
    await eventually(() => summaryOf(page)).toMatch(/^\d+ pigs? and \d birds? left/);
    await press(page, "Change it");
    expect(await levelOn(page)).toEqual(best);
  });
});
