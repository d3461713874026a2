import { unbuildable } from "../core/base/errors.ts";
import type { Level } from "../core/model/level/level.ts";
import { isPlastic } from "../core/model/material.ts";
import type { BuildResult, Structure } from "../core/model/structure.ts";
import {
  type Renderable,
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
import { html } from "../ui/widgets/dom.ts";
import { type App, asBuilt, currentBuild } from "./app.ts";
import { showDialog } from "./dialog.ts";
import { download } from "./download.ts";
import { gameBlocks } from "./level/source.ts";
import { isWork } from "./project/shelf.ts";
import { sideBySide } from "./side-by-side.ts";

interface Offer {
  readonly label: string;
  readonly use: string;
  readonly name: string;
  write(signal: AbortSignal): BlobPart | Promise<BlobPart>;
}

/** Offers the drawing and what is shown as files. They are made here by the service's own code, so they show edits too. */
export function showSaving(app: App, shown: BuildResult | Level | undefined): void {
  if (app.project.get().marks.length === 0 && !isWork(app.level.get()) && !shown)
    throw unbuildable("nothing_to_save", "There is nothing to save yet. Draw something first.");
  const item = ({ label, use, name, write }: Offer): HTMLElement => {
    const element = button({ label }, () => {
      dialog.close();
      app.pageJob.run(async (signal) => download(name, await write(signal)));
    });
    element.append(" ", html("small", {}, use));
    return element;
  };
  const others = shown && html("div", { class: "offers" }, html("hr"), ...formatsOf(app, shown).map(item));
  const dialog = showDialog(
    "Save",
    html("div", { class: "offers" }, ...keepsakesOf(app).map(item)),
    ...(others ? [others] : []),
  );
}

function keepsakesOf(app: App): Offer[] {
  const { level, solution } = app.level.get();
  const drawing = {
    label: "Drawing",
    use: "to open here again",
    name: "drawing.sketchstack.json",
    write: () => writeProject({ ...asBuilt(app), ...(isWork(app.level.get()) && { level, solution }) }),
  };
  const build = currentBuild(app);
  if (!build) return [drawing];
  return [
    drawing,
    {
      label: "Picture",
      use: "the drawing and its building",
      name: "sketchstack.png",
      write: () => sideBySide(build),
    },
    {
      label: "Booklet",
      use: "the building steps, to print",
      name: "steps.svg",
      write: () => renderSteps(build.result.structure),
    },
  ];
}

function formatsOf(app: App, shown: BuildResult | Level): Offer[] {
  const isLevel = !("structure" in shown);
  const [name, subject]: [string, Renderable] = isLevel ? ["level", shown] : ["structure", shown.structure];
  const json = isLevel ? { level: shown } : { ...shown, kit: app.project.get().kit ?? UNNAMED_KIT };
  const levelFile: Offer = {
    label: "XML",
    use: "a Science Birds level",
    name: "level.xml",
    write: async (signal) => renderXml(isLevel ? shown : { blocks: await gameBlocks(app, signal) }),
  };
  const isStudded = !isLevel && isPlastic(shown.structure.blocks[0]?.material);
  return [
    { label: "SVG", use: `the ${name} at any size`, name: `${name}.svg`, write: () => renderSvg(subject) },
    { label: "PNG", use: `the ${name} alone`, name: `${name}.png`, write: () => renderPng(subject) },
    {
      label: "JSON",
      use: "every block and its place",
      name: `${name}.json`,
      write: () => JSON.stringify(json, null, 2),
    },
    ...(isStudded ? brickFilesOf(shown.structure) : [levelFile]),
  ];
}

const brickFilesOf = (model: Structure): Offer[] => [
  { label: "LDraw", use: "for brick programs", name: "model.ldr", write: () => renderLdr(model) },
  { label: "Rebrickable", use: "the parts list", name: "parts.csv", write: () => renderRebrickable(model) },
  {
    label: "BrickLink",
    use: "a wanted list",
    name: "parts.bricklink.xml",
    write: () => renderBricklink(model),
  },
];
