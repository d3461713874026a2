import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { DEMO } from "../../src/page/draw/examples.ts";
import { PRESETS } from "../../src/page/draw/presets.ts";
import { PAINTS } from "../../src/page/project/box.ts";
import {
  alertOf,
  barriersOf,
  describeInBrowser,
  downloadJson,
  eventually,
  PHONE,
  pick,
  press,
  settled,
  summaryOf,
} from "../support/browser.ts";
import { usePage } from "../support/page.ts";

const [RED, YELLOW] = ["#b40000", "#fac80a"];

describeInBrowser("my blocks", () => {
  const { service, open, openDrawing } = usePage();
  const openHouse = (device?) => openDrawing({ marks: DEMO.marks, kit: "studs" }, device);
  const pressAll = async (page, ...names) => {
    for (const name of names) await press(page, name);
  };
  const edit = (page, ...names) => pressAll(page, "Blocks", "My blocks", ...names);
  async function partsOn(page) {
    await eventually(() => page.evaluate("history.state?.fullScreen")).toBeUndefined();
    await settled(page);
    return (await downloadJson(page)).structure.parts;
  }
  const overdrawn = (parts, stock) =>
    parts.filter(
      ({ shape, colour, count }) =>
        !stock.some((item) => item.shape === shape && item.colour === colour && item.count >= count),
    );
  const unfold = (page, colour) => page.locator("summary", { hasText: new RegExp(`^${colour}\\d`) }).click();

  it.each(Object.entries(PRESETS))("builds from %s, and no more than it has", async (name, { stock }) => {
    const page = await openHouse();
    await edit(page, name, "Build with these");
    const parts = await partsOn(page);
    expect(overdrawn(parts, stock)).toEqual([]);
    expect(parts.filter(({ material }) => material === "stone" || material === "ice")).toEqual([]);
  });

  it("switches a colour off and changes counts on a phone, for every drawing, and keeps that", async () => {
    const page = await openHouse(PHONE);
    await edit(page, "Big tub");
    await page.getByRole("switch", { name: "Use yellow" }).click();
    await unfold(page, "Red");
    await page.getByRole("spinbutton", { name: "brick 2 × 4" }).fill("0");
    await press(page, "One more brick 2 × 4");
    expect(await barriersOf(page)).toEqual([]);
    await press(page, "Build with these");
    await partsOn(page);
    await page.reload();
    await pressAll(page, "Ideas", "House");
    const parts = await partsOn(page);
    expect(parts.map(({ colour }) => colour)).not.toContain(YELLOW);
    expect(parts.find(({ shape, colour }) => shape === "3001" && colour === RED)?.count ?? 0).toBeLessThanOrEqual(1);

    await pressAll(page, "Blocks", "Real bricks");
    expect((await partsOn(page)).map(({ colour }) => colour)).toContain(YELLOW);
    await edit(page, "Small tub");
    await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
    await unfold(page, "Red");
    expect(await page.getByRole("spinbutton", { name: "brick 2 × 4" }).inputValue()).toBe("1");
    await page.goBack();
    await eventually(() => page.getByRole("dialog").count()).toBe(0);
  });

  it("opens a list, counts what it skips, and names a bad row without losing the box", async () => {
    const page = await openHouse();
    await edit(page);
    const list = "Part,Color,Quantity\n3004,4,60\n3005,4,40\n3020,4,12\n3626c,14,3\n";
    await pick(page, "Open a list", "parts.csv", "text/csv", list);
    await page.getByText("We left out 3 pieces").waitFor();
    await pick(page, "Open a list", "parts.csv", "text/csv", `${list}3001,4,many\n`);
    expect(await alertOf(page)).toMatch(/^Row 6 of the list/);
    expect(await page.locator(".total strong").textContent()).toBe("112 pieces");
    await press(page, "Build with these");
    const stock = Object.entries({ 3004: 60, 3005: 40, 3020: 12 }).map(([shape, count]) => ({
      shape,
      count,
      colour: RED,
    }));
    expect(overdrawn(await partsOn(page), stock)).toEqual([]);
  });

  it("says in a child's words that blocks ran short, or are too few", async () => {
    const page = await openHouse();
    await edit(page, "Small tub", "Build with these");
    await eventually(() => page.locator(".note").textContent()).toMatch(/^Your blocks ran short/);
    expect(await page.locator(".notes").textContent()).toMatch(/would have helped most: [a-z ]+ \d × \d/);
    await edit(page);
    await pick(page, "Open a list", "parts.csv", "text/csv", "Part,Color,Quantity\n54200,4,1\n");
    await page.getByText("1 piece", { exact: true }).waitFor();
    await press(page, "Build with these");
    await eventually(() => page.locator(".note").textContent()).toMatch(/^There are not enough blocks/);
  });

  it("opens a box of version 1, and starts without one that is damaged", async () => {
    const page = await open(service.url);
    async function shapesWith(text) {
      await page.evaluate((text) => localStorage.setItem("sketchstack.blocks", text), text);
      await page.reload();
      await eventually(() => summaryOf(page)).toContain("It stands");
      return (await partsOn(page)).map(({ shape }) => shape);
    }
    const stored = readFileSync(new URL("fixtures/blocks-1.json", import.meta.url), "utf8");
    const isListed = (shape) => stored.includes(`"${shape}"`);
    expect((await shapesWith(stored)).every(isListed)).toBe(true);
    expect((await shapesWith(stored.slice(0, 60))).every(isListed)).toBe(false);
  });

  it("has toy blocks in a fixed set of paints, whatever the crayon", async () => {
    const marks = DEMO.marks.map((mark, at) => ({
      ...mark,
      colour: ["#c9b44a", "#a8402a", "#3d7d52", "#5577aa", "#5a70b0"][at],
    }));
    const page = await openDrawing({ marks, kit: "toy" });
    const colours = new Set((await partsOn(page)).map(({ colour }) => colour));
    expect(colours.size).toBeGreaterThan(3);
    expect(Object.values(PAINTS)).toEqual(expect.arrayContaining([...colours]));
  });
});
