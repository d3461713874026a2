import { acceptFiles } from "../element/ui/files.ts";
import { statusView } from "../element/views/status.ts";
import { type App, createApp } from "./app.ts";
import { EXAMPLES } from "./draw/examples.ts";
import { headerViews } from "./header.ts";
import { isShareLink, readLink } from "./project/link.ts";
import { restoreProject, saveProject } from "./project/storage.ts";
import { showTabs } from "./tabs.ts";

const initial = restoreProject() ?? EXAMPLES[0].drawing;
const app = createApp(initial);
const main = document.querySelector("main") as HTMLElement;
const screen = showTabs(app, main);

document.querySelector("header")?.append(...headerViews(app, screen));
main.before(statusView(app.errand, { doing: "Loading" }));
acceptFiles(document.body, (file) => openFile(app, file));

// Until something changes, what is in storage is left alone: it may be a newer page's.
let saved = initial;
app.project.watch((project) => {
  if (project !== saved) saveProject(project);
  saved = project;
});

followLink(app);
addEventListener("hashchange", () => followLink(app));

/** A link opens as one step of undo. It then leaves the address, or a reload would undo later work. */
function followLink({ project, tab, errand }: App): void {
  const { hash, pathname, search } = location;
  if (!isShareLink(hash)) return;
  history.replaceState(null, "", pathname + search);
  errand
    .run(async () => project.set(readLink(hash)))
    .then(() => {
      if (!errand.get().problem) tab.set(project.get().level ? "play" : "draw");
    });
}

function openFile(app: App, file: File): void {
  if (/\.xml$/i.test(file.name)) {
  } else {
    app.tab.set("draw");
    app.studio.open(file);
  }
}
