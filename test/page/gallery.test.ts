import { readFile } from "node:fs/promises";
import type { Page } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { readLevel } from "../../src/core/formats/level/read.ts";
import {
  alertOf,
  barriersOf,
  describeInBrowser,
  downloadJson,
  drag,
  eventually,
  goTo,
  PHONE,
  pick,
  press,
  settled,
  storedWorks,
  summaryOf,
} from "../support/browser.ts";
import { gatewayPng } from "../support/gateway.ts";
import { fixture, levelOn, marksOn, usePage } from "../support/page.ts";

// biome-ignore format: a table
const boxAt = (x): [number, number][] => [[x, 400], [x + 150, 400], [x + 150, 700], [x, 700], [x, 400]];
const boxes = (...xs) => ({ marks: xs.map((x) => ({ kind: "stroke", points: boxAt(x) })), kit: "toy" });

/** For each stored work, newest first: its number of marks, or that it is a level. */
const shelfOf = async (page: Page) =>
  (await storedWorks(page)).map(({ marks, level }) => (level ? "level" : marks.length));
const workOn = (page: Page, index: number) => page.locator(".works li").nth(index);

async function draw(page: Page, ...xs: number[]) {
  for (const x of xs) await drag(page, ...boxAt(x));
  await settled(page);
}

async function openWork(page: Page, index: number) {
  await press(page, "My drawings");
  await workOn(page, index).locator(".work").click();
  await settled(page);
}

async function newTab(page: Page, url: string) {
  const tab = await page.context().newPage();
  onTestFinished(() => tab.close());
  await tab.goto(url);
  await tab.locator(".verdict").waitFor();
  return tab;
}

async function reload(page: Page) {
  await page.reload();
  await settled(page);
}

async function addPig(page: Page) {
  await page.keyboard.press("p");
  await drag(page, [-100, -50]);
  await settled(page);
}

describeInBrowser("My drawings", () => {
  const { service, open, linkTo } = usePage();
  /** As after a new release: the storage is an earlier one's, and the tab has nothing of its own. */
  async function openStored(stored: Record<string, string>) {
    const page = await open(`${service.url}/tips`);
    await page.evaluate((stored) => void Object.assign(localStorage, stored), stored);
    await page.goto(service.url);
    await settled(page);
    return page;
  }

  it("keeps each drawing beside a new one, an idea and a picture, and opens, copies and deletes them", async () => {
    const page = await open(service.url, PHONE);
    expect(await shelfOf(page)).toEqual([]);
    await draw(page, 100, 400);
    for (const name of ["My drawings", "New drawing"]) await press(page, name);
    await draw(page, 100);
    for (const name of ["Ideas", "Lorry", "Ideas", "Lorry"]) await press(page, name);
    await pick(page, "Picture", "gateway.png", "image/png", await gatewayPng());
    await eventually(() => shelfOf(page)).toEqual([expect.any(Number), 5, 1, 2]);
    await settled(page);
    const [traced] = await shelfOf(page);

    await press(page, "My drawings");
    const pictures = page.locator(".works img");
    await eventually(() =>
      pictures.evaluateAll((all: HTMLImageElement[]) => all.map((each) => each.naturalWidth > 0 && each.width > 50)),
    ).toEqual([true, true, true, true]);
    expect(await barriersOf(page)).toEqual([]);
    await workOn(page, 3).getByRole("button", { name: "Copy" }).click();
    await workOn(page, 0).locator(".work").click();
    await draw(page, 700);
    expect(await shelfOf(page)).toEqual([3, traced, 5, 1, 2]);

    await press(page, "My drawings");
    for (const index of [0, 2]) await workOn(page, index).getByRole("button", { name: "Delete" }).click();
    expect([await shelfOf(page), await marksOn(page)]).toEqual([[traced, 1, 2], 0]);
    for (const index of [0, 2]) await workOn(page, index).getByRole("button", { name: "Undo" }).click();
    await settled(page);
    expect([await shelfOf(page), await marksOn(page)]).toEqual([[3, traced, 5, 1, 2], 3]);
  });

  it("keeps the visitor's own drawing when a friend's link opens in another tab", async () => {
    const page = await open(linkTo(boxes(100, 400)));
    await (await newTab(page, linkTo(boxes(100)))).close();
    await reload(page);
    expect([await marksOn(page), await shelfOf(page)]).toEqual([2, [1, 2]]);
  });

  it("shares an empty sheet as the page's address, and lets no empty link blank a drawing", async () => {
    const page = await open(linkTo(boxes(100, 400)));
    await page.goto(linkTo(boxes()));
    await settled(page);
    expect(await marksOn(page)).toBe(2);
    for (const name of ["Clear", "Share"]) await press(page, name);
    expect(await page.getByLabel("Share link").inputValue()).toBe(`${service.url}/`);
  });

  it("makes two drawings of one that is drawn on in two tabs", async () => {
    const page = await open(linkTo(boxes(50)));
    const other = await newTab(page, service.url);
    await draw(other, 300, 550);
    await eventually(() => shelfOf(page)).toEqual([3]);
    await page.bringToFront();
    await draw(page, 780);
    expect(await shelfOf(page)).toEqual([2, 3]);
  });

  it("undoes Clear after a visit to Tips, and keeps what was cleared even if that is drawn over", async () => {
    const page = await open(linkTo(boxes(100, 400)));
    const { blocks } = (await downloadJson(page)).structure;
    for (const name of ["Clear", "Menu"]) await press(page, name);
    await page.getByRole("link", { name: "Tips and help" }).click();
    await page.getByText("Safari may clear them").waitFor();
    await page.goto(service.url);
    expect(await marksOn(page)).toBe(0);
    await press(page, "Undo");
    expect((await downloadJson(page)).structure.blocks).toEqual(blocks);
    await draw(page, 700);
    await press(page, "Clear");
    await draw(page, 100);
    expect(await shelfOf(page)).toEqual([1, 3]);
  });

  it("keeps a changed level when the drawing goes on, and undoes only the level in Edit", async () => {
    const page = await open(linkTo(boxes(100)));
    await draw(page, 400);
    await goTo(page, "Edit");
    await addPig(page);
    expect(await shelfOf(page)).toEqual(["level", 2]);
    for (const _ of [1, 2, 3]) await page.keyboard.press("Control+z");
    await settled(page);
    expect([(await levelOn(page)).pigs, await shelfOf(page)]).toEqual([[], [2]]);
    await press(page, "Redo");
    const edited = await levelOn(page);

    await press(page, "Draw");
    await draw(page, 700);
    await openWork(page, 1);
    expect(await levelOn(page)).toEqual(edited);
    await press(page, "Draw");
    expect([await marksOn(page), await shelfOf(page)]).toEqual([3, [3, "level"]]);
  });

  it("keeps a changed level beside an invented one, which two taps on Make a level do not wipe", async () => {
    const page = await open(linkTo(boxes(100)), PHONE);
    await goTo(page, "Edit");
    await addPig(page);
    const edited = await levelOn(page);
    let isHeld = false;
    await page.route("**/v1/evolutions", (route) => {
      const body = route.request().postDataJSON();
      const options = { ...body.options, ...(!body.state && { seed: 0, population: 6, generations: 1 }) };
      return isHeld || route.continue({ postData: { ...body, options } });
    });
    onTestFinished(() => page.unrouteAll());
    await goTo(page, "Evolve");
    await press(page, "Make a level");
    await eventually(() => summaryOf(page)).toMatch(/^Ready!/);
    const invented = await levelOn(page);

    isHeld = true;
    await page.evaluate(() => scrollTo(0, 0));
    const { x, y, width, height } = await page.getByRole("button", { name: "Make a level" }).boundingBox();
    for (const _ of [1, 2]) await page.touchscreen.tap(x + width / 2, y + height / 2);
    await press(page, "Stop");
    expect(await levelOn(page)).toEqual(invented);

    await press(page, "Play it");
    await press(page, "Back to drawing");
    expect([await marksOn(page), await shelfOf(page)]).toEqual([1, ["level", "level", 1]]);
    await openWork(page, 1);
    expect(await levelOn(page)).toEqual(edited);
  });

  it.each(["strokes", "lines", "picture", "level"])("moves in the %s that the first release stored", async (name) => {
    const { version: _, level, ...drawing } = JSON.parse(fixture(`saved-1-${name}.json`));
    const page = await openStored({ "sketchstack.drawing": fixture(`saved-1-${name}.json`) });
    await reload(page);
    const stored = await storedWorks(page);
    expect(stored.filter((work) => !work.level)).toMatchObject([{ ...drawing, kit: "science-birds" }]);
    expect(stored.flatMap((work) => work.level ?? [])).toEqual(level ? [level] : []);
    expect(await marksOn(page)).toBe(drawing.marks.length);
  });

  it("moves in the drawing, the blocks, the level and the evolution that the second release stored", async () => {
    const stored = JSON.parse(fixture("storage-2.json"));
    const { marks, level, previous } = JSON.parse(stored["sketchstack.drawing"]);
    const page = await openStored(stored);
    expect(await storedWorks(page)).toMatchObject([{ level }, { marks }]);
    expect((await downloadJson(page)).structure.blocks).toEqual(previous.structure.blocks);
    await goTo(page, "Edit");
    expect(await levelOn(page)).toEqual(readLevel(level).level);
    await goTo(page, "Evolve");
    await eventually(() => summaryOf(page)).toMatch(/\d+ blocks/);
    const order = ["Birds", "Blocks"].map((name) => page.getByRole("slider", { name }).inputValue());
    expect(await Promise.all(order)).toEqual(["3", "15"]);
  });

  it("leaves alone what it cannot read, and keeps that in a backup", async () => {
    const newer = '{"version":99,"marks":[]}';
    const page = await openStored({ "sketchstack.drawing": newer, "sketchstack.work.5.a": newer });
    await draw(page, 100);
    await press(page, "My drawings");
    expect(await workOn(page, 1).textContent()).toContain("Cannot be opened here");
    const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Save a backup")]);
    expect(JSON.parse(await readFile(await file.path(), "utf8")).works[1]).toEqual({ changed: 5, saved: newer });
    expect(await page.evaluate(() => localStorage["sketchstack.drawing"])).toBe(newer);
  });

  it("saves everything as one file, which adds to another device only what that lacks", async () => {
    const page = await openStored({ "sketchstack.blocks": fixture("blocks-1.json") });
    await draw(page, 100, 400);
    await goTo(page, "Edit");
    await addPig(page);
    const before = await storedWorks(page);
    await press(page, "My drawings");
    const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Save a backup")]);
    const backup = await readFile(await file.path());

    const other = await open(linkTo(boxes(100)));
    const own = await storedWorks(other);
    await press(other, "My drawings");
    for (const _ of [1, 2]) {
      await pick(other, "Open a backup", "backup.json", "application/json", backup);
      await eventually(() => other.locator(".works li").count()).toBe(3);
      await settled(other);
    }
    expect(await storedWorks(other)).toEqual([...own, ...before]);
    const box = JSON.parse(await other.evaluate(() => localStorage["sketchstack.blocks"]));
    expect(box).toEqual({ ...JSON.parse(fixture("blocks-1.json")), isInUse: false });
  });

  it("restores what it can of a damaged backup, and says how much it could not", async () => {
    const page = await open(service.url);
    const { works } = JSON.parse(fixture("backup-1.json"));
    const backup = { backup: 1, works: [null, { changed: 1, saved: "{" }, ...works] };
    await pick(page, "Picture", "backup.json", "application/json", JSON.stringify(backup));
    expect(await alertOf(page)).toBe("2 of the drawings in that backup cannot be opened.");
    expect(await shelfOf(page)).toHaveLength(works.length);
  });

  it("asks the browser to keep its storage, and says so when there is no room", async () => {
    const page = await open(service.url);
    await page.evaluate("navigator.storage.persist = async () => { window.asked = true }; undefined");
    await draw(page, 100);
    expect(await page.evaluate("window.asked")).toBe(true);
    await page.evaluate(() => {
      for (let size = 1 << 22, count = 0; size >= 1; ) {
        try {
          localStorage.setItem(`filling${count++}`, "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
    });
    await draw(page, 400);
    expect(await alertOf(page)).toContain("cannot keep all of your drawing");
    expect([await marksOn(page), await shelfOf(page)]).toEqual([2, [1]]);
  });
});
