// Starts the page, and shows the screen of the chosen tab.

import "../ui/device/no-eval.ts";
import { createStore } from "../ui/state.ts";
import { statusView } from "../ui/views/status.ts";
import { button } from "../ui/widgets/controls.ts";
import { acceptFiles } from "../ui/widgets/files.ts";
import { listenForHotkeys } from "../ui/widgets/keys.ts";
import { followAddress } from "./address.ts";
import { App, autosave, fetchCode, type Tab, type TabScreen } from "./app.ts";
import { DEMO } from "./draw/examples.ts";
import { drawScreen } from "./draw/screen.ts";
import { navigationView } from "./header.ts";
import { openFile } from "./open.ts";
import { migrateOldStorage } from "./project/works.ts";

/** The signal aborts when the tab is left, and so ends its listeners, requests and animation. */
type OpenScreen = (app: App, signal: AbortSignal) => TabScreen;

const [header, main] = document.querySelectorAll<HTMLElement>("header, main");

migrateOldStorage();
const app = new App(DEMO);
const draw = drawScreen(app);
const screen = createStore(draw);
let visit = new AbortController();

/** All but Draw are fetched on first use, and made afresh on each visit. */
const SCREENS: Record<Tab, () => Promise<OpenScreen>> = {
  draw: async () => () => draw,
  edit: async () => (await import("./edit/screen.ts")).editScreen,
  play: async () => (await import("./play/screen.ts")).playScreen,
  evolve: async () => (await import("./evolve/screen.ts")).evolveScreen,
};

async function showTab(tab: Tab): Promise<void> {
  const open = await fetchCode(SCREENS[tab]());
  if (app.tab.get() !== tab) return;
  visit.abort();
  visit = new AbortController();
  screen.set(open(app, visit.signal));
  const hadFocus = main.contains(document.activeElement);
  main.replaceChildren(screen.get().element);
  document.body.dataset.tab = app.tab.get();
  if (hadFocus && !main.contains(document.activeElement)) main.focus();
}

app.tab.watch((tab) => app.pageJob.run(() => showTab(tab)));
header.prepend(button({ label: "Draw", icon: "back", class: "back outlined" }, () => app.tab.set("draw")));
header.append(navigationView(app, screen));
main.before(statusView(app.pageJob, { doing: "Loading" }));
listenForHotkeys(main, document);
acceptFiles(document.body, (file) => openFile(app, file));
autosave(app);
followAddress(app);
addEventListener("online", app.studio.retry);
// If registration fails, the page still works, but cannot be opened offline.
navigator.serviceWorker?.register("sw.js").catch(() => {});
