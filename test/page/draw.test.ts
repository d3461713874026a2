import { gzipSync } from "node:zlib";
import sharp from "sharp";
import { expect, it, onTestFinished } from "vitest";
import { KIT_NAMES, KITS } from "../../src/core/model/kits.ts";
import { DEMO, EXAMPLES } from "../../src/page/draw/examples.ts";
import { unpackProject } from "../../src/page/project/link.ts";
import { COLOURS } from "../../src/ui/drawing/drawing.ts";
import {
  alertOf,
  barriersOf,
  choose,
  describeInBrowser,
  doubtNextReading,
  download,
  downloadJson,
  drag,
  eventually,
  goTo,
  PHONE,
  pasteHtml,
  pick,
  press,
  settled,
  summaryOf,
  swipe,
} from "../support/browser.ts";
import { FIGURES, GLYPHS } from "../support/figures.ts";
import { GATEWAY } from "../support/gateway.ts";
import { fixture, marksOn, select, usePage } from "../support/page.ts";
import { cornersOf } from "../support/pen.ts";
import { PHOTO_RECTANGLES, photo } from "../support/photo.ts";
import { startService } from "../support/service.ts";
import { copied, strokeRecord } from "../support/tldraw.ts";

const ARCHWAY = GATEWAY.rectangles.map(({ x, y, width, height }) => ({
  x: 3 * x,
  y: 3 * y,
  width: 3 * width,
  height: 3 * height,
}));
const loopOf = (rectangle) => [...cornersOf(rectangle), cornersOf(rectangle)[0]];
const stroke = (...xys) => ({
  kind: "stroke",
  points: xys.flatMap((x, index) => (index % 2 ? [] : [[x, xys[index + 1]]])),
});
const HOUSE = [
  stroke(140, 380, 600, 380, 600, 720, 140, 720, 140, 380),
  stroke(110, 380, 370, 150, 630, 380, 110, 380),
];
const HOUSE_AND_SUN = `<svg xmlns="http://www.w3.org/2000/svg" width="800" height="600" stroke="#222" stroke-width="5">
  <path d="M0 0H800V600H0z" fill="#fff" stroke="none"/><circle cx="690" cy="90" r="50" fill="#fc3"/>
  <path d="M150 300H500V560H150z" fill="#7bd"/><path d="M120 300L325 110L530 300z" fill="#d43"/>
  <path d="M380 560V430H450V560z" fill="#852"/></svg>`;
const FACE = `<svg xmlns="http://www.w3.org/2000/svg" width="600" height="600" stroke="#222" stroke-width="6" fill="none">
  <path d="M0 0H600V600H0z" fill="#fff" stroke="none"/><circle cx="300" cy="300" r="230"/>
  <circle cx="215" cy="230" r="30"/><circle cx="385" cy="230" r="30"/><path d="M170 370Q300 500 430 370"/></svg>`;
const figure = (lines, x = 80) =>
  lines.map((line) => line.map(([across, down]) => [x + 1.8 * across, 40 + 1.8 * down]));
const post = (x) => ({ x, y: 400, width: 60, height: 240 });

describeInBrowser("the drawing page", () => {
  const { service, open, openDrawing } = usePage();
  const openMarks = (marks, kit?, device?) => openDrawing({ marks, kit }, device);
  /** In the game's kit, where a rectangle is a block. */
  const openWith = (rectangles, device?) =>
    openMarks(
      rectangles.map((each) => ({ ...each, kind: "rectangle" })),
      "science-birds",
      device,
    );
  const rolesOn = async (page) => {
    await settled(page);
    return page.locator(".read:not(.room)").evaluateAll((nodes) => nodes.map((node) => node.classList[1]));
  };
  /** The bounds of the regions that the page shows as built. */
  async function readOn(page) {
    await settled(page);
    return page.locator(".read:not(.room, .scenery)").evaluateAll((nodes) =>
      nodes.map((node) => {
        const { x, y, width, height } = node.getBBox();
        return { x, y, width, height, material: node.classList[2] };
      }),
    );
  }
  const blocksOn = async (page) => (await downloadJson(page)).structure.blocks;

  it("opens on a built example, with under 100 KB of script and nothing from elsewhere", async () => {
    const page = await open(`${service.url}/tips`);
    // The page fetches its worker if the service is slow to answer. With no timers, it waits for as long as that takes.
    const noTimers = await page.addInitScript("window.setTimeout = () => 0");
    await page.goto(service.url).finally(() => noTimers.dispose());
    await settled(page);
    expect(await summaryOf(page)).toMatch(/It stands \d+ pieces/);
    const urls = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    expect(urls.filter((url) => !url.startsWith(service.url))).toEqual([]);
    const scripts = urls.filter((url) => url.endsWith(".js"));
    const sizes = await Promise.all(scripts.map(async (url) => gzipSync(await (await fetch(url)).bytes()).length));
    expect(scripts).toContain(`${service.url}/page.js`);
    expect(sizes.reduce((a, b) => a + b)).toBeLessThan(100_000);

    expect(page.workers()).toEqual([]);

    for (const { name, drawing } of EXAMPLES) {
      await press(page, "Ideas");
      await press(page, name);
      expect([name, await marksOn(page), await summaryOf(page)]).toEqual([
        name,
        drawing.marks.length,
        expect.stringContaining("It stands"),
      ]);
    }
  });

  it("replaces the demo with the first stroke, and moves the focus to the sheet after Clear", async () => {
    const page = await open(service.url);
    expect(await marksOn(page)).toBe(DEMO.marks.length);
    await drag(page, ...loopOf(post(100)));
    expect(await marksOn(page)).toBe(1);
    await press(page, "Clear");
    expect(await marksOn(page)).toBe(0);
    expect(await page.evaluate(() => document.activeElement.ariaLabel)).toMatch(/^Drawing sheet/);
  });

  it("builds in the colours of the pens, and paints a part at a tap", async () => {
    const page = await openMarks([]);
    await page.getByRole("radio", { name: "Green" }).click();
    await drag(page, ...HOUSE[0].points);
    await page.getByRole("radio", { name: "Red" }).click();
    await drag(page, ...HOUSE[1].points);
    await settled(page);
    const coloursOf = async () =>
      Object.fromEntries((await downloadJson(page)).sketch.regions.map(({ role, colour }) => [role, colour]));
    expect(await coloursOf()).toEqual({ wall: COLOURS.Green.colour, roof: COLOURS.Red.colour });
    const before = await blocksOn(page);

    await select(page, "Blue", "Paint");
    await drag(page, [370, 300]);
    await settled(page);
    expect(await coloursOf()).toEqual({ wall: COLOURS.Green.colour, roof: COLOURS.Blue.colour });
    const topOf = (blocks) => blocks.toSorted((a, b) => b.y - a.y)[0].colour;
    expect(topOf(await blocksOn(page))).not.toBe(topOf(before));
  });

  it("builds with the kit that is chosen, and turns to stone when Stone is", async () => {
    const page = await openMarks([HOUSE[0], { ...HOUSE[1], material: "ice" }]);
    await press(page, "Blocks");
    await eventually(() => page.locator("dialog img").count()).toBe(KIT_NAMES.length);
    await press(page, "Bricks");
    await page.getByRole("radio", { name: "Stone" }).click();
    await settled(page);
    const blocks = await blocksOn(page);
    expect(blocks.filter(({ shape }) => !KITS.bricks.some(({ name }) => name === shape))).toEqual([]);
    expect(new Set(blocks.map(({ material }) => material))).toEqual(new Set(["stone", "ice"]));

    await page.getByRole("radio", { name: "Wood" }).click();
    await press(page, "Make it all wood");
    expect(new Set((await blocksOn(page)).map(({ material }) => material))).toEqual(new Set(["wood"]));
  });

  it("lists the parts, and then adds each block once, step by step", async () => {
    const page = await openMarks(HOUSE);
    const { length } = await blocksOn(page);
    expect(String(await download(page, "Booklet"))).toMatch(/^<svg/);
    await press(page, "Steps");
    const countOf = async () =>
      (await page.locator(".parts li").allTextContents()).reduce((total, text) => total + Number.parseInt(text, 10), 0);
    expect(await countOf()).toBe(length);
    let placed = 0;
    while (await page.getByRole("button", { name: "Next" }).isEnabled()) {
      await press(page, "Next");
      placed += await countOf();
      expect(await page.locator("dialog .figures > g").count()).toBe(placed);
    }
    expect(placed).toBe(length);
  });

  it("shows the scenery in a picture, changes it at a tap, and cuts a window that is drawn on it", async () => {
    const page = await openMarks([]);
    await pick(page, "Picture", "house.png", "image/png", await sharp(Buffer.from(HOUSE_AND_SUN)).png().toBuffer());
    await eventually(() => rolesOn(page)).toEqual(["scenery", "wall", "roof", "door"]);
    const [wall, roof] = await readOn(page);
    const tapRoof = () => drag(page, [roof.x + roof.width / 2, roof.y + 0.7 * roof.height]);
    const sentRoles = async () => (await downloadJson(page)).sketch.regions.map(({ role }) => role);

    await tapRoof();
    expect(await rolesOn(page)).toEqual(["scenery", "wall", "scenery", "door"]);
    expect(await sentRoles()).toEqual(["scenery", "wall", "scenery", "door"]);
    await tapRoof();
    await drag(page, ...loopOf({ x: wall.x + 60, y: wall.y + 60, width: 110, height: 110 }));
    await settled(page);
    expect(await sentRoles()).toEqual(["scenery", "wall", "roof", "door", "window"]);
  });

  const penned = (lines) => lines.map((points) => ({ kind: "stroke", points }));

  it.each([
    ["a cat", figure(FIGURES.cat)],
    ["a stick figure", figure(FIGURES.person)],
    [
      "a word",
      [..."LEO"]
        .flatMap((letter, at) => figure(GLYPHS[letter], 480 * at))
        .map((line) => line.map(([x, y]) => [0.6 * x + 30, 0.6 * y + 200])),
    ],
  ])("builds %s as it is drawn, stroke by stroke", async (_, lines) => {
    const page = await openMarks([]);
    for (const line of lines) {
      await drag(page, ...line);
      await settled(page);
    }
    expect(new Set(await rolesOn(page))).toEqual(new Set(["blank", "line"]));
    expect(await summaryOf(page)).toContain("It stands");
  });

  it("paints a cat, leaves a whisker out, and has it back from a saved answer", async () => {
    const page = await openMarks(penned(figure(FIGURES.cat)));
    const roles = await rolesOn(page);
    const whisker = [120, 498];
    await select(page, "Blue", "Paint");
    await drag(page, [440, 400]);
    await settled(page);
    expect((await blocksOn(page)).map(({ colour }) => colour)).toContain(COLOURS.Blue.colour);
    await page.keyboard.press("b");
    await drag(page, whisker);
    const left = await rolesOn(page);
    expect(left.flatMap((role, index) => (role === roles[index] ? [] : [roles[index], role]))).toEqual([
      "line",
      "scenery",
    ]);

    await pick(page, "Picture", "cat.json", "application/json", await download(page, "JSON"));
    await eventually(() => page.locator(".pad .mark.region").count()).toBe(roles.length);
    await settled(page);
    await drag(page, whisker);
    expect(await rolesOn(page)).toEqual(roles);
  });

  it("traces a face, which stays one when it is drawn on, rubbed out and loaded again", async () => {
    const page = await openMarks([]);
    await pick(page, "Picture", "face.png", "image/png", await sharp(Buffer.from(FACE)).png().toBuffer());
    await eventually(async () => new Set(await rolesOn(page))).toEqual(new Set(["blank", "line"]));
    const traced = await rolesOn(page);
    await drag(page, ...loopOf({ x: 445, y: 420, width: 70, height: 70 }));
    expect((await rolesOn(page)).slice(traced.length).sort()).toEqual(["blank", "line"]);

    const eye = (await readOn(page)).find(({ x, width }) => width < 120 && x < 400);
    await page.keyboard.press("e");
    await drag(page, ...loopOf(eye));
    const rubbed = await rolesOn(page);
    expect(rubbed.toSorted()).toEqual(traced.toSorted());
    const blocks = await blocksOn(page);
    await page.reload();
    expect([await rolesOn(page), await blocksOn(page)]).toEqual([rubbed, blocks]);
  });

  it("rings a sun that it left out, until a tap builds it, and Undo brings the same blocks back", async () => {
    const page = await openMarks([
      ...HOUSE,
      stroke(800, 80, 860, 110, 870, 170, 810, 210, 750, 180, 745, 115, 800, 80),
    ]);
    const before = await blocksOn(page);
    expect(await page.locator(".note").textContent()).toContain("not built");
    expect(await page.locator(".ring").count()).toBe(1);
    await drag(page, [810, 150]);
    expect(await rolesOn(page)).not.toContain("scenery");
    expect(await page.locator(".note").textContent()).not.toContain("not built");
    await press(page, "Undo");
    expect(await blocksOn(page)).toEqual(before);
  });

  it("builds what the mouse draws, stroke by stroke, and still has it after a reload", async () => {
    const page = await openWith([]);
    await drag(page, ...loopOf(ARCHWAY[0]));
    await eventually(() => summaryOf(page)).toContain("It stands");
    await page.keyboard.press("s");
    for (const rectangle of ARCHWAY.slice(1)) await drag(page, ...loopOf(rectangle));
    await settled(page);
    const result = await downloadJson(page);
    expect(result.sketch.rectangles.map(({ material }) => material).sort()).toEqual(["stone", "stone", undefined]);
    expect(await page.locator(".figures > g").count()).toBe(result.structure.blocks.length);

    await page.reload();
    await settled(page);
    expect(await blocksOn(page)).toEqual(result.structure.blocks);
  });

  it("builds what a finger draws at 360 px, without scrolling the page", async () => {
    const page = await openWith([], PHONE);
    // Undo lies over the sheet's corner.
    for (const rectangle of ARCHWAY) await swipe(page, ...loopOf({ ...rectangle, y: rectangle.y + 60 }));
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
    expect(await marksOn(page)).toBe(2);
    await page.keyboard.press("Control+Shift+z");
    expect(await marksOn(page)).toBe(1);
  });

  it("can be drawn on with the keyboard alone", async () => {
    const page = await openWith([]);
    await page.keyboard.press("r");
    await page.getByRole("button", { name: "More tools" }).focus();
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
    await eventually(() => marksOn(page)).toBe(3);
  });

  it("opens shapes that were copied in tldraw", async () => {
    const page = await openWith([]);
    await pasteHtml(page, copied(ARCHWAY.map((each) => strokeRecord(loopOf(each).map(([x, y]) => ({ x, y }))))));
    await eventually(() => readOn(page)).toHaveLength(3);
  });

  it("tells a reading's warning that it does not know, whole and before any other", async () => {
    const page = await openWith([], PHONE);
    const detail = "This may not be a drawing at all. ".repeat(6).trim();
    await doubtNextReading(page, detail);
    const rectangles = [post(100), { x: 100, y: 340, width: 700, height: 60 }];
    await pick(page, "Picture", "ledge.json", "application/json", JSON.stringify({ rectangles }));
    await eventually(() => page.locator(".note").textContent()).toBe(detail);
    expect(await page.locator(".note").evaluate((note) => note.scrollHeight - note.clientHeight)).toBe(0);
  });

  it("points at a part that needed a prop, offers other ways in Details, and saves what is shown", async () => {
    const page = await openWith([post(100), { x: 100, y: 340, width: 700, height: 60 }]);
    const best = await downloadJson(page);
    expect(await page.locator(".note").textContent()).toBe("This part would fall, so it got a prop.");
    expect(await page.locator(".ring").count()).toBeGreaterThan(0);
    expect(await page.locator("main").innerText()).not.toMatch(/rectangle|max|median|−/i);

    await press(page, "Details");
    expect(await page.locator(".notes").textContent()).toContain("got a prop");
    expect(await page.locator(".details").innerText()).not.toMatch(/rectangle|max|median|−/i);
    const { scale } = best.variants.findLast(({ status }) => status === "built");
    expect(scale).not.toBe(best.structure.scale);
    await page.locator(`.variants [value=${scale}]`).click();
    await page.keyboard.press("Escape");
    await settled(page);
    const picked = await downloadJson(page);
    expect(picked.structure.scale).toBe(scale);
    expect(String(await download(page, "SVG"))).toBe(picked.svg);
    expect(await sharp(await download(page, "PNG")).metadata()).toMatchObject({ format: "png" });
  });

  it("takes a toy building into the game, and into a level file", async () => {
    const page = await openMarks(HOUSE);
    expect(String(await download(page, "XML"))).toMatch(/<Block type="(Rect|Square)/);
    await goTo(page, "Play");
    expect(await page.locator(".problem p").count()).toBe(0);
    expect(await page.locator(".arena .sprite").count()).toBeGreaterThan(3);
  });

  it("hands the system's share sheet a link and a picture", async () => {
    const page = await openMarks(HOUSE);
    await page.evaluate(() =>
      Object.assign(navigator, { canShare: () => true, share: async (shared) => Object.assign(window, { shared }) }),
    );
    await press(page, "Share");
    await eventually(() => page.evaluate("'shared' in window")).toBe(true);
    expect(unpackProject((await page.evaluate<string>("shared.text")).split("#draw=")[1]).marks).toEqual(HOUSE);
    const picture = sharp(
      Buffer.from(await page.evaluate<number[]>("shared.files[0].bytes().then((bytes) => [...bytes])")),
    );
    for (const left of [100, 700]) {
      const half = await picture.clone().extract({ left, top: 100, width: 400, height: 400 }).toBuffer();
      expect((await sharp(half).stats()).channels[2].stdev).toBeGreaterThan(10);
    }
  });

  it("shares a drawing by a link, which opens for a stranger as one step of undo", async () => {
    const page = await openWith(ARCHWAY);
    await press(page, "Share");
    const link = await page.getByLabel("Share link").inputValue();
    await page.keyboard.press("Escape");
    const shared = await blocksOn(page);
    const friend = await open(link);
    expect(await blocksOn(friend)).toEqual(shared);
    expect(new URL(friend.url()).hash).toBe("");
    await press(friend, "Undo");
    expect(await marksOn(friend)).toBe(DEMO.marks.length);
  });

  it("opens a link of the first release, and keeps the drawing when a link is cut short", async () => {
    const fragment = fixture("link-1.txt");
    const page = await open(`${service.url}/${fragment}`);
    expect(await page.locator(".arena .sprite").count()).toBeGreaterThan(3);
    await page.evaluate(() => location.assign("#draw"));
    await page.evaluate((cut) => location.assign(cut), fragment.slice(0, 80));
    expect(await alertOf(page)).toContain("damaged or cut short");
    expect(await marksOn(page)).toBe(5);
  });

  it("builds every kind of drawing that the first release saved or downloaded", async () => {
    const page = await openWith([]);
    for (const name of [
      "saved-1-strokes",
      "saved-1-lines",
      "saved-1-picture",
      "result-1-strokes",
      "result-1-lines",
      "result-1-blocks",
    ]) {
      const text = fixture(`${name}.json`);
      const { marks, sketch } = JSON.parse(text);
      await pick(page, "Picture", `${name}.json`, "application/json", text);
      await eventually(() => summaryOf(page)).toContain("It stands");
      expect([name, await marksOn(page)]).toEqual([name, (marks ?? sketch.rectangles).length]);
      expect((await blocksOn(page))[0].shape).toMatch(/^(Rect|Square)/);
      await press(page, "Clear");
    }
    await pick(page, "Picture", "level.json", "application/json", fixture("result-1-level.json"));
    await page.locator(".editor .sprite").first().waitFor();
    await settled(page);
    expect((await downloadJson(page)).level.blocks).toHaveLength(
      JSON.parse(fixture("result-1-level.json")).level.blocks.length,
    );
  });

  it("opens the result that it downloaded, with the same blocks", async () => {
    const page = await openMarks(HOUSE);
    const saved = await download(page, "JSON");
    await press(page, "Clear");
    await pick(page, "Picture", "structure.json", "application/json", saved);
    await eventually(() => summaryOf(page)).toContain("It stands");
    expect(await blocksOn(page)).toEqual(JSON.parse(String(saved)).structure.blocks);
  });

  it("says in plain words what went wrong, loses nothing, and builds on reconnecting", async () => {
    const page = await openWith(ARCHWAY);
    await pick(page, "Picture", "notes.txt", "text/plain", "<b>Not a drawing</b>");
    expect(await alertOf(page)).toMatch(/PNG/);
    expect(await marksOn(page)).toBe(3);

    // With no service worker, this visitor has no copy of what builds on the device.
    await page.context().setOffline(true);
    await drag(page, ...loopOf(post(800)));
    await eventually(() => alertOf(page)).toContain("cannot be reached");
    await page.context().setOffline(false);
    await eventually(async () => (await readOn(page)).length).toBe(4);
  });

  it("asks for a key where the service does, and keeps it", async () => {
    const { url } = await startService({ assets: true, vars: { SKETCHSTACK_API_KEYS: "open-sesame" } });
    const page = await open(`${service.url}/tips`);
    await page.goto(url);
    async function give(key) {
      await page.getByLabel("Key", { exact: true }).fill(key);
      await page.keyboard.press("Enter");
    }
    await give("wrong");
    await page.getByText("That key did not work").waitFor();
    await give("open-sesame");
    await eventually(() => summaryOf(page)).toContain("It stands");
    const answer = page.waitForResponse("**/v1/structures");
    await page.reload();
    expect((await answer).status()).toBe(200);

    await page.evaluate(() => localStorage.clear());
    await page.reload();
    await page.getByRole("button", { name: "No key?" }).click();
    await eventually(() => summaryOf(page)).toContain("It stands");
  });

  it("leads to tips with pictures", async () => {
    const page = await openWith([], PHONE);
    await press(page, "Menu");
    await page.getByRole("link", { name: "Tips and help" }).click();
    await page.waitForURL("**/tips");
    const widths = await page
      .locator("img")
      .evaluateAll((images: HTMLImageElement[]) => images.map((each) => each.naturalWidth));
    expect(widths.length).toBeGreaterThan(2);
    expect(widths).not.toContain(0);
    expect(await barriersOf(page)).toEqual([]);
  });

  it("continues a pattern with ghosts to reject, steer or accept", async () => {
    const page = await openWith([post(100), post(260), post(420)]);
    await choose(page, "More tools", "Guess what comes next");
    await press(page, "No thanks");
    expect(await page.locator(".ghost").count()).toBe(0);

    await choose(page, "More tools", "Guess what comes next");
    await page.locator(".offer summary").click();
    const rule = page.getByRole("switch", { name: /apart/ });
    const steered = page.waitForRequest("**/v1/completions*");
    await rule.click();
    expect((await steered).postDataJSON().options.off).toEqual(["even_spacing"]);
    await rule.click();
    await settled(page);
    const ghosts = await page.locator(".ghost").count();
    await press(page, "Add");
    const rectangles = await readOn(page);
    expect(rectangles).toHaveLength(3 + ghosts);
    expect(rectangles).toContainEqual(expect.objectContaining(post(580)));
  });

  it("loads a surprise that can be edited like any drawing", async () => {
    const page = await openWith([]);
    await page.evaluate("Math.random = () => 0");
    await press(page, "Ideas");
    await press(page, "Surprise me");
    const rectangles = await readOn(page);
    const [{ x, y, width, height }] = rectangles;
    await page.keyboard.press("e");
    await drag(page, [x + width / 2, y + height / 2]);
    expect(await marksOn(page)).toBeGreaterThan(0);
    expect(await marksOn(page)).toBeLessThan(rectangles.length);
  });

  it("fits a phone on its side, with the sheet and the building in view", async () => {
    const page = await openWith([post(100)], PHONE);
    onTestFinished(() => page.setViewportSize(PHONE.viewport));
    await page.setViewportSize({ width: 640, height: 320 });
    for (const part of [".actions", ".pad", ".tools", ".stage", ".primary:visible"]) {
      const { x, y, width, height } = await page.locator(part).boundingBox();
      expect([part, x + width <= 640, y + height <= 320]).toEqual([part, true, true]);
    }
  });

  it.each([
    ["a light desktop", undefined],
    ["a dark phone", PHONE],
  ])("has no serious barrier on any screen on %s", async (_, options) => {
    const page = await openMarks(HOUSE, undefined, options);
    for (const opener of ["Details", "More tools", "Menu", "Ideas", "Blocks", "Steps"]) {
      await press(page, opener);
      expect([opener, await barriersOf(page)]).toEqual([opener, []]);
      await page.keyboard.press("Escape");
    }
    for (const screen of ["Edit", "Evolve", "Play"] as const) {
      await goTo(page, screen);
      expect([screen, await barriersOf(page)]).toEqual([screen, []]);
      await page.goBack();
    }
  });
});
