// A first visit, in Chromium and in Firefox. Playwright drives only a Firefox of its own making, so these use Puppeteer,
// which drives the system's over WebDriver BiDi.
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Browser, launch, type Page } from "puppeteer-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { verifySaved } from "../../src/ui/saved/check.ts";
import { readProject } from "../../src/ui/saved/project.ts";
import { eventually, PATIENCE_MS, storedWorks } from "../support/browser.ts";
import { CHROMIUM, onPath } from "../support/chromium.ts";
import { startRelay } from "../support/relay.ts";
import { useService } from "../support/service.ts";

// biome-ignore format: a stroke to a line
const HOUSE = [
  [[140, 380], [600, 380], [600, 720], [140, 720], [140, 380]],
  [[110, 380], [370, 150], [630, 380], [110, 380]],
  [[220, 720], [220, 520], [340, 520], [340, 720]],
  [[420, 460], [530, 460], [530, 570], [420, 570], [420, 460]],
];

// biome-ignore format: a stroke to a line
const SHED = [[680, 720], [680, 560], [900, 560], [900, 720], [680, 720]];

const downloads = mkdtempSync(join(tmpdir(), "sketchstack-downloads-"));
afterAll(() => rmSync(downloads, { recursive: true, force: true }));

const BROWSERS = {
  Chromium: {
    ...CHROMIUM,
    args: [...CHROMIUM.args, "--no-sandbox"],
    downloadBehavior: { policy: "allow", downloadPath: downloads },
  },
  Firefox: {
    browser: "firefox",
    executablePath: onPath(["firefox-esr", "firefox"]),
    extraPrefsFirefox: {
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      "browser.download.alwaysOpenPanel": false,
    },
  },
} as const;

const SCREENS = { phone: { width: 360, height: 740 }, desktop: { width: 1100, height: 720 } };

const textOf = (page: Page, selector: string) => page.$eval(selector, (node) => node.textContent);
const savedOn = async (page: Page) => (await storedWorks(page))[0];

async function built(page: Page) {
  await page.waitForFunction(
    () => !document.querySelector(".working:not([hidden])") && document.querySelector(".verdict"),
  );
}

async function press(page: Page, label: string) {
  const button = await page.waitForSelector(`::-p-xpath(//button[span[.="${label}"]])`, { visible: true });
  await button.click();
}

async function draw(page: Page, points: number[][], byFinger: boolean) {
  const strokes = await page.$$eval(".pad:not([data-demo]) .mark", (marks) => marks.length);
  const [first, ...rest] = await page.$eval(
    ".pad > svg",
    (svg: SVGSVGElement, points) =>
      points
        .map(([x, y]) => new DOMPoint(x, y).matrixTransform(svg.getScreenCTM()))
        .map(({ x, y }) => [Math.round(x), Math.round(y)]),
    points,
  );
  if (byFinger) {
    const finger = await page.touchscreen.touchStart(first[0], first[1]);
    for (const [x, y] of rest) await finger.move(x, y);
    await finger.end();
  } else {
    await page.mouse.move(first[0], first[1]);
    await page.mouse.down();
    for (const [x, y] of rest) await page.mouse.move(x, y);
    await page.mouse.up();
  }
  await eventually(async () => (await savedOn(page))?.marks.length).toBe(strokes + 1);
  await built(page);
}

describe.each(Object.entries(BROWSERS))("a first visit in %s", { timeout: 6 * PATIENCE_MS }, (name, options) => {
  const isSkipped = !options.executablePath && !process.env.CI;
  if (isSkipped) process.stderr.write(`Skipping the visit in ${name}, which is not on PATH.\n`);

  describe.skipIf(isSkipped).each(Object.entries(SCREENS))("on a %s", (screen, viewport) => {
    const service = useService({ assets: true });
    let browser: Browser;
    beforeAll(async () => {
      browser = await launch({ ...options, timeout: 3 * PATIENCE_MS });
      return () => browser.close();
    });

    async function visit() {
      const relay = await startRelay(service.url);
      const page = await browser.newPage();
      const faults = [];
      page.on("pageerror", (error) => faults.push(String(error)));
      onTestFinished(async () => {
        await page.close();
        expect(faults).toEqual([]);
      });
      page.setDefaultTimeout(PATIENCE_MS);
      await page.setViewport(viewport);
      await page.goto(relay.url);
      await built(page);
      return { page, relay, stroke: (points) => draw(page, points, screen === "phone") };
    }

    it("draws a house stroke by stroke, and never shows an empty plot", async () => {
      const { page, stroke } = await visit();
      await page.waitForFunction(() => document.getAnimations().length === 0);
      await page.evaluate(() => {
        const seen = Object.assign(window, { frames_: 0, empty: 0 });
        const look = () => {
          const isSeen = (block) =>
            [block, block.parentNode].every((node) => Number(getComputedStyle(node).opacity) > 0);
          seen.frames_++;
          if (![...document.querySelectorAll(".plot .sprite")].some(isSeen)) seen.empty++;
          requestAnimationFrame(look);
        };
        look();
      });
      for (const points of HOUSE) await stroke(points);
      await page.waitForFunction(() => document.getAnimations().length === 0);
      expect(await page.evaluate("[frames_ > 4, empty]")).toEqual([true, 0]);
      expect(await page.$$(".pad .mark")).toHaveLength(HOUSE.length);
      expect(await page.$$(".plot .sprite")).toHaveLength(Number((await textOf(page, ".top .summary")).match(/\d+/)));
      expect(await page.evaluate(() => document.documentElement.scrollHeight <= innerHeight)).toBe(true);
    });

    it("keeps the house's blocks still when a shed is drawn, and drops the new ones in building order", async () => {
      const { page, stroke } = await visit();
      for (const label of ["Blocks", "Toy blocks"]) await press(page, label);
      await built(page);
      for (const points of HOUSE) await stroke(points);
      const boxesOf = async () => {
        await page.waitForFunction(() => document.getAnimations().length === 0);
        return page.$$eval(".figures > g", (nodes) =>
          nodes.map((node) => JSON.stringify(node.getBoundingClientRect())),
        );
      };
      const before = await boxesOf();
      await page.evaluate(() => {
        const { animate } = Element.prototype;
        Element.prototype.animate = function (frames, timing) {
          this.dataset.delay = timing.delay;
          return animate.call(this, frames, timing);
        };
      });
      await stroke(SHED);
      const after = await boxesOf();
      expect(before.filter((box) => after.includes(box)).length).toBeGreaterThanOrEqual(0.9 * before.length);

      const delays = await page.$$eval(".figures > g", (nodes) => nodes.map((node) => node.dataset.delay));
      const { steps } = verifySaved(readProject(JSON.stringify(await savedOn(page))).previous).structure;
      const drops = steps.flat().flatMap((index) => (delays[index] ? Number(delays[index]) : []));
      expect(drops).toHaveLength(after.filter((box) => !before.includes(box)).length);
      expect(drops).toEqual(drops.toSorted((a, b) => a - b));
      expect(drops.at(-1)).toBeGreaterThan(0);
    });

    it("opens with no connection, and builds just what the service does", async () => {
      const { page, relay, stroke } = await visit();
      await page.waitForFunction(() => navigator.serviceWorker.controller);
      async function drawHouse() {
        await page.evaluate(() => [localStorage.clear(), sessionStorage.clear()]);
        await page.reload();
        await built(page);
        for (const points of HOUSE) await stroke(points);
        return savedOn(page);
      }
      relay.line = "cut";
      const offline = await drawHouse();
      await press(page, "Knock it down");
      await page.waitForFunction(
        () => document.querySelector(".arena .sprite") && !document.querySelector(".working:not([hidden])"),
      );
      expect(await page.$$(".problem p")).toEqual([]);
      await press(page, "Back to drawing");
      relay.line = "open";
      const asked = relay.paths.length;
      expect(await drawHouse()).toEqual(offline);
      expect(relay.paths.slice(asked)).toContain("/v1/structures");
      expect(offline.built.structure.blocks.x.length).toBeGreaterThan(3);
      expect(offline.built.structure.blocks.tones[0].material).toBe("plastic");
    });

    // Firefox installs no apps on a desktop.
    it.runIf(name === "Chromium")("can be installed as an app", async () => {
      const devtools = await (await visit()).page.createCDPSession();
      await eventually(() => devtools.send("Page.getInstallabilityErrors")).toEqual({ installabilityErrors: [] });
    });

    it("opens a downloaded drawing again, with the same blocks", async () => {
      const { page, stroke } = await visit();
      for (const points of HOUSE.slice(0, 2)) await stroke(points);
      const [saved, file] = [await savedOn(page), join(downloads, "drawing.sketchstack.json")];
      onTestFinished(() => rmSync(file, { force: true }));
      for (const label of ["Menu", "Save", "Drawing"]) await press(page, label);
      await eventually(() => existsSync(file) && statSync(file).size > 0).toBe(true);
      expect(JSON.parse(readFileSync(file, "utf8"))).toEqual(saved);

      await press(page, "Clear");
      expect(await page.$$(".figures > g")).toEqual([]);
      await press(page, "Menu");
      const [chooser] = await Promise.all([page.waitForFileChooser(), press(page, "Open")]);
      await chooser.accept([file]);
      await built(page);
      expect(await page.$$(".pad .mark")).toHaveLength(2);
      expect((await savedOn(page)).built).toEqual(saved.built);
    });
  });
});
