import { acceptFiles } from "../element/ui/files.ts";
import { statusView } from "../element/views/status.ts";
import { followAddress } from "./address.ts";
import { type App, createApp, fetchCode } from "./app.ts";
import { EXAMPLES } from "./draw/examples.ts";
import { headerViews } from "./header.ts";
import { restoreProject, saveProject } from "./project/storage.ts";
import { showTabs } from "./tabs.ts";

const part = (selector: string): HTMLElement => document.querySelector(selector) as HTMLElement;

const app = createApp(restoreProject() ?? EXAMPLES[0].drawing);
const screen = showTabs(app, part("main"));
part("header").append(...headerViews(app, screen));
part("main").before(statusView(app.errand, { doing: "Loading" }));
acceptFiles(document.body, (file) => openFile(app, file));
keepSaved(app, part("#saving"));
followAddress(app);

function keepSaved({ project }: App, notice: HTMLElement): void {
  const promise = notice.textContent;
  // Until something changes, what is in storage is left alone: it may be a newer page's.
  let saved = project.get();
  project.watch((current) => {
    if (current === saved) return;
    saved = current;
    const words = saveProject(current) ? promise : "This browser is not saving your drawing. Use Share to keep it.";
    if (notice.textContent !== words) notice.textContent = words;
  });
}

function openFile(app: App, file: File): void {
  if (/\.xml$/i.test(file.name)) {
    app.errand.run(async () => (await fetchCode(import("./level/source.ts"))).openLevel(app, file));
  } else {
    app.tab.set("draw");
    app.studio.open(file);
  }
}
