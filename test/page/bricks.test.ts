import { readFile } from "node:fs/promises";
import { expect, it } from "vitest";
import { KITS } from "../../src/core/model/kits.ts";
import { renderBricklink, renderLdr, renderRebrickable } from "../../src/core/render/index.ts";
import { DEMO } from "../../src/page/draw/examples.ts";
import { writeProject } from "../../src/ui/saved/project.ts";
import {
  barriersOf,
  choose,
  describeInBrowser,
  download,
  drag,
  eventually,
  goTo,
  PHONE,
  pick,
  press,
  settled,
  summaryOf,
} from "../support/browser.ts";
import { select, structureOn, usePage } from "../support/page.ts";

// biome-ignore format: a table
const BOX: [number, number][] = [[200, 300], [600, 300], [600, 700], [200, 700], [200, 300]];

describeInBrowser("real bricks on the page", () => {
  const { service, open, openDrawing } = usePage();
  const sizeOn = (page, name) => page.getByRole("radio", { name });

  it("starts a new visitor with them, in three sizes that each tell their pieces and centimetres", async () => {
    const page = await open(service.url);
    expect(await sizeOn(page, "Medium").isChecked()).toBe(true);
    let fewer = 0;
    for (const [name, most] of Object.entries({ Small: 60, Medium: 150, Large: 400 })) {
      await select(page, name);
      const { blocks, size } = await structureOn(page);
      expect([name, blocks.length > fewer, blocks.length <= most]).toEqual([name, true, true]);
      expect(await page.locator(".measure").textContent()).toBe(
        `${blocks.length} pieces ${Math.round(size.width / 10)} × ${Math.round(size.height / 10)} cm`,
      );
      expect(await page.locator(".plot .figures > g").count()).toBe(blocks.length);
      fewer = most;
    }
  });

  it("keeps the size through drawing, a reload, an idea and a link, and from other kits", async () => {
    const page = await open(service.url);
    await select(page, "Small");
    await drag(page, ...BOX);
    await settled(page);
    await page.reload();
    for (const name of ["Ideas", "Castle", "Share"]) await press(page, name);
    await open(await page.getByLabel("Share link").inputValue());
    expect(await sizeOn(page, "Small").isChecked()).toBe(true);
    expect((await structureOn(page)).blocks.length).toBeLessThanOrEqual(60);

    const asked = page.waitForRequest((request) => request.postData()?.includes('"toy"'));
    for (const name of ["Blocks", "Toy blocks"]) await press(page, name);
    expect((await asked).postDataJSON().options).not.toHaveProperty("maxBlocks");
    expect(await page.locator(".sizes").isHidden()).toBe(true);
  });

  it("opens a large model's answer at its size", async () => {
    const page = await open(service.url);
    await select(page, "Large");
    const saved = await download(page, "JSON");
    await select(page, "Small");
    await press(page, "Clear");
    await pick(page, "Picture", "structure.json", "application/json", saved);
    await eventually(() => summaryOf(page)).toContain("It stands");
    expect((await structureOn(page)).blocks.length).toBeGreaterThan(150);
  });

  it("opens a drawing that names no kit in toy blocks, from a link, a file or storage", async () => {
    const old = { marks: DEMO.marks };
    async function expectToy(page) {
      await eventually(() => summaryOf(page)).toMatch(/\d+ blocks/);
      const { blocks } = await structureOn(page);
      expect(blocks.filter(({ shape }) => !KITS.toy.some(({ name }) => name === shape))).toEqual([]);
    }
    await expectToy(await openDrawing(old));
    const page = await open(service.url);
    await pick(page, "Picture", "old.json", "application/json", writeProject(old));
    await expectToy(page);
    await page.evaluate((text) => {
      for (const storage of [localStorage, sessionStorage]) storage.clear();
      localStorage.setItem("sketchstack.drawing", text);
    }, writeProject(old));
    await page.reload();
    await expectToy(page);
  });

  it("saves the model and its parts lists, and no level", async () => {
    const page = await open(service.url);
    const model = await structureOn(page);
    for (const [label, file, render] of [
      ["LDraw", "model.ldr", renderLdr],
      ["Rebrickable", "parts.csv", renderRebrickable],
      ["BrickLink", "parts.bricklink.xml", renderBricklink],
    ] as const) {
      await choose(page, "Menu", "Save");
      expect(await page.getByRole("button", { name: /^XML/ }).count()).toBe(0);
      const [saved] = await Promise.all([page.waitForEvent("download"), page.getByText(label).click()]);
      expect([saved.suggestedFilename(), await readFile(await saved.path(), "utf8")]).toEqual([file, render(model)]);
    }
  });

  it("shows each step with its pieces by name, on a phone, with no serious barrier", async () => {
    const page = await open(service.url, PHONE);
    await select(page, "Small");
    const { steps, parts } = await structureOn(page);
    expect(await page.locator(".measure").isVisible()).toBe(true);
    expect(await barriersOf(page)).toEqual([]);
    await press(page, "Steps");
    expect((await page.locator(".parts li").allTextContents()).map((text) => text.replace(/\s/g, " ")).sort()).toEqual(
      parts.map(({ count, name }) => `${count} × ${name}`).sort(),
    );
    expect(await barriersOf(page)).toEqual([]);
    let placed = 0;
    for (const step of steps) {
      await page.keyboard.press("ArrowRight");
      placed += step.length;
      expect(await page.locator("dialog .figures > g").count()).toBe(placed);
    }
    await page.evaluate("window.print = () => {}");
    await press(page, "Print");
    expect(await page.locator(".booklet").textContent()).toContain(`You need ${placed} pieces`);
  });

  it("knocks the drawing down in the game's blocks, and challenges a friend to it", async () => {
    const page = await open(service.url);
    await goTo(page, "Play");
    await page.getByText("Pull the bird back").waitFor();
    const sprites = await page.locator(".arena .sprite:visible").count();
    await press(page, "Challenge a friend");
    const friend = await open(await page.getByLabel("Share link").inputValue());
    await eventually(() => friend.locator(".arena .sprite:visible").count()).toBe(sprites);
  });

  it("still suggests, edits and evolves", async () => {
    const page = await open(service.url);
    await choose(page, "More tools", "Guess what comes next");
    expect(await page.locator(".problem p").allTextContents()).toEqual([]);
    await goTo(page, "Edit");
    await page.locator(".editor .sprite").first().waitFor();
    await settled(page);
    expect(await page.locator(".problem p").allTextContents()).toEqual([]);
    await page.goBack();
    await goTo(page, "Evolve");
    await page.getByText("Add my building to it").click();
    const answer = page.waitForResponse("**/v1/evolutions*");
    await page.locator(".primary:visible").first().click();
    expect((await answer).status()).toBe(200);
  });
});
