import { shortageOf } from "../../core/assemble/stock/allot.ts";
import type { KitName } from "../../core/model/kits.ts";
import { withKit } from "../../ui/drawing/drawing.ts";
import { optionsOf } from "../../ui/state/studio.ts";
import { button } from "../../ui/widgets/controls.ts";
import { html, setAttributes } from "../../ui/widgets/dom.ts";
import { type App, currentBuild, fetchCode } from "../app.ts";
import { showDialog } from "../dialog.ts";
import { stockOf, stocksOf } from "../project/box.ts";
import { svgUrl } from "../side-by-side.ts";

const KIT_LABELS: Readonly<Record<KitName, string>> = {
  studs: "Real bricks",
  toy: "Toy blocks",
  "science-birds-full": "Game blocks",
  "science-birds": "Game boxes",
  planks: "Planks",
  bricks: "Bricks",
};

/** Whether the visitor's box is in use, and has the blocks that are shown. A drawing may have been saved with others. */
export function isFromBox({ box, project, studio }: App): boolean {
  const [mine, { value, problem }] = [box.get(), studio.build.get()];
  if (!mine?.isInUse || mine.kit !== optionsOf(project.get(), studio.service.get()).kit) return false;
  const blocks = (!problem && value?.result.structure.blocks) || [];
  return shortageOf(blocks, stockOf(mine)).every(({ count }) => count <= 0);
}

/** Offers each kit with a picture of the visitor's own drawing built from it. */
export function showKits(app: App): void {
  const { client, project, studio, box, pageJob } = app;
  const options = optionsOf(project.get(), studio.service.get());
  const build = currentBuild(app);
  const showing = new AbortController();
  const current = isFromBox(app) ? undefined : options.kit;

  const take = (kit: KitName): unknown => kit === options.kit || project.set(withKit(project.get(), kit));

  function card(kit: KitName): HTMLElement {
    const element = button({ label: KIT_LABELS[kit] }, () => {
      dialog.close();
      const mine = box.get();
      if (mine?.isInUse) box.set({ ...mine, isInUse: false });
      take(kit);
    });
    setAttributes(element, { "aria-current": kit === current && "true" });
    const preview = html("span", { class: "thumbnail" });
    element.prepend(preview);
    // A kit with no picture can still be chosen.
    pictureIn(kit).then(
      (text) => text && preview.append(html("img", { src: svgUrl(text), alt: "" })),
      () => {},
    );
    return element;
  }

  async function pictureIn(kit: KitName): Promise<string | undefined> {
    if (!build || kit === current) return build?.result.svg;
    const other = optionsOf(withKit(project.get(), kit), { ...studio.service.get(), stocks: stocksOf() });
    return client.buildStructure(build.input.body, { ...other, format: "svg", signal: showing.signal });
  }

  const mine = button({ label: "My blocks", icon: "blocks", class: "outlined" }, () => {
    dialog.close();
    pageJob.run(async () => {
      const { showBox } = await fetchCode(import("./my-blocks.ts"));
      showBox(box, (chosen) => {
        box.set({ ...chosen, isInUse: true });
        take(chosen.kit);
      });
    });
  });
  setAttributes(mine, { "aria-current": !current && "true" });
  const dialog = showDialog(
    "Choose your blocks",
    html("div", { class: "cards" }, ...(Object.keys(KIT_LABELS) as KitName[]).map(card)),
    mine,
  );
  dialog.addEventListener("close", () => showing.abort());
}
