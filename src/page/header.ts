import type { Store } from "../ui/state.ts";
import { button, menu } from "../ui/widgets/controls.ts";
import { html } from "../ui/widgets/dom.ts";
import { fileButton } from "../ui/widgets/files.ts";
import { type IconName, icon } from "../ui/widgets/icons.ts";
import { linkTo } from "./address.ts";
import { type App, fetchCode, type TabScreen } from "./app.ts";
import { showIdeas } from "./draw/choosers.ts";
import { openFile, openGallery } from "./open.ts";
import { readStored, writeStored } from "./project/storage.ts";
import { share } from "./share.ts";

/** The buttons and the menu in the page's header. */
export function navigationView(app: App, screen: Store<TabScreen>): HTMLElement {
  const { tab, pageJob } = app;
  const save = async (): Promise<void> =>
    (await fetchCode(import("./save.ts"))).showSaving(app, screen.get().subject());
  async function shareShown(): Promise<void> {
    await app.whenBuilt();
    const level = screen.get().level?.() ?? (tab.get() === "edit" ? app.level.get() : undefined);
    if (!level?.level) return void share(app, { text: "Look what I built!", url: linkTo(app.asBuilt(), "draw") });
    const picture = (await fetchCode(import("./level/source.ts"))).levelPng(level.level);
    share(app, { text: "Look at my level!", url: linkTo(level, tab.get() === "edit" ? "edit" : "play"), picture });
  }
  function edit(): void {
    const level = screen.get().level?.();
    if (level) app.level.open(level);
    tab.set("edit");
  }
  const gallery = (look?: string): HTMLElement =>
    button({ label: "My drawings", icon: "gallery", class: look }, () => pageJob.run(() => openGallery(app)));
  const link = (label: string, name: IconName, href: string): HTMLElement =>
    html("a", { class: "button", href }, icon(name), label);
  return html(
    "nav",
    { class: "group actions" },
    gallery("tight"),
    button({ label: "Ideas", icon: "idea", class: "ideas" }, () => showIdeas(app)),
    button({ label: "Share", icon: "share", class: "tight" }, () => pageJob.run(shareShown)),
    ...menu(
      { label: "Menu", icon: "menu", class: "bare" },
      gallery(),
      button({ label: "Save", icon: "download" }, () => pageJob.run(save)),
      fileButton({ label: "Open", icon: "open" }, (file) => openFile(app, file)),
      html("hr"),
      button({ label: "Edit the level", icon: "blocks" }, edit),
      button({ label: "Invent a level", icon: "sparkle" }, () => tab.set("evolve")),
      html("hr"),
      link("Tips and help", "info", "tips"),
      themeView(),
      installView(),
      link("For programmers", "link", "docs"),
    ),
  );
}

function themeView(): HTMLElement {
  const { dataset } = document.documentElement;
  dataset.theme = readStored("theme") ?? "";
  return button({ label: "Light or dark", icon: "theme" }, () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const other = (dataset.theme || system) === "dark" ? "light" : "dark";
    // Choosing the system's own theme goes back to following it.
    dataset.theme = other === system ? "" : other;
    writeStored("theme", dataset.theme);
  });
}

/** The Install button, shown only if the browser fires `beforeinstallprompt`. Others offer it in their own menu. */
function installView(): HTMLElement {
  let offer: (Event & { prompt?(): void }) | undefined;
  const element = button({ label: "Install as an app", icon: "plus" }, () => {
    element.hidden = true;
    offer?.prompt?.();
  });
  element.hidden = true;
  addEventListener("beforeinstallprompt", (event) => {
    event.preventDefault();
    offer = event;
    element.hidden = false;
  });
  return element;
}
