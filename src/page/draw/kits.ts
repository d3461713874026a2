import type { KitName } from "../../core/model/kits.ts";
import { withKit } from "../../element/drawing/drawing.ts";
import { optionsOf } from "../../element/state/studio.ts";
import { button } from "../../element/ui/controls.ts";
import { html, setAttributes } from "../../element/ui/dom.ts";
import { type App, currentBuild } from "../app.ts";
import { showDialog } from "../dialog.ts";
import { svgUrl } from "../side-by-side.ts";

const KIT_LABELS: Readonly<Record<KitName, string>> = {
  studs: "Real bricks",
  toy: "Toy blocks",
  "science-birds-full": "Game blocks",
  "science-birds": "Game boxes",
  planks: "Planks",
  bricks: "Bricks",
};

/** Offers each kit with a picture of the visitor's own drawing built from it. */
export function showKits(app: App): void {
  const { client, project, studio } = app;
  const options = optionsOf(project.get(), studio.service.get());
  const build = currentBuild(app);
  const showing = new AbortController();

  function card(kit: KitName): HTMLElement {
    const element = button({ label: KIT_LABELS[kit] }, () => {
      dialog.close();
      if (kit !== options.kit) project.set(withKit(project.get(), kit));
    });
    setAttributes(element, { "aria-current": kit === options.kit && "true" });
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
    if (!build || kit === options.kit) return build?.result.svg;
    const other = optionsOf(withKit(project.get(), kit), studio.service.get());
    return client.buildStructure(build.input.body, { ...other, format: "svg", signal: showing.signal });
  }

  const dialog = showDialog(
    "Choose your blocks",
    html("div", { class: "cards" }, ...(Object.keys(KIT_LABELS) as KitName[]).map(card)),
  );
  dialog.addEventListener("close", () => showing.abort());
}
