import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import type { Point } from "../../src/core/sketch.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const PATIENCE_MS = 40_000;

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)))
  .find((path) => existsSync(path));

if (!executablePath) {
  const message = `The browser tests need Chromium, and none of ${NAMES.join(", ")} is on PATH.`;
  if (process.env.CI) throw new Error(message);
  // Vitest shows no console output of a file whose tests are all skipped.
  process.stderr.write(`${message} They are skipped. On Debian: apt-get install chromium\n`);
}

/** `describe`, for tests that need Chromium. Without one they are skipped with a message, but in CI they fail. */
export const describeInBrowser = describe.skipIf(!executablePath);

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

/** Gives a way to open a page in a fresh profile. A test fails if its page throws or breaks the security policy. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser?.close());

  return async (url: string, options: BrowserContextOptions = {}) => {
    const context = await browser.newContext({
      viewport: { width: 1000, height: 720 },
      reducedMotion: "reduce",
      ...options,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    const page = await context.newPage();
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(String(error.stack)));
    page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    await settled(page);
    return page;
  };
}

export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: PATIENCE_MS, interval: 100 });

/** Waits until no sign of work is shown. */
export const settled = (page: Page) => eventually(() => page.locator(".working:not([hidden])").count()).toBe(0);

export async function press(page: Page, name: string) {
  await page.getByRole("button", { name, exact: true }).click();
  await settled(page);
}

export const summaryOf = (page: Page) => page.locator(".summary").last().textContent();
export const alertOf = (page: Page) => page.locator(".problem p").textContent();

/** Where points in a surface's own units are on the screen. */
export const onScreen = (surface: Locator, points: readonly Point[]) =>
  surface
    .locator("> svg")
    .evaluate(
      (svg: SVGSVGElement, points) =>
        points.map(([x, y]) => new DOMPoint(x, y).matrixTransform(svg.getScreenCTM())).map(({ x, y }) => ({ x, y })),
      points,
    );

/** Drags the mouse through points in the surface's own units. One point is a click. */
export async function drag(page: Page, ...points: Point[]) {
  const [first, ...rest] = await onScreen(page.locator(".surface"), points);
  await page.mouse.move(first.x, first.y);
  await page.mouse.down();
  for (const { x, y } of rest) await page.mouse.move(x, y);
  await page.mouse.up();
}

/** The same with a finger, as real touch input. */
export async function swipe(page: Page, ...points: Point[]) {
  const devtools = await page.context().newCDPSession(page);
  for (const [index, point] of (await onScreen(page.locator(".surface"), points)).entries()) {
    await devtools.send("Input.dispatchTouchEvent", { type: index ? "touchMove" : "touchStart", touchPoints: [point] });
  }
  await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

export async function pick(page: Page, button: string, name: string, mimeType: string, contents: Uint8Array | string) {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: button, exact: true }).click();
  await (await chooser).setFiles({ name, mimeType, buffer: Buffer.from(contents) });
}

export async function download(page: Page, format: "SVG" | "PNG" | "JSON" | "XML") {
  await press(page, "Download");
  const saved = page.waitForEvent("download");
  await page.getByRole("button", { name: format }).click();
  return readFile(await (await saved).path());
}

export const downloadJson = async (page: Page) => JSON.parse(String(await download(page, "JSON")));

/** What axe-core finds serious or critical, and a page that scrolls sideways. */
export async function barriersOf(page: Page) {
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })");
  const isWide = (await page.evaluate(() => document.documentElement.scrollWidth)) > page.viewportSize().width;
  return [
    ...violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`)),
    ...(isWide ? ["The page scrolls sideways."] : []),
  ];
}
