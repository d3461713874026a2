import { orUndefined } from "../core/base/errors.ts";
import { readLevel } from "../core/formats/level/read.ts";
import { renderSvg } from "../core/render/index.ts";
import { cleared, SHEET_BOX } from "../ui/drawing/drawing.ts";
import { type Project, UNNAMED_KIT } from "../ui/saved/project.ts";
import { createInk, toViewBox } from "../ui/views/marks.ts";
import { button, setEnabled } from "../ui/widgets/controls.ts";
import { div, html, svg } from "../ui/widgets/dom.ts";
import { download, fileButton } from "../ui/widgets/files.ts";
import type { App } from "./app.ts";
import { showDialog } from "./dialog.ts";
import { removeStored } from "./project/storage.ts";
import { EMPTY_PROJECT, storedWorks, storeWork, tryReadProject, type Work, writeBackup } from "./project/works.ts";
import { svgUrl } from "./side-by-side.ts";

const WHEN = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", hour: "numeric", minute: "numeric" });

/** The My drawings dialog: every work stored on this device, newest first. `openFile` restores a backup. */
export function showGallery(app: App, openFile: (file: File) => void): void {
  const list = html("ul", { class: "works" });
  const note = html("p", { role: "status" });
  const openWorkFor = (project: Project) => (project.level ? app.level : app.project);
  const blank = (): Project => cleared(app.project.get());

  function open(project: Project, key?: string): void {
    dialog.close();
    openWorkFor(project).open(project.level ? project : { kit: UNNAMED_KIT, ...project }, key);
    app.tab.set(project.level ? "edit" : "draw");
  }

  function copy({ text }: Work): void {
    refresh(storeWork(text) ? "Copied." : "There is no room for a copy. Delete something first.");
  }

  /** Deletes a work, and leaves an Undo button in its place. */
  function remove(work: Work, project: Project | undefined, item: HTMLElement): void {
    const openWork = openWorkFor(project ?? EMPTY_PROJECT);
    const wasOpen =
      openWork.holds(work.text) && !storedWorks().some(({ key, text }) => text === work.text && key !== work.key);
    removeStored(work.key);
    if (wasOpen) openWork.open(project?.level ? EMPTY_PROJECT : blank());
    const undo = button({ label: "Undo", icon: "undo", class: "outlined" }, () => {
      const key = storeWork(work.text, work.changed);
      if (!key) return note.replaceChildren("There is no room to bring it back. Delete something else first.");
      if (wasOpen && project) openWork.open(project, key);
      const back = itemOf({ ...work, key });
      item.replaceWith(back);
      back.querySelector("button")?.focus();
    });
    // Undo goes where the picture was, and not under the finger that has just pressed Delete.
    item.replaceChildren(div("deleted", "Deleted", undo));
    undo.focus();
  }

  function itemOf(work: Work): HTMLElement {
    const project = tryReadProject(work.text);
    const label = project ? WHEN.format(Math.min(work.changed, Date.now())) : "Cannot be opened here";
    const [pictures, isCurrent] = [project && picturesOf(project), project && openWorkFor(project).holds(work.text)];
    const opener = button({ label, class: "work", pictures, isCurrent }, () => project && open(project, work.key));
    setEnabled(opener, project !== undefined);
    const remover = button({ label: "Delete", icon: "trash", class: "bare" }, () => remove(work, project, item));
    const copier = button({ label: "Copy", icon: "copy" }, () => copy(work));
    const item: HTMLElement = html("li", {}, opener, copier, remover);
    return item;
  }

  function refresh(words?: string): void {
    list.replaceChildren(...storedWorks().map(itemOf));
    note.replaceChildren(words ?? (list.hasChildNodes() ? "" : "Nothing yet. All that you draw is kept here."));
    if (words) list.querySelector("button")?.focus();
  }

  const saveBackup = (): void => download("sketchstack-backup.json", writeBackup(app.box.get()));
  const backupOpener = fileButton({ label: "Open a backup", icon: "open", class: "outlined" }, (file) => {
    dialog.close();
    openFile(file);
  });
  const dialog = showDialog(
    { title: "My drawings", class: "gallery" },
    button({ label: "New drawing", icon: "plus", class: "primary" }, () => open(blank())),
    note,
    list,
    html("p", { class: "muted" }, "They are kept only in this browser. A backup is one file that holds them all."),
    div("backups", button({ label: "Save a backup", icon: "download", class: "outlined" }, saveBackup), backupOpener),
  );
  refresh();
}

/** A level, or a drawing beside its building. */
function picturesOf({ marks, backdrop, level, previous }: Project): Element[] {
  const ink = createInk();
  ink.show(marks);
  const photo = backdrop && svg("image", { ...SHEET_BOX, href: backdrop });
  const sheet = svg("svg", { viewBox: toViewBox(SHEET_BOX), "aria-hidden": "true" }, photo || ink.element);
  // A work that fails to render can still be opened, and the error is reported then.
  const built = orUndefined(() =>
    level ? renderSvg(readLevel(level).level) : previous && renderSvg(previous.structure),
  );
  const building = built ? [html("img", { src: svgUrl(built), alt: level ? "Level," : "Drawing," })] : [];
  return level ? building : [sheet, ...building];
}
