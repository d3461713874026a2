import { readLevel } from "../core/formats/level/read.ts";
import { renderSvg } from "../core/render/index.ts";
import { cleared, SHEET_BOX } from "../ui/drawing/drawing.ts";
import { type Project, UNNAMED_KIT } from "../ui/saved/project.ts";
import { createInk, toViewBox } from "../ui/views/marks.ts";
import { button, fileButton, setEnabled } from "../ui/widgets/controls.ts";
import { html, svg } from "../ui/widgets/dom.ts";
import type { App } from "./app.ts";
import { showDialog } from "./dialog.ts";
import { download } from "./download.ts";
import { writeBackup } from "./project/backup.ts";
import { EMPTY_PROJECT, storedWorks, storeWork, tryReadProject, type Work } from "./project/shelf.ts";
import { removeStored } from "./project/storage.ts";
import { svgUrl } from "./side-by-side.ts";

const WHEN = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", hour: "numeric", minute: "numeric" });

/** My drawings: all that this device keeps, newest first. `openFile` takes a backup back. */
export function showGallery(app: App, openFile: (file: File) => void): void {
  const { tab } = app;
  const list = html("ul", { class: "works" });
  const note = html("p", { role: "status" });
  const slotOf = (project: Project) => (project.level ? app.level : app.project);
  const blank = (): Project => cleared(app.project.get());

  function open(project: Project, key?: string): void {
    dialog.close();
    slotOf(project).open(project.level ? project : { kit: UNNAMED_KIT, ...project }, key);
    tab.set(project.level ? "edit" : "draw");
  }

  function copy({ text }: Work): void {
    refresh(storeWork(text) ? "Copied." : "There is no room for a copy. Delete something first.");
  }

  /** A deleted work leaves its place behind, with the way to bring it back. */
  function remove(work: Work, project: Project | undefined, item: HTMLElement): void {
    const slot = slotOf(project ?? EMPTY_PROJECT);
    const wasOpen =
      slot.holds(work.text) && !storedWorks().some(({ key, text }) => text === work.text && key !== work.key);
    removeStored(work.key);
    if (wasOpen) slot.open(project?.level ? EMPTY_PROJECT : blank());
    const undo = button({ label: "Undo", icon: "undo", class: "outlined" }, () => {
      const key = storeWork(work.text, work.changed);
      if (!key) return note.replaceChildren("There is no room to bring it back. Delete something else first.");
      if (wasOpen && project) slot.open(project, key);
      const back = itemOf({ ...work, key });
      item.replaceWith(back);
      back.querySelector("button")?.focus();
    });
    // Where the picture was, and not under the finger that has just pressed Delete.
    item.replaceChildren(html("div", { class: "deleted" }, "Deleted", undo));
    undo.focus();
  }

  function itemOf(work: Work): HTMLElement {
    const project = tryReadProject(work.text);
    const when = WHEN.format(Math.min(work.changed, Date.now()));
    const opener = button({ label: project ? when : "Cannot be opened here", class: "work" }, () =>
      open(project ?? EMPTY_PROJECT, work.key),
    );
    setEnabled(opener, project !== undefined);
    if (project) opener.prepend(...picturesOf(project));
    if (project && slotOf(project).holds(work.text)) opener.ariaCurrent = "true";
    const item: HTMLElement = html(
      "li",
      {},
      opener,
      button({ label: "Copy", icon: "copy" }, () => copy(work)),
      button({ label: "Delete", icon: "trash", class: "bare" }, () => remove(work, project, item)),
    );
    return item;
  }

  function refresh(words?: string): void {
    list.replaceChildren(...storedWorks().map(itemOf));
    note.replaceChildren(words ?? (list.hasChildNodes() ? "" : "Nothing yet. All that you draw is kept here."));
    if (words) list.querySelector("button")?.focus();
  }

  const dialog = showDialog(
    "My drawings",
    button({ label: "New drawing", icon: "plus", class: "primary" }, () => open(blank())),
    note,
    list,
    html("p", { class: "caution" }, "They are kept only in this browser. A backup is one file that holds them all."),
    html(
      "div",
      { class: "backups" },
      button({ label: "Save a backup", icon: "download", class: "outlined" }, () =>
        download("sketchstack-backup.json", writeBackup(app.box.get())),
      ),
      fileButton({ label: "Open a backup", icon: "open", class: "outlined" }, {}, (file) => {
        dialog.close();
        openFile(file);
      }),
    ),
  );
  dialog.classList.add("gallery");
  refresh();
}

/** A level, or a drawing beside its building. */
function picturesOf({ marks, backdrop, level, previous }: Project): Element[] {
  const ink = createInk();
  ink.show(marks);
  const photo = backdrop && svg("image", { ...SHEET_BOX, href: backdrop });
  const sheet = level
    ? []
    : [svg("svg", { viewBox: toViewBox(SHEET_BOX), "aria-hidden": "true" }, photo || ink.element)];
  try {
    const built = level ? readLevel(level).level : previous?.structure;
    return built
      ? [...sheet, html("img", { src: svgUrl(renderSvg(built)), alt: level ? "Level," : "Drawing," })]
      : sheet;
  } catch {
    // A work with no picture can still be opened, and then says what is wrong with it.
    return sheet;
  }
}
