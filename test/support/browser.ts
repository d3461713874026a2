import { readFile } from "node:fs/promises";
import axe from "axe-core";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import type { Point } from "../../src/core/sketch.ts";
import { CHROMIUM_MISSING, launchChromium } from "./chromium.ts";

const PATIENCE_MS = 40_000;

const isSkipped = CHROMIUM_MISSING && !process.env.CI;
// Vitest shows no console output of a file whose tests are all skipped.
if (isSkipped) process.stderr.write(`Skipping browser tests. ${CHROMIUM_MISSING}\n`);

/** `describe`, for tests that need Chromium. Without one they are skipped with a message, but in CI they fail. */
export const describeInBrowser = (name: string, tests: () => void) =>
  describe.skipIf(isSkipped)(name, { timeout: 4 * PATIENCE_MS }, tests);

const DESKTOP: BrowserContextOptions = { viewport: { width: 1000, height: 720 }, colorScheme: "light" };
export const PHONE: BrowserContextOptions = {
  viewport: { width: 360, height: 740 },
  hasTouch: true,
  isMobile: true,
  colorScheme: "dark",
};

/**
 * Gives a way to open an address as a first-time visitor. A test fails if its page throws or breaks the security
 * policy. A new window costs more than most tests do, so each device has one, which is wiped between visits.
 */
export function useBrowser() {
  const windows = new Map<BrowserContextOptions, Page>();
  const faults: string[] = [];
  let browser: Browser;
  let visits = 0;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function windowFor(device: BrowserContextOptions) {
    const page = await browser.newPage({ ...device, reducedMotion: "reduce" });
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => faults.push(String(error.stack)));
    page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
    windows.set(device, page);
    return page;
  }

  return async (url: string, device = DESKTOP) => {
    onTestFinished(() => expect(faults.splice(0)).toEqual([]));
    const page = windows.get(device) ?? (await windowFor(device));
    await page.context().setOffline(false);
    await page.evaluate("location.protocol === 'http:' && localStorage.clear()");
    // A query that differs makes it a new document, where a fragment that differs would not.
    const address = new URL(url);
    address.search = `visit=${visits++}`;
    await page.goto(address.href);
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
const onScreen = (surface: Locator, points: readonly Point[]) =>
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
