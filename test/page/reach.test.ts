import { expect, it, onTestFinished } from "vitest";
import { COLOURS } from "../../src/ui/drawing/drawing.ts";
import { alertOf, barriersOf, choose, describeInBrowser, eventually, PHONE, pick, press } from "../support/browser.ts";
import { marksOn, usePage } from "../support/page.ts";

describeInBrowser("the drawing screen, for every visitor", () => {
  const { service, open, openDrawing } = usePage();

  it.each([
    ["a phone", 360, 740],
    ["a small phone", 320, 568],
    ["a laptop at 200% zoom", 640, 360],
    ["a tablet", 1024, 768],
  ])("has every pen and button in view on %s, 44 px large, with Clear away from Undo", async (_, width, height) => {
    const page = await open(service.url, PHONE);
    onTestFinished(() => page.setViewportSize(PHONE.viewport));
    await page.setViewportSize({ width, height });
    const targets = await page.locator(":is(button, input):visible").evaluateAll((nodes) =>
      nodes.map((node) => {
        const { x, y, width, height } = node.getBoundingClientRect();
        const isOnTop = node.contains(document.elementFromPoint(x + width / 2, y + height / 2));
        return { name: node.ariaLabel ?? node.textContent, x, y, isOnTop, side: Math.round(Math.min(width, height)) };
      }),
    );
    expect(targets.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(COLOURS)));
    expect(targets.filter(({ isOnTop, side }) => !isOnTop || side < 44)).toEqual([]);
    const [clear, undo] = ["Clear", "Undo"].map((wanted) => targets.find(({ name }) => name === wanted));
    expect(Math.hypot(clear.x - undo.x, clear.y - undo.y)).toBeGreaterThan(3 * 44);
  });

  it("can press the buttons that lie over the sheet while that shows the keyboard's focus", async () => {
    const page = await open(service.url, PHONE);
    await page.keyboard.press("Tab");
    await page.locator(".pad").focus();
    expect(await page.locator(".pad:focus-visible").count()).toBe(1);
    const { x, y, width, height } = await page.getByRole("button", { name: "Clear" }).boundingBox();
    await page.mouse.click(x + width / 2, y + height / 2);
    expect(await marksOn(page)).toBe(0);
  });

  it("is no wider with text at twice the size", async () => {
    const page = await open(service.url, PHONE);
    await page.evaluate(() => {
      const nodes = [...document.querySelectorAll<HTMLElement>("html, body *")];
      const sizes = nodes.map((node) => Number.parseFloat(getComputedStyle(node).fontSize));
      for (const [at, node] of nodes.entries()) node.style.fontSize = `${2 * sizes[at]}px`;
    });
    const cutOff = () =>
      page
        .locator(":is(button, input):visible")
        .evaluateAll((nodes) =>
          nodes
            .filter((node) => node.getBoundingClientRect().right > 360)
            .map((node) => node.ariaLabel ?? node.textContent),
        );
    expect([await cutOff(), await barriersOf(page)]).toEqual([[], []]);
    await press(page, "Steps");
    expect(await cutOff()).toEqual([]);
  });

  it("shows how to draw with the keyboard once that reaches the sheet", async () => {
    const page = await open(service.url);
    const hint = page.getByText("Arrow keys move.");
    expect(await hint.isVisible()).toBe(false);
    await page.getByRole("button", { name: "More tools" }).focus();
    await page.keyboard.press("Tab");
    expect(await hint.isVisible()).toBe(true);
  });

  it("shows the tips in the theme that was chosen", async () => {
    const page = await open(service.url);
    await choose(page, "Menu", "Light or dark");
    const desk = () => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
    const chosen = await desk();
    await page.goto(`${service.url}/tips`);
    await eventually(desk).toBe(chosen);
  });

  it.each([
    ["cut.json", '{"strokes": [[[1, 2], "', /damaged or cut short/],
    ["other.json", '{"name": "shopping"}', /not a drawing/],
    ["cut.svg", '<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0', /damaged or cut short/],
    ["paper.pdf", "%PDF-1.7\n", /screenshot/],
  ])("says in a child's words why %s does not open", async (name, contents, words) => {
    const page = await open(service.url);
    await pick(page, "Picture", name, "", contents);
    expect(await alertOf(page)).toMatch(words);
  });

  it("gives the rules of a guess without figures", async () => {
    const marks = [100, 260, 420].map((x) => ({ kind: "rectangle", x, y: 400, width: 60, height: 240 }) as const);
    const page = await openDrawing({ marks, kit: "science-birds" });
    await choose(page, "More tools", "Guess what comes next");
    const rules = await page.locator(".rules label").allTextContents();
    expect(rules).toContainEqual(expect.stringContaining("apart"));
    expect(rules.join()).not.toMatch(/\d/);
  });
});
