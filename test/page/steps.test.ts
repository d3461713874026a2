import { expect, it } from "vitest";
import { EXAMPLES } from "../../src/page/draw/examples.ts";
import { describeInBrowser, downloadJson, eventually, PHONE, press } from "../support/browser.ts";
import { usePage } from "../support/page.ts";
import { standing } from "../support/sketches.ts";

describeInBrowser("the steps on a phone", () => {
  const { openDrawing } = usePage();
  const castle = EXAMPLES.find(({ name }) => name === "Castle").drawing;
  const openIn = (kit) => openDrawing({ ...castle, kit }, PHONE);
  const captionOn = (page) => page.locator("dialog strong").textContent();

  it("fill the screen, close with Back, and open again at their place, after a reload too", async () => {
    const page = await openIn("studs");
    const address = page.url();
    for (const name of ["Steps", "Next", "Next"]) await press(page, name);
    expect(await page.getByRole("dialog").boundingBox()).toEqual({ x: 0, y: 0, ...PHONE.viewport });
    await page.touchscreen.tap(1, 1);
    await page.goBack();
    await eventually(() => page.getByRole("dialog").count()).toBe(0);
    expect(page.url()).toBe(address);

    await press(page, "Steps");
    expect(await captionOn(page)).toMatch(/^Step 2 /);
    await page.reload();
    expect(await captionOn(page)).toMatch(/^Step 2 /);
    await press(page, "Close");
    await eventually(() => page.evaluate("history.state?.fullScreen")).toBeUndefined();

    await page.getByRole("radio", { name: "Small" }).click();
    await eventually(async () => Number.parseInt(await page.locator(".measure").textContent(), 10)).toBeLessThan(61);
    await press(page, "Steps");
    expect(await captionOn(page)).toMatch(/^You need/);
  });

  it("end by sliding a temporary support out", async () => {
    const rectangles = standing([0, 0, 40, 40], [0, 40, 120, 10], ...[50, 70, 90].map((y) => [0, y, 20, 20]));
    const marks = rectangles.map(({ x, y, width, height }) => ({
      kind: "block",
      x: 100 + 5 * x,
      y: 700 + 5 * y,
      width: 5 * width,
      height: 5 * height,
    }));
    const page = await openDrawing({ marks, kit: "planks" }, PHONE);
    await downloadJson(page);
    await press(page, "Steps");
    await page.getByRole("slider").press("End");
    expect(await captionOn(page)).toMatch(/^Step (\d+) of \1: slide out/);
  });

  it.each(["studs", "toy", "science-birds-full"])("show, name and size every part of each step in %s", async (kit) => {
    const page = await openIn(kit);
    const { blocks } = (await downloadJson(page)).structure;
    await press(page, "Steps");
    const last = Number(await page.getByRole("slider").getAttribute("max"));
    let placed = 0;
    for (let step = 1; step <= last; step++) {
      await page.keyboard.press("ArrowRight");
      const items = await page.locator(".parts li").evaluateAll((nodes) =>
        nodes.map((node) => {
          const { width, height } = node.querySelector(".sprite").getBoundingClientRect();
          const isShown = node.getBoundingClientRect().bottom <= node.closest(".scroll").getBoundingClientRect().bottom;
          return { words: node.querySelector("span").textContent, isShown, isSpeck: Math.max(width, height) < 12 };
        }),
      );
      const words = expect.stringMatching(/^\d+ × [a-z ]+ \d+\s×\s\d+$/);
      expect(items).toEqual(items.map(() => ({ words, isShown: true, isSpeck: false })));
      placed += items.reduce((total, { words }) => total + Number.parseInt(words, 10), 0);
    }
    expect(placed).toBe(blocks.length);
  });

  it("draw a line round each new block that stands out from its colour, light or dark", async () => {
    const marks = ["#f5c02e", "#3c4350"].map((colour, at) => ({
      kind: "rectangle",
      x: 200 + 300 * at,
      y: 300,
      width: 200,
      height: 400,
      colour,
    }));
    const page = await openDrawing({ marks, kit: "toy" }, PHONE);
    await press(page, "Steps");
    const steps = await page.locator("dialog .figures path:first-child").evaluateAll((paths) =>
      paths.map((path) => {
        const { fill, stroke } = getComputedStyle(path);
        const [face, seam] = [fill, stroke].map((colour) => Number(colour.match(/\d+/g)[1]));
        return face - seam;
      }),
    );
    expect(new Set(steps.map((step) => Math.sign(Math.trunc(step / 100))))).toEqual(new Set([1, -1]));
  });

  it("show where real bricks go from above, by their letters, on studs that are large enough to count", async () => {
    const page = await openIn("studs");
    const { steps } = (await downloadJson(page)).structure;
    await press(page, "Steps");
    for (const step of steps) {
      await page.keyboard.press("ArrowRight");
      const labels = await page
        .locator(".plan text")
        .evaluateAll((nodes) => nodes.map((node) => [node.textContent, node.getBoundingClientRect().height]));
      const letters = labels.map(([text]) => text).filter((text) => /^[A-Z]$/.test(text as string));
      expect(letters.length).toBeGreaterThanOrEqual(step.length);
      expect(new Set(letters)).toEqual(new Set(await page.locator(".parts .letter").allTextContents()));
      expect(labels.filter(([, height]) => (height as number) < 8)).toEqual([]);
    }
  });
});
