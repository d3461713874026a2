import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import sharp from "sharp";
import { expect, it, onTestFinished } from "vitest";
import { EXAMPLES } from "../../src/page/draw/examples.ts";
import { pack } from "../../src/page/project/link.ts";
import {
  alertOf,
  barriersOf,
  describeInBrowser,
  download,
  downloadJson,
  drag,
  eventually,
  PHONE,
  pick,
  press,
  settled,
  summaryOf,
  swipe,
  useBrowser,
} from "../support/browser.ts";
import { GATEWAY } from "../support/gateway.ts";
import { cornersOf } from "../support/pen.ts";
import { PHOTO_RECTANGLES, photo } from "../support/photo.ts";
import { useService } from "../support/service.ts";

const ARCHWAY = GATEWAY.rectangles.map(({ x, y, width, height }) => ({
  x: 3 * x,
  y: 3 * y,
  width: 3 * width,
  height: 3 * height,
}));
const loopOf = (rectangle) => [...cornersOf(rectangle), cornersOf(rectangle)[0]];
const post = (x) => ({ x, y: 400, width: 60, height: 240 });

describeInBrowser("the drawing page", () => {
  const service = useService({ assets: true });
  const open = useBrowser();
  const openWith = (rectangles, options?) =>
    open(
      `${service.url}/#draw=${pack({ marks: rectangles.map((each) => ({ ...each, kind: "rectangle" })) })}`,
      options,
    );
  const marksOf = (page) => page.locator(".mark").count();
  /** The rectangles that the page shows as read. */
  async function readOn(page) {
    await settled(page);
    return page.locator(".read:not(.room)").evaluateAll((nodes) =>
      nodes.map((node) => ({
        ...Object.fromEntries(["x", "y", "width", "height"].map((name) => [name, Number(node.getAttribute(name))])),
        material: node.classList[1],
      })),
    );
  }

  it("opens on a built example, with under 100 KB of script and nothing from elsewhere", async () => {
    const page = await open(service.url);
    expect(await summaryOf(page)).toMatch(/It stands \d+ blocks/);
    const urls = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    expect(urls.filter((url) => !url.startsWith(service.url))).toEqual([]);
    const scripts = urls.filter((url) => url.endsWith(".js"));
    const sizes = await Promise.all(scripts.map(async (url) => gzipSync(await (await fetch(url)).bytes()).length));
    expect(scripts).toContain(`${service.url}/page.js`);
    expect(sizes.reduce((a, b) => a + b)).toBeLessThan(100_000);

    for (const { name, drawing } of EXAMPLES.slice(1)) {
      await press(page, name);
      expect([name, await marksOf(page), await summaryOf(page)]).toEqual([
        name,
        drawing.marks.length,
        expect.stringContaining("It stands"),
      ]);
    }
  });

  it("builds what the mouse draws, stroke by stroke, and still has it after a reload", async () => {
    const page = await openWith([]);
    await drag(page, ...loopOf(ARCHWAY[0]));
    await eventually(() => summaryOf(page)).toContain("It stands");
    await page.keyboard.press("s");
    for (const rectangle of ARCHWAY.slice(1)) await drag(page, ...loopOf(rectangle));
    await settled(page);
    const result = await downloadJson(page);
    expect(result.sketch.rectangles.map(({ material }) => material).sort()).toEqual(["stone", "stone", "wood"]);
    expect(await page.locator(".figures > g").count()).toBe(result.structure.blocks.length);

    await page.reload();
    await settled(page);
    expect(await downloadJson(page)).toEqual(result);
  });

  it("builds what a finger draws at 360 px, without scrolling the page", async () => {
    const page = await openWith([], PHONE);
    for (const rectangle of ARCHWAY) await swipe(page, ...loopOf(rectangle));
    expect(await page.evaluate(() => scrollY)).toBe(0);
    expect(await readOn(page)).toHaveLength(3);
    expect(await page.getByRole("button", { name: "Take a photo" }).isVisible()).toBe(true);
  });

  it("has Excalidraw's keys for the rectangle, select, the eraser, undo and redo", async () => {
    const page = await openWith([post(100)]);
    await page.keyboard.press("r");
    await drag(page, [300, 400], [360, 640]);
    await page.keyboard.press("v");
    await drag(page, [300, 500], [500, 500]);
    await page.keyboard.press("i");
    await page.keyboard.press("e");
    await drag(page, [50, 500], [200, 500]);
    const [moved, ...others] = await readOn(page);
    expect([moved, others]).toEqual([{ ...post(500), material: "ice" }, []]);
    await page.keyboard.press("Control+z");
    expect(await marksOf(page)).toBe(2);
    await page.keyboard.press("Control+Shift+z");
    expect(await marksOf(page)).toBe(1);
  });

  it("can be drawn on with the keyboard alone", async () => {
    const page = await openWith([]);
    await page.keyboard.press("r");
    await page.getByRole("radio", { name: "Wood" }).focus();
    for (const key of ["Tab", "Enter", "ArrowRight", "ArrowRight", "ArrowDown", "Enter"])
      await page.keyboard.press(key);
    await eventually(() => summaryOf(page)).toContain("It stands");
  });

  it("never lets a late answer replace a newer one", async () => {
    const page = await openWith([]);
    // The first answer is held back, and its request cannot be aborted, as if it were already on its way.
    await page.evaluate(() => {
      const send = fetch;
      window.fetch = async (url, init) => {
        window.fetch = send;
        const response = await send(url, { ...init, signal: undefined });
        const body = await response.json();
        await new Promise((release) => Object.assign(window, { release }));
        return Object.assign(response, { json: async () => body });
      };
    });
    await page.keyboard.press("r");
    await drag(page, [100, 400], [160, 640]);
    await eventually(() => page.evaluate("'release' in window")).toBe(true);
    await page.getByText("Building", { exact: true }).waitFor();
    await drag(page, [300, 400], [360, 640]);
    await settled(page);
    await page.evaluate("release()");
    expect(await readOn(page)).toHaveLength(2);
  });

  it("shrinks a photo before sending it, shows what was read, and lets a rectangle be removed", async () => {
    const page = await openWith([]);
    await page.evaluate(() => {
      const send = fetch;
      window.fetch = async (url, init) => {
        if (init.body instanceof Blob) Object.assign(window, { sent: (await createImageBitmap(init.body)).width });
        return send(url, init);
      };
    });
    await pick(page, "Picture", "photo.jpg", "image/jpeg", await photo(4));
    await eventually(() => page.locator(".read:not(.room)").count()).toBe(PHOTO_RECTANGLES.length);
    expect(await page.evaluate("sent")).toBe(1600);
    expect(await page.locator(".backdrop").getAttribute("href")).toMatch(/^data:image\/jpeg/);

    const [top] = (await readOn(page)).sort((a, b) => a.y - b.y);
    await page.keyboard.press("b");
    await drag(page, [top.x + top.width / 2, top.y + top.height / 2]);
    const rectangles = await readOn(page);
    expect(rectangles).toHaveLength(PHOTO_RECTANGLES.length - 1);
    expect(rectangles).not.toContainEqual(top);
  });

  it("turns a room into a block", async () => {
    const page = await openWith([]);
    const floor = { x: 90, y: 690, width: 630, height: 80 };
    for (const rectangle of [
      ...ARCHWAY.slice(0, 2).map((each) => ({ ...each, y: 180, height: 510 })),
      ARCHWAY[2],
      floor,
    ])
      await drag(page, ...loopOf(rectangle));
    await eventually(() => page.locator(".read.room").count()).toBe(1);
    await settled(page);
    await page.keyboard.press("b");
    await drag(page, [400, 400]);
    expect(await readOn(page)).toHaveLength(5);
  });

  it.each(["drop", "paste"])("opens a file on %s", async (type) => {
    const page = await openWith([]);
    await page.evaluate(
      ([type, text]) => {
        const data = new DataTransfer();
        data.items.add(new File([text], "gateway.json"));
        const init = { bubbles: true, dataTransfer: data, clipboardData: data };
        document
          .querySelector(".pad")
          .dispatchEvent(type === "drop" ? new DragEvent(type, init) : new ClipboardEvent(type, init));
      },
      [type, JSON.stringify(GATEWAY)],
    );
    await eventually(() => marksOf(page)).toBe(3);
  });

  it("lists five variants to pick from, explains an added support, and downloads what is shown", async () => {
    const page = await openWith([post(100), { x: 100, y: 340, width: 500, height: 60 }]);
    const best = await downloadJson(page);
    expect(await page.locator(".variants label").count()).toBe(5);
    expect(await page.locator(".pin").count()).toBeGreaterThan(0);
    expect(await page.locator(".notes").textContent()).toContain(
      best.warnings.find(({ code }) => code === "support_added").detail,
    );

    const { scale } = best.variants.findLast(({ status }) => status === "built");
    expect(scale).not.toBe(best.structure.scale);
    await page.locator(`.variants [value=${scale}]`).click();
    await settled(page);
    const picked = await downloadJson(page);
    expect(picked.structure.scale).toBe(scale);
    expect(String(await download(page, "SVG"))).toBe(picked.svg);
    expect(await sharp(await download(page, "PNG")).metadata()).toMatchObject({ format: "png" });
  });

  it("shares a drawing by a link, which opens for a stranger as one step of undo", async () => {
    const page = await openWith(ARCHWAY);
    await press(page, "Share");
    const link = await page.getByLabel("Share link").inputValue();
    await page.keyboard.press("Escape");
    const shared = await downloadJson(page);
    const friend = await open(link);
    expect(await downloadJson(friend)).toEqual(shared);
    expect(new URL(friend.url()).hash).toBe("");
    await press(friend, "Undo");
    expect(await marksOf(friend)).toBe(EXAMPLES[0].drawing.marks.length);
  });

  it("opens a link of the first release, and keeps the drawing when a link is cut short", async () => {
    const fragment = readFileSync(new URL("fixtures/link-1.txt", import.meta.url), "utf8").trim();
    const page = await open(`${service.url}/${fragment}`);
    expect(await summaryOf(page)).toBe("1 pig and 2 birds left");
    await press(page, "Draw");
    await page.goto(page.url() + fragment.slice(0, 80));
    expect(await alertOf(page)).toContain("damaged or cut short");
    expect(await marksOf(page)).toBe(5);
  });

  it("says in plain words what went wrong, and loses nothing", async () => {
    const page = await openWith(ARCHWAY);
    await pick(page, "Picture", "notes.txt", "text/plain", "<b>Not a drawing</b>");
    expect(await alertOf(page)).toMatch(/PNG/);
    expect(await marksOf(page)).toBe(3);

    await page.context().setOffline(true);
    await drag(page, ...loopOf(post(800)));
    await eventually(() => alertOf(page)).toContain("cannot be reached");
    await page.context().setOffline(false);
    await press(page, "Try again");
    expect(await readOn(page)).toHaveLength(4);
  });

  it("continues a pattern with ghosts to reject, steer or accept", async () => {
    const page = await openWith([post(100), post(260), post(420)]);
    await press(page, "Continue");
    await press(page, "Reject");
    expect(await page.locator(".ghost").count()).toBe(0);

    await press(page, "Continue");
    const rule = page.getByRole("switch", { name: /apart/ });
    const steered = page.waitForRequest("**/v1/completions*");
    await rule.click();
    expect((await steered).postDataJSON().options.off).toEqual(["even_spacing"]);
    await rule.click();
    await settled(page);
    const ghosts = await page.locator(".ghost").count();
    await press(page, "Accept");
    const rectangles = await readOn(page);
    expect(rectangles).toHaveLength(3 + ghosts);
    expect(rectangles).toContainEqual(expect.objectContaining(post(580)));
  });

  it("loads a surprise that can be edited like any drawing", async () => {
    const page = await openWith([]);
    await page.evaluate("Math.random = () => 0");
    await press(page, "Surprise me");
    const rectangles = await readOn(page);
    const [{ x, y, width, height }] = rectangles;
    await page.keyboard.press("e");
    await drag(page, [x + width / 2, y + height / 2]);
    expect(await marksOf(page)).toBeGreaterThan(0);
    expect(await marksOf(page)).toBeLessThan(rectangles.length);
  });

  it("fits a phone on its side, with the whole game in view", async () => {
    const page = await openWith([post(100)], PHONE);
    onTestFinished(() => page.setViewportSize(PHONE.viewport));
    await page.setViewportSize({ width: 740, height: 360 });
    await press(page, "Play");
    const [actions, stage] = await Promise.all([".actions", ".stage"].map((part) => page.locator(part).boundingBox()));
    expect(actions.x + actions.width).toBeLessThanOrEqual(740);
    expect(stage.y + stage.height).toBeLessThanOrEqual(360);
  });

  it.each([
    ["a light desktop", undefined],
    ["a dark phone", PHONE],
  ])("has no serious barrier in any tab on %s", async (_, options) => {
    const page = await openWith([post(100), post(260), post(420)], options);
    for (const step of ["Continue", "Play", "Edit", "Evolve"]) {
      await press(page, step);
      expect([step, await barriersOf(page)]).toEqual([step, []]);
    }
  });
});
