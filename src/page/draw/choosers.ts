// The two dialogs of picture cards: one to choose a kit, and one to choose a drawing to start from.

import { shortageOf } from "../../core/assemble/stock/allot.ts";
import type { KitName } from "../../core/model/kits.ts";
import { type PadDrawing, withKit } from "../../ui/drawing/drawing.ts";
import { pointsOf, rectangleAround } from "../../ui/drawing/geometry.ts";
import { boxMarks, fitSketch } from "../../ui/drawing/sheet.ts";
import { optionsOf } from "../../ui/studio.ts";
import { painted, toViewBox } from "../../ui/views/marks.ts";
import { button } from "../../ui/widgets/controls.ts";
import { div, html, svg } from "../../ui/widgets/dom.ts";
import { type App, fetchCode, freshSeed } from "../app.ts";
import { showDialog } from "../dialog.ts";
import { type BlockBox, stockOf, stocksOf } from "../project/box.ts";
import { svgUrl } from "../side-by-side.ts";
import { EXAMPLES } from "./examples.ts";

const KIT_LABELS: Readonly<Record<KitName, string>> = {
  studs: "Real bricks",
  toy: "Toy blocks",
  "science-birds-full": "Game blocks",
  "science-birds": "Game boxes",
  planks: "Planks",
  bricks: "Bricks",
};

/** Whether the visitor's box is in use and has all the blocks shown. A saved drawing may have been built from others. */
export function isFromBox({ box, studio }: App): boolean {
  const mine = box.get();
  if (!mine?.isInUse || mine.kit !== studio.options().kit) return false;
  const blocks = studio.build.valid()?.result.structure.blocks ?? [];
  return shortageOf(blocks, stockOf(mine)).every(({ count }) => count <= 0);
}

/** Offers each kit with a picture of the visitor's own drawing built from it. */
export function showKits(app: App): void {
  const { client, project, studio, box, pageJob } = app;
  const [options, build] = [studio.options(), studio.build.current()];
  const showing = new AbortController();
  const current = isFromBox(app) ? undefined : options.kit;

  function take(kit: KitName, mine?: BlockBox): void {
    if (mine) box.set(mine);
    if (kit !== options.kit) project.set(withKit(project.get(), kit));
  }

  function card(kit: KitName): HTMLElement {
    const preview = html("span", { class: "thumbnail" });
    // A kit with no picture can still be chosen.
    pictureIn(kit).then(
      (text) => text && preview.append(html("img", { src: svgUrl(text), alt: "" })),
      () => {},
    );
    return button({ label: KIT_LABELS[kit], pictures: [preview], isCurrent: kit === current, closes: true }, () => {
      const mine = box.get();
      take(kit, mine?.isInUse ? { ...mine, isInUse: false } : undefined);
    });
  }

  async function pictureIn(kit: KitName): Promise<string | undefined> {
    if (!build || kit === current) return build?.result.svg;
    const other = optionsOf(withKit(project.get(), kit), { ...studio.service.get(), stocks: stocksOf() });
    return client.buildStructure(build.input.body, { ...other, format: "svg", signal: showing.signal });
  }

  async function openBox(): Promise<void> {
    const { showBox } = await fetchCode(import("./my-blocks.ts"));
    showBox(box, (chosen) => take(chosen.kit, { ...chosen, isInUse: true }));
  }

  const look = { label: "My blocks", icon: "blocks", class: "outlined", isCurrent: !current, closes: true } as const;
  const mine = button(look, () => pageJob.run(openBox));
  const cards = div("cards", ...(Object.keys(KIT_LABELS) as KitName[]).map(card));
  showDialog({ title: "Choose your blocks" }, cards, mine).addEventListener("close", () => showing.abort());
}

/** Drawings to start from: the examples, and a fresh design from the service. */
export function showIdeas({ client, studio }: App): void {
  async function design(signal: AbortSignal): Promise<PadDrawing> {
    const { sketch } = await client.designStructure({ seed: freshSeed(), signal });
    return { marks: boxMarks("block", sketch.rectangles, fitSketch(sketch)) };
  }
  const examples = EXAMPLES.map(({ name, drawing }) =>
    button({ label: name, pictures: [thumbnail(drawing)], closes: true }, () => studio.load(async () => drawing)),
  );
  const look = { label: "Surprise me", icon: "dice", class: "outlined", closes: true } as const;
  const surprise = button(look, () => studio.load(design));
  showDialog({ title: "Start from an idea" }, div("cards", ...examples), surprise);
}

function thumbnail({ marks }: PadDrawing): SVGElement {
  const lines = marks.map((mark) => painted(svg("path", { d: `M${pointsOf(mark).join(" ")}` }), mark));
  const viewBox = toViewBox(rectangleAround(marks.flatMap(pointsOf)));
  return svg("svg", { class: "thumbnail", viewBox, "aria-hidden": "true" }, ...lines);
}
