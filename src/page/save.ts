import { unbuildable } from "../core/base/errors.ts";
import type { Level } from "../core/model/level/level.ts";
import { isPlastic } from "../core/model/material.ts";
import type { BuildResult } from "../core/model/structure.ts";
import {
  renderBricklink,
  renderLdr,
  renderPng,
  renderRebrickable,
  renderSteps,
  renderSvg,
  renderXml,
} from "../core/render/index.ts";
import { UNNAMED_KIT, writeProject } from "../ui/saved/project.ts";
import { button } from "../ui/widgets/controls.ts";
import { div, html } from "../ui/widgets/dom.ts";
import { download } from "../ui/widgets/files.ts";
import type { App } from "./app.ts";
import { showDialog } from "./dialog.ts";
import { gameBlocks } from "./level/source.ts";
import { hasOwnContent } from "./project/works.ts";
import { sideBySide } from "./side-by-side.ts";

/** A file that can be saved. */
type Offer = [label: string, use: string, name: string, write: (signal: AbortSignal) => BlobPart | Promise<BlobPart>];

/** The Save dialog. Files are rendered in the page, with the service's own code, so they include the visitor's edits. */
export function showSaving(app: App, shown: BuildResult | Level | undefined): void {
  if (app.project.get().marks.length === 0 && !hasOwnContent(app.level.get()) && !shown)
    throw unbuildable("nothing_to_save", "There is nothing to save yet. Draw something first.");
  function item([label, use, name, write]: Offer): HTMLElement {
    const save = async (signal: AbortSignal): Promise<void> => download(name, await write(signal));
    const element = button({ label, closes: true }, () => app.pageJob.run(save));
    element.append(" ", html("small", { class: "muted" }, use));
    return element;
  }
  const others = shown && div("offers", html("hr"), ...formatsOf(app, shown).map(item));
  showDialog({ title: "Save" }, div("offers", ...filesOfDrawing(app).map(item)), others);
}

function filesOfDrawing(app: App): Offer[] {
  const { level, solution } = app.level.get();
  const write = (): string =>
    writeProject({ ...app.asBuilt(), ...(hasOwnContent(app.level.get()) && { level, solution }) });
  const drawing: Offer = ["Drawing", "to open here again", "drawing.sketchstack.json", write];
  const build = app.studio.build.current();
  if (!build) return [drawing];
  return [
    drawing,
    ["Picture", "the drawing and its building", "sketchstack.png", () => sideBySide(build)],
    ["Booklet", "the building steps, to print", "steps.svg", () => renderSteps(build.result.structure)],
  ];
}

function formatsOf(app: App, shown: BuildResult | Level): Offer[] {
  const isLevel = !("structure" in shown);
  const [name, subject] = isLevel ? ["level", shown] : ["structure", shown.structure];
  const json = isLevel ? { level: shown } : { ...shown, kit: app.project.get().kit ?? UNNAMED_KIT };
  const common: Offer[] = [
    ["SVG", `the ${name} at any size`, `${name}.svg`, () => renderSvg(subject)],
    ["PNG", `the ${name} alone`, `${name}.png`, () => renderPng(subject)],
    ["JSON", "every block and its place", `${name}.json`, () => JSON.stringify(json, null, 2)],
  ];
  if (isLevel || !isPlastic(shown.structure.blocks[0]?.material)) {
    const write = async (signal: AbortSignal) => renderXml(isLevel ? shown : { blocks: await gameBlocks(app, signal) });
    return [...common, ["XML", "a Science Birds level", "level.xml", write]];
  }
  return [
    ...common,
    ["LDraw", "for brick programs", "model.ldr", () => renderLdr(shown.structure)],
    ["Rebrickable", "the parts list", "parts.csv", () => renderRebrickable(shown.structure)],
    ["BrickLink", "a wanted list", "parts.bricklink.xml", () => renderBricklink(shown.structure)],
  ];
}
