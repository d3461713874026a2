import { createStore, type Store } from "../ui/state/store.ts";
import { bindKeys } from "../ui/widgets/keys.ts";
import { type App, fetchCode, type Tab, type TabScreen } from "./app.ts";
import { drawScreen } from "./draw/screen.ts";

/** The signal aborts when the tab is left, and so ends its listeners, requests and animation. */
type OpenScreen = (app: App, signal: AbortSignal) => TabScreen;

/** Keeps the chosen tab in `main`. All but Draw are fetched on first use, and made afresh on each visit. */
export function showTabs(app: App, main: HTMLElement): Store<TabScreen> {
  const draw = drawScreen(app);
  const loaders: Record<Tab, () => Promise<OpenScreen>> = {
    draw: async () => () => draw,
    edit: async () => (await import("./edit/screen.ts")).editScreen,
    play: async () => (await import("./play/screen.ts")).playScreen,
    evolve: async () => (await import("./evolve/screen.ts")).evolveScreen,
  };
  const screen = createStore(draw);
  let visit = new AbortController();

  function show(open: OpenScreen): void {
    visit.abort();
    visit = new AbortController();
    screen.set(open(app, visit.signal));
    bindKeys(document, screen.get().keys, visit.signal);
    const hadFocus = main.contains(document.activeElement);
    main.replaceChildren(screen.get().element);
    document.body.dataset.tab = app.tab.get();
    if (hadFocus && !main.contains(document.activeElement)) main.focus();
  }

  app.tab.watch((tab) =>
    app.pageJob.run(async () => {
      const open = await fetchCode(loaders[tab]());
      if (app.tab.get() === tab) show(open);
    }),
  );
  return screen;
}
