// Photographs the page in Chromium, for the README and the tips.
import { mkdir } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import sharp from "sharp";
import { EXAMPLES } from "../src/page/draw/examples.ts";
import { packProject } from "../src/page/project/link.ts";
import type { PadDrawing } from "../src/ui/drawing/drawing.ts";
import { launchChromium } from "../test/support/chromium.ts";
import { startWorkerd } from "./workerd/start.ts";

const FOLDER = fileURLToPath(new URL("../docs/images/", import.meta.url));
const WINDOWS = { page: { width: 1300, height: 740 }, tip: { width: 760, height: 400 } };

const { House, Castle } = Object.fromEntries(EXAMPLES.map(({ name, drawing }) => [name, drawing]));
const IN_PENCIL: PadDrawing = { marks: House.marks.map((mark) => ({ ...mark, colour: undefined })) };
const OVERHANG: PadDrawing = {
  kit: "science-birds",
  material: "wood",
  marks: [
    { kind: "rectangle", x: 160, y: 400, width: 90, height: 320 },
    { kind: "rectangle", x: 160, y: 320, width: 640, height: 80 },
  ],
};
const PAINTING = `<svg xmlns="http://www.w3.org/2000/svg" width="800" height="620" stroke="#333" stroke-width="5" stroke-linejoin="round">
<path d="M0 0H800V620H0z" fill="#fff" stroke="none"/><circle cx="680" cy="110" r="55" fill="#fc3"/>
<path d="M148 305L503 298L498 572L153 566z" fill="#8cd"/><path d="M118 306L322 104L534 297z" fill="#d54"/>
<path d="M208 567L205 402L298 398L302 569z" fill="#a63"/><path d="M362 366L452 362L455 452L360 455z" fill="#fe8"/></svg>`;

const [service, browser] = await Promise.all([startWorkerd({ assets: true }), launchChromium()]);

async function photograph(name: string, drawing: PadDrawing, prepare?: (page: Page) => Promise<void>): Promise<void> {
  const isTip = name.startsWith("tips/");
  const page = await browser.newPage({
    viewport: WINDOWS[isTip ? "tip" : "page"],
    reducedMotion: "reduce",
    bypassCSP: true,
  });
  await page.goto(`${service.url}/#draw=${packProject({ kit: "studs", ...drawing })}`);
  await prepare?.(page);
  await page.waitForFunction("document.querySelector('.verdict') && !document.querySelector('.working:not([hidden])')");
  if (isTip)
    await page.addStyleTag({
      content: ".bar, .hint { display: none !important } :root { background: none !important }",
    });
  const picture = await (isTip ? page.locator(".workbench") : page).screenshot({ omitBackground: true });
  await sharp(picture).png({ palette: true }).toFile(`${FOLDER}${name}.png`);
  await page.close();
}

async function openPainting(page: Page): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Picture" }).click();
  await (await chooser).setFiles({
    name: "house.png",
    mimeType: "image/png",
    buffer: await sharp(Buffer.from(PAINTING)).png().toBuffer(),
  });
}

/** The game on a phone on its side, with the sling drawn. */
async function photographGame(drawing: PadDrawing): Promise<void> {
  const page = await browser.newPage({
    viewport: { width: 780, height: 380 },
    deviceScaleFactor: 1.5,
    reducedMotion: "reduce",
  });
  await page.goto(`${service.url}/#play=${packProject({ kit: "studs", ...drawing })}`);
  await page.getByText("Pull the bird back").waitFor({ timeout: 0 });
  await page.mouse.move(300, 150);
  await page.mouse.down();
  await page.mouse.move(150, 230);
  await sharp(await page.screenshot())
    .png({ palette: true })
    .toFile(`${FOLDER}game.png`);
  await page.close();
}

await mkdir(`${FOLDER}tips`, { recursive: true });
await photograph("page", House);
await photographGame(House);
await photograph("tips/shapes", IN_PENCIL);
await photograph("tips/colours", Castle);
await photograph("tips/support", OVERHANG);
await photograph("tips/picture", { marks: [] }, openPainting);
await Promise.all([browser.close(), service.stop()]);
