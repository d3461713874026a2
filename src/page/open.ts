// Opens links and files in the page, each on the tab that suits it.

import type { Level } from "../core/model/level/level.ts";
import { type Project, readProject, UNNAMED_KIT } from "../ui/saved/project.ts";
import { readJson } from "../ui/saved/reopen.ts";
import { type App, fetchCode } from "./app.ts";
import { type Backup, hasOwnContent, restoreBackup, splitProject } from "./project/works.ts";

/** Opens the drawing and the level from a link or a file, as new works. The visitor's own stay stored. */
export function openProject({ project, level }: App, opened: Project): void {
  const parts = splitProject(opened);
  // An empty drawing must not replace the visitor's own, and is ignored if it only comes with a level.
  if (hasOwnContent(parts.drawing) || !(opened.level || hasOwnContent(project.get()))) project.begin(parts.drawing);
  if (opened.level) level.open(parts.level);
}

/** Opens any file: a backup, a saved drawing, a level in JSON or XML, or whatever the element opens. */
export async function openFile(app: App, file: Blob): Promise<void> {
  const { client, pageJob, studio, tab } = app;
  const json = await readJson<Backup & { marks: unknown; version: unknown; level: Level }>(file);
  if (json?.backup) {
    await pageJob.run(async () => {
      restoreBackup(json, app.box);
      await openGallery(app);
    });
  } else if (json?.marks && json.version) {
    await pageJob.run(async () => {
      const saved = readProject(await file.text());
      openProject(app, { kit: UNNAMED_KIT, ...saved });
      tab.set(saved.level && saved.marks.length === 0 ? "edit" : "draw");
    });
  } else if (json?.level || (file instanceof File && /\.xml$/i.test(file.name))) {
    await pageJob.run(async (signal) => {
      const xml =
        json?.level && (await client.playtestLevel({ level: json.level }, { shots: [], format: "xml", signal }));
      await (await fetchCode(import("./level/source.ts"))).openLevelFile(app, xml ? new Blob([xml]) : file);
    });
  } else {
    tab.set("draw");
    await studio.open(file);
  }
}

export const openGallery = async (app: App): Promise<void> =>
  (await fetchCode(import("./gallery.ts"))).showGallery(app, (file) => openFile(app, file));
