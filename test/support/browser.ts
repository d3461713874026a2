import { readFile } from "node:fs/promises";
import axe from "axe-core";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, describe, expect, onTestFinished } from "vitest";
import type { Point } from "../../src/core/geometry/polygon.ts";
import { CHROMIUM_MISSING, launchChromium } from "./chromium.ts";

export const PATIENCE_MS = 40_000;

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

// A new window costs more than most tests do, so each device has one, which is wiped between visits.
// They outlive a file, and Playwright closes Chromium with this process.
let browser: Promise<Browser> | undefined;
const windows = new Map<BrowserContextOptions, Page>();
const faults: string[] = [];
let visits = 0;

async function windowFor(device: BrowserContextOptions) {
  browser ??= launchChromium();
  const context = await (await browser).newContext({ ...device, reducedMotion: "reduce", serviceWorkers: "block" });
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  page.on("pageerror", (error) => faults.push(String(error.stack)));
  page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
  windows.set(device, page);
  return page;
}

async function wipe(page: Page) {
  await page.context().setOffline(false);
  await page.evaluate(() => {
    if (location.protocol !== "http:") return;
    for (const storage of [localStorage, sessionStorage]) storage.clear();
    // A build that ends before the page is left would be saved for the next visitor.
    Storage.prototype.setItem = () => {};
  });
}

/** Gives a way to open an address as a first-time visitor. A test fails if its page throws or breaks the security policy. */
export function useBrowser() {
  afterAll(async () => {
    for (const page of windows.values()) {
      await wipe(page);
      await page.goto("about:blank");
    }
  });

  return async (url: string, device = DESKTOP) => {
    onTestFinished(() => expect(faults.splice(0)).toEqual([]));
    const page = windows.get(device) ?? (await windowFor(device));
    await wipe(page);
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

/** Presses a button in one of the menus. */
export async function choose(page: Page, menu: "Menu" | "More tools", name: string) {
  await press(page, menu);
  await press(page, name);
}

/** Goes to another screen by the way that a visitor has from the drawing. */
export async function goTo(page: Page, screen: "Play" | "Edit" | "Evolve") {
  if (screen === "Play") await press(page, "Knock it down");
  else await choose(page, "Menu", screen === "Edit" ? "Edit the level" : "Invent a level");
}

export const summaryOf = (page: Page) => page.locator(".summary").last().textContent();
export const alertOf = (page: Page) => page.locator(".problem p").textContent();

/** Where points in a surface's own units are on the screen. */
export const onScreen = (page: Page, points: readonly Point[]) =>
  page
    .locator(".surface > svg")
    .evaluate(
      (svg: SVGSVGElement, points) =>
        points.map(([x, y]) => new DOMPoint(x, y).matrixTransform(svg.getScreenCTM())).map(({ x, y }) => ({ x, y })),
      points,
    );

/** Drags the mouse through points in the surface's own units. One point is a click. */
export async function drag(page: Page, ...points: Point[]) {
  const [first, ...rest] = await onScreen(page, points);
  await page.mouse.move(first.x, first.y);
  await page.mouse.down();
  for (const { x, y } of rest) await page.mouse.move(x, y);
  await page.mouse.up();
}

/** Real touch input: each step says where on the screen the fingers are. */
async function touch(page: Page, steps: { x: number; y: number }[][]) {
  const devtools = await page.context().newCDPSession(page);
  for (const [index, fingers] of steps.entries()) {
    const touchPoints = fingers.map((finger, id) => ({ ...finger, id }));
    await devtools.send("Input.dispatchTouchEvent", { type: index ? "touchMove" : "touchStart", touchPoints });
  }
  await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

/** The same as `drag`, with a finger. */
export async function swipe(page: Page, ...points: Point[]) {
  const path = await onScreen(page, points);
  await touch(
    page,
    path.map((finger) => [finger]),
  );
}

/** Puts two fingers down side by side, and moves them apart by a factor. */
export async function spread(page: Page, left: Point, right: Point, factor: number) {
  const [a, b] = await onScreen(page, [left, right]);
  const each = ((factor - 1) * (b.x - a.x)) / 2;
  await touch(page, [
    [a, b],
    [
      { ...a, x: a.x - each },
      { ...b, x: b.x + each },
    ],
  ]);
}

export async function pick(page: Page, button: string, name: string, mimeType: string, contents: Uint8Array | string) {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: button, exact: true }).click();
  await (await chooser).setFiles({ name, mimeType, buffer: Buffer.from(contents) });
}

export async function download(page: Page, format: "Drawing" | "Picture" | "Booklet" | "SVG" | "PNG" | "JSON" | "XML") {
  await choose(page, "Menu", "Save");
  const saved = page.waitForEvent("download");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: new RegExp(`^${format}`) })
    .click();
  return readFile(await (await saved).path());
}

export const downloadJson = async (page: Page) => JSON.parse(String(await download(page, "JSON")));

/** The saved forms of the works that the device keeps, newest first. It takes Puppeteer's pages too. */
export const storedWorks = (page: Pick<Page, "evaluate">) =>
  page.evaluate(() =>
    Object.keys(localStorage)
      .filter((key) => key.startsWith("sketchstack.work."))
      .sort((a, b) => Number(b.split(".")[2]) - Number(a.split(".")[2]))
      .map((key) => JSON.parse(localStorage[key])),
  );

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

/** Puts HTML on the browser's own clipboard beside some plain text, and pastes it where the focus is. */
export async function pasteHtml(page: Page, html: string) {
  await page.context().grantPermissions(["clipboard-write"]);
  await page.evaluate(
    (html) => navigator.clipboard.write([new ClipboardItem({ "text/html": html, "text/plain": " " })]),
    html,
  );
  await page.keyboard.press("ControlOrMeta+v");
}

/** Has the next reading come back with a warning that the page cannot know. */
export const doubtNextReading = (page: Page, detail: string) =>
  page.route(
    "**/v1/sketches*",
    async (route) => {
      const response = await route.fetch();
      await route.fulfill({
        response,
        json: { ...(await response.json()), warnings: [{ code: "unheard_of", detail }] },
      });
    },
    { times: 1 },
  );
