// What the tests of the drawing page share.
import { readFileSync } from "node:fs";
import type { BrowserContextOptions, Page } from "playwright-core";
import { readLevel } from "../../src/core/formats/level/read.ts";
import { writeLevel } from "../../src/core/formats/level/write.ts";
import type { Level } from "../../src/core/model/level/level.ts";
import { packProject } from "../../src/page/project/link.ts";
import type { Project } from "../../src/ui/saved/project.ts";
import { download, downloadJson, settled, useBrowser } from "./browser.ts";
import { useService } from "./service.ts";

/** A file that a release wrote. */
export const fixture = (name: string) =>
  readFileSync(new URL(`../page/fixtures/${name}`, import.meta.url), "utf8").trim();

/** Serves the page, and gives ways to open it as a first-time visitor: at an address, or by a share link. */
export function usePage() {
  const service = useService({ assets: true });
  const open = useBrowser();
  const linkTo = (project: Project, tab = "draw") => `${service.url}/#${tab}=${packProject(project)}`;
  return {
    service,
    open,
    linkTo,
    openDrawing: (drawing: Project, device?: BrowserContextOptions) => open(linkTo(drawing), device),
    openLevel: (tab: string, level: Level, device?: BrowserContextOptions) =>
      open(linkTo({ marks: [], level: writeLevel(level) }, tab), device),
  };
}

export const marksOn = (page: Page) => page.locator(".pad .mark").count();

/** The structure and the level that are shown, as Save writes them. */
export const structureOn = async (page: Page) => (await downloadJson(page)).structure;
export const levelOn = async (page: Page) => readLevel(await download(page, "XML")).level;

/** Chooses pens, tools or sizes. */
export async function select(page: Page, ...names: string[]) {
  for (const name of names) await page.getByRole("radio", { name, exact: true }).click();
  await settled(page);
}
